"""What `run`, `collect` and `fetch` do; each returns the exit status."""

import sys
from argparse import Namespace
from contextlib import ExitStack, closing

from tqdm import tqdm

from . import StudyError, cluster
from .cores import core_sets
from .estimate import describe_cost
from .fetch import fetch_one
from .folder import Folder, Record, locked, read_description, read_runs, status_of
from .inputs import keep_inputs
from .instances import select, suggestion
from .manifest import Entry, read_manifest
from .preparing import Prepared, prepare
from .program import build_id, find_program
from .resuming import as_stored
from .run import Run
from .runner import run_here
from .study_file import read_study


def still_to_do(runs: list[Run], done: dict[str, Record], retry_failed: bool) -> list[Run]:
    return [
        run
        for run in runs
        if run.id not in done or (retry_failed and done[run.id]["status"] == "failed")
    ]


def summarise(folder: Folder, run_ids: list[str]) -> int:
    records = [folder.runs[run_id] for run_id in run_ids if run_id in folder.runs]
    failed = [record for record in records if record["status"] == "failed"]
    print(
        f"{len(records)} of {len(run_ids)} runs are in {folder.path / 'runs.jsonl'}; "
        f"{len(failed)} failed"
    )
    if failed:
        print(
            f"the first failure, on {failed[0]['run']['instance']}: {failed[0]['error']}",
            file=sys.stderr,
        )
    return 1 if failed else 0


def run(arguments: Namespace) -> int:
    return run_prepared(
        prepare(read_study(arguments.study, arguments.scaled), arguments), arguments
    )


def run_prepared(prepared: Prepared, arguments: Namespace) -> int:
    study, program, runs = prepared.study, prepared.program, prepared.runs
    if arguments.dry_run:
        stored = read_runs(arguments.folder, status_of) if arguments.folder else {}
        runs = as_stored(runs, arguments.folder, stored)[0] if stored else runs
        left = still_to_do(runs, stored, arguments.retry_failed)
        print(describe_cost(program, left, len(runs) - len(left), arguments.jobs or 1))
        return 0

    build = build_id(program)
    with locked(arguments.folder) as folder, ExitStack() as claims:
        queued = cluster.queued_jobs(folder)  # Before collecting, or a run could fall between.
        list(cluster.collect(folder))
        runs, earlier_code = as_stored(runs, folder.path, folder.runs)
        prepared.runs, run_ids = runs, [each.id for each in runs]
        description = prepared.description(arguments) | earlier_code
        folder.check_fit(description, arguments.allow_changed_study, arguments.allow_mixed_builds)
        folder.describe(
            description | keep_inputs(folder.path, study.path, study.text, study.scripts())
        )
        left = still_to_do(runs, folder.runs, arguments.retry_failed)
        if arguments.executor == "local" and not queued:
            threads = max((run.threads for run in left), default=1)
            cores = core_sets(arguments.jobs or 1, threads, claims)
            counts = run_here(program, build, left, cores, folder.append)
        else:
            where = cluster.Cluster(
                arguments.executor.removeprefix("submitit-"),
                arguments.partition,
                arguments.minutes,
                arguments.jobs,
                arguments.account,
                arguments.qos,
                arguments.memory,
                arguments.exclusive,
                arguments.tasks,
            )
            jobs = (
                cluster.submit(folder, program, build, left, where, claims)
                if left and not queued
                else []
            )
            if arguments.no_wait:
                print(
                    f"{len(left)} runs are with Slurm; later, run: mewc-study collect {folder.path}"
                )
                return 0
            counts = cluster.wait_and_collect(folder, jobs if where.kind == "local" else [])
        done = len(runs) - len(left)
        with closing(counts), tqdm(total=len(runs), initial=done, unit="run", disable=None) as bar:
            for count in counts:
                bar.update(count)
        if missing := still_to_do(runs, folder.runs, False):
            summarise(folder, run_ids)
            raise StudyError(
                f"{len(missing)} runs did not come back; see "
                f"{folder.path / 'cluster' / 'logs'}. The same command sends them again"
            )
        return summarise(folder, run_ids)


def collect(arguments: Namespace) -> int:
    description = read_description(arguments.folder)
    if description is None:
        raise StudyError(f"{arguments.folder} is not a study's folder: it has no study.json")
    with locked(arguments.folder) as folder:
        list(cluster.collect(folder))
        return summarise(folder, description["run_ids"])


def fetch(arguments: Namespace) -> int:
    manifest = read_manifest(arguments.manifest)
    entries: dict[str, Entry] = {}
    for pattern in arguments.names or ["*"]:
        if not (found := select(manifest, pattern)):
            raise StudyError(f"{pattern!r} is not in the manifest{suggestion(pattern, manifest)}")
        entries |= {entry.name: entry for entry in found}
    if arguments.source is not None and not arguments.source.is_dir():
        raise StudyError(f"--from: {arguments.source} is not a folder")
    program = find_program(arguments.mewc)
    failures = 0
    for entry in entries.values():
        try:
            print(
                f"{entry.name}: "
                f"{fetch_one(program, entry, arguments.cache, arguments.source)}; credit: "
                f"{entry.credit}"
            )
        except StudyError as error:
            failures += 1
            print(f"{entry.name}: {error}", file=sys.stderr)
    print(f"{len(entries) - failures} of {len(entries)} graphs are in {arguments.cache}")
    return 1 if failures else 0
