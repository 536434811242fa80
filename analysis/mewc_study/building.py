"""Compiles a build into the cache: a revision once, and a working tree whenever it has changed."""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import StudyError
from .builds import Build, check_available
from .children import child
from .program import build_id

SHOWN_LINES = 25
# A hook has these set to the user's repository, and git would obey them in our copy too.
REPOSITORY_VARIABLES = re.compile(
    "GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|NAMESPACE|QUARANTINE_PATH"
    "|SHALLOW_FILE|GRAFT_FILE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)"
)


def output_of(*words: Any, env: Mapping[str, str] = os.environ) -> str:
    env = {name: value for name, value in env.items() if not REPOSITORY_VARIABLES.fullmatch(name)}
    streams: dict[str, Any] = {
        "stdout": subprocess.PIPE,
        "stderr": subprocess.STDOUT,
        "stdin": subprocess.DEVNULL,
    }
    with child(words, text=True, errors="replace", env=env, **streams) as process:
        output: str = process.communicate()[0]
    if process.returncode != 0:
        lines = [line[:300] for line in output.splitlines() if not re.match(r"\[\d+/\d+\] ", line)]
        first = next((i for i, line in enumerate(lines) if re.search(r"(?i)\berror:", line)), None)
        shown = lines[-SHOWN_LINES:] if first is None else lines[first : first + SHOWN_LINES]
        raise StudyError(f"{words[0]} failed:\n" + "\n".join(shown))
    return output.strip()


def top_of(build: Build) -> Path:
    """A working tree need not be under git."""
    if not build.revision and any(build.source.glob("meson?options*")):
        return build.source
    try:
        return Path(output_of("git", "-C", build.source, "rev-parse", "--show-toplevel"))
    except StudyError:
        raise StudyError(f"{build.source} is in no git repository; name one as source") from None


def commit_of(build: Build) -> str:
    top, wanted = top_of(build), f"{build.revision}^{{commit}}"
    try:
        return output_of("git", "-C", top, "rev-parse", "--verify", "--quiet", wanted)
    except StudyError:
        is_shallow = output_of("git", "-C", top, "rev-parse", "--is-shallow-repository") == "true"
        remedy = "; it is a shallow clone, and `git fetch --unshallow` brings the rest"
        raise StudyError(f"{top} has no revision {build.revision!r}{remedy * is_shallow}") from None


def check_source(build: Build) -> None:
    if build.program is None:
        commit_of(build) if build.revision else top_of(build)


def compile_program(build: Build, source: Path, folder: Path, isas: Sequence[str]) -> Path:
    environment = os.environ | {"CCACHE_NOHASHDIR": "1", "CCACHE_DEPEND": "1"}
    if build.compiler:
        environment["CXX"] = "ccache " * bool(shutil.which("ccache")) + build.compiler
    if not (folder / "build.ninja").exists():
        declared = "".join(file.read_text() for file in source.glob("meson?options*"))
        wanted = {"tests": "disabled", "benchmarks": "disabled", "isas": ",".join(isas)}
        # Earlier releases lack some of these options.
        options = [
            f"-D{key}={value}" for key, value in wanted.items() if value and f"'{key}'" in declared
        ]
        shutil.rmtree(folder, ignore_errors=True)
        output_of("meson", "setup", folder, source, *options, *build.meson, env=environment)
    output_of("ninja", "-C", folder, "mewc", env=environment)
    return folder / "mewc"


def kept_copy(program: Path, place: Path) -> Path:
    if not place.exists():
        place.parent.mkdir(exist_ok=True)
        Path(shutil.copy(program, place.with_suffix(".partial"))).replace(place)
    return place


def program_of(build: Build, cache: Path, isas: Sequence[str]) -> Path:
    """With `isas` empty, it has all instruction sets."""
    if build.program:
        return build.program
    top = top_of(build)
    commit = commit_of(build) if build.revision else ""
    compiler = build.compiler or os.environ.get("CXX", "c++")
    flags = [os.environ.get(name, "") for name in ("CXXFLAGS", "CPPFLAGS", "LDFLAGS")]
    identity = [commit or top, output_of(*compiler.split(), "--version"), build.meson, flags]
    home = cache.resolve() / "builds" / hashlib.sha256(repr(identity).encode()).hexdigest()[:16]
    home.mkdir(parents=True, exist_ok=True)
    kept = home / ("+".join(sorted(isas)) or "all")
    with (home / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if commit and (kept / "mewc").exists():
            return kept / "mewc"
        print(f"mewc-study: building {build.name}", file=sys.stderr)
        if not commit:  # A copy, since the tree may be built again while a study runs.
            program = compile_program(build, top, kept, isas)
            return kept_copy(program, home / build_id(program) / "mewc")
        source = home / "source"
        shutil.rmtree(source, ignore_errors=True)
        try:
            output_of("git", "clone", "--quiet", "--shared", "--no-checkout", top, source)
            output_of("git", "-C", source, "checkout", "--quiet", "--detach", commit)
            return kept_copy(compile_program(build, source, source / "build", isas), kept / "mewc")
        finally:
            shutil.rmtree(source, ignore_errors=True)


def programs_of(
    builds: list[Build], cache: Path, isas: Sequence[str] | None
) -> dict[str, Path | None]:
    """With `isas` None they are only checked, and one that is not built has no program."""
    programs: dict[str, Path | None] = {}
    try:
        for build in builds:
            if isas is not None or build.program:  # A dry run needs no compiler.
                check_available(build)
            check_source(build)
        for build in builds:
            programs[build.name] = build.program if isas is None else program_of(build, cache, isas)
    except StudyError as error:
        raise StudyError(f"the build {build.name!r}: {error}") from None
    return programs
