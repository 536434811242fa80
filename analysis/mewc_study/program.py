"""The mewc program that does the runs."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mewc._program import installed_program

from . import StudyError

NO_CLIQUE = 3  # A result like any other: no clique met the constraints.


def find_program(named: str | None = None) -> Path:
    """The one that was installed with this package, unless another is named."""
    if named is None and (own := installed_program()):
        return own
    folders = [sysconfig.get_path("scripts"), str(Path(sys.argv[0]).parent), *os.get_exec_path()]
    found = shutil.which(named or "mewc", path=os.pathsep.join(folders))
    if found is None:
        raise StudyError(f"cannot find the program {named or 'mewc'}; name it with --mewc")
    return Path(found).resolve()


def build_id(program: Path) -> str:
    return hashlib.sha256(program.read_bytes()).hexdigest()[:16]


def as_arguments(options: Sequence[Sequence[str]]) -> list[str]:
    flags = ("absolute", "complement", "exact")
    return [
        f"--{name}" if name in flags else f"--{name}={value}"
        for name, value in options
        if name not in flags or value == "true"
    ]


class Interrupted(KeyboardInterrupt):
    """A run that a signal cut short is no result, and no failure either."""


def call(program: Path, *arguments: str, given: str = "") -> dict[str, Any]:
    """Runs a command with --json and returns its record; StudyError if it fails."""
    done = subprocess.run(
        [program, *arguments, "--json"],
        input=given,
        capture_output=True,
        text=True,
        errors="replace",
    )
    if done.returncode in (130, -2, -15):
        raise Interrupted
    if done.returncode not in (0, NO_CLIQUE):
        said = (done.stdout if done.returncode == 1 else done.stderr).strip().splitlines()
        cause = said[-1].removeprefix("mewc: ") if said and done.returncode > 0 else ""
        raise StudyError(cause or f"mewc {arguments[0]} ended with status {done.returncode}")
    record: dict[str, Any] = json.loads(done.stdout)
    return record
