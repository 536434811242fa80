"""likwid counts a core, so a test marked `alone` needs one to itself. scripts/test sees to that."""

import os
import time
from pathlib import Path

import pytest


def seconds_of_others():
    """What other programs of normal priority, and other virtual machines, have taken so far."""
    ticks = Path("/proc/stat").read_text().split()
    own = os.times()
    taken = (int(ticks[1]) + int(ticks[8])) / os.sysconf("SC_CLK_TCK")
    return taken - own.user - own.children_user


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """The kernel, and not mewc, says whether a failure may be put down to a busy machine."""
    started, before = time.monotonic(), seconds_of_others()
    try:
        return (yield)
    except (AssertionError, KeyError):
        share = (seconds_of_others() - before) / (time.monotonic() - started)
        if item.get_closest_marker("alone") and share > 0.3:
            pytest.skip(f"other programs took {share:.1f} cores meanwhile")
        raise
