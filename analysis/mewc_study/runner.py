"""Does runs on this machine, each worker on a core of its own."""

import json
import os
import platform
import queue
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from . import StudyError
from .external import end_running_solvers, run_solver
from .folder import FORMAT, Record
from .plan import Run
from .program import as_arguments, call


def execute(program: Path, build: str, run: Run) -> Record:
    """The verified record of a run, or else a record of its failure."""
    allowed = os.sched_getaffinity(0)
    cores = sorted(allowed)[: run.threads]
    about = {
        "id": run.id,
        "instance": run.instance.name,
        "variant": run.variant,
        "arguments": as_arguments(run.options),
        "build": build,
        "cores": cores,
        "host": platform.node(),
    } | ({"solver": run.solver.name} if run.solver else {})
    try:
        os.sched_setaffinity(0, cores)
        if run.solver:
            record = run_solver(program, run, run.solver)
        else:
            record = call(program, "solve", run.instance.source, *as_arguments(run.options))
        call(program, "verify", run.instance.source, "-", given=json.dumps(record))
    except (StudyError, OSError, ValueError) as error:
        return {"format": FORMAT, "status": "failed", "error": str(error), "run": about}
    finally:
        os.sched_setaffinity(0, allowed)
    return record | {"status": "ok", "verified": True, "run": about}


def core_sets(jobs: int, threads: int) -> list[set[int]]:
    """Physical cores come first: two hyper-threads of one core slow each other."""

    def is_second_thread(cpu: int) -> bool:
        siblings = Path(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list")
        return (
            siblings.exists() and int(siblings.read_text().replace("-", ",").split(",")[0]) != cpu
        )

    cores = sorted(os.sched_getaffinity(0), key=lambda cpu: (is_second_thread(cpu), cpu))
    if jobs * threads > len(cores):
        raise StudyError(
            f"--jobs {jobs} with {threads} thread(s) needs {jobs * threads} cores, and "
            f"this process may use {len(cores)}"
        )
    return [set(cores[job * threads : (job + 1) * threads]) for job in range(jobs)]


def run_here(program: Path, build: str, runs: list[Run], cores: list[set[int]]) -> Iterator[Record]:
    free: queue.SimpleQueue[set[int]] = queue.SimpleQueue()
    for each in cores:
        free.put(each)
    # On Linux this pins the calling thread alone, and its children inherit that.
    pool = ThreadPoolExecutor(len(cores), initializer=lambda: os.sched_setaffinity(0, free.get()))
    try:
        for future in as_completed([pool.submit(execute, program, build, run) for run in runs]):
            yield future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        end_running_solvers()
