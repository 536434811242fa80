"""Which searches, evaluators and parameters the program of a study has."""

import re
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import mewc
from mewc import _core
from mewc._program import installed_program

from . import StudyError
from .folder import Record
from .program import Refusal, as_arguments, call

Options = Sequence[tuple[str, str]]
BUILT_IN = ("algorithm", "evaluator", "isa", "sets", "sums", "select", "set")


@cache
def answer_of(program: Path, options: tuple[tuple[str, str], ...]) -> Record | None:
    """The record of one move by another build than ours, which may have more or less built in."""
    if program == installed_program():
        return None
    try:
        return call(program, "solve", "johnson8-2-4", "--max-moves=1", *as_arguments(options))
    except Refusal:
        raise
    except StudyError:
        return None  # It is broken, which its runs will show.


def check(program: Path, options: Options) -> None:
    built_in = tuple(each for each in options if each[0] in BUILT_IN)
    if answer_of(program, built_in) is not None:
        options = [each for each in options if each not in built_in]
        with suppress(mewc.Error):  # A search that we know too may not go with the rest.
            algorithm = dict(built_in).get("algorithm", "auto")
            _core.parameter_defaults(algorithm)
            options.append(("algorithm", algorithm))
    _core.check(list(options))


@cache
def flags_of(program: Path, command: str) -> set[str]:
    said = subprocess.run([program, command, "--help"], capture_output=True, text=True).stdout
    return set(re.findall(r"--([\w-]+)", said))


def check_flags(program: Path, command: str, options: Options) -> None:
    """An earlier release lacks later options. One that is broken shows it in its runs."""
    for argument in as_arguments(options) if (known := flags_of(program, command)) else ():
        if (name := argument[2:].partition("=")[0]) not in known:
            raise StudyError(f"its {command} has no option --{name}")


def best_isa(program: Path) -> tuple[str, str]:
    """The processor, and what `--isa auto` takes on it; empty if the program is broken."""
    with suppress(StudyError):
        record = call(program, "solve", "johnson8-2-4", "--max-moves=1", "--evaluator=simd")
        return record["machine"]["cpu"], record["isa"]
    return "", ""


def isas_of(program: Path) -> list[str]:
    """Those that it has and this machine runs, from the oldest; empty if the program is broken."""
    with suppress(StudyError):
        return list(call(program, "solve", "johnson8-2-4", "--max-moves=1")["machine"]["isas"])
    return []


def parameter_names(program: Path, algorithm: str) -> set[str]:
    answer = answer_of(program, (("algorithm", algorithm),))
    return set(answer.get("parameters", ()) if answer else _core.parameter_defaults(algorithm))


def is_vectorised(program: Path, evaluator: str) -> bool:
    answer = answer_of(program, (("evaluator", evaluator),))
    return answer["isa"] != "scalar" if answer else _core.is_vectorised(evaluator)
