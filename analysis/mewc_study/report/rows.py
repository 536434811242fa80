"""A record as a row: what it shares with the other seeds of its case, and what is its own."""

import math
from typing import Any

from mewc import Error, _core
from mewc._options import GROUPS

from ..folder import Record
from ..manifest import CONSTRAINTS, entries_by_hash, references
from ..run import DEFAULT_SECONDS
from ..solvers import seconds_to_answer
from .names import as_words, asked, describe_build, named_isa, printable, processor_of

NAMED_APART = ("algorithm", "evaluator", "isa", "problem")
# The fields of a record that no seed changes.
SHARED = (
    *("algorithm", "parameters", "evaluator", "isa", "sets", "sums", "select", "lanes", "threads"),
    *("graph", "problem", "weights", "constraints", "minimise", "objective"),
    *("time_limit", "max_moves", "target", "machine", "small_core", "build"),
    *("ns_per_move", "rung", "without", "step", "change", "work"),
)
COPIED = ("algorithm", "problem", "threads", "sets", "sums", "select", "lanes", "parameters")
OWN = (
    *("id", "status", "seed", "stop", "size", "seconds", "cpu_seconds", "moves", "signature"),
    *("weight", "ns_a_move", "disturbed", "clique", "trace"),
)


def changes_the_question(key: str) -> bool:
    """Whether runs that differ in this option have other graphs, weights or constraints."""
    return GROUPS.get(key.replace("_", "-")) in ("input", "objective") or key in (
        *CONSTRAINTS,
        "objective",
    )


def changed_parameters(record: Record) -> int:
    try:
        defaults = _core.parameter_defaults(record["algorithm"])
    except Error:  # Another solver, or a search of another build.
        return len(record["run"]["variant"].split())
    return sum(str(value) != defaults.get(name) for name, value in record["parameters"].items())


def case_of(record: Record, description: Record) -> Record:
    """The record without anything that depends on its seed."""
    run = record["run"]
    arguments = [each for each in run["arguments"] if not each.startswith("--seed=")]
    return {key: record[key] for key in SHARED if key in record} | {
        "run": run | {"id": "", "cores": [], "arguments": arguments},
        "point": description.get("points", {}).get(run["id"], {}),
    }


def question_of(case: Record) -> tuple[str, str]:
    point = {key: value for key, value in case["point"].items() if changes_the_question(key)}
    return asked(case, "problem"), as_words(point)


def failed_case(case: Record, others: list[Record]) -> Record | None:
    """What a failed run would have recorded, from its arguments and a run on the same question."""
    alike = [each for each in others if question_of(each) == question_of(case)]
    if not alike or "ns_per_move" in alike[0]:
        return None
    run = case["run"]
    unknown_graph = alike[0] | {"graph": {"hash": "", "vertices": 0, "edges": 0}}
    sibling = next(
        (each for each in alike if each["run"]["instance"] == run["instance"]), unknown_graph
    )
    pairs = [each.removeprefix("--").partition("=")[::2] for each in run["arguments"]]
    given = dict(pairs)
    settings = dict(value.partition("=")[::2] for name, value in pairs if name == "set")
    is_unlimited = "max-moves" in given or given.get("exact") == "true"
    seconds = float(given.get("time-limit", 0 if is_unlimited else DEFAULT_SECONDS))
    return (
        sibling
        | dict.fromkeys(("sets", "sums", "select", "lanes"))
        | case
        | {
            "algorithm": run.get("solver") or asked(case, "algorithm"),
            "parameters": settings,
            "evaluator": asked(case, "evaluator"),
            "isa": "scalar",
            "threads": int(float(given.get("threads", 1))),
            "time_limit": seconds,
            "max_moves": int(float(given.get("max-moves", 0))),
            "target": given.get("target"),
        }
    )


