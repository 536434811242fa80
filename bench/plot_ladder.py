"""Draws the ladder and the four corners: plot_ladder.py SPEED.json OUT.png"""

import json
import sys
from pathlib import Path

from matplotlib import pyplot

LADDER = {
    "naive-32bit": "naive, 32-bit lanes",
    "incremental-32bit": "sums: kept",
    "simd-scalar-32bit": "sets: bits",
    "simd-scalar": "lanes: narrowest",
    "simd-sse4.2": "isa: SSE4.2",
    "simd-avx2": "isa: AVX2",
}
CORNERS = {
    "naive": "lists, afresh",
    "incremental": "lists, kept",
    "sliced-scalar": "bits, afresh",
    "simd-scalar": "bits, kept",
}


def main(results: str, picture: str) -> None:
    speeds = json.loads(Path(results).read_text())["ladder"]["against_naive"]
    figure, axes = pyplot.subplots(
        1, 2, figsize=(9, 2.8), layout="constrained", width_ratios=(3, 2)
    )
    titles = ("The ladder: one change at a time", "The four corners, scalar")
    for ax, arms, title in zip(axes, (LADDER, CORNERS), titles, strict=True):
        shown = {label: speeds[arm]["all"] for arm, label in arms.items() if arm in speeds}
        ax.bar_label(ax.barh(list(shown), list(shown.values())), fmt="%.2f", padding=3)
        ax.axvline(1, color="0.4", linewidth=0.8, linestyle=":")
        ax.invert_yaxis()
        ax.margins(x=0.2)
        ax.set_title(title, size=10)
        ax.set_xlabel("speed against naive")
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
