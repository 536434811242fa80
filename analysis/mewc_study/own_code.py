"""The files that an outside solver or a Python search is made of, so that a change shows."""

import ast
import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from . import StudyError
from .toml_values import as_list

SCRIPTS = {".py", ".sh", ".jar", ".jl", ".r", ".pl", ".rb", ".js", ".m", ".lua"}


def is_code(file: Path) -> bool:
    """Another file that a command names may be its output, which changes at every run."""
    return os.path.isfile(file) and (file.suffix.lower() in SCRIPTS or os.access(file, os.X_OK))


def imported_by(file: Path, top: Path) -> Iterator[Path]:
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError):
        return  # Its runs will say so.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            base, names = top, [each.name for each in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = file.parents[min(node.level, len(file.parents)) - 1] if node.level else top
            names = [f"{node.module or ''}.{each.name}" for each in node.names]
        else:
            continue
        for parts in (name.strip(".").split(".") for name in names):
            for module in (base.joinpath(*parts[:end]) for end in range(1, len(parts) + 1)):
                yield from (module.with_name(f"{module.name}.py"), module / "__init__.py")


def named_by(file: Path, folder: Path) -> Iterator[Path]:
    """What a wrapper script starts from its own folder or from the study's."""
    with file.open("rb") as content:
        text = content.read(100_000)
    if text.startswith(b"#!") or file.suffix == ".sh":
        for word in re.findall(r"[\w.+/-]{2,200}", os.fsdecode(text)):
            yield from (
                base / word.lstrip("/") for base in (folder, file.parent) if base.parent != base
            )


def code_files(entries: Iterable[Path], folder: Path) -> list[Path]:
    """The entries, and the code near them that they import or start."""
    found: dict[Path, None] = {}
    waiting = [(entry, entry.parent) for entry in entries]
    while waiting:
        file, top = waiting.pop(0)
        if (file := Path(os.path.normpath(file))) in found:
            continue
        found[file] = None
        if file.suffix == ".py":
            waiting += [(each, top) for each in imported_by(file, top) if is_code(each)]
        elif file.is_relative_to(folder):
            waiting += [(each, each.parent) for each in named_by(file, folder) if is_code(each)]
    return list(found)


def listed_files(table: dict[str, Any], folder: Path) -> list[Path]:
    """The key `files`: whatever else the code reads."""
    files = [folder / name for name in as_list("files", table["files"])] if "files" in table else []
    for file in files:
        if not file.is_file():
            raise StudyError(f"files: there is no file {file}")
    return files


def checksum_of(files: Iterable[Path]) -> str:
    return hashlib.sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()[:16]
