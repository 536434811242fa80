"""What users wrote and stored with each release still works."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

RELEASED_HEADERS = [
    "mewc",
    *(
        f"graph/{name}"
        for name in (
            "decimal",
            "error",
            "generators",
            "graph",
            "instance",
            "labels",
            "memory",
            "names",
            "random",
            "topology",
            "types",
            "verify",
            "weight_scheme",
        )
    ),
    *(f"io/{name}" for name in ("read", "read_options", "write")),
    *(f"search/{name}" for name in ("options", "parameters", "result", "seeds", "solve")),
    *(f"kernels/{name}" for name in ("engine", "evaluator", "isa", "query")),
]
RELEASED_VALUES = {
    "EvaluatorKind": "automatic naive incremental simd bitset sparse sliced bits_kept bits_cached "
    "bits_fetched bits_keys bits_swept",
    "Isa": "automatic scalar sse42 avx2 avx512 neon popcnt avx",
    "Algorithm": "automatic pls mnts lscc",
    "Stop": "time moves target optimal interrupt",
    "Format": "automatic dimacs dimacs_binary mtx csv edges matrix adjlist metis graphml gml pajek",
}
STUDY = Path(sys.executable).with_name("mewc-study")


@pytest.fixture
def releases(shared_folder, tmp_path):
    found = [each for each in shared_folder("releases").iterdir() if each.is_dir()]
    assert found
    copies = [
        shutil.copytree(each, tmp_path / each.name, copy_function=shutil.copyfile) for each in found
    ]
    for folder in tmp_path.rglob("*/"):
        folder.chmod(0o755)
    return copies


def test_the_released_headers_and_enum_values_are_there(installed, tmp_path):
    lines = [f"#include <mewc/{name}.hpp>\n#include <{name}.hpp>" for name in RELEASED_HEADERS]
    for enum, names in RELEASED_VALUES.items():
        lines += [
            f"static_assert(int(mewc::{enum}::{name}) == {value});"
            for value, name in enumerate(names.split())
        ]
    (tmp_path / "all.cpp").write_text("\n".join(lines))
    subprocess.run(
        ["c++", "-std=c++20", "-fsyntax-only", "all.cpp", *installed.flags],
        cwd=tmp_path,
        check=True,
    )


def test_their_programs_run(releases, installed):
    for folder in releases:
        subprocess.run(
            ["c++", "-std=c++20", "program.cpp", *installed.flags], cwd=folder, check=True
        )
        expected = re.search(r'Prints "(.*)"', (folder / "program.cpp").read_text())[1]
        assert subprocess.check_output(["./a.out"], cwd=folder, text=True).strip() == expected
        subprocess.run([sys.executable, "program.py"], cwd=folder, check=True)


def test_their_flags_are_there(releases, cli):
    for folder in releases:
        for command, *flags in map(str.split, (folder / "flags.txt").read_text().splitlines()):
            assert set(flags) <= set(re.findall(r"--[\w-]+", cli.run(command, "--help").stdout))


def fields(record):
    inner = {
        (key, each) for key, value in record.items() if isinstance(value, dict) for each in value
    }
    return set(record) | inner


def test_their_records_verify_and_replay(releases, cli):
    replayed = 0
    for file in (file for folder in releases for file in folder.glob("*.jsonl")):
        graph = next(
            (each for each in file.parent.glob(f"{file.stem}.*") if each != file), file.stem
        )
        done = cli.run("verify", graph, file)
        assert (done.returncode, done.stderr) == (0, "")
        for old in map(json.loads, file.read_text().splitlines()):
            if old["algorithm"] == "auto":
                continue
            options = [
                f"--{key}={old[key]}"
                for key in ("algorithm", "evaluator", "problem", "weights", "seed", "reduce")
            ]
            options += [f"--set={name}={value}" for name, value in old["parameters"].items()]
            new = cli.record("solve", graph, *options, f"--max-moves={old['moves']}")
            assert (new["signature"], new["clique"]) == (old["signature"], old["clique"])
            assert fields(old) <= fields(new)
            replayed += 1
    assert replayed >= 3


def test_their_studies_report_and_repeat_no_run(releases):
    for folder in releases:
        runs = (folder / "study/runs.jsonl").read_text()
        count = len(runs.splitlines())
        subprocess.run([STUDY, "report", "study"], cwd=folder, check=True)
        assert f"{count} verified runs of {count}" in (folder / "study/report.md").read_text()
        subprocess.run(
            [STUDY, "run", "study.toml", "study", "--allow-mixed-builds"], cwd=folder, check=True
        )
        assert (folder / "study/runs.jsonl").read_text() == runs
