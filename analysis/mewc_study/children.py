"""The processes that runs start. None of them outlives mewc-study."""

import ctypes
import os
import signal
import subprocess
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

PR_SET_PDEATHSIG = 1
PRCTL = ctypes.CDLL(None).prctl
RUNNING: set[int] = set()  # Their process groups.
ENDING = threading.Event()


class Interrupted(KeyboardInterrupt):
    """A run that a signal cut short is no result, and no failure either."""


def signal_group(group: int, number: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(group, number)


def end_all(number: int) -> None:
    """Until ENDING is cleared, whatever else starts is ended too."""
    ENDING.set()
    for group in list(RUNNING):
        signal_group(group, number)


@contextmanager
def child(
    words: Sequence[Any], saves_work: bool = False, **options: Any
) -> Iterator[subprocess.Popen[Any]]:
    """A process in a group of its own, which ends with the block. One that `saves_work` may run
    even after end_all()."""
    parent = os.getpid()

    def die_with_parent() -> None:  # The kernel sends this even if the parent got SIGKILL.
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        PRCTL(PR_SET_PDEATHSIG, int(signal.SIGTERM))
        if os.getppid() != parent:
            os._exit(1)

    with subprocess.Popen(
        words, start_new_session=True, preexec_fn=die_with_parent, **options
    ) as process:
        if not saves_work:
            RUNNING.add(process.pid)
        try:
            if saves_work or not ENDING.is_set():
                yield process
        finally:
            if process.poll() is None:  # It may have children of its own to end.
                signal_group(process.pid, signal.SIGTERM)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(2)
            signal_group(process.pid, signal.SIGKILL)
            RUNNING.discard(process.pid)
            if ENDING.is_set() and not saves_work:
                raise Interrupted
