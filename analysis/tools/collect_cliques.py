"""Brings the heavier cliques of study folders into data/: collect_cliques.py DIR..."""

import json
import sys
from pathlib import Path

from mewc_study.folder import Record, read_runs
from mewc_study.manifest import entries_by_hash, references

FILE = Path(__file__).resolve().parents[2] / "data" / "heaviest-cliques.jsonl"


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
        kept
        | {
            "revision": record["build"]["revision"],
            "command": " ".join(command),
            "clique": record["clique"],
        },
        separators=(",", ":"),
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
    lines = {json.loads(line)["graph"]["hash"]: line for line in FILE.read_text().splitlines()}
    for record in records:
        graph = record["graph"]["hash"]
        if graph not in lines or record["weight"] >= json.loads(lines[graph])["weight"]:
            lines[graph] = as_line(record)
    FILE.write_text("".join(f"{line}\n" for line in lines.values()))


if __name__ == "__main__":
    main(sys.argv[1:])
