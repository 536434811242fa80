"""The weight reached, and what it cost, against each numeric axis of a study."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from mewc import Error, _core

from .budgets import unit_of
from .drawing import Plot, graph_panels, legend_below, line_styles, plain_log_axis, stacked_panels
from .factors import parameters_in
from .lengths import expected_length
from .names import as_words
from .run_lengths import lengths_in
from .table import Table
from .tables import GAP_ENDS, GAP_INTERVAL, GAP_NOTE, gap_cells, gap_interval, successes

MOST_SERIES = 8  # Beyond that, the graphs' other axes are pooled.


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def series_name(run: Any, axis: str, column: str, is_pooled: bool) -> str:
    """All that sets a run apart, except its seed and its place on the axis."""
    words = [
        word for word in run.arm.split() if column != "point" or not word.startswith(f"{axis}=")
    ]
    others = {key: value for key, value in run.graph_point.items() if key not in (axis, "seed")}
    return " ".join(
        [*words, as_words(others) if column == "graph_point" and not is_pooled else ""]
    ).strip()


def sweeps(runs: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each numeric axis, and its runs with their place `x` on it and their `series`."""
    for column in ("graph_point", "point"):
        for axis in dict.fromkeys(key for point in runs[column] for key in point if key != "seed"):
            own = runs[[is_number(point.get(axis)) for point in runs[column]]]
            places = [point[axis] for point in own[column]]
            named = list(own[["arm", "graph_point"]].itertuples())
            series = [series_name(run, axis, column, False) for run in named]
            if len(set(series)) > MOST_SERIES:
                series = [series_name(run, axis, column, True) for run in named]
            if len(set(places)) > 1:
                yield axis, own.assign(x=places, series=series)


def sweep_table(axis: str, runs: pd.DataFrame) -> Table:
    rows = [
        {"arm": series, axis: f"{place:g}"} | gap_cells(own) | {"reached": successes(own)}
        for (series, place), own in runs.groupby(["series", "x"], sort=False)
    ]
    return Table(
        f"against-{axis}",
        f"Gap against {axis}",
        GAP_NOTE,
        rows,
        keys=2,
        always=GAP_ENDS,
        intervals=GAP_INTERVAL,
    )


def mark_places(ax: Axes, places: list[float]) -> None:
    ax.set_xscale("log" if 8 <= 8 * places[0] <= places[-1] else "linear")
    ax.set_xticks(places, [f"{place:g}" for place in places], rotation=90 * (len(places) > 6))
    ax.set_xticks([], minor=True)


def defaults_of(axis: str, runs: pd.DataFrame) -> set[float]:
    searches = runs.loc[~runs["is_foreign"], "algorithm"].unique()
    try:
        return {float(_core.parameter_defaults(search)[axis]) for search in searches}
    except (Error, KeyError, ValueError):  # A search of another build, or a default such as "auto".
        return set()


def parameter_plot(axis: str, runs: pd.DataFrame) -> Plot:
    unit, defaults = unit_of(runs), defaults_of(axis, runs)
    series = list(runs["series"].unique())
    by_graph = list(runs.groupby("instance", sort=False))
    figure, axes = graph_panels([graph for graph, _ in by_graph], axis)
    for ax, (_, on_graph) in zip(axes, by_graph, strict=False):
        has_lengths = on_graph["reached"].mean() >= 0.5 or (
            on_graph["reached"].any() and not on_graph["is_own_best"].any()
        )
        for name, own in on_graph.groupby("series", sort=False):
            points = own.groupby("x")
            middle, low, high = np.transpose(
                [
                    expected_length(lengths_in(point, unit)) if has_lengths else gap_interval(point)
                    for _, point in points
                ]
            )
            x, style = np.array(list(points.groups)), line_styles(series)[name]
            is_bound = np.isinf(middle)
            ax.plot(x, np.where(is_bound, np.nan, middle), label=name, **style)
            ax.vlines(x, low, np.where(is_bound, low, high), color=style["color"], linewidth=0.8)
            ax.plot(x[is_bound], low[is_bound], "^", color=style["color"], markerfacecolor="white")
        for default in defaults:
            ax.axvline(default, color="0.3", linestyle=":", label="default")
        mark_places(ax, sorted({*runs["x"].unique(), *defaults}))
        ax.set_ylabel(f"expected {unit.name}" if has_lengths else "mean gap (%)")
        if has_lengths:
            plain_log_axis(ax, "y", 5)
    legend_below(figure)
    caption = (
        f"The expected {unit.name} to the target against {axis}, with 95% intervals; lower is "
        "better. A hollow triangle is a lower bound, where no run succeeded. A graph with too few "
        "successes shows the gap."
    )
    return Plot(caption, figure)


def sweep_plot(axis: str, runs: pd.DataFrame) -> Plot:
    if not runs["is_arm"].all() and axis in parameters_in(runs["point"].iloc[0]):
        return parameter_plot(axis, runs)
    unit = unit_of(runs)
    only_cost = runs["is_arm"].all()  # Arms of `compare` all reach the same weight.
    figure, axes = stacked_panels(1 if only_cost else 3, 2.4 if only_cost else 1.45, sharex=True)
    styles = line_styles(runs["series"].unique())
    for series, own in runs.groupby("series", sort=False):
        style = styles[series]
        points = own.groupby("x")
        cost = np.exp(np.log(own["ns_a_move"].clip(lower=1e-3)).groupby(own["x"]).mean())
        axes[-1].plot(cost, label=series, **style)
        if only_cost:
            continue
        gap, low, high = np.transpose([gap_interval(point) for _, point in points])
        axes[0].plot(cost.index, gap, **style)
        axes[0].fill_between(cost.index, low, high, color=style["color"], alpha=0.2, linewidth=0)
        spent = points[unit.restricted].mean().clip(lower=unit.least)
        axes[1].plot(spent, **style)
        style.update(linestyle="", markerfacecolor="white")
        axes[1].plot(spent[~points["reached"].all()], **style)
    axes[-1].set(xlabel=axis, ylabel="ns a move")
    mark_places(axes[-1], sorted(runs["x"].unique()))
    if runs["ns_a_move"].notna().any():
        plain_log_axis(axes[-1], "y")
    caption = f"The cost of a move against {axis}."
    if not only_cost:
        axes[0].set_ylabel("gap to the target (%)")
        axes[1].set_ylabel(f"{unit.name} to the target")
        plain_log_axis(axes[1], "y")
        caption = (
            f"Against {axis}: the gap with its 95% band, the restricted mean {unit.name} to the "
            "target, and the cost of a move. At a hollow point, some runs missed the target."
        )
    legend_below(figure)
    return Plot(caption, figure)
