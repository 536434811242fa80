"""What a study of short runs costs beside its searches, and what a report of many runs costs."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

COMMAND = Path(sys.executable).with_name("mewc-study")
SHORT_RUNS = """instances = "p_hat1000-3"
algorithms = "lscc"
weights = "mod200"
seeds = 1500
max_moves = 20_000
"""
MANY_RUNS = """instances = [
  "hamming6-4", "hamming8-4", "johnson8-4-4", "johnson16-2-4", "c-fat200-5",
]
algorithms = "mnts"
weights = "mod200"
seeds = 5000
max_moves = 500
[parameters]
tenure = [3, 7, 15, 40]
"""


def timed(*words: str | Path) -> dict[str, float]:
    started = time.perf_counter()
    with subprocess.Popen([COMMAND, *words], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"mewc-study {words[0]} failed")
    return {"seconds": time.perf_counter() - started, "megabytes": usage.ru_maxrss / 1024}


def run_study(text: str, folder: Path) -> dict[str, Any]:
    folder.with_suffix(".toml").write_text(text)
    cost = timed("run", folder.with_suffix(".toml"), folder)
    searching = []
    with (folder / "runs.jsonl").open() as lines:
        for record in map(json.loads, lines):
            searching.append(record["seconds"])
    about = {"runs": len(searching), "cpu": record["machine"]["cpu"], "build": record["build"]}
    return about | cost | {"searching": sum(searching), "ratio": cost["seconds"] / sum(searching)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    results: list[dict[str, Any]] = []
    with tempfile.TemporaryDirectory() as name:
        for repeat in range(parser.parse_args().repeats):
            results.append({"case": "study"} | run_study(SHORT_RUNS, Path(name, f"short-{repeat}")))
        made = run_study(MANY_RUNS, Path(name, "many"))
        report = timed("report", Path(name, "many"))
    results.append({"case": "report"} | {key: made[key] for key in ("runs", "cpu")} | report)
    print(*map(json.dumps, results), sep="\n")
    ratios = sorted(each["ratio"] for each in results[:-1])
    is_met = (
        ratios[len(ratios) // 2] <= 1.5 and report["seconds"] < 60 and report["megabytes"] < 1000
    )
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
