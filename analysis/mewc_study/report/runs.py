"""A folder's records as one data frame, with each run's target and its time to reach it."""

from pathlib import Path
from typing import Any

import pandas as pd

from ..folder import Record, read_description, read_lines, read_runs
from ..manifest import entries_by_hash, references

# What, besides the instance, makes two runs comparable.
CASE = ["instance", "problem"]


def asked(record: Record, option: str) -> str:
    prefix = f"--{option}="
    return next(
        (a.removeprefix(prefix) for a in record["run"]["arguments"] if a.startswith(prefix)), "auto"
    )


def as_row(record: Record) -> dict[str, Any]:
    entry = entries_by_hash().get(record["graph"]["hash"])
    values = references(record["graph"]["hash"], record["problem"], record["weights"])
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
        "ns_a_move": 1e9 * record["seconds"] / max(record["moves"], 1),
    } | {
        key: record[key]
        for key in (
            "algorithm",
            "problem",
            "seed",
            "weight",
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
        key for key in ("variant", "evaluator", "isa") if runs[key].nunique() > 1
    ]
    return runs[parts].apply(
        lambda row: " ".join(p for i, p in enumerate(row) if p and (i == 0 or p != "auto")), axis=1
    )


def time_to(target: float, trace: list[list[float]]) -> float | None:
    return next(
        (seconds for _, seconds, weight in trace if weight >= target - 1e-12 * abs(target)), None
    )


def add_targets(runs: pd.DataFrame) -> None:
    """The paper's weight, else the best known, else the best of this study."""
    runs["target"] = (
        runs["paper"].fillna(runs["known"]).fillna(runs.groupby(CASE)["weight"].transform("max"))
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


def load_runs(records: list[Record]) -> pd.DataFrame:
    runs = pd.DataFrame([as_row(record) for record in records if record["status"] == "ok"])
    if not runs.empty:
        runs["arm"] = arm_names(runs)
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
