"""Applies a study file's [report]: the order and names of arms and graphs, and what is shown."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import pandas as pd

from mewc._core import did_you_mean

from .. import StudyError
from ..inputs import Choices
from .names import name_parts, printable
from .pages import Item, Rank
from .table import Table


def check_known(key: str, names: Collection[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            hint = did_you_mean(name, sorted(known)) or f"; it has {', '.join(sorted(known))}"
            raise StudyError(f"[report] {key}: this study has no {name!r}{hint}")


def as_printed(runs: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    """Adds `search` and `label`, which are the two halves of an arm's name."""
    if runs.empty:
        return runs
    parts = dict(zip(runs["arm"], name_parts(runs), strict=True))
    if runs["evaluator"].nunique() > 1:  # Beside other evaluators, the default goes by its name.
        is_ours = ~runs["is_foreign"] & (runs["evaluator"] == "auto")
        for arm, variant in set(zip(runs["arm"][is_ours], runs["variant"][is_ours], strict=True)):
            parts[arm].insert(2 if variant in parts[arm][1:2] else 1, "auto")
    check_known("arms", choices.arms, {*parts, *(part for each in parts.values() for part in each)})
    check_known("graphs", choices.graphs, set(runs["instance"]))

    def printed(*names: str) -> str:
        return printable(" ".join(choices.arms.get(name, name) for name in names))

    def place(name: str, order: Collection[str]) -> int:
        return [*order, name].index(name)

    def arm_place(arm: str) -> Any:
        return place(arm, choices.arms), [place(part, choices.arms) for part in parts[arm]]

    is_named = {arm: choices.arms.get(arm, arm) != arm and arm != parts[arm][0] for arm in parts}
    names = {arm: printed(arm) if is_named[arm] else printed(*parts[arm]) for arm in parts}
    graphs = {each: printable(choices.graphs.get(each, each)) for each in runs["instance"]}
    if len(set(names.values())) < len(names) or len(set(graphs.values())) < len(graphs):
        raise StudyError("[report]: two arms or two graphs would have one name")
    arm_order = sorted(parts, key=arm_place)
    graph_order = sorted(graphs, key=lambda each: place(each, choices.graphs))
    keys = pd.DataFrame(
        {"graph": runs["instance"].map(graph_order.index), "arm": runs["arm"].map(arm_order.index)}
    )
    if choices.arms or choices.graphs:
        runs = runs.loc[keys.sort_values(["graph", "arm"], kind="stable").index]
    return runs.assign(
        search=[printed(parts[arm][0]) for arm in runs["arm"]],
        label=[names[arm] if is_named[arm] else printed(*parts[arm][1:]) for arm in runs["arm"]],
        arm_as_run=runs["arm"],
        arm=runs["arm"].map(names),
        instance=runs["instance"].map(graphs),
    )


def chosen(items: list[Item], choices: Choices) -> tuple[list[Item], list[Item]]:
    """Those to write, and the others. What a study file names goes into the article."""
    items = [item for item in items if not isinstance(item.content, Table) or item.content.rows]
    named = {"figures": choices.figures, "tables": choices.tables}
    for kind, names in named.items():
        check_known(kind, names or (), {item.name for item in items if item.kind == kind})
    wanted: list[Item] = []
    others: list[Item] = []
    picked = []
    for item in items:
        if (names := named[item.kind]) is None or item.name == "failures":
            (wanted if item.rank > Rank.FILE or item.kind == "tables" else others).append(item)
        elif item.name in names:
            picked.append((item.kind, names.index(item.name), replace(item, rank=Rank.MAIN)))
        else:
            others.append(item)
    return [item for *_, item in sorted(picked, key=lambda each: each[:2])] + wanted, others
