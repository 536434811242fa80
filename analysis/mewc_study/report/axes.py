"""The cost of a move and the time to target, against each numeric axis of a study."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .figures import STYLES, Plot
from .runs import as_words
from .tables import SHORTEST_TIME


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def series_name(run: Any, axis: str, column: str) -> str:
    """All that sets a run apart, except its seed and its place on the axis."""
    words = [
        word for word in run.arm.split() if column != "point" or not word.startswith(f"{axis}=")
    ]
    others = {key: value for key, value in run.graph_point.items() if key not in (axis, "seed")}
    return " ".join([*words, as_words(others) if column == "graph_point" else ""]).strip()


def against(runs: pd.DataFrame, axis: str, column: str) -> Plot:
    runs = runs.assign(
        x=[point[axis] for point in runs[column]],
        series=[series_name(run, axis, column) for run in runs.itertuples()],
        log_cost=np.log(runs["ns_a_move"].clip(lower=1e-3)),
    )
    figure = Figure(figsize=(11, 4), layout="constrained")
    cost, time = figure.subplots(1, 2)
    lines = []
    for index, (_, own) in enumerate(runs.groupby("series", sort=False)):
        means = own.groupby("x").agg({"log_cost": "mean", "time": "mean", "reached": "all"})
        style = {"color": f"C{index % 10}", "linestyle": STYLES[index // 10 % len(STYLES)]}
        cost.plot(means.index, np.exp(means["log_cost"]), marker="o", markersize=4, **style)
        times = means["time"].clip(lower=SHORTEST_TIME)
        lines += time.plot(means.index, times, marker="o", markersize=4, **style)
        time.plot(
            times[~means["reached"]],
            "o",
            color=style["color"],
            markerfacecolor="white",
            markersize=4,
        )
    places = sorted(runs["x"].unique())
    for ax, label in ((cost, "ns a move"), (time, "restricted mean time to target (s)")):
        ax.set(
            xlabel=axis,
            ylabel=label,
            xscale="log" if 0 < 8 * places[0] <= places[-1] and places[0] >= 1 else "linear",
        )
        if ax is time or runs["log_cost"].notna().any():
            ax.set_yscale("log")
        ax.set_xticks(places, [f"{place:g}" for place in places])
        ax.set_xticks([], minor=True)
        ax.grid(alpha=0.3)
    for text in figure.legend(
        lines, list(runs["series"].unique()), fontsize=8, loc="outside right center"
    ).get_texts():
        text.set_parse_math(False)
    caption = (
        f"The cost of a move and the time to target against {axis}. At a hollow point, some "
        "runs missed the target."
    )
    return Plot(f"against-{axis}", caption, figure)


def axis_plots(runs: pd.DataFrame) -> Iterator[Plot]:
    for column in ("graph_point", "point"):
        for axis in dict.fromkeys(key for point in runs[column] for key in point if key != "seed"):
            own = runs[[is_number(point.get(axis)) for point in runs[column]]]
            if len({point[axis] for point in own[column]}) > 1:
                yield against(own, axis, column)
