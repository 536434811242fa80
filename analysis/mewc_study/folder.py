"""A study's folder: study.json says what it is, and runs.jsonl grows by whole lines."""

import fcntl
import gzip
import json
import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import StudyError

FORMAT = 1
Record = dict[str, Any]


def write_atomically(path: Path, text: str) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def parse_record(text: bytes, where: str) -> Record:
    try:
        record = json.loads(text)
    except ValueError:
        record = None
    if not isinstance(record, dict):
        raise StudyError(f"{where} is damaged: it is not a JSON object")
    if record.get("format") != FORMAT:
        raise StudyError(
            f"{where} has format {record.get('format')}, and this version reads format {FORMAT}"
        )
    return record


def content_of(path: Path) -> bytes | None:
    """Published results are kept compressed."""
    if path.exists():
        return path.read_bytes()
    packed = path.with_name(path.name + ".gz")
    try:
        return gzip.decompress(packed.read_bytes()) if packed.exists() else None
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise StudyError(f"{packed} is damaged") from None


def whole_lines(path: Path) -> Iterator[bytes]:
    """What follows the last line end is a write that was cut short."""
    packed = path.with_name(path.name + ".gz")
    if not path.exists() and not packed.exists():
        return
    try:
        with path.open("rb") if path.exists() else gzip.open(packed) as file:
            yield from (line for line in file if line.endswith(b"\n"))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise StudyError(f"{packed} is damaged") from None


def read_lines(path: Path) -> Iterator[Record]:
    for number, line in enumerate(whole_lines(path), 1):
        if line.strip():
            yield parse_record(line, f"{path}: line {number}")


def read_description(path: Path) -> Record | None:
    file = path / "study.json"
    content = content_of(file)
    return None if content is None else parse_record(content, str(file))


def read_runs(
    path: Path, keep: Callable[[Record], Record] = lambda whole: whole
) -> dict[str, Record]:
    """By run id, with what `keep` leaves of each. A retry supersedes the failure before it."""
    records = read_lines(path / "runs.jsonl")
    return {record["run"]["id"]: keep(record) for record in records if "run" in record}


def status_of(record: Record) -> Record:
    """What a runner needs of a run that is done."""
    if record["status"] != "ok":
        return record
    about = {key: record["run"].get(key, "") for key in ("build", "build_name", "variant")}
    return {"status": "ok", "run": about}


class Folder:
    """Open for writing; see locked()."""

    def __init__(self, path: Path, descriptor: int) -> None:
        self.path = path
        self._descriptor = descriptor
        self.runs = read_runs(path, status_of)
        self._length = sum(map(len, whole_lines(path / "runs.jsonl")))
        os.ftruncate(descriptor, self._length)

    def append(self, records: list[Record]) -> None:
        """They are on the disk when it returns."""
        for record in records:
            self._write(record)
        os.fsync(self._descriptor)

    def _write(self, record: Record) -> None:
        line = (json.dumps(record, separators=(",", ":")) + "\n").encode()
        try:
            written = 0
            while written < len(line):
                written += os.write(self._descriptor, line[written:])
        except OSError as error:
            os.ftruncate(self._descriptor, self._length)
            raise StudyError(
                f"{self.path / 'runs.jsonl'}: {error.strerror}; make room, and the same "
                "command goes on"
            ) from None
        self._length += len(line)
        self.runs[record["run"]["id"]] = status_of(record)

    def check_fit(
        self, description: Record, allow_changed_study: bool, allow_mixed_builds: bool
    ) -> None:
        """Refuses a study that would silently change what the folder holds. More runs do not."""
        before = read_description(self.path)
        if (
            before is not None
            and not set(before["run_ids"]) <= set(description["run_ids"])
            and self.runs
            and not allow_changed_study
        ):
            raise StudyError(
                f"{self.path} holds a different study (other runs, or a graph or a solver "
                "changed); "
                "use a new folder, or pass --allow-changed-study"
            )
        builds = {"": description["build"]} | description.get("builds", {})
        others = [
            run
            for run in (record["run"] for record in self.runs.values())
            if run["build"] != builds.get(run.get("build_name", ""), run["build"])
        ]
        if others and not allow_mixed_builds:
            raise StudyError(
                f"{self.path} holds runs of another build of mewc; use a new folder, or "
                "pass --allow-mixed-builds"
            )

    def describe(self, description: Record) -> None:
        write_atomically(
            self.path / "study.json", json.dumps({"format": FORMAT} | description, indent=1) + "\n"
        )


@contextmanager
def locked(path: Path) -> Iterator[Folder]:
    """The system drops the lock when its holder dies, so none is ever left behind."""
    path.mkdir(parents=True, exist_ok=True)
    if not (path / "runs.jsonl").exists() and (packed := content_of(path / "runs.jsonl")):
        write_atomically(path / "runs.jsonl", packed.decode())
    descriptor = os.open(path / "runs.jsonl", os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o666)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise StudyError(f"{path} is locked: another mewc-study is running in it") from None
        yield Folder(path, descriptor)
    finally:
        os.close(descriptor)
