"""Which arm each arm is tested against."""

from typing import Any

import pandas as pd

from .same_moves import build_pairs

FEATURES = ["algorithm", "variant", "evaluator", "isa", "options", "build_name"]


def alike_but_for(arms: pd.DataFrame, arm: Any, *features: str) -> pd.DataFrame:
    rest = [name for name in FEATURES if name not in features]
    return arms[(arms[rest] == arm[rest]).all(axis=1)]


def named_baselines(arms: pd.DataFrame, name: str) -> dict[str, str]:
    """The arm of that name, or else the nearest of those whose names have all its words."""
    words = arms[FEATURES].apply(lambda row: set(" ".join(row).split()), axis=1)
    is_named = arms["arm_as_run"] == name
    found = arms[is_named if is_named.any() else [set(name.split()) <= each for each in words]]
    if found.empty:
        return {}
    return {
        arm["arm"]: found.loc[(found[FEATURES] != arm[FEATURES]).sum(axis=1).idxmin(), "arm"]
        for _, arm in arms.iterrows()
    }


def usual_baseline(arms: pd.DataFrame, arm: Any) -> str:
    """The default parameters, else `naive`, else the first arm that differs in its options."""
    settings = alike_but_for(arms, arm, "variant")
    evaluators = alike_but_for(arms, arm, "evaluator", "isa")
    naive = evaluators[evaluators["evaluator"] == "naive"]
    choices = [
        settings.loc[settings["changed_parameters"].idxmin(), "arm"],
        (evaluators if naive.empty else naive)["arm"].iloc[0],
        alike_but_for(arms, arm, "options")["arm"].iloc[0],
    ]
    return str(next((each for each in choices if each != arm["arm"]), arm["arm"]))


def first_baselines(runs: pd.DataFrame, name: str) -> dict[str, str]:
    """Each arm that has a baseline, with it. If only the searches differ, it is the first."""
    arms = runs.drop_duplicates("arm")
    for found in (
        named_baselines(arms, name) if name else {},
        {arm["arm"]: usual_baseline(arms, arm) for _, arm in arms.iterrows()} | build_pairs(runs),
        dict.fromkeys(arms["arm"], arms["arm"].iloc[0]),
    ):
        if pairs := {arm: base for arm, base in found.items() if arm != base}:
            return pairs
    return {}


def baselines(runs: pd.DataFrame, name: str = "") -> list[tuple[str, str]]:
    """A user's search or solver is also tested against the built-in arm that is most like it."""
    pairs = list(first_baselines(runs, name).items())
    arms = runs.drop_duplicates("arm").set_index("arm")
    is_foreign = arms["is_foreign"]
    linked = {each for pair in pairs if is_foreign[list(pair)].sum() == 1 for each in pair}
    built_in = arms[~is_foreign].sort_values("changed_parameters", kind="stable")
    for arm in arms.index[is_foreign] if not built_in.empty else ():
        if arm not in linked:
            differences = (built_in[FEATURES] != arms.loc[arm, FEATURES]).sum(axis=1)
            pairs.append((arm, differences.idxmin()))
    return pairs
