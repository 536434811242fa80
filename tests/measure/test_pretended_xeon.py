"""The real likwid and libpfm4 on a pretended E5-2650, whose counts are invented but known."""

import csv
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.counted
PROFILE = [
    "profile",
    "hamming8-4",
    "--weights=mod200",
    "--max-moves=3000",
    "--evaluator=naive",
    "--repeats=1",
]


@pytest.fixture(scope="module")
def on(shared_folder, need):
    need("likwid-perfctr")
    if os.uname().machine != "x86_64":
        pytest.skip("the pretended Xeon needs x86-64")
    return shared_folder("e5-2650") / "on"


def switched(switches):
    return os.environ | {f"E5_{name.upper()}": str(value) for name, value in switches.items()}


@pytest.fixture
def profile(cli, on):
    def run(*options, status=0, **switches):
        return cli.record(
            *PROFILE, *options, statuses=[status], prefix=[on], env=switched(switches)
        )

    return run


@pytest.fixture
def target(root, on):
    def run(*arguments, **switches):
        command = [on, root / "scripts/profile-target", "--moves", "1500", *arguments]
        return subprocess.check_output(command, text=True, env=switched(switches))

    return run


def test_l3_metrics_agree_with_their_counts_and_a_group_runs_once(profile):
    arm = profile("--groups=L3CACHE,L3CACHE")
    assert [
        arm["metrics"][f"L3CACHE/L3 {name}"] for name in ("miss rate", "miss ratio", "request rate")
    ] == pytest.approx([0.001, 0.25, 0.004], rel=0.02)
    assert arm["counters"]["L3CACHE/INSTR_RETIRED_ANY"] == arm["counters"]["instructions"]
    assert arm["incomplete_groups"] == [] and "L3CACHE" not in arm["unavailable"]


@pytest.mark.parametrize("channels", [0, 3])
def test_unread_channels_give_no_memory_metric(profile, channels):
    arm = profile("--groups=MEM", channels=channels)
    assert not [
        name for name in [*arm["metrics"], *arm["counters"]] if "Memory" in name or "CAS" in name
    ]
    assert "could not read" in arm["unavailable"]["MEM/Memory bandwidth [MBytes/s]"]
    assert arm["incomplete_groups"] == ["MEM"]


def test_perf_events_are_the_right_ones_or_explained(profile):
    uncore = "snbep_unc_imc0::UNC_M_CAS_COUNT:RD"
    arm = profile(f"--events=llc_misses,r412e,instructions,INSTRUCTION_RETIRED:k,{uncore}")
    counts = arm["counters"]
    assert counts["llc_misses"] == pytest.approx(counts["r412e"], rel=0.05)
    assert counts["INSTRUCTION_RETIRED:k"] == pytest.approx(counts["instructions"] / 100, rel=0.05)
    assert "--groups MEM" in arm["unavailable"][uncore]
    refused = profile("--events=INSTRUCTION_RETIRED:k", access="user")
    assert "perf_event_paranoid=1" in refused["unavailable"]["INSTRUCTION_RETIRED:k"]


@pytest.mark.parametrize("switches", [{"access": "chmod"}, {"bus": 0}])
def test_likwid_keeps_its_own_way_to_the_counters(profile, switches):
    counts = profile("--groups=BRANCH", **switches)["counters"]
    assert counts["branch_misses"] / counts["branches"] == pytest.approx(0.02, rel=0.02)


def test_a_user_without_access_is_told_what_to_change(profile, target):
    reason = profile("--groups=BRANCH", status=4, access="user")["unavailable"]["BRANCH"]
    assert "chmod u+s /usr/sbin/likwid-accessD" in reason and "likwid.cfg" not in reason
    assert f"change  likwid counters: {reason}" in target("--check", access="user")


def test_the_check_asks_likwid_only_about_its_own_counts(target):
    said = target("--check", access="daemon", paranoid=3)
    assert "ok      likwid counters: readable" in said
    assert "change  perf counters: perf_event_paranoid is 3" in said


def processes_under(folder):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if str(folder) in os.readlink(process / "cwd"):
                found.append((process / "cmdline").read_bytes())
        except OSError:
            continue
    return found


