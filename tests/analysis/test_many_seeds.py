"""Batches of seeds, limits for each graph, and what makes two runs the same run."""

import tarfile

import pytest

from mewc_study.cli import main

TWO = 'instances = ["johnson8-4-4", "hamming6-4"]\nweights = "mod200"\n'


@pytest.mark.parametrize("executor", ["local", "submitit-local"])
def test_a_batch_stores_what_single_runs_give(study, cli, executor):
    text = TWO + 'algorithms = ["auto", "lscc"]\nseeds = 40\nmax_moves = 300'
    assert study.run(text, f"--executor={executor}") == 0
    records = study.records()
    assert len({each["run"]["id"] for each in records}) == len(records) == 160
    for each in records[::13]:
        alone = cli.record("solve", each["run"]["instance"], *each["run"]["arguments"])
        assert each["verified"] and all(
            each[key] == alone[key] for key in ("seed", "signature", "clique")
        )


def test_limits_are_set_for_each_graph_and_search(study):
    limits = "max_moves = { default = 70, hamming6-4 = { pls = 20, default = 30 } }"
    assert study.run(TWO + f'algorithms = ["pls", "mnts"]\n{limits}') == 0
    assert sorted(each["moves"] for each in study.records()) == [20, 30, 70, 70]
    assert [row["arm"] for row in study.table("summary")] == ["pls", "mnts"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("max_moves = { hamming6-4 = 5 }", "no value for johnson8-4-4"),
        ("max_moves = { default = 5, haming6-4 = 5 }", "did you mean hamming6-4"),
        ('report = { target = "101%" }', "a share up to"),
    ],
)
def test_mistakes_in_limits_are_named(study, capsys, line, cause):
    assert study.run(TWO + line) == 2 and cause in capsys.readouterr().err


def test_a_dry_run_estimates_the_time_and_warns_of_missing_targets(study, capsys):
    assert study.run(TWO + 'target = "paper"\ntime_limit = 3\nseeds = 10', "--dry-run") == 0
    printed = capsys.readouterr()
    assert "hamming6-4" in printed.err and "60 s" in printed.out


def test_another_order_of_the_grid_or_more_seeds_repeat_nothing(study):
    text = TWO + 'algorithms = "mnts"\nmax_moves = 50\nseeds = {}\n[parameters]\n{}\n{}'
    lines = ["tenure = [1, 7]", "depth = [10, 4000]"]
    assert study.run(text.format(1, *lines)) == 0
    first = study.records()
    assert study.run(text.format(2, *lines[::-1])) == 0
    assert study.records()[:8] == first and len(study.records()) == 16
    assert [row["runs"] for row in study.table("summary")] == ["4"] * 4


def test_a_file_that_a_search_imports_is_part_of_it(study):
    (study.folder / "helper.py").write_text("FIRST = 1\n")
    (study.folder / "mine.py").write_text(
        "import helper\ndef one(walk, seed): walk.add(helper.FIRST)"
    )
    text = TWO + 'algorithms = []\n[[searches]]\nname = "one"\nfunction = "mine.py:one"'
    assert study.run(text) == 0
    assert main(["pack", str(study.out), str(study.folder / "a.tar.gz")]) == 0
    with tarfile.open(study.folder / "a.tar.gz") as pack:
        assert any(name.endswith("helper.py") for name in pack.getnames())
    (study.folder / "helper.py").write_text("FIRST = 22\n")
    assert study.run(text) == 2
