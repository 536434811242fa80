"""A table as a reader sees it, where a value and its interval share a cell."""

from dataclasses import dataclass
from typing import Any

from .table import Across, Table, filled_columns, shown


@dataclass
class Cell:
    value: str = ""
    interval: str = ""
    is_best: bool = False

    def __str__(self) -> str:
        return f"{self.value} {self.interval}".strip()


@dataclass
class Column:
    heading: str
    cells: list[Cell]
    group: str = ""


def rough(value: Any) -> str:
    """No interval here supports more than three digits."""
    return shown(float(f"{value:.3g}") if isinstance(value, float) and value >= 1000 else value)


def cell_of(table: Table, row: dict[str, Any], name: str) -> Cell:
    text = rough if name in table.intervals else shown
    value, *ends = (text(row.get(each, "")) for each in (name, *table.intervals.get(name, ())))
    if not value and any(ends):  # Only a bound is known.
        return Cell("", f"[{ends[0] or 0}, {ends[1] or 'inf'}]")
    return Cell(value, "[{}, {}]".format(*ends) if ends and all(ends) else "")


def turned(table: Table, across: Across) -> list[Column]:
    found: dict[tuple[str, str], dict[str, Cell]] = {}
    for row, place in zip(table.rows, across.places, strict=True):
        if place:
            found.setdefault(place, {})[row["instance"]] = cell_of(table, row, across.value)
    graphs = list(dict.fromkeys(row["instance"] for row in table.rows))
    columns = [Column("graph", [Cell(shown(graph)) for graph in graphs])]
    searches = list(dict.fromkeys(search for search, _ in found))
    is_grouped = len(searches) < len(found)  # Otherwise the searches themselves are the rivals.
    for search in searches:
        for (own, arm), cells in found.items():
            if own == search:
                heading = (arm or "default") if is_grouped else f"{search} {arm}"
                columns.append(
                    Column(
                        shown(heading),
                        [cells.get(graph, Cell()) for graph in graphs],
                        shown(search) * is_grouped,
                    )
                )
    for group in {column.group for column in columns[1:]}:
        for rivals in zip(
            *(each.cells for each in columns[1:] if each.group == group), strict=True
        ):
            values = {float(cell.value) for cell in rivals if cell.value}
            for cell in rivals if len(values) > 1 else ():
                cell.is_best = bool(cell.value) and float(cell.value) == across.best(values)
    return columns


def print_form(table: Table) -> tuple[list[Column], int]:
    """The columns, and how many of them name a row."""
    if table.across:
        return turned(table, table.across), 1
    ends = {end for pair in table.intervals.values() for end in pair}
    filled = filled_columns(table.rows)
    filled += [
        name for name, own in table.intervals.items() if table.printed and {*own} & {*filled}
    ]
    names = [name for name in table.printed or filled if name in filled and name not in ends]
    columns = [
        Column(shown(name), [cell_of(table, row, name) for row in table.rows]) for name in names
    ]
    return columns, len(set(names) & set(list(table.rows[0])[: table.keys]))
