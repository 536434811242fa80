"""How a study's runs were made, in sentences."""

import math

import pandas as pd

from ..folder import Record
from .runs import Stored
from .table import shown

LISTED = {
    "Time limit (s)": "limit",
    "Move limit": "move_limit",
    "Weights": "weight_rule",
    "Seeds": "seed",
    "Processor": "processor",
    "Host": "host",
    "Build": "build_text",
    "Clock for the cost of a move": "clock",
}


def verified(runs: pd.DataFrame) -> pd.DataFrame:
    return runs if runs.empty else runs[runs["status"] == "ok"]


def describe_method(stored: Stored, target_share: float) -> str:
    description, done = stored.description, verified(stored.runs)
    sentences = [
        f"{stored.count - len(stored.failed)} verified runs of "
        f"{len(description['run_ids']) if description else stored.count}."
    ]
    if description:
        sentences.append(
            f"Made by: mewc-study run {description['file']} "
            f"DIR{' --scaled' if description['scaled'] else ''}."
        )
    if done.empty:
        return " ".join(sentences)
    for label, column in LISTED.items():
        if listed := sorted(set(done[column].dropna().tolist()) - {math.inf}):
            texts = [
                each if isinstance(each, str) else f"{each:g}" if each % 1 else str(int(each))
                for each in listed
            ]
            if len(listed) > 12 and not isinstance(listed[0], str):
                texts = [f"{len(listed)} from {texts[0]} to {texts[-1]}"]
            sentences.append(f"{label}: {shown(('; ' if label == 'Build' else ', ').join(texts))}.")
    if (done["stop"] == "external").any():
        sentences.append(
            "Another solver's time is that of its whole process, unless it reports its own."
        )
    if done["asked_target"].notna().any():
        sentences.append(
            "Runs stop at a target, so a best weight is not the most that they could reach."
        )
    if done["is_own_best"].any():
        sentences.append("On a graph with no reference, the target is this study's best weight.")
    if target_share < 1:
        sentences.append(f"A run within {100 - 100 * target_share:g}% of that weight succeeds.")
    return " ".join(sentences)


def about_disturbance(runs: pd.DataFrame, saved: list[Record]) -> str:
    timed = [bool(each.get("disturbed") and not each.get("simulated")) for each in saved]
    if not (done := verified(runs)).empty:
        timed += list((done["disturbed"] & done["ns_a_move"].notna()).groupby(done["id"]).any())
    return (
        f"Warning: {sum(timed)} of {len(timed)} runs were disturbed: other work took over a tenth "
        "of their time, so their wall times are too long."
    ) * any(timed)
