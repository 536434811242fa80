"""Brings the manifest's graphs into the cache, checked by the hash of the graph itself."""

import shutil
import tempfile
import urllib.request
from http.client import HTTPException
from pathlib import Path

from mewc._options import is_reading_option

from . import StudyError
from .manifest import Entry
from .program import as_arguments, call


def hash_of(program: Path, path: Path, entry: Entry) -> str:
    reading = [option for option in entry.option_list() if is_reading_option(option[0])]
    return str(call(program, "info", str(path), *as_arguments(reading))["hash"])


def find_in(folder: Path, entry: Entry) -> Path:
    """Under its own name, its download's, or in another format."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    exact = [path for path in files if path.name == entry.file]
    others = [
        path
        for path in files
        if path.name in (entry.url.rpartition("/")[2], entry.name)
        or path.name.startswith(entry.name + ".")
    ]
    if not exact + others:
        raise StudyError(f"{folder} has no {entry.file}")
    return (exact + others)[0]


def download(url: str, target: Path) -> None:
    if not url.startswith(("https://", "http://")):
        raise StudyError(f"{url} is not an http or https address")
    try:
        with urllib.request.urlopen(url, timeout=60) as response, target.open("wb") as file:
            shutil.copyfileobj(response, file)
    except (OSError, HTTPException) as error:
        raise StudyError(f"cannot download {url}: {error}") from None


def fetch_one(program: Path, entry: Entry, cache: Path, folder: Path | None) -> str:
    """Says what it did. Nothing enters the cache unchecked."""
    target = cache / entry.file
    try:
        if target.exists() and hash_of(program, target, entry) == entry.hash:
            return "in the cache"
    except StudyError:
        pass  # A damaged copy is replaced.
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as scratch:
        copy = Path(scratch) / entry.file
        if folder is None:
            download(entry.url, copy)
        else:
            shutil.copyfile(find_in(folder, entry), copy)
        found = hash_of(program, copy, entry)
        if found != entry.hash and entry.prepare:
            step = "--complement" if entry.prepare == "complement" else "--weights=unit"
            call(program, "convert", str(copy), str(copy), "--to=dimacs", step)
            found = hash_of(program, copy, entry)
        if found != entry.hash:
            raise StudyError(f"the graph's checksum is {found}, and should be {entry.hash}")
        copy.replace(target)
    return "downloaded" if folder is None else "copied"
