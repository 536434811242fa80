"""Prints data/heaviest-cliques.jsonl from study folders: collect_cliques.py DIR..."""

import json
import sys
from pathlib import Path

from mewc_study.folder import Record, read_runs
from mewc_study.manifest import entries_by_hash, references


def as_line(record: Record) -> str:
    file = entries_by_hash()[record["graph"]["hash"]].file
    options = [
        each
        for each in record["run"]["arguments"]
        if each.startswith(("--weights", "--algorithm", "--seed", "--set"))
    ]
    command = [
        "mewc solve",
        f"~/.cache/mewc/{file}",
        *options,
        f"--max-moves={record['moves_to_best']}",
    ]
    kept = {key: record[key] for key in ("format", "graph", "problem", "weights", "weight", "size")}
    return json.dumps(
        kept | {"command": " ".join(command), "clique": record["clique"]}, separators=(",", ":")
    )


def main(folders: list[str]) -> None:
    records = [
        record
        for folder in folders
        for record in read_runs(Path(folder)).values()
        if record["status"] == "ok"
        and record["threads"] == 1
        and "paper"
        in references(
            record["graph"]["hash"],
            record["problem"],
            record["weights"],
            record.get("constraints", {}),
        )
    ]
    records.sort(key=lambda record: (record["weight"], -record["moves_to_best"]))
    heaviest = {record["run"]["instance"]: record for record in records}
    for name in sorted(heaviest):
        print(as_line(heaviest[name]))


if __name__ == "__main__":
    main(sys.argv[1:])
