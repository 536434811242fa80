"""Builds as arms, and `mewc-study against`."""

import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from mewc_study.cli import main
from mewc_study.report.verdict import conclusion

CASES = 'instances = "johnson8-4-4"\nalgorithms = "mnts"\nweights = "mod200"\nmax_moves = 400\n'
# A stand-in for a clock: each move takes the nanoseconds that it is given.
CLOCKED = """#!{python} -S
import json, subprocess, sys
extra = {extra} * (sys.argv[1] == "solve")
done = subprocess.run(["{mewc}", *sys.argv[1:], *extra], stdout=-1, text=True)
if sys.argv[1] == "solve" and "--json" in sys.argv:
    record = json.loads(done.stdout)
    done.stdout = json.dumps(record | dict(cpu_seconds=record["moves"] * {ns}e-9, seconds=1.0))
print(done.stdout)
"""


@pytest.fixture
def clocked(cli, tmp_path):
    def make(name, ns, extra=()):
        file = tmp_path / name
        file.write_text(CLOCKED.format(python=sys.executable, mewc=cli.path, ns=ns, extra=[*extra]))
        file.chmod(0o755)
        return file

    return make


def tables(*names):
    return "".join(f'[[builds]]\nname = "{name}"\nprogram = "{name}"\n' for name in names)


def test_builds_take_turns_resume_and_are_timed_by_the_processor(study, clocked, capsys):
    clocked("old", 200), clocked("new", 100)
    text = CASES + "seeds = 4\n" + tables("old", "new")
    assert study.run(text) == 0
    records = study.records()
    assert [each["run"]["build_name"] for each in records] == ["old", "new", "new", "old"] * 2
    assert "-O" in records[0]["build"]["flags"]
    assert study.run(text) == 0 and study.records() == records
    (row,) = study.table("speed-ups")
    assert (row["arm"], row["against"]) == ("mnts new", "mnts old")
    assert float(row["speed-up"]) == pytest.approx(2)
    page = (study.out / "report.md").read_text()
    assert (
        "made the same moves" in page
        and "processor time" in page
        and "different builds" not in page
    )
    clocked("new", 90)
    assert study.run(text) == 2 and "--allow-mixed-builds" in capsys.readouterr().err


def test_builds_with_other_moves_are_compared_by_their_results(study, clocked):
    clocked("old", 200), clocked("new", 100, ["--set=depth=3"])
    assert study.run(CASES + "seeds = 2\n" + tables("old", "new")) == 0
    assert [row["against"] for row in study.table("tests")] == ["mnts old"]
    assert not (study.out / "tables/speed-ups.csv").exists()
    assert "made different moves in 2 of 2" in (study.out / "report.md").read_text()


@pytest.fixture
def repository(cli, tmp_path, need):
    """A project that builds in a moment, and whose program hands over to ours."""
    need("meson")
    folder = tmp_path / "repository"
    folder.mkdir()
    (folder / "meson_options.txt").write_text("option('isas', type: 'array')\n")
    (folder / "meson.build").write_text("project('m', 'cpp')\nexecutable('mewc', 'm.cpp')\n")
    git = ["git", "-C", folder, "-c", "user.name=t", "-c", "user.email=t@example.org"]
    subprocess.run([*git, "init", "-q"], check=True)
    for body in (f'execv("{cli.path}", words);', "no_such_name;"):
        (folder / "m.cpp").write_text(
            f"#include <unistd.h>\nint main(int, char** words) {{ {body} }}\n"
        )
        subprocess.run([*git, "add", "."], check=True)
        subprocess.run([*git, "commit", "-qm", "A step"], check=True)
    return folder


def test_a_revision_is_built_once_and_a_failed_build_shows_the_error(study, repository, capsys):
    text = CASES + '[[builds]]\nname = "before"\nsource = "repository"\n'
    assert study.run(text + 'revision = "HEAD~1"') == 0
    assert "building before" in capsys.readouterr().err
    assert study.run(text + 'revision = "HEAD~1"') == 0 and capsys.readouterr().err == ""
    assert study.run(text) == 2 and "no_such_name" in capsys.readouterr().err
    assert study.run(text + 'revision = "gone"') == 2 and "no revision" in capsys.readouterr().err


