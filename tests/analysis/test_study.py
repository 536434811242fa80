import contextlib
import functools
import http.server
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from mewc_study.manifest import read_manifest

STUDY = """
instances = ["johnson8-4-4", "graphs/*.csv"]
algorithms = ["pls", "mnts"]
weights = "mod200"
seeds = 2
max_moves = 500
parameters = { tenure = [1, 9] }
"""
COMMAND = Path(sys.executable).with_name("mewc-study")


@pytest.fixture
def study(tmp_path, samples):
    (tmp_path / "graphs").mkdir()
    shutil.copy(samples / "friends.csv", tmp_path / "graphs")
    (tmp_path / "study.toml").write_text(STUDY)
    return tmp_path / "study.toml"


def command(*arguments, **options):
    return subprocess.run(
        [COMMAND, *map(str, arguments)], capture_output=True, text=True, **options
    )


def run(study, *arguments, **options):
    return command("run", study, study.parent / "out", *arguments, **options)


def records(study):
    return [json.loads(line) for line in (study.parent / "out/runs.jsonl").read_text().splitlines()]


def assert_whole(study, count):
    found = records(study)
    assert len(found) == len({record["run"]["id"] for record in found}) == count
    assert all(record["verified"] for record in found)


def test_a_study_runs_its_product_once_on_pinned_cores(study):
    assert (
        run(study, "--dry-run").stdout.startswith("12 runs") and not (study.parent / "out").exists()
    )
    for _ in range(2):
        assert run(study, "--jobs", min(2, len(os.sched_getaffinity(0)))).returncode == 0
        assert_whole(study, 12)
    assert {record["parameters"].get("tenure") for record in records(study)} == {None, 1, 9}
    assert all(len(record["run"]["cores"]) == 1 for record in records(study))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("seeds", "seed", "did you mean 'seeds'"),
        ("graphs/", "grahps/", "grahps"),
        ("tenure", "tenur", "did you mean tenure?"),
        ("[1, 9]", "[-1]", "tenure"),
        ('"pls"', '"psl"', "psl"),
        ("johnson8-4-4", "brok200_2", "did you mean brock200_2?"),
        ("= 2", "= 0", "seeds"),
        ("johnson8-4-4", "keller6", "mewc-study fetch keller6"),
        ("= 500", "= ", "line 6"),
    ],
)
def test_mistakes_are_reported_before_anything_runs(study, old, new, cause):
    study.write_text(STUDY.replace(old, new))
    done = run(study, "--cache", study.parent)
    assert done.returncode == 2 and cause in done.stderr and not (study.parent / "out").exists()


def test_a_killed_study_locks_out_others_and_resumes_whole(study):
    study.write_text(STUDY.replace("max_moves = 500", "time_limit = 0.25"))
    lines = study.parent / "out/runs.jsonl"
    with subprocess.Popen([COMMAND, "run", study, lines.parent]) as runner:
        while not lines.exists() or not lines.read_text():
            assert runner.poll() is None
            time.sleep(0.01)
        runner.send_signal(19)  # Stopped, so that it cannot finish first.
        locked_out = run(study)
        runner.kill()
    assert "locked" in locked_out.stderr
    before = lines.read_text()
    lines.write_text(before + '{"format":1,"weig')
    assert run(study).returncode == 0
    assert_whole(study, 12)
    assert lines.read_text().startswith(before)


def test_a_full_disk_loses_nothing(study):
    full = run(study, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (7000, 7000)))
    assert full.returncode == 2 and "make room" in full.stderr and 0 < len(records(study)) < 12
    assert run(study).returncode == 0
    assert_whole(study, 12)


