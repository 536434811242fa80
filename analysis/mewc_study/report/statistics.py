"""Intervals and tests.

Seeds are evidence about the graphs that were run. Only graphs are evidence about other graphs.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

Interval = tuple[float, float, float]  # An estimate, and the ends of its 95% interval.
FEWEST_RUNS = 8  # For an interval of a quantity as skewed as the gap.
MOST_SIGN_BITS = 14
MOST_BLOCKS = 256


class Effect(NamedTuple):
    """A mean difference. Its 95% interval leaves out 0 just when p is at most 0.05."""

    mean: float
    low: float
    high: float
    p: float


def stratified_interval(strata: Iterable[Sequence[float]]) -> Interval:
    """The mean of the strata's means, with Welch's t interval; NaN if one has a single value."""
    samples = [np.asarray(each, dtype=float) for each in strata]
    mean = float(np.mean([each.mean() for each in samples]))
    counts = np.array([len(each) for each in samples])
    if counts.min() < 2:
        return mean, math.nan, math.nan
    variances = np.array([each.var(ddof=1) for each in samples]) / counts
    if variances.sum() < 1e-24:
        return mean, mean, mean
    freedom = variances.sum() ** 2 / (variances**2 / (counts - 1)).sum()
    half = float(stats.t.ppf(0.975, freedom) * math.sqrt(variances.sum()) / len(samples))
    return mean, mean - half, mean + half


def skewed_interval(strata: Iterable[Sequence[float]]) -> Interval:
    """For values from 0 with a long tail, which a few runs seldom show; NaN if they say too little.

    The upper end allows for one more run that is twice as high as the highest.
    """
    samples = sorted((sorted(each) for each in strata), key=lambda each: each[::-1])
    mean, low, high = stratified_interval(samples)
    if sum(map(len, samples)) < FEWEST_RUNS or not low < high:
        return mean, math.nan, math.nan
    wider = stratified_interval([*samples[:-1], [*samples[-1], 2 * max(samples[-1])]])
    return mean, max(low, 0), max(high, wider[2])


@lru_cache(maxsize=3)
def subsets_of(count: int) -> np.ndarray:
    """All that are not empty, or as many random ones as there would be of MOST_SIGN_BITS."""
    if count <= MOST_SIGN_BITS:
        subsets: np.ndarray = np.arange(1, 2**count)[:, None] >> np.arange(count) & 1
    else:
        subsets = np.random.default_rng(0).integers(
            2, size=(2**MOST_SIGN_BITS - 1, count), dtype=bool
        )
    return np.asarray(subsets[subsets.any(axis=1)], dtype=float)


def paired_effect(strata: Iterable[ArrayLike], among: int = 1) -> Effect:
    """The mean of the strata's means, by the test that flips the signs of the differences.

    Flipping a subset moves the mean past a value just when the subset's own mean is past it
    (Hartigan, 1969). So the subsets' means give both p and the interval. Both allow for a choice
    `among` so many effects.
    """
    samples = sorted((np.asarray(each, dtype=float) for each in strata), key=list)
    # The signs of many seeds are flipped in blocks, which is as valid and needs little memory.
    most = max(MOST_BLOCKS // len(samples), 1)
    blocks = [
        (block.mean(), len(block) / len(each))
        for each in samples
        for block in np.array_split(each, min(len(each), most))
    ]
    values, shares = np.transpose(blocks)
    sums = subsets_of(len(values)) @ np.column_stack([shares * values, shares])
    means = np.sort((sums[:, 0] / sums[:, 1]).round(12))
    p = min(1.0, 2 * among * (1 + min((means <= 0).sum(), (means >= 0).sum())) / (len(means) + 1))
    # Where no random subset is past 0, Hoeffding's inequality may bound p more tightly.
    if len(values) > MOST_SIGN_BITS and means[0] * means[-1] > 0:
        terms = shares * values
        p = min(p, 2 * among * math.exp(-(terms.sum() ** 2) / (2 * terms @ terms)))
    tail = (len(means) + 1) // (40 * among)
    has_interval = tail > 0 and (means[tail - 1] < means[-tail] or p <= 0.05)
    low, high = (means[tail - 1], means[-tail]) if has_interval else (math.nan, math.nan)
    return Effect(float(shares @ values / len(samples)), float(low), float(high), float(p))


def geometric_mean_interval(ratios: Sequence[float]) -> Interval:
    """By a t interval on the logarithms."""
    mean, low, high = np.exp(stratified_interval([list(np.log(ratios))]))
    return float(mean), float(low), float(high)


def signed_rank_p(differences: Sequence[float]) -> float:
    """Wilcoxon's two-sided test; ties carry no evidence and are left out."""
    untied = np.array([each for each in differences if each != 0])
    doubled_ranks = (2 * stats.rankdata(np.abs(untied))).astype(int)
    positive = int(doubled_ranks[untied > 0].sum())
    total = int(doubled_ranks.sum())
    tail = min(positive, total - positive)
    if tail * len(doubled_ranks) > 50_000_000:
        return float(2 * stats.norm.cdf(tail, total / 2, np.linalg.norm(doubled_ranks) / 2))
    chances = np.zeros(tail + 1)
    chances[0] = 1
    for rank in doubled_ranks:
        chances[rank:] += chances[: max(tail + 1 - rank, 0)].copy()
        chances /= 2
    return min(1.0, 2 * float(chances.sum()))


def holm(p_values: Sequence[float]) -> list[float]:
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(
        np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    )
    return [float(p) for p in np.minimum(adjusted, 1)]
