"""What `against` prints: the speed of one build against another, and whether it is a loss."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats
from tabulate import tabulate

from ..folder import Record
from .runs import read_study_runs
from .same_moves import build_pairs, make_same_moves
from .speed import log_costs
from .statistics import geometric_mean_interval
from .where import MOST_FUNCTIONS, amounts

# Code layout alone moves a single case by about so much; see docs/performance.md.
LAYOUT_ALLOWANCE = 0.10


@dataclass
class Verdict:
    text: str
    is_slower: bool


@dataclass
class Case:
    name: str
    speeds: pd.Series | None  # By round. None if the builds make different moves.
    runs: pd.DataFrame


def cases_of(runs: pd.DataFrame) -> Iterator[Case]:
    for (graph, section), own in runs.groupby(["instance", "section"], sort=False):
        for arm, base in build_pairs(own).items():
            both = own[own["arm"].isin([arm, base])]
            cost = log_costs(both).droplevel("instance")
            speeds = np.exp(cost[base] - cost[arm]) if make_same_moves(both, arm, base) else None
            yield Case(
                " ".join(f"{graph} {section} {arm.removesuffix(' this')}".split()), speeds, both
            )


def shown(speeds: pd.Series) -> str:
    return "{:.3f}x [{:.3f}, {:.3f}]".format(*geometric_mean_interval(list(speeds)))


def row_of(case: Case) -> dict[str, Any]:
    by_build = case.runs.groupby("build_name")
    if case.speeds is None:
        weights = by_build["weight"].mean()
        said = f"mean weight {weights['this']:.10g} against {weights['other']:.10g}"
        return {"case": case.name, "moves": "different", "speed [95%]": said}
    times = by_build["ns_a_move"].agg(stats.gmean)
    row = {"case": case.name, "moves": "same", "speed [95%]": shown(case.speeds)}
    return row | {"other ns": f"{times['other']:.0f}", "this ns": f"{times['this']:.0f}"}


def loses(speeds: pd.Series, tolerance: float, tests: int = 1) -> bool:
    """With 95% confidence over all `tests`."""
    logs = np.log(speeds)
    half = stats.t.ppf(1 - 0.025 / tests, len(logs) - 1) * logs.sem()
    return bool(logs.mean() + half < -math.log1p(tolerance))


def conclusion(timed: dict[str, pd.Series], tolerance: float) -> tuple[list[str], bool]:
    # One value for each round, since the cases of a round share the machine's mood.
    overall = np.exp(np.log(pd.DataFrame(timed)).mean(axis=1))
    means = pd.Series({name: stats.gmean(speeds) for name, speeds in timed.items()})
    lines = [
        f"overall: {shown(overall)} the speed of the other build, over {len(overall)} rounds; the "
        f"median case is {means.median():.3f}x, and the range "
        f"{means.min():.3f}x to {means.max():.3f}x"
    ]
    allowed = f"{100 * tolerance:g}%"
    if loses(overall, tolerance):
        return [*lines, f"This build is slower, by more than {allowed}."], True
    if worst := [
        name for name, own in timed.items() if loses(own, tolerance + LAYOUT_ALLOWANCE, len(timed))
    ]:
        return [
            *lines,
            f"This build is slower, by far more than {allowed}, on: {'; '.join(worst)}.",
        ], True
    _, low, _ = geometric_mean_interval(list(overall))
    if not low >= 1 / (1 + tolerance):
        said = f"The noise is too great to tell whether this build loses more than {allowed}."
        return [*lines, f"{said} Try a quiet machine, or a study file with more seeds."], False
    is_faster = low > 1 + tolerance
    return [
        *lines,
        f"This build is faster, by more than {allowed}."
        if is_faster
        else f"This build loses no more than {allowed}.",
    ], False


def simulated_instructions(profiles: list[Record]) -> str:
    counts: dict[str, dict[str, float]] = {}
    if not (records := [each for each in profiles if each["simulated"]]):
        return ""
    for record in records:
        run = record["run"]
        case = " ".join(
            filter(
                None, (run["instance"], record["algorithm"], run["variant"], record["evaluator"])
            )
        )
        counts.setdefault(case, {})[run["build_name"]] = (
            record["counters"]["instructions"] / record["moves"]
        )
    table = pd.DataFrame(counts).T.dropna().reindex(columns=["other", "this"])
    table["other / this"] = table["other"] / table["this"]
    return (
        f"Simulated instructions for a move, on the {records[-1]['isa']} path:\n"
        f"{tabulate(table, 'keys', floatfmt=('', '.1f', '.1f', '.4f'))}\n"
        f"overall: {stats.gmean(table['other / this']):.4f}"
    )


def places_of_change(profiles: list[Record]) -> str:
    """The parts and the functions of the evaluator that was timed, in this build and the other."""
    if not any(record.get("where") for record in profiles):
        return ""
    timed = {record["run"]["id"]: record for record in profiles}  # `naive` comes first.
    tables = []
    for which in ("parts", "functions"):
        found = amounts(list(timed.values()), which)
        for (search, unit), own in (
            found.groupby(["algorithm", "unit"], sort=False) if len(found) else ()
        ):
            names = [name for name in own if isinstance(name, tuple)]
            means = own.groupby("build")[names].mean().T[["other", "this"]]
            means = means.assign(change=means["this"] - means["other"]).sort_values("change")
            gains, losses = means[means["change"] < 0], means[means["change"] > 0]
            most = pd.concat([losses[::-1].head(MOST_FUNCTIONS), gains.head(MOST_FUNCTIONS)])
            rows = [(name[1], *row) for name, row in zip(most.index, most.to_numpy(), strict=True)]
            heading = [f"{which} of {search}, in {unit} a move", "other", "this", "change"]
            tables += [tabulate(rows, heading, floatfmt=("", ".1f", ".1f", "+.1f"))] * bool(rows)
    return "\n\n".join(tables) or "No part and no function has changed."


def judge(folder: Path, tolerance: float, profiles: Path | None = None) -> Verdict:
    runs = read_study_runs(folder).runs
    cases = list(cases_of(runs))
    lines = [
        f"{text}, running {' and '.join(sorted(own.unique()))}"
        for text, own in runs.groupby("build_text", sort=False)["isa_used"]
    ]
    lines += [
        f"The times are {runs['clock'].iloc[0]} for one move. Above 1, this build is faster.",
        "",
    ]
    lines += [tabulate(map(row_of, cases), "keys", disable_numparse=True), ""]
    records = read_study_runs(profiles).profiles if profiles else []
    for text in (simulated_instructions(records), places_of_change(records)):
        lines += [text, ""] * bool(text)
    timed = {case.name: case.speeds for case in cases if case.speeds is not None}
    lines.append(
        "The moves are the same."
        if len(timed) == len(cases)
        else f"The moves are different in {len(cases) - len(timed)} of {len(cases)} cases, whose "
        f"times are not compared. `mewc-study report {folder}` tests their results."
    )
    said, is_slower = conclusion(timed, tolerance) if timed else ([], False)
    return Verdict("\n".join(lines + said), is_slower)
