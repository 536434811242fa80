"""The plain lists that every kind of graph becomes on its way to C++."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from numbers import Integral, Number, Rational
from typing import Any

from . import _core
from ._core import Error


@dataclass
class EdgeLists:
    labels: list[Hashable]
    sources: list[int] = field(default_factory=list)
    targets: list[int] = field(default_factory=list)
    weights: list[str | None] = field(default_factory=list)
    vertex_weights: list[str | None] = field(default_factory=list)
    # In place of the lists: a matrix as `_core.build_array` takes it, or as CSV.
    arrays: list[Any] = field(default_factory=list)
    text: str = ""
    is_ordered: bool = True  # False where the labels are only in the order of their first edges.
    notices: list[str] = field(default_factory=list)


def weight_text(weight: Any) -> str | None:
    """A float becomes the shortest decimal that reads back as it: what the user typed."""
    if weight is None:
        return None
    if isinstance(weight, Integral) or type(weight).__name__ in ("bool", "bool_"):
        return str(int(weight))
    return str(float(weight) if isinstance(weight, Rational) else weight)


def is_missing(cell: Any) -> bool:
    return cell is None or bool(cell != cell)


def steady_repr(part: Any) -> str:
    """The same in every process, which a set's order and an object's address are not."""
    if isinstance(part, frozenset) and part:
        return f"{type(part).__name__}({{{', '.join(sorted(map(steady_repr, part)))}}})"
    text = repr(part)
    if isinstance(part, tuple) or is_dataclass(part):
        members = part if isinstance(part, tuple) else [getattr(part, f.name) for f in fields(part)]
        for member in members:
            if not isinstance(member, str | Number):
                text = text.replace(repr(member), steady_repr(member))
    return f"<{type(part).__name__}>" if repr(part) == object.__repr__(part) else text


def label_text(label: Hashable) -> str:
    if isinstance(label, str | Number):
        return str(int(label)) if isinstance(label, Integral) else str(label)
    return steady_repr(label) if str(label) == repr(label) else str(label)


def weight_key(
    attributes: Iterable[Mapping[Any, Any]], asked: str | None, notices: list[str]
) -> str:
    """The attribute that holds the edges' weights, by the rules for files."""
    if asked is not None:
        return asked
    numeric: dict[str, None] = {}
    for each in attributes:
        if "weight" in each:
            return "weight"
        numeric |= {
            key: None
            for key, value in each.items()
            if isinstance(key, str) and isinstance(value, Number)
        }
    chosen = _core.weight_attribute(list(numeric))
    if chosen:
        notices.append(f"the weight is the attribute {chosen!r}; weight= picks another")
    elif numeric:
        notices.append(
            f"no edge attribute is named like a weight ({list(numeric)}); weight= picks one"
        )
    return chosen or "weight"


def from_edges(
    edges: Iterable[Any], weight: str | None, vertices: Iterable[Hashable] = ()
) -> EdgeLists:
    index = {vertex: position for position, vertex in enumerate(vertices)}
    lists = EdgeLists([], is_ordered=bool(index))
    edges = list(edges)
    last_cells = (edge[-1] for edge in edges if isinstance(edge, tuple | list) and edge)
    key = weight_key((cell for cell in last_cells if isinstance(cell, dict)), weight, lists.notices)
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, str | bytes) or not hasattr(edge, "__len__") or len(edge) not in (2, 3):
            raise Error(f"graph: entry {number}: {edge!r} is not (u, v) or (u, v, weight)")
        u, v, *rest = edge
        if is_missing(u) or is_missing(v):
            raise Error(f"graph: entry {number}: an end is missing")
        lists.sources.append(index.setdefault(u, len(index)))
        lists.targets.append(index.setdefault(v, len(index)))
        if rest and rest[0] is None:
            raise Error(f"graph: entry {number}: the weight is empty or missing")
        value = rest[0] if rest else None
        lists.weights.append(weight_text(value.get(key) if isinstance(value, dict) else value))
    lists.labels = list(index)
    return lists
