"""Limits and targets that a study file gives for each graph, and there for each search."""

from collections.abc import Collection
from typing import Any

from mewc._core import did_you_mean

from . import StudyError

BY_GRAPH = ("max_moves", "time_limit", "target")


def value_for(key: str, value: Any, graph: str, search: str) -> Any:
    for name in (graph, search):
        if not isinstance(value, dict):
            break
        if name not in value and "default" not in value:
            raise StudyError(f"{key} has no value for {name}, and no default")
        value = value.get(name, value.get("default"))
    if not isinstance(value, str | int | float):
        raise StudyError(f"{key} of {graph} cannot be {value!r}")
    return value


def check_names(key: str, table: Any, graphs: Collection[str], searches: Collection[str]) -> None:
    for graph, value in table.items() if isinstance(table, dict) else ():
        if graph not in (*graphs, "default"):
            is_cut = any(each.startswith(f"{graph}.") for each in graphs)
            hint = (
                "; put a name with a point in quotes"
                if is_cut
                else did_you_mean(graph, list(graphs))
            )
            raise StudyError(f"{key}: the study has no graph {graph!r}{hint}")
        for search in value if isinstance(value, dict) else ():
            if search not in (*searches, "default"):
                hint = did_you_mean(search, list(searches))
                raise StudyError(f"{key}: the study has no search {search!r}{hint}")
