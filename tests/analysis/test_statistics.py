import numpy as np
import pytest

from mewc_study.report.statistics import (
    geometric_mean_interval,
    holm,
    paired_effect,
    signed_rank_p,
    skewed_interval,
    stratified_interval,
)


def test_holm_steps_down():
    assert holm([0.04, 0.01, 0.03, 0.9]) == pytest.approx([0.09, 0.04, 0.09, 0.9])


def test_signed_ranks_of_six_wins():
    assert signed_rank_p([1, 2, 3, 4, 5, 6, 0]) == pytest.approx(2 / 64)
    assert signed_rank_p([0, 0]) == 1


def test_the_interval_holds_the_geometric_mean():
    mean, low, high = geometric_mean_interval([1, 4, 16, 4])
    assert mean == pytest.approx(4) and (low, high) == pytest.approx((0.6605, 24.22), rel=1e-3)


@pytest.mark.parametrize("graphs", [3, 5, 14])
def test_the_interval_over_graphs_covers_95_percent(graphs):
    samples = np.random.default_rng(graphs).lognormal(np.log(2), 0.7, (1500, graphs))
    covered = [low <= 2 <= high for _, low, high in map(geometric_mean_interval, samples)]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.015)


@pytest.mark.parametrize(("graphs", "seeds"), [(1, 3), (4, 3), (8, 10)])
def test_the_interval_from_seeds_covers_95_percent(graphs, seeds):
    random = np.random.default_rng(seeds)
    means, spreads = random.uniform(0, 20, (graphs, 1)), random.uniform(0.5, 3, (graphs, 1))
    samples = random.normal(means, spreads, (1500, graphs, seeds))
    covered = [low <= means.mean() <= high for _, low, high in map(stratified_interval, samples)]
    assert np.mean(covered) == pytest.approx(0.955, abs=0.02)


def test_neither_test_raises_more_false_alarms_than_it_says():
    random = np.random.default_rng(1)
    gaps = random.exponential(1, (1000, 2, 3, 4)) * random.integers(2, size=(1000, 2, 3, 4))
    these = [paired_effect(ours - theirs).p for ours, theirs in gaps]  # Skewed, with many ties.
    alike = [signed_rank_p(random.standard_t(2, 14)) for _ in range(1000)]
    for p_values in (these, alike):
        assert 0.02 < np.mean(np.array(p_values) < 0.05) < 0.065


def test_an_arm_that_loses_every_pair_is_found_out():
    assert paired_effect([[1, 2, 3]] * 3).p == pytest.approx(2 / 2**9)


def test_an_effects_interval_leaves_out_zero_just_when_its_p_is_small():
    random, found = np.random.default_rng(2), set()
    for _ in range(300):
        shape = random.integers(1, 4), random.integers(3, 12)
        effect = paired_effect(random.standard_t(2, shape).round() + random.choice([-1, 0, 1]))
        assert (effect.low > 0 or effect.high < 0) == (effect.p <= 0.05)
        found.add(effect.p <= 0.05)
    assert len(found) == 2


def test_many_pairs_are_flipped_in_blocks_with_no_more_false_alarms():
    random = np.random.default_rng(5)
    p_values = np.array([paired_effect(random.standard_t(3, (2, 3000))).p for _ in range(150)])
    assert np.mean(p_values < 0.05) < 0.09
    assert paired_effect(random.normal(0.05, 1, (2, 50_000))).p < 0.001


@pytest.mark.parametrize("seeds", [3, 5, 8, 20])
def test_the_gaps_interval_covers_or_is_left_out(seeds):
    random = np.random.default_rng(seeds)
    gaps = random.exponential(2, (800, seeds)) * random.integers(2, size=(800, seeds))
    ends = np.array([skewed_interval([each])[1:] for each in gaps])
    given = ends[~np.isnan(ends[:, 0])]
    assert (len(given) > 0) == (seeds >= 8) and (given[:, 0] < given[:, 1]).all()
    assert ((given[:, 0] > 1) | (given[:, 1] < 1)).sum() <= 0.06 * len(ends)
