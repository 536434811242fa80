"""The look of all figures: as wide as a column or a page of a paper, and readable in grey.

They use no pyplot, so they need no display.
"""

import itertools
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

COLUMN_INCHES = 3.5
PAGE_INCHES = 6.7
MOST_PANELS = 84
LINES = ["-", "--", ":", "-."]
MARKERS = "os^Dv<>"
FILLS = [("0.25", ""), ("#56b4e9", "////"), ("white", "...."), ("#e69f00", "xxxx"), ("0.75", "")]
COLOURS = [*(f"C{index}" for index in range(10)), "black", "#004d40"]
SEARCHES = {"pls": "PLS", "mnts": "MN/TS", "lscc": "LSCC"}
# The place of each in the styles, so that it looks alike in every figure.
OWN_STYLES = {"PLS": 0, "MN/TS": 1, "LSCC": 2, "incremental": 3, "sliced": 4, "bits_kept": 5}
OWN_STYLES |= {"simd": 6, "naive": 7, "dynamic_bitset": 8, "bitset": 9, "auto": 10, "sparse": 11}
MOST_NAMED_CURVES = 8


@dataclass
class Plot:
    caption: str
    figure: Figure


@contextmanager
def paper_style() -> Iterator[None]:
    settings: dict[Any, Any] = {
        "font.size": 7.5,
        "axes.titlesize": 8,
        "legend.fontsize": 7,
        "lines.linewidth": 1.1,
        "lines.markersize": 3.5,
        "hatch.linewidth": 0.5,
        "axes.grid": True,
        "axes.axisbelow": True,
        "grid.alpha": 0.3,
        "pdf.fonttype": 42,
        "text.parse_math": False,  # A name may hold dollar signs.
    }
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def stacked_panels(count: int, inches_each: float, **shared: Any) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(COLUMN_INCHES, 0.3 + count * inches_each), layout="constrained")
    return figure, list(figure.subplots(count, 1, squeeze=False, **shared)[:, 0])


def side_by_side(
    count: int, inches_high: float, most: int = 3, **shared: Any
) -> tuple[Figure, list[Axes]]:
    """As wide as a page, with at `most` so many panels in a row."""
    columns = min(count, most)
    rows = -(-count // columns)
    figure = Figure(
        figsize=(PAGE_INCHES if count > 1 else 5, 0.3 + rows * inches_high), layout="constrained"
    )
    panels = list(figure.subplots(rows, columns, squeeze=False, **shared).flat)
    for spare in panels[count:]:
        spare.remove()
    return figure, panels[:count]


def graph_panels(graphs: list[str], x_label: str, **shared: Any) -> tuple[Figure, list[Axes]]:
    count = min(len(graphs), MOST_PANELS)
    most = 3 if count <= 9 else 4 if count <= 24 else 6
    figure, axes = side_by_side(count, 2.2 if count == 1 else 5 / most, most, **shared)
    for ax, graph in zip(axes, graphs, strict=False):
        ax.set_title(graph, pad=3)
    for ax in axes[-most:]:
        ax.set_xlabel(x_label)
    return figure, axes


def short_number(value: float, _: Any = None) -> str:
    size, letter = (1e6, "M") if value >= 1e6 else (1e3, "k") if value >= 1e3 else (1, "")
    return f"{value / size:g}{letter}"


def line_style(index: int) -> dict[str, Any]:
    return {
        "color": COLOURS[index % len(COLOURS)],
        "linestyle": LINES[index % len(LINES)],
        "marker": MARKERS[index % len(MARKERS)],
    }


def spelt_out(name: str) -> str:
    """With the search that it begins with as the manual writes it."""
    first, space, rest = name.partition(" ")
    return SEARCHES.get(first, first) + space + rest


def line_styles(names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """A search or an evaluator has its own, and is hollow without the vectoriser."""
    plain = {name: re.sub(r" (novec|avx2)$", "", spelt_out(name)) for name in names}
    places = {name: OWN_STYLES[each] for name, each in plain.items() if each in OWN_STYLES}
    places = {  # `simd` beside `simd avx2` needs a style of its own.
        name: place
        for name, place in places.items()
        if not (name.endswith(" avx2") and name.removesuffix(" avx2") in plain)
    }
    free = (place for place in itertools.count() if place not in places.values())
    hollow = {"fillstyle": "none", "linestyle": (0, (1, 3))}
    return {
        name: line_style(places[name] if name in places else next(free))
        | (hollow if name.endswith(" novec") else {})
        for name in plain
    }


def fill_style(index: int) -> dict[str, Any]:
    colour, hatch = FILLS[index % len(FILLS)]
    return {"facecolor": colour, "hatch": hatch, "edgecolor": "black", "linewidth": 0.4}


def plain_log_axis(ax: Axes, which: str, most_ticks: int = 6) -> None:
    ax.set(**{f"{which}scale": "log"})
    axis = getattr(ax, f"{which}axis")
    low, high = getattr(ax, f"get_{which}lim")()
    if high < 2 * low:  # Too narrow for round numbers on a logarithmic scale.
        ax.set(**{f"{which}scale": "linear"})
        axis.set_major_locator(ticker.MaxNLocator(4))
        return
    steps: tuple[float, ...]
    steps = (1,) if high > 100 * low else (1, 2, 5) if high > 4 * low else (1, 1.5, 2, 3, 5, 7)
    if most_ticks < 6 and 10 * low < high <= 100 * low:  # A small panel.
        steps = (1, 3)
    axis.set_major_locator(ticker.LogLocator(subs=steps, numticks=most_ticks))
    axis.set_major_formatter(short_number)
    axis.set_minor_locator(ticker.NullLocator())


def legend_below(figure: Figure) -> None:
    """One entry for each label on any panel. The figure grows to make room."""
    entries = {
        spelt_out(label): handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if not entries:
        return
    columns = max(
        1, min(len(entries), int(16 * figure.get_figwidth()) // (max(map(len, entries)) + 7))
    )
    figure.set_figheight(figure.get_figheight() + 0.15 * -(-len(entries) // columns))
    figure.legend(
        entries.values(), entries, loc="outside lower center", ncols=columns, frameon=False
    )
