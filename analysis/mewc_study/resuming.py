"""Finds a study's runs in a folder that holds them under another spelling or an earlier id."""

import os
from dataclasses import replace
from pathlib import Path

from .folder import Record, read_description
from .run import Run, sorted_words
from .searches import Search
from .solvers import Solver


def is_as_copied(own: Solver | Search, folder: Path, description: Record) -> bool:
    """As far as the folder's copies of its files can tell."""
    if "copy" not in description:
        return True
    beside = (folder / description["copy"]).parent
    near = [
        file for file in own.code if len(Path(os.path.commonpath([file, own.folder])).parts) > 1
    ]
    copies = {file: beside / os.path.relpath(file, own.folder) for file in near}
    return all(
        copy.read_bytes() == file.read_bytes() for file, copy in copies.items() if copy.is_file()
    )


def as_stored(runs: list[Run], folder: Path, done: dict[str, Record]) -> tuple[list[Run], Record]:
    """The runs as the folder knows them, and the code that its earlier ids stand for."""
    description = read_description(folder) or {}
    known = {*description.get("run_ids", ()), *done}
    earlier_code = description.get("earlier_code", {})
    spelling = {
        sorted_words(each): each for each in {own["run"]["variant"] for own in done.values()}
    }
    found = []
    for run in runs:
        if (variant := spelling.get(sorted_words(run.variant), run.variant)) != run.variant:
            run = replace(run, variant=variant)
        if known and run.id not in known and run.earlier_id in known:
            own = run.solver or run.search
            if own and own.name not in earlier_code:
                earlier_code[own.name] = own.checksum * is_as_copied(own, folder, description)
            if not own or earlier_code[own.name] == own.checksum:
                run = replace(run, stored_id=run.earlier_id)
        found.append(run)
    return found, {"earlier_code": earlier_code} if earlier_code else {}
