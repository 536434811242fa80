"""The figures of profiled arms: phases, counters and the top-down analysis."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from ..folder import Record
from .counters import PHASES, PLOTTED, SOCKET_NOTE, TOP_DOWN, merged_rows
from .drawing import Plot, fill_style, legend_below, spelt_out, stacked_panels
from .where import ARM, PARTS, part_table

WORK = ["cells", "list entries", "bit words"]


def stacked(rows: pd.DataFrame, parts: list[str], x_label: str, caption: str) -> Plot:
    """A bar for each arm, as a mean over the graphs, and a panel for each search."""
    searches = list(rows.groupby("algorithm", sort=False))
    figure, axes = stacked_panels(len(searches), 0.5 + 0.17 * rows["arm"].nunique(), sharex=True)
    for ax, (search, own) in zip(axes, searches, strict=True):
        means = own.groupby("arm", sort=False)[parts].mean()
        for index, part in enumerate(parts):
            left = means[parts[:index]].sum(axis=1)
            ax.barh(
                means.index,
                means[part],
                left=left,
                label=part.removesuffix(" [%]"),
                **fill_style(index),
            )
        ax.set_title(spelt_out(search))
        ax.invert_yaxis()
    axes[-1].set_xlabel(x_label)
    legend_below(figure)
    graphs = rows["graph"].unique()
    place = graphs[0] if len(graphs) == 1 else f"the mean of {len(graphs)} graphs"
    return Plot(f"{caption}, on {place}.", figure)


def counter_plot(rows: pd.DataFrame, headings: list[str]) -> Plot:
    quantities = [each for each in [*headings, *WORK] if each in rows and rows[each].notna().any()]
    arms, searches = list(rows["arm"].unique()), list(rows.groupby("algorithm", sort=False))
    height = 0.8 / len(searches)
    figure, axes = stacked_panels(len(quantities), 0.4 + len(arms) * (0.08 + 0.04 * len(searches)))
    for ax, quantity in zip(axes, quantities, strict=True):
        for index, (search, own) in enumerate(searches):
            places = np.arange(len(arms)) + (index + 0.5) * height - 0.4
            means = own.groupby("arm")[quantity].mean().reindex(arms)
            ax.barh(places, means, height, label=search, **fill_style(index))
        ax.set_title(quantity)
        ax.set_yticks(range(len(arms)), arms, size=6.5)
        ax.invert_yaxis()
    legend_below(figure)
    graph, source = rows.iloc[0][["graph", "source"]]
    return Plot(f"A move on {graph}, {source}. {SOCKET_NOTE}", figure)


def profile_plots(records: list[Record]) -> Iterator[tuple[str, Callable[[], Plot]]]:
    if not records:
        return
    for unit, own in pd.DataFrame(part_table(records).rows, columns=[*ARM, *PARTS]).groupby("unit"):
        yield "parts", partial(stacked, own, PARTS, f"{unit} a move", "The parts of a move")
    rows = pd.DataFrame(merged_rows(records))
    rows[PLOTTED] = rows[PLOTTED].apply(pd.to_numeric, errors="coerce")
    for name, parts, x_label, caption in (
        ("phases", PHASES, "ns a move", "Where the time of a move goes"),
        ("top-down", TOP_DOWN, "share of issue slots (%)", "What the processor's issue slots do"),
    ):
        if set(parts) <= set(rows) and not (own := rows.dropna(subset=parts)).empty:
            yield name, partial(stacked, own, parts, x_label, caption)
    misses = (
        name
        for record in records
        for key, name in record.get("headings", {}).items()
        if key.endswith("misses")
    )
    headings = list(dict.fromkeys([*PLOTTED, *misses]))
    for (graph, source, is_ladder), own in rows.groupby(
        ["graph", "source", rows["rung"] != ""], sort=False
    ):
        yield (
            f"{'rungs' if is_ladder else 'counters'}-{graph}-{source}",
            partial(counter_plot, own, headings),
        )
