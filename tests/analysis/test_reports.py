"""A report must not mislead, and one study file answers each of the three questions."""

import re
import subprocess

import pytest

import mewc_study

SMALL = 'instances = ["johnson16-2-4", "hamming8-4", "c-fat200-5"]\nweights = "mod200"\n'


def page(study):
    return (study.out / "report.md").read_text()


def test_arms_with_other_move_limits_are_compared_up_to_the_smaller(study):
    assert study.run(SMALL + 'algorithms = "mnts"\nseeds = 3\nmax_moves = [50, 20_000]') == 0
    (test,) = study.table("tests")
    assert (test["counted in"], float(test["budget"]), test["equal"]) == ("moves", 50, "9")
    assert (test["time ratio"], float(test["p these graphs"])) == ("", 1)
    assert test["graphs like these"] == "too few graphs (3)"
    short, long = study.table("summary")
    assert float(short["restricted mean moves"]) <= 50 and short["restricted mean time (s)"] == ""
    assert float(short["mean gap (%)"]) > float(long["mean gap (%)"])


@pytest.mark.parametrize(
    ("line", "baseline"),
    [("", "mnts tenure=7"), ("baseline = { tenure = 3 }", "mnts tenure=3")],
)
def test_a_sweep_is_tested_against_its_baseline(study, line, baseline):
    text = f'{SMALL}algorithms = "mnts"\nseeds = 6\nmax_moves = 3000\n{line}\n'
    assert study.run(text + "[parameters]\ntenure = [1, 3, 7]") == 0
    assert [row["against"] for row in study.table("tests")] == [baseline] * 2
    assert len(study.table("against-tenure")) == 3 and len(study.table("gaps")) == 9
    for name in ("effects", "against-tenure"):
        assert (study.out / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
    frame = mewc_study.load(study.out)
    assert len(frame) == 54 and set(frame["tenure"]) == {1, 3, 7}


def test_a_ruinous_switch_is_named_first_and_cannot_lead_by_ending_early(study):
    text = 'instances = ["hamming10-4", "johnson32-2-4"]\nweights = "mod200"\nalgorithms = "lscc"\n'
    assert (
        study.run(text + 'seeds = 5\nmax_moves = 9000\n[parameters]\nchecking = ["off", "on"]') == 0
    )
    (test,) = study.table("tests")
    assert (test["arm"], test["on these graphs"]) == ("lscc checking=off", "worse")
    assert "lscc checking=off is worse than lscc checking=on" in page(study).split("\n\n")[1]
    assert {row["lscc checking=on runs"] for row in study.table("instances")} == {"5"}


def test_a_comparison_shows_where_kept_sums_pay(study):
    text = """
        measure = "compare"
        evaluators = "incremental"
        weights = "mod200"
        max_moves = 2000
        repeats = 1
        [[generate]]
        family = "gnp"
        vertices = [40, 80]
        density = [0.3, 0.6, 0.9]
    """
    assert study.run(text) == 0
    records = study.records()
    assert study.run(text) == 0 and study.records() == records
    rows = study.table("speed-ups-by-instance")
    naive, kept = records[0]["arms"]
    assert len(rows) == 12 and float(rows[1]["cells"]) == pytest.approx(kept["work"]["cells"])
    assert float(rows[1]["speed-up"]) == pytest.approx(naive["cpu_seconds"] / kept["cpu_seconds"])
    assert [row["sums"] for row in study.table("cost-model")] == ["afresh", "kept"]
    assert all(
        (study.out / f"figures/{name}.png").exists() for name in ("crossover", "ratio-against-work")
    )
    assert re.search(r"Kept sums are faster than fresh ones in \d of 6 cases", page(study))


def test_a_profile_shows_its_phases_and_its_tables_fit_a_page(study, need):
    text = 'measure = "profile"\nevaluators = "sliced"\nisas = "scalar"\nmax_moves = 20_000\n'
    assert study.run(text + 'instances = "hamming8-4"\nrepeats = 1') == 0
    for row in study.table("phases"):
        total = sum(float(row[name]) for name in ("update", "selection", "bookkeeping"))
        assert total == pytest.approx(float(row["ns"]))
    assert (study.out / "figures/phases.pdf").exists()

    inputs = "".join(rf"\input{{{file}}}" for file in study.out.glob("tables/*.tex"))
    (study.out / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{inputs}\end{{document}}"
    )
    log = subprocess.check_output([need("pdflatex"), "-halt-on-error", "all.tex"], cwd=study.out)
    assert b"Overfull" not in log


def test_sections_keep_files_of_their_own_and_names_are_printable(study):
    (study.folder / "g\x1b.csv").write_text("source,target\nÄ,中\na+,中\na-,Ä\n")
    text = 'instances = "g*.csv"\nrequire = [["Ä"], ["中"], ["a+"], ["a-"]]\ntitle = "\\u0007"'
    assert study.run(text) == 0 and study.table("summary-require-中")
    assert len(list(study.out.glob("tables/summary-*.csv"))) == 4
    for name in ("report.md", "report.html"):
        assert not re.search("[\x07\x1b]", (study.out / name).read_text())


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('baseline = "nobody"', "no arm is called"),
        ('measure = "compar"', "did you mean compare"),
        ("ladder = true", 'goes with measure = "compare"'),
        ('measure = "compare"\nsize = 3', "size does not go with"),
        ('measure = "profile"\nmodel = "z80"', "--model"),
    ],
)
def test_mistakes_are_named_before_anything_runs(study, capsys, line, cause):
    assert study.run(SMALL + line) == 2 and cause in capsys.readouterr().err


def test_a_study_of_the_lightest_choice_among_equal_items(study, tmp_path):
    (tmp_path / "m.csv").write_text("0,0,5,7\n0,0,5,7\n5,5,0,4\n7,7,4,0\n")
    keys = "size = 3\nminimise = true\nseeds = 2\nmax_moves = 5000"
    assert study.run(f'instances = ["{tmp_path}/m.csv"]\n{keys}') == 0
    runs = mewc_study.load(study.out)
    assert list(runs["weight"]) == [10, 10] and list(runs["gap"]) == [0, 0]


def test_an_arm_that_never_ends_higher_is_not_called_better(study):
    text = """
        instances = ["c-fat200-5"]
        algorithms = ["mnts", "lscc"]
        weights = "mod200"
        seeds = 45
        max_moves = 4000
        baseline = "short"
        variants = [
          { name = "short", parameters = { depth = 100 }, algorithms = ["mnts"] },
          { name = "greedy", parameters = { construction = "greedy" }, algorithms = ["lscc"] },
        ]
    """
    assert study.run(text) == 0
    (test,) = (row for row in study.table("tests") if row["arm"] == "lscc greedy")
    assert test["on these graphs"] != "better" and float(test["gap low"]) > 0


@pytest.mark.parametrize("measure", ["solve", "compare"])
def test_a_name_shows_any_but_the_best_instruction_set(study, cli, measure):
    best = cli.record("solve", "hamming6-4", "--max-moves=1", "--evaluator=simd")["isa"]
    text = (
        f'instances = "hamming6-4"\nmeasure = "{measure}"\nalgorithms = "mnts"\nmax_moves = 500\n'
    )
    assert study.run(text + f'evaluators = ["naive", "simd"]\nisas = ["scalar", "{best}"]') == 0
    assert set(mewc_study.load(study.out)["arm"]) == {"mnts naive", "mnts simd scalar", "mnts simd"}
