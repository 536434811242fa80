"""Axes of any option, generated graphs, other solvers, and how a report compares them."""

import getpass
import json
import os
import platform
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from mewc_study import StudyError, cluster, cores
from mewc_study.cli import main
from mewc_study.plan import plan
from mewc_study.program import find_program
from mewc_study.study_file import read_study

GREEDY = """
import os, sys, time
mood, graph, seed, limit = sys.argv[1:]
if mood == "crash": sys.exit("out of luck")
if mood == "hang": time.sleep(60)
edges = {frozenset(line.split()[1:3]) for line in open(graph) if line.startswith("e ")}
clique = []
for v in sorted(set().union(*edges), key=int):
    if mood == "lie" or all(frozenset((u, v)) in edges for u in clique): clique.append(v)
assert len(os.sched_getaffinity(0)) == 1 and (seed, limit) == ("1", "0.5")
print("clique: 1") if mood != "mute" else None
print("clique:", *clique) if mood != "mute" else None
"""


def test_any_option_is_an_axis_and_only_like_is_compared(study):
    assert (
        study.run("""
        instances = "johnson8-4-4"
        algorithms = "mnts"
        weights = ["mod200", "unit"]
        complement = [false, true]
        lanes = [8, 32]
        max_moves = 300
        report = { figures = ["against-lanes"] }
    """)
        == 0
    )
    runs = study.records()
    assert (
        len({(run["weights"], run["lanes"], run["graph"]["hash"]) for run in runs})
        == len(runs)
        == 8
    )
    assert {run["machine"]["host"] for run in runs} == {platform.node()}
    for weights in ("mod200", "unit"):
        rows = study.table(f"summary-weights-{weights}-complement-true")
        assert [(row["arm"], row["runs"], row["reached"]) for row in rows] == [
            ("mnts lanes=8", "1", "1"),
            ("mnts lanes=32", "1", "1"),
        ]
    assert (study.out / "figures/against-lanes-weights-unit-complement-false.png").exists()


def test_generated_graphs_are_the_same_each_time_and_are_plotted(study):
    text = """
        max_moves = 300
        [[generate]]
        family = "gnp"
        vertices = [30, 60]
        density = [0.5, 0.8]
    """
    assert study.run(text) == 0
    runs = study.records()
    assert [run["graph"]["vertices"] for run in runs] == [30, 30, 60, 60]
    for file in (study.folder / "cache/generated").iterdir():
        file.unlink()
    assert study.run(text) == 0 and study.records() == runs
    assert len(study.table("instances")) == 4
    assert {file.stem for file in (study.out / "figures").glob("against-*")} == {
        "against-vertices",
        "against-density",
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[[generate]]\nfamily = "gnp"\nvertexes = 9', "did you mean 'vertices'"),
        ('[[generate]]\nfamily = "bhoslib"\ndensity = 0.5', "no setting of bhoslib"),
        ('[[generate]]\nfamily = "gnq"', "did you mean gnp"),
        ('instances = "hamming6-4"\nlanes = [8, 12]', "--lanes"),
        (
            'instances = "hamming6-4"\n[[solvers]]\nname = "x"\ncommand = "cat {grahp}"',
            "did you mean graph",
        ),
        (
            'instances = "hamming6-4"\n[[solvers]]\nname = "x"\ncommand = "./gone {graph}"',
            "no program",
        ),
        (
            'instances = "hamming6-4"\n[[solvers]]\nname = "x"\n'
            'command = "cat {graph}"\npattern = "x"',
            "group",
        ),
    ],
)
def test_mistakes_are_named(study, capsys, text, cause):
    assert study.run(text) == 2 and cause in capsys.readouterr().err


def test_another_solver_is_verified_and_its_failures_are_failed_runs(study, samples):
    (study.folder / "greedy.py").write_text(GREEDY)
    text = f'instances = "{samples / "friends.csv"}"\ntime_limit = 0.5\n'
    for mood in ("fine", "crash", "hang", "lie", "mute"):
        command = [sys.executable, "-S", "greedy.py", mood, "{graph}", "{seed}", "{time_limit}"]
        text += f"[[solvers]]\nname = '{mood}'\ncommand = {command}\npattern = 'clique: (.*)'\n"
        text += "grace = 0\n" if mood == "hang" else ""
    assert study.run(text) == 1
    runs = {run["run"].get("solver"): run for run in study.records()}
    assert (runs["fine"]["clique"], runs["fine"]["weight"], runs["fine"]["moves"]) == (
        ["Ada", "Ben", "Cleo"],
        9.75,
        None,
    )
    for mood, cause in {
        "crash": "status 1: out of luck",
        "hang": "still running",
        "lie": "are not adjacent",
        "mute": "finds no clique",
    }.items():
        assert runs[mood]["status"] == "failed" and cause in runs[mood]["error"]
    assert [(row["arm"], row["reached"]) for row in study.table("summary")] == [
        ("auto", "1"),
        ("fine", "1"),
        *((mood, "0") for mood in ("crash", "hang", "lie", "mute")),
    ]


