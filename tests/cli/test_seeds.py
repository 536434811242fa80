"""Many seeds in one call are the very runs of one call each."""

import json
import random
import signal
import subprocess

import pytest

import mewc

TIMES = ("seconds", "cpu_seconds", "load_seconds", "seconds_to_best", "disturbed")
DRAW = random.Random(4)


def edges(order, count, low=1):
    pairs = {tuple(sorted(DRAW.sample(range(order), 2))) for _ in range(count)}
    return [(u, v, DRAW.randint(low, 200)) for u, v in sorted(pairs)]


def timeless(record):
    return {key: value for key, value in record.items() if key not in TIMES} | {
        "trace": [(moves, weight) for moves, _, weight in record["trace"]],
        "bound_trace": [bound for _, bound in record.get("bound_trace", [])],
    }


DENSE, SPARSE = edges(70, 4000), edges(900, 9000)
POINTS = [DRAW.randrange(1000) for _ in range(40)]
LINE = [[abs(a - b) + (a != b) for a in POINTS] for b in POINTS]
ALONE = {"set": {"only": "proof"}, "exact": True}
PROVED = {
    "colouring": (DENSE, ALONE),
    "with the searches": (DENSE, {}),
    "required": (DENSE, {"require": 3, "top": 4}),
    "concave": (LINE, {"size": 6, "set": {"bound": "concave"}}),
    "shifting": (DENSE, {"unlisted": "zero", "one_from": {v: v % 7 for v in range(70)}} | ALONE),
    "shares": (edges(60, 300), {"unlisted": "zero", "size": 6} | ALONE),
    "reductions": (
        edges(90, 170),
        {
            "complement": True,
            "problem": "vertex",
            "weights": "mod200",
            "set": {"bound": "reductions"},
        },
    ),
    "peeling": (SPARSE, {}),
    "peeling alone": (
        SPARSE + [(u, v, 200) for v in range(900, 908) for u in range(900, v)],
        {"algorithm": "lscc"},
    ),
    "worst pair": (LINE, {"size": 5, "objective": "worst-pair"}),
    "overlap": (edges(25, 300), {"top": 3, "max_overlap": 1}),
}


@pytest.mark.parametrize("case", PROVED)
def test_each_seed_makes_a_whole_proof_of_its_own(case):
    graph, options = PROVED[case]
    single = [mewc.solve(graph, seed=seed, max_moves=10**7, **options) for seed in range(6)]
    assert {(each.stop, each.weight) for each in single} == {("optimal", single[0].weight)}
    for jobs in (1, 3):
        many = mewc.solve_many(graph, seeds=range(6), jobs=jobs, max_moves=10**7, **options)
        assert [timeless(each.record) for each in many] == [
            timeless(each.record) for each in single
        ]


@pytest.mark.parametrize("algorithm", ["auto", "pls", "mnts", "lscc"])
def test_the_command_gives_the_single_records_in_order(cli, algorithm):
    words = [
        "solve",
        "hamming10-2",
        "--weights=mod200",
        f"--algorithm={algorithm}",
        "--max-moves=2e3",
    ]
    many = cli.records(*words, "--seeds=9,2-4", "--jobs=3")
    single = [cli.record(*words, f"--seed={seed}") for seed in (9, 2, 3, 4)]
    assert list(map(timeless, many)) == list(map(timeless, single))


def test_the_summary_is_that_of_the_records(cli):
    words = [
        "solve",
        "hamming8-4",
        "--weights=mod200",
        "--algorithm=mnts",
        "--max-moves=90",
        "--seeds=1-999",
    ]
    weights = sorted(record["weight"] for record in cli.records(*words))
    said = cli.run(*words, "--jobs=2").stdout
    assert f"best {weights[-1]}, median {weights[499]}, worst {weights[0]}" in said
    assert f"success  {weights.count(weights[-1])} (" in said
    hits = sum(weight >= weights[700] for weight in weights)
    assert f"success  {hits} (" in cli.run(*words, f"--target={weights[700]}").stdout


def test_ctrl_c_keeps_the_whole_records(cli):
    words = ["hamming8-4", "--algorithm=pls", "--max-moves=1e5", "--seeds=0-18446744073709551615"]
    with subprocess.Popen(
        [cli.path, "solve", *words, "--jobs=2", "--json"], stdout=subprocess.PIPE
    ) as run:
        lines = [run.stdout.readline()]
        run.send_signal(signal.SIGINT)
        lines += run.stdout.readlines()
    assert run.returncode == 130
    assert {json.loads(line)["moves"] for line in lines} == {100_000}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--seeds=5-2", "backwards"),
        ("--seeds=1-5,3", "3 comes twice"),
        ("--seeds=1..5", "as in 1-100"),
        ("--seeds=1-5 --seed=2", "excludes"),
        ("--jobs=2", "requires --seeds"),
    ],
)
def test_mistakes_are_named(cli, words, cause):
    done = cli.run("solve", "hamming6-4", *words.split())
    assert done.returncode == 2 and cause in done.stderr
