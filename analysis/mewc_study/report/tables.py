"""Each function makes one table from the runs of one problem; an empty one is left out."""

from typing import Any

import numpy as np
import pandas as pd

from ..folder import Record
from ..manifest import DATA, paper_rows, read_table
from .budgets import IN_MOVES, unit_of
from .outcomes import EMPTY, FAILED
from .statistics import FEWEST_RUNS, Interval, skewed_interval
from .table import Across, Share, Table

GAP_ENDS = ("gap low", "gap high")
GAP_INTERVAL = {"mean gap (%)": GAP_ENDS}
GAP_NOTE = (
    f"The gap's 95% interval comes from the seeds. It is left out where they are too few: under "
    f"{FEWEST_RUNS} runs, or none that differs from the others."
)


def exact(weight: Any) -> str:
    return "" if pd.isna(weight) else str(int(weight)) if weight == int(weight) else str(weight)


def gap_interval(runs: pd.DataFrame) -> Interval:
    """Of the mean gap on these graphs."""
    gaps = runs["shortfall"].clip(lower=0)
    return skewed_interval(own for _, own in gaps.groupby(runs["instance"]))


def gap_cells(runs: pd.DataFrame) -> dict[str, float]:
    return dict(zip(("mean gap (%)", "gap low", "gap high"), gap_interval(runs), strict=True))


def median_graphs_gap(runs: pd.DataFrame) -> float:
    means = runs["shortfall"].clip(lower=0).groupby(runs["instance"]).mean()
    return float(means.median()) if len(means) > 2 else np.nan


def successes(runs: pd.DataFrame) -> Share:
    return Share(int(runs["reached"].sum()), len(runs))


def proof_seconds(runs: pd.DataFrame) -> float:
    """Only if every run ended with a proof, or the quick ones alone would count."""
    return float(runs["seconds"].where(runs["stop"] == "optimal").mean(skipna=False))


def summary(runs: pd.DataFrame) -> Table:
    by_moves = unit_of(runs) is IN_MOVES
    rows = [
        {"arm": arm}
        | gap_cells(group)
        | {
            "median graph's gap (%)": median_graphs_gap(group),
            "runs": len(group),
            "reached": int(group["reached"].sum()),
            "empty": int((group["outcome"] == EMPTY).sum()),
            "failed": int((group["outcome"] == FAILED).sum()),
            "proved": int((group["stop"] == "optimal").sum()),
            "restricted mean moves": group["restricted_moves"].mean() if by_moves else "",
            "restricted mean time (s)": ""
            if by_moves and not group["reached"].all()
            else group["time"].mean(),
            "mean time to proof (s)": proof_seconds(group),
            "ns a move": float(np.exp(np.log(group["ns_a_move"].clip(lower=1e-3)).mean())),
        }
        for arm, group in runs.groupby("arm", sort=False)
    ]
    note = (
        "The target is a run's own, else the paper's weight, else the best known one, else this "
        "study's best. The gap is how far a run ends short of it. That is 100% if the run failed, "
        "or is empty: it found no valid choice within its limit. "
        f"{GAP_NOTE} A restricted mean is that of what the target took, where a miss counts as all "
        "that the run was given; it compares only arms with the same limit."
    )
    return Table(
        "summary",
        "Summary",
        note,
        rows,
        always=("restricted mean time (s)", *GAP_ENDS),
        intervals=GAP_INTERVAL,
    )


def gaps_by_instance(runs: pd.DataFrame) -> Table:
    rows = [
        {"instance": instance, "arm": arm}
        | gap_cells(own)
        | {"median gap (%)": own["shortfall"].clip(lower=0).median(), "reached": successes(own)}
        for (instance, arm), own in runs.groupby(["instance", "arm"], sort=False)
    ]
    places = dict(zip(runs["arm"], zip(runs["search"], runs["label"], strict=True), strict=True))
    note = f"How far each arm ends short of the target, as a mean in percent. {GAP_NOTE}"
    return Table(
        "gaps",
        "Gap on each graph",
        note,
        rows,
        keys=2,
        always=GAP_ENDS,
        intervals=GAP_INTERVAL,
        across=Across("mean gap (%)", min, [places[row["arm"]] for row in rows]),
    )


