"""Intervals and tests. The unit is the instance: its seeds are not independent evidence."""

from collections.abc import Sequence

import numpy as np
from scipy import stats


def geometric_mean_interval(ratios: Sequence[float]) -> tuple[float, float, float]:
    """The geometric mean with its 95% percentile bootstrap interval; NaN for a single ratio."""
    logs = np.log(np.asarray(ratios, dtype=float))
    mean = float(np.exp(logs.mean()))
    if len(logs) < 2:
        return mean, np.nan, np.nan
    if np.ptp(logs) == 0:
        return mean, mean, mean
    interval = stats.bootstrap(
        (logs,), np.mean, method="percentile", random_state=1
    ).confidence_interval
    return mean, float(np.exp(interval.low)), float(np.exp(interval.high))


def signed_rank_p(differences: Sequence[float]) -> float:
    """Wilcoxon's two-sided test; ties carry no evidence and are left out."""
    untied = [difference for difference in differences if difference != 0]
    return float(stats.wilcoxon(untied).pvalue) if len(untied) > 1 else 1.0


def holm(p_values: Sequence[float]) -> list[float]:
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(
        np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    )
    return [float(p) for p in np.minimum(adjusted, 1)]


def share_reached(
    times: Sequence[float], reached: Sequence[bool]
) -> tuple[list[float], list[float]]:
    """Kaplan and Meier's estimate of the time to target, with the misses as censored runs."""
    curve = stats.ecdf(stats.CensoredData.right_censored(times, [not hit for hit in reached])).cdf
    return list(curve.quantiles), list(curve.probabilities)
