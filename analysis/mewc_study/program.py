"""The mewc program that does the runs."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from mewc._program import installed_program

from . import StudyError
from .children import Interrupted, child

NO_CLIQUE = 3  # A result like any other: no clique met the constraints.
NO_COUNTS = 4  # So is this: the records say why a group of counters was not read.


def find_program(named: str | None = None) -> Path:
    """The one that was installed with this package, unless another is named."""
    if named is None and (own := installed_program()):
        return own
    folders = [sysconfig.get_path("scripts"), str(Path(sys.argv[0]).parent), *os.get_exec_path()]
    found = shutil.which(named or "mewc", path=os.pathsep.join(folders))
    if found is None:
        raise StudyError(f"cannot find the program {named or 'mewc'}; name it with --mewc")
    return Path(found).resolve()


@cache
def checksum(file: Path, _changed: int, _size: int) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:16]


def build_id(program: Path) -> str:
    status = program.stat()
    return checksum(program, status.st_ctime_ns, status.st_size)


def as_arguments(options: Sequence[Sequence[str]]) -> list[str]:
    flags = (
        "absolute",
        "complement",
        "exact",
        "minimise",
        "minimize",
        "ladder",
        "regions",
        "where",
    )
    return [
        f"--{name}" if name in flags else f"--{name}={value}"
        for name, value in options
        if name not in flags or value == "true"
    ]


class Refusal(StudyError):
    """The program called its input or its options bad."""


def call_for_all(program: Path, *arguments: str, given: str = "") -> list[dict[str, Any]]:
    """Runs a command with --json and returns its records; StudyError if it fails."""
    pipes: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with child([program, *arguments, "--json"], text=True, errors="replace", **pipes) as process:
        output, errors = process.communicate(given)
    status = process.returncode
    if status in (130, -2, -15):
        raise Interrupted
    if status not in (0, NO_CLIQUE, NO_COUNTS):
        said = (output if status == 1 and output else errors).strip().splitlines()
        cause = said[-1].removeprefix("mewc: ") if said and status > 0 else ""
        kind = Refusal if status == 2 else StudyError
        raise kind(cause or f"mewc {arguments[0]} ended with status {status}")
    if not output.strip():
        raise StudyError(f"mewc {arguments[0]} gave no record")
    return [json.loads(line) for line in output.split("\n") if line]


def call(program: Path, *arguments: str, given: str = "") -> dict[str, Any]:
    return call_for_all(program, *arguments, given=given)[0]


def verdicts_on(program: Path, source: str, lines: list[bytes]) -> list[str]:
    """The fault of each record, or nothing. It runs even while the study is ending."""
    pipes: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with child([program, "verify", source, "-", "--json"], saves_work=True, **pipes) as process:
        output, errors = process.communicate(b"[%b]" % b",".join(lines))
    faults = [json.loads(line)["fault"] or "" for line in output.splitlines()]
    cause = errors.decode(errors="replace").strip().rpartition("\n")[2].removeprefix("mewc: ")
    return faults + [cause or "mewc verify gave no verdict"] * (len(lines) - len(faults))
