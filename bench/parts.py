"""Builds and runs parts.cpp, and draws how close each part of a move comes to its floor."""

import argparse
import json
import subprocess
from pathlib import Path

import pandas as pd

from mewc_study.report.drawing import (
    MARKERS,
    legend_below,
    paper_style,
    plain_log_axis,
    side_by_side,
)

ROOT = Path(__file__).resolve().parent.parent
RESULTS = ROOT / "bench" / "results" / "parts.csv"
SHADES = ["#9ecae1", "#4292c6", "#08519c", "black"]


def measure() -> pd.DataFrame:
    subprocess.run(["ninja", "-C", ROOT / "build", "bench/parts"], check=True)
    flags = ["format=json", "repetitions=7", "min_time=0.03", "enable_random_interleaving=true"]
    said = subprocess.check_output(
        [ROOT / "build/bench/parts", *(f"--benchmark_{each}" for each in flags)]
    )
    return pd.DataFrame(
        [
            (*run["name"].split("/"), round(run["cpu_time"] / run["calls"], 2))
            for run in json.loads(said)["benchmarks"]
            if run["run_type"] == "iteration"
        ],
        columns=["part", "vertices", "bits", "loop", "ns"],
    )


def draw(samples: pd.DataFrame) -> None:
    medians = samples.groupby(["part", "bits", "vertices", "loop"])["ns"].median().unstack()
    print(medians.assign(ratio=medians["kernel"] / medians["floor"]).round(1).to_string())
    figure, axes = side_by_side(3, 2.2, sharex=True, sharey=True)
    for ax, part in zip(axes, ("sums", "sets", "select"), strict=True):
        for index, (bits, own) in enumerate(samples[samples["part"] == part].groupby("bits")):
            floors = medians.loc[part, bits]["floor"]
            kernel = own[own["loop"] == "kernel"]
            ratios = (kernel["ns"] / kernel["vertices"].map(floors)).groupby(kernel["vertices"])
            label = f"{bits}-bit lanes"
            ax.plot(ratios.median(), color=SHADES[index], marker=MARKERS[index], label=label)
            ax.vlines(floors.index, ratios.min(), ratios.max(), color=SHADES[index], linewidth=0.7)
        ax.axhline(1, color="0.3", linewidth=0.8)
        ax.set(title=part, xlabel="vertices", xscale="log")
        ax.set_xticks(floors.index, [str(each) for each in floors.index])
        ax.minorticks_off()
    axes[0].set_ylabel("time, over that of the plain loop")
    plain_log_axis(axes[0], "y")
    axes[0].yaxis.set_major_formatter("{x:g}x")
    legend_below(figure)
    figure.savefig(RESULTS.with_suffix(".png"), dpi=130)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stored", action="store_true", help="only draw the stored results")
    if not parser.parse_args().stored:
        measure().to_csv(RESULTS, index=False)
    with paper_style():
        draw(pd.read_csv(RESULTS))


if __name__ == "__main__":
    main()
