"""Which tables and figures answer the questions that a study asks."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from ..folder import Record
from . import (
    axes,
    counters,
    effects,
    factors,
    figures,
    findings,
    kept_sums,
    ladder,
    profile_plots,
    run_lengths,
    speed,
    tables,
    where,
)
from .comparisons import BY_GAP, BY_LENGTH, compare_arms
from .pages import Item, Rank
from .winners import about_winners

MOST_CURVES = 8
MOST_PRINTED_ROWS = 40


def rank_of(is_main: object, is_shown: object = True) -> Rank:
    return Rank.FILE if not is_shown else Rank.MAIN if is_main else Rank.PAGE


class Section:
    """The runs that answer one question: the same problem, weights and constraints."""

    def __init__(self, name: str, runs: pd.DataFrame, baseline: str) -> None:
        self.name, self.runs = name, runs
        self.is_searching = not runs["is_arm"].all()  # Arms of `compare` all find the same.
        self.gains = ladder.gains(runs)
        self.ladder = ladder.ladder_table(self.gains)
        self.both = kept_sums.cases(runs)
        self.alone = kept_sums.unvectorised_cases(runs)
        self.speed_ups = speed.speed_ups(runs)
        self.model = kept_sums.cost_model(self.both)
        self.summary = tables.summary(runs)
        self.pairs = compare_arms(runs, baseline) if self.is_searching else []
        self.factors = factors.factor_table(runs)
        self.tested = [pair for pair in self.pairs if not pair.is_same]
        self.is_tested = bool(self.tested)
        # Arms that make the same moves can end differently only if a clock stops them.
        is_one_search = bool(self.pairs) and not self.is_tested and runs["algorithm"].nunique() == 1
        self.asks_weights = self.is_searching and (
            not is_one_search or (runs["stop"] == "time").any()
        )

    def findings(self) -> list[str]:
        """The most important come first."""
        sentences = [*about_winners(self.pairs)]
        if self.ladder.rows:
            sentences += findings.about_ladder(self.ladder)
        else:
            sentences += findings.about_speed(self.speed_ups)
        sentences += findings.about_builds(self.runs)
        if not self.ladder.rows:
            sentences += findings.about_kept_sums(self.both, self.model, self.alone)
        if self.asks_weights:
            sentences += findings.about_same_moves(self.pairs, self.speed_ups, self.summary)
            sentences += findings.about_factors(self.factors)
            has_one_target = (self.runs.groupby("instance")["target"].nunique() <= 1).all()
            if has_one_target and len(self.tested) == len(self.pairs):
                sentences += findings.about_successes(self.summary)
        if self.name and sentences:
            sentences[0] = f"With {self.name}: {sentences[0]}"
        return sentences

    def length_items(self) -> Iterator[Item]:
        runs, unit = self.runs, run_lengths.length_unit(self.runs)
        is_main = (self.is_tested or not self.pairs) and not runs["is_own_best"].all()
        is_split = runs["arm"].nunique() > MOST_CURVES and runs["search"].nunique() > 1
        for search, own in runs.groupby("search", sort=False) if is_split else [("", runs)]:
            if own[unit.restricted].notna().any():
                plot = partial(run_lengths.run_length_plot, own, unit)
                yield Item(
                    "run-lengths",
                    plot,
                    rank_of(
                        is_main and not is_split,
                        self.asks_weights or runs["asked_target"].notna().any(),
                    ),
                    part=search,
                )
        table = run_lengths.run_length_table(runs, self.pairs)
        is_short = len(table.rows) <= MOST_PRINTED_ROWS
        yield Item("run-lengths", table, rank_of(is_main and is_short, self.asks_weights))
        kinds = {each.judged_by for pair in self.tested for each in pair.graphs}
        for kind in (kind for kind in (BY_LENGTH, BY_GAP) if kind in kinds):
            part = kind * (len(kinds) > 1 and kind == BY_GAP)
            yield Item(
                "effects",
                partial(effects.effects_plot, self.tested, kind),
                rank_of(not part),
                part=part,
            )

    def speed_items(self) -> Iterator[Item]:
        by_instance = speed.speed_ups_by_instance(self.runs)
        is_grid = not (self.both.empty and self.alone.empty) and all(
            {"vertices", "density"} & set(each) for each in self.runs["graph_point"]
        )
        is_shown = not self.ladder.rows
        if self.ladder.rows:
            yield Item("ladder", partial(ladder.ladder_plot, self.gains, self.ladder), Rank.MAIN)
            yield Item("ladder", self.ladder, Rank.MAIN)
            yield Item("ladder-by-instance", ladder.by_instance(self.gains), Rank.MAIN)
        if is_grid:
            yield Item(
                "crossover",
                partial(kept_sums.crossover, self.both, self.alone),
                rank_of(True, is_shown),
            )
        if by_instance.rows:
            yield Item(
                "speed-ups",
                partial(speed.speed_up_plot, by_instance),
                rank_of(True, is_shown and not is_grid),
            )
        yield Item("speed-ups-by-instance", by_instance, rank_of(not is_grid, is_shown))
        yield Item(
            "speed-ups",
            self.speed_ups,
            rank_of(True, is_shown and self.runs["instance"].nunique() > 1),
        )
        if not self.both.empty and "candidates" in self.both:
            yield Item(
                "ratio-against-work",
                partial(kept_sums.against_work, self.both),
                rank_of(is_grid, is_shown),
            )
        yield Item("cost-model", self.model, rank_of(is_grid, is_shown))

    def weight_items(self) -> Iterator[Item]:
        runs, is_asked = self.runs, self.asks_weights
        yield from self.length_items() if self.is_searching else ()
        # One graph with large gaps can decide its means.
        is_pooled = self.is_tested and runs["instance"].nunique() > 1
        yield Item("summary", self.summary, rank_of(not is_pooled, is_asked))
        for axis, own in axes.sweeps(runs):
            yield Item(
                f"against-{axis}", partial(axes.sweep_plot, axis, own), rank_of(self.is_searching)
            )
            if self.is_searching:
                yield Item(f"against-{axis}", axes.sweep_table(axis, own), Rank.PAGE)
        if not self.is_searching:
            return
        yield Item("factors", self.factors, Rank.MAIN)
        yield Item("tests", effects.test_table(self.pairs), rank_of(self.is_tested, is_asked))
        is_small = runs["instance"].nunique() > 1 and runs["arm"].nunique() <= 9
        is_small = is_small and runs["reached"].mean() < 0.5
        yield Item("gaps", tables.gaps_by_instance(runs), rank_of(is_small, is_asked))
        yield Item("families", tables.by_family(runs), rank_of(False, is_asked))
        yield Item("means", tables.mean_weights(runs), rank_of(False, is_asked))
        yield Item("instances", tables.by_instance(runs), rank_of(False, is_asked))
        yield Item(
            "convergence", partial(figures.convergence, runs), rank_of(not self.is_tested, is_asked)
        )
        yield Item(
            "performance-profile",
            partial(figures.performance_profile, runs),
            rank_of(False, is_pooled),
        )

    def items(self) -> Iterator[Item]:
        for item in (*self.speed_items(), *self.weight_items()):
            item.section = self.name
            yield item


def sections_of(runs: pd.DataFrame, baseline: str) -> list[Section]:
    if runs.empty:
        return []
    # With no target and no clique, there is nothing to compare.
    runs = runs[runs["target"].notna()]
    return [Section(name, own, baseline) for name, own in runs.groupby("section", sort=False)]


def profile_items(profiles: list[Record]) -> Iterator[Item]:
    functions = where.function_table(profiles)
    for name, draw in profile_plots.profile_plots(profiles):
        yield Item(
            name,
            draw,
            rank_of(name in ("parts", "top-down") or (name == "phases" and not functions.rows)),
        )
    yield Item("functions", functions, Rank.MAIN)
    for table in (
        where.part_table(profiles),
        counters.phase_table(profiles),
        counters.counter_table(profiles),
        *counters.group_tables(profiles),
        counters.missing_table(profiles),
    ):
        yield Item(table.name, table, Rank.PAGE)
