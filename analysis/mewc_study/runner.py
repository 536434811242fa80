"""Does runs on this machine, each worker on a core of its own."""

import json
import os
import platform
import queue
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

from . import StudyError, children
from .batches import Batch, Dealer
from .cores import of_one_kind, small_cores
from .external import run_solver
from .folder import FORMAT, Record
from .program import as_arguments, build_id, call, call_for_all, verdicts_on
from .run import Run
from .searches import Search

Keep = Callable[[list[Record]], None]


def run_search(run: Run, search: Search) -> Record:
    options = {name.replace("-", "_"): value for name, value in run.options}
    record = search.ask(graph=run.instance.source, options=options, parameters=search.parameters)
    function = f"{search.file.name}:{search.function}"
    return record | {
        "algorithm": search.name,
        "function": function,
        "parameters": search.parameters,
    }


def check_graph(run: Run, record: Record) -> None:
    if record["graph"]["hash"] not in run.instance.hashes:
        raise StudyError(
            f"{run.instance.source} has changed since the study began; restore it and pass "
            "--retry-failed"
        )


def verified_record(program: Path, run: Run) -> Record:
    source = run.instance.source
    if run.solver:
        records = [run_solver(program, run, run.solver)]
    elif run.search:
        records = [run_search(run, run.search)]
    else:
        records = call_for_all(
            run.program or program, run.measure, source, *as_arguments(run.options)
        )
    check_graph(run, records[0])
    call(program, "verify", source, "-", given=json.dumps(records))
    if run.measure == "solve":
        return records[0]
    return {"format": FORMAT, "measure": run.measure, "arms": records}


@contextmanager
def pinned(run: Run, is_alone: bool) -> Iterator[Record]:
    """Gives the place of the run. `is_alone` says that no other has the calling thread's cores."""
    allowed = os.sched_getaffinity(0)
    cores = sorted(of_one_kind(allowed))[: run.threads if is_alone else None]
    os.sched_setaffinity(0, cores)
    try:
        yield {
            "cores": cores,
            "small_cores": not small_cores().isdisjoint(cores),
            "host": platform.node(),
        }
    finally:
        os.sched_setaffinity(0, allowed)


def about(run: Run, build: str, place: Record) -> Record:
    other = run.solver or run.search
    return (
        {
            "id": run.id,
            "instance": run.instance.name,
            "variant": run.variant,
            "arguments": as_arguments(run.options),
            "build": build_id(run.program) if run.program else build,
        }
        | place
        | ({"solver": other.name, "code": other.checksum} if other else {})
        | ({"build_name": run.build} if run.build else {})
    )


def execute(program: Path, build: str, run: Run, is_alone: bool = True) -> Record:
    """The verified record of a run, or else a record of its failure."""
    with pinned(run, is_alone) as place:
        own = about(run, build, place)
        try:
            if (cores := len(place["cores"])) < run.threads:
                raise StudyError(
                    f"{run.threads} threads need as many cores, and the task has {cores}"
                )
            return verified_record(program, run) | {"status": "ok", "verified": True, "run": own}
        except (StudyError, OSError, ValueError) as error:
            return {"format": FORMAT, "status": "failed", "error": str(error), "run": own}


def solve_together(program: Path, build: str, batch: Batch, is_alone: bool) -> list[Record]:
    """The verified records among those that came before the process ended, for whatever cause."""
    first, by_seed = batch[0], {int(run.seed): run for run in batch}
    options = as_arguments([each for each in first.options if each[0] != "seed"])
    words: list[str | Path] = [program, "solve", first.instance.source, *options, "--json"]
    words.append(f"--seeds={','.join(map(str, by_seed))}")
    # A file, since the reader of a pipe would wake on the search's core after every run.
    with pinned(first, is_alone) as place, tempfile.TemporaryFile() as output:
        if len(place["cores"]) < first.threads:
            return []
        with (
            suppress(children.Interrupted),
            children.child(words, stdout=output, stderr=subprocess.DEVNULL) as process,
        ):
            process.wait()
        output.seek(0)
        lines = [line for line in output if line.endswith(b"\n")]
        faults = verdicts_on(program, first.instance.source, lines) if lines else []
    records = (json.loads(line) for line, fault in zip(lines, faults, strict=True) if not fault)
    return [
        record
        | {"status": "ok", "verified": True, "run": about(by_seed[record["seed"]], build, place)}
        for record in records
        if record["graph"]["hash"] in first.instance.hashes
    ]


def work_through(
    program: Path, build: str, dealer: Dealer, keep: Keep, is_alone: bool = True
) -> None:
    """What a batch does not give is run alone, which also finds the cause of a failure."""
    while turn := dealer.take():
        for batch in turn:
            started = time.perf_counter()
            records: list[Record] = []
            if len(batch) > 1:
                with suppress(OSError, ValueError):
                    records = solve_together(program, build, batch, is_alone)
                keep(records)
            done = {record["run"]["id"] for record in records}
            for run in (run for run in batch if run.id not in done):
                records.append(execute(program, build, run, is_alone))
                keep(records[-1:])
            searching = sum(record.get("seconds", 0) for record in records)
            dealer.note(batch, time.perf_counter() - started, searching)
            if children.ENDING.is_set():
                return


def run_here(
    program: Path, build: str, runs: list[Run], cores: list[set[int]], keep: Keep
) -> Generator[int, None, None]:
    """Gives the counts of the runs as they are kept. Their workers keep them, so that no signal to
    this thread can lose one."""
    dealer = Dealer(program, runs, len(cores))
    one_at_a_time = threading.Lock()
    done: queue.SimpleQueue[int | Future[None]] = queue.SimpleQueue()

    def keep_and_tell(records: list[Record]) -> None:
        with one_at_a_time:
            keep(records)
        done.put(len(records))

    def work(own: set[int]) -> None:
        os.sched_setaffinity(0, own)  # On Linux this pins the calling thread alone.
        work_through(program, build, dealer, keep_and_tell)

    pool = ThreadPoolExecutor(len(cores))
    # SIGTERM comes first, since likwid then frees the counters.
    last_resort = threading.Timer(4, children.end_all, [signal.SIGKILL])
    try:
        for own in cores:
            pool.submit(work, own).add_done_callback(done.put)
        for _ in cores:
            while not isinstance(ended := done.get(), Future):
                yield ended
            ended.result()
    finally:
        children.end_all(signal.SIGTERM)
        last_resort.start()
        pool.shutdown()
        last_resort.cancel()
        children.ENDING.clear()
