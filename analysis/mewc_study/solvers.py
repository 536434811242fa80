"""Other people's solvers, as a study's [[solvers]] tables describe them."""

import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mewc._core import did_you_mean

from . import StudyError
from .own_code import checksum_of, code_files, is_code, listed_files
from .toml_values import as_list, check_keys, named_tables

EXTENSIONS = {"dimacs": "clq", "mtx": "mtx", "csv": "csv", "graphml": "graphml"}
PLACES = ["graph", "seed", "time_limit", "limit", "max_moves", "threads", "target"]
PLACE = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]
    pattern: str
    format: str
    first_vertex: int  # The number that it gives the first vertex of a DIMACS or mtx file.
    grace: float  # The seconds past its limit after which it counts as hung.
    folder: Path  # Where it runs: beside the study file.
    statuses: tuple[int, ...] = (0,)  # With which its output counts.
    code: tuple[Path, ...] = ()
    checksum: str = ""  # Of that code.

    def identity(self) -> list[Any]:
        return [self.name, list(self.command), self.pattern, self.format, self.first_vertex]

    def places(self) -> set[str]:
        return {place for word in self.command for place in PLACE.findall(word)}


def seconds_to_answer(seconds: float, limit: float) -> float:
    """For a solver that gives no time of its own. Starting and printing may take it a little
    past its limit."""
    return min(seconds, limit) if seconds <= limit + max(0.1 * limit, 0.25) else seconds


def program_of(word: str, folder: Path) -> Path | None:
    found = shutil.which(folder / word if "/" in word else word)
    return Path(found) if found else None


def read_command(value: Any, folder: Path) -> tuple[str, ...]:
    try:
        words = shlex.split(value) if isinstance(value, str) else value
    except ValueError as error:
        raise StudyError(f"its command: {error}") from None
    if not isinstance(words, list) or not words or not all(isinstance(word, str) for word in words):
        raise StudyError("it needs a command: a list of words")
    for place in PLACE.findall(" ".join(words)):
        if place not in PLACES:
            raise StudyError(
                f"{{{place}}} is not one of {', '.join(PLACES)}{did_you_mean(place, PLACES)}"
            )
    if not any("{graph}" in word for word in words):
        raise StudyError("its command has no {graph}")
    if program_of(words[0], folder) is None:
        raise StudyError(f"there is no program {words[0]!r}")
    return tuple(words)


def clique_group(pattern: re.Pattern[str]) -> int:
    """The one of that name, or else the first that is not for a count; 0 if there is none."""
    counts = {pattern.groupindex.get(name) for name in ("seconds", "moves")}
    others = (group for group in range(1, pattern.groups + 1) if group not in counts)
    return pattern.groupindex.get("clique", next(others, 0))


def read_pattern(value: Any) -> str:
    try:
        if isinstance(value, str) and clique_group(re.compile(value)):
            return value
    except re.error as error:
        raise StudyError(f"its pattern: {error}") from None
    raise StudyError("it needs a pattern with a group in brackets, which finds the clique")


def read_solver(table: dict[str, Any], folder: Path) -> Solver:
    keys = ["name", "command", "format", "pattern", "first_vertex", "grace", "statuses", "files"]
    check_keys(table, keys, " in [[solvers]]")
    wanted = str(table.get("format", "dimacs"))
    if wanted not in EXTENSIONS:
        raise StudyError(
            f"the format {wanted!r} is not one of {', '.join(EXTENSIONS)}"
            f"{did_you_mean(wanted, list(EXTENSIONS))}"
        )
    first_vertex, grace = table.get("first_vertex", 1), table.get("grace", 5)
    if first_vertex not in (0, 1) or not isinstance(grace, int | float) or not 0 <= grace < 1e9:
        raise StudyError("first_vertex is 0 or 1, and grace a number of seconds")
    statuses = as_list("statuses", table.get("statuses", 0), int)
    if not all(type(status) is int and 0 <= status <= 255 for status in statuses):
        raise StudyError("statuses is a list of exit statuses, from 0 to 255")
    command = read_command(table.get("command"), folder)
    entries = [program_of(command[0], folder), *(folder / word for word in command[1:])]
    code = code_files(
        [*filter(is_code, filter(None, entries)), *listed_files(table, folder)], folder
    )
    return Solver(
        table["name"],
        command,
        read_pattern(table.get("pattern")),
        wanted,
        int(first_vertex),
        grace,
        folder,
        (0, *statuses),
        tuple(code),
        checksum_of(code),
    )


def read_solvers(value: Any, folder: Path) -> list[Solver]:
    return named_tables("solver", value, lambda table: read_solver(table, folder))
