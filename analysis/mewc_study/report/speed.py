"""What a move costs on each arm, against `naive`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .drawing import Plot, legend_below, line_styles, plain_log_axis, side_by_side, spelt_out
from .same_moves import build_pairs, make_same_moves
from .statistics import geometric_mean_interval
from .table import Across, Table

INTERVAL = {"speed-up": ("95% low", "95% high")}
WORK = ("clique", "add_candidates", "swap_candidates", "cells", "list_entries", "bit_words")


def pairs_in(group: pd.DataFrame) -> Iterator[tuple[str, str]]:
    """One change at a time: the evaluator within a build, and then the build."""
    for _, arms in group.drop_duplicates("arm").groupby("build_name", sort=False):
        naive = arms[arms["evaluator"] == "naive"]
        if (naive["isa"] != "novec").any():  # The baseline is never a slowed one.
            naive = naive[naive["isa"] != "novec"]
        for arm, options in zip(arms["arm"], arms["options"], strict=True) if len(arms) > 1 else ():
            alike = naive[(naive["options"] == options) & (naive["arm"] != arm)]
            yield arm, next(iter([*alike["arm"], *naive["arm"], *arms["arm"]]))
    for arm, base in build_pairs(group).items():
        if make_same_moves(group, arm, base):
            yield arm, base


def log_costs(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph and seed, and a column for each arm."""
    logs = np.log(runs["ns_a_move"].clip(lower=1e-3))
    return logs.groupby([runs["instance"], runs["seed"], runs["arm"]], sort=False).mean().unstack()


def ratios_by_arm(runs: pd.DataFrame) -> Iterator[tuple[str, str, pd.Series]]:
    """Each arm, what it is set against, and its speed-up for each instance and seed."""
    for _, group in runs.dropna(subset="ns_a_move").groupby(["algorithm", "variant"], sort=False):
        cost = log_costs(group)
        for arm, base in pairs_in(group):
            if len(ratios := np.exp(cost[base] - cost[arm]).dropna()):
                yield arm, base, ratios


def interval_cells(ratios: pd.Series) -> dict[str, float]:
    interval = geometric_mean_interval(list(ratios))
    return dict(zip(("speed-up", "95% low", "95% high"), interval, strict=True))


def speed_ups(runs: pd.DataFrame) -> Table:
    rows = []
    for arm, base, ratios in ratios_by_arm(runs):
        means = np.exp(np.log(ratios).groupby(level="instance").mean())
        spread = {"median": means.median(), "least": means.min(), "most": means.max()}
        if arm != base:
            rows.append({"arm": arm, "against": base} | interval_cells(means) | spread)
    note = (
        "How many times as many moves an arm makes in a second. This is the geometric mean over "
        "the graphs with its 95% interval, and the median and the range of the graphs."
    )
    return Table("speed-ups", "Speed-ups", note, rows, keys=2, intervals=INTERVAL)


def speed_ups_by_instance(runs: pd.DataFrame) -> Table:
    counted = [f"work_{name}" for name in WORK if f"work_{name}" in runs]
    means = runs.groupby(["instance", "arm"])[["ns_a_move", *counted]].mean()
    means.columns = [name.removeprefix("work_").replace("_", " ") for name in means.columns]
    rows = [
        {"instance": instance, "arm": arm, "against": base}
        | interval_cells(own)
        | dict(means.loc[instance, arm])
        for arm, base, ratios in ratios_by_arm(runs)
        for instance, own in ratios.groupby(level="instance", sort=False)
    ]
    order = {name: place for place, name in enumerate(runs["instance"].unique())}
    rows.sort(key=lambda row: order[row["instance"]])
    arms = runs.drop_duplicates("arm").set_index("arm")
    pairs = {(row["arm"], row["against"]) for row in rows if row["arm"] != row["against"]}
    # With both evaluators and builds, print shows what each evaluator gains within its build.
    shown = {
        pair for pair in pairs if arms.at[pair[0], "build_name"] == arms.at[pair[1], "build_name"]
    } or pairs
    places = [
        (arms.at[row["arm"], "search"], arms.at[row["arm"], "label"])
        if (row["arm"], row["against"]) in shown
        else None
        for row in rows
    ]
    bases = ", ".join(sorted({arms.at[base, "label"] or "the default" for _, base in shown}))
    note = f"The speed of a move against {bases}, with 95% intervals from the seeds."
    return Table(
        "speed-ups-by-instance",
        "Speed-ups on each graph",
        note,
        rows,
        keys=2,
        intervals=INTERVAL,
        across=Across("speed-up", max, places),
    )


def speed_up_plot(table: Table) -> Plot:
    places = table.across.places if table.across else []
    rows = pd.DataFrame(
        [
            row | {"search": at[0], "label": at[1]}
            for row, at in zip(table.rows, places, strict=True)
            if at
        ]
    )
    graphs, labels = list(rows["instance"].unique()), list(rows["label"].unique())
    searches = list(rows.groupby("search", sort=False))
    styles = line_styles(labels)
    height = 0.7 + len(graphs) * (0.12 + 0.045 * len(labels))
    figure, axes = side_by_side(len(searches), height, sharex=True, sharey=True)
    for ax, (search, panel) in zip(axes, searches, strict=True):
        for label, own in panel.groupby("label", sort=False):
            index = labels.index(label)
            y = own["instance"].map(graphs.index) + 0.7 * ((index + 0.5) / len(labels) - 0.5)
            style: dict[str, Any] = styles[label] | {"linestyle": ""}
            ax.hlines(y, own["95% low"], own["95% high"], color=style["color"], linewidth=0.9)
            ax.plot(own["speed-up"], y, label=label or "default", **style)
        ax.axvline(1, color="0.3", linewidth=0.8)
        ax.set(
            title=spelt_out(search),
            xlabel="speed of a move",
            yticks=range(len(graphs)),
            yticklabels=graphs,
        )
        ax.set_ylim(len(graphs) - 0.5, -0.5)
    plain_log_axis(axes[0], "x")
    axes[0].xaxis.set_major_formatter("{x:g}x")
    legend_below(figure)
    return Plot(table.note, figure)
