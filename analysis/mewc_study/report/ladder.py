"""What each rung of a ladder gains, and what the top loses without it."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker
from scipy.stats import gmean

from .drawing import Plot, legend_below, plain_log_axis, side_by_side
from .statistics import geometric_mean_interval
from .table import Across, Table, shown

FAR = 4


def gains(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each step of each run. Ladders with different tops are kept apart."""
    rows = []
    for _, own in runs[runs["rung"] > 0].dropna(subset="ns_a_move").groupby("id", sort=False):
        rungs = list(own.sort_values("rung").itertuples())
        top = rungs[-1]
        clock = "cpu_seconds" if top.clock == "processor time" else "seconds"
        for before, rung in pairwise(rungs):
            without = top.without.get(rung.step, {}).get(clock, math.nan)
            rows.append(
                {"to": f"{top.evaluator} {top.build_name}".strip(), "step": rung.step}
                | {
                    "instance": rung.instance,
                    "search": rung.search,
                    "place": rung.rung / len(rungs),
                }
                | {"gain": before.ns_a_move / rung.ns_a_move, "loss": without / getattr(top, clock)}
            )
    return pd.DataFrame(rows, columns=["to", "step", "instance", "search", "place", "gain", "loss"])


def by_step(gains: pd.DataFrame) -> list[tuple[tuple[str, str], pd.DataFrame]]:
    steps = gains.groupby(["to", "step"], sort=False)
    return sorted(steps, key=lambda each: (each[0][0], each[1]["place"].mean()))


def estimate(own: pd.DataFrame, column: str) -> dict[str, float]:
    """The interval comes from the graphs, or from the runs if there is only one."""
    own = own.dropna(subset=column)
    if own.empty:
        return {}
    means = own.groupby("instance")[column].agg(gmean)
    found = geometric_mean_interval(list(means if len(means) > 1 else own[column]))
    return dict(zip((column, f"{column} low", f"{column} high"), found, strict=True))


def ladder_table(gains: pd.DataFrame) -> Table:
    rows: list[dict[str, Any]] = []
    for (top, step), own in by_step(gains):
        means = own.groupby("instance")["gain"].agg(gmean)
        spread = {"median": means.median(), "least": means.min(), "most": means.max()}
        rows.append(
            {"to": top, "step": step} | estimate(own, "gain") | spread | estimate(own, "loss")
        )
    note = (
        "A step's gain is its speed against the rung before: the geometric mean over the graphs "
        "with its 95% interval, and their median and range. Its loss is how many times as long a "
        "move of the last rung takes without that step alone, where such an evaluator exists."
    )
    intervals = {name: (f"{name} low", f"{name} high") for name in ("gain", "loss")}
    return Table("ladder", "What each step buys", note, rows, keys=2, intervals=intervals)


def by_instance(gains: pd.DataFrame) -> Table:
    rows = [
        {"instance": instance, "to": top, "step": step, "gain": float(gmean(each["gain"]))}
        for (top, step), own in by_step(gains)
        for instance, each in own.groupby("instance", sort=False)
    ]
    across = Across("gain", max, [(f"to {row['to']}", str(row["step"])) for row in rows])
    note = "Each is a geometric mean over the searches and the seeds."
    return Table(
        "ladder-by-instance",
        "The gain of each step on each graph",
        note,
        rows,
        keys=3,
        across=across,
    )


def ladder_plot(gains: pd.DataFrame, table: Table) -> Plot:
    tops = list(pd.DataFrame(table.rows).groupby("to", sort=False))
    figure, axes = side_by_side(
        len(tops), 0.7 + 0.22 * max(len(rows) for _, rows in tops), sharex=True
    )
    means = {key: own.groupby("instance")["gain"].agg(gmean) for key, own in by_step(gains)}
    # A graph far beyond the others of its step is named at the edge, and does not set the scale.
    edge = 1.5 * max(own[own <= FAR * own.median()].max() for own in means.values())
    for ax, (top, rows) in zip(axes, tops, strict=True):
        places = np.arange(len(rows))
        for place, step in enumerate(rows["step"]):
            own = means[top, step]
            near = own[own <= edge]
            style: dict[str, Any] = {"color": "C0", "alpha": 0.5, "markersize": 2.5}
            ax.plot(near, [place + 0.22] * len(near), "o", label="one graph", **style)
            if not (far := own[own > edge].sort_values()).empty:
                more = f" and {len(far) - 1} more" * (len(far) > 1)
                name = f"{far.index[-1]}: {shown(float(far.iloc[-1]))}x{more}  "
                ax.plot(edge, place + 0.22, ">", color="C0")
                ax.text(edge, place + 0.3, name, ha="right", va="center", size=6.5, color="C0")
        ax.hlines(places - 0.1, rows["gain low"], rows["gain high"], color="black")
        ax.plot(rows["gain"], places - 0.1, "s", color="black", label="mean, with its 95% interval")
        ax.axvline(1, color="0.3", linewidth=0.8)
        ax.set(
            title=f"from naive to {top}",
            xlabel="speed against the rung before",
            yticks=places,
            yticklabels=rows["step"],
        )
        ax.set_ylim(len(rows) - 0.4, -0.6)
    plain_log_axis(axes[0], "x")
    if 2 < edge < 8:
        axes[0].xaxis.set_major_locator(ticker.LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
    axes[0].xaxis.set_major_formatter("{x:g}x")
    legend_below(figure)
    return Plot(
        "The gain of each step of the ladder, in the order in which they are taken.", figure
    )
