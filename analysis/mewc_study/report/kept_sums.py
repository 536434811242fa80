"""The paper's open question: where do kept sums beat fresh ones, and what explains it?"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps, colors
from matplotlib.axes import Axes
from scipy.optimize import nnls

from .drawing import (
    Plot,
    legend_below,
    line_styles,
    plain_log_axis,
    side_by_side,
    spelt_out,
    stacked_panels,
)
from .table import Table

PAIR = ["instance", "algorithm", "variant", "options", "lanes", "isa", "build_name", "search"]
TERMS = {
    "fixed": None,
    "cell": "work_cells",
    "list entry": "work_list_entries",
    "candidate": "candidates",
}
FEWEST_GRAPHS = 6  # For a model of four terms, with one graph left out.


def cases(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph and search that ran both ways; `incremental`'s columns end in _kept."""
    runs = runs[runs["isa"] != "novec"].dropna(subset=["ns_a_move", "lanes"])
    # A generated graph has nearly the density that was asked for, and so shares a column.
    asked = [
        point.get("density", round(own, 2))
        for point, own in zip(runs["graph_point"], runs["density"], strict=True)
    ]
    # The geometric mean of the times, as the table of speed-ups has it.
    runs = runs.assign(density=asked, ns_a_move=np.log(runs["ns_a_move"].clip(lower=1e-3)))
    columns = ["ns_a_move", "vertices", "density", *runs.filter(like="work_")]
    fresh, kept = (
        runs[(runs["sets"] == "lists") & (runs["sums"] == sums)]
        .groupby(PAIR, sort=False)[columns]
        .mean()
        .pipe(
            lambda means: means.assign(
                ns_a_move=np.exp(means["ns_a_move"].astype(float)),
                density=means["density"].astype(float).round(6),
            )
        )
        for sums in ("afresh", "kept")
    )
    both = fresh.join(kept.add_suffix("_kept"), how="inner").reset_index()
    if "work_cells" in both:
        both["candidates"] = both["candidates_kept"] = (
            both["work_add_candidates"] + both["work_swap_candidates"]
        )
    return both.assign(ratio=both["ns_a_move"] / both["ns_a_move_kept"])


def unvectorised_cases(runs: pd.DataFrame) -> pd.DataFrame:
    """The same for kept sums without the vectoriser, against `naive` with it if that ran."""
    is_novec, is_fresh = runs["isa"] == "novec", runs["evaluator"] == "naive"
    is_base = is_fresh & ~is_novec if (is_fresh & ~is_novec).any() else is_fresh
    return cases(runs[is_base | (is_novec & ~is_fresh)].assign(isa="auto"))


def draw_map(ax: Axes, grid: pd.DataFrame, scale: colors.Normalize) -> None:
    """`grid` has the logarithms of the ratios."""
    losses = colormaps["Oranges"](np.linspace(0.7, 0.3, 64))
    gains = colormaps["Blues"](np.linspace(0.15, 0.95, 64))
    parted = colors.ListedColormap([*losses, *gains])
    ax.imshow(grid, cmap=parted, norm=scale, origin="lower", aspect="auto")
    for (row, column), log in np.ndenumerate(grid.to_numpy()):
        if np.isfinite(log):
            ratio = float(np.exp(log))
            ax.text(
                column,
                row,
                f"{ratio:.{2 if ratio < 1.1 else 1 if ratio < 10 else 0}f}x",
                ha="center",
                va="center",
                size=min(7, 50 / grid.shape[1]),
                color="white" if scale(log) > 0.8 else "black",
            )
    labels = [f"{each:g}" for each in grid.columns]
    ax.set_xticks(range(grid.shape[1]), labels, rotation=90 * (grid.shape[1] > 8))
    ax.set_yticks(range(len(grid)), [f"{each:.0f}" for each in grid.index])
    ax.set(xlabel="density", ylabel="vertices")
    ax.label_outer()
    ax.grid(False)


