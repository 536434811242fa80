"""The plots of how one problem's runs reach their targets."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .budgets import can_follow, unit_of
from .drawing import (
    MOST_NAMED_CURVES,
    Plot,
    legend_below,
    line_styles,
    plain_log_axis,
    side_by_side,
    spelt_out,
    stacked_panels,
)
from .outcomes import NO_ANSWER, WEIGHT, gap_of, shortfall_of, steps_of

Curve = tuple[list[float], list[float]]
OTHER_ARMS: dict[str, Any] = {"label": "other arms", "color": "0.75", "linewidth": 0.6, "zorder": 1}


def outstanding(curves: dict[str, Curve]) -> list[str]:
    """The first, and those that end lowest and highest."""
    ranked = sorted(curves, key=lambda label: (curves[label][1][-1], np.mean(curves[label][1])))
    return list(dict.fromkeys([next(iter(curves)), ranked[0], ranked[-1]]))


def draw(
    runs: pd.DataFrame, curve: Callable[[pd.DataFrame], Curve], x_label: str, y_label: str
) -> Figure:
    """One panel, or one for each algorithm when the arms are many."""
    is_split = runs["arm"].nunique() > 5 and runs["algorithm"].nunique() > 1
    groups = list(runs.groupby("search", sort=False)) if is_split else [("", runs)]
    figure, axes = (side_by_side if is_split else stacked_panels)(
        len(groups), 2, sharex=True, sharey=True
    )
    panels = [
        {
            (own["label"].iloc[0] or "default") if is_split else str(arm): curve(own)
            for arm, own in group.groupby("arm", sort=False)
        }
        for _, group in groups
    ]
    is_crowded = len({label for curves in panels for label in curves}) > MOST_NAMED_CURVES
    named = [outstanding(curves) if is_crowded else list(curves) for curves in panels]
    styles = line_styles(label for labels in named for label in labels)
    for ax, (search, _), curves, labels in zip(axes, groups, panels, named, strict=True):
        for label, points in curves.items():
            look = styles[label] | {"label": label} if label in labels else OTHER_ARMS
            ax.plot(*points, drawstyle="steps-post", markevery=0.2, **look)
        ax.set(title=spelt_out(search), xlabel=x_label, ylabel=y_label)
        ax.label_outer()
    plain_log_axis(axes[-1], "x")
    legend_below(figure)
    return figure


def convergence(runs: pd.DataFrame) -> Plot:
    unit = unit_of(runs)
    runs = can_follow(runs, unit)
    start = max(runs[unit.spent].max(), 1e-6) / 1000

    def curve(own: pd.DataFrame) -> Curve:
        end = max(own[unit.spent].fillna(own[unit.restricted]).max(), 1e-6)
        grid = np.geomspace(min(start, end / 10), end, 120)
        steps, owners = steps_of(own)
        targets, signs = (own[key].to_numpy()[owners] for key in ("target", "sign"))
        gaps = shortfall_of(gap_of(steps[:, WEIGHT], targets, signs)).clip(min=0)
        before = np.where(np.diff(owners, prepend=-1) == 0, np.roll(gaps, 1), NO_ANSWER)
        places = np.searchsorted(grid, steps[:, unit.place])
        changes = np.bincount(places, gaps - before, len(grid))[: len(grid)]
        return list(grid), list(NO_ANSWER + changes.cumsum() / len(own))

    figure = draw(runs, curve, unit.label, "mean gap to the target (%)")
    figure.axes[0].set_ylim(bottom=0)
    return Plot("Convergence: the mean gap to the target over all runs.", figure)


def performance_profile(runs: pd.DataFrame) -> Plot:
    unit = unit_of(runs)
    runs = can_follow(runs, unit)
    groups = runs.assign(cost=runs[unit.restricted].clip(lower=unit.least)).groupby(
        ["instance", "arm"]
    )
    # The expected cost with restarts: all that was spent, over the successes.
    expected = (groups["cost"].sum() / groups["reached"].sum()).unstack()
    ratios = expected.div(expected.min(axis=1), axis=0)
    widest = 1.5 * max(ratios.replace(np.inf, np.nan).max().fillna(1).max(), 2)

    def curve(own: pd.DataFrame) -> Curve:
        finite = sorted(ratio for ratio in ratios[own["arm"].iloc[0]] if np.isfinite(ratio))
        return [1, *finite, widest], [
            count / len(ratios) for count in [*range(len(finite) + 1), len(finite)]
        ]

    figure = draw(
        runs, curve, f"{unit.name} to the target, over the best arm's", "share of instances"
    )
    figure.axes[0].set_ylim(-0.02, 1.02)
    return Plot(
        f"Performance profile of the expected {unit.name} to the target.",
        figure,
    )
