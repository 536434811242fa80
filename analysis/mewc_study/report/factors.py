"""Which parameters of a grid matter, alone and in pairs."""

import itertools
from collections.abc import Iterator
from typing import Any

import pandas as pd

from mewc._options import GROUPS, as_text

from .budgets import on_equal_terms, places_of, shared_budget, unit_of
from .statistics import holm, paired_effect
from .table import Table

BLOCK = ["instance", "seed"]


def contrasts(values: pd.DataFrame, names: tuple[str, ...]) -> Iterator[tuple[str, pd.Series]]:
    """In each block, the difference between two levels; for a pair, the difference of two such."""
    means = values.groupby([*BLOCK, *names], sort=False)["value"].mean().unstack(list(names))
    for ends in itertools.product(
        *(itertools.combinations(values[name].unique(), 2) for name in names)
    ):
        (a, b), (c, d) = ends[0], ends[-1]
        if len(names) == 1:
            yield f"{names[0]}={b} against {a}", means[b] - means[a]
        elif {(a, c), (a, d), (b, c), (b, d)} <= set(means):
            words = f"{names[1]}={d} against {c}, at {names[0]}={b} against {a}"
            yield words, means[b, d] - means[b, c] - means[a, d] + means[a, c]


def effects_in(values: pd.DataFrame, parameters: list[str]) -> list[dict[str, Any]]:
    """Each effect by its clearest contrast, with a p and an interval that allow for that choice."""
    rows: list[dict[str, Any]] = []
    for names in [*itertools.combinations(parameters, 1), *itertools.combinations(parameters, 2)]:
        found = {
            words: own.dropna() for words, own in contrasts(values, names) if own.notna().any()
        }
        effects = {
            words: paired_effect((each for _, each in own.groupby(level="instance")), len(found))
            for words, own in found.items()
        }
        if effects:
            words, effect = min(effects.items(), key=lambda each: (each[1].p, -abs(each[1].mean)))
            rows.append(
                {"effect": " x ".join(names), "between": words, "size": effect.mean}
                | {"95% low": effect.low, "95% high": effect.high, "p": effect.p}
            )
    for row, p in zip(rows, holm([row["p"] for row in rows]), strict=True):
        row["p"] = p
    return rows


def parameters_in(point: dict[str, Any]) -> dict[str, str]:
    return {
        key: as_text(value) for key, value in point.items() if key.replace("_", "-") not in GROUPS
    }


def factor_table(runs: pd.DataFrame) -> Table:
    rows = []
    runs = runs[~runs["is_arm"] & (runs["point"].map(parameters_in).map(len) > 1)]
    for search, group in runs.groupby("search", sort=False):
        unit, parameters = unit_of(group), list(parameters_in(group["point"].iloc[0]))
        judged = [
            on_equal_terms(own, shared_budget(own, unit), unit)
            for _, own in group.groupby("instance", sort=False)
        ]
        values = pd.concat(own[[*BLOCK, "point"]].assign(value=places_of(own)) for own in judged)
        levels = pd.DataFrame(list(values.pop("point").map(parameters_in)), index=values.index)
        rows += [
            {"search": search} | row | {"in": "points of rank"}
            for row in effects_in(pd.concat([values, levels], axis=1), parameters)
        ]
    note = (
        "Each parameter by the two of its values that differ most clearly, and each pair by how "
        "much one's effect changes with the other. The runs on a graph are ranked from 0, for the "
        "quickest success, to 100, for the worst miss, and the size is in those points. The 95% "
        "intervals come from the seeds and allow for that choice of values; p also has Holm's "
        "correction."
    )
    ends = ("95% low", "95% high")
    return Table(
        "factors",
        "Which parameters matter",
        note,
        rows,
        keys=2,
        always=ends,
        intervals={"size": ends},
    )