def crossover(both: pd.DataFrame, alone: pd.DataFrame | None = None) -> Plot:
    """`alone` has the cases without the vectoriser."""
    ways = {"kept sums alone": alone, "kept sums, vectorised": both}
    logs = pd.concat(
        each.assign(way=way, log=np.log(each["ratio"]))
        for way, each in ways.items()
        if each is not None and not each.empty
    )
    densities, sizes = sorted(logs["density"].unique()), sorted(logs["vertices"].unique())
    panels = [
        (f"{spelt_out(search)}: {way}", own)
        for search, of_search in logs.groupby("search", sort=False)
        for way, own in of_search.groupby("way", sort=False)
    ]
    height = 0.45 + 0.19 * len(sizes)
    if logs["way"].nunique() > 1:
        figure, axes = side_by_side(len(panels), height, most=2)
    else:
        figure, axes = stacked_panels(len(panels), height)
    scale = colors.TwoSlopeNorm(0, min(logs["log"].min(), -0.7), max(logs["log"].max(), 0.7))
    for ax, (title, own) in zip(axes, panels, strict=True):
        grid = own.pivot_table("log", "vertices", "density")
        draw_map(ax, grid.reindex(index=sizes, columns=densities), scale)
        ax.set_title(title)
    caption = (
        "The speed of a move with kept sums against fresh ones, both on lists. Kept sums pay in "
        "the blue cells, and lose in the orange ones."
    )
    return Plot(caption, figure)


def against_work(both: pd.DataFrame) -> Plot:
    figure, (ax,) = stacked_panels(1, 2.6)
    styles = line_styles(both["search"].unique())
    for search, own in both.groupby("search", sort=False):
        style: dict[str, Any] = styles[search] | {"linestyle": "", "fillstyle": "none"}
        ax.plot(own["work_cells"] / own["work_cells_kept"], own["ratio"], label=search, **style)
    ax.axhline(1, color="0.3", linewidth=0.8)
    ax.set(
        xlabel="cells read afresh, over cells read to keep sums",
        ylabel="speed-up from kept sums, vectorised",
    )
    plain_log_axis(ax, "x")
    plain_log_axis(ax, "y")
    legend_below(figure)
    return Plot("What kept sums gain, against the cells that they save.", figure)


def terms_of(both: pd.DataFrame, suffix: str) -> np.ndarray:
    return np.column_stack(
        [both[name + suffix] if name else np.ones(len(both)) for name in TERMS.values()]
    )


def fit(both: pd.DataFrame, suffix: str) -> np.ndarray:
    """Nanoseconds for each term, none negative, with the least squared relative error."""
    relative = terms_of(both, suffix) / both["ns_a_move" + suffix].to_numpy()[:, None]
    return np.asarray(nnls(relative, np.ones(len(both)))[0])


def held_out_errors(both: pd.DataFrame) -> pd.Series:
    """Of each case's speed-up in percent, by a model that was fitted without its graph."""
    errors = []
    for instance, own in both.groupby("instance"):
        others = both[both["instance"] != instance]
        fresh, kept = (terms_of(own, suffix) @ fit(others, suffix) for suffix in ("", "_kept"))
        errors.append(100 * (fresh / kept / own["ratio"] - 1).abs())
    return pd.concat(errors)


def cost_model(both: pd.DataFrame) -> Table:
    rows = []
    for search, own in both.groupby("algorithm", sort=False) if "candidates" in both else ():
        if own["instance"].nunique() < FEWEST_GRAPHS:
            continue
        errors = held_out_errors(own)
        for sums, suffix in (("afresh", ""), ("kept", "_kept")):
            rows.append(
                {"algorithm": search, "sums": sums}
                | {
                    f"ns {'fixed' if name == 'fixed' else 'a ' + name}": float(cost)
                    for name, cost in zip(TERMS, fit(own, suffix), strict=True)
                }
                | {"median error (%)": errors.median(), "worst error (%)": errors.max()}
            )
    note = (
        "The time of a move on lists, as a sum over its work counts. The errors are those of the "
        "predicted speed-up from kept sums, on each graph in turn when the model is fitted to "
        "the others."
    )
    return Table("cost-model", "A model of a move's cost", note, rows, keys=2)
