import errno
import os
import time
from collections.abc import Hashable, Iterable
from typing import Any

from . import _core
from ._adapters import to_edge_lists
from ._edge_lists import EdgeLists, label_text
from ._loading import load_watched
from ._options import Options, is_reading_option, to_options


class MissingFileError(FileNotFoundError, _core.Error):
    def __str__(self) -> str:
        return str(self.strerror)


def distinct_texts(labels: list[Hashable]) -> list[str]:
    """Equal to a file's labels where it can be, so that a seed makes the same moves on both."""
    texts = [label_text(label) for label in labels]
    if len(set(texts)) == len(texts):
        return texts
    return [f"{text} [{position}]" for position, text in enumerate(texts)]


class Graph:
    """A graph loaded once, for any number of solves.

    `source` is a path, a built-in name, a NetworkX, igraph or rustworkx graph, a NumPy or SciPy
    matrix, a pandas or polars table or a list of (u, v, weight). `weight` names the edge attribute
    to use. The other keywords are the command line's reading options, such as `duplicates="sum"`.
    """

    def __init__(self, source: Any, *, weight: str | None = None, **options: Any) -> None:
        self._options = to_options(options)
        for keyword in options:
            if not is_reading_option(keyword):
                raise TypeError(f"{keyword} is an option of solve(), not of reading a graph")
        started = time.perf_counter()
        self._source: str | EdgeLists
        self._label_of: dict[str, Hashable] = {}
        if isinstance(source, str | bytes | os.PathLike):
            if weight is not None:
                raise TypeError("for a file, columns=(source, target, weight) picks the weight")
            self._source = os.fsdecode(source)
        else:
            combines = options.get("duplicates") not in (None, "error")
            self._source = to_edge_lists(source, options.get("columns"), weight, combines)
            texts = distinct_texts(self._source.labels)
            self._label_of = dict(zip(texts, self._source.labels, strict=True))
        self._own_notices = [] if isinstance(self._source, str) else self._source.notices
        self._text_of = {label: text for text, label in self._label_of.items()}
        self._loaded = self._load(self._options)
        self._is_array = False
        if isinstance(self._source, EdgeLists) and self._source.array is not None:
            # Only the diagonal may be needed again, and the caller may change the array.
            diagonal = [
                str(cell) if cell == cell else "0" for cell in self._source.array.diagonal()
            ]
            self._source = EdgeLists(self._source.labels, vertex_weights=list(diagonal))
            self._is_array = True
        self._with_diagonal: _core.LoadedGraph | None = None
        self._read_seconds = time.perf_counter() - started

    def _load(self, options: Options) -> _core.LoadedGraph:
        source = self._source

        def load(watch: _core.LoadWatch) -> _core.LoadedGraph:
            if isinstance(source, str):
                return _core.load(source, options, watch)
            if source.array is not None:
                return _core.build_array(
                    "graph", list(self._label_of), source.array, options, watch
                )
            return _core.build(
                "graph",
                list(self._label_of),
                source.sources,
                source.targets,
                source.weights,
                source.vertex_weights,
                source.is_matrix,
                options,
                watch,
            )

        try:
            return load_watched(load)
        except _core.Error as error:
            if "no such file" in str(error):
                raise MissingFileError(errno.ENOENT, str(error), source) from None
            raise

    def _has_diagonal(self) -> bool:
        return any(notice.startswith("ignored the diagonal") for notice in self.notices)

    def _for_problem(self, problem: str | None) -> _core.LoadedGraph:
        """A matrix's diagonal is read only for the problems that weigh vertices."""
        if problem not in ("total", "vertex") or not self._has_diagonal():
            return self._loaded
        if self._with_diagonal is None:
            again = self._load([*self._options, ("problem", "total")])
            self._with_diagonal = (
                _core.with_diagonal(self._loaded, again) if self._is_array else again
            )
        return self._with_diagonal

    def _label(self, text: str | int) -> Hashable:
        if self._label_of:
            return self._label_of[str(text)]
        return text if self._loaded.has_names else int(text)

    def _text(self, label: Hashable) -> str:
        return self._text_of.get(label, label_text(label))

    def _texts(self, labels: Any) -> list[str]:
        """Of one label or several. A tuple may be either."""
        if labels is None:
            return []
        is_one = isinstance(labels, str) or not isinstance(labels, Iterable)
        if is_one or (isinstance(labels, Hashable) and labels in self._text_of):
            return [self._text(labels)]
        return [self._text(label) for label in labels]

    @property
    def name(self) -> str:
        return self._loaded.name

    @property
    def vertices(self) -> int:
        return self._loaded.vertices

    @property
    def edges(self) -> int:
        return self._loaded.edges

    @property
    def hash(self) -> str:
        """A checksum of labels, edges and weights; it survives a change of format."""
        return self._loaded.hash()

    @property
    def notices(self) -> list[str]:
        """What was skipped, merged or assumed in reading."""
        return self._loaded.notices + self._own_notices

    def name_of(self, label: Hashable) -> str:
        """The vertex's own name, where a file gives one beside its id; else the label as text."""
        return str(label) if self._label_of else self._loaded.caption(self._text(label))

    def neighbours(self, label: Hashable) -> list[Hashable]:
        return [self._label(text) for text in self._loaded.neighbours(self._text(label))]

    def __repr__(self) -> str:
        return f"<mewc.Graph {self.name}: {self.vertices} vertices, {self.edges} edges>"


def as_graph(graph: Any, weight: str | None, options: dict[str, Any]) -> Graph:
    """Loads it with the reading options among `options`, unless it is loaded already."""
    reading = {key: value for key, value in options.items() if is_reading_option(key)}
    if not isinstance(graph, Graph):
        return Graph(graph, weight=weight, **reading)
    if reading or weight is not None:
        raise TypeError("this Graph is loaded already; pass reading options to Graph()")
    return graph
