"""`mewc-study pack` and `repeat`: a study for another machine, and whether its runs agree there."""

import io
import json
import re
import tarfile
from argparse import Namespace
from collections import Counter
from dataclasses import replace
from pathlib import Path

from . import StudyError
from .builds import Build
from .commands import run_prepared
from .folder import Record, content_of, read_description, read_runs, status_of
from .inputs import found_at
from .preparing import prepare
from .run import Run
from .runner import execute
from .study_file import read_study

SCRIPT = """#!/bin/sh
# ./reproduce         draws the report again from the stored runs
# ./reproduce repeat  repeats the runs, says which signatures agree, and reports on the new runs
set -e
cd "$(dirname "$0")"
case ${1:-report} in
    report) mewc-study report study ;;
    repeat)
        status=0
        mewc-study repeat study repeated || status=$?
        [ $status -gt 1 ] || mewc-study report repeated
        exit $status ;;
    *) echo "usage: $0 [report | repeat]" >&2; exit 2 ;;
esac
"""
README = """# {title}

This is a study of mewc with its {count} runs, its study file and its graphs. It needs `mewc-study`
on the PATH, and no network.

- `./reproduce` draws the report again from the stored runs, as `study/report.html` and
  `study/report.tex`.
- `./reproduce repeat` repeats the runs into `repeated`, and says which signatures agree. A
  signature is a hash of a run's moves, so it is the same on any machine; the times are not.

Repeating runs any code that `study/{copy}` names, so read it first.

The study was made with {libraries}.
"""


def kept_description(folder: Path) -> Record:
    description = read_description(folder)
    if description is None:
        raise StudyError(f"{folder} is not a study's folder: it has no study.json")
    if "copy" not in description:
        raise StudyError(
            f"{folder} has no copy of its study file; `mewc-study run` with --allow-mixed-builds "
            "adds one, and repeats no run"
        )
    return description


def pack(arguments: Namespace) -> int:
    folder, description = arguments.folder, kept_description(arguments.folder)
    files = {
        str(each.relative_to(folder)): each
        for each in [*folder.glob("inputs/**/*"), *folder.glob("*.jsonl")]
        if each.is_file()
    }
    original = folder / description.pop("original", description["copy"])
    if original.is_file() and original.stat().st_mtime > files[description["copy"]].stat().st_mtime:
        raise StudyError(f"{original.resolve()} has changed; `mewc-study run` it again first")

    def packed(place: str, subfolder: str) -> str:
        if not (source := Path(found_at(place, folder, arguments.cache))).is_absolute():
            return place
        files[f"{subfolder}/{source.name}"] = source
        return f"./{subfolder}/{source.name}"

    for number, graph in enumerate(description["graphs"], 1):
        graph["source"] = packed(graph["source"], f"graphs/{number}")
    for number, (name, place) in enumerate(description["programs"].items(), 1):
        description["programs"][name] = packed(place, f"programs/{number}")
    files.pop("runs.jsonl", None)
    libraries = ", ".join(f"{name} {version}" for name, version in description["libraries"].items())
    texts = {
        "README.md": README.format(
            **description | {"count": len(read_runs(folder, status_of)), "libraries": libraries}
        ).encode(),
        "reproduce": SCRIPT.encode(),
        "study/study.json": json.dumps(description, indent=1).encode(),
        "study/runs.jsonl": content_of(folder / "runs.jsonl") or b"",
    }
    top = re.sub(r"\.(tar\.gz|tgz)$", "", arguments.archive.name)
    partial = arguments.archive.with_name(f".{arguments.archive.name}.partial")
    try:
        with tarfile.open(partial, "w:gz", compresslevel=6) as archive:
            for name, content in (
                texts | {f"study/{key}": file for key, file in files.items()}
            ).items():
                entry = tarfile.TarInfo(f"{top}/{name}")
                data = content.read_bytes() if isinstance(content, Path) else content
                is_program = (
                    content.stat().st_mode & 0o100
                    if isinstance(content, Path)
                    else name == "reproduce"
                )
                entry.size, entry.mode = len(data), 0o755 if is_program else 0o644
                archive.addfile(entry, io.BytesIO(data))
        partial.replace(arguments.archive)
    finally:
        partial.unlink(missing_ok=True)
    print(f"wrote {arguments.archive}")
    return 0


def search_of(record: Record | None) -> Record | None:
    """None unless its moves can be had again."""
    if record is None or record["status"] != "ok":
        return None
    search: Record = record.get("arms", [record])[0]
    return search if search["signature"] and search["threads"] == 1 else None


def agreement(program: Path, run: Run, stored: Record | None, repeated: Record | None) -> str:
    old, new = search_of(stored), search_of(repeated)
    if old is None:
        return "cannot be compared"
    is_timed = "time-limit" in dict(run.options) or old["stop"] == "time" or run.measure != "solve"
    if new and new["moves"] != old["moves"] and is_timed:  # A clock ends a run at another move.
        options = [each for each in run.options if each[0] not in ("time-limit", "max-moves")]
        new = search_of(
            execute(program, "", replace(run, options=(*options, ("max-moves", str(old["moves"])))))
        )
    is_same = new and all(new[key] == old[key] for key in ("signature", "weight", "graph"))
    return "agree" if is_same else "differ"


def repeat(arguments: Namespace) -> int:
    stored, description = arguments.stored, kept_description(arguments.stored)
    if stored.resolve() == arguments.folder.resolve():
        raise StudyError("the repeated runs need a folder of their own")
    arguments.scaled = description["scaled"]
    study = read_study(stored / description["copy"], arguments.scaled)
    study.stored_graphs = [
        each | {"source": found_at(each["source"], stored, arguments.cache)}
        for each in description["graphs"]
    ]
    study.builds = [
        Build(name, stored, program=Path(found_at(place, stored, arguments.cache)))
        for name, place in description["programs"].items()
    ]
    prepared = prepare(study, arguments)
    if len(prepared.runs) != len(description["run_ids"]):
        raise StudyError(f"{study.path} no longer plans the runs that {stored} has")
    run_prepared(prepared, arguments)
    before, after = read_runs(stored), read_runs(arguments.folder)
    counts: Counter[str] = Counter()
    for old_id, run in zip(description["run_ids"], prepared.runs, strict=True):
        counts[
            found := agreement(prepared.program, run, before.get(old_id), after.get(run.id))
        ] += 1
        if found == "differ":
            print(
                f"differs: {run.instance.name} {' '.join(after[run.id]['run']['arguments'])} "
                f"{run.build}"
            )
    print(f"{counts['agree']} of {counts['agree'] + counts['differ']} signatures agree")
    if others := counts["cannot be compared"]:
        print(
            f"{others} runs have none to compare: they failed, used threads, or are another "
            "solver's"
        )
    return 1 if counts["differ"] else 0
