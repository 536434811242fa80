"""A folder's records as one data frame. They are read one by one, since a study may have many."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .. import StudyError
from ..folder import Record, read_description, read_lines, read_runs
from .names import name_parts
from .outcomes import add_targets
from .rows import OWN, case_of, failed_case, own_cells, shared_cells

NOT_FOR_USERS = [
    *("is_arm", "is_foreign", "paper_name", "sign", "build_place", "without", "weight_rule"),
    *("host", "processor", "isa_used", "build_text", "is_own_best"),
]


@dataclass
class Stored:
    description: Record
    runs: pd.DataFrame = field(default_factory=pd.DataFrame)
    count: int = 0  # Of the records. One of `compare` or `profile` gives a row for each arm.
    failed: list[Record] = field(default_factory=list)
    profiles: list[Record] = field(default_factory=list)


def in_study_order(by_id: dict[str, Record], description: Record) -> list[Record]:
    """Without runs that a changed study no longer has. The builds take turns, but not here."""
    listed = [by_id[each] for each in description.get("run_ids", by_id) if each in by_id]
    places = {name: place for place, name in enumerate(description.get("builds", ()))}
    return sorted(listed, key=lambda record: places.get(record["run"].get("build_name"), 0))


def study_records(folder: Path) -> list[Record]:
    return in_study_order(read_runs(folder), read_description(folder) or {})


def searches_in(records: list[Record]) -> Iterator[Record]:
    """The verified records. A run of `compare` or `profile` gives one for each arm."""
    for record in records:
        if record["status"] == "ok":
            yield from (each | {"run": record["run"]} for each in record.get("arms", [record]))


def use_processor_time(runs: pd.DataFrame) -> None:
    """It leaves out what other work took. All runs or none take it, so no ratio mixes clocks."""
    timed = runs[runs["ns_a_move"].notna()]
    has_it = (
        not timed.empty
        and (timed["cpu_seconds"].fillna(0).astype(float) > 0).all()
        and (timed["threads"] == 1).all()
    )
    runs["clock"] = "processor time" if has_it else "wall time"
    if has_it:
        runs.loc[timed.index, "ns_a_move"] = (
            1e9 * timed["cpu_seconds"] / timed["moves"].clip(lower=1)
        ).astype(float)


def frame_of(cases: list[Record], rows: list[tuple[Any, ...]], description: Record) -> pd.DataFrame:
    """Each row begins with the place of its case."""
    own = pd.DataFrame(rows, columns=["case", *OWN])
    shared = pd.DataFrame([shared_cells(case, description) for case in cases])
    runs = own.join(shared, on="case").drop(columns="case")
    runs["moves"] = pd.to_numeric(runs["moves"])
    runs["arm"] = list(map(" ".join, name_parts(runs)))
    use_processor_time(runs)
    problem = runs["problem"] if runs["problem"].nunique() > 1 else ""
    runs["section"] = (problem + " " + runs["question"]).str.strip()
    return runs


def read_study_runs(folder: Path, target_share: float = 1, is_whole: bool = False) -> Stored:
    """Unless it `is_whole`, a row has no clique, and its trace is packed."""
    description = read_description(folder) or {}
    stored = Stored(description)
    cases: list[Record] = []
    places: dict[str, int] = {}

    def row_of(record: Record, case: Record) -> tuple[Any, ...]:
        if (place := places.setdefault(repr(case), len(cases))) == len(cases):
            cases.append(case)
        cells = own_cells(record)
        if not is_whole:
            cells |= {"clique": None, "trace": np.array(cells["trace"], dtype=float).reshape(-1, 3)}
        return place, *cells.values()

    def digested(record: Record) -> Record:
        if record["status"] != "ok":
            return record
        searches = list(searches_in([record]))
        rows = [row_of(each, case_of(each, description)) for each in searches]
        profiles = tuple(each for each in searches if "counters" in each)
        return {"run": cases[rows[0][0]]["run"], "rows": rows, "profiles": profiles}

    records = in_study_order(read_runs(folder, digested), description)
    stored.count = len(records)
    stored.failed = [each for each in records if "rows" not in each]
    stored.profiles = [
        each | {"best_isa": description.get("best_isa", {}).get(each["machine"]["cpu"])}
        for record in records
        for each in record.get("profiles", ())
    ]
    verified, filled, rows = list(cases), {}, []
    for record in records:
        if "rows" in record:
            rows += record["rows"]
            continue
        if (key := repr(case := case_of(record, description))) not in filled:
            filled[key] = failed_case(case, verified)
        if whole := filled[key]:
            rows.append(row_of(record, whole))
    if rows:
        stored.runs = frame_of(cases, rows, description)
        add_targets(stored.runs, target_share)
    return stored


def load_folder(folder: Path) -> pd.DataFrame:
    stored = read_study_runs(folder, is_whole=True)
    if not stored.count:
        raise StudyError(f"{folder} has no runs")
    runs = stored.runs
    if not runs.empty:
        for axes in [pd.DataFrame(list(runs.pop(name))) for name in ("graph_point", "point")]:
            runs = runs.join(axes.rename(columns={name: f"{name}_asked" for name in runs}))
        runs = runs.drop(columns=NOT_FOR_USERS).replace(math.inf, math.nan)
    if not stored.failed:
        return runs
    errors = {record["run"]["id"]: record["error"] for record in stored.failed}
    listed = set(runs.get("id", ()))
    bare = [
        {key: record["run"][key] for key in ("id", "instance", "variant")}
        | {"status": "failed", "outcome": "failed"}
        for record in stored.failed
        if record["run"]["id"] not in listed
    ]
    runs = pd.concat([runs, pd.DataFrame(bare)], ignore_index=True)
    return runs.assign(error=runs["id"].map(errors))


def saved_profiles(folder: Path) -> list[Record]:
    """What `mewc profile --json` wrote into any .jsonl or .json file in the folder."""

    def has_counters(file: Path) -> bool:
        with file.open("rb") as lines:
            return any(b'"counters"' in line for line in lines)

    files = filter(has_counters, sorted([*folder.glob("*.jsonl"), *folder.glob("*.json")]))
    return [record for file in files for record in read_lines(file) if "counters" in record]
