"""A report as the draft of a paper, and a study as an artifact."""

import gzip
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from mewc_study.cli import main
from mewc_study.report.factors import effects_in
from mewc_study.report.table import shown

TWO = 'instances = ["johnson8-4-4", "hamming6-4"]\nalgorithms = "mnts"\nweights = "mod200"\n'


def test_the_article_is_short_fits_its_pages_and_keeps_names(study, cli, need):
    names = ["a--b", "Zoë_中%", *(f"graph{number}" for number in range(6))]
    for seed, name in enumerate(names):
        cli.record(
            "generate", "gnp", study.folder / f"{name}.clq", "--vertices=40", f"--seed={seed}"
        )
    text = (
        'instances = "*.clq"\nalgorithms = ["pls", "mnts", "lscc"]\nweights = "mod200"\nseeds = 2\n'
    )
    assert (
        study.run(text + 'evaluators = ["naive", "incremental", "simd"]\ntime_limit = 0.002') == 0
    )
    best = max(float(row["speed-up"]) for row in study.table("speed-ups"))
    article = (study.out / "report.tex").read_text()
    assert f"makes {shown(best)} times as many moves" in article and "is better than" not in article
    assert "speed-ups.pdf" in article and not (study.out / "figures/crossover.pdf").exists()
    table = (study.out / "tables/speed-ups-by-instance.tex").read_text()
    assert all(word in table for word in (r"\caption", r"\label", r"\textbf", "a-{}-b"))
    log = subprocess.check_output([need("pdflatex"), "-halt-on-error", "report.tex"], cwd=study.out)
    assert b"Overfull" not in log and int(re.search(rb"\((\d+) page", log)[1]) <= 4


def test_report_chooses_orders_and_names_without_a_run(study, capsys):
    text = TWO + 'evaluators = ["naive", "incremental", "simd"]\nmax_moves = 500\n[report]\n'
    assert study.run(text) == 0 and study.table("summary")
    text += 'tables = ["speed-ups-by-instance"]\nfigures = []\ngraphs = { hamming6-4 = "H" }\n'
    (study.folder / "study.toml").write_text(text + 'arms = { simd = "Vectors", naive = "Fresh" }')
    assert main(["report", str(study.out)]) == 0
    assert {file.stem for file in study.out.glob("[tf]*s/*")} == {"speed-ups-by-instance"}
    first = study.table("speed-ups-by-instance")[0]
    assert (first["instance"], first["arm"], first["against"]) == (
        "H",
        "mnts Vectors",
        "mnts Fresh",
    )
    (study.folder / "study.toml").write_text(text + 'arms = ["smid"]')
    assert main(["report", str(study.out)]) == 2 and "did you mean simd" in capsys.readouterr().err


def test_a_ladder_has_each_rungs_gain_and_a_profile_its_parts(study, need):
    need("addr2line")
    text = (
        'measure = "profile"\nladder = true\nwhere = true\nevaluators = "incremental"\nrepeats = '
        "1\n"
    )
    assert study.run(text + 'instances = "hamming8-4"\nweights = "mod200"\nmax_moves = 5000') == 0
    naive, kept, vectorised, narrow = study.records()[0]["arms"]
    sums, vectoriser, lanes = study.table("ladder")
    for row, before, after in ((sums, naive, kept), (vectoriser, kept, vectorised)):
        assert float(row["gain"]) == pytest.approx(before["cpu_seconds"] / after["cpu_seconds"])
    assert float(lanes["loss"]) == pytest.approx(
        narrow["without"]["lanes"]["cpu_seconds"] / narrow["cpu_seconds"]
    )
    assert all((study.out / f"figures/{name}.pdf").exists() for name in ("ladder", "parts"))
    changes = {row["function"]: float(row["change"]) for row in study.table("functions")}
    assert changes["swap_of in afresh.hpp"] < 0 < changes["update_sums in kept.hpp"]


def simulated_grid(random, interaction):
    cells = pd.DataFrame(
        itertools.product("gh", range(4), "123", "xy"), columns=["instance", "seed", "a", "b"]
    )
    noise = random.exponential(1, len(cells)) * (1 + (cells["instance"] == "g"))
    return cells.assign(value=noise + interaction * ((cells["a"] == "1") & (cells["b"] == "x")))


def test_factors_raise_few_false_alarms_and_find_an_interaction():
    random = np.random.default_rng(4)
    alarms = [
        any(row["p"] < 0.05 for row in effects_in(simulated_grid(random, 0), ["a", "b"]))
        for _ in range(60)
    ]
    assert sum(alarms) <= 5
    rows = effects_in(simulated_grid(random, 20), ["a", "b"])
    assert [row["effect"] for row in rows] == ["a", "b", "a x b"]
    assert rows[2]["95% low"] < 20 < rows[2]["95% high"]


def test_a_grid_shows_that_one_parameter_depends_on_another(study):
    text = (
        'instances = "hamming10-4"\nalgorithms = "mnts"\nweights = "mod200"\nseeds = 30\n'
        "max_moves = 4000\n"
    )
    grid = 'parameters = { tenure = [1, 20], random_tenure = ["on", "off"] }\n'
    assert study.run(text + grid + "[report]\nfigures = []") == 0
    assert {row["effect"]: float(row["p"]) for row in study.table("factors")}[
        "tenure x random_tenure"
    ] < 0.05


def test_a_pack_reports_and_repeats_elsewhere(study, samples, tmp_path_factory):
    shutil.copy(samples / "friends.csv", study.folder)
    (study.folder / "mine.py").write_text("def one(walk, seed):\n    walk.add(walk.best_add())\n")
    text = (
        'instances = "friends.csv"\nalgorithms = "mnts"\ntime_limit = 0.01\n[report]\nfigures = '
        "[]\n"
    )
    text += '[[generate]]\nfamily = "gnp"\nvertices = 30\n'
    assert study.run(text + '[[searches]]\nname = "one"\nfunction = "mine.py:one"') == 0
    far = tmp_path_factory.mktemp("far")
    assert main(["pack", str(study.out), str(far / "a.tar.gz")]) == 0
    shutil.rmtree(study.folder)
    subprocess.run(["tar", "xf", "a.tar.gz"], cwd=far, check=True)
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    options = {"env": os.environ | {"PATH": path, "MEWC_CACHE": str(far / "empty")}, "text": True}
    assert "4 of 4 signatures agree" in subprocess.check_output(
        [far / "a/reproduce", "repeat"], **options
    )

    stored = far / "a/study"
    first, *rest = (stored / "runs.jsonl").read_text().splitlines(keepends=True)
    (stored / "runs.jsonl").write_text(
        "".join([json.dumps(json.loads(first) | {"signature": "1"}) + "\n", *rest])
    )
    assert main(["repeat", str(stored), str(far / "a/repeated")]) == 1
    (stored / "study.json.gz").write_bytes(gzip.compress((stored / "study.json").read_bytes()))
    (stored / "study.json").unlink()
    assert (
        main(["report", str(stored)]) == 0
        and "4 verified runs of 4" in (stored / "report.md").read_text()
    )
