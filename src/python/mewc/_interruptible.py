"""Keeps Ctrl-C working during a long call into C++."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

T = TypeVar("T")


def run_interruptibly(
    work: Callable[[], T], cancel: Callable[[], None], tick: Callable[[], None] = lambda: None
) -> T:
    """Python handles signals only on its main thread, so that one waits while another works."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    try:
        threading.Thread(target=run, name="mewc").start()
        while not wait([future], timeout=0.02).done:
            tick()
    except BaseException:
        cancel()
        wait([future], timeout=0.05)
        raise
    return future.result()