def shared_cells(case: Record, description: Record) -> dict[str, Any]:
    run, point, graph = case["run"], case["point"], case["graph"]
    best_isa = description.get("best_isa", {}).get(case["machine"]["cpu"])
    options = {
        key: value
        for key, value in point.items()
        if key not in NAMED_APART
        and key.replace("_", "-") in GROUPS
        and f"{key}=" not in run["variant"]
    } | ({"lanes": case["lanes"]} if "rung" in case else {})
    entry = entries_by_hash().get(graph["hash"])
    constraints = (case.get("constraints") or {}) | {
        key: case.get(key) for key in ("minimise", "objective")
    }
    values = references(graph["hash"], case["problem"], case["weights"], constraints)
    build_name, builds = run.get("build_name", ""), list(description.get("builds", ()))
    return (
        {
            "instance": printable(run["instance"]),
            "vertices": graph["vertices"],
            "density": graph["edges"] / max(math.comb(graph["vertices"], 2), 1),
            "family": entry.family if entry else "other",
            "set": entry.sets.split()[0] if entry else "other",
            "paper_name": entry.name if entry and "paper" in values else None,
            "variant": printable(run["variant"]),
            "evaluator": asked(case, "evaluator"),
            "isa": named_isa(case | {"best_isa": best_isa}),
            "changed_parameters": changed_parameters(case),
            "paper": float(values.get("paper", "nan")),
            "known": float(values.get("known", "nan")),
            "limit": case["time_limit"] or math.inf,
            "move_limit": case["max_moves"] or math.inf,
            "asked_target": float("nan" if case["target"] is None else case["target"]),
            "sign": -1 if case.get("minimise") else 1,
            "is_arm": "ns_per_move" in case,
            "is_foreign": "solver" in run,
            "question": as_words({k: v for k, v in options.items() if changes_the_question(k)}),
            "options": as_words({k: v for k, v in options.items() if not changes_the_question(k)}),
            "point": {k: v for k, v in point.items() if not changes_the_question(k)},
            "graph_point": description.get("graph_points", {}).get(run["instance"], {}),
            "weight_rule": case["weights"],
            "cpu": processor_of(case),
            "host": case["machine"].get("host"),
            "processor": f"{case['machine']['cpu']} ({best_isa or case['machine']['isas'][-1]})",
            "isa_used": case["isa"],
            "build": run["build"],
            "build_text": describe_build(case),
            "build_name": printable(build_name),
            "build_place": builds.index(build_name) if build_name in builds else 0,
            "rung": case.get("rung", 0),
            "without": case.get("without", {}),
            "step": case.get("step") or case.get("change") or "",
        }
        | {key: case.get(key) for key in COPIED}
        | {f"work_{name}": value for name, value in case.get("work", {}).items()}
    )


def trace_of(record: Record) -> list[list[float]]:
    """Its last step is the answer. Earlier releases dated any late solver's answer to the limit."""
    trace: list[list[float]] = record["trace"]
    if record["stop"] == "external" and trace[-1][1] == record["time_limit"]:
        seconds = seconds_to_answer(record["seconds"], record["time_limit"])
        return [[trace[-1][0], max(seconds, trace[-1][1]), record["weight"]]]
    if trace and trace[-1][2] == record["weight"]:
        return trace
    return [*trace, [record["moves"] or 0, record["seconds"], record["weight"]]]


def own_cells(record: Record) -> dict[str, Any]:
    if record.get("status") == "failed":
        seed = int(asked(record, "seed"))
        cells = {"id": record["run"]["id"], "status": "failed", "stop": "failed", "seed": seed}
        return dict.fromkeys(OWN, math.nan) | cells | {"disturbed": False, "trace": []}
    has_clique = record["size"] or ("constraints" not in record and "groups" not in record["graph"])
    is_timed = record["stop"] != "external" and not record.get("simulated")
    return {key: record.get(key) for key in OWN} | {
        "id": record["run"]["id"],
        "status": "ok",
        "weight": record["weight"] if has_clique else math.nan,
        "ns_a_move": 1e9 * record["seconds"] / max(record["moves"], 1) if is_timed else math.nan,
        "disturbed": bool(record.get("disturbed")),
        "trace": trace_of(record) if has_clique else [],
    }
