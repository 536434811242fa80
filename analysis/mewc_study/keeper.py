"""Runs an outside solver: keeper.py RESULT LIMIT GRACE STOPS_AT_LIMIT COMMAND...

It is a process of its own, so that a pause of mewc-study is no time of the solver's, and so that it
inherits whatever the solver leaves running. It imports little, since it starts for every run.
"""

import ctypes
import os
import signal
import sys
import time
from contextlib import suppress

PR_SET_CHILD_SUBREAPER = 36
PROMPT_SECONDS = 1  # From SIGTERM to SIGKILL.
AWAITED = {signal.SIGCHLD, signal.SIGTERM, signal.SIGINT, signal.SIGHUP}


def descendants() -> dict[int, bool]:
    """Each with whether it has a handler for SIGTERM."""
    parents, handles = {}, {}
    for name in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError), open(f"/proc/{name}/stat", "rb") as file:
            fields = file.read().rpartition(b")")[2].split()
            parents[int(name)] = int(fields[1])
            handles[int(name)] = bool(int(fields[31]) >> (signal.SIGTERM - 1) & 1)
    family = [os.getpid()]
    for member in family:
        family += [each for each, parent in parents.items() if parent == member]
    return {each: handles[each] for each in family[1:]}


def signal_all(number: int) -> None:
    for each in descendants():
        with suppress(OSError):
            os.kill(each, number)


def reap(solver: int, statuses: dict[int, int]) -> bool:
    """Whether any process is left."""
    try:
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if ended[0] == solver:
                statuses[solver] = os.waitstatus_to_exitcode(ended[1])
    except ChildProcessError:
        return False
    return True


def main(result: str, limit: float, grace: float, stops_at_limit: bool, words: list[str]) -> None:
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)
    signal.pthread_sigmask(signal.SIG_BLOCK, AWAITED)
    defaults = {*AWAITED, signal.SIGPIPE, signal.SIGXFSZ}
    started = time.perf_counter()
    solver = os.posix_spawnp(
        words[0], words, os.environ, setpgroup=0, setsigmask=(), setsigdef=defaults
    )
    statuses: dict[int, int] = {}

    def ends_by(seconds: float, with_all: bool = False) -> bool:
        while reap(solver, statuses) and (with_all or not statuses):
            left = started + seconds - time.perf_counter()
            if left <= 0:
                return False
            came = signal.sigtimedwait(AWAITED, min(left, 3600))
            if came and came.si_signo != signal.SIGCHLD:
                sys.exit(130)
        return True

    try:
        ending = "alone"
        if not ends_by(limit):
            is_asked = stops_at_limit and any(descendants().values())
            if is_asked or not ends_by(limit + grace):
                signal_all(signal.SIGTERM)
                # A wrapper may die at once, before its solver has printed.
                is_prompt = ends_by(limit + grace * (not is_asked) + PROMPT_SECONDS, with_all=True)
                ending = "asked" if is_prompt else "killed"
        seconds = time.perf_counter() - started
        with open(result, "w") as file:
            print(ending, statuses.get(solver, 0), seconds, file=file)
    finally:
        while reap(solver, statuses):
            signal_all(signal.SIGKILL)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]), sys.argv[4] == "True", sys.argv[5:])
