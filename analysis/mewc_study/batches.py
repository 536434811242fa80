"""Deals a study's runs out in batches of seeds, each of which takes one process."""

import math
import threading
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path

from .abilities import flags_of
from .run import Run

Batch = list[Run]  # Runs that differ only in their seeds.

# A batch lasts about so many times as long as its start. It is what a kill can lose, and how long
# the other arms wait for their turn.
STARTS_A_BATCH = 15
SHORTEST, LONGEST = 0.25, 2.0
MOST_SEEDS = 2000


@dataclass
class GraphQueue:
    waiting: deque[list[Run]]  # The runs of each seed.
    seeds: int = 0  # In the last turn.
    start_seconds: float = math.inf
    spent: dict[object, tuple[float, int]] = field(default_factory=dict)  # By arm: seconds, runs.

    def next_seeds(self, workers: int) -> int:
        if not self.spent:
            return 1
        slowest = max(seconds / runs for seconds, runs in self.spent.values())
        wanted = min(max(STARTS_A_BATCH * self.start_seconds, SHORTEST), LONGEST) / max(
            slowest, 1e-6
        )
        share = math.ceil(len(self.waiting) / workers)
        return max(1, int(min(wanted, 16 * self.seeds, share, MOST_SEEDS)))


def takes_batches(run: Run) -> bool:
    """Each round of a comparison of builds is a process of its own, as its tests assume."""
    return run.measure == "solve" and not (run.solver or run.search or run.build)


class Dealer:
    """The graphs take turns, and so do the arms within a graph's turn. Safe from any thread."""

    def __init__(self, program: Path, runs: list[Run], workers: int) -> None:
        by_graph: dict[str, dict[str, list[Run]]] = {}
        for run in runs:
            by_graph.setdefault(run.instance.name, {}).setdefault(run.seed, []).append(run)
        self._graphs = {name: GraphQueue(deque(own.values())) for name, own in by_graph.items()}
        self._order = deque(self._graphs.values())
        self._ready: deque[list[Batch]] = deque()
        self._workers = workers
        self._has_seeds = any(map(takes_batches, runs)) and "seeds" in flags_of(program, "solve")
        self._lock = threading.Lock()

    def take(self) -> list[Batch]:
        """What one core does next, which is one case on all builds. Empty at the end."""
        with self._lock:
            if not self._ready and self._order:
                self._deal(self._order.popleft())
            return self._ready.popleft() if self._ready else []

    def _deal(self, graph: GraphQueue) -> None:
        graph.seeds = min(graph.next_seeds(self._workers), len(graph.waiting))
        cases: dict[object, list[Run]] = {}
        for _ in range(graph.seeds):
            for run in graph.waiting.popleft():
                cases.setdefault(run.case, []).append(run)
        for runs in cases.values():
            is_batch = self._has_seeds and takes_batches(runs[0])
            self._ready.append([runs] if is_batch else [[run] for run in runs])
        if graph.waiting:
            self._order.append(graph)

    def note(self, batch: Batch, seconds: float, search_seconds: float) -> None:
        """How long a batch has taken in all, and in its searches."""
        with self._lock:
            graph = self._graphs[batch[0].instance.name]
            if not self._has_seeds or not takes_batches(batch[0]):
                search_seconds = seconds
            else:
                graph.start_seconds = min(graph.start_seconds, seconds - search_seconds)
            if self._has_seeds:
                before, runs = graph.spent.get(batch[0].case, (0, 0))
                graph.spent[batch[0].case] = before + search_seconds, runs + len(batch)
