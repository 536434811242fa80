"""One run of someone else's solver: its input, its process, and the record of its clique."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from mewc._options import GROUPS

from . import StudyError
from .children import child
from .folder import Record
from .program import as_arguments, call
from .run import DEFAULT_SECONDS, Run
from .solvers import EXTENSIONS, PLACE, Solver, clique_group, seconds_to_answer

LONGEST_OUTPUT = 16 << 20  # Of a longer one, the end is read.
KEEPER = Path(__file__).with_name("keeper.py")


def tail_of(path: Path) -> str:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - LONGEST_OUTPUT, 0))
        return file.read().decode(errors="replace").replace("\r\n", "\n")


def run_command(solver: Solver, words: list[str], limit: float, scratch: Path) -> tuple[str, float]:
    """Its output and its seconds. Whatever it has started ends with it."""
    stops_at_limit = solver.places().isdisjoint({"time_limit", "limit"})
    keeper = [
        sys.executable,
        "-I",
        "-S",
        KEEPER,
        scratch / "result",
        limit,
        solver.grace,
        stops_at_limit,
    ]
    with (scratch / "output").open("wb") as output, (scratch / "errors").open("wb") as errors:
        streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": errors}
        with child([*map(str, keeper), *words], cwd=solver.folder, **streams) as process:
            process.wait()
    said = tail_of(scratch / "errors").strip().rpartition("\n")[2][:200]
    if not (scratch / "result").exists():
        raise StudyError(f"{solver.name} could not be run: {said}")
    ending, status, seconds = (scratch / "result").read_text().split()
    printed = tail_of(scratch / "output")
    if ending == "killed" or (
        ending == "asked" and not re.search(solver.pattern, printed, re.MULTILINE)
    ):
        raise StudyError(
            f"{solver.name} was still running after its limit, and gave no answer to SIGTERM"
        )
    if ending == "alone" and int(status) not in solver.statuses:
        cause = f"status {status}" if int(status) > 0 else f"signal {-int(status)}"
        has_answer = int(status) > 0 and re.search(solver.pattern, printed, re.MULTILINE)
        hint = f"; statuses = [{status}] would count its answer" if has_answer else ""
        raise StudyError(f"{solver.name} ended with {cause}{': ' * bool(said)}{said}{hint}")
    return printed, float(seconds)


def labels_by_number(graph: Path) -> dict[int, str]:
    """From the comments in which mewc keeps labels that are not 1 to n."""
    labels = {}
    with graph.open(encoding="utf-8", newline="\n") as file:
        for line in file:
            if found := re.match(r"[c%] mewc label (\d+) (.*)", line):
                labels[int(found[1])] = json.loads(found[2])
            elif not line.startswith(("c", "%")):
                break
    return labels


def clique_in(text: str, solver: Solver, graph: Path) -> list[str]:
    if solver.format not in ("dimacs", "mtx"):
        parts = re.split(r"[,;\t\n]" if re.search(r"[,;\t]", text) else r"\s", text)
        return [part.strip().strip("\"'") for part in parts if part.strip()]
    words = re.findall(r"[^\s,;]+", text)
    if not all(word.isascii() and word.isdigit() for word in words):
        raise StudyError(f"the clique of {solver.name} is not a list of numbers: {text[:80]!r}")
    numbers = [int(word) + 1 - solver.first_vertex for word in words]
    labels = labels_by_number(graph)
    if labels and (strays := set(numbers) - labels.keys()):
        raise StudyError(
            f"{solver.name} gave a false clique: there is no vertex "
            f"{min(strays) - 1 + solver.first_vertex}"
        )
    return [labels.get(number, str(number)) for number in numbers]


def run_solver(program: Path, run: Run, solver: Solver) -> Record:
    options = dict(run.options)
    limit = float(options.get("time-limit", DEFAULT_SECONDS))
    on_graph = as_arguments(
        [each for each in run.options if GROUPS[each[0]] in ("input", "objective")]
    )
    with tempfile.TemporaryDirectory(prefix="mewc-study-") as name:
        scratch = Path(name)
        graph = scratch / f"graph.{EXTENSIONS[solver.format]}"
        call(program, "convert", run.instance.source, str(graph), *on_graph)
        places = {"threads": "1"} | {key.replace("-", "_"): value for key, value in options.items()}
        places |= {"graph": str(graph), "time_limit": f"{limit:g}", "limit": f"{limit:g}"}
        words = [PLACE.sub(lambda found: places[found[1]], word) for word in solver.command]
        output, seconds = run_command(solver, words, limit, scratch)

        matches = list(re.finditer(solver.pattern, output, re.MULTILINE))
        if not matches:
            raise StudyError(f"the pattern finds no clique in the output of {solver.name}")
        found = matches[-1]
        (scratch / "clique.json").write_text(
            json.dumps(clique_in(found[clique_group(found.re)] or "", solver, graph))
        )
        try:  # A search whose one move is to take the clique checks it, and weighs it exactly.
            record = call(
                program,
                "solve",
                run.instance.source,
                *on_graph,
                f"--start={scratch / 'clique.json'}",
                "--max-moves=1",
            )
        except StudyError as error:
            cause = (
                str(error)
                .removeprefix("--start: ")
                .removeprefix(f"{scratch / 'clique.json'}: line 1: ")
            )
            raise StudyError(f"{solver.name} gave a false clique: {cause}") from None

    to_best = (
        float(found["seconds"])
        if found.groupdict().get("seconds")
        else seconds_to_answer(seconds, limit)
    )
    moves = int(found["moves"]) if found.groupdict().get("moves") else None
    unknown = (
        "moves_to_best",
        "load_seconds",
        "signature",
        "strategy",
        "evaluator",
        "isa",
        "sets",
        "sums",
        "select",
        "cpu_seconds",
        "disturbed",
        "lanes",
        "start",
        "reduce",
        "reduced",
        "upper_bound",
        "proof_done",
    )
    return (
        record
        | dict.fromkeys(unknown)
        | {
            "algorithm": solver.name,
            "command": list(solver.command),
            "parameters": {},
            "stop": "external",
            "seed": int(options["seed"]),
            "threads": int(places["threads"]),
            "time_limit": limit,
            "moves": moves,
            "max_moves": int(float(options["max-moves"])) if "max-moves" in options else None,
            "target": options.get("target"),
            "seconds": seconds,
            "seconds_to_best": to_best,
            "trace": [[moves or 0, to_best, record["weight"]]],
        }
    )
