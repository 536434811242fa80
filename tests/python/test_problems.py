"""Unlisted pairs, groups, large complements and the worst pair, as a user meets them."""

import csv
import itertools
import json
import pickle
import resource

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import mewc

EDGES = [
    ("a", "x", 5),
    ("a", "y", -2),
    ("b", "y", 4),
    ("b", "a", 50),
    ("x", "p", -3),
    ("y", "q", 2),
]
GROUPS = {"a": "one", "b": "one", "x": "two", "y": "two", "p": "three", "q": "three"}


@pytest.fixture
def files(tmp_path):
    pd.DataFrame(EDGES, columns=["source", "target", "weight"]).to_csv(
        tmp_path / "g.csv", index=False
    )
    pd.Series(GROUPS).to_csv(tmp_path / "groups.csv", header=False)
    return tmp_path


def verdict(cli, folder, graph, record, *options):
    (folder / "record.json").write_text(json.dumps(record))
    return cli.run("verify", graph, "record.json", *options, cwd=folder).stdout


def test_groups_from_a_file_a_mapping_and_a_pickle_agree(cli, files):
    record = cli.record("solve", "g.csv", "--unlisted=zero", "--one-from=groups.csv", cwd=files)
    assert (record["weight"], record["clique"], record["stop"]) == (6, ["b", "q", "y"], "optimal")
    assert (record["input"]["unlisted"], record["graph"]["groups"]) == ("zero", 3)
    for one_from in (GROUPS, pd.Series(GROUPS), files / "groups.csv"):
        graph = pickle.loads(pickle.dumps(mewc.Graph(EDGES, unlisted="zero", one_from=one_from)))
        assert graph.hash == record["graph"]["hash"]
        assert mewc.solve(graph).signature == record["signature"]
    assert mewc.solve(graph, minimise=True).weight == -3
    assert mewc.solve(graph, require="a").clique == ["a", "q", "x"]
    assert [each.weight for each in mewc.solve(graph, top=3, threads=2).top] == [6, 5, 4]
    assert "group three" in mewc.solve(graph, forbid=["p", "q"]).obstacle


def test_verify_checks_the_groups(cli, files):
    record = cli.record("solve", "g.csv", "--unlisted=zero", "--one-from=groups.csv", cwd=files)
    assert verdict(cli, files, "g.csv", record).startswith("ok")
    short = record | {"clique": ["b", "y"], "size": 2, "weight": 4, "weight_text": "4"}
    assert "only 2 of the 3 groups" in verdict(cli, files, "g.csv", short)
    assert "both in group one" in verdict(cli, files, "g.csv", record | {"clique": ["a", "b", "y"]})
    mapped = mewc.solve(files / "g.csv", unlisted="zero", one_from=GROUPS).record
    assert "--one-from" in verdict(cli, files, "g.csv", mapped)
    assert verdict(cli, files, "g.csv", mapped, "--one-from=groups.csv").startswith("ok")


@pytest.mark.parametrize(
    "save",
    [
        lambda frame, path: frame.to_csv(path),
        lambda frame, path: frame.to_csv(path, index=False, sep=";", encoding="utf-16"),
        lambda frame, path: frame[["role", "name"]].to_csv(path, index=False, sep="\t"),
        lambda frame, path: frame.set_axis([0, 1], axis=1).to_csv(path, index=False),
        lambda frame, path: frame.to_csv(path, index=False, header=False, sep=" "),
        lambda frame, path: path.write_text("Our roles\n\n" + frame.to_csv(index=False)),
        lambda frame, path: frame.assign(**{"": ""})[["name", "", "role"]].to_csv(
            path, index=False
        ),
    ],
)
def test_a_table_of_groups_as_people_save_it(files, save):
    save(pd.DataFrame(GROUPS.items(), columns=["name", "role"]), files / "saved.csv")
    assert (
        mewc.Graph(EDGES, one_from=files / "saved.csv").hash
        == mewc.Graph(EDGES, one_from=GROUPS).hash
    )


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda text: text.replace("q,three\n", ""), "vertex 'q' has no group"),
        (lambda text: text.replace("q,three", "q,"), "line 6: vertex 'q' has no group"),
        (lambda text: text + "z,one\n", "line 7: vertex 'z' is not in the graph"),
        (lambda text: "z,one\n" + text, "line 1: vertex 'z' is not in the graph"),
        (lambda text: text + "q,one\n", "in two groups"),
        (lambda text: text.replace("y,two", "y,two,7"), "line 4: 3 cells"),
    ],
)
def test_a_faulty_table_of_groups_is_refused(cli, files, edit, cause):
    (files / "bad.csv").write_text(edit((files / "groups.csv").read_text()))
    done = cli.run("solve", "g.csv", "--one-from=bad.csv", cwd=files)
    assert done.returncode == 2 and cause in done.stderr


