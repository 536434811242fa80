"""Turns a study's `instances` into graphs that are known to load."""

import fnmatch
import glob
import os
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import mewc
from mewc._core import did_you_mean
from mewc._options import is_reading_option

from . import StudyError
from .manifest import Entry, read_manifest
from .study_file import Study

BUILT_IN = ("hamming", "johnson", "c-fat")


@dataclass(frozen=True)
class Instance:
    name: str
    source: str  # An absolute path, or a built-in name.
    hash: str
    options: tuple[tuple[str, str], ...]  # The manifest's, where the study is silent.
    point: dict[str, Any] = field(default_factory=dict, compare=False)  # Of a generated graph.
    # What a record of it may hold: where vertices weigh, a diagonal is read too.
    hashes: frozenset[str] = frozenset()
    problem: str = "edge"  # Unless the study names one.


def select(manifest: dict[str, Entry], pattern: str) -> list[Entry]:
    """A name, a glob over names, or @set."""
    if pattern.startswith("@"):
        return [entry for entry in manifest.values() if pattern[1:] in entry.sets.split()]
    return [entry for entry in manifest.values() if fnmatch.fnmatchcase(entry.name, pattern)]


def load(asked: dict[str, Any], source: str, entry: Entry | None = None) -> Instance:
    options = tuple(o for o in (entry.option_list() if entry else []) if o[0] not in asked)
    reading = {
        key: value for key, value in (dict(options) | asked).items() if is_reading_option(key)
    }
    graph = mewc.Graph(source, **reading)
    # A matrix reads differently by the problem, and under a bound on the size.
    bounds = dict(options) | asked
    variants: list[dict[str, Any]] = [{}]
    variants += [{"size": 1}] * (not {"size", "max_size"}.isdisjoint(bounds))
    variants += [{"min_size": 1, "minimise": True}] * ("min_size" in bounds)
    hashes = frozenset(
        graph._for_search({"problem": problem} | variant).hash()
        for problem in asked["problem"]
        for variant in variants
    )
    name = entry.name if entry else graph.name
    return Instance(name, source, graph.hash, options, hashes=hashes, problem=graph._problem({}))


def load_stored(asked: dict[str, Any], stored: dict[str, Any]) -> Instance:
    options = tuple(map(tuple, stored["options"]))
    found = load(dict(options) | asked, stored["source"])
    return replace(found, name=stored["name"], options=options, point=stored["point"])


def load_entry(asked: dict[str, Any], entry: Entry, cache: Path) -> Instance:
    cached = cache / entry.file
    try:
        if not cached.exists() and not entry.name.startswith(BUILT_IN):
            raise FileNotFoundError
        return load(asked, str(cached.resolve()) if cached.exists() else entry.name, entry)
    except FileNotFoundError:
        raise StudyError(
            f"{entry.name} is not in {cache}; run: mewc-study fetch {entry.name}"
        ) from None


def suggestion(pattern: str, manifest: dict[str, Entry]) -> str:
    sets = sorted({f"@{name}" for entry in manifest.values() for name in entry.sets.split()})
    return did_you_mean(pattern, sets if pattern.startswith("@") else list(manifest))


def resolve(study: Study, asked: dict[str, Any], cache: Path, program: Path) -> list[Instance]:
    """`asked` has one value of each option that the study names."""
    folder = study.path.resolve().parent
    manifest = read_manifest()
    asked = asked | {"problem": study.axes["problem"]}
    if study.stored_graphs:
        return [load_stored(asked, each) for each in study.stored_graphs]
    instances = []
    for pattern in study.instances:
        path = folder / Path(pattern).expanduser()
        matches = (
            [path]
            if path.is_file()
            else [
                folder / p
                for p in glob.glob(str(Path(pattern).expanduser()), root_dir=folder, recursive=True)
            ]
        )
        if files := sorted(match.resolve() for match in matches if match.is_file()):
            instances += [load(asked, str(file)) for file in files]
        elif entries := select(manifest, pattern):
            instances += [load_entry(asked, entry, cache) for entry in entries]
        elif pattern.startswith(BUILT_IN):
            instances.append(load(asked, pattern))
        else:
            raise StudyError(
                f"{study.path}: instances: {pattern!r} is no file in {folder}, and not in "
                f"the manifest{suggestion(pattern, manifest)}"
            )
    points: dict[str, dict[str, Any]] = {}  # Two tables may share a graph.
    for recipe in study.recipes:
        point = points.setdefault(recipe.name, {})
        point |= recipe.point
        instances.append(
            replace(load(asked, str(recipe.make(program, cache))), name=recipe.name, point=point)
        )
    instances = list({instance.source: instance for instance in instances}.values())
    uses = Counter(instance.name for instance in instances)
    return [
        replace(each, name=os.path.relpath(each.source, folder))
        if uses[each.name] > 1 and Path(each.source).is_absolute()
        else each
        for each in instances
    ]
