"""Draws how a move's cost grows: plot_growth.py SPEED.json OUT.png"""

import json
import sys
from pathlib import Path

from matplotlib.figure import Figure

PANELS = {
    "vertices": ("vertices (density 0.5)", "log"),
    "density": ("density (1,000 vertices)", "linear"),
    "size": ("clique size (1,600 vertices)", "log"),
}


def main(source: str, target: str) -> None:
    growth = json.loads(Path(source).read_text())["growth"]
    figure = Figure(figsize=(11, 3.8), layout="constrained")
    for ax, (key, (label, scale)) in zip(
        figure.subplots(1, 3, sharey=True), PANELS.items(), strict=True
    ):
        rows = growth[key]
        x = [row[key] for row in rows]
        for arm in rows[0]["ns"]:
            ax.plot(x, [row["ns"][arm] for row in rows], marker="o", markersize=3, label=arm)
        ax.plot(x, [row["floor"] for row in rows], "k:", label="floor")
        ax.set(xlabel=label, xscale=scale, yscale="log")
        if scale == "log":
            ax.set_xticks(x, [str(value) for value in x], size=8)
            ax.set_xticks([], minor=True)
        ax.grid(alpha=0.3)
    figure.axes[0].set_ylabel("ns a move of MN/TS")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")
    figure.savefig(target, dpi=100)


if __name__ == "__main__":
    main(*sys.argv[1:])
