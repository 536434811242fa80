import json
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._core import Error
from ._graph import as_graph
from ._interruptible import run_interruptibly
from ._options import is_reading_option, to_options
from ._result import History, Improvement, next_improvement

WALK_OPTIONS = {"problem", "weights", "evaluator", "sets", "sums", "select", "isa", "lanes", "seed"}
WALK_OPTIONS |= {"time_limit", "max_moves", "patience", "target"}


class Move(NamedTuple):
    """`vertex` enters, or leaves in a drop. In a swap `mate` leaves, and otherwise it is None."""

    vertex: Hashable
    mate: Hashable | None
    delta: int | float


class Walk:
    """A clique that you move yourself, on any evaluator. It starts empty.

    It takes a graph and reading options as `solve` does, and `problem`, `weights`, `evaluator`,
    `isa`, `lanes` and `seed`. The seed breaks ties between equal moves, alike on every evaluator.
    A move that is not allowed raises `Error` and changes nothing.

    `time_limit`, `max_moves`, `patience` and `target` end the run, after which `running` is false
    and moves no longer count. Without any of them it has no end.
    """

    def __init__(self, graph: Any, *, weight: str | None = None, **options: Any) -> None:
        own = {key: value for key, value in options.items() if not is_reading_option(key)}
        walk_options = to_options(own)
        for keyword in own.keys() - WALK_OPTIONS:
            raise TypeError(f"{keyword} is an option of solve(), not of a walk")
        self.graph = as_graph(graph, weight, options)
        self._labels = self.graph._labels()
        self._vertex_of = {label: vertex for vertex, label in enumerate(self._labels)}
        self._history = History()
        self._trace: list[Improvement] = []
        loaded, stop = self.graph._for_search(options), _core.StopFlag()
        every = [*self.graph._options, *walk_options, ("problem", self.graph._problem(options))]
        self._walk = run_interruptibly(lambda: _core.Walk(loaded, every, stop), stop.set)
        self._unit: int = 10 ** self._walk.decimals()
        self._sign = -1 if self._walk.minimises() else 1

    def __copy__(self) -> "Walk":
        """A walk that goes on from here on its own, with the same graph."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _walk=self._walk.copy(), _history=History(), _trace=[])
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> "Walk":
        return self.__copy__()

    def _vertex(self, label: Hashable) -> int:
        try:
            return self._vertex_of[label.vertex if isinstance(label, Move) else label]
        except (KeyError, TypeError):
            raise Error(f"vertex {label!r} is not in the graph") from None

    def _move(self, choice: tuple[int, int, int] | None) -> Move | None:
        if choice is None:
            return None
        vertex, mate, delta = choice
        real = self._sign * (delta if self._unit == 1 else delta / self._unit)
        return Move(self._labels[vertex], None if mate < 0 else self._labels[mate], real)

    def add(self, vertex: Hashable) -> None:
        """Adds a vertex that is adjacent to all members. Each method also takes a `Move`."""
        self._walk.add(self._vertex(vertex))

    def drop(self, vertex: Hashable) -> None:
        self._walk.drop(self._vertex(vertex))

    def swap(self, vertex: Hashable, mate: Hashable | None = None) -> None:
        """Adds a vertex that misses one member, its mate, which leaves."""
        if isinstance(vertex, Move) and mate is None:
            mate = vertex.mate
        self._walk.swap(self._vertex(vertex), None if mate is None else self._vertex(mate))

    def clear(self) -> None:
        self._walk.clear()

    def best_add(self, barred: Iterable[Hashable] = ()) -> Move | None:
        """The add with the highest delta whose vertex is not in `barred`, if there is one."""
        return self._move(self._walk.best_add([self._vertex(each) for each in barred]))

    def best_swap(self, barred: Iterable[Hashable] = ()) -> Move | None:
        return self._move(self._walk.best_swap([self._vertex(each) for each in barred]))

    def best_drop(self, barred: Iterable[Hashable] = ()) -> Move | None:
        return self._move(self._walk.best_drop([self._vertex(each) for each in barred]))

    @cached_property
    def _label_array(self) -> Any:
        import numpy as np

        are_whole = all(type(label) is int and abs(label) < 2**63 for label in self._labels)
        return np.fromiter(self._labels, np.int64 if are_whole else object, len(self._labels))

    def _arrays(self, choices: list[tuple[int, int, int]]) -> tuple[Any, Any, Any]:
        import numpy as np

        vertices, mates, deltas = np.array(choices, np.int64).reshape(-1, 3).T
        # Python divides whole numbers of any size, and the unit may be past a float's range.
        real = (
            deltas if self._unit == 1 else np.array([delta / self._unit for *_, delta in choices])
        )
        return self._label_array[vertices], self._label_array[mates], self._sign * real

    def add_candidates(self) -> tuple[Any, Any]:
        """The vertices that can be added, and their deltas, as NumPy arrays."""
        vertices, _, deltas = self._arrays(self._walk.adds())
        return vertices, deltas

    def swap_candidates(self) -> tuple[Any, Any, Any]:
        """The vertices that can be swapped in, their mates, and their deltas."""
        return self._arrays(self._walk.swaps())

    def drop_candidates(self) -> tuple[Any, Any]:
        vertices, _, deltas = self._arrays(self._walk.drops())
        return vertices, deltas

    @property
    def weight(self) -> int | float:
        weight: int | float = json.loads(self._walk.weight_text())
        return weight

    @property
    def clique(self) -> list[Hashable]:
        return [self._labels[vertex] for vertex in self._walk.members()]

    @property
    def evaluator(self) -> str:
        return self._walk.evaluator()

    @property
    def running(self) -> bool:
        """False once a limit is reached."""
        return self._walk.running()

    @property
    def moves(self) -> int:
        return self._walk.moves()

    @property
    def signature(self) -> str:
        """A hash of all moves, as in a record."""
        return f"{self._walk.signature():016x}"

    def _improvements(self) -> list[Improvement]:
        for moves, seconds, text, changed in self._walk.steps_from(len(self._trace)):
            step = (moves, seconds, json.loads(text))
            self._trace.append(next_improvement(step, changed, self._history, self.graph))
        return self._trace

    @property
    def trace(self) -> list[Improvement]:
        """Each clique that was heavier than all before it."""
        return list(self._improvements())

    @property
    def best(self) -> Improvement:
        """The last entry of `trace`. Before any move, its clique is empty and weighs 0."""
        trace = self._improvements()
        return trace[-1] if trace else next_improvement((0, 0.0, 0), [], History(), self.graph)

    @property
    def record(self) -> dict[str, Any]:
        """The run so far, as `solve` records one. Its `stop` is `interrupt` before any limit."""
        record: dict[str, Any] = json.loads(self._walk.record(self.graph._read_seconds))
        return record | {"algorithm": "walk"}

    def __len__(self) -> int:
        return self._walk.size()

    def __contains__(self, vertex: Hashable) -> bool:
        return vertex in self._vertex_of and self._walk.contains(self._vertex_of[vertex])

    def __repr__(self) -> str:
        return f"<mewc.Walk on {self.evaluator}: weight {self.weight}, clique {self.clique}>"
