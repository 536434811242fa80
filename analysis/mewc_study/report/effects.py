"""The table and the figure of how each arm fares against its baseline."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .comparisons import BETTER, BY_GAP, BY_LENGTH, NO_SIGN, WORSE, Comparison, OnGraph, pool
from .drawing import MOST_PANELS, Plot, plain_log_axis, side_by_side, spelt_out
from .statistics import Interval, holm, paired_effect, signed_rank_p
from .table import Table

THESE, ALIKE = "p these graphs", "p graphs like these"
FINAL = "final result"


def pooled_row(pair: Comparison) -> dict[str, Any]:
    extra = paired_effect(each.extra_gaps for each in pair.graphs)
    losses = np.concatenate([each.losses for each in pair.graphs])
    ratios = sorted(each.ratio[0] for each in pair.graphs if not math.isnan(each.ratio[0]))
    spread = [np.median(ratios), ratios[0], ratios[-1]] if ratios else [math.nan] * 3
    row = {
        "arm": pair.arm,
        "against": pair.base,
        "extra gap (%)": extra.mean,
        "gap low": extra.low,
        "gap high": extra.high,
        "better": int((losses < 0).sum()),
        "equal": int((losses == 0).sum()),
        "worse": int((losses > 0).sum()),
        "counted in": FINAL if pair.is_final else pair.unit.name,
        "budget": math.nan if pair.is_final else max(each.budget for each in pair.graphs),
        **dict(zip(("time ratio", "least ratio", "most ratio"), map(float, spread), strict=True)),
        "on these graphs": pair.overall,
    }
    if pair.is_same:
        return row
    return row | {
        THESE: pair.p,
        ALIKE: signed_rank_p([round(each.losses.mean(), 9) for each in pair.graphs]),
        "graphs like these": len(pair.graphs),
        "better on": ", ".join(pair.named(BETTER)),
        "worse on": ", ".join(pair.named(WORSE)),
        "graphs won": len(pair.named(BETTER)),
        "graphs lost": len(pair.named(WORSE)),
    }


def pooled_rows(pairs: list[Comparison], scope: str) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [{"graphs": scope} | pooled_row(pair) for pair in pairs]
    tested = [row for row in rows if ALIKE in row]
    for row, p in zip(tested, holm([row[ALIKE] for row in tested]), strict=True):
        count = row["graphs like these"]
        is_too_few = len(tested) * 2 / 2**count >= 0.05 and p >= 0.05
        row["graphs like these"] = f"too few graphs ({count})" if is_too_few else f"{count} graphs"
        row[ALIKE] = p
    return rows


def test_table(pairs: list[Comparison]) -> Table:
    rows = pooled_rows(pairs, "all")
    sets = Counter({each.graph: each.set_name for pair in pairs for each in pair.graphs}.values())
    is_split = len(sets) > 1 and min(sets.values()) >= 3 and len(pairs) <= 3
    for name in sets if is_split else ():
        parts = [
            replace(pair, graphs=graphs)
            for pair in pairs
            if (graphs := [each for each in pair.graphs if each.set_name == name])
        ]
        pool(parts)
        rows += pooled_rows(parts, name)
    note = (
        "Each arm against its baseline, up to a budget that both had. A graph is won or lost by "
        "its own test. The verdict is 'mixed' if there is evidence both ways, and otherwise "
        "comes from the seeds on which the arm's run is the better or the worse one. The time "
        "ratio is that of the expected lengths, as the median and the range over the graphs; "
        "above 1 is worse. Arms that make the same moves are not tested."
    )
    printed = ("arm", "against", "graphs won", "graphs lost", "on these graphs", THESE, ALIKE)
    return Table(
        "tests",
        "Verdicts",
        note,
        rows,
        keys=3,
        always=("gap low", "gap high", "time ratio", THESE, ALIKE, "better on", "worse on"),
        intervals={"time ratio": ("least ratio", "most ratio")},
        printed=("graphs",) * is_split + printed + ("time ratio",),
    )


def estimate_of(found: OnGraph, quantity: str) -> Interval:
    return found.ratio if quantity == BY_LENGTH else paired_effect([found.extra_gaps])[:3]


def has_estimate(found: OnGraph, quantity: str) -> bool:
    return not math.isnan(found.ratio[0]) if quantity == BY_LENGTH else found.judged_by == BY_GAP


def draw_effect(ax: Axes, row: int, found: OnGraph, quantity: str) -> None:
    middle, low, high = estimate_of(found, quantity)
    is_clear = found.verdict != NO_SIGN and found.judged_by == quantity
    place, marker = (low, ">") if middle == math.inf else (middle, "o")
    place, marker = (high, "<") if middle == 0 and quantity == BY_LENGTH else (place, marker)
    ax.plot(np.clip([low, high], *ax.get_xlim()), [row, row], color="black", linewidth=0.7)
    ax.plot(place, row, marker, color="black", markerfacecolor="black" if is_clear else "white")


def effects_plot(pairs: list[Comparison], judged_by: str) -> Plot:
    """A panel for each comparison, with the graphs on which this quantity says something."""
    panels = [
        (pair, own)
        for pair in pairs
        if (own := [each for each in pair.graphs if has_estimate(each, judged_by)])
    ][:MOST_PANELS]
    drawn = {each.graph for _, own in panels for each in own}
    graphs = [*dict.fromkeys(e.graph for pair in pairs for e in pair.graphs if e.graph in drawn)]
    values = [value for _, own in panels for each in own for value in estimate_of(each, judged_by)]
    values = [each for each in values if math.isfinite(each) and (each > 0 or judged_by == BY_GAP)]
    if judged_by == BY_LENGTH:
        ends = min([*values, 0.5]) / 1.5, max([*values, 2]) * 1.5
    else:
        ends = 1.1 * min([*values, 0]) - 0.05, 1.1 * max([*values, 0]) + 0.05
    figure, axes = side_by_side(
        len(panels), 0.55 + 0.115 * len(graphs), 5 if len(panels) > 9 else 3, sharey=True
    )
    for ax, (pair, own) in zip(axes, panels, strict=True):
        ax.set_xlim(ends)
        for each in own:
            draw_effect(ax, graphs.index(each.graph), each, judged_by)
        ax.axvline(judged_by == BY_LENGTH, color="0.4", linewidth=0.8)
        ax.set_title(f"{spelt_out(pair.arm)}\nagainst {spelt_out(pair.base)}", fontsize=7)
        ax.set(yticks=range(len(graphs)), yticklabels=graphs)
        ax.set_ylim(len(graphs) - 0.5, -0.5)
        if judged_by == BY_LENGTH:
            plain_log_axis(ax, "x", 4)
    units = " or ".join(dict.fromkeys(pair.unit.name for pair, _ in panels))
    shown = f"expected {units} to the target, over the baseline's"
    shown = shown if judged_by == BY_LENGTH else "extra gap to the target (points)"
    figure.supxlabel(shown + " (logarithmic)" * (judged_by == BY_LENGTH), fontsize=7.5)
    caption = (
        f"The {shown}, with 95% intervals; further right is worse. A filled point differs from the "
        "baseline by the test of that quantity, with Holm's correction."
    )
    return Plot(
        caption + " A triangle is a bound: one arm never succeeded." * (judged_by == BY_LENGTH),
        figure,
    )
