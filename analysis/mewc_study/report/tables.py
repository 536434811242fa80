"""Each function makes one table from the runs of one problem; an empty one is left out."""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..folder import Record
from ..manifest import DATA, paper_rows, read_table
from .statistics import geometric_mean_interval, holm, signed_rank_p

SHORTEST_TIME = 1e-4  # Ratios of shorter times are noise.


@dataclass
class Table:
    name: str
    title: str
    note: str
    rows: list[dict[str, Any]]


def exact(weight: Any) -> str:
    return "" if pd.isna(weight) else str(int(weight)) if weight == int(weight) else str(weight)


def summary(runs: pd.DataFrame) -> Table:
    rows = [
        {
            "arm": arm,
            "runs": len(group),
            "reached": int(group["reached"].sum()),
            "proved": int((group["stop"] == "optimal").sum()),
            "mean gap (%)": group["gap"].clip(lower=0).mean(),
            "restricted mean time (s)": group["time"].mean(),
            "ns a move": float(np.exp(np.log(group["ns_a_move"].clip(lower=1e-3)).mean())),
        }
        for arm, group in runs.groupby("arm", sort=False)
    ]
    note = (
        "The target is a run's own, else the paper's weight, else the best known one, else this "
        "study's best. A run that misses it is "
        "censored: it enters the restricted mean with all the time it had."
    )
    return Table("summary", "Summary", note, rows)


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
        row |= {
            arm: f"{own['reached'].sum()}/{len(own)}"
            for arm, own in group.groupby("arm", sort=False)
        }
        names = group["paper_name"].dropna().unique()
        for algorithm in ("pls", "mnts", "lscc") if len(names) else ():
            successes = sum(int(paper_rows()[name][f"{algorithm}_successes"]) for name in names)
            row[f"paper {algorithm}"] = f"{successes}/{10 * len(names)}"
        rows.append(row)
    note = "Runs that reach the target. The paper's had 60 s on a Xeon E5-2650."
    return Table(
        "families", "Successes by family", note, rows if runs["family"].nunique() > 1 else []
    )


def by_instance(runs: pd.DataFrame) -> Table:
    rows = []
    for instance, group in runs.groupby("instance", sort=False):
        first = group.iloc[0]
        row = {
            "instance": instance,
            "paper's weight": exact(first["paper"]),
            "best known": exact(first["known"]),
            "best weight": exact(group["weight"].max()),
            "size": int(group.loc[group["weight"].idxmax(), "size"]),
        }
        for arm, own in group.groupby("arm", sort=False):
            row[f"{arm} successes"] = f"{own['reached'].sum()}/{len(own)}"
            row[f"{arm} time (s)"] = own.loc[own["reached"], "time"].mean()
        for algorithm in group["algorithm"].unique():
            if paper := paper_result(first["paper_name"], algorithm):
                row[f"paper {algorithm} successes"] = f"{paper[f'{algorithm}_successes']}/10"
                row[f"paper {algorithm} time (s)"] = paper[f"{algorithm}_seconds"]
        rows.append(row)
    note = (
        "The paper's layout: the best weight, the runs that reach the target, and their mean "
        "time to it."
    )
    return Table("instances", "Each instance", note, rows)


def mean_weights(runs: pd.DataFrame) -> Table:
    paper = {
        (row["problem"], row["set"].lower()): row for row in read_table(DATA / "paper-table-1.tsv")
    }
    rows = []
    for (name, arm), group in runs.groupby(["set", "arm"], sort=False):
        if published := paper.get((group["problem"].iloc[0], name)):
            means = {"mean": group["weight"].mean(), "mean best known": group["known"].mean()}
            rows.append(
                {"set": name, "arm": arm, "graphs": group["instance"].nunique()}
                | {key: f"{value:.1f}" for key, value in means.items()}
                | {"paper's mean": published.get(group["algorithm"].iloc[0], "")}
            )
    note = "As in the paper's Table 1, whose means are comparable only if it used the same graphs."
    return Table("means", "Mean weight by set", note, rows)


