"""Searches that are Python functions, as a study's [[searches]] tables name them."""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import StudyError
from .children import child
from .folder import Record
from .own_code import checksum_of, code_files, listed_files
from .toml_values import as_table, check_keys, named_tables

LONGEST_TRACEBACK = 4000


@dataclass(frozen=True)
class Search:
    name: str
    file: Path
    function: str
    grace: float  # The seconds past its limit after which it counts as hung.
    checksum: str  # Of all its code, so that a changed search is a changed study.
    folder: Path  # Where it runs: beside the study file.
    parameters: dict[str, Any] = field(default_factory=dict)
    code: tuple[Path, ...] = ()
    file_checksum: str = ""

    def identity(self) -> list[Any]:
        return [self.name, self.function, self.file_checksum, sorted(self.parameters.items())]

    def ask(self, **request: Any) -> Record:
        """What search_process.py answers, in a process of its own."""
        request |= {"file": str(self.file), "function": self.function, "grace": self.grace}
        with tempfile.TemporaryDirectory(prefix="mewc-study-") as scratch:
            answer = Path(scratch, "answer.json")
            words = [
                sys.executable,
                "-B",
                "-P",
                "-m",
                "mewc_study.search_process",
                json.dumps(request),
                answer,
            ]
            streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
            with Path(scratch, "errors").open("w+", errors="replace") as errors:
                with child(words, cwd=self.folder, stderr=errors, **streams) as process:
                    status = process.wait()
                errors.seek(0)
                said = errors.read().strip()[-LONGEST_TRACEBACK:]
            if answer.exists():
                record: Record = json.loads(answer.read_text())
                return record
        if "Timeout (" in said:
            raise StudyError(f"{self.name} hung: it was still running after its limit\n{said}")
        cause = said.rpartition("\n")[2] if status == 1 and said else f"status {status}"
        raise StudyError(f"{self.name} ended with {cause}\n{said}".strip())


def read_search(table: dict[str, Any], folder: Path) -> Search:
    check_keys(table, ["name", "function", "parameters", "grace", "files"], " in [[searches]]")
    name, _, function = str(table.get("function", "")).rpartition(":")
    if not name or not function.isidentifier():
        raise StudyError('it needs a function, as in "mine.py:search"')
    if not (file := folder / Path(name).expanduser()).is_file():
        raise StudyError(f"there is no file {file}")
    grace = table.get("grace", 5)
    if not isinstance(grace, int | float) or not 0 <= grace < 1e6:
        raise StudyError("grace is a number of seconds")
    code = tuple(code_files([file.resolve(), *listed_files(table, folder)], folder))
    parameters = as_table("parameters", table.get("parameters", {}))
    return Search(
        table["name"],
        file.resolve(),
        function,
        grace,
        checksum_of(code),
        folder,
        parameters,
        code,
        checksum_of([file]),
    )


def read_searches(value: Any, folder: Path) -> list[Search]:
    return named_tables("search", value, lambda table: read_search(table, folder))
