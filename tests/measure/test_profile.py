import os
import re
import subprocess
from pathlib import Path

import pytest

SMALL = ["hamming6-4", "--weights=mod200", "--max-moves=2000", "--repeats=1"]
HARDWARE = [
    "cycles",
    "instructions",
    "branches",
    "branch_misses",
    "l1d_misses",
    "llc_misses",
    "dtlb_misses",
]
GROUPS = "CLOCK,BRANCH,L2,L2CACHE,L3,L3CACHE,MEM,TLB_DATA,ENERGY"
LIKWID_GROUPS = Path("/usr/share/likwid/perfgroups/sandybridgeEP")


def test_each_counter_is_read_or_explained_but_never_both(cli):
    for arm in cli.records("profile", *SMALL):
        assert sorted([*arm["counters"], *arm["unavailable"]]) == sorted(
            [*HARDWARE, "task_clock", "page_faults"]
        )
        assert all(
            arm["counters"].get(name, 1) > 0 for name in ("cycles", "instructions", "task_clock")
        )
        assert arm["core"] in os.sched_getaffinity(0) and arm["simulated"] is False


def test_it_pins_itself_within_its_affinity(cli):
    core = max(os.sched_getaffinity(0))
    assert (
        cli.records("profile", *SMALL, "--events=page-faults", prefix=["taskset", "-c", str(core)])[
            0
        ]["core"]
        == core
    )


def test_libpfm_encodes_every_event_for_sandy_bridge(cli, root):
    if os.uname().machine != "x86_64":
        pytest.skip("libpfm4 has Intel's tables on x86 only")
    if "-DMEWC_HAS_PFM" not in (root / "build/compile_commands.json").read_text():
        pytest.skip("this mewc was built without libpfm4")
    names = [*HARDWARE, "l2_misses"]
    arm = cli.records(
        "profile",
        *SMALL,
        "--events",
        ",".join(names),
        env=os.environ | {"LIBPFM_FORCE_PMU": "snb_ep"},
    )[0]
    assert all(
        arm["events"][name].startswith("snb_ep::") and ":u=1:k=0" in arm["events"][name]
        for name in names
    ), arm["events"]


def test_likwid_gives_counts_or_the_reason_why_not(cli):
    arm = cli.records("profile", *SMALL, "--evaluator=naive", "--groups=CLOCK", statuses=(0, 4))[0]
    assert arm["counters"].get("instructions", 0) > 0 or len(arm["unavailable"]["CLOCK"]) > 20
    assert arm["backend"] == "likwid" and arm["seconds"] > 0


@pytest.mark.alone
def test_every_likwid_group_event_and_field_is_in_the_installed_likwid(cli, need, root, tmp_path):
    need("lua5.3")
    if not LIKWID_GROUPS.is_dir():
        pytest.skip("likwid is not installed")
    graph = tmp_path / "a graph's name.csv"
    graph.write_text("a,b,1\nb,c,2\nc,d,3\n")
    environment = os.environ | {"PATH": f"{root / 'tests' / 'measure'}:{os.environ['PATH']}"}
    arm = cli.record(
        "profile",
        graph,
        "--max-moves=100",
        "--evaluator=naive",
        "--regions",
        f"--groups={GROUPS}",
        statuses=[0, 4],
        env=environment,
    )
    ours = {
        "cycles",
        "instructions",
        "branches",
        "branch_misses",
        "l1d_misses",
        "l2_misses",
        "dtlb_misses",
    }
    assert {name: arm["counters"][name] for name in ours} == dict.fromkeys(ours, 1000)
    assert arm["counters"]["MEM/CAS_COUNT_RD"] == 4000
    assert arm["metrics"] == {f"{group}/CPI": 1 for group in GROUPS.split(",")}  # Not its 0.5.
    assert (arm["regions"]["overhead"]["calls"], arm["regions"]["update"]["seconds"]) == (4, 0.25)
    usage = subprocess.check_output([need("likwid-perfctr"), "-h"], text=True)
    assert all(re.search(rf"(?m)^{flag}\b", usage) for flag in ("-C", "-g", "-m", "-O", "-o", "-M"))


def test_a_mistyped_group_is_refused_before_anything_runs(cli, need):
    need("likwid-perfctr")
    done = cli.run("profile", *SMALL, "--groups=CLOCK,BRANHC")
    assert (done.returncode, done.stdout) == (2, "") and "did you mean BRANCH?" in done.stderr


def test_without_likwid_a_profile_says_what_to_install(cli, tmp_path):
    arm = cli.record(
        "profile",
        *SMALL,
        "--evaluator=naive",
        "--groups=CLOCK",
        env={"PATH": str(tmp_path)},
        statuses=[4],
    )
    assert "install the package likwid" in arm["unavailable"]["CLOCK"]
    assert arm["incomplete_groups"] == ["CLOCK"] and "branches" not in arm["unavailable"]


def test_the_model_counts_the_search_alone_and_says_that_it_simulates(cli, need):
    need("valgrind")
    if os.uname().machine != "x86_64":
        pytest.skip("the model runs x86 code")
    options = ["profile", "hamming6-4", "--weights=mod200", "--model=e5-2650", "--evaluator=simd"]
    short, long = (cli.records(*options, f"--max-moves={moves}")[-1] for moves in (4000, 8000))
    assert (long["simulated"], long["isa"], long["model"]["llc"]) == (
        True,
        "avx",
        "20971520 B, 64 B, 20-way associative",
    )
    assert long["counters"].keys() >= {
        "instructions",
        "l1d_misses",
        "l2_misses",
        "llc_misses",
        "branch_misses",
    }
    assert long["counters"]["instructions"] == pytest.approx(
        2 * short["counters"]["instructions"], rel=0.03
    )
    assert "simulated" in cli.run(*options, "--max-moves=100").stdout


def test_profile_target_checks_the_host_and_resumes(root, tmp_path):
    def run(moves):
        command = [
            root / "scripts/profile-target",
            "--moves",
            moves,
            "--groups",
            "CLOCK",
            tmp_path,
            "hamming6-4",
        ]
        return subprocess.run(command, capture_output=True, text=True)

    assert "governor" in run("5000").stdout
    (tmp_path / "hamming6-4-mnts-perf.jsonl").unlink()
    again = run("5000")
    assert (again.returncode, again.stdout.count("wrote ")) == (0, 1)
    assert run("600").returncode == 2


def test_likwids_library_is_the_one_beside_its_program(cli, tmp_path):
    for folder in ("bin", "lib"):
        (tmp_path / folder).mkdir()
    (tmp_path / "bin/likwid-perfctr").touch()
    names = ("Init", "RegisterRegion", "StartRegion", "StopRegion", "ResetRegion", "Close")
    source = "#include <cstdio>\n" + "".join(
        f'extern "C" int likwid_marker{name}() {{ return std::puts("our own {name}"); }}\n'
        for name in names
    )
    library = tmp_path / "lib/liblikwid.so.5"
    command = ["c++", "-shared", "-fPIC", "-xc++", "-", "-o", library]
    subprocess.run(command, input=source, text=True, check=True)
    environment = {"PATH": f"{tmp_path}/bin:/usr/bin", "LIKWID_FILEPATH": str(tmp_path / "marks")}
    assert "our own Init" in cli.run("profile", *SMALL, "--evaluator=naive", env=environment).stdout


def test_our_names_take_a_mode(cli):
    arm = cli.record("profile", *SMALL, "--evaluator=naive", "--events=branch_misses:k")
    assert ":u=0:k=1" in arm["events"]["branch_misses:k"]
