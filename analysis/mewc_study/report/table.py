"""A table, before it has a format."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .names import printable


def shown(value: Any) -> str:
    """A number as every sentence, table and figure has it."""
    if not isinstance(value, float):
        return printable(" ".join(str(value).split()))
    if math.isnan(value):
        return ""
    return f"{value:.0f}" if abs(value) >= 99.95 or value.is_integer() else f"{value:#.3g}"


@dataclass(frozen=True)
class Share:
    """So many runs of so many. A CSV file gives each number a column."""

    hits: int
    runs: int

    def __str__(self) -> str:
        return f"{self.hits}/{self.runs}"


@dataclass(frozen=True)
class Across:
    """For print: a row for each graph, and a column for each arm, grouped by search."""

    value: str  # The column whose values fill it.
    best: Any  # max or min.
    places: list[tuple[str, str] | None]  # For each row its search and its arm, if it is printed.


@dataclass
class Table:
    name: str
    title: str
    note: str
    rows: list[dict[str, Any]]
    keys: int = 1  # The first columns, which name a row.
    always: tuple[str, ...] = ()  # Columns that the CSV file has even if they are empty.
    intervals: Mapping[str, tuple[str, ...]] = field(
        default_factory=dict
    )  # The ends of each value.
    across: Across | None = None
    printed: tuple[str, ...] = ()  # If not all columns are for print, these are.


def filled_columns(rows: list[dict[str, Any]], always: tuple[str, ...] = ()) -> list[str]:
    names = dict.fromkeys(name for row in rows for name in row)
    return [
        name for name in names if name in always or any(shown(row.get(name, "")) for row in rows)
    ]