def test_a_git_hooks_variables_do_not_reach_the_checkout(study, repository, monkeypatch):
    def state():
        return subprocess.check_output(["git", "-C", repository, "status", "--short", "--branch"])

    before = state()
    monkeypatch.setenv("GIT_DIR", str(repository / ".git"))
    status = study.run(CASES + '[[builds]]\nname = "a"\nsource = "repository"\nrevision = "HEAD~1"')
    monkeypatch.delenv("GIT_DIR")
    assert status == 0 and state() == before


def test_a_shallow_clone_says_how_to_fetch(study, repository, capsys):
    subprocess.run(
        ["git", "clone", "-q", "--depth=1", repository.as_uri(), study.folder / "few"], check=True
    )
    assert study.run(CASES + '[[builds]]\nname = "a"\nsource = "few"\nrevision = "HEAD~1"') == 2
    assert "fetch" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ('name = "a"\nprogram = "gone"', "there is no program"),
        ('name = "a"\nprogram = "x"\nrevision = "HEAD"', "does not go with it"),
        ('name = "a"\ncompiler = "no-such-c++"', "no-such-c++"),
        ('name = "a"\nrevison = "HEAD"', "did you mean 'revision'"),
        ('revision = "HEAD"', "needs a name"),
    ],
)
def test_mistakes_in_a_build_are_named(study, capsys, table, cause):
    assert study.run(f"{CASES}[[builds]]\n{table}") == 2 and cause in capsys.readouterr().err


@pytest.mark.parametrize(("ns", "status", "said"), [(110, 1, "is slower"), (102, 0, "no more")])
def test_against_exits_by_the_tolerance(study, clocked, capsys, ns, status, said):
    (study.folder / "s.toml").write_text(CASES + "seeds = 3")
    words = [clocked("old", 100), study.folder / "s.toml", study.out, "--mewc", clocked("new", ns)]
    assert main(["against", *map(str, words)]) == status
    printed = capsys.readouterr().out
    assert said in printed and f"overall: {100 / ns:.3f}x" in printed and "are the same" in printed
    assert len(json.loads((study.out / "study.json").read_text())["run_ids"]) == 6


def test_against_runs_one_instruction_set_and_shows_where(study, cli, capsys, need):
    need("addr2line")
    (study.folder / "s.toml").write_text(CASES.replace("400", "20_000") + "seeds = 2")
    words = [cli.path, study.folder / "s.toml", study.out, "--where", "--tolerance=1000"]
    assert main(["against", *map(str, words)]) == 0
    (isa,) = {each["isa"] for each in study.records()}
    assert all(f"--isa={isa}" in each["run"]["arguments"] for each in study.records())
    printed = capsys.readouterr().out
    assert printed.count(f"running {isa}") == 2 and "functions of mnts" in printed


def test_a_model_of_another_problem_is_refused_before_anything_runs(study, cli, capsys):
    (study.folder / "s.toml").write_text('instances = "hamming6-4"\nsize = 3')
    assert (
        main(["against", *map(str, [cli.path, study.folder / "s.toml", study.out]), "--model"]) == 2
    )
    assert "cannot take size" in capsys.readouterr().err and not study.out.exists()


def test_noise_raises_few_false_alarms_and_is_admitted():
    random = np.random.default_rng(3)

    def judged(loss, noise):
        speeds = np.exp(random.normal(-np.log1p(loss), noise, (5, 12)))
        return conclusion({str(case): pd.Series(own) for case, own in enumerate(speeds)}, 0.03)

    assert sum(judged(0.03, 0.1)[1] for _ in range(100)) <= 5
    assert all(judged(0.1, 0.05)[1] for _ in range(10))
    assert "noise is too great" in judged(0, 1)[0][-1]
