"""What each run achieved. Every table, figure, test and finding takes it from here."""

import math
from typing import Any

import numpy as np
import pandas as pd

# What, besides the instance, makes two runs comparable.
CASE = ["instance", "section"]
MOVES, SECONDS, WEIGHT = range(3)  # The places in a step of a trace.
REACHED, ENDED, EMPTY, FAILED = "reached", "ended", "empty", "failed"
NO_ANSWER = 100.0  # The shortfall of an empty or a failed run.


def steps_of(runs: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The steps that came within their run's budget, and the place of the run for each.

    A search overruns its limit a little. Others had no such time, so a find in it does not count.
    """
    traces = [np.asarray(each, dtype=float).reshape(-1, 3) for each in runs["trace"]]
    steps, owners = np.concatenate(traces), np.repeat(range(len(runs)), list(map(len, traces)))
    in_time = (steps[:, SECONDS] <= runs["limit"].to_numpy()[owners]) & (
        steps[:, MOVES] <= runs["move_limit"].to_numpy()[owners]
    )
    return steps[in_time], owners[in_time]


def gap_of(weights: Any, targets: Any, signs: Any) -> Any:
    """In percent of the target; negative for a weight that passes it."""
    return 100 * signs * (targets - weights) / np.where(targets == 0, 1, np.abs(targets))


def shortfall_of(gaps: Any) -> Any:
    """A cost can be any multiple of its target, but any answer is better than none."""
    squeezed = np.where(gaps > 99, NO_ANSWER - 99 / np.maximum(gaps, 99), gaps)
    return np.nan_to_num(squeezed, nan=NO_ANSWER)


def results_of(runs: pd.DataFrame, steps: np.ndarray, owners: np.ndarray) -> np.ndarray:
    signs, best = runs["sign"].to_numpy(), np.full(len(runs), math.nan)
    np.fmax.at(best, owners, signs[owners] * steps[:, WEIGHT])
    return np.asarray(signs * best)


def add_outcomes(runs: pd.DataFrame) -> None:
    """From the traces, the limits and the targets."""
    steps, owners = steps_of(runs)
    signs, targets = runs["sign"].to_numpy(), runs["target"].to_numpy()
    enough = signs * targets - 1e-12 * np.abs(targets)
    is_hit = signs[owners] * steps[:, WEIGHT] >= enough[owners]
    for column, place in (("moves_to_target", MOVES), ("seconds_to_target", SECONDS)):
        first = np.full(len(runs), math.inf)
        np.minimum.at(first, owners[is_hit], steps[is_hit, place])
        runs[column] = first
    runs["result"] = results_of(runs, steps, owners)
    runs["reached"] = runs["seconds_to_target"] < math.inf
    runs["outcome"] = np.select(
        [runs["stop"] == "failed", runs["reached"], runs["result"].notna()],
        [FAILED, REACHED, ENDED],
        EMPTY,
    )
    runs["gap"] = gap_of(runs["result"], targets, signs)
    # A run that stops at its target gets nothing for passing it.
    runs["shortfall"] = shortfall_of(
        runs["gap"].mask(runs["reached"] & runs["asked_target"].notna(), 0)
    )

    # A miss counts as all that it was given, or else as the longest run on its graph.
    for length, to_target, limit, spent, other_limit in (
        ("time", "seconds_to_target", "limit", "seconds", "moves"),
        ("restricted_moves", "moves_to_target", "move_limit", "moves", "time"),
    ):
        given = runs[limit].where(runs[limit] < math.inf)
        longest = runs.groupby(CASE)[spent].transform("max")
        had = given.fillna(longest).mask(runs["stop"] == other_limit, runs[spent])
        runs[length] = runs[to_target].where(runs["reached"], had).astype(float)
    is_uncounted = runs["moves"].isna() & (runs["stop"] != "failed")
    runs.loc[is_uncounted, ["moves_to_target", "restricted_moves"]] = math.nan


def add_targets(runs: pd.DataFrame, share: float = 1) -> None:
    """A run's own, else the paper's weight, else the best known, else the best of this study."""
    signed = runs["sign"] * results_of(runs, *steps_of(runs))
    best = runs["sign"] * signed.groupby([runs[key] for key in CASE]).transform("max")
    reference = runs["asked_target"].fillna(runs["paper"]).fillna(runs["known"])
    runs["is_own_best"] = reference.isna()
    reference = reference.fillna(best)
    runs["target"] = reference - runs["sign"] * (1 - share) * reference.abs()
    add_outcomes(runs)