def test_no_process_is_left_behind(cli, on, tmp_path):
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    # An event set passes the check of names, and fails once likwid has stopped its child.
    failed = cli.record(*PROFILE, "--groups=NOPE:PMC0", statuses=[4], prefix=[on], env=environment)
    assert failed["incomplete_groups"] == ["NOPE:PMC0"] and processes_under(tmp_path) == []

    command = [
        on,
        "sh",
        "-c",
        'echo $$; exec "$@"',
        "sh",
        cli.path,
        *PROFILE,
        "--max-moves=1500000",
        "--groups=BRANCH",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as wrapper:
        mewc = int(wrapper.stdout.readline())
        while not any(line.startswith(b"./mewc") for line in processes_under(tmp_path)):
            assert wrapper.poll() is None
            time.sleep(0.01)
        os.kill(mewc, signal.SIGTERM)
        wrapper.communicate()
    assert wrapper.returncode == 130 and processes_under(tmp_path) == []


def test_a_second_run_repeats_what_failed(target, tmp_path):
    assert target("--groups", "MEM", tmp_path, "hamming6-4", channels=0).count("partial ") == 3
    again = target("--groups", "MEM", tmp_path, "hamming6-4")
    assert (again.count("wrote "), again.count("done "), again.count("partial ")) == (3, 6, 0)


@pytest.mark.alone
def test_the_report_has_each_rungs_move(cli, on, tmp_path):
    groups = "--groups=BRANCH,L2,L2CACHE,L3,L3CACHE,MEM,ENERGY,TMA"
    options = [*PROFILE, "--max-moves=30000", "--evaluator=incremental", "--ladder", groups]
    records = cli.records(*options, prefix=[on])
    (tmp_path / "rungs.jsonl").write_text("".join(json.dumps(each) + "\n" for each in records))
    subprocess.run([Path(sys.executable).with_name("mewc-study"), "report", tmp_path], check=True)
    rows = list(csv.DictReader((tmp_path / "tables/counters.csv").open()))
    assert [row["change"] for row in rows] == ["", "sums", "isa", "lanes"]
    for row in rows:
        assert float(row["IPC"]) == pytest.approx(1.5, rel=0.02) and "L3 misses" not in row
        for name in ("cycles", "branch misses", "L1d misses", "L2 misses", "L3 misses (likwid)"):
            assert float(row[name]) > 0
        assert float(row["bytes from memory (socket)"]) > 0 and float(row["joules (socket)"]) > 0
    assert (tmp_path / "figures/rungs-hamming8-4-measured.png").exists()
    assert (tmp_path / "figures/top-down.pdf").exists()
    assert "L2 miss ratio" in (tmp_path / "tables/group-L2CACHE.csv").read_text()
    assert "Power [W] (socket)" in (tmp_path / "tables/group-ENERGY.csv").read_text()


def test_shares_that_likwid_subtracts_are_left_out(profile):
    arm = profile("--groups=TMA", cpu="icelake")
    assert not [name for name in arm["metrics"] if "[%]" in name]
    assert "is a share" in arm["unavailable"]["TMA/Back End [%]"]


@pytest.mark.parametrize("cpu", ["icelake", "zen3"])
def test_the_usual_groups_give_our_counters_on_each_family(profile, cpu):
    arm = profile("--backend=likwid", cpu=cpu)
    assert all(arm["counters"][name] > 0 for name in ("cycles", "instructions", "branch_misses"))
    assert arm["headings"]["branch_misses"] == "branch misses"


def test_dead_counters_are_not_zeros(profile):
    arm = profile(dead=1)
    assert set(arm["counters"]) <= {"task_clock", "page_faults"}
    assert "never counts" in arm["unavailable"]["l1d_misses"]


def test_events_that_do_not_fit_together_are_counted_apart(profile):
    arm = profile(counters=3)
    assert arm["counters"]["branch_misses"] > 0 and "branch_misses" not in arm["unavailable"]


def test_lockdown_is_named_by_the_check(target):
    assert "change  likwid counters: the kernel refuses writes" in target("--check", lockdown=1)


@pytest.mark.alone
def test_only_the_energy_group_lasts_long_enough_for_joules(profile):
    arm = profile("--groups=CLOCK,ENERGY", "--max-moves=15000")
    assert "too short" in arm["unavailable"]["CLOCK/PWR_PKG_ENERGY"]
    assert arm["metrics"]["ENERGY/Power [W]"] == pytest.approx(60, rel=0.05)
    # The pretended instructions run on the same clock, and the markers' share stays in them.
    counts = arm["counters"]
    assert counts["ENERGY/PWR_PKG_ENERGY"] / 60 < 0.999 * counts["ENERGY/INSTR_RETIRED_ANY"] / 3e9


def test_a_search_that_its_markers_outlast_has_no_joules(profile):
    arm = profile("--groups=ENERGY", "--max-moves=20")
    assert "more moves" in arm["unavailable"]["ENERGY/Power [W]"]


def test_an_ordinary_account_gets_l2_misses_by_default(profile):
    assert profile(access="user")["counters"]["l2_misses"] > 0


def test_what_a_processor_lacks_is_not_worth_repeating(profile):
    arm = profile("--groups=BRANCH,TLB_DATA", status=4, cpu="zen3")
    assert "TLB_DATA" in arm["unavailable"] and not arm["worth_repeating"]
    assert profile("--groups=MEM", channels=0)["worth_repeating"]


NEIGHBOUR = """
import time
while True:
    until = time.thread_time() + 0.001
    while time.thread_time() < until:
        pass
    time.sleep({pause})
"""


@pytest.mark.parametrize("pause", [0, 0.012], ids=["busy", "a-thirteenth"])
def test_a_group_that_is_always_disturbed_ends_with_status_4(cli, on, pause):
    core = min(os.sched_getaffinity(0))
    script = NEIGHBOUR.format(pause=pause)
    busy = subprocess.Popen(["taskset", "-c", str(core), sys.executable, "-c", script])
    try:
        options = [*PROFILE, "--max-moves=40000", "--groups=ENERGY"]
        arm = cli.record(*options, statuses=[4], prefix=["taskset", "-c", str(core), on])
    finally:
        busy.kill()
        busy.wait()
    assert arm["incomplete_groups"] == ["ENERGY"] and "ENERGY/Power [W]" not in arm["metrics"]
