"""A small input that stands for billions of pairs gets an answer or a refusal, in little memory."""

import itertools
import json
import random
import resource
import subprocess
import sys

import numpy as np
import pytest

import mewc

ORDER = 100_000


def capped():
    """All pairs would take 1.2 GB as bits, and minutes to visit. These are no speed targets."""
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, draw = tmp_path_factory.mktemp("limits"), random.Random(1)
    pairs = {tuple(sorted(draw.sample(range(1, ORDER + 1), 2))) for _ in range(2 * ORDER)}
    lines = "".join(f"e {u} {v} {draw.randint(1, 200)}\n" for u, v in sorted(pairs))
    (folder / "g.clq").write_text(f"p edge {ORDER} {len(pairs)}\n{lines}")
    for count in (10, 20_000):
        groups = "".join(f"{v},g{v % count}\n" for v in range(1, ORDER + 1))
        (folder / f"{count}.csv").write_text(groups)
    return folder


@pytest.mark.parametrize("pairs", ["", "--complement", "--unlisted=zero"])
@pytest.mark.parametrize("groups", ["--size=5", "--one-from=10.csv", "--one-from=20000.csv"])
def test_every_combination_is_answered_or_refused_with_its_size(cli, folder, pairs, groups):
    lists = ["", "--top=3", "--top=3 --max-overlap=1"]
    for more in [*lists, "--objective=worst-pair", "--objective=worst-pair --weights=mod200"]:
        words = [
            "solve",
            "g.clq",
            "--time-limit=0.1",
            "--json",
            *f"{pairs} {groups} {more}".split(),
        ]
        done = cli.run(*words, cwd=folder, preexec_fn=capped)
        is_refused = (pairs and "overlap" in more) or (pairs == "--complement" and "mod200" in more)
        if is_refused:
            assert done.returncode == 2 and "all 4999950000 pairs" in done.stderr, words
        else:
            assert done.returncode in (0, 3), (words, done.stderr)
            checked = cli.run(
                "verify", "g.clq", "-", input=done.stdout, cwd=folder, preexec_fn=capped
            )
            assert checked.returncode == 0, (words, checked.stdout)


def test_published_searches_and_walks_do_without_the_table(cli, folder):
    words = ["solve", "g.clq", "--complement", "--algorithm=mnts", "--max-moves=50"]
    assert cli.record(*words, cwd=folder, preexec_fn=capped)["evaluator"] == "sparse"
    forced = cli.run(*words, "--evaluator=simd", cwd=folder, preexec_fn=capped)
    assert forced.returncode == 2 and "use --evaluator sparse" in forced.stderr
    script = (
        "import mewc; w = mewc.Walk('g.clq', complement=True); w.add(w.best_add()); print(len(w))"
    )
    said = subprocess.check_output([sys.executable, "-c", script], cwd=folder, preexec_fn=capped)
    assert said == b"1\n"


def test_the_time_limit_decides_what_is_too_large(cli, tmp_path):
    (tmp_path / "g.clq").write_text("p edge 20000 1\ne 1 2 5\n")
    words = ["--unlisted=zero", "--size=3", "--top=2", "--max-overlap=1", "--time-limit=1"]
    assert "over the time limit" in cli.run("solve", tmp_path / "g.clq", *words).stderr


@pytest.mark.parametrize(
    ("functions", "weight"),
    [(["2 0 1 0 1\n0 0 1"], 0), (["2 0 1 1 0"] * 2, 2), (["2 0 1 5 2\n7 9 3\n1 1 10"], 3)],
)
def test_default_costs_are_never_listed(cli, tmp_path, functions, weight):
    file = tmp_path / "m.wcsp"
    file.write_text(f"a 2 30000 {len(functions)} 10\n30000 30000\n" + "\n".join(functions) + "\n")
    record = cli.record("solve", file, preexec_fn=capped)
    assert (record["weight"], record["stop"]) == (weight, "optimal")
    assert cli.run("verify", file, "-", input=json.dumps(record)).returncode == 0


def test_a_default_that_rules_out_too_many_pairs_is_refused(cli, tmp_path):
    (tmp_path / "m.wcsp").write_text("a 2 9000 1 10\n9000 9000\n2 0 1 10 1\n0 0 1\n")
    done = cli.run("solve", tmp_path / "m.wcsp", "--time-limit=1", preexec_fn=capped)
    assert done.returncode == 2 and "80999999 pairs" in done.stderr


@pytest.mark.parametrize("seed", range(12))
def test_sparse_links_are_proved_as_enumeration_has_it(tmp_path, seed):
    """Two groups are large enough for a sparse table. Few of their values are cheap."""
    draw, sizes = np.random.default_rng(seed), [2950, 2950, 4, 5]
    own = [np.where(np.arange(n) < 9, draw.integers(0, 30, n), 900) for n in sizes]
    lines = [
        f"1 {g} 0 {len(c)}\n" + "".join(f"{v} {x}\n" for v, x in enumerate(c))
        for g, c in enumerate(own)
    ]
    cheap = [min(n, 9) for n in sizes]
    total = sum(np.ix_(*(c[:9] for c in own)))
    for g, h in itertools.combinations(range(4), 2):
        usual = int(draw.choice([0, 25]))
        shape = cheap[g], cheap[h]
        costs = np.where(
            draw.random(shape) < 0.7, draw.choice([*range(60), *[9999] * 9], shape), usual
        )
        cells = [
            f"{a} {b} {costs[a, b]}\n" for a, b in zip(*np.nonzero(costs != usual), strict=True)
        ]
        lines.append(f"2 {g} {h} {usual} {len(cells)}\n" + "".join(cells))
        total = total + np.expand_dims(costs, [k for k in range(4) if k not in (g, h)])
    (tmp_path / "m.wcsp").write_text("p 4 2950 10 9999\n2950 2950 4 5\n" + "".join(lines))
    result = mewc.solve(tmp_path / "m.wcsp", exact=True, set={"only": "proof"}, top=3)
    assert result.stop == "optimal"
    assert [each.weight for each in result.top] == sorted(total.ravel())[:3]
    assert mewc.solve(tmp_path / "m.wcsp", exact=True, set={"only": "proof"}).weight == total.min()


@pytest.mark.parametrize("seed", range(8))
def test_the_worst_of_listed_pairs_is_that_of_a_small_copy(seed):
    """Forbidden vertices take the graph over the size from which thresholds keep to the lists."""
    draw = random.Random(seed)
    edges = [(u, v, draw.randint(-9, 6)) for v in range(9) for u in range(v) if draw.random() < 0.8]
    edges += [(v, v + 9, 1) for v in range(9)]
    options = {"unlisted": "zero", "objective": "worst-pair", "size": 4, "minimise": seed % 2 == 1}
    options["require"] = [0, 1, 2][: seed % 4]
    padded = edges + [(v, v + 1, 1) for v in range(18, 4200)]
    small, large = (
        mewc.solve(each, forbid=range(9, end), **options)
        for each, end in ((edges, 18), (padded, 4201))
    )
    assert small.stop == large.stop == "optimal" and small.weight == large.weight
    assert small.record.get("other_pairs") == large.record.get("other_pairs")
