import errno
import os
import time
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _core
from ._adapters import to_edge_lists
from ._by_vertex import groups_by_vertex, weight_texts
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
    to use, and `vertex_weights` is a mapping or an array with a weight for each vertex. `one_from`
    gives each vertex's group in the same way, or names a file. The other keywords are the command
    line's reading options, such as `duplicates="sum"`.
    """

    _hints: Options = []  # noqa: RUF012

    def __init__(
        self, source: Any, *, weight: str | None = None, vertex_weights: Any = None, **options: Any
    ) -> None:
        one_from = options.get("one_from")
        if not isinstance(one_from, str | os.PathLike):
            options.pop("one_from", None)
        self._options = to_options(options)
        for keyword in options:
            if not is_reading_option(keyword):
                raise TypeError(f"{keyword} is an option of solve(), not of reading a graph")
        started = time.perf_counter()
        self._label_of: dict[str, Hashable] = {}
        if isinstance(source, str | bytes | os.PathLike):
            if weight is not None:
                raise TypeError("for a file, columns=(source, target, weight) picks the weight")
            source = os.fsdecode(source)
        else:
            source = to_edge_lists(source, options.get("columns"), weight, options.get("triangle"))
            self._label_of = dict(zip(distinct_texts(source.labels), source.labels, strict=True))
        self._own_notices: list[str] = [] if isinstance(source, str) else source.notices
        self._text_of = {label: text for text, label in self._label_of.items()}
        # Whether 0 is an edge may depend on the search, so that is decided after reading.
        self._defers_zeros = options.get("zeros") in (None, "auto") and not options.get(
            "complement"
        )
        self._as_read = self._load(source)
        self._default_problem = "total" if self._as_read.poses_problem else "edge"
        if vertex_weights is not None:
            self._weigh_vertices(vertex_weights, source)
        self._groups = None if one_from is None else self._group_names(one_from, source)
        self._variants: dict[tuple[tuple[str, str], ...], _core.LoadedGraph] = {}
        self._loaded = self._for_search({})
        self._read_seconds = time.perf_counter() - started

    def _load(self, source: str | EdgeLists) -> _core.LoadedGraph:
        labels = list(self._label_of)
        options = self._options + self._hints + [("zeros", "none")] * self._defers_zeros
        options = [option for option in options if option[0] != "one-from"]

        def load(watch: _core.LoadWatch) -> _core.LoadedGraph:
            if isinstance(source, str):
                return _core.load(source, options, watch)
            if source.text:
                as_csv = [("format", "csv"), ("header", "yes"), ("delimiter", "comma")]
                return _core.parse(source.text, options + as_csv, watch)
            if source.arrays:
                return _core.build_array(labels, source.arrays, options, watch)
            lists = source.sources, source.targets, source.weights, source.vertex_weights
            return _core.build(labels, *lists, options, watch)

        try:
            return load_watched(load)
        except _core.MissingFile as error:
            raise MissingFileError(errno.ENOENT, str(error), source) from None

    def _array_order(self, source: str | EdgeLists) -> list[Hashable] | None:
        if rows := self._as_read.row_labels:
            return [self._label(text) for text in rows]
        if isinstance(source, str):
            return None if self._as_read.has_names else self._labels()
        return source.labels if source.is_ordered else None

    def _group_names(self, one_from: Any, source: str | EdgeLists) -> list[str]:
        if isinstance(one_from, str | os.PathLike):
            names, notices = _core.read_groups(os.fsdecode(one_from), self._as_read)
            self._own_notices += notices
            return names
        groups = groups_by_vertex(one_from, self._labels(), self._array_order(source))
        distinct = list(dict.fromkeys(groups))
        name_of = dict(zip(distinct, distinct_texts(distinct), strict=True))
        return [name_of[group] for group in groups]

    def _weigh_vertices(self, weights: Any, source: str | EdgeLists) -> None:
        texts = weight_texts(weights, self._labels(), self._array_order(source))
        self._as_read = _core.with_vertex_weights(self._as_read, texts)
        self._default_problem = "total" if self._as_read.has_edge_weights else "vertex"

    def _problem(self, options: Mapping[str, Any]) -> str:
        """Vertex weights that were passed count, unless the options say otherwise."""
        return options.get("problem") or self._default_problem

    def _for_search(self, options: Mapping[str, Any]) -> _core.LoadedGraph:
        """A matrix's diagonal and its zeros are read as the problem and a bound on the size ask."""
        problem = self._problem(options)
        is_capped = self._groups is not None or any(
            options.get(name) is not None for name in ("size", "max_size")
        )
        is_floored = options.get("min_size") is not None and any(
            options.get(name) not in (None, False, "false") for name in ("minimise", "minimize")
        )
        context = (
            ("problem", problem),
            *[("max-size", "1")] * is_capped,
            *[("min-size", "1"), ("minimise", "true")] * is_floored,
        )
        if context not in self._variants:
            loaded = self._as_read
            if problem in ("total", "vertex"):
                loaded = _core.with_diagonal(loaded)
            if self._defers_zeros:
                loaded = _core.with_zeros(loaded, [*self._options, *context])
            if self._groups is not None:
                loaded = _core.with_groups(loaded, self._groups)
            self._variants[context] = loaded
        return self._variants[context]

    def _label(self, text: str | int) -> Hashable:
        if self._label_of:
            return self._label_of[str(text)]
        return text if self._as_read.has_names else int(text)

    def _label_at(self, vertex: int) -> Hashable:
        return self._label(self._as_read.label(vertex))

    def _labels(self) -> list[Hashable]:
        return [self._label_at(vertex) for vertex in range(self._as_read.vertices)]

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
        # The problem says whether a bare triangle has a diagonal, as on the command line.
        fresh = Graph.__new__(Graph)
        fresh._hints = to_options({key: options.get(key) for key in ("problem", "time_limit")})
        Graph.__init__(fresh, graph, weight=weight, **reading)
        return fresh
    if any(value is not None for value in (weight, *reading.values())):
        raise TypeError("this Graph is loaded already; pass reading options to Graph()")
    return graph
