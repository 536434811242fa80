"""The runs of a study: the product of its axes."""

import hashlib
import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mewc
from mewc import _core
from mewc._options import as_text, to_options

from . import StudyError
from .instances import Instance, resolve
from .manifest import references
from .study_file import Study

DEFAULT_SECONDS = 10.0


@dataclass(frozen=True)
class Run:
    instance: Instance
    variant: str
    options: tuple[tuple[str, str], ...]

    @property
    def id(self) -> str:
        """The same on any machine: the graph counts, not where it lies."""
        identity = [self.instance.name, self.instance.hash, self.variant, sorted(self.options)]
        return hashlib.sha256(json.dumps(identity).encode()).hexdigest()[:16]

    @property
    def seconds(self) -> float | None:
        """The longest that it can search, if a clock limits it."""
        options = dict(self.options)
        if "time-limit" in options:
            return float(options["time-limit"])
        return None if "max-moves" in options or options.get("exact") == "true" else DEFAULT_SECONDS


def settings_for(study: Study, algorithm: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each variant with each point of the grid; a parameter goes to the algorithms that have it."""
    grid = {
        name: values
        for name, values in study.grid.items()
        if name in _core.parameter_defaults(algorithm)
    }
    variants = [
        (v.name, v.parameters) for v in study.variants if algorithm in (v.algorithms or [algorithm])
    ]
    for (name, fixed), point in itertools.product(
        [("", {}), *variants], itertools.product(*grid.values())
    ):
        chosen = dict(zip(grid, point, strict=True))
        varied = [f"{key}={as_text(value)}" for key, value in chosen.items() if len(grid[key]) > 1]
        yield " ".join([name, *varied]).strip(), chosen | fixed


def target_for(wanted: Any, instance: Instance, keywords: dict[str, Any]) -> Any:
    """A named target is a reference value; a graph without one runs to its limit."""
    if wanted not in ("paper", "known", "beyond"):
        return wanted
    values = references(instance.hash, keywords["problem"], keywords.get("weights", "file"))
    if wanted == "beyond":
        return int(values["paper"]) + 1 if "paper" in values else None
    return values.get(wanted)


def check_names(study: Study) -> None:
    known = {
        name
        for algorithm in study.axes["algorithm"]
        for name in _core.parameter_defaults(algorithm)
    }
    for name in sorted(study.grid.keys() - known):
        raise StudyError(
            f"no algorithm of the study has the parameter {name!r}; they have "
            f"{', '.join(sorted(known))}"
        )
    for variant in study.variants:
        for algorithm in set(variant.algorithms) - set(study.axes["algorithm"]):
            raise StudyError(
                f"the variant {variant.name!r} names {algorithm!r}, which is not among "
                "the algorithms"
            )


def expand(study: Study, instances: list[Instance]) -> list[Run]:
    runs = []
    # Seeds are outermost and arms innermost, so a drift in the machine's speed hits all alike.
    for seed, instance, values in itertools.product(
        study.seeds, instances, itertools.product(*study.axes.values())
    ):
        keywords: dict[str, Any] = (
            dict(instance.options) | study.options | dict(zip(study.axes, values, strict=True))
        )
        keywords |= {"seed": seed, "target": target_for(keywords.get("target"), instance, keywords)}
        if keywords["evaluator"] in ("naive", "incremental", "sparse"):
            _core.check([("isa", keywords["isa"])])
            keywords["isa"] = "auto"  # They have no vector code: once is enough.
        for variant, parameters in settings_for(study, keywords["algorithm"]):
            options = to_options(keywords | {"set": parameters})
            _core.check(options)
            runs.append(Run(instance, variant, tuple(options)))
    return list({run.id: run for run in runs}.values())


def plan(study: Study, cache: Path) -> list[Run]:
    """Every graph is loaded and every option checked, before anything runs."""
    try:
        check_names(study)
        return expand(study, resolve(study, cache))
    except (mewc.Error, StudyError) as error:
        raise StudyError(f"{study.path}: {str(error).removeprefix(f'{study.path}: ')}") from None
