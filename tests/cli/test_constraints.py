import json

import networkx as nx
import numpy as np
import pytest

import mewc
import mewc.plot

EDGES = "from,to,weight\nann,bo,4\nann,cy,7\nbo,cy,2\ncy,di,9\ndi,ed,8\n"


@pytest.fixture
def graph(tmp_path):
    (tmp_path / "g.csv").write_text(EDGES)
    return tmp_path / "g.csv"


def test_each_constraint_has_its_option(cli, graph):
    assert cli.record("solve", graph, "--size", 2)["clique"] == ["cy", "di"]
    assert cli.record("solve", graph, "--require", "ed")["clique"] == ["di", "ed"]
    assert cli.record("solve", graph, "--forbid", "di", "--forbid", "bo")["weight"] == 7
    top = cli.record("solve", graph, "--top", 5, "--max-overlap", 0)["top"]
    assert [each["weight"] for each in top] == [13, 8]


def test_no_clique_is_status_3_with_the_cause(cli, graph):
    arguments = ("solve", graph, "--require", "ann", "--require", "ed")
    done = cli.run(*arguments)
    assert done.returncode == 3
    assert "ann and ed are not adjacent" in done.stdout
    record = json.loads(cli.run(*arguments, "--json").stdout)
    assert (record["clique"], record["top"], record["stop"]) == ([], [], "infeasible")
    done = cli.run("solve", "hamming10-4", "--min-size", 60, "--max-moves", 1000, "--json")
    assert (done.returncode, json.loads(done.stdout)["stop"]) == (3, "moves")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--require anne", "did you mean"),
        ("--min-size 3 --max-size 2", "above the greatest"),
        ("--size 2 --min-size 3", "above the greatest"),
        ("--max-overlap 1", "--top"),
        ("--size 2 --algorithm pls", "default search"),
    ],
)
def test_constraints_that_make_no_sense_are_status_2(cli, graph, arguments, cause):
    done = cli.run("solve", graph, *arguments.split())
    assert done.returncode == 2
    assert cause in done.stderr


@pytest.mark.parametrize(
    "change",
    [{"size": 3}, {"max_size": 1}, {"require": ["ann"]}, {"forbid": ["di"]}, {"max_overlap": 0}],
)
def test_verify_checks_the_constraints(cli, graph, tmp_path, change):
    record = cli.record("solve", graph, "--max-size", 2, "--top", 2, "--max-overlap", 1)
    file = tmp_path / "record.json"
    file.write_text(json.dumps(record))
    assert cli.run("verify", graph, file).returncode == 0
    file.write_text(json.dumps(record | {"constraints": record["constraints"] | change}))
    assert cli.run("verify", graph, file).returncode == 1


def test_the_gap_is_shown(cli):
    arguments = ("solve", "hamming10-4", "--weights", "mod200", "--max-moves", 50_000)
    record = cli.record(*arguments)
    gap = 100 * (record["upper_bound"] / record["weight"] - 1)
    assert f"{record['upper_bound']} (gap {gap:.2f}%)" in cli.run(*arguments).stdout
    assert cli.record(*arguments, "--algorithm", "pls")["upper_bound"] is None


def test_python_takes_one_vertex_or_several():
    grid = nx.grid_2d_graph(3, 3)
    assert (1, 1) in mewc.solve(grid, require=(1, 1)).clique
    assert mewc.solve(grid, require=[(0, 0), (2, 2)]).stop == "infeasible"
    assert mewc.solve(nx.path_graph(3), forbid=0).clique == [1, 2]


def test_correlations_are_proved_and_the_plot_has_the_bound():
    matrix = np.corrcoef(np.random.default_rng(1).normal(size=(25, 12)))
    result = mewc.solve(matrix, size=5)
    assert (result.stop, result.size, result.upper_bound) == ("optimal", 5, result.weight)
    assert "upper bound" in [line.get_label() for line in mewc.plot.convergence(result).lines]


def test_maximum_diversity_reaches_the_best_known_value(cli, shared):
    file = shared / "mdplib" / "SOM-b_5_n200_m20.txt.xz"
    size = cli.record("info", file)["size"]
    assert cli.record("solve", file, "--size", size, "--max-moves", 300_000)["weight"] == 1247
