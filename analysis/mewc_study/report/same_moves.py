"""Whether two arms made the same moves, so that only their speed can differ."""

import re
from itertools import pairwise
from typing import Any

import pandas as pd

from .outcomes import MOVES, WEIGHT

# The options that choose how a move is worked out, and not which one is made.
EVALUATION = re.compile(r"\b(lanes|sets|sums|select)=\S+")
NEEDED = ("arm", "instance", "seed", "moves", "signature", "trace", "sign", "stop")


def agree(one: Any, other: Any) -> bool:
    """A time limit ends them at different moves. Then their improvements until there must agree."""
    if one.moves == other.moves:
        return bool(one.signature == other.signature)
    shorter = one if one.moves < other.moves else other
    ours, theirs = (
        [(step[MOVES], step[WEIGHT]) for step in run.trace if step[MOVES] <= shorter.moves]
        for run in (one, other)
    )
    # Published results keep only some steps of a trace, and those must then fit into one.
    merged = sorted({*ours, *theirs})
    is_one_trace = all(a[0] < b[0] and one.sign * (b[1] - a[1]) > 0 for a, b in pairwise(merged))
    ends_alike = merged[-1:] == (ours if shorter is one else theirs)[-1:]
    return bool(shorter.stop == "time" and (ours == theirs or (is_one_trace and ends_alike)))


def count_same(runs: pd.DataFrame, arm: str, base: str) -> tuple[int, int]:
    """The pairs of runs that agree, and all pairs."""
    runs = runs.loc[runs["status"] == "ok", [*NEEDED]]
    ours, theirs = (
        {(run.instance, run.seed): run for run in runs[runs["arm"] == name].itertuples()}
        for name in (arm, base)
    )
    shared = ours.keys() & theirs.keys()
    return sum(agree(ours[key], theirs[key]) for key in shared), len(shared)


def make_same_moves(runs: pd.DataFrame, arm: str, base: str) -> bool:
    both = runs[runs["arm"].isin([arm, base])]
    arms = both.drop_duplicates("arm")
    searches = arms["options"].map(lambda text: " ".join(EVALUATION.sub("", text).split()))
    if len({*zip(arms["algorithm"], arms["variant"], searches, strict=True)}) > 1:
        return False
    if (both["stop"] == "external").any() or (both["threads"] > 1).any():
        return False
    same, pairs = count_same(both, arm, base)
    return same == pairs > 0


def build_pairs(runs: pd.DataFrame) -> dict[str, str]:
    """Each arm of a later build, with the same arm of the first."""
    features = ["algorithm", "variant", "evaluator", "isa", "options"]
    arms = runs.drop_duplicates("arm")
    pairs = arms[arms["build_place"] > 0].merge(arms[arms["build_place"] == 0], on=features)
    return dict(zip(pairs["arm_x"], pairs["arm_y"], strict=True))
