"""The table and the figure of the lengths of each arm's runs on each graph."""

import math
from typing import Any

import numpy as np
import pandas as pd

from .budgets import IN_SECONDS, Unit, can_follow, unit_of
from .comparisons import BY_LENGTH, NO_SIGN, SAME_MOVES, Comparison, OnGraph
from .drawing import MOST_PANELS, Plot, graph_panels, legend_below, line_styles, plain_log_axis
from .lengths import Lengths, expected_length, median_length, share_band, shares_reached
from .table import Table, shown
from .tables import successes

MOST_STEPS = 150


def length_unit(runs: pd.DataFrame) -> Unit:
    """Arms that differ only in the cost of a move would have the same lengths in moves."""
    arms = runs.drop_duplicates("arm")
    searches = arms.drop_duplicates(["algorithm", "variant", "options", "build_name"])
    return IN_SECONDS if len(searches) < len(arms) else unit_of(runs)


def lengths_in(runs: pd.DataFrame, unit: Unit) -> Lengths:
    lengths = runs[unit.restricted].to_numpy(float).clip(min=unit.least)
    return Lengths(lengths, runs["reached"].to_numpy(bool))


def length_cells(runs: pd.DataFrame, unit: Unit) -> dict[str, Any]:
    if runs[unit.restricted].isna().any():
        return {}
    own = lengths_in(runs, unit)
    mean, low, high = expected_length(own)
    return {
        f"median {unit.name}": median_length(own),
        f"expected {unit.name}": mean if mean < math.inf else math.nan,
        f"{unit.name} low": low,
        f"{unit.name} high": high if high < math.inf else math.nan,
    }


def excluded(low: float, high: float) -> str:
    sides = [f"below {shown(low)}"] * (low > 0) + [f"above {shown(high)}"] * (high < math.inf)
    return " and ".join(sides)


def verdict_cells(pair: Comparison, found: OnGraph) -> dict[str, Any]:
    if pair.is_same:
        return {"against": pair.base, "verdict": SAME_MOVES}
    ratio, low, high = (each if 0 < each < math.inf else math.nan for each in found.ratio)
    is_open = found.verdict == NO_SIGN and found.judged_by == BY_LENGTH
    return {
        "against": pair.base,
        "ratio": ratio,
        "ratio low": low,
        "ratio high": high,
        "verdict": found.verdict,
        "judged by": found.judged_by,
        "p": found.p,
        "excluded ratios": excluded(*found.ratio[1:]) if is_open else "",
    }


def run_length_table(runs: pd.DataFrame, pairs: list[Comparison]) -> Table:
    units = list(dict.fromkeys([unit_of(runs), length_unit(runs)]))
    verdicts = {
        (each.graph, pair.arm): verdict_cells(pair, each)
        for pair in reversed(pairs)
        for each in pair.graphs
    }
    rows = []
    for graph, on_graph in runs.groupby("instance", sort=False):
        for arm, own in on_graph.groupby("arm", sort=False):
            row = {"instance": graph, "arm": arm, "successes": successes(own)}
            for unit in units:
                row |= length_cells(own, unit)
            rows.append(row | verdicts.get((graph, arm), {}))
    note = (
        "A run's length is what it spent until it reached the target. The expected length is all "
        "that the runs spent over their successes, with its 95% interval, or a lower bound if none "
        "succeeded. The ratio is to the baseline's, and an undecided comparison excludes the "
        "ratios outside its interval. The verdict is the log-rank test's, with Holm's correction; "
        "against an arm that never succeeds, the gap can decide."
    )
    intervals: dict[str, tuple[str, ...]]
    intervals = {f"expected {u.name}": (f"{u.name} low", f"{u.name} high") for u in units}
    lengths = [f"{kind} {unit.name}" for unit in units for kind in ("median", "expected")]
    return Table(
        "run-lengths",
        "Run lengths",
        note,
        rows,
        keys=2,
        always=(*lengths, *(end for ends in intervals.values() for end in ends)),
        intervals=dict.fromkeys(lengths, ()) | intervals | {"ratio": ("ratio low", "ratio high")},
        printed=("instance", "arm", "successes", *lengths, "ratio", "verdict"),
    )


def run_length_plot(runs: pd.DataFrame, unit: Unit) -> Plot:
    runs = can_follow(runs, unit)
    styles = line_styles(runs["arm"].unique())
    by_graph = list(runs.groupby("instance", sort=False))
    figure, axes = graph_panels([graph for graph, _ in by_graph], unit.label, sharey=True)
    for ax, (_, on_graph) in zip(axes, by_graph, strict=False):
        every = lengths_in(on_graph, unit).lengths
        start, end = min(every.min() / 1.5, every.max() / 10), every.max()
        for arm, own in on_graph.groupby("arm", sort=False):
            lengths, shares = shares_reached(lengths_in(own, unit))
            kept = np.unique(np.linspace(0, len(lengths) - 1, MOST_STEPS).astype(int))
            # Past its budget, nothing is known of an arm that has misses.
            x = [start, *lengths[kept], 1.2 * end if own["reached"].all() else lengths[-1]]
            y = np.array([0, *shares[kept], shares[-1]])
            style: dict[str, Any] = styles[arm] | {"marker": ""}
            ax.plot(x, y, drawstyle="steps-post", label=arm, **style)
            low, high = share_band(y, len(own))
            ax.fill_between(x, low, high, step="post", color=style["color"], alpha=0.15, lw=0)
        ax.set(xlim=(start, 1.2 * end), ylim=(-0.02, 1.02), yticks=[0, 0.5, 1])
        plain_log_axis(ax, "x", 4)
    figure.supylabel("share of runs at the target", fontsize=7.5)
    legend_below(figure)
    caption = (
        f"The share of runs that have reached the target after so many {unit.name}, with 95% "
        "bands. A curve that ends below 1 has misses."
    )
    return Plot(
        caption + f" These are the first {MOST_PANELS} graphs." * (len(by_graph) > MOST_PANELS),
        figure,
    )