def speed_ups(runs: pd.DataFrame) -> Table:
    rows = []
    for _, group in runs.dropna(subset="ns_a_move").groupby(["algorithm", "variant"], sort=False):
        cost = (
            np.log(group["ns_a_move"].clip(lower=1e-3))
            .groupby([group["instance"], group["arm"]])
            .mean()
            .unstack()
        )
        arms = group.drop_duplicates("arm")
        naive = arms[arms["evaluator"] == "naive"]
        for arm, options in zip(arms["arm"], arms["options"], strict=True):
            # One change at a time: against naive with the same options, where there is one.
            alike = naive[(naive["options"] == options) & (naive["arm"] != arm)]
            base = next(iter([*alike["arm"], *naive["arm"], *arms["arm"]]))
            ratios = np.exp(cost[base] - cost[arm]).dropna()
            if arm != base and len(ratios):
                mean, low, high = geometric_mean_interval(list(ratios))
                rows.append(
                    {
                        "arm": arm,
                        "against": base,
                        "speed-up": mean,
                        "95% low": low,
                        "95% high": high,
                    }
                )
    note = "Moves a second, as a geometric mean over instances with a bootstrap interval."
    return Table("speed-ups", "Speed-ups", note, rows)


def pairs_to_test(runs: pd.DataFrame) -> list[tuple[str, str]]:
    """All pairs of a few arms; of many, each against the first of its algorithm."""
    arms = list(runs["arm"].unique())
    if len(arms) <= 4:
        return list(itertools.combinations(arms, 2))
    groups = [list(group["arm"].unique()) for _, group in runs.groupby("algorithm", sort=False)]
    firsts = [own[0] for own in groups]
    return list(itertools.combinations(firsts, 2)) + [
        (own[0], arm) for own in groups for arm in own[1:]
    ]


def paired_tests(runs: pd.DataFrame) -> Table:
    rows = []
    scopes = [
        ("all", runs),
        *(
            runs.groupby("set", sort=False)
            if runs["set"].nunique() > 1 and runs["arm"].nunique() <= 4
            else []
        ),
    ]
    for scope, group in scopes:
        scored = group.assign(
            log_time=np.log(group["time"].clip(lower=SHORTEST_TIME)), gap=group["gap"].clip(lower=0)
        )
        means = scored.groupby(["instance", "arm"])[["log_time", "gap"]].mean().unstack()
        for first, second in pairs_to_test(group):
            slower = (means["log_time", second] - means["log_time", first]).dropna().round(9)
            if slower.empty:
                continue
            lighter = (means["gap", second] - means["gap", first]).dropna().round(9)
            ratio, low, high = geometric_mean_interval(list(np.exp(slower)))
            rows.append(
                {
                    "graphs": scope,
                    "arm": second,
                    "against": first,
                    "time ratio": ratio,
                    "95% low": low,
                    "95% high": high,
                    "p time": signed_rank_p(list(slower)),
                    "extra gap (%)": lighter.mean(),
                    "p gap": signed_rank_p(list(lighter)),
                }
            )
    adjusted = iter(holm([row[key] for row in rows for key in ("p time", "p gap")]))
    for row in rows:
        row["p time"], row["p gap"] = next(adjusted), next(adjusted)
    note = (
        "Wilcoxon signed-rank tests over instances, with Holm's correction over the "
        "whole table. A time ratio above 1 means that the "
        "arm is slower to the target; censored runs count with their limit, which pulls "
        "ratios towards 1."
    )
    return Table("tests", "Paired tests", note, rows)


def failures(records: list[Record]) -> Table:
    rows = [
        {
            "instance": r["run"]["instance"],
            "solver": r["run"].get("solver", ""),
            "arguments": " ".join(r["run"]["arguments"]),
            "error": r["error"],
        }
        for r in records
        if r["status"] != "ok"
    ]
    return Table("failures", "Failed runs", "These are in no other table.", rows)
