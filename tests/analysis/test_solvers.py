"""Outside solvers: what counts as an answer, when it came, and that none outlives its run."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import mewc_study

STUDY = """instances = "hamming6-4"
algorithms = []
time_limit = {limit}
[[solvers]]
name = "theirs"
command = ["./theirs", "{{graph}}"]
pattern = 'best: (.*)'
"""


def solver(study, body, limit=0.1):
    (study.folder / "theirs").write_text(f"#!/bin/sh\n{body}\n")
    (study.folder / "theirs").chmod(0o755)
    return STUDY.format(limit=limit)


def wait_for(condition):
    end = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.02)


def is_alive(file):
    status = Path(f"/proc/{file.read_text().strip()}/status")
    try:
        return "zombie" not in status.read_text()
    except OSError:
        return False


def test_a_listed_status_counts_as_an_answer(study):
    text = solver(study, "echo 'best: 1 16'; exit 1", 30)
    assert study.run(text) == 1 and "statuses = [1]" in study.records()[0]["error"]
    assert study.run(text + "statuses = [1]", "--retry-failed", "--allow-changed-study") == 0
    assert study.records()[-1]["size"] == 2


def test_an_answer_to_sigterm_counts(study):
    text = solver(study, "trap 'echo best: 1 16; exit 0' TERM\nsleep 60 & wait", 1)
    assert study.run(text) == 0 and study.records()[0]["size"] == 2


def test_a_late_answer_is_no_success(study):
    assert study.run(solver(study, "sleep 1; echo 'best: 1 16'")) == 0
    assert list(mewc_study.load(study.out)["outcome"]) == ["empty"]


def test_a_child_in_another_session_ends_with_its_run(study):
    body = "setsid sleep 60 > /dev/null 2>&1 &\necho $! > pid\necho 'best: 1'"
    assert study.run(solver(study, body, 30)) == 0 and not is_alive(study.folder / "pid")


@pytest.mark.parametrize("ending", [signal.SIGHUP, signal.SIGINT, signal.SIGKILL])
def test_a_solver_ends_with_the_study(study, ending):
    (study.folder / "s.toml").write_text(solver(study, "echo $$ > p; mv p pid; exec sleep 60", 60))
    words = [
        Path(sys.executable).with_name("mewc-study"),
        "run",
        study.folder / "s.toml",
        study.out,
    ]
    # Under nohup, or in the background, the signal would be ignored.
    heeding = ["env", "--default-signal=HUP,INT", *words]
    with subprocess.Popen(heeding, stderr=subprocess.PIPE, text=True) as process:
        wait_for((study.folder / "pid").exists)
        os.kill(process.pid, ending)
        os.kill(process.pid, ending)
        assert "Traceback" not in process.communicate()[1]
    wait_for(lambda: not is_alive(study.folder / "pid"))


def test_changed_code_makes_other_runs(study, capsys):
    assert study.run(solver(study, "echo 'best: 1'", 30)) == 0
    assert study.run(solver(study, "echo 'best: 1 16'", 30)) == 2
    assert "--allow-changed-study" in capsys.readouterr().err
