"""Gets a study ready to run: checks its usage, makes its builds, and plans its runs."""

import re
from argparse import Namespace
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import StudyError, abilities
from .building import programs_of
from .folder import Record
from .inputs import stored_place
from .plan import Programs, plan
from .program import build_id, find_program
from .run import Run
from .study_file import Study


def needed_isas(study: Study, best: str, executor: str) -> list[str]:
    """None stands for all: a ladder climbs them, and a cluster's nodes may differ from this one."""
    asked = {name for names in study.axes["isa"] for name in names.split(",")}
    asked = {"scalar" if name == "novec" else name for name in asked}  # Every build has both.
    measuring = dict(study.measuring)
    if "model" in measuring:
        return sorted({"avx" if name == "auto" else name for name in asked})
    is_open = "auto" in asked and (executor == "slurm" or study.measure != "solve" or not best)
    if is_open or measuring.get("ladder") == "true":
        return []
    return sorted({best if name == "auto" else name for name in asked})


def check_usage(arguments: Namespace) -> None:
    if arguments.folder is None:
        raise StudyError("name a folder for the runs, or pass --dry-run")
    if arguments.no_wait and arguments.executor != "slurm":
        raise StudyError("--no-wait goes with --executor slurm")
    for option in ("account", "qos", "memory", "exclusive", "tasks"):
        if getattr(arguments, option) and arguments.executor == "local":
            raise StudyError(f"--{option} goes with --executor slurm")


@dataclass
class Prepared:
    """A study whose graphs are loaded and whose builds are made."""

    study: Study
    program: Path
    programs: Programs
    best_isa: dict[str, str]
    runs: list[Run]

    def description(self, arguments: Namespace) -> Record:
        graphs = {run.instance.name: run.instance for run in self.runs}
        place = partial(stored_place, folder=arguments.folder, cache=arguments.cache)
        return {
            "title": self.study.title,
            "file": self.study.path.name,
            "scaled": arguments.scaled,
            "build": build_id(self.program),
            "builds": {name: build_id(each) for name, each in self.programs.items()},
            "programs": {name: place(str(each)) for name, each in self.programs.items()},
            "best_isa": self.best_isa,
            "baseline": self.study.baseline,
            "graphs": [
                {
                    "name": name,
                    "source": place(each.source),
                    "options": each.options,
                    "point": each.point,
                }
                for name, each in graphs.items()
            ],
            "run_ids": [run.id for run in self.runs],
            "points": {run.id: run.point for run in self.runs if run.point},
            "graph_points": {name: each.point for name, each in graphs.items() if each.point},
        }


def prepare(study: Study, arguments: Namespace) -> Prepared:
    if not arguments.dry_run:
        check_usage(arguments)
    groups = dict(study.measuring).get("groups", "")
    if (
        (arguments.jobs or 1) > 1
        and arguments.executor != "slurm"
        and re.search("MEM|ENERGY", groups)
    ):
        raise StudyError(
            "likwid counts memory and energy for a whole socket, so they need --jobs 1"
        )
    program = find_program(arguments.mewc)
    cpu, best = abilities.best_isa(program)
    programs: Programs = {}

    def make_builds() -> Programs:
        isas = None if arguments.dry_run else needed_isas(study, best, arguments.executor)
        for name, made in programs_of(study.builds, arguments.cache, isas).items():
            programs[name] = made or program
        return programs

    return Prepared(
        study, program, programs, {cpu: best}, plan(study, arguments.cache, program, make_builds)
    )
