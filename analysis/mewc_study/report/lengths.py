"""Estimates and tests of run lengths. A miss is censored: it would have needed more than it had."""

import itertools
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import stats

from .statistics import Interval

RELABELLINGS = 20_000
MOST_RELABELLED = 100  # With more runs, the log-rank test's own p holds.


class Lengths(NamedTuple):
    lengths: np.ndarray  # That of a miss is its whole budget.
    reached: np.ndarray

    def censored(self) -> stats.CensoredData:
        return stats.CensoredData.right_censored(self.lengths, ~self.reached)


def shares_reached(runs: Lengths) -> tuple[np.ndarray, np.ndarray]:
    """Kaplan and Meier's estimate: each length, and the share that has succeeded by then."""
    curve = stats.ecdf(runs.censored()).cdf
    return curve.quantiles, curve.probabilities


def share_band(shares: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Clopper and Pearson's 95% interval, which unlike Greenwood's holds at 0 and at 1."""
    hits = (shares * count).round(6)
    return (
        np.nan_to_num(stats.beta.ppf(0.025, hits, count - hits + 1), nan=0),
        np.nan_to_num(stats.beta.ppf(0.975, hits + 1, count - hits), nan=1),
    )


def median_length(runs: Lengths) -> float:
    lengths, shares = shares_reached(runs)
    return float(next(iter(lengths[shares >= 0.5 - 1e-9]), math.nan))


def expected_length(runs: Lengths) -> Interval:
    """All that was spent, over the successes. Without one, it has only a lower end."""
    total, hits, count = math.fsum(runs.lengths), int(runs.reached.sum()), len(runs.lengths)
    if not hits:
        chance = 1 - 0.05 ** (1 / count)
        return math.inf, total / count * (1 - chance) / chance, math.inf
    mean = total / hits
    # Exact for exponential lengths, which most searches have.
    low, high = 2 * total / stats.chi2.ppf([0.975, 0.025], [2 * hits + 2, 2 * hits])
    # Runs that get stuck spread wider than those, and the delta method sees it.
    if hits > 1:
        spread = np.std(np.sort(runs.lengths - mean * runs.reached), ddof=1) * math.sqrt(count)
        factor = math.exp(stats.t.ppf(0.975, count - 1) * spread / total)
        low, high = min(low, mean / factor), max(high, mean * factor)
    return mean, float(low), float(high)


def length_ratio(ours: Lengths, theirs: Lengths) -> Interval:
    """Of the expected lengths. Their intervals are joined as by Zou and Donner (2008)."""
    (a, a_low, a_high), (b, b_low, b_high) = expected_length(ours), expected_length(theirs)
    if math.inf in (a, b):
        return a / b, a_low / b_high, a_high / b_low
    down = math.hypot(math.log(a / a_low), math.log(b_high / b))
    up = math.hypot(math.log(a_high / a), math.log(b / b_low))
    return a / b, a / b * math.exp(-down), a / b * math.exp(up)


@lru_cache(maxsize=2)
def relabellings(count: int, ours: int) -> np.ndarray:
    """Each row picks the runs of one arm: every way, or so many random ones."""
    if math.comb(count, ours) <= RELABELLINGS:
        return np.array(list(itertools.combinations(range(count), ours)))
    orders = np.random.default_rng(0).random((RELABELLINGS, count)).argsort(axis=1)
    return orders[:, :ours].copy()


def relabelled_p(ours: Lengths, theirs: Lengths, is_longer: bool) -> float:
    """How often the log-rank statistic is as extreme if the runs are dealt to the arms anew."""
    lengths, reached = (np.concatenate(each) for each in zip(ours, theirs, strict=True))
    at_risk = (lengths[:, None] >= lengths).sum(axis=0)
    scores = (lengths[:, None] >= lengths) @ (reached / at_risk) - reached
    scores *= 1 if is_longer else -1
    sums = np.sort(scores)[relabellings(len(scores), len(ours.lengths))].sum(axis=1)
    return 2 * float(np.mean(sums >= scores[: len(ours.lengths)].sum() - 1e-9))


def length_test(ours: Lengths, theirs: Lengths) -> tuple[float, float]:
    """By the log-rank test, the p for shorter lengths and that for longer ones."""
    with np.errstate(all="ignore"):
        found = stats.logrank(ours.censored(), theirs.censored())
    if not np.isfinite(found.statistic):
        return 1, 1
    p, is_longer = max(float(found.pvalue), 1e-300), found.statistic < 0
    # Where the curves cross, the test can favour the arm whose expected length is the greater.
    if is_longer != (expected_length(ours)[0] > expected_length(theirs)[0]):
        return 1, 1
    if len(ours.lengths) + len(theirs.lengths) <= MOST_RELABELLED:
        p = min(1.0, max(p, relabelled_p(ours, theirs, is_longer)))
    return (1, p) if is_longer else (p, 1)