def paper_result(name: Any, algorithm: str) -> dict[str, str]:
    return (
        paper_rows()[name]
        if isinstance(name, str) and f"{algorithm}_successes" in paper_rows()[name]
        else {}
    )


def by_family(runs: pd.DataFrame) -> Table:
    rows = []
    for family, group in runs.groupby("family", sort=False):
        row = {"family": family, "graphs": group["instance"].nunique()}
        row |= {arm: successes(own) for arm, own in group.groupby("arm", sort=False)}
        names = group["paper_name"].dropna().unique()
        for algorithm in ("pls", "mnts", "lscc") if len(names) else ():
            hits = sum(int(paper_rows()[name][f"{algorithm}_successes"]) for name in names)
            row[f"paper {algorithm}"] = Share(hits, 10 * len(names))
        rows.append(row)
    note = "Runs that reach the target. The paper's had 60 s on a Xeon E5-2650."
    return Table(
        "families", "Successes by family", note, rows if runs["family"].nunique() > 1 else []
    )


def by_instance(runs: pd.DataFrame) -> Table:
    rows = []
    for instance, group in runs.groupby("instance", sort=False):
        first = group.loc[(group["sign"] * group["result"]).fillna(-np.inf).idxmax()]
        row = {
            "instance": instance,
            "paper's weight": exact(first["paper"]),
            "best known": exact(first["known"]),
            "best weight": exact(
                first["weight" if first["weight"] == first["result"] else "result"]
            ),
            "size": exact(first["size"]) if first["weight"] == first["result"] else "",
        }
        for arm, own in group.groupby("arm", sort=False):
            row[f"{arm} successes"] = successes(own)
            row[f"{arm} time (s)"] = own.loc[own["reached"], "time"].mean()
            row[f"{arm} time to proof (s)"] = proof_seconds(own)
        for algorithm in group["algorithm"].unique():
            if paper := paper_result(first["paper_name"], algorithm):
                row[f"paper {algorithm} successes"] = Share(
                    int(paper[f"{algorithm}_successes"]), 10
                )
                row[f"paper {algorithm} time (s)"] = paper[f"{algorithm}_seconds"]
        rows.append(row)
    note = (
        "The paper's layout: the best weight, the runs that reach the target, and their mean "
        "time to it. A proof takes longer than finding the clique, and has its own column."
    )
    return Table("instances", "Each instance", note, rows)


def mean_weights(runs: pd.DataFrame) -> Table:
    paper = {
        (row["problem"], row["set"].lower()): row for row in read_table(DATA / "paper-table-1.tsv")
    }
    rows = []
    for (name, arm), group in runs.groupby(["set", "arm"], sort=False):
        if published := paper.get((group["problem"].iloc[0], name)):
            means = {
                "mean": group["result"].fillna(0).mean(),
                "mean best known": group["known"].mean(),
            }
            rows.append(
                {"set": name, "arm": arm, "graphs": group["instance"].nunique()}
                | {key: "" if pd.isna(value) else f"{value:.1f}" for key, value in means.items()}
                | {"paper's mean": published.get(group["algorithm"].iloc[0], "")}
            )
    note = "As in the paper's Table 1, whose means are comparable only if it used the same graphs."
    return Table("means", "Mean weight by set", note, rows, keys=2)


def failures(records: list[Record]) -> Table:
    rows = [
        {
            "instance": r["run"]["instance"],
            "solver": r["run"].get("solver", ""),
            "build": r["run"].get("build_name", ""),
            "arguments": " ".join(r["run"]["arguments"]),
            "error": r["error"].partition("\n")[0],
        }
        for r in records
    ]
    return Table(
        "failures",
        "Failed runs",
        "Each counts as a miss with a gap of 100%. runs.jsonl has any traceback.",
        rows,
    )
