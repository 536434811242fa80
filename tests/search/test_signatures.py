"""The default search makes the moves that signatures.txt pins, with each strategy and each proof.

A commit that changes a line there changes a search path, and says so.
"""

import itertools
import json
import random
import subprocess
from pathlib import Path

import pytest

PINNED = [
    line.split() for line in Path(__file__).with_name("signatures.txt").read_text().splitlines()
]


def draws(seed):
    """Only random() is the same in every version of Python."""
    source = random.Random(seed)
    return lambda low, high: low + int(source.random() * (high - low + 1))


def edges(vertices, percent, low=1):
    draw = draws(vertices)
    pairs = itertools.combinations(range(1, vertices + 1), 2)
    return "".join(f"{u} {v} {draw(low, 99)}\n" for u, v in pairs if draw(0, 99) < percent)


def network(vertices, count, low=1):
    draw = draws(count)
    pairs = {tuple(sorted((draw(1, draw(1, vertices)), draw(1, vertices)))) for _ in range(count)}
    return "".join(f"{u} {v} {draw(low, 99)}\n" for u, v in sorted(pairs) if u != v)


def distances(count):
    draw = draws(count)
    points = [[draw(0, 99) for _ in range(12)] for _ in range(count)]
    return "".join(
        f"{u + 1} {v + 1} {sum(abs(a - b) for a, b in zip(points[u], points[v], strict=True))}\n"
        for u, v in itertools.combinations(range(count), 2)
    )


CONCAVE = "only=proof,bound=concave"
CONFLICTS = "--complement --problem=vertex --weights=mod200"
# Each problem's edge list, its options and its moves.
PROBLEMS = {
    "plain": (lambda: edges(250, 90), "", 600_000),
    "size": (lambda: edges(200, 80), "--size=12", 30_000),
    "signed-size": (lambda: edges(150, 80, -50), "--size=9", 30_000),
    "vertex": (lambda: edges(240, 90), "--problem=vertex --weights=mod200", 300_000),
    "matrix": (lambda: distances(120), "--size=14", 10_000),
    "network": (lambda: network(900, 30_000), "", 20_000),
    "network-size": (lambda: network(900, 30_000), "--size=4", 5_000),
    "groups": (lambda: network(300, 6_000, -99), "--unlisted=zero --one-from=groups.csv", 2_000),
    "listed": (lambda: network(400, 3_000), "--unlisted=zero --size=25", 10_000),
    "conflicts": (lambda: network(600, 2_500), CONFLICTS, 30_000),
    "many-conflicts": (lambda: network(5000, 20_000), CONFLICTS, 300),
    "conflicts-size": (lambda: network(5000, 20_000), f"{CONFLICTS} --size=1200", 20_000),
    "worst-pair": (lambda: distances(120), "--size=14 --objective=worst-pair", 40_000),
    "overlap": (lambda: edges(150, 70), "--top=3 --max-overlap=2", 30_000),
}


def write_files(folder, problem):
    (folder / "graph.edges").write_text(PROBLEMS[problem][0]())
    (folder / "groups.csv").write_text("".join(f"{v},g{v % 30}\n" for v in range(1, 301)))


def signature(program, folder, problem, settings):
    """Or the message of a refusal."""
    _, options, moves = PROBLEMS[problem]
    sets = [f"--set={each}" for each in settings.split(",") if each != "default"]
    moves = min(moves, 20_000) if "only=" in settings else moves
    command = [program, "solve", "graph.edges", *options.split(), *sets, f"--max-moves={moves}"]
    done = subprocess.run([*command, "--json"], cwd=folder, capture_output=True, text=True)
    return json.loads(done.stdout)["signature"] if done.stdout else done.stderr


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_moves_are_pinned(cli, tmp_path, problem):
    write_files(tmp_path, problem)
    pinned = {settings: value for name, settings, value in PINNED if name == problem}
    pinned.pop(CONCAVE, None)
    assert "default" in pinned
    assert {each: signature(cli.path, tmp_path, problem, each) for each in pinned} == pinned


@pytest.mark.parametrize(
    ("problem", "value"), [(name, value) for name, settings, value in PINNED if settings == CONCAVE]
)
def test_the_nodes_of_the_concave_proof_are_pinned(cli, root, tmp_path, problem, value):
    libraries = json.loads((root / "build/meson-info/intro-dependencies.json").read_text())
    (eigen,) = {each["version"] for each in libraries if each["name"] == "eigen3"}
    if not eigen.startswith("3.4."):
        pytest.skip(f"Eigen {eigen} may round the lowering otherwise than 3.4")
    write_files(tmp_path, problem)
    assert signature(cli.path, tmp_path, problem, CONCAVE) == value


@pytest.mark.parametrize(
    ("problem", "strategy"),
    [
        ("matrix", "exchange"),
        ("size", "bounded"),
        ("network-size", "bounded"),
        ("overlap", "bounded"),
        ("listed", "listed"),
        ("groups", "regroup"),
        ("conflicts-size", "patch"),
    ],
)
def test_a_strategy_runs_alone_or_not_at_all(cli, tmp_path, problem, strategy):
    write_files(tmp_path, problem)
    _, options, moves = PROBLEMS[problem]
    command = ["solve", "graph.edges", *options.split(), f"--max-moves={moves}"]

    def run(*settings):
        sets = [f"--set={each}" for each in settings]
        return cli.record(*command, *sets, cwd=tmp_path, statuses=(0, 1, 3, 4))

    alone, usual = run(f"only={strategy}"), run()
    assert alone["strategy"] == strategy and alone["stop"] == "moves"
    for without in (run(f"{strategy}=off"), run("only=proof")):
        assert without["strategy"] != strategy and without["signature"] != usual["signature"]


@pytest.mark.parametrize(
    ("problem", "settings", "need"),
    [
        ("listed", "listed=off,proof=off", "regroup needs"),
        ("network-size", "bounded=off,proof=off", "tabu needs"),
        ("plain", "only=exchange", "exchange needs a complete graph"),
        ("plain", "only=bounded", "bounded needs"),
        ("groups", "only=listed", "without groups"),
    ],
)
def test_the_error_says_so_if_nothing_can_run(cli, tmp_path, problem, settings, need):
    write_files(tmp_path, problem)
    said = signature(cli.path, tmp_path, problem, settings)
    assert "no strategy that is on applies" in said and need in said
