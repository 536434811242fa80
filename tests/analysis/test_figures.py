"""A figure shows what it is there to show."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_rgb

import mewc_study
from mewc_study.report import figures, kept_sums, ladder
from mewc_study.report.drawing import line_styles


def test_the_map_parts_its_colours_at_one():
    cases = {"search": "pls", "vertices": 9, "density": [0.1, 0.2, 0.3, 0.4]}
    both = pd.DataFrame(cases | {"ratio": [0.87, 0.99, 1.01, 30]})
    image = kept_sums.crossover(both).figure.axes[0].images[0]
    red, _, blue, _ = image.to_rgba(image.get_array())[0].T
    assert list(red > blue) == [True, True, False, False]


def test_a_far_graph_is_named_and_does_not_set_the_ladders_scale():
    gains = pd.DataFrame(
        {"to": "simd", "step": "sums", "search": "pls", "place": 0.5, "loss": np.nan}
        | {"instance": list("abcdefghij"), "gain": [1.2, 1.5, 2] * 3 + [86]}
    )
    (ax,) = ladder.ladder_plot(gains, ladder.ladder_table(gains)).figure.axes
    assert ax.get_xlim()[1] < 10 and ax.texts[0].get_text().startswith("j: 86")


def test_with_many_arms_the_legend_names_the_first_the_best_and_the_worst():
    arms = [f"tenure={each}" for each in range(30)]
    runs = pd.DataFrame({"arm": arms, "algorithm": "mnts", "end": np.roll(range(30), 7)})
    figure = figures.draw(runs, lambda own: ([1, 9], [50, own["end"].iloc[0]]), "x", "y")
    named = {text.get_text() for text in figure.legends[0].texts}
    assert named == {"tenure=0", "tenure=7", "tenure=6", "other arms"}
    assert len(figure.axes[0].lines) == 30


def test_a_search_or_an_evaluator_keeps_its_colour_in_any_company():
    one, other = line_styles(["naive", "simd", "lscc"]), line_styles(["x", "LSCC", "simd avx2"])
    assert (one["simd"], one["lscc"]) == (other["simd avx2"], other["LSCC"])
    assert len({to_rgb(style["color"]) for style in other.values()}) == 3


@pytest.mark.parametrize(
    "arms",
    [
        'evaluators = ["naive", "incremental", "auto"]\nisas = ["novec", "scalar"]',
        'measure = "compare"\nrepeats = 1\nevaluators = "incremental"\nisas = "novec,scalar"',
    ],
)
def test_both_kinds_of_kept_sums_are_set_against_the_shipped_naive(study, arms):
    text = f'instances = ["hamming6-4"]\nalgorithms = "mnts"\nseeds = 2\nmax_moves = 999\n{arms}'
    assert study.run(text) == 0
    rows = study.table("speed-ups")
    assert {row["against"] for row in rows} == {"mnts naive"}
    expected = {"mnts naive novec", "mnts incremental", "mnts incremental novec"}
    assert {row["arm"] for row in rows} == expected | (
        {"mnts auto scalar"} if "auto" in arms else set()
    )
    runs = mewc_study.load(study.out).query("evaluator == 'naive' or evaluator == 'incremental'")
    cost = np.log(runs["ns_a_move"]).groupby(runs["arm"]).mean()
    (alone,) = (row for row in rows if row["arm"] == "mnts incremental novec")
    ratio = np.exp(cost["mnts naive"] - cost["mnts incremental novec"])
    assert float(alone["speed-up"]) == pytest.approx(ratio)


def test_a_study_of_novec_alone_refuses_an_evaluator_that_lacks_it(study, capsys):
    assert study.run('instances = ["hamming6-4"]\nevaluators = "simd"\nisas = "novec"') == 2
    assert "not built without the vectoriser" in capsys.readouterr().err
