"""A folder's records as one data frame, with each run's target and its time to reach it."""

from pathlib import Path
from typing import Any

import pandas as pd

from mewc._options import GROUPS, as_text

from ..folder import Record, read_description, read_lines, read_runs
from ..manifest import CONSTRAINTS, entries_by_hash, references

# What, besides the instance, makes two runs comparable.
CASE = ["instance", "section"]
NAMED_APART = ("algorithm", "evaluator", "isa", "problem")


def asked(record: Record, option: str) -> str:
    prefix = f"--{option}="
    return next(
        (a.removeprefix(prefix) for a in record["run"]["arguments"] if a.startswith(prefix)), "auto"
    )


def changes_the_question(key: str) -> bool:
    """Whether runs that differ in this option have other graphs, weights or constraints."""
    return GROUPS.get(key.replace("_", "-")) in ("input", "objective") or key in CONSTRAINTS


def as_words(point: dict[str, Any]) -> str:
    return " ".join(f"{key}={as_text(value)}" for key, value in point.items())


def as_row(record: Record, description: Record) -> dict[str, Any]:
    point = description.get("points", {}).get(record["run"]["id"], {})
    options = {
        key: value
        for key, value in point.items()
        if key not in NAMED_APART
        and key.replace("_", "-") in GROUPS
        and f"{key}=" not in record["run"]["variant"]
    }
    entry = entries_by_hash().get(record["graph"]["hash"])
    values = references(
        record["graph"]["hash"],
        record["problem"],
        record["weights"],
        record.get("constraints") or {},
    )
    return {
        "instance": record["run"]["instance"],
        "family": entry.family if entry else "other",
        "set": entry.sets.split()[0] if entry else "other",
        "paper_name": entry.name if entry and "paper" in values else None,
        "variant": record["run"]["variant"],
        "evaluator": asked(record, "evaluator"),
        "isa": asked(record, "isa"),
        "paper": float(values.get("paper", "nan")),
        "known": float(values.get("known", "nan")),
        "limit": record["time_limit"] or record["seconds"],
        "asked_target": float(record["target"] or "nan"),
        "ns_a_move": float("nan")
        if record["moves"] is None
        else 1e9 * record["seconds"] / max(record["moves"], 1),
        "question": as_words({k: v for k, v in options.items() if changes_the_question(k)}),
        "options": as_words({k: v for k, v in options.items() if not changes_the_question(k)}),
        "point": {k: v for k, v in point.items() if not changes_the_question(k)},
        "graph_point": description.get("graph_points", {}).get(record["run"]["instance"], {}),
        "weight": record["weight"]
        if record["clique"] or "constraints" not in record
        else float("nan"),
        "cpu": record["machine"]["cpu"],
        "build": record["run"]["build"],
    } | {
        key: record[key]
        for key in (
            "algorithm",
            "problem",
            "seed",
            "size",
            "seconds",
            "moves",
            "stop",
            "trace",
            "signature",
        )
    }


def arm_names(runs: pd.DataFrame) -> pd.Series:
    """The algorithm, and whatever else differs between runs."""
    parts = ["algorithm"] + [
        key for key in ("variant", "evaluator", "isa", "options") if runs[key].nunique() > 1
    ]
    return runs[parts].apply(
        lambda row: " ".join(p for i, p in enumerate(row) if p and (i == 0 or p != "auto")), axis=1
    )


def time_to(target: float, trace: list[list[float]]) -> float | None:
    return next(
        (seconds for _, seconds, weight in trace if weight >= target - 1e-12 * abs(target)), None
    )


def add_targets(runs: pd.DataFrame) -> None:
    """A run's own, else the paper's weight, else the best known, else the best of this study."""
    runs["target"] = (
        runs["asked_target"]
        .fillna(runs["paper"])
        .fillna(runs["known"])
        .fillna(runs.groupby(CASE)["weight"].transform("max"))
    )
    hits = [
        time_to(target, trace) for target, trace in zip(runs["target"], runs["trace"], strict=True)
    ]
    runs["reached"] = [
        hit is not None or weight >= target
        for hit, weight, target in zip(hits, runs["weight"], runs["target"], strict=True)
    ]
    # A miss is censored: it would have taken longer than it was given.
    missed_at = runs[["limit", "seconds"]].min(axis=1).where(runs["stop"] == "moves", runs["limit"])
    runs["time"] = pd.Series(hits, dtype=float).fillna(
        runs["seconds"].where(runs["reached"], missed_at)
    )
    # A search overruns its limit a little. The misses had no such time, so a hit in it is a miss.
    runs["reached"] &= runs["time"] <= runs["limit"]
    runs["time"] = runs["time"].clip(upper=runs["limit"])
    runs["gap"] = 100 * (runs["target"] - runs["weight"]) / runs["target"].abs().replace(0, 1)


def study_records(folder: Path) -> list[Record]:
    """In the study's order, and without runs that a changed study no longer has."""
    records = read_runs(folder)
    description = read_description(folder)
    return (
        [records[i] for i in description["run_ids"] if i in records]
        if description
        else list(records.values())
    )


def load_runs(records: list[Record], description: Record) -> pd.DataFrame:
    runs = pd.DataFrame(
        [as_row(record, description) for record in records if record["status"] == "ok"]
    )
    if not runs.empty:
        runs["arm"] = arm_names(runs)
        problem = runs["problem"] if runs["problem"].nunique() > 1 else ""
        runs["section"] = (problem + " " + runs["question"]).str.strip()
        # Where no run found a clique, there is nothing to compare.
        runs = runs[runs.groupby(CASE)["weight"].transform("count") > 0].reset_index(drop=True)
    if not runs.empty:
        add_targets(runs)
    return runs


def profile_records(folder: Path) -> list[Record]:
    """What `mewc profile --json` wrote into any .jsonl or .json file of the folder."""
    files = sorted([*folder.glob("*.jsonl"), *folder.glob("*.json")])
    return [
        record
        for file in files
        if b'"counters"' in file.read_bytes()
        for record in read_lines(file)
        if "counters" in record
    ]