def test_the_report_takes_the_runs_own_target_and_warns_of_mixed_machines(study):
    assert study.run('instances = "hamming8-4"\nweights = "mod200"\ntarget = 5000\nseeds = 5') == 0
    runs = study.records()
    runs[0]["machine"]["cpu"], runs[1]["run"]["build"] = "another", "other"
    (study.out / "runs.jsonl").write_text("".join(json.dumps(run) + "\n" for run in runs))
    assert study.table("summary")[0]["reached"] == "5"
    page = (study.out / "report.md").read_text()
    assert "on different processors" in page and "on different builds" in page


def test_a_task_holds_every_arm_of_its_seeds_and_graphs(tmp_path):
    (tmp_path / "s.toml").write_text(
        'instances = ["hamming6-4", "hamming6-2"]\nalgorithms = ["pls", "mnts", "lscc"]\nseeds = 4'
    )
    runs = plan(read_study(tmp_path / "s.toml"), tmp_path, find_program())
    batches = cluster.deal(runs, 3)
    assert sorted(map(len, batches)) == [6, 9, 9]
    for batch in batches:
        assert [dict(run.options)["algorithm"] for run in batch] == ["pls", "mnts", "lscc"] * (
            len(batch) // 3
        )


def test_jobs_in_a_hidden_partition_count_as_queued(tmp_path, monkeypatch):
    (tmp_path / "squeue").write_text(
        '#!/bin/sh\ncase "$*" in *--me*) exit 1;; '
        f'*"--all --user {getpass.getuser()}"*) echo 77;; esac\n'
    )
    (tmp_path / "squeue").chmod(0o755)
    (tmp_path / "cluster").mkdir()
    (tmp_path / "cluster/jobs.json").write_text('["77"]')
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert cluster.queued_jobs(SimpleNamespace(path=tmp_path)) == ["77"]


def test_an_array_has_no_more_tasks_than_the_cluster_allows(tmp_path, monkeypatch):
    (tmp_path / "scontrol").write_text("#!/bin/sh\necho MaxArraySize = 100\n")
    (tmp_path / "scontrol").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    counts = [
        cluster.count_tasks(1e6, SimpleNamespace(kind="slurm", minutes=None, tasks=tasks))
        for tasks in (None, 7)
    ]
    assert counts == [100, 7]


def test_two_studies_take_other_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {900, 901})
    with ExitStack() as one, ExitStack() as other:
        assert cores.core_sets(1, 1, one) != cores.core_sets(1, 1, other)


def test_constraints_are_axes_and_no_clique_is_a_result(study):
    text = 'instances = "hamming6-4"\nweights = "mod200"\nsize = [3, 5]\nrequire = [1, 16]\n'
    assert study.run(text) == 0
    records = sorted(study.records(), key=lambda record: record["constraints"]["size"])
    assert [(each["stop"], each["size"]) for each in records] == [("optimal", 3), ("infeasible", 0)]
    assert {1, 16} <= set(records[0]["clique"])
    assert main(["report", str(study.out)]) == 0
    assert "size=3" in (study.out / "report.md").read_text()


def test_runs_keep_to_one_kind_of_core(tmp_path, monkeypatch):
    (folder := tmp_path / "bus/event_source/devices/cpu_atom").mkdir(parents=True)
    (folder / "cpus").write_text("0-1,4\n")
    monkeypatch.setattr(cores, "SYSTEM", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(5)))
    assert cores.core_sets(2, 1) == [{2}, {3}] and cores.of_one_kind({0, 4}) == {0, 4}
    with pytest.raises(StudyError, match="2 of one kind"):
        cores.core_sets(3, 1)


def test_a_sockets_counters_are_not_shared_between_jobs(study, capsys):
    text = 'instances = "hamming6-4"\nmeasure = "profile"\ngroups = "MEM"'
    assert study.run(text, "--jobs=2") == 2 and "whole socket" in capsys.readouterr().err
