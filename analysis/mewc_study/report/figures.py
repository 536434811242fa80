"""The plots of one problem's runs. They use no pyplot, so they need no display."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .statistics import share_reached
from .tables import SHORTEST_TIME

Curve = tuple[list[float], list[float]]
STYLES = ["-", "--", ":", "-."]


@dataclass
class Plot:
    name: str
    caption: str
    figure: Figure


def panels(runs: pd.DataFrame) -> Iterator[tuple[Figure, Axes, pd.DataFrame]]:
    """One panel, or one for each algorithm when the arms are many."""
    groups = (
        [runs]
        if runs["arm"].nunique() <= 5
        else [g for _, g in runs.groupby("algorithm", sort=False)]
    )
    figure = Figure(figsize=(2 + 4 * len(groups), 4), layout="constrained")
    for ax, group in zip(
        figure.subplots(1, len(groups), squeeze=False, sharey=True)[0], groups, strict=True
    ):
        yield figure, ax, group


def draw(
    runs: pd.DataFrame,
    curve: Callable[[pd.DataFrame], Curve],
    x_label: str,
    y_label: str,
    corner: Literal["best", "lower right"] = "best",
) -> Figure:
    for figure, ax, group in panels(runs):  # noqa: B007
        lines = []
        for index, (_, own) in enumerate(group.groupby("arm", sort=False)):
            lines += ax.step(*curve(own), where="post", linestyle=STYLES[index % len(STYLES)])
        ax.set(xscale="log", xlabel=x_label, ylabel=y_label)
        ax.label_outer()
        ax.grid(alpha=0.3)
        for text in ax.legend(
            lines, list(group["arm"].unique()), fontsize=8, loc=corner
        ).get_texts():
            text.set_parse_math(False)
    return figure


def time_to_target(runs: pd.DataFrame) -> Plot:
    longest = max(runs["time"].max(), 2 * SHORTEST_TIME)

    def curve(own: pd.DataFrame) -> Curve:
        times, shares = share_reached(
            list(own["time"].clip(lower=SHORTEST_TIME)), list(own["reached"])
        )
        return [SHORTEST_TIME, *times, longest], [0, *shares, shares[-1]]

    figure = draw(runs, curve, "search time (s)", "share of runs at the target")
    figure.axes[0].set_ylim(-0.02, 1.02)
    return Plot("time-to-target", "Time to target (Kaplan-Meier; misses are censored).", figure)


def convergence(runs: pd.DataFrame) -> Plot:
    end = max(runs["seconds"].max(), 1e-6)
    grid = np.geomspace(end / 1000, end, 120)

    def gaps(trace: list[list[float]], target: float) -> np.ndarray:
        steps = np.array([[0, 0, 0], *trace], dtype=float)
        weights = steps[np.searchsorted(steps[:, 1], grid, side="right") - 1, 2]
        return np.asarray(np.clip(100 * (target - weights) / (abs(target) or 1), 0, 100))

    def curve(own: pd.DataFrame) -> Curve:
        return list(grid), list(
            np.mean([gaps(*run) for run in zip(own["trace"], own["target"], strict=True)], axis=0)
        )

    figure = draw(runs, curve, "search time (s)", "mean gap to the target (%)")
    figure.axes[0].set_ylim(bottom=0)
    return Plot("convergence", "Convergence: the mean gap to the target over all runs.", figure)


def performance_profile(runs: pd.DataFrame) -> Plot:
    groups = runs.assign(time=runs["time"].clip(lower=SHORTEST_TIME)).groupby(["instance", "arm"])
    # The expected time with restarts: all the time spent, over the successes.
    expected = (groups["time"].sum() / groups["reached"].sum()).unstack()
    ratios = expected.div(expected.min(axis=1), axis=0)
    widest = 1.5 * max(ratios.replace(np.inf, np.nan).max().fillna(1).max(), 2)

    def curve(own: pd.DataFrame) -> Curve:
        finite = sorted(ratio for ratio in ratios[own["arm"].iloc[0]] if np.isfinite(ratio))
        return [1, *finite, widest], [
            count / len(ratios) for count in [*range(len(finite) + 1), len(finite)]
        ]

    figure = draw(
        runs, curve, "time to target, over the best arm's", "share of instances", "lower right"
    )
    figure.axes[0].set_ylim(-0.02, 1.02)
    return Plot(
        "performance-profile", "Performance profile of the expected time to target.", figure
    )
