"""Loads a graph in C++, with progress on a terminal."""

import sys
import time
from collections.abc import Callable

from . import _core
from ._interruptible import run_interruptibly

CLEAR_LINE = "\r\033[K"


def load_watched(load: Callable[[_core.LoadWatch], _core.LoadedGraph]) -> _core.LoadedGraph:
    watch = _core.LoadWatch()
    started = time.perf_counter()
    has_shown = False

    def show_progress() -> None:
        nonlocal has_shown
        seconds = time.perf_counter() - started
        if seconds > 1 and sys.stderr is not None and sys.stderr.isatty():
            has_shown = True
            line = f"{CLEAR_LINE}loading: {seconds:.1f} s, {watch.entries:,} entries"
            print(line, end="", file=sys.stderr, flush=True)

    try:
        return run_interruptibly(lambda: load(watch), watch.stop, show_progress)
    finally:
        if has_shown:
            print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
