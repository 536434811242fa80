import json
import logging
import os
from collections.abc import Callable, Hashable, Iterable
from contextlib import closing
from typing import Any

from . import _core
from ._graph import as_graph
from ._interruptible import run_interruptibly
from ._options import is_reading_option, to_options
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
        return search(
            graph, callback, start, weight, {"require": require, "forbid": forbid}, options
        )
    except KeyboardInterrupt as interrupt:
        vars(interrupt).setdefault("result", None)  # The search had not begun.
        raise


def search(
    graph: Any,
    callback: Callable[[Improvement], object] | None,
    start: Any,
    weight: str | None,
    vertices: dict[str, Any],
    options: dict[str, Any],
) -> Result:
    searching = {key: value for key, value in options.items() if not is_reading_option(key)}
    start_labels: Iterable[Hashable] = ()
    if isinstance(start, str | os.PathLike):
        searching["start"] = start
    elif start is not None:
        start_labels = start
    search_options = to_options(searching)
    _core.check(search_options)
    graph = as_graph(graph, weight, options)
    loaded = graph._for_search(options)
    start_texts = [graph._text(label) for label in start_labels]
    for name, labels in vertices.items():
        search_options += [(name, text) for text in graph._texts(labels)]
    stop, progress, history = _core.StopFlag(), _core.Progress(), History()

    def on_improvement(step: tuple[int, float, str, list[int]]) -> None:
        moves, seconds, text, changed = step
        if callback and callback(
            next_improvement((moves, seconds, json.loads(text)), changed, history, graph)
        ):
            stop.set()

    def result_of(outcome: tuple[str, list[str], list[list[int]]]) -> Result:
        record, weight_notices, changes = outcome
        notices = loaded.notices + graph._own_notices + weight_notices
        for notice in notices:
            LOG.warning("notice: %s", notice)
        return Result(json.loads(record), graph, notices, changes)

    with closing(NotebookProgress(progress)) as display:
        outcome = run_interruptibly(
            lambda: _core.solve(
                loaded,
                [*graph._options, *search_options, ("problem", graph._problem(options))],
                start_texts,
                graph._read_seconds,
                stop,
                progress,
                on_improvement if callback else None,
            ),
            stop.set,
            display.tick,
            lambda interrupt, outcome: setattr(interrupt, "result", result_of(outcome)),
        )
    return result_of(outcome)
