"""pandas and polars tables: a list of edges, or a matrix."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from . import _core
from ._core import Error
from ._edge_lists import EdgeLists, from_edges
from ._matrices import from_matrix

SAMPLE_ROWS = 64
END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


def is_pandas(table: Any) -> bool:
    return hasattr(table, "iloc")


def cells_of(column: Any) -> list[Any]:
    if is_pandas(column):
        return list(column.astype(object).where(column.notna(), None))
    return list(column.to_list())


def guessed_columns(table: Any, notices: list[str]) -> list[Any]:
    """As for the same table in a file."""
    columns = list(table.columns)
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(
        zip(*(cells_of(table[name].head(SAMPLE_ROWS)) for name in columns), strict=True)
    )
    try:
        places, remarks = _core.table_columns(text.getvalue())
    except Error as error:
        raise Error(f"{error} (in Python, columns= says which)") from None
    if places[0] == places[1]:
        raise Error(f"graph: split the column {columns[places[0]]!r} into a source and a target")
    notices += [
        remark.replace("--columns", "columns=") for remark in remarks if "a header" not in remark
    ]
    return [columns[place] for place in places]


def edge_columns(
    table: Any, asked: Sequence[Any] | None, weight: str | None, notices: list[str]
) -> list[Any]:
    columns = list(table.columns)
    by_name = {str(column).lower(): column for column in columns}
    if asked:
        by_name = {str(number): column for number, column in enumerate(columns, 1)} | by_name
        for name in asked:
            if str(name).lower() not in by_name:
                raise Error(f"--columns: there is no column {name!r}; there are {columns}")
        return [by_name[str(name).lower()] for name in asked]
    if len(columns) < 2:
        raise Error("graph: an edge table needs a source and a target column")
    if weight is None:
        return guessed_columns(table, notices)
    if weight.lower() not in by_name:
        raise Error(f"graph: there is no column {weight!r}")
    named = [[by_name[u], by_name[v]] for u, v in END_NAMES if u in by_name and v in by_name]
    return [*(named[0] if named else columns[:2]), by_name[weight.lower()]]


def numbers_of(frame: Any) -> Any:
    """pandas' nullable columns would give an array of objects."""
    values = frame.to_numpy()
    if values.dtype.kind == "O" and all(dtype.kind in "biuf" for dtype in frame.dtypes):
        is_whole = all(dtype.kind != "f" for dtype in frame.dtypes)
        return frame.to_numpy("int64" if is_whole else "float64", na_value=0)
    return values


def pandas_matrix(frame: Any, combines: bool) -> EdgeLists | None:
    rows, columns = list(frame.index), list(frame.columns)
    has_default_labels = columns == list(range(len(columns)))
    if rows and rows == columns:
        values = numbers_of(frame)
        # With default labels, three rows of three columns are edges unless they are symmetric.
        if len(rows) > 3 or frame.columns.dtype.kind not in "iu" or (values == values.T).all():
            return from_matrix(values, combines, rows)
    elif not has_default_labels and not set(rows).isdisjoint(columns):
        labels = list(dict.fromkeys(rows + columns))  # A pivot: some have only a row or a column.
        square = frame.reindex(index=labels, columns=labels, fill_value=0)
        return from_matrix(numbers_of(square), combines, labels)
    return None


def polars_matrix(table: Any, combines: bool) -> EdgeLists | None:
    columns = list(table.columns)
    if len(columns) > 1 and len(table) > 0 and table[columns[0]].to_list() == columns[1:]:
        return from_matrix(table.drop(columns[0]).to_numpy(), combines, columns[1:])
    if len(table) == len(columns) > 1 and all(dtype.is_numeric() for dtype in table.dtypes):
        values = table.to_numpy()
        if (abs(values - values.T) <= 1e-9 * abs(values)).all():  # As corr() gives it.
            return from_matrix(values, combines, columns)
    return None


def from_table(
    table: Any, asked: Sequence[Any] | None, weight: str | None, combines: bool
) -> EdgeLists:
    matrix = (
        None if asked else (pandas_matrix if is_pandas(table) else polars_matrix)(table, combines)
    )
    if matrix is not None:
        return matrix
    notices: list[str] = []
    names = edge_columns(table, asked, weight, notices)
    ends = [cells_of(table[name]) for name in names[:2]]
    lists = from_edges(
        zip(*ends, *(table[name].to_numpy() for name in names[2:]), strict=True), None
    )
    lists.notices += notices
    return lists
