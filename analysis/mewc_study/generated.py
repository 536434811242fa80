"""The graphs of a study's [[generate]] tables."""

import itertools
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import StudyError
from .program import call
from .toml_values import as_list, check_keys

ANY_FAMILY = ["family", "seed", "weights"]
SETTINGS = {
    "gnp": ["vertices", "density", "clique"],
    "power-law": ["vertices", "edges", "clique"],
    "bhoslib": ["classes", "class_size"],
}


@dataclass
class Recipe:
    settings: dict[str, Any]
    point: dict[str, Any]  # Those of the settings that its table varies.

    @property
    def name(self) -> str:
        parts = [f"{key}={value}" for key, value in self.settings.items() if key != "family"]
        return " ".join([self.settings["family"], *parts])

    def make(self, program: Path, cache: Path) -> Path:
        """The same settings give the same graph, so a file that is there is kept."""
        file = (
            cache.resolve() / "generated" / (self.name.replace(" ", "_").replace("/", "") + ".clq")
        )
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            options = [
                f"--{key.replace('_', '-')}={value}"
                for key, value in self.settings.items()
                if key != "family"
            ]
            try:
                call(program, "generate", self.settings["family"], str(file), *options)
            except StudyError as error:
                raise StudyError(f"generate {self.name}: {error}") from None
        return file


def read_recipes(tables: list[dict[str, Any]]) -> list[Recipe]:
    order = list(dict.fromkeys(itertools.chain(["family"], *SETTINGS.values(), ANY_FAMILY)))
    recipes = []
    for table in tables:
        check_keys(table, order, " in [[generate]]")
        families = as_list("family", table.get("family", []))
        axes = {key: as_list(key, table[key], str | int | float) for key in order if key in table}
        for key in axes:
            if not any(
                key in ANY_FAMILY + SETTINGS.get(family, []) for family in families
            ) and SETTINGS.keys() >= set(families):
                raise StudyError(f"generate: {key} is no setting of {' or '.join(families)}")
        for values in itertools.product(*axes.values()):
            own = ANY_FAMILY + SETTINGS.get(values[0], [])
            settings = {key: value for key, value in zip(axes, values, strict=True) if key in own}
            recipes.append(
                Recipe(
                    settings, {key: value for key, value in settings.items() if len(axes[key]) > 1}
                )
            )
    return recipes
