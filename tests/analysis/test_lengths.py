"""The estimates and the test of run lengths, against known values and in simulations."""

import math

import numpy as np
import pytest

from mewc_study.report.lengths import (
    Lengths,
    expected_length,
    length_ratio,
    length_test,
    median_length,
    share_band,
    shares_reached,
)


def cut_at(budget, lengths):
    lengths = np.asarray(lengths, dtype=float)
    return Lengths(np.minimum(lengths, budget), lengths <= budget)


def test_a_miss_adds_its_budget_and_is_no_success():
    runs = cut_at(100, [10, 30, 500, 900, 700])
    assert expected_length(runs)[0] == (10 + 30 + 300) / 2 and math.isnan(median_length(runs))
    assert [list(each) for each in shares_reached(runs)] == [
        [10, 30, 100],
        pytest.approx([0.2, 0.4, 0.4]),
    ]
    assert median_length(cut_at(100, [10, 30, 500])) == 30


def test_no_success_gives_a_lower_bound_and_a_band_above_zero():
    mean, low, high = expected_length(cut_at(100, [1e9] * 100))
    assert (mean, high) == (math.inf, math.inf) and low == pytest.approx(3288, abs=1)
    assert share_band(np.array([0.0, 1.0]), 10)[1][0] == pytest.approx(0.3085, abs=1e-4)


SHAPES = {
    "exponential": lambda random, count: random.exponential(1, count),
    "heavy tail": lambda random, count: random.lognormal(0, 2, count),
    "stuck": lambda random, count: np.where(
        random.random(count) < 0.3, 1e9, random.random(count) / 50
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("count", "budget"), [(10, 0.2), (30, 3), (100, 0.02), (100, 5)])
def test_the_intervals_cover_also_with_few_successes(shape, count, budget):
    random = np.random.default_rng(count)
    truth = expected_length(cut_at(budget, SHAPES[shape](random, 200_000)))[0]
    samples = [cut_at(budget, SHAPES[shape](random, count)) for _ in range(300)]
    assert np.mean([low <= truth <= high for _, low, high in map(expected_length, samples)]) > 0.92
    ratios = map(length_ratio, samples[::2], samples[1::2])
    assert np.mean([low <= 1 <= high for _, low, high in ratios]) > 0.92


@pytest.mark.parametrize(("count", "budget"), [(3, 9), (10, 0.3), (10, 9), (100, 0.03), (100, 2)])
def test_the_test_raises_no_more_false_alarms_than_it_says(count, budget):
    random = np.random.default_rng(count)
    samples = random.exponential(1, (300, 2, count))
    p_values = [min(length_test(cut_at(budget, a), cut_at(budget, b))) for a, b in samples]
    assert np.mean(np.array(p_values) < 0.05) < 0.075


def test_the_test_finds_the_quicker_arm():
    quick, slow = cut_at(100, range(1, 6)), cut_at(100, [50, 60, 200, 200, 200])
    assert length_test(quick, slow) == (pytest.approx(2 / 252), 1)
    assert length_test(slow, quick) == (1, pytest.approx(2 / 252))
