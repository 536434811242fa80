"""`mewc-study against`: a study of two builds, and its answer on the terminal."""

import json
import os
import tempfile
import time
import tomllib
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from mewc._options import GROUPS

from . import StudyError, abilities
from .building import commit_of
from .builds import Build
from .commands import run_prepared
from .preparing import Prepared, prepare
from .program import find_program
from .study_file import Study, parse, read_study

USUAL_CASES = Path(__file__).with_name("against.toml")
FEWEST_ROUNDS = 10
SIMULATED_MOVES = 3000
SAMPLED_MOVES = 50_000
SAMPLED_ROUNDS = 3


def other_build(other: str, source: Path) -> dict[str, str]:
    if Path(other).is_file() and os.access(other, os.X_OK):
        return {"program": str(Path(other).resolve())}
    try:
        commit = commit_of(Build("other", source.resolve(), other))
    except StudyError as error:
        raise StudyError(f"{other!r} is no program, and {error}") from None
    return {"revision": commit, "source": str(source.resolve())}


def shared_isa(builds: list[dict[str, str]]) -> str:
    """What a build would choose and all have. A revision is compiled with whatever is needed."""
    programs = [Path(build["program"]) for build in reversed(builds) if "program" in build]
    offers = [abilities.isas_of(program) for program in programs]
    wishes = [*(abilities.best_isa(program)[1] for program in programs), *reversed(offers[0])]
    return next((isa for isa in wishes if all(isa in own for own in offers)), "auto")


def study_of(arguments: Namespace) -> Study:
    builds = [
        {"name": "other"} | other_build(arguments.other, arguments.source),
        {"name": "this", "program": str(find_program(arguments.mewc))},
    ]
    path = arguments.study or USUAL_CASES
    own = read_study(path, arguments.scaled)
    if own.builds or own.solvers or own.searches:
        raise StudyError(f"{path} has builds, solvers or searches of its own; use `mewc-study run`")
    tables = "".join(
        "\n[[builds]]\n"
        + "".join(
            f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in build.items()
        )
        for build in builds
    )
    named = tomllib.loads(own.text)
    keys = f"seeds = {FEWEST_ROUNDS}\n" * ("seeds" not in named)  # One round gives no interval.
    keys += "" if "isas" in named else f'isas = "{shared_isa(builds)}"\n'
    return parse(path, f"{keys}{own.text}\n{tables}", arguments.scaled)


def profiled(study: Study, arguments: Namespace) -> Study:
    """The same cases for `profile`, which always has `naive`. There, `auto` is what it picks."""
    axes = {key: values for key, values in study.axes.items() if key != "time_limit"}
    axes["evaluator"] = [",".join(["naive", *study.axes["evaluator"]])]
    measuring = [("repeats", "1"), *[("where", "true")] * arguments.where]
    if arguments.model:
        measuring.append(("model", "e5-2650"))
        axes["max_moves"] = [SIMULATED_MOVES]
        own = read_study(arguments.study or USUAL_CASES, arguments.scaled)
        axes["isa"] = [",".join(own.axes["isa"])]
        if newer := {"avx2", "avx512", "neon"} & set(axes["isa"][0].split(",")):
            raise StudyError(
                f"--model simulates avx and older, and the study has isas = {min(newer)}"
            )
    else:
        axes = {"max_moves": [SAMPLED_MOVES]} | axes | {"isa": [",".join(study.axes["isa"])]}
    seeds = study.seeds[: 1 if arguments.model else SAMPLED_ROUNDS]
    return replace(study, axes=axes, seeds=seeds, measure="profile", measuring=measuring)


def refuse_what_a_profile_lacks(prepared: Prepared, option: str) -> None:
    for run in prepared.runs:
        for name, value in run.options:
            if GROUPS.get(name) == "solve" and value != "false":
                raise StudyError(
                    f"{option} profiles a search, and a profile cannot take "
                    f"{name.replace('-', '_')}, which the study sets for {run.instance.name}"
                )


def against(arguments: Namespace) -> int:
    study = study_of(arguments)
    folder = arguments.folder or arguments.named_folder
    if folder is None:
        (home := arguments.cache / "against").mkdir(parents=True, exist_ok=True)
        folder = Path(tempfile.mkdtemp(prefix=time.strftime("%Y-%m-%d-%H%M-"), dir=home))
    own = Namespace(**vars(arguments) | {"folder": folder})
    parts = [(prepare(study, own), own)]
    profiles = None
    if arguments.model or arguments.where:
        refuse_what_a_profile_lacks(parts[0][0], "--model" if arguments.model else "--where")
        profiles = folder / ("model" if arguments.model else "where")
        own = Namespace(**vars(arguments) | {"folder": profiles})
        parts.append((prepare(profiled(study, arguments), own), own))
    for prepared, own in parts:
        if run_prepared(prepared, own) != 0:
            raise StudyError("some runs failed, so the builds are not compared")
    from .report import verdict  # Only now: with pandas loaded, each run takes longer to start.

    found = verdict.judge(folder, arguments.tolerance / 100, profiles)
    print(found.text)
    return 1 if found.is_slower else 0
