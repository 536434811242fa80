"""Which cores the runs of a study get."""

import os
import socket
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from . import StudyError

SYSTEM = Path("/sys")


def listed_in(name: str) -> list[int]:
    """A kernel's list such as 16-23,25."""
    file = SYSTEM / name
    spans = (
        [each.split("-") for each in file.read_text().strip().split(",") if each]
        if file.exists()
        else []
    )
    return [core for span in spans for core in range(int(span[0]), int(span[-1]) + 1)]


def small_cores() -> set[int]:
    """The E-cores of a hybrid Intel processor."""
    return set(listed_in("bus/event_source/devices/cpu_atom/cpus"))


def of_one_kind(cores: set[int]) -> set[int]:
    """Times on P-cores and on E-cores do not compare."""
    return cores - small_cores() or cores


def claim(core: int, claims: ExitStack) -> bool:
    """Whether no other study has the core. The system frees the name when its holder dies."""
    try:
        claims.enter_context(socket.socket(socket.AF_UNIX)).bind(f"\0mewc-study-core-{core}")
    except OSError:
        return False
    return True


def core_sets(jobs: int, threads: int, claims: ExitStack | None = None) -> list[set[int]]:
    """Physical cores come first: two hyper-threads of one core slow each other. With `claims`,
    those of other studies come last, and ours are held until it closes."""

    def is_second_thread(cpu: int) -> bool:
        siblings = listed_in(f"devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
        return bool(siblings) and siblings[0] != cpu

    cores = sorted(
        of_one_kind(os.sched_getaffinity(0)), key=lambda cpu: (is_second_thread(cpu), cpu)
    )
    if jobs * threads > len(cores):
        raise StudyError(
            f"--jobs {jobs} with {threads} thread(s) needs {jobs * threads} cores, and "
            f"this process may use {len(cores)}{' of one kind' * bool(small_cores())}"
        )
    if claims is not None:
        free = list(islice((core for core in cores if claim(core, claims)), jobs * threads))
        cores = free + [core for core in cores if core not in free]
    return [set(cores[job * threads : (job + 1) * threads]) for job in range(jobs)]
