"""Relates the paper's seconds to our moves, and prints the [max_moves] of studies/paper.toml."""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

import mewc_study
from mewc_study.manifest import paper_rows

RESULTS = Path(__file__).resolve().parents[1] / "results"
CASE = ["instance", "algorithm"]
PAPER_SECONDS = 60


def naive_seconds() -> pd.Series:
    """Of one move, for each case."""
    runs = mewc_study.load(RESULTS / "naive-cost")
    return runs.groupby(CASE, sort=False)["ns_a_move"].mean() / 1e9


def print_fit(cost: pd.Series) -> None:
    """Over the cases in which every run succeeded, here and there, and the paper has a time."""
    rows = []
    for (graph, search), own in mewc_study.load(RESULTS / "paper").groupby(CASE):
        paper = paper_rows()[graph]
        seconds = paper[f"{search}_seconds"]
        if own["reached"].all() and paper[f"{search}_successes"] == "10" and "<" not in seconds:
            rows.append((graph, own["moves"].mean() * cost[graph, search], float(seconds)))
    cases = pd.DataFrame(rows, columns=["graph", "ours", "theirs"])
    cases = cases[~cases["graph"].str.startswith("MANN")]
    logs = np.log(cases[["ours", "theirs"]])
    factors = cases["theirs"] / cases["ours"]
    print(f"# {len(cases)} cases, r = {logs['ours'].corr(logs['theirs']):.2f}")
    print(f"# factor: geometric mean {np.exp(np.log(factors).mean()):.2g}")
    print(
        "# least, quartiles, most:", *(f"{q:.2g}" for q in factors.quantile(np.linspace(0, 1, 5)))
    )


def print_budgets(cost: pd.Series, factor: float) -> None:
    moves = (PAPER_SECONDS / (factor * cost)).map(lambda count: int(float(f"{count:.2g}")))
    print("[max_moves]")
    for graph, own in moves.groupby(level="instance", sort=False):
        cells = ", ".join(f"{search} = {count:_}" for (_, search), count in own.items())
        print(f'"{graph}" = {{ {cells} }}')


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--factor", type=float, default=6.1, help="the paper's time over ours")
    factor, cost = parser.parse_args().factor, naive_seconds()
    print_fit(cost)
    print_budgets(cost, factor)
