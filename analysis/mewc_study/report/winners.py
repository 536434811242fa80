"""The findings on which arm wins, and on which graphs."""

import math
from collections.abc import Iterator

from .comparisons import BETTER, BY_GAP, BY_LENGTH, MIXED, NO_SIGN, WORSE, Comparison
from .run_lengths import excluded
from .table import shown

MOST_ARMS = 3
MOST_GRAPHS = 6


def joined(names: list[str], most: int = MOST_GRAPHS, rest: str = "other graphs") -> str:
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} {rest}"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def measure_of(pairs: list[Comparison]) -> str:
    if all(pair.is_final for pair in pairs):
        return "their final results alone, since the outside solver counts no moves"
    units = " or ".join(dict.fromkeys(pair.unit.name for pair in pairs))
    kinds = {each.judged_by for pair in pairs for each in pair.graphs}
    if kinds == {BY_GAP}:
        return "the weight at which runs end"
    by_gap = " (or by the final weight, where few runs reach it)" * (BY_GAP in kinds)
    return f"the {units} needed to reach the target{by_gap}"


def clause_of(pair: Comparison) -> str:
    def where(verdict: str) -> str:
        names = pair.named(verdict)
        if len(names) == len(pair.graphs) > 2:
            return f"on all {len(names)} graphs"
        return f"on {joined(names)}" if names else f"over the graphs together (p = {shown(pair.p)})"

    sides = [each for each in (BETTER, WORSE) if pair.named(each) or pair.verdict == each]
    first, *second = sorted(sides, key=lambda each: not pair.named(each))
    but = "".join(f", but {each} {where(each)}" for each in second)
    return f"{pair.arm} is {first} than {pair.base} {where(first)}{but}"


def listed(pairs: list[Comparison], rest: str) -> str:
    ordered = sorted(pairs, key=lambda pair: (len(pair.named(NO_SIGN)), pair.p))
    more = len(ordered) - MOST_ARMS
    others = [f"the table of tests has {more} more {'arms' if more > 1 else 'arm'} {rest}"]
    return "; ".join([*map(clause_of, ordered[:MOST_ARMS]), *others * (more > 0)])


def undecided(pairs: list[Comparison]) -> str:
    names = [f"{pair.arm} against {pair.base}" for pair in pairs]
    graphs = [each for pair in pairs for each in pair.graphs]
    bounds = ""
    if all(each.judged_by == BY_LENGTH for each in graphs):
        low, high = min(each.ratio[1] for each in graphs), max(each.ratio[2] for each in graphs)
        if low > 0 or high < math.inf:
            bounds = f", though every graph excludes a ratio of lengths {excluded(low, high)}"
    return f"no test shows a difference for {joined(names, MOST_ARMS, 'more arms')}{bounds}"


def about_winners(every: list[Comparison]) -> Iterator[str]:
    pairs = [pair for pair in every if not pair.is_same]
    mixed = [pair for pair in pairs if pair.overall == MIXED]
    open_ones = [
        pair
        for pair in pairs
        if {pair.verdict, *(each.verdict for each in pair.graphs)} == {NO_SIGN}
    ]
    taken = set(map(id, mixed + open_ones))
    clear = [pair for pair in pairs if id(pair) not in taken]
    clauses = []
    if mixed:
        clauses.append(f"the winner depends on the graph: {listed(mixed, 'like that')}")
    if clear:
        clauses.append(listed(clear, "with a difference"))
    if open_ones:
        clauses.append(undecided(open_ones))
    for place, clause in enumerate(clauses):
        yield (
            f"By the same measure, {clause}."
            if place
            else f"Judged by {measure_of(pairs)}, {clause}."
        )
