"""Each arm against its baseline: first on each graph, and then on all of them together."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from .baselines import baselines
from .budgets import Unit, has_only_a_result, on_equal_terms, places_of, shared_budget, unit_of
from .lengths import Lengths, length_ratio, length_test
from .same_moves import make_same_moves
from .statistics import Effect, Interval, holm, paired_effect

BETTER, WORSE, MIXED, NO_SIGN, SAME_MOVES = "better", "worse", "mixed", "no sign", "same moves"
BY_LENGTH, BY_GAP = "length", "gap"
NO_RATIO = (np.nan, np.nan, np.nan)
# An arm is better or worse by a test of its own, and Holm's correction keeps them apart. So that
# an arm is much worse on one graph cannot make it better on another.
Chances = tuple[float, float]


@dataclass
class Tested:
    chances: Chances = (1, 1)  # The p for better, and for worse.

    @property
    def p(self) -> float:
        return float(min(self.chances))

    @property
    def verdict(self) -> str:
        return NO_SIGN if self.p >= 0.05 else BETTER if self.chances[0] < 0.05 else WORSE


@dataclass(kw_only=True)
class OnGraph(Tested):
    graph: str
    set_name: str
    budget: float
    judged_by: str
    ratio: Interval  # Of the expected lengths.
    extra_gaps: np.ndarray  # By seed.
    losses: np.ndarray  # By seed: 1 where the arm's run is the worse one, and -1 where the better.


@dataclass(kw_only=True)
class Comparison(Tested):
    arm: str
    base: str
    unit: Unit
    is_final: bool  # Only the final results are known.
    is_same: bool  # They make the same moves, so the faster one cannot but win.
    graphs: list[OnGraph] = field(default_factory=list)

    def named(self, verdict: str) -> list[str]:
        return [each.graph for each in self.graphs if each.verdict == verdict]

    @property
    def overall(self) -> str:
        found = {self.verdict, *(each.verdict for each in self.graphs)}
        return SAME_MOVES if self.is_same else MIXED if {BETTER, WORSE} <= found else self.verdict


def chances_of(effect: Effect) -> Chances:
    return (effect.p, 1) if effect.mean < 0 else (1, effect.p)


def lengths_of(runs: pd.DataFrame) -> Lengths:
    return Lengths(runs["length"].to_numpy(float), runs["reached"].to_numpy(bool))


def on_graph(runs: pd.DataFrame, pair: Comparison) -> OnGraph | None:
    budget = shared_budget(runs, pair.unit)
    runs = on_equal_terms(runs, np.inf if pair.is_final else budget, pair.unit)
    runs["place"] = runs["shortfall"].round(9) if pair.is_final else places_of(runs)
    ours, theirs = (runs[runs["arm"] == name] for name in (pair.arm, pair.base))
    by_seed = [own.groupby("seed")[["shortfall", "place"]].mean() for own in (ours, theirs)]
    if (differences := (by_seed[0] - by_seed[1]).dropna().round(9)).empty:
        return None
    # Few runs reach a target that is the best of these very runs, so their lengths say little.
    has_lengths = not pair.is_final and not (
        runs["is_own_best"].any() and runs["reached"].mean() < 0.5
    )
    by_length = length_test(lengths_of(ours), lengths_of(theirs)) if has_lengths else (1, 1)
    # The gap can only beat an arm that never succeeds. Were it kept for graphs where neither does,
    # an arm could win by losing its one success.
    may_lose = [not has_lengths or not own["reached"].any() for own in (theirs, ours)]
    gaps = differences["shortfall"].to_numpy()
    tested = chances_of(paired_effect([gaps])) if any(may_lose) else (1, 1)
    by_gap = [p if may else 1 for p, may in zip(tested, may_lose, strict=True)]
    return OnGraph(
        chances=(min(by_length[0], by_gap[0]), min(by_length[1], by_gap[1])),
        graph=runs["instance"].iloc[0],
        set_name=runs["set"].iloc[0],
        budget=budget,
        judged_by=BY_GAP if all(may_lose) or min(by_gap) < min(*by_length, 0.05) else BY_LENGTH,
        ratio=length_ratio(lengths_of(ours), lengths_of(theirs)) if has_lengths else NO_RATIO,
        extra_gaps=gaps,
        losses=np.sign(differences["place"].to_numpy()),
    )


def comparison(both: pd.DataFrame, arm: str, base: str) -> Comparison:
    unit = unit_of(both)
    by_graph = [own for _, own in both.groupby("instance", sort=False)]
    pair = Comparison(
        arm=arm,
        base=base,
        unit=unit,
        is_final=any(has_only_a_result(own, shared_budget(own, unit), unit) for own in by_graph),
        is_same=make_same_moves(both, arm, base),
    )
    pair.graphs = [found for own in by_graph if (found := on_graph(own, pair))]
    return pair


def correct(family: Sequence[Tested]) -> None:
    sides = [holm([each.chances[side] for each in family]) for side in (0, 1)]
    for each, better, worse in zip(family, *sides, strict=True):
        each.chances = better, worse


def pooled_chances(losses: list[np.ndarray]) -> Chances:
    """Among three graphs or more, a verdict must also hold without the one that most favours it."""
    better, worse = chances_of(paired_effect(losses))
    if len(losses) < 3:
        return better, worse
    ordered = sorted(losses, key=lambda each: (each.mean(), list(each)))
    return (
        max(better, chances_of(paired_effect(ordered[1:]))[0]),
        max(worse, chances_of(paired_effect(ordered[:-1]))[1]),
    )


def pool(pairs: list[Comparison]) -> None:
    """A seed counts as a win or a loss, however great, so that no graph outweighs another."""
    for family in by_baseline(pairs):
        for pair in family:
            pair.chances = pooled_chances([each.losses for each in pair.graphs])
        correct(family)


def by_baseline(pairs: list[Comparison]) -> list[list[Comparison]]:
    tested = sorted((pair for pair in pairs if not pair.is_same), key=lambda pair: pair.base)
    return [list(family) for _, family in itertools.groupby(tested, lambda pair: pair.base)]


def compare_arms(runs: pd.DataFrame, baseline: str = "") -> list[Comparison]:
    found = (
        comparison(runs[runs["arm"].isin([arm, base])], arm, base)
        for arm, base in baselines(runs, baseline)
    )
    pairs = [pair for pair in found if pair.graphs]
    for family in by_baseline(pairs):
        correct([each for pair in family for each in pair.graphs])
    pool(pairs)
    return pairs
