import json
import logging
import os
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from numbers import Integral
from typing import Any

from . import _core
from ._graph import as_graph
from ._interruptible import run_interruptibly
from ._options import Options, is_reading_option, to_options
from ._progress import NotebookProgress
from ._result import History, Improvement, Result, next_improvement

LOG = logging.getLogger("mewc")


def solve(
    graph: Any,
    *,
    callback: Callable[[Improvement], object] | None = None,
    start: Iterable[Hashable] | str | os.PathLike[str] | None = None,
    weight: str | None = None,
    require: Any = None,
    forbid: Any = None,
    **options: Any,
) -> Result:
    """Searches for the heaviest clique of `graph`: a `Graph`, or anything that makes one.

    The keywords are the command line's options with underscores: `time_limit`, `max_moves`,
    `seed`, `algorithm`, `weights`, `top`, `set={"tenure": 10}` and so on. `start` is a clique, or
    a file that holds one. `callback` hears of each improvement, on a search thread, and stops
    the search by returning a true value. `require` and `forbid` take a vertex or several; where no
    clique meets the constraints, the result's is empty. Bad input raises `Error`, a ValueError.
    After Ctrl-C, the KeyboardInterrupt has the best so far as its `result`.
    """
    try:
        call = Call(graph, start, weight, {"require": require, "forbid": forbid}, options)
        return search(call, callback)
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("result", None)  # The search had not begun.
        raise


def solve_many(
    graph: Any,
    seeds: Iterable[int],
    *,
    jobs: int = 1,
    start: Iterable[Hashable] | str | os.PathLike[str] | None = None,
    weight: str | None = None,
    require: Any = None,
    forbid: Any = None,
    **options: Any,
) -> list[Result]:
    """`solve` for each of `seeds`, in their order, on `jobs` threads that share the graph's tables.

    The limits hold for each seed. The steps of a result's trace have no cliques. After Ctrl-C,
    the KeyboardInterrupt has the results that were done as its `results`.
    """
    if "seed" in options:
        raise TypeError("solve_many takes seeds, and no seed")
    if not isinstance(seeds, Iterable) or isinstance(seeds, str):
        raise _core.Error(f"seeds: pass several, as in range(100), and not {seeds!r}")
    seeds = list(seeds)
    for seed in seeds:
        if not isinstance(seed, Integral) or not 0 <= int(seed) < 2**64:
            raise _core.Error(f"seeds: {seed!r} is not a whole number from 0 to 2**64 - 1")
    if not isinstance(jobs, Integral) or not 1 <= int(jobs) <= 1024:
        raise _core.Error("jobs: must be a whole number from 1 to 1024")
    try:
        call = Call(graph, start, weight, {"require": require, "forbid": forbid}, options)
        stop, numbers = _core.StopFlag(), list(map(int, seeds))

        def results_of(outcome: tuple[list[str], list[str]]) -> list[Result]:
            notices = call.tell(outcome[1])
            return [Result(json.loads(record), call.graph, notices) for record in outcome[0]]

        return results_of(
            run_interruptibly(
                lambda: _core.solve_many(*call.arguments, stop, numbers, int(jobs)),
                stop.set,
                keep=lambda interrupt, outcome: setattr(interrupt, "results", results_of(outcome)),
            )
        )
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("results", [])
        raise


class Call:
    """The graph and the keywords of a search, as C++ takes them."""

    def __init__(
        self,
        graph: Any,
        start: Any,
        weight: str | None,
        vertices: dict[str, Any],
        options: dict[str, Any],
    ) -> None:
        searching = {key: value for key, value in options.items() if not is_reading_option(key)}
        start_labels: Iterable[Hashable] = ()
        if isinstance(start, str | os.PathLike):
            searching["start"] = start
        elif start is not None:
            start_labels = start
        search_options = to_options(searching)
        _core.check(search_options)
        self.graph = graph = as_graph(graph, weight, options)
        for name, labels in vertices.items():
            search_options += [(name, text) for text in graph._texts(labels)]
        self.arguments: tuple[_core.LoadedGraph, Options, list[str], float] = (
            graph._for_search(options),
            [*graph._options, *search_options, ("problem", graph._problem(options))],
            [graph._text(label) for label in start_labels],
            graph._read_seconds,
        )

    def tell(self, weight_notices: list[str]) -> list[str]:
        notices = self.arguments[0].notices + self.graph._own_notices + weight_notices
        for notice in notices:
            LOG.warning("notice: %s", notice)
        return notices


def search(call: Call, callback: Callable[[Improvement], object] | None) -> Result:
    graph = call.graph
    stop, progress, history = _core.StopFlag(), _core.Progress(), History()

    def on_improvement(step: tuple[int, float, str, list[int]]) -> None:
        moves, seconds, text, changed = step
        if callback and callback(
            next_improvement((moves, seconds, json.loads(text)), changed, history, graph)
        ):
            stop.set()

    def result_of(outcome: tuple[str, list[str], list[list[int]]]) -> Result:
        record, weight_notices, changes = outcome
        return Result(json.loads(record), graph, call.tell(weight_notices), changes)

    with closing(NotebookProgress(progress)) as display:
        outcome = run_interruptibly(
            lambda: _core.solve(
                *call.arguments,
                stop,
                progress,
                on_improvement if callback else None,
            ),
            stop.set,
            display.tick,
            lambda interrupt, outcome: setattr(interrupt, "result", result_of(outcome)),
        )
    return result_of(outcome)