def test_groups_that_look_alike_get_a_notice(files):
    pd.Series(GROUPS | {"q": "Three"}).to_csv(files / "slip.csv")
    assert "different groups" in mewc.Graph(EDGES, one_from=files / "slip.csv").notices[-1]


@pytest.mark.parametrize("group", [None, float("nan"), pd.NA])
def test_a_missing_group_is_refused(group):
    with pytest.raises(mewc.Error, match="vertex 'q' has no group"):
        mewc.Graph(EDGES, one_from=GROUPS | {"q": group})


def test_matrices_of_floats_against_enumeration():
    random = np.random.default_rng(1)
    upper = np.triu(random.normal(size=(12, 12)) * (random.random((12, 12)) < 0.4), 1)
    matrix, groups = upper + upper.T, np.arange(12) % 4

    def best(choices):
        return max(upper[np.ix_(sorted(each), sorted(each))].sum() for each in choices)

    for source in (matrix, scipy.sparse.csr_array(matrix)):
        found = mewc.solve(source, unlisted="zero", size=5)
        assert found.weight == pytest.approx(best(itertools.combinations(range(12), 5)))
        grouped = mewc.solve(source, unlisted="zero", one_from=groups)
        assert grouped.weight == pytest.approx(
            best(itertools.product(*(range(g, 12, 4) for g in range(4))))
        )
        assert (found.stop, grouped.stop) == ("optimal", "optimal")


def test_a_size_that_an_edge_list_cannot_meet_points_to_unlisted_pairs(cli, files):
    done = cli.run("solve", "g.csv", "--size=4", cwd=files)
    assert done.returncode == 3 and "--unlisted zero" in done.stdout
    assert cli.run("solve", "g.csv", "--one-from=groups.csv", "--size=2", cwd=files).returncode == 3


def test_convert_writes_unlisted_pairs_and_refuses_groups(cli, files):
    written = cli.record("convert", "g.csv", "all.clq", "--unlisted=zero", cwd=files)
    assert written["graph"]["hash"] == cli.record("info", "all.clq", cwd=files)["hash"]
    assert written["graph"]["edges"] == 15
    done = cli.run("convert", "g.csv", "out.clq", "--one-from=groups.csv", cwd=files)
    assert done.returncode == 2 and "groups" in done.stderr and not (files / "out.clq").exists()


def test_a_file_poses_its_own_problem(cli, root, tmp_path):
    costs, chain = root / "data/problems/channels.wcsp", root / "data/problems/chain.uai"
    record = cli.record("solve", costs)
    assert (record["weight"], record["minimise"], record["problem"]) == (2, True, "total")
    assert record["clique"] == ["0=0", "1=1", "2=0"]
    assert verdict(cli, tmp_path, costs, record).startswith("ok")
    assert (
        mewc.solve(pickle.loads(pickle.dumps(mewc.Graph(costs)))).signature == record["signature"]
    )
    assert mewc.solve(chain).weight == pytest.approx(np.log(0.9), abs=1e-11)
    (tmp_path / "tight.wcsp").write_text("x 2 1 2 4\n1 1\n1 0 2 0\n1 1 2 0\n")
    assert "upper bound" in cli.record("solve", tmp_path / "tight.wcsp", statuses=[3])["obstacle"]


