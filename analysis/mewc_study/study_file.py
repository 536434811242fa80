"""Reads a study's TOML, and checks its keys and their types."""

import difflib
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mewc._options import GROUPS

from . import StudyError

AXES = {"algorithms": "algorithm", "evaluators": "evaluator", "isas": "isa"}
OPTIONS = {name.replace("-", "_") for name in GROUPS} - {*AXES.values(), "seed", "set", "start"}
KEYS = {"title", "instances", "seeds", "parameters", "variants", "scaled", *AXES, *OPTIONS}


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
    axes: dict[str, list[str]]  # By option name: algorithm, evaluator, isa and problem.
    grid: dict[str, list[Any]]
    variants: list[Variant] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)


def check_keys(table: dict[str, Any], known: set[str], where: str) -> None:
    for key in sorted(table.keys() - known):
        close = difflib.get_close_matches(key, known, n=1)
        hint = (
            f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(sorted(known))}"
        )
        raise StudyError(f"unknown key {key!r}{where}; {hint}")


def as_list(key: str, value: Any, kind: Any = str) -> list[Any]:
    values = value if isinstance(value, list) else [value]
    if not values or not all(isinstance(each, kind) for each in values):
        raise StudyError(f"{key} cannot be {value!r}")
    return list(dict.fromkeys(values))


def as_table(key: str, value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise StudyError(f"{key} must be a table, not {value!r}")
    return value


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


def read_variant(table: Any) -> Variant:
    check_keys(as_table("a variant", table), {"name", "algorithms", "parameters"}, " in a variant")
    if not isinstance(table.get("name"), str):
        raise StudyError("each variant needs a name")
    algorithms = as_list("algorithms", table["algorithms"]) if "algorithms" in table else []
    return Variant(table["name"], algorithms, as_table("parameters", table.get("parameters", {})))


def parse(path: Path, table: dict[str, Any], scaled: bool) -> Study:
    if "grid" in table and "parameters" not in table:
        table["parameters"] = table.pop("grid")
    check_keys(table, KEYS, "")
    smaller = as_table("scaled", table.pop("scaled", {}))
    check_keys(smaller, KEYS - {"scaled"}, " under [scaled]")
    if scaled and not smaller:
        raise StudyError("--scaled needs a [scaled] table in the study")
    if scaled:
        table |= smaller
    if "instances" not in table:
        raise StudyError("the key 'instances' is missing")
    axes = {option: as_list(key, table.get(key, "auto")) for key, option in AXES.items()}
    axes["problem"] = as_list("problem", table.pop("problem", "edge"))
    grid = as_table("parameters", table.get("parameters", {}))
    variants = table.get("variants", [])
    return Study(
        path,
        str(table.get("title", path.stem)),
        as_list("instances", table["instances"]),
        read_seeds(table.get("seeds", 1)),
        axes,
        {name: as_list(name, values, str | int) for name, values in grid.items()},
        [read_variant(each) for each in (variants if isinstance(variants, list) else [variants])],
        {key: value for key, value in table.items() if key in OPTIONS},
    )


def read_study(path: Path, scaled: bool = False) -> Study:
    raw = path.read_bytes()
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return parse(path, tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n")), scaled)
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise StudyError(f"{path}: line {line} is not UTF-8; save the file as UTF-8") from None
    except (tomllib.TOMLDecodeError, StudyError) as error:
        raise StudyError(f"{path}: {error}") from None
