"""What runs are given, in moves or in seconds, and what they had found when a budget was spent."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .outcomes import MOVES, SECONDS, add_outcomes


@dataclass(frozen=True)
class Unit:
    name: str
    label: str
    place: int  # In a step of a trace.
    limit: str  # The columns of what a run was given,
    spent: str  # of all that it spent,
    restricted: str  # and of what the target took, with a miss counted as all that it had.
    other_stop: str  # Of a run that the limit in the other unit ended.
    least: float  # Ratios of less than this are noise.


IN_SECONDS = Unit("seconds", "search time (s)", SECONDS, "limit", "seconds", "time", "moves", 1e-6)
IN_MOVES = Unit("moves", "moves", MOVES, "move_limit", "moves", "restricted_moves", "time", 1)


def unit_of(runs: pd.DataFrame) -> Unit:
    """Under a move limit, a miss may be over sooner than a hit, so seconds would mislead."""
    is_limited = (runs["stop"] == "moves") | (
        np.isfinite(runs["move_limit"]) & np.isinf(runs["limit"])
    )
    return IN_MOVES if is_limited.any() and runs["moves"].notna().any() else IN_SECONDS


def can_follow(runs: pd.DataFrame, unit: Unit) -> pd.DataFrame:
    """The arms whose course is known in this unit. Another solver need not count its moves."""
    return runs[~runs["arm"].isin(runs.loc[runs[unit.restricted].isna(), "arm"])]


def has_only_a_result(runs: pd.DataFrame, budget: float, unit: Unit) -> bool:
    """Whether it is unknown what another solver had found after so many moves."""
    theirs = runs[(runs["stop"] == "external") & ~(runs["moves"] > runs["move_limit"])]
    return unit is IN_MOVES and not (theirs["moves"] <= budget).all()


def shared_budget(runs: pd.DataFrame, unit: Unit) -> float:
    """The most that each of these runs had."""
    cut_short = runs.loc[runs["stop"] == unit.other_stop, unit.spent]
    budget = min([runs[unit.limit].min(), *cut_short])
    return float(budget if budget < math.inf else runs[unit.spent].max())


def on_equal_terms(runs: pd.DataFrame, budget: float, unit: Unit) -> pd.DataFrame:
    """Runs on one graph, as if all had had this budget and the easiest of their targets."""
    if (runs[unit.limit] > budget).any() or runs["target"].nunique() > 1:
        easiest = runs["sign"] * (runs["sign"] * runs["target"]).min()
        runs = runs.assign(target=easiest, **{unit.limit: runs[unit.limit].clip(upper=budget)})
        add_outcomes(runs)
    return runs.assign(length=runs[unit.restricted].clip(upper=budget).clip(lower=unit.least))


def places_of(runs: pd.DataFrame) -> pd.Series:
    """From 0 to 100 among runs on equal terms: successes by length, and then misses by weight."""
    hits = runs["length"].where(runs["reached"]).rank()
    misses = runs["shortfall"].mask(runs["reached"]).round(9).rank() + hits.count()
    return 100 * (hits.fillna(misses) - 0.5) / len(runs)