def test_changes_and_other_builds_need_consent_and_failures_are_recorded(study):
    assert run(study).returncode == 0
    study.write_text(STUDY.replace("seeds = 2", "seeds = [2, 3]"))
    assert "--allow-changed-study" in run(study).stderr
    crashing = study.parent / "crashing"
    crashing.write_text("#!/bin/sh\nkill -SEGV $$\n")
    crashing.chmod(0o755)
    assert "--allow-mixed-builds" in run(study, "--allow-changed-study", "--mewc", crashing).stderr
    assert (
        run(study, "--allow-changed-study", "--allow-mixed-builds", "--mewc", crashing).returncode
        == 1
    )
    assert [record["status"] for record in records(study)] == ["ok"] * 12 + ["failed"] * 6
    assert run(study, "--allow-mixed-builds", "--retry-failed").returncode == 0


def test_submitits_local_executor_does_the_same_runs(study):
    cores = len(os.sched_getaffinity(0))
    assert (
        "cores" in run(study, "--executor=submitit-local", f"--jobs={cores + 1}").stderr
        or cores > 3
    )
    assert run(study, "--executor=submitit-local", f"--jobs={min(cores, 2)}").returncode == 0
    assert_whole(study, 12)
    assert len({tuple(record["run"]["cores"]) for record in records(study)}) == min(cores, 2)


def test_slurm_takes_an_array_and_is_collected_later(study):
    if "MEWC_TEST_SLURM" not in os.environ:
        pytest.skip("no test cluster; tests/analysis/with-slurm starts one")
    assert "collect" in run(study, "--executor=slurm", "--no-wait").stdout
    for _ in range(300):
        if command("collect", study.parent / "out").stdout.startswith("12 of 12"):
            break
        time.sleep(0.3)
    assert_whole(study, 12)
    shutil.rmtree(study.parent / "out")
    assert run(study, "--executor=slurm").returncode == 0
    assert_whole(study, 12)


def test_fetch_checks_the_graph_and_not_the_bytes(cli, samples, tmp_path):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=samples)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        good = cli.record("info", samples / "friends.csv")["hash"]
        lines = [
            f"{name}\t{name}.csv\t{good}\thttp://127.0.0.1:{server.server_port}/{file}\n"
            for name, file in [
                ("friends", "friends.gml"),
                ("wrong", "friends.clq"),
                ("gone", "nothing"),
            ]
        ]
        (tmp_path / "manifest.tsv").write_text("name\tfile\thash\turl\n" + "".join(lines))
        options = ["--manifest", tmp_path / "manifest.tsv", "--cache"]
        done = command(
            "fetch", *options, tmp_path / "cache", env=os.environ | {"no_proxy": "127.0.0.1"}
        )
        server.shutdown()
    assert done.returncode == 1 and "checksum" in done.stderr and "404" in done.stderr
    assert [file.name for file in (tmp_path / "cache").iterdir()] == ["friends.csv"]
    assert (
        command("fetch", "friends", "--from", samples, *options, tmp_path / "copied").returncode
        == 0
    )


def test_the_shipped_studies_plan_on_the_manifests_graphs(root, shared, tmp_path):
    assert (
        command(
            "fetch",
            "@dimacs",
            "@bhoslib",
            "@real",
            "@mdplib",
            "@proteins",
            "--from",
            shared,
            "--cache",
            tmp_path,
        ).returncode
        == 0
    )
    found = subprocess.run([root / "build/mewc", "info", "C500.9"], env={"MEWC_CACHE": tmp_path})
    assert found.returncode == 0
    for study in (root / "analysis/studies").glob("*.toml"):
        scaled = ["--scaled"] if "[scaled]" in study.read_text() else []
        done = command("run", study, "--dry-run", "--cache", tmp_path, *scaled)
        assert done.returncode == 0, done.stderr
        assert study.stem != "paper" or done.stdout.startswith("1095 runs")


