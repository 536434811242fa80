"""Sends runs to Slurm as a job array. Tasks leave one file a batch, which collect() takes in."""

import json
import math
import os
import pwd
import re
import subprocess
import time
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import submitit

from . import StudyError
from .batches import Dealer, takes_batches
from .cores import core_sets
from .folder import Folder, Record, parse_record, write_atomically
from .run import Run
from .runner import work_through

LARGEST_ARRAY = 1000  # Slurm's default MaxArraySize is 1001.
WARNING_SECONDS = 20  # Before its time is up, Slurm signals a task, and up to a minute early.


@dataclass
class Cluster:
    kind: str  # submitit's "slurm", or its "local" for trying things out.
    partition: str | None = None
    minutes: int | None = None
    parallel: int | None = None
    account: str | None = None
    qos: str | None = None
    memory: str | None = None
    exclusive: bool = False
    tasks: int | None = None


def run_batch(
    program: Path, build: str, runs: list[Run], results: Path, cores: set[int], owner: int
) -> None:
    """Without `cores`, the task keeps those that Slurm gave it."""
    if cores:
        os.sched_setaffinity(0, cores)
    # A Slurm that binds no cores leaves all tasks of a node the same ones, and then none is pinned.
    is_alone = bool(cores) or len(os.sched_getaffinity(0)) <= int(
        os.environ.get("SLURM_CPUS_ON_NODE", 0)
    )
    task = runs[0].id
    # Slurm may start a task again.
    done = {
        each["run"]["id"] for file in results.glob(f"{task}-*.json") for each in records_in(file)
    }

    def keep(records: list[Record]) -> None:
        if records:
            file = results / f"{task}-{records[0]['run']['id']}.json"
            write_atomically(file, "\n".join(map(json.dumps, records)))
        if cores and not Path(f"/proc/{owner}").exists():
            raise SystemExit  # On this machine, a task does not go on without its mewc-study.

    dealer = Dealer(program, [run for run in runs if run.id not in done], 1)
    work_through(program, build, dealer, keep, is_alone)


def records_in(file: Path) -> list[Record]:
    try:
        return [parse_record(line, str(file)) for line in file.read_bytes().splitlines()]
    except FileNotFoundError:  # It has just been collected.
        return []


def collect(folder: Folder) -> Iterator[int]:
    """Gives the counts of new runs. A file goes only once its lines are safe."""

    def is_new(record: Record) -> bool:
        before = folder.runs.get(record["run"]["id"])
        return before is None or (before["status"] == "failed" and before != record)

    for file in sorted((folder.path / "cluster" / "results").glob("*.json")):
        folder.append(records := list(filter(is_new, records_in(file))))
        file.unlink()
        yield len(records)


def largest_array() -> int:
    """What this cluster allows."""
    try:
        said = subprocess.run(["scontrol", "show", "config"], capture_output=True, text=True).stdout
    except OSError:
        said = ""
    limits = re.findall(r"(?:MaxArraySize\s*|max_array_tasks)=\s*(\d+)", said)
    return max(1, min([LARGEST_ARRAY, *map(int, limits)]))


def count_tasks(seconds: float, cluster: Cluster) -> int:
    if cluster.kind != "slurm":
        return cluster.tasks or cluster.parallel or 1  # The local executor starts all at once.
    # About ten minutes a task, to spare the scheduler, and well within a time limit that is given.
    each = min(600, 30 * (cluster.minutes or math.inf))
    return cluster.tasks or min(max(math.ceil(seconds / each), 2), largest_array())


def queued_jobs(folder: Folder) -> list[str]:
    """The arrays of this folder that Slurm still has."""
    submitted = folder.path / "cluster" / "jobs.json"
    if not submitted.exists():
        return []
    listing = subprocess.run(
        [
            "squeue",
            "--all",
            "--user",
            pwd.getpwuid(os.getuid()).pw_name,
            "--noheader",
            "--format=%F",
        ],
        capture_output=True,
        text=True,
    )
    if listing.returncode != 0:
        raise StudyError(f"squeue failed: {listing.stderr.strip()}")
    return sorted(set(json.loads(submitted.read_text())) & set(listing.stdout.split()))


def seconds_of(runs: list[Run]) -> float:
    """Generous guesses, for a move and for a start."""

    def guess(run: Run) -> float:
        moves = float(dict(run.options).get("max-moves", math.inf))
        if not takes_batches(run):
            return (run.seconds or 60) + 1
        return (
            run.seconds or min(20e-6 * moves, 60 if math.isinf(moves) else max(60, 2e-6 * moves))
        ) + 0.1

    return sum(map(guess, runs))


def deal(runs: list[Run], tasks: int) -> list[list[Run]]:
    """The arms of one seed and graph stay in one task, so that no arm has a node to itself."""
    blocks: dict[tuple[str, str], list[Run]] = {}
    for run in runs:
        blocks.setdefault((dict(run.options)["seed"], run.instance.name), []).append(run)
    batches: list[list[Run]] = [[] for _ in range(min(tasks, len(blocks)))]
    for index, block in enumerate(blocks.values()):
        batches[index % len(batches)] += block
    return batches


def submit(
    folder: Folder, program: Path, build: str, runs: list[Run], cluster: Cluster, claims: ExitStack
) -> list[submitit.Job[None]]:
    home = (folder.path / "cluster").resolve()
    (home / "results").mkdir(parents=True, exist_ok=True)
    batches = deal(runs, count_tasks(seconds_of(runs), cluster))
    count = len(batches)
    threads = max(run.threads for run in runs)
    cores = core_sets(count, threads, claims) if cluster.kind == "local" else [set()] * count
    longest = max(map(seconds_of, batches))
    try:
        executor = submitit.AutoExecutor(folder=home / "logs", cluster=cluster.kind)
        executor.update_parameters(
            name="mewc-study",
            timeout_min=cluster.minutes or math.ceil(2 * longest / 60) + 5,
            cpus_per_task=threads,
            # Some Slurms do not hand these on, and under --exclusive srun starts a task a core.
            slurm_srun_args=["--ntasks=1", f"--cpus-per-task={threads}"],
            slurm_additional_parameters={"ntasks": 1},
            slurm_signal_delay_s=WARNING_SECONDS,
            slurm_account=cluster.account,
            slurm_qos=cluster.qos,
            slurm_mem=cluster.memory,
            slurm_exclusive=cluster.exclusive or None,
            slurm_partition=cluster.partition,
            slurm_array_parallelism=cluster.parallel or 256,
        )
        jobs = executor.map_array(
            run_batch,
            [program] * count,
            [build] * count,
            batches,
            [home / "results"] * count,
            cores,
            [os.getpid()] * count,
        )
    except RuntimeError as error:
        raise StudyError(
            f"cannot submit to {cluster.kind}: {' '.join(str(error).split())}"
            + (f"; --tasks sends fewer than these {count}" if count > 2 else "")
        ) from None
    if cluster.kind == "slurm":
        write_atomically(
            home / "jobs.json", json.dumps(sorted({job.job_id.split("_")[0] for job in jobs}))
        )
    return jobs


def wait_and_collect(
    folder: Folder, local_jobs: list[submitit.Job[None]]
) -> Generator[int, None, None]:
    pause = 0.2
    try:
        while queued_jobs(folder) or not all(job.done() for job in local_jobs):
            yield from collect(folder)
            time.sleep(pause)
            pause = min(pause * 1.3, 30)
    except KeyboardInterrupt:  # Slurm's tasks go on, and are collected later.
        for job in local_jobs:
            job.cancel(check=False)
        raise
    yield from collect(folder)
