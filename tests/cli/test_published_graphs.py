"""Against the graphs and values of ../shared, with move limits and never with a clock."""

import csv
import json

import pytest


def rows(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def benchmark(shared, name):
    return shared / ("bhoslib" if name.startswith("frb") else "dimacs") / f"{name}.clq.b"


def test_every_file_loads_with_its_true_counts(cli, shared):
    for row in rows(shared / "SOURCES.tsv"):
        info = cli.record("info", shared / row["file"], "--duplicates=first")
        assert (info["vertices"], info["edges"]) == (int(row["vertices"]), int(row["edges"])), row[
            "file"
        ]


def test_built_in_text_and_binary_graphs_agree(cli, shared):
    names = [
        f.name.removesuffix(".clq.b")
        for f in (shared / "dimacs").iterdir()
        if f.name.startswith(("hamming", "johnson", "c-fat"))
    ]
    pairs = [(name, [name]) for name in names] + [
        (f.stem, [f]) for f in (shared / "ascii").glob("*.clq")
    ]
    for name, other in [*pairs, ("frb30-15-1", [shared / "ascii/frb30-15-1.mis", "--complement"])]:
        assert (
            cli.record("info", *other)["hash"]
            == cli.record("info", benchmark(shared, name))["hash"]
        ), name


@pytest.mark.parametrize("algorithm", ["auto", "pls", "mnts", "lscc"])
def test_real_optima_are_reached(cli, shared, algorithm):
    for row in rows(shared / "real-optima.tsv"):
        options = [
            *row["options"].split(),
            f"--algorithm={algorithm}",
            f"--target={row['optimum']}",
            "--max-moves=2e7",
        ]
        assert (
            cli.record("solve", shared / row["file"], *options)["weight_text"] == row["optimum"]
        ), row["file"]


@pytest.mark.parametrize(
    ("name", "weight", "algorithms"),
    [
        ("brock200_2", 6542, "pls mnts lscc"),
        ("brock400_4", 54304, "pls mnts lscc"),
        ("keller5", 38901, "pls mnts lscc"),
        ("C500.9", 164953, "pls mnts lscc"),
        ("hamming10-2", 13140816, "pls mnts lscc"),
        ("johnson16-2-4", 3808, "pls mnts lscc"),
        ("frb30-15-1", 44069, "pls mnts lscc"),
        ("brock800_4", 30950, "pls"),
        ("johnson32-2-4", 16330, "mnts"),
    ],
)
def test_the_papers_weights_are_reached(cli, shared, name, weight, algorithms):
    for algorithm in algorithms.split():
        record = cli.record(
            "solve",
            benchmark(shared, name),
            "--weights=mod200",
            f"--algorithm={algorithm}",
            f"--target={weight}",
            "--max-moves=1e8",
        )
        assert record["weight"] == weight, algorithm
        assert (
            cli.run("verify", benchmark(shared, name), "-", input=json.dumps(record)).returncode
            == 0
        )


def test_branch_and_bound_agrees_with_the_proven_values(cli, shared):
    proved = 0
    for row in rows(shared / "records.tsv"):
        graph = benchmark(shared, row["instance"])
        if row["proven"] != "yes" or not graph.exists() or graph.stat().st_size > 17_000:
            continue
        record = cli.record(
            "solve",
            graph,
            "--weights=mod200",
            f"--problem={row['problem']}",
            "--exact",
            "--max-moves=30000",
        )
        assert record["weight"] <= int(row["value"])
        if record["stop"] == "optimal":
            proved += 1
            assert record["weight"] == int(row["value"]), row
    assert proved >= 30


def test_the_stored_cliques_verify(cli, shared, root):
    lines = (root / "data" / "heaviest-cliques.jsonl").read_text().splitlines()
    assert len(lines) == 73
    for line in lines:
        done = cli.run(
            "verify", benchmark(shared, json.loads(line)["graph"]["name"]), "-", input=line
        )
        assert (done.returncode, done.stderr) == (0, "")
