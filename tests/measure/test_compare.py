import resource
from itertools import pairwise

import pandas as pd
import pytest

import mewc

SMALL = ["hamming6-4", "--weights=mod200", "--max-moves=2000", "--repeats=1"]
DIMENSIONS = ("prefetch", "sets", "sums", "select", "lanes", "isa")


def test_the_four_corners_make_the_same_moves(cli):
    arms = cli.records("compare", *SMALL, "--lanes=16", "--select=scan")
    corners = {(sets, sums) for sets in ("lists", "bits") for sums in ("afresh", "kept")}
    assert {(arm["sets"], arm["sums"]) for arm in arms if arm["select"] == "scan"} >= corners | {
        ("bits", "cached")
    }
    assert {arm["lanes"] for arm in arms if arm["evaluator"] != "sparse"} == {16}
    assert len({arm["signature"] for arm in arms}) == 1


def test_each_rung_names_its_one_change_and_its_gains(cli):
    rungs = cli.records("compare", *SMALL, "--ladder")
    assert (rungs[0]["evaluator"], rungs[0]["lanes"], rungs[0]["change"]) == ("naive", 32, None)
    for before, rung in pairwise(rungs):
        assert [key for key in DIMENSIONS if before[key] != rung[key]] == rung["change"].split()[:1]
        assert rung["gain"] == pytest.approx(before["ns_per_move"] / rung["ns_per_move"])
    assert {rung["step"] for rung in rungs} >= {"sets", "sums", "lanes"}
    baselines = [rung["against_naive"] * rung["ns_per_move"] for rung in rungs]
    assert baselines == pytest.approx(baselines[:1] * len(rungs))
    assert {rung["naive_lanes"] for rung in rungs} in ({8}, {16}, {32})
    assert "vs naive" in cli.run("compare", *SMALL, "--ladder").stdout


@pytest.mark.parametrize("command", ["compare", "profile"])
def test_a_sparse_graph_is_reduced_only_on_request(cli, tmp_path, command):
    cli.run("generate", "power-law", tmp_path / "g.csv", "--vertices=600")
    options = [command, tmp_path / "g.csv", "--max-moves=300", "--repeats=1", "--evaluator=naive"]
    assert cli.record(*options)["reduced"] is False
    assert cli.record(*options, "--reduce=on")["reduced"] is True


def test_an_arm_whose_matrix_does_not_fit_is_left_out_with_the_reason(cli, tmp_path):
    cli.run("generate", "power-law", tmp_path / "g.csv", "--vertices=60000", "--edges=90000")
    done = cli.run(
        "compare",
        tmp_path / "g.csv",
        "--max-moves=50",
        "--repeats=1",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
    )
    assert done.returncode == 0 and "\nsparse " in done.stdout and "\nnaive " not in done.stdout
    assert "left out: the naive evaluator" in done.stderr and "would need" in done.stderr


def test_a_profile_splits_a_move_into_phases(cli):
    arm = cli.record("profile", *SMALL, "--evaluator=naive")
    assert set(arm["phases"]) == {"update", "selection", "bookkeeping"}
    assert min(arm["phases"].values()) > 0 and arm["phase_sampling"]["samples"] > 50
    assert sum(arm["phases"].values()) == pytest.approx(arm["ns_per_move"])


def test_python_compares_and_profiles_for_pandas(cli):
    options = {"weights": "mod200", "max_moves": 2000, "repeats": 1}
    table = pd.DataFrame(mewc.compare("hamming6-4", lanes=32, **options))
    assert set(table["signature"]) == {cli.records("compare", *SMALL)[0]["signature"]}
    assert set(table["lanes"]) == {32, 64}
    table = pd.json_normalize(
        mewc.profile("hamming6-4", ladder=True, events="page_faults", **options)
    )
    assert (
        list(table["rung"]) == list(range(1, len(table) + 1)) and (table["phases.update"] > 0).all()
    )
    with pytest.raises(TypeError, match="solve"):
        mewc.compare("hamming6-4", top=2)


def test_python_profiles_a_graph_from_memory_in_the_model(need):
    need("valgrind")
    edges = [(f"v{u}", f"v{v}") for u in range(12) for v in range(u) if (u * v) % 3]
    (arm,) = mewc.profile(
        edges, weights="mod200", model="e5-2650", evaluator="naive", max_moves=300
    )
    assert arm["simulated"] and arm["counters"]["instructions"] > 300 and arm["clique"][0][0] == "v"


def test_evaluators_and_instruction_sets_can_be_repeated_or_listed(cli):
    options = ["--evaluator=simd,sparse", "--evaluator=bitset", "--isa=scalar", "--isa=auto"]
    arms = cli.records("compare", *SMALL, *options)
    isas = {"scalar", cli.record("solve", *SMALL[:3], "--evaluator=simd")["isa"]}
    assert {(arm["evaluator"], arm["isa"]) for arm in arms} == {
        ("naive", "scalar"),
        ("sparse", "scalar"),
        *((name, isa) for name in ("simd", "bitset") for isa in isas),
    }
    assert "it is the last, bitset" in cli.run("solve", *SMALL[:3], *options).stderr


def test_parts_choose_an_evaluator_or_are_refused(cli):
    record = cli.record("solve", *SMALL[:3], "--sets=bits", "--sums=kept", "--select=scan")
    assert (record["evaluator"], record["select"]) == ("bits_kept", "scan")
    arms = cli.records("compare", *SMALL, "--sets=lists")
    assert [arm["evaluator"] for arm in arms] == ["naive", "incremental"]
    refused = cli.run("solve", *SMALL[:3], "--sets=lists", "--select=keys")
    assert refused.returncode == 2 and "lists kept scan (incremental)" in refused.stderr


def test_work_does_not_depend_on_lanes_or_instruction_set(cli):
    arms = cli.records("compare", *SMALL) + cli.records("profile", *SMALL, "--ladder")
    work = {(arm["sets"], arm["sums"], *arm["work"].items()) for arm in arms}
    assert len(work) == len({each[:2] for each in work}) == 7
    assert all(arm["cpu_seconds"] > 0 and arm["disturbed"] in (True, False) for arm in arms)
