"""What an arm is called. A name means the same in every study."""

import re
from functools import lru_cache
from typing import Any

import pandas as pd

from mewc import Error, _core
from mewc._options import as_text

from ..folder import Record


@lru_cache(maxsize=4096)
def printable(name: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", name)


def as_words(point: dict[str, Any]) -> str:
    return printable(" ".join(f"{key}={as_text(value)}" for key, value in point.items()))


def asked(record: Record, option: str) -> str:
    """As the study asked for it; for an arm of `compare` or `profile`, as it ran."""
    if "ns_per_move" in record:
        return str(record[option])
    prefix = f"--{option}="
    return next(
        (a.removeprefix(prefix) for a in record["run"]["arguments"] if a.startswith(prefix)), "auto"
    )


def has_vector_code(record: Record) -> bool:
    try:
        return asked(record, "evaluator") == "auto" or _core.is_vectorised(record["evaluator"])
    except Error:  # An evaluator of another build.
        return True


def named_isa(record: Record) -> str:
    """`auto` for the machine's best, and for an evaluator that has only one path."""
    isa = asked(record, "isa")
    best = record.get("best_isa") or record["machine"]["isas"][-1]
    is_plain = record["isa"] == "scalar" and not has_vector_code(record)
    return "auto" if isa in (best, "auto") or is_plain else isa


def processor_of(record: Record) -> str:
    is_small = record.get("small_core") or record.get("run", {}).get("small_cores")
    return str(record["machine"]["cpu"]) + (", on an E-core" if is_small else "")


def describe_build(record: Record) -> str:
    build, name = record["build"], record["run"].get("build_name")
    compiler = f"{build['compiler']} {build.get('flags', '')}"
    text = f"mewc {build['version']} at {build['revision']}, {compiler}"
    return f"{f'{name} is ' if name else ''}{text.strip()}, program {record['run']['build']}"


def name_parts(runs: pd.DataFrame) -> list[list[str]]:
    """The algorithm, whatever else differs between runs, and any other than the best vectors."""
    features = ("variant", "evaluator", "isa", "options")
    keys = [key for key in features if runs[key].nunique() > 1 or key == "isa"]
    return [
        [printable(algorithm), *(printable(part) for part in rest if part not in ("", "auto"))]
        for algorithm, *rest in runs[["algorithm", *keys, "build_name"]].itertuples(index=False)
    ]
