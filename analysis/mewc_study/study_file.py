"""Reads a study's TOML, and checks its keys and their types."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mewc._core import did_you_mean
from mewc._options import GROUPS, as_text

from . import StudyError
from .builds import Build, read_builds
from .by_graph import BY_GRAPH
from .generated import Recipe, read_recipes
from .inputs import read_choices
from .searches import Search, read_searches
from .solvers import Solver, read_solvers
from .toml_values import as_list, as_table, as_tables, check_keys, read_text

AXES = {"algorithms": "algorithm", "evaluators": "evaluator", "isas": "isa"}
OPTIONS = {name.replace("-", "_") for name in GROUPS} - {*AXES.values(), "seed", "set"}
PATHS = ("start", "edge_weights", "one_from")  # Relative to the study file.
COMPARING = {"ladder": bool, "repeats": int}
MEASURING: dict[str, dict[str, type]] = {
    "solve": {},
    "compare": dict(COMPARING),
    "profile": COMPARING
    | {"model": str, "backend": str, "groups": str, "events": str, "regions": bool, "where": bool},
}
KEYS = {
    "measure",
    "baseline",
    *MEASURING["profile"],
    "title",
    "instances",
    "seeds",
    "parameters",
    "variants",
    "scaled",
    "generate",
    "solvers",
    "searches",
    "builds",
    "report",
    *AXES,
    *OPTIONS,
}


@dataclass
class Variant:
    """A named set of parameters, for ablations that change one thing at a time."""

    name: str
    algorithms: list[str]
    parameters: dict[str, Any]


@dataclass
class Study:
    path: Path
    title: str
    instances: list[str]
    seeds: list[int]
    axes: dict[str, list[Any]]  # The values of each option of solve that the study names.
    grid: dict[str, list[Any]]
    variants: list[Variant] = field(default_factory=list)
    recipes: list[Recipe] = field(default_factory=list)
    solvers: list[Solver] = field(default_factory=list)
    measure: str = "solve"
    measuring: list[tuple[str, str]] = field(default_factory=list)  # That command's own options.
    baseline: str = ""  # Words of an arm's name.
    searches: list[Search] = field(default_factory=list)
    builds: list[Build] = field(default_factory=list)
    text: str = ""  # The whole file.
    stored_graphs: list[dict[str, Any]] = field(default_factory=list)  # They replace all others.
    is_scaled: bool = False

    def scripts(self) -> list[Path]:
        """The files that it names, apart from graphs and builds."""
        folder = self.path.resolve().parent
        words = [
            word
            for solver in self.solvers
            for word in solver.command
            if not Path(word).is_absolute()
        ]
        files = [folder / word for word in words if len(word) < 200 and (folder / word).is_file()]
        files += [Path(each) for key in PATHS for each in self.axes.get(key, ())]
        files += [
            file for each in self.solvers for file in each.code if file.is_relative_to(folder)
        ]
        return list(
            dict.fromkeys([*files, *(file for each in self.searches for file in each.code)])
        )


def read_seeds(value: Any) -> list[int]:
    if type(value) is int and 1 <= value <= 1_000_000:
        return list(range(1, value + 1))
    if (
        not isinstance(value, list)
        or not value
        or any(type(seed) is not int or seed < 0 for seed in value)
    ):
        raise StudyError(f"seeds is a count from 1 or a list of whole numbers, not {value!r}")
    return list(dict.fromkeys(value))


def read_variant(table: dict[str, Any]) -> Variant:
    check_keys(table, {"name", "algorithms", "parameters"}, " in a variant")
    if not isinstance(table.get("name"), str):
        raise StudyError("each variant needs a name")
    algorithms = as_list("algorithms", table["algorithms"]) if "algorithms" in table else []
    return Variant(table["name"], algorithms, as_table("parameters", table.get("parameters", {})))


def read_axis(key: str, value: Any, folder: Path) -> list[Any]:
    if key in BY_GRAPH and isinstance(value, dict):
        return [value]
    if key == "columns":  # One value is itself a list, so an axis is a list of lists or of "S,T,W".
        is_axis = isinstance(value, list) and all(
            isinstance(each, list) or "," in str(each) for each in value
        )
        return as_list(key, value if is_axis else [value], str | list)
    if key in ("require", "forbid"):  # A list of vertices is one value; an axis is a list of lists.
        is_axis = isinstance(value, list) and {type(each) for each in value} == {list}
        return as_list(key, value if is_axis else [value], str | int | list)
    if key in PATHS:
        return [str(folder / Path(each).expanduser()) for each in as_list(key, value)]
    return as_list(key, value, str | int | float)


def read_measuring(measure: str, table: dict[str, Any]) -> list[tuple[str, str]]:
    if measure not in MEASURING:
        hint = did_you_mean(measure, list(MEASURING))
        raise StudyError(f"measure is one of {', '.join(MEASURING)}, not {measure!r}{hint}")
    for key in sorted(table.keys() & MEASURING["profile"].keys() - MEASURING[measure].keys()):
        raise StudyError(
            f'{key} goes with measure = "{"compare" if key in COMPARING else "profile"}"'
        )
    for key in sorted(table) if measure != "solve" else ():
        if key in ("solvers", "searches") or GROUPS.get(key.replace("_", "-")) == "solve":
            raise StudyError(f'{key} does not go with measure = "{measure}"')
    options = []
    for key, kind in MEASURING[measure].items():
        if key in table:
            values = as_list(key, table[key], kind)
            if len(values) > 1 and key not in ("groups", "events"):
                raise StudyError(f"{key} takes one value, not {table[key]!r}")
            options.append((key, as_text(values[0] if len(values) == 1 else values)))
    return options


def read_baseline(value: Any) -> str:
    """A name, or a table of values that comes to the same words."""
    if isinstance(value, dict):
        bare = ("algorithm", "evaluator", "isa", "variant")
        return " ".join(
            as_text(each) if key in bare else f"{key}={as_text(each)}"
            for key, each in value.items()
        )
    if not isinstance(value, str):
        raise StudyError(f"baseline is an arm's name or a table of its values, not {value!r}")
    return value


def parse(path: Path, text: str, scaled: bool) -> Study:
    table = tomllib.loads(text)
    if "grid" in table and "parameters" not in table:
        table["parameters"] = table.pop("grid")
    check_keys(table, KEYS, "")
    read_choices(table.get("report", {}))
    smaller = as_table("scaled", table.pop("scaled", {}))
    check_keys(smaller, KEYS - {"scaled", "report"}, " under [scaled]")
    if scaled and not smaller:
        raise StudyError("--scaled needs a [scaled] table in the study")
    if scaled:
        table |= smaller
    if "instances" not in table and not table.get("generate"):
        raise StudyError("the key 'instances' is missing, and there is no [[generate]]")
    folder = path.resolve().parent
    solvers = read_solvers(table.get("solvers", []), folder)
    searches = read_searches(table.get("searches", []), folder)
    measure = str(table.get("measure", "solve"))
    measuring = read_measuring(measure, table)
    if measure != "solve":
        table.setdefault("algorithms", "mnts")
    axes = {
        option: []
        if (solvers or searches) and key == "algorithms" and table.get(key) == []
        else as_list(key, table.get(key, "auto"))
        for key, option in AXES.items()
    }
    for key in ("evaluator", "isa") if measure != "solve" else ():
        axes[key] = [",".join(axes[key])]  # One run times them all, in turn.
    axes["problem"] = [None]  # Each graph's own.
    for key, value in table.items():
        if key in OPTIONS:
            axes[key] = read_axis(key, value, folder)
    grid = as_table("parameters", table.get("parameters", {}))
    return Study(
        path,
        str(table.get("title", path.stem)),
        as_list("instances", table["instances"]) if "instances" in table else [],
        read_seeds(table.get("seeds", 1)),
        axes,
        {name: as_list(name, values, str | int | float) for name, values in grid.items()},
        [read_variant(each) for each in as_tables("a variant", table.get("variants", []))],
        read_recipes(as_tables("generate", table.get("generate", []))),
        solvers,
        measure,
        measuring,
        read_baseline(table.get("baseline", "")),
        searches,
        read_builds(table.get("builds", []), folder),
        text,
        is_scaled=scaled,
    )


def read_study(path: Path, scaled: bool = False) -> Study:
    try:
        return parse(path, read_text(path), scaled)
    except (tomllib.TOMLDecodeError, StudyError) as error:
        raise StudyError(f"{path}: {error}") from None
