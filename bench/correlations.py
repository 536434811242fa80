"""For scale.py: correlations.py ORDER CSV times one correlation matrix, and saves it as CSV."""

import json
import logging
import re
import sys
import time
from pathlib import Path

import numpy as np

import mewc


def megabytes(field: str) -> float:
    found = re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())
    assert found is not None
    return int(found[1]) * 1024 / 1e6


def main() -> None:
    logging.disable()
    matrix = np.corrcoef(np.random.default_rng(1).normal(size=(int(sys.argv[1]), 50)))
    before = megabytes("VmRSS")
    started = time.perf_counter()
    graph = mewc.Graph(matrix)
    loaded = time.perf_counter()
    mewc.solve(graph, time_limit=1)
    solved = time.perf_counter()
    peak = megabytes("VmHWM")
    np.sort(matrix, axis=None, kind="stable")
    figures = {
        "numpy_sort_seconds": time.perf_counter() - solved,
        "load_seconds": loaded - started,
        "solve_seconds": solved - loaded,
        "added_mb": peak - before,
    }
    print(json.dumps(figures))
    if not Path(sys.argv[2]).exists():
        np.savetxt(sys.argv[2], matrix, delimiter=",", fmt="%s")


if __name__ == "__main__":
    main()
