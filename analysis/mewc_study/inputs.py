"""What a study's folder keeps of what it was made from, and what its file says of the report."""

import os
import platform
import re
import shutil
import tomllib
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from typing import Any

from . import StudyError
from .folder import Record
from .toml_values import as_list, as_table, check_keys, read_text

LIBRARIES = ("mewc", "matplotlib", "numpy", "pandas", "scipy", "submitit", "tabulate")
IN_CACHE = "cache:"
RENAMED_FIGURES = {"time-to-target": "run-lengths"}


@dataclass
class Choices:
    """A study file's [report]. Arms and graphs stand in their order, each with its printed name."""

    tables: list[str] | None = None
    figures: list[str] | None = None
    arms: dict[str, str] = field(default_factory=dict)
    graphs: dict[str, str] = field(default_factory=dict)
    target_share: float = 1  # Of the reference, at which a run counts as a success.


def read_share(value: Any) -> float:
    found = re.fullmatch(r"(\d+(?:\.\d+)?) ?%", value) if isinstance(value, str) else None
    if not found or not 0 < float(found[1]) <= 100:
        raise StudyError(
            f'target under [report] is a share up to "100%", such as "99%", not {value!r}'
        )
    return float(found[1]) / 100


def read_names(key: str, value: Any) -> dict[str, str]:
    if not isinstance(value, dict):
        return {name: name for name in as_list(key, value)}
    for name in value.values():
        as_list(key, [name])
    return value


def read_choices(value: Any) -> Choices:
    table = as_table("report", value)
    check_keys(table, ["tables", "figures", "arms", "graphs", "target"], " under [report]")
    tables, figures = (
        None if key not in table else as_list(key, table[key]) if table[key] != [] else []
        for key in ("tables", "figures")
    )
    arms, graphs = (read_names(key, table.get(key, {})) for key in ("arms", "graphs"))
    figures = figures and [RENAMED_FIGURES.get(name, name) for name in figures]
    return Choices(tables, figures, arms, graphs, read_share(table.get("target", "100%")))


def report_choices(folder: Path, description: Record) -> Choices:
    """From the study file, or from the folder's copy of it, whichever was changed last."""
    files = [folder / description[key] for key in ("copy", "original") if key in description]
    if not (files := [file for file in files if file.is_file()]):
        return Choices()
    newest = max(files, key=lambda file: file.stat().st_mtime_ns)
    try:
        return read_choices(tomllib.loads(read_text(newest)).get("report", {}))
    except (tomllib.TOMLDecodeError, StudyError) as error:
        raise StudyError(f"{newest}: {error}") from None


def stored_place(source: str, folder: Path, cache: Path) -> str:
    """A built-in name as it is, and a file from the cache or from the folder."""
    if not Path(source).is_absolute():
        return source
    if Path(source).is_relative_to(cache.resolve()):
        return IN_CACHE + str(Path(source).relative_to(cache.resolve()))
    return os.path.join(".", os.path.relpath(source, folder.resolve()))


def found_at(place: str, folder: Path, cache: Path) -> str:
    if not place.startswith((IN_CACHE, "./")):
        return place
    file = cache / place.removeprefix(IN_CACHE) if place.startswith(IN_CACHE) else folder / place
    if not file.is_file():
        raise StudyError(f"the study used {file.resolve()}, which is not there")
    return str(file.resolve())


def keep_inputs(folder: Path, file: Path, text: str, scripts: list[Path]) -> Record:
    """Copies them as they lie to each other, and gives the entries for study.json."""
    file, scripts = file.resolve(), [Path(os.path.normpath(each)) for each in scripts]
    top = Path(os.path.commonpath([each.parent for each in (file, *scripts)]))
    home = folder.resolve() / "inputs"
    for each in (file, *scripts) if not file.is_relative_to(home) else ():
        (copy := home / each.relative_to(top)).parent.mkdir(parents=True, exist_ok=True)
        if each == file:
            copy.write_text(text, encoding="utf-8")
        else:
            shutil.copy(each, copy)
    return {
        "copy": str(
            file.relative_to(home.parent)
            if file.is_relative_to(home)
            else "inputs" / file.relative_to(top)
        ),
        "original": os.path.relpath(file, folder.resolve()),
        "libraries": {"python": platform.python_version()}
        | {name: metadata.version(name) for name in LIBRARIES},
    }