def test_a_report_has_every_format_and_keeps_names_as_text(study, cli, samples):
    shutil.copy(samples / "friends-matrix.csv", study.parent / "graphs" / "=<i>a|b_$&%.csv")
    study.write_text(STUDY.replace("seeds = 2", 'seeds = 2\nevaluators = ["naive", "simd"]'))
    out = study.parent / "out"
    assert run(study).returncode == 0
    (out / "profile.jsonl").write_text(
        cli.run("profile", "hamming6-4", "--max-moves=100", "--json").stdout
    )
    done = command("report", out)
    assert (done.returncode, done.stderr) == (0, "")
    page = (out / "report.html").read_text()
    assert (
        "<i>" not in page
        and "=&lt;i&gt;a|b_$&amp;%" in page
        and page.count('src="data:image/png') == len(list(out.glob("figures/*.pdf"))) > 3
    )
    assert "=&lt;i&gt;a\\|b\\_\\$&amp;%" in (out / "report.md").read_text()
    assert "\n'=<i>a|b_$&%," in (out / "tables/instances.csv").read_text()
    assert "b\\_\\$\\&\\%" in (out / "tables/instances.tex").read_text()
    assert {file.stem for file in (out / "tables").iterdir()} >= {
        "summary",
        "speed-ups",
        "tests",
        "counters",
    }


def searches_on(graph):
    found = []
    for process in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            found += [process] if f"solve\0{graph}".encode() in process.read_bytes() else []
    return found


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_search_outlives_its_study(study, number):
    study.write_text('instances = "graphs/*.csv"\nalgorithms = "mnts"\ntime_limit = 600')
    graph = study.parent / "graphs/friends.csv"
    with subprocess.Popen([COMMAND, "run", study, study.parent / "out"]) as runner:
        while not searches_on(graph):
            assert runner.poll() is None
        runner.send_signal(number)
        runner.wait(60)
    for _ in range(600):
        time.sleep(0.1 * bool(searches_on(graph)))
    assert searches_on(graph) == [] and records(study) == []


def wrapper(study, cli, script):
    file = study.parent / "wrapper"
    file.write_text(f'#!/bin/bash\n{script}\nexec {cli.path} "$@"\n')
    file.chmod(0o755)
    return file


def test_a_graph_that_changes_during_a_study_fails_its_later_runs(study, cli):
    study.write_text('instances = "graphs/*.csv"\nseeds = 2')
    changing = wrapper(study, cli, '[[ $* != *--seed=2* ]] || echo Ada,Zoe,1 >>"$2"')
    assert run(study, "--mewc", changing).returncode == 1
    first, second = records(study)
    assert first["status"] == "ok" and "has changed" in second["error"]


def test_another_program_is_asked_which_evaluators_it_has(study, cli):
    study.write_text('instances = "hamming6-4"\nevaluators = "novel"')
    assert "'novel' is not one of" in run(study).stderr
    assert run(study, "--mewc", wrapper(study, cli, 'set -- "${@/novel/naive}"')).returncode == 0


def test_slurm_is_given_an_account_a_qos_memory_and_whole_nodes(study):
    for name, script in {"srun": "", "squeue": "", "sbatch": 'cp "$1" sent; echo job 7'}.items():
        (study.parent / name).write_text(f"#!/bin/sh\n{script}\n")
        (study.parent / name).chmod(0o755)
    options = ["--account=lab", "--qos=long", "--memory=4G", "--exclusive"]
    environment = os.environ | {"PATH": f"{study.parent}:{os.environ['PATH']}"}
    done = run(study, "--executor=slurm", "--no-wait", *options, env=environment, cwd=study.parent)
    assert done.returncode == 0, done.stderr
    sent = (study.parent / "sent").read_text()
    assert all(f"#SBATCH {each.replace('memory', 'mem')}\n" in sent for each in options)
    assert "--cpus-per-task=1" in next(
        line for line in sent.splitlines() if line.startswith("srun")
    )


def test_mewc_finds_each_kind_of_fetched_file_by_its_name(cli, root, tmp_path):
    entries = read_manifest(root / "data/instances.tsv").values()
    by_ending = {entry.file.removeprefix(entry.name): entry for entry in entries}
    for entry in by_ending.values():
        (tmp_path / entry.file).write_text("p edge 2 1\ne 1 2\n")
        done = cli.run("info", entry.name, "--format=dimacs", env={"MEWC_CACHE": tmp_path})
        assert done.returncode == 0, entry.file
