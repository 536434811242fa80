"""The runs of a study: the product of its axes."""

import itertools
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import mewc
from mewc import _core
from mewc._options import GROUPS, as_text, is_reading_option, to_options
from mewc._walk import WALK_OPTIONS

from . import StudyError, abilities, by_graph
from .instances import Instance, resolve
from .manifest import CONSTRAINTS, references
from .run import DEFAULT_SECONDS, Run
from .searches import Search
from .solvers import Solver
from .study_file import Study

Programs = dict[str, Path]  # By the names of the builds; a study without builds has one, "".


def settings_for(
    study: Study, algorithm: str, known: set[str]
) -> Iterator[tuple[str, dict[str, Any], dict[str, Any]]]:
    """Each variant with each point of the grid; a parameter goes to the algorithms that have it."""
    grid = {name: values for name, values in study.grid.items() if name in known}
    variants = [
        (v.name, v.parameters) for v in study.variants if algorithm in (v.algorithms or [algorithm])
    ]
    for (name, fixed), point in itertools.product(
        [("", {}), *variants], itertools.product(*grid.values())
    ):
        chosen = dict(zip(grid, point, strict=True))
        varied = {key: value for key, value in chosen.items() if len(grid[key]) > 1}
        words = [f"{key}={as_text(value)}" for key, value in varied.items()]
        yield " ".join([name, *words]).strip(), chosen | fixed, varied


def target_for(wanted: Any, instance: Instance, keywords: dict[str, Any]) -> Any:
    """A named target is a reference value; a graph without one runs to its limit."""
    if wanted not in ("paper", "known", "beyond"):
        return wanted
    values = references(
        instance.hash, keywords["problem"], keywords.get("weights", "file"), keywords
    )
    if wanted == "beyond":
        return int(values["paper"]) + 1 if "paper" in values else None
    return values.get(wanted)


def parameters_of(study: Study, programs: Programs) -> dict[str, set[str]]:
    """Those of each algorithm in any build, and those of each search in Python."""
    known = {
        algorithm: {
            name
            for each in programs.values()
            for name in abilities.parameter_names(each, algorithm)
        }
        for algorithm in study.axes["algorithm"]
    }
    names = [each.name for each in study.solvers] + [each.name for each in study.searches]
    for name in names:
        if name in known or names.count(name) > 1:
            raise StudyError(f"the solver or search {name!r} has the name of an algorithm")
    for search in study.searches:
        answer = search.ask()
        given = {*search.parameters}.union(
            *(
                v.parameters
                for v in study.variants
                if search.name in (v.algorithms or [search.name])
            )
        )
        known[search.name] = {*answer["names"], *([*study.grid, *given] * answer["takes_any"])}
        for name in sorted(given - known[search.name]):
            hint = _core.did_you_mean(name, answer["names"])
            raise StudyError(f"the search {search.name!r} has no parameter {name!r}{hint}")
    return known


def check_names(study: Study, parameters: dict[str, set[str]]) -> None:
    known = sorted(set().union(*parameters.values()))
    for name in sorted(study.grid.keys() - known):
        raise StudyError(
            f"no algorithm of the study has the parameter {name!r}; they have "
            f"{', '.join(known)}{_core.did_you_mean(name, known)}"
        )
    for variant in study.variants:
        for algorithm in set(variant.algorithms) - parameters.keys():
            raise StudyError(
                f"the variant {variant.name!r} names {algorithm!r}, which is not among "
                f"the algorithms{_core.did_you_mean(algorithm, list(parameters))}"
            )


