"""Reports of made-up runs, whose right reading is known."""

import json
import re

import numpy as np
import pytest

import mewc_study
from mewc_study.cli import main
from mewc_study.inputs import Choices
from mewc_study.report.choices import as_printed
from mewc_study.report.effects import test_table as pooled_table
from mewc_study.report.run_lengths import run_length_table
from mewc_study.report.runs import read_study_runs
from mewc_study.report.sections import Section

BUDGET, TARGET = 1000, 100
RANKS = {"better": 0, "no sign": 1, "mixed": 1, "worse": 2}


@pytest.fixture(scope="module")
def made_up(cli):
    template = cli.record("solve", "hamming6-4", "--algorithm=mnts", "--require=1", "--max-moves=9")

    def record(graph, arm, seed, steps, minimise=False, **more):
        """`steps` are pairs of moves and weight; None is a failed run."""
        arguments = ["--algorithm=mnts", f"--max-moves={BUDGET}", f"--target={TARGET}"]
        run = {"id": f"{graph} {arm} {seed}", "instance": graph, "variant": arm, "build": "b"}
        run["arguments"] = [*arguments, f"--seed={seed}"]
        if steps is None:
            return {"format": 1, "status": "failed", "error": "crash", "run": run}
        return (
            template
            | {"status": "ok", "run": run, "seed": seed, "minimise": minimise, "stop": "moves"}
            | {"max_moves": BUDGET, "moves": BUDGET, "target": str(TARGET)}
            | {"trace": [[moves, moves / 1e6, weight] for moves, weight in steps]}
            | {"weight": steps[-1][1] if steps else 0, "size": 2 if steps else 0}
            | more
        )

    return record


def stored(folder, records, baseline="base"):
    folder.mkdir(exist_ok=True)
    (folder / "runs.jsonl").write_text("".join(json.dumps(each) + "\n" for each in records))
    ids = [each["run"]["id"] for each in records]
    about = {"format": 1, "title": "t", "file": "s.toml", "scaled": False, "baseline": baseline}
    (folder / "study.json").write_text(json.dumps(about | {"run_ids": ids}))
    return folder


def judged(folder, records, baseline="base"):
    runs = as_printed(read_study_runs(stored(folder, records)).runs, Choices())
    section = Section("", runs, baseline)
    return {
        "summary": {row["arm"]: row for row in section.summary.rows},
        "tests": {row["arm"]: row for row in pooled_table(section.pairs).rows},
        "lengths": {
            (row["instance"], row["arm"]): row for row in run_length_table(runs, section.pairs).rows
        },
    }


def findings(folder, records):
    assert main(["report", str(stored(folder, records))]) == 0
    return (folder / "report.md").read_text().split("\n\n")[1]