def test_measuring_and_walking_on_groups_show_only_real_weights(cli, root):
    costs = root / "data/problems/channels.wcsp"
    for algorithm in ("pls", "mnts", "lscc"):
        arms = mewc.compare(costs, algorithm=algorithm, max_moves=500, repeats=1)
        assert {(arm["weight"], arm["size"], arm["trace"][-1][2]) for arm in arms} == {(2, 3, 2)}
    assert (
        cli.records("profile", costs, "--max-moves=500", "--repeats=1", "--evaluator=naive")[0][
            "weight"
        ]
        == 2
    )
    walk, deltas = mewc.Walk(costs), []
    while move := walk.best_add():
        assert walk.best.clique == []
        walk.add(move)
        deltas.append(move.delta)
    assert len(walk) == 3 and walk.best.weight == walk.weight == sum(deltas) > 0


def test_a_large_complement_needs_no_table_of_all_pairs(cli, tmp_path):
    order = 70_000  # A bit for each pair would take 600 MB.
    ring = "".join(f"n {v} {v % 7 + 1}\ne {v} {v % order + 1}\n" for v in range(1, order + 1))
    (tmp_path / "ring.clq").write_text(f"p edge {order} {order}\n{ring}")
    asked = ["solve", "ring.clq", "--complement", "--problem=vertex", "--max-moves=3000"]

    def limit_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (300_000_000, 300_000_000))

    def solve(*options):
        record = cli.record(*asked, *options, cwd=tmp_path, preexec_fn=limit_memory)
        assert verdict(cli, tmp_path, "ring.clq", record).startswith("ok")
        return record

    whole = solve("--max-moves=100000")
    assert (whole["weight"], whole["stop"]) == (
        15 * order // 7,
        "optimal",
    )  # 7, 5 and 3 of each seven.
    assert 6 not in solve("--forbid=6")["clique"]
    assert solve("--max-size=100")["weight"] == 700
    assert solve("--top=2")["size"] > order / 3
    assert solve("--algorithm=pls", "--max-moves=100")["evaluator"] == "sparse"


def test_the_worst_pair_beats_greedy_and_is_verified(cli, tmp_path):
    points = np.random.default_rng(2).random((150, 4))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    greedy = [0]
    while len(greedy) < 8:
        greedy.append(distances[greedy].min(axis=0).argmax())

    def closest(choice):
        return min(distances[pair] for pair in itertools.combinations(choice, 2))

    graph = mewc.Graph(distances)
    assert mewc.solve(graph, size=8, objective="worst-pair", max_moves=1).weight >= closest(greedy)
    result = mewc.solve(graph, size=8, objective="worst-pair")
    assert result.stop == "optimal" and result.trace[-1].clique == result.clique
    assert result.weight == result.upper_bound == closest(result.clique) > closest(greedy)
    np.savetxt(tmp_path / "d.csv", distances, delimiter=",", fmt="%.6f")
    for goal in ([], ["--minimise"]):
        record = cli.record(
            "solve", "d.csv", "--size=4", "--objective=worst-pair", *goal, cwd=tmp_path
        )
        assert verdict(cli, tmp_path, "d.csv", record).startswith("ok")
        assert verdict(cli, tmp_path, "d.csv", record | {"objective": "sum"}).startswith("wrong")
    for options, cause in [
        ({}, "--size"),
        ({"size": 3, "top": 2}, "--top"),
        ({"size": 3, "problem": "size"}, "--problem edge"),
    ]:
        with pytest.raises(mewc.Error, match=cause):
            mewc.solve(graph, objective="worst-pair", **options)


def test_the_published_problems_are_proved_at_their_optima(cli, shared):
    rows = list(csv.DictReader((shared / "groups/optima.tsv").open(), delimiter="\t"))
    assert rows
    for row in rows:
        record = cli.record("solve", shared / "groups" / row["file"], "--max-moves=1e6")
        assert (record["stop"], record["size"]) == ("optimal", int(row["groups"]))
        assert record["graph"]["vertices"] == int(row["values"])
        assert record["weight"] == pytest.approx(float(row["optimum"]), abs=6e-5)
    for name, size, weight in [
        ("asoiaf-all-edges.csv", 50, 13323),
        ("geom.net", 30, 1814),
        ("daysall15-w.dat.gz", 100, 38762),
    ]:
        record = cli.record(
            "solve", shared / "real" / name, "--unlisted=zero", f"--size={size}", "--max-moves=1e6"
        )
        assert (record["weight"], record["stop"]) == (weight, "optimal")
