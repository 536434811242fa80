"""The sentences that open a report. Each is read off one of its tables."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from .comparisons import Comparison
from .counters import PHASES
from .outcomes import EMPTY, FAILED
from .same_moves import build_pairs, count_same
from .table import Table, shown
from .winners import MOST_ARMS, joined

MOST_SENTENCES = 5


def about_successes(summary: Table) -> Iterator[str]:
    rows = sorted(
        summary.rows, key=lambda row: (-row["reached"] / row["runs"], row["mean gap (%)"])
    )

    def result(row: dict[str, Any]) -> str:
        return (
            f"reaches the target in {row['reached']} of {row['runs']} runs, and ends "
            f"{shown(row['mean gap (%)'])}% short of it on average"
        )

    if len(rows) == 1:
        yield f"{rows[0]['arm']} {result(rows[0])}."
    elif len(set(map(result, rows))) == 1:
        yield f"Every arm {result(rows[0])}."
    elif rows[0]["reached"] / rows[0]["runs"] > rows[-1]["reached"] / rows[-1]["runs"]:
        first, last = (f"{row['reached']} of {row['runs']} runs" for row in (rows[0], rows[-1]))
        yield (
            f"In all, {rows[0]['arm']} reaches the target most often, in {first}, and "
            f"{rows[-1]['arm']} least often, in {last}."
        )
    else:
        yield f"Each arm reaches the target in {rows[0]['reached']} of {rows[0]['runs']} runs."


def about_failures(runs: pd.DataFrame, failed: int) -> Iterator[str]:
    """`failed` includes those of `compare` and `profile`, which have no rows."""
    clauses = []
    for outcome, words in ((FAILED, "failed"), (EMPTY, "found no valid choice within the limit")):
        arms = runs.loc[runs["outcome"] == outcome, "arm"] if not runs.empty else pd.Series()
        counts = [f"{count} by {arm}" for arm, count in arms.value_counts().items()]
        if total := failed if outcome == FAILED else len(arms):
            named = (
                joined(counts[:MOST_ARMS] + ["others"] * (len(counts) > MOST_ARMS))
                if counts
                else str(total)
            )
            clauses.append(f"{named} {words}" + f" ({total} in all)" * (len(counts) > 1))
    if clauses:
        is_counted = not runs.empty and runs["outcome"].isin([FAILED, EMPTY]).any()
        counted = ", and each counts as a miss" * bool(is_counted)
        yield f"Of the study's runs, {' and '.join(clauses)}{counted}."


def opening(by_question: list[list[str]], last: list[str]) -> str:
    """Each question gets a sentence before any gets a second."""
    room = MOST_SENTENCES - len(last)
    asked = [sentences for sentences in by_question if sentences]
    if len(asked) > room:
        last = [f"The tables answer {len(asked) - room + 1} more questions.", *last]
        room -= 1
    ranked = sorted((depth, place) for place, own in enumerate(asked) for depth in range(len(own)))
    kept = sorted((place, depth) for depth, place in ranked[:room])
    return " ".join([*(asked[place][depth] for place, depth in kept), *last])


def about_builds(runs: pd.DataFrame) -> Iterator[str]:
    counts = {arm: count_same(runs, arm, base) for arm, base in build_pairs(runs).items()}
    differing = [arm for arm, (same, pairs) in counts.items() if same < pairs]
    if differing:
        same, pairs = map(sum, zip(*counts.values(), strict=True))
        yield (
            f"The builds made different moves in {pairs - same} of {pairs} pairs of runs, so for "
            f"{', '.join(differing)}, the results are compared, and not the time of a move."
        )
    elif counts:
        doubt = ", as far as their improvements show" if (runs["stop"] == "time").any() else ""
        yield f"The builds made the same moves{doubt}."


def about_speed(speed_ups: Table) -> Iterator[str]:
    if speed_ups.rows:
        best = max(speed_ups.rows, key=lambda row: row["speed-up"])
        spread = f", from {shown(best['least'])} to {shown(best['most'])} by graph"
        yield (
            f"The greatest speed-up is that of {best['arm']}, which makes "
            f"{shown(best['speed-up'])} times as many moves in a second as {best['against']}"
            f"{spread if best['least'] < best['most'] else ''}."
        )


def about_same_moves(pairs: list[Comparison], speed_ups: Table, summary: Table) -> Iterator[str]:
    """What the fastest arm against each baseline buys with its further moves."""
    speeds = {(row["arm"], row["against"]): row["speed-up"] for row in speed_ups.rows}
    results = {row["arm"]: row for row in summary.rows}
    timed = [
        (pair.arm, pair.base)
        for pair in pairs
        if pair.is_same and pair.unit.name == "seconds" and (pair.arm, pair.base) in speeds
    ]
    fastest = {base: arm for arm, base in sorted(timed, key=lambda each: speeds[each])}
    clauses = [
        f"{arm} reaches the target in {results[arm]['reached']} of {results[arm]['runs']} runs, "
        f"against {results[base]['reached']} for {base}"
        for arm, base in timed
        if fastest[base] == arm
    ]
    if clauses:
        yield f"The moves are the same, and in the same time {'; '.join(clauses[:MOST_ARMS])}."


def about_factors(factors: Table) -> Iterator[str]:
    clauses = []
    for row in sorted((row for row in factors.rows if row["p"] < 0.05), key=lambda row: row["p"]):
        first, _, second = row["effect"].partition(" x ")
        said = f"the effect of {second} depends on {first}" if second else f"{first} matters"
        clauses.append(f"for {row['search']}, {said} (p = {shown(row['p'])})")
    if clauses:
        yield f"Over all graphs, {'; '.join(clauses[:MOST_ARMS])}."


def about_ladder(ladder: Table) -> Iterator[str]:
    for top, rows in pd.DataFrame(ladder.rows).groupby("to", sort=False):
        best = rows.sort_values("gain", ascending=False).head(3)
        listed = ", ".join(
            f"{step} ({shown(gain)}x)"
            for step, gain in zip(best["step"], best["gain"], strict=True)
        )
        yield (
            f"From naive to {top}, a move gets {shown(float(rows['gain'].prod()))} times as fast, "
            f"and the greatest gains are those of {listed}."
        )
        if not (unclear := rows[~(rows["gain low"] > 1)]).empty and rows["gain low"].notna().all():
            yield (
                f"The gain of {', '.join(unclear['step'])} is too small or varies too much by "
                "graph for its 95% interval to lie above 1."
            )


def about_kept_sums(
    both: pd.DataFrame, model: Table, alone: pd.DataFrame | None = None
) -> Iterator[str]:
    for subject, cases in (("Kept sums", both), ("Without the vectoriser, kept sums", alone)):
        if cases is not None and not cases.empty:
            ratios = cases["ratio"]
            yield (
                f"{subject} are faster than fresh ones in {(ratios > 1).sum()} of {len(ratios)} "
                "cases, each a search on a graph: the median speed-up is "
                f"{shown(float(ratios.median()))}, and the range {shown(ratios.min())} to "
                f"{shown(ratios.max())}."
            )
    if model.rows:
        yield (
            "On graphs that it was not fitted on, a model of the work counts predicts that "
            "speed-up "
            "with a median error of at most "
            f"{max(row['median error (%)'] for row in model.rows):.0f}% for each search."
        )


def about_phases(phases: Table) -> Iterator[str]:
    if phases.rows:
        means = (
            pd.DataFrame(phases.rows)
            .groupby(["evaluator", "isa", "build"], sort=False)[PHASES]
            .mean()
        )
        totals = means.sum(axis=1)
        for arm in dict.fromkeys([totals.idxmax(), totals.idxmin()]):
            phase = means.loc[arm].idxmax()
            yield (
                f"A move of {arm[0]} ({', '.join(filter(None, arm[1:]))}) takes {totals[arm]:.0f} "
                "ns, of which "
                f"{means.loc[arm, phase] / totals[arm]:.0%} is {phase}."
            )