def steps_for(random, scale, sign):
    length = 2 + int(random.exponential(scale))
    near = TARGET - sign * int(random.integers(1, 10 + scale // 50 if sign < 0 else 10))
    return [(1, near), *[(length, TARGET)] * (length <= BUDGET)]


def random_study(random, made_up, sign):
    return {
        (graph, arm, seed): steps_for(random, scale, sign)
        for graph in "gh"
        for arm in ("base", "one", "two")
        for scale in [int(random.choice([30, 300, 3000, 30_000]))]
        for seed in range(10)
    }


def worsened(random, steps, sign):
    if not steps or random.random() < 0.4:
        return None if steps is None or random.random() < 0.5 else []
    if len(steps) == 2 and random.random() < 0.5:
        return [steps[0], (int(random.integers(steps[1][0], BUDGET + 1)), TARGET)]
    return [(1, steps[0][1] - sign * int(random.integers(50 if sign > 0 else 5000)))]


@pytest.mark.parametrize("seed", range(6))
def test_a_worse_run_never_helps_its_arm(tmp_path, made_up, seed):
    random, sign = np.random.default_rng(seed), (-1) ** seed
    runs = random_study(random, made_up, sign)

    def standing():
        found = judged(tmp_path, [made_up(*key, steps, sign < 0) for key, steps in runs.items()])
        own, lengths = found["summary"]["mnts one"], found["lengths"]
        gaps = [row["mean gap (%)"] for row in found["summary"].values()]
        return [
            *(own["mean gap (%)"], own["restricted mean moves"], -own["reached"], own["runs"]),
            sum(gap < own["mean gap (%)"] for gap in gaps),
            RANKS[found["tests"]["mnts one"]["on these graphs"]],
            *(RANKS[lengths[graph, "mnts one"]["verdict"]] for graph in "gh"),
            *(
                np.nan_to_num(lengths[graph, "mnts one"]["expected moves"], nan=1e99)
                for graph in "gh"
            ),
        ]

    before = standing()
    for _ in range(8):
        key = ("gh"[random.integers(2)], "one", int(random.integers(10)))
        runs[key] = worsened(random, runs[key], sign)
        after = standing()
        assert all(now >= then - 1e-9 for now, then in zip(after, before, strict=True)), key
        before = after


def test_names_and_order_change_no_number(tmp_path, made_up):
    runs = random_study(np.random.default_rng(9), made_up, 1)
    names = {"g": "z", "h": "a", "base": "m", "one": "y", "two": "b"}
    first = judged(tmp_path, [made_up(*key, steps) for key, steps in runs.items()])
    other = [made_up(names[g], names[arm], seed, steps) for (g, arm, seed), steps in runs.items()]
    second = judged(tmp_path, other[::-1], "m")

    def numbers(row):
        return pytest.approx([v for v in row.values() if isinstance(v, int | float)], nan_ok=True)

    for table, rows in first.items():
        for key, row in rows.items():
            arm = "mnts " + names[row["arm"].split()[1]]
            twin = second[table][(names[key[0]], arm) if table == "lengths" else arm]
            assert numbers(row).expected == numbers(twin)


def test_each_run_has_one_of_four_outcomes(tmp_path, made_up):
    late = made_up("g", "base", 4, [(1, 90), (900, 100)], time_limit=0.0005, stop="time")
    every = [[(5, 100)], [(5, 80)], [], None]
    records = [*(made_up("g", "base", seed, steps) for seed, steps in enumerate(every)), late]
    runs = mewc_study.load(stored(tmp_path, records))
    assert list(runs["outcome"]) == ["reached", "ended", "empty", "failed", "ended"]
    assert list(runs["shortfall"]) == [0, 20, 100, 100, 10]
    said = findings(tmp_path, records)
    assert (
        "1 of 5 runs" in said and "1 by mnts failed" in said and "1 by mnts found no valid" in said
    )


def test_any_cost_is_better_than_no_answer(tmp_path, made_up):
    records = [made_up("g", "base", seed, [(1, 10**6)], True) for seed in range(8)]
    records += [made_up("g", "none", seed, [], True) for seed in range(8)]
    assert judged(tmp_path, records)["tests"]["mnts none"]["on these graphs"] == "worse"


def test_arms_that_win_on_different_graphs_are_said_to(tmp_path, made_up):
    random = np.random.default_rng(1)
    scales = {"deceptive": (10**6, 200), "plain": (20, 400), "other": (20, 400)}
    records = [
        made_up(graph, arm, seed, steps_for(random, scale, 1))
        for graph, own in scales.items()
        for arm, scale in zip(("base", "long"), own, strict=True)
        for seed in range(30)
    ]
    said = findings(tmp_path, records)
    first, *rest = re.split(r"(?<=\.) ", said)
    assert "is better than mnts base on deceptive, but worse on plain and other" in first
    assert len(rest) < 5 and (tmp_path / "figures/run-lengths.pdf").exists()


def test_one_graph_of_several_does_not_decide_for_all(tmp_path, made_up):
    records = [
        made_up(graph, arm, seed, [(10 + seed + 500 * ((graph, arm) == ("g", "base")), TARGET)])
        for graph in "ghi"
        for arm in ("base", "one")
        for seed in range(20)
    ]
    row = judged(tmp_path, records)["tests"]["mnts one"]
    assert (row["better on"], row["on these graphs"]) == ("g", "no sign")


def test_an_easier_target_is_judged_from_the_traces(tmp_path, made_up):
    records = [made_up("g", "base", seed, [(1, 50), (10 + seed, 99)]) for seed in range(3)]
    hard, easy = (read_study_runs(stored(tmp_path, records), share).runs for share in (1, 0.99))
    assert not hard["reached"].any() and list(easy["moves_to_target"]) == [10, 11, 12]
