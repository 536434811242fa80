"""One run of a study."""

import hashlib
import json
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from .instances import Instance
from .searches import Search
from .solvers import Solver

DEFAULT_SECONDS = 10.0


def sorted_words(variant: str) -> str:
    """Its name, and then its parameters in the order of the alphabet."""
    return " ".join(sorted(variant.split(" "), key=lambda word: word if "=" in word else ""))


@dataclass(frozen=True)
class Run:
    instance: Instance
    variant: str
    options: tuple[tuple[str, str], ...]
    point: dict[str, Any] = field(default_factory=dict, compare=False)  # On the study's axes.
    solver: Solver | None = None
    measure: str = "solve"
    search: Search | None = None
    build: str = ""  # Its name, in a study of several,
    program: Path | None = None  # and its program.
    stored_id: str = ""  # Where its folder knows it by an earlier one.

    @property
    def threads(self) -> int:
        return int(float(dict(self.options).get("threads", 1)))

    @property
    def seed(self) -> str:
        return dict(self.options)["seed"]

    def with_seed(self, seed: int | str) -> "Run":
        options = tuple(
            (name, str(seed) if name == "seed" else value) for name, value in self.options
        )
        return replace(self, options=options)

    @cached_property
    def id(self) -> str:
        """The graph and the code count, and neither where they lie nor the order of any keys."""
        own = self.solver or self.search
        return self.stored_id or self.digest(
            sorted_words(self.variant), [own.checksum] if own else []
        )

    @property
    def earlier_id(self) -> str:
        """As folders have it that were begun before ids covered all code."""
        return self.digest(self.variant, [])

    @property
    def case(self) -> tuple[Any, ...]:
        """What it shares with the same run of other seeds, and on other builds."""
        own = self.solver or self.search
        options = tuple(each for each in self.options if each[0] != "seed")
        return self.instance.name, self.instance.hash, self.variant, options, own and own.name

    def digest(self, variant: str, code: list[str]) -> str:
        identity = [self.instance.name, self.instance.hash, variant, sorted(self.options)]
        identity += [self.solver.identity()] if self.solver else []
        identity += [self.measure] if self.measure != "solve" else []
        identity += [self.search.identity()] if self.search else []
        identity += [self.build] if self.build else []
        return hashlib.sha256(json.dumps(identity + code, default=str).encode()).hexdigest()[:16]

    @property
    def seconds(self) -> float | None:
        """The longest that it can search, if a clock limits it."""
        options = dict(self.options)
        if self.measure != "solve":
            return None
        if "time-limit" in options:
            return float(options["time-limit"])
        is_unlimited = "max-moves" in options or options.get("exact") == "true"
        return None if is_unlimited and not self.solver else DEFAULT_SECONDS