def points_of(axes: dict[str, list[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]


def keywords_for(
    instance: Instance, seed: int, asked: dict[str, Any], search: str
) -> dict[str, Any]:
    keywords = dict(instance.options) | asked | {"seed": seed}
    for key in asked.keys() & by_graph.BY_GRAPH:
        keywords[key] = by_graph.value_for(key, asked[key], instance.name, search)
    keywords["problem"] = keywords.get("problem") or instance.problem
    return keywords | {"target": target_for(keywords.get("target"), instance, keywords)}


def varied_in(study: Study, asked: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in asked.items() if len(study.axes[key]) > 1}


def check_on_each(programs: Programs, options: abilities.Options, command: str) -> None:
    for name, program in programs.items():
        try:
            abilities.check(program, options)
            if name:
                abilities.check_flags(program, command, options)
        except (mewc.Error, StudyError) as error:
            raise StudyError(f"the build {name!r}: {error}" if name else str(error)) from None


def own_runs(
    study: Study,
    programs: Programs,
    known: set[str],
    instance: Instance,
    seed: int,
    asked: dict[str, Any],
) -> Iterator[Run]:
    if study.measure == "solve" and asked["isa"] == "novec":
        try:
            _core.check_novec(asked["evaluator"])
        except mewc.Error:
            if study.axes["isa"] == ["novec"]:
                raise
            return  # It runs on the study's other instruction sets.
    check_on_each(
        programs, to_options({key: asked[key] for key in ("evaluator", "isa")}), study.measure
    )
    is_forced = (
        study.measure == "solve" and asked["evaluator"] != "auto" and asked["isa"] != "novec"
    )
    if is_forced and not any(
        abilities.is_vectorised(each, asked["evaluator"]) for each in programs.values()
    ):
        asked = asked | {"isa": "auto"}  # It has no vector code: once is enough.
    for variant, parameters, point in settings_for(study, asked["algorithm"], known):
        options = to_options(
            keywords_for(instance, seed, asked, asked["algorithm"]) | {"set": parameters}
        )
        if study.measure != "solve":  # The manifest may give a size, which only a solve takes.
            options = [each for each in options if GROUPS[each[0]] != "solve"]
        check_on_each(programs, options, study.measure)
        yield Run(
            instance,
            variant,
            (*options, *study.measuring),
            varied_in(study, asked) | point,
            measure=study.measure,
        )


def in_turns(run: Run, programs: Programs, first: int) -> list[Run]:
    """The run on each build. Each round starts with another, so that no place favours one."""
    runs = [
        replace(run, build=name, program=path) if name else run for name, path in programs.items()
    ]
    return runs[first % len(runs) :] + runs[: first % len(runs)]


def is_for_a_walk(key: str) -> bool:
    return key in WALK_OPTIONS or is_reading_option(key)


def search_runs(
    study: Study,
    search: Search,
    known: set[str],
    instance: Instance,
    seed: int,
    asked: dict[str, Any],
) -> Iterator[Run]:
    keywords = keywords_for(instance, seed, asked, search.name)
    for key in sorted({*study.axes, *keywords} & {*CONSTRAINTS, "start"}):
        raise StudyError(f"the search {search.name!r} cannot be given {key}")
    if keywords.keys().isdisjoint({"time_limit", "max_moves", "patience"}):
        keywords["time_limit"] = DEFAULT_SECONDS
    options = to_options(keywords)
    _core.check(options)
    for variant, parameters, point in settings_for(study, search.name, known):
        arm = replace(search, parameters=search.parameters | parameters)
        yield Run(instance, variant, tuple(options), varied_in(study, asked) | point, search=arm)


def solver_run(
    study: Study, solver: Solver, instance: Instance, seed: int, asked: dict[str, Any]
) -> Run:
    for key in sorted(study.axes.keys() & set(CONSTRAINTS)):
        raise StudyError(f"the solver {solver.name!r} cannot be given the constraint {key}")
    options = to_options(keywords_for(instance, seed, asked, solver.name))
    _core.check(options)
    given = {name.replace("-", "_") for name, _ in options}
    for place in solver.places() & {"max_moves", "target"} - given:
        raise StudyError(
            f"the solver {solver.name!r} has a place {{{place}}}, and {instance.name} "
            f"gets no {place}"
        )
    return Run(instance, "", tuple(options), varied_in(study, asked), solver)


def concerns(solver: Solver, key: str) -> bool:
    return (
        GROUPS[key.replace("_", "-")] in ("input", "objective")
        or key in {"time_limit", "target"} | solver.places()
    )


def graphs_of(study: Study, cache: Path, program: Path) -> list[tuple[dict[str, Any], Instance]]:
    """Each under each way to read it."""
    first = {key: values[0] for key, values in study.axes.items() if values}
    readings = points_of(
        {key: values for key, values in study.axes.items() if is_reading_option(key)}
    )
    return [
        (reading, instance)
        for reading in readings
        for instance in resolve(study, first | reading, cache, program)
    ]


def expand(
    study: Study, graphs: list[tuple[dict[str, Any], Instance]], programs: Programs
) -> list[Run]:
    known = parameters_of(study, programs)
    check_names(study, known)
    names = [] if study.is_scaled else [instance.name for _, instance in graphs]
    searches = [*known, *(solver.name for solver in study.solvers)]
    for key in by_graph.BY_GRAPH if names else ():
        by_graph.check_names(key, study.axes.get(key, [None])[0], names, searches)
    seed = study.seeds[0]
    arms: list[tuple[list[Run], list[Run]]] = []  # Of each graph: mewc's own, and the others.
    for reading, instance in graphs:
        axes = study.axes | {key: [value] for key, value in reading.items()}
        own = [
            run
            for asked in points_of(axes)
            for run in own_runs(study, programs, known[asked["algorithm"]], instance, seed, asked)
        ]
        others: list[Run] = []
        for search in study.searches:
            for asked in points_of({key: each for key, each in axes.items() if is_for_a_walk(key)}):
                others += search_runs(study, search, known[search.name], instance, seed, asked)
        for solver in study.solvers:
            for asked in points_of(
                {key: values for key, values in axes.items() if concerns(solver, key)}
            ):
                others.append(solver_run(study, solver, instance, seed, asked))
        arms.append((own, others))
    first = [run for own, others in arms for run in own + others]
    check_baseline(study, [each for run in first for each in in_turns(run, programs, 0)])
    warn_of_missing_targets(study, first)
    runs: list[Run] = []
    # Seeds are outermost and arms innermost, so a drift in the machine's speed hits all alike.
    for (turn, seed), (own, others) in itertools.product(enumerate(study.seeds), arms):
        for place, run in enumerate(own):
            runs += in_turns(run.with_seed(seed), programs, turn + place)
        runs += [run.with_seed(seed) for run in others]
    return list({run.id: run for run in runs}.values())


def warn_of_missing_targets(study: Study, runs: list[Run]) -> None:
    lacking = dict.fromkeys(run.instance.name for run in runs if "target" not in dict(run.options))
    if "target" in study.axes and lacking:
        print(
            f"mewc-study: warning: there is no such reference value for {', '.join(lacking)} with "
            "these weights, so those runs have no target, and go on to their limit",
            file=sys.stderr,
        )


def check_baseline(study: Study, runs: list[Run]) -> None:
    names = set()
    for run in runs:
        options = dict(run.options)
        named = [each.name for each in (run.solver, run.search) if each] + [run.build]
        named += ",".join(options.get(key, "") for key in ("algorithm", "evaluator", "isa")).split(
            ","
        )
        named += [f"{key}={as_text(value)}" for key, value in run.point.items()]
        names.add(
            frozenset(" ".join([*named, run.variant, "naive" * (run.measure != "solve")]).split())
        )
    if not any(set(study.baseline.split()) <= words for words in names):
        known = sorted(frozenset().union(*names))
        raise StudyError(
            f"baseline: no arm is called {study.baseline!r}; their names have the words "
            f"{', '.join(known)}"
        )


def check_measuring(study: Study) -> None:
    options = dict(study.measuring)
    if study.measure != "solve" and study.axes.get("threads", [1]) != [1]:
        raise StudyError("threads: arms make the same moves on one thread only")
    if not 1 <= int(options.get("repeats", 1)) <= 10_000:
        raise StudyError("repeats is from 1 to 10000")
    events, groups = (
        options[key].split(",") if key in options else [] for key in ("events", "groups")
    )
    backend, model = options.get("backend", "auto"), options.get("model", "")
    _core.Counters(backend, events, groups, options.get("regions") == "true", model, "").check()


def plan(
    study: Study, cache: Path, program: Path, build: Callable[[], Programs] = dict
) -> list[Run]:
    """Every graph is loaded and every option checked, before anything runs."""
    try:
        check_measuring(study)
        graphs = graphs_of(study, cache, program)
        return expand(study, graphs, build() or {"": program})
    except (mewc.Error, StudyError) as error:
        raise StudyError(f"{study.path}: {str(error).removeprefix(f'{study.path}: ')}") from None
