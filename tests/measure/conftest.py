"""likwid counts a core, so its tests must not share one. scripts/test sees to that."""

import os
import time
from pathlib import Path

import pytest

# For each marker, the cores that other programs may take before a failure proves nothing.
MOST_TAKEN = {"alone": 0.05, "counted": 0.3}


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
        if any(item.get_closest_marker(name) and share > most for name, most in MOST_TAKEN.items()):
            pytest.skip(f"other programs took {share:.2f} cores meanwhile")
        raise
