import pandas as pd
import pytest

from mewc_study.report.runs import add_targets
from mewc_study.report.statistics import geometric_mean_interval, holm, share_reached, signed_rank_p


def test_holm_steps_down():
    assert holm([0.04, 0.01, 0.03, 0.9]) == pytest.approx([0.09, 0.04, 0.09, 0.9])


def test_signed_ranks_of_six_wins():
    assert signed_rank_p([1, 2, 3, 4, 5, 6, 0]) == pytest.approx(2 / 64)
    assert signed_rank_p([0, 0]) == 1


def test_the_interval_holds_the_geometric_mean():
    mean, low, high = geometric_mean_interval([1, 4, 16, 4])
    assert mean == pytest.approx(4) and 1 <= low < mean < high <= 16


def test_misses_are_censored_and_not_dropped():
    runs = pd.DataFrame(
        {
            "weight": [10, 8],
            "seconds": [2.0, 2.0],
            "trace": [[[1, 0.1, 8], [9, 0.5, 10]], [[1, 0.1, 8]]],
        }
    )
    runs = runs.assign(
        instance="g",
        section="",
        asked_target=float("nan"),
        paper=float("nan"),
        known=float("nan"),
        limit=2.0,
        stop="time",
    )
    add_targets(runs)
    assert (list(runs["reached"]), list(runs["time"]), list(runs["gap"])) == (
        [True, False],
        [0.5, 2],
        [0, 20],
    )
    assert share_reached(runs["time"], runs["reached"]) == ([0.5, 2], [0.5, 0.5])


def test_a_hit_after_the_limit_is_censored_at_it():
    late, missed = [[9, 1.001, 10]], [[1, 0.1, 8]]
    runs = pd.DataFrame({"weight": [8] * 9 + [10], "trace": [missed] * 9 + [late]})
    runs = runs.assign(
        instance="g",
        section="",
        asked_target=10,
        paper=12,
        known=12,
        limit=1.0,
        seconds=1.002,
        stop="time",
    )
    add_targets(runs)
    assert share_reached(runs["time"], runs["reached"]) == ([1], [0])
