"""Graphs of other libraries as plain lists. None of those libraries is imported for it."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Rational
from typing import Any

from ._core import Error

END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


@dataclass
class EdgeLists:
    labels: list[Hashable]
    sources: list[int] = field(default_factory=list)
    targets: list[int] = field(default_factory=list)
    weights: list[str | None] = field(default_factory=list)
    vertex_weights: list[str | None] = field(default_factory=list)
    is_matrix: bool = False


def weight_text(weight: Any) -> str | None:
    """A float becomes the shortest decimal that reads back as it: what the user typed."""
    if weight is None:
        return None
    if isinstance(weight, Integral) or type(weight).__name__ in ("bool", "bool_"):
        return str(int(weight))
    return str(float(weight) if isinstance(weight, Rational) else weight)


def label_text(label: Hashable) -> str:
    return str(int(label)) if isinstance(label, Integral) else str(label)


def from_edges(edges: Iterable[Any], weight: str, vertices: Iterable[Hashable] = ()) -> EdgeLists:
    index = {vertex: position for position, vertex in enumerate(vertices)}
    lists = EdgeLists([])
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, str | bytes) or not hasattr(edge, "__len__") or len(edge) not in (2, 3):
            raise Error(f"graph: entry {number}: {edge!r} is not (u, v) or (u, v, weight)")
        u, v, *rest = edge
        if any(end is None or end != end for end in (u, v)):
            raise Error(f"graph: entry {number}: an end is missing")
        lists.sources.append(index.setdefault(u, len(index)))
        lists.targets.append(index.setdefault(v, len(index)))
        if rest and rest[0] is None:
            raise Error(f"graph: entry {number}: the weight is empty or missing")
        value = rest[0] if rest else None
        lists.weights.append(weight_text(value.get(weight) if isinstance(value, dict) else value))
    lists.labels = list(index)
    return lists


def from_networkx(graph: Any, weight: str) -> EdgeLists:
    lists = from_edges(graph.edges(data=True), weight, graph.nodes)
    lists.vertex_weights = [weight_text(value) for _, value in graph.nodes(data="weight")]
    return lists


def from_igraph(graph: Any, weight: str) -> EdgeLists:
    def attribute(sequence: Any, name: str) -> list[Any]:
        return sequence[name] if name in sequence.attributes() else [None] * len(sequence)

    names = attribute(graph.vs, "name")
    edges = graph.get_edgelist()
    return EdgeLists(
        [index if name is None else name for index, name in enumerate(names)],
        [u for u, _ in edges],
        [v for _, v in edges],
        [weight_text(value) for value in attribute(graph.es, weight)],
        [weight_text(value) for value in attribute(graph.vs, "weight")],
    )


def from_matrix(matrix: Any, combines: bool, labels: Sequence[Hashable] | None = None) -> EdgeLists:
    import numpy as np
    from scipy import sparse

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(f"graph: a matrix must be square, not {matrix.shape}; pass edges as a list")
    if matrix.dtype.kind not in "biuf":
        raise Error(f"graph: a matrix must hold real numbers, not {matrix.dtype}")
    cells = sparse.csr_array(
        matrix.astype(np.int8) if matrix.dtype.kind == "b" else matrix, copy=True
    )
    cells.sum_duplicates()
    cells.eliminate_zeros()
    diagonal = cells.diagonal()
    cells = cells.tocoo()
    keep = cells.row != cells.col
    if not combines and cells.dtype.kind == "f" and cells.nnz:
        # The halves of a computed correlation matrix differ in their last bits.
        mirror = np.asarray(cells.tocsr()[cells.col, cells.row]).ravel()
        alike = np.isclose(cells.data, mirror, rtol=16 * np.finfo(cells.dtype).eps, atol=0)
        keep &= (cells.row < cells.col) | ~alike
    lists = EdgeLists(
        list(range(matrix.shape[0]) if labels is None else labels),
        cells.row[keep].tolist(),
        cells.col[keep].tolist(),
        [str(value) for value in cells.data[keep]],
        is_matrix=True,
    )
    if diagonal.any():
        lists.sources += range(len(diagonal))
        lists.targets += range(len(diagonal))
        lists.weights += [
            str(value) for value in np.nan_to_num(diagonal, posinf=np.inf, neginf=-np.inf)
        ]
    return lists


def frame_columns(frame: Any, asked: Sequence[Any] | None, weight: str) -> list[Any]:
    columns = list(frame.columns)
    by_name = {str(column).lower(): column for column in columns}
    if asked:
        by_name = {str(number): column for number, column in enumerate(columns, 1)} | by_name
        for name in asked:
            if str(name).lower() not in by_name:
                raise Error(f"--columns: there is no column {name!r}; there are {columns}")
        return [by_name[str(name).lower()] for name in asked]
    if len(columns) < 2:
        raise Error("graph: an edge table needs a source and a target column")
    named = [[by_name[u], by_name[v]] for u, v in END_NAMES if u in by_name and v in by_name]
    ends = named[0] if named else columns[:2]
    if weight.lower() in by_name:
        return [*ends, by_name[weight.lower()]]
    numeric = [name for name in columns if name not in ends and frame[name].dtype.kind in "iuf"]
    if len(numeric) > 1:
        raise Error(f"graph: the weight could be any of {numeric}; columns= says which")
    return ends + numeric


def from_frame(frame: Any, asked: Sequence[Any] | None, weight: str, combines: bool) -> EdgeLists:
    if not asked and len(frame) > 0 and list(frame.index) == list(frame.columns):
        values = frame.to_numpy()
        # With default labels, three rows of three columns are edges unless they are symmetric.
        if len(frame) > 3 or frame.columns.dtype.kind not in "iu" or (values == values.T).all():
            return from_matrix(values, combines, list(frame.index))
    names = frame_columns(frame, asked, weight)
    ends = [frame[name].astype(object).where(frame[name].notna(), None) for name in names[:2]]
    return from_edges(
        zip(*ends, *(frame[name].to_numpy() for name in names[2:]), strict=True), weight
    )


def to_edge_lists(graph: Any, columns: Any, weight: str | None, combines: bool) -> EdgeLists:
    asked = columns.split(",") if isinstance(columns, str) else columns
    name = weight or (str(asked[2]) if asked and len(asked) == 3 else "weight")
    if hasattr(graph, "adj") and hasattr(graph, "nodes"):
        lists = from_networkx(graph, name)
    elif hasattr(graph, "get_edgelist"):
        lists = from_igraph(graph, name)
    elif hasattr(graph, "iloc") and hasattr(graph, "columns"):
        if (
            weight is not None
            and not asked
            and weight.lower() not in (str(c).lower() for c in graph)
        ):
            raise Error(f"graph: there is no column {weight!r}")
        lists = from_frame(graph, asked, name, combines)
    elif hasattr(graph, "shape") and hasattr(graph, "dtype"):
        lists = from_matrix(graph, combines)
    elif isinstance(graph, Iterable) and not isinstance(graph, dict):
        lists = from_edges(graph, name)
    else:
        raise TypeError(
            "a graph is a path, a built-in name, a NetworkX or igraph graph, a matrix, "
            f"a pandas table or a list of (u, v, weight), not {type(graph).__name__}"
        )
    if name != "weight" and lists.weights and not any(lists.weights):
        raise Error(f"graph: no edge has the attribute {name!r}")
    return lists
