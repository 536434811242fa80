"""Fails if the simulated instructions of a move have grown; --update takes today's as the budget.

Counts repeat from run to run, unlike times, but they belong to one compiler.
"""

import argparse
import json
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUDGET = HERE / "results" / "instructions.json"
TOLERANCE = 1.05


def measure() -> tuple[str, dict[str, int]]:
    counts = {}
    for algorithm in ("pls", "mnts", "lscc"):
        command = [
            "profile",
            "hamming8-4",
            "--weights=mod200",
            "--model=e5-2650",
            "--max-moves=5000",
            f"--algorithm={algorithm}",
            "--json",
        ]
        for line in subprocess.check_output(
            [HERE.parent / "build" / "mewc", *command]
        ).splitlines():
            record = json.loads(line)
            counts[f"{algorithm} {record['evaluator']}"] = round(
                record["counters"]["instructions"] / record["moves"]
            )
    return record["build"]["compiler"], counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true")
    arguments = parser.parse_args()
    compiler, counts = measure()
    if arguments.update:
        BUDGET.write_text(
            json.dumps({"compiler": compiler, "simulated instructions a move": counts}, indent=1)
            + "\n"
        )
    stored = json.loads(BUDGET.read_text())
    if stored["compiler"] != compiler:
        print(f"skipped: the budget is for {stored['compiler']}, and this is {compiler}")
        return
    budget = stored["simulated instructions a move"]
    over = [
        f"{arm}: {count} simulated instructions a move; the budget is {budget[arm]}"
        for arm, count in counts.items()
        if count > TOLERANCE * budget[arm]
    ]
    if over:
        raise SystemExit("\n".join(over))
    print(f"{len(counts)} arms are within their budget of simulated instructions")


if __name__ == "__main__":
    main()
