"""How long a study will take."""

import random
from collections import Counter
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from . import StudyError
from .program import as_arguments, call
from .run import Run

MOST_TRIALS = 12
TRIAL = ("--max-moves=20000", "--time-limit=0.05")


def seconds_a_move(program: Path, run: Run) -> float | None:
    options = [each for each in run.options if each[0] not in ("max-moves", "time-limit", "target")]
    with suppress(StudyError):
        record = call(program, "solve", run.instance.source, *as_arguments(options), *TRIAL)
        return float(record["cpu_seconds"] / max(record["moves"], 1))
    return None


def describe_cost(program: Path, runs: list[Run], done: int, jobs: int) -> str:
    text = f"{len(runs) + done} runs" + (f", {len(runs)} still to do" if done else "")
    seconds = sum(run.seconds or 0 for run in runs)
    counted = [run for run in runs if run.seconds is None]
    moves: Counter[object] = Counter()
    for run in counted:
        if run.measure != "solve" or run.search or "max-moves" not in dict(run.options):
            return (
                f"{text}; some end with a proof, or are no plain searches, so their time is unknown"
            )
        moves[run.case] += int(float(dict(run.options)["max-moves"]))
    cases = {run.case: run for run in counted}
    tried = random.Random(0).sample(list(cases), min(len(cases), MOST_TRIALS))
    costs = {case: cost for case in tried if (cost := seconds_a_move(program, cases[case]))}
    if cases and not costs:
        return f"{text}; a short trial failed, so their time is unknown"
    if costs:
        usual = sum(costs[case] * moves[case] for case in costs) / sum(
            moves[case] for case in costs
        )
        seconds += usual * moves.total()
    seconds = float(f"{seconds / jobs:.2g}") if costs else seconds / jobs
    return (
        f"{text}; at most {'about ' * bool(costs)}{timedelta(seconds=round(seconds))} "
        f"({seconds:g} s) of search on {jobs} core(s)"
        + f", by short trials of {len(costs)} of {len(cases)} cases"
        * bool(costs)
    )
