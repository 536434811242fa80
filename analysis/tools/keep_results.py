"""Keeps a study in analysis/results: its report, its runs, and the figures that the docs show."""

import argparse
import gzip
import json
import re
import shutil
import tempfile
from pathlib import Path

from mewc_study.folder import Record, read_description
from mewc_study.report.runs import study_records
from mewc_study.report.write import write_report

ROOT = Path(__file__).resolve().parents[2]
MANY_RUNS = 5000
NOT_REPORTED = ("clique", "load_seconds", "seconds_to_best", "moves_to_best", "weight_text")


def thinned(record: Record) -> Record:
    """Keeps the last steps of each trace, where the targets lie, and ever fewer before them."""
    if "arms" in record:
        return record | {"arms": [thinned(arm) for arm in record["arms"]]}
    kept = dict(record)
    for key in record.keys() & {"trace", "bound_trace"}:
        steps = record[key]
        left = [len(steps) - place for place in range(len(steps))]
        kept[key] = [
            step for step, n in zip(steps, left, strict=True) if n <= 12 or n.bit_count() == 1
        ]
    return kept


def bare(record: Record) -> Record:
    """Without what no report needs. The seed and the signature still pin the run's every move."""
    if record["status"] != "ok" or record["time_limit"] or "arms" in record:
        return record
    times = {key: float(f"{record[key]:.3g}") for key in ("seconds", "cpu_seconds")}
    # The last step within each power of ten of the moves keeps the shape of the convergence.
    steps = {len(str(step[0])): step for step in record["trace"]}.values()
    trace = [[moves, float(f"{seconds:.2g}"), weight] for moves, seconds, weight in steps]
    kept = {key: value for key, value in record.items() if key not in NOT_REPORTED}
    return kept | times | {"trace": trace}


def keep_runs(folder: Path, kept: Path) -> None:
    shutil.rmtree(kept, ignore_errors=True)
    kept.mkdir(parents=True)
    records = study_records(folder)
    shorten = bare if len(records) > MANY_RUNS else thinned
    lines = "".join(json.dumps(shorten(each), separators=(",", ":")) + "\n" for each in records)
    description = read_description(folder) or {}
    description["original"] = f"../../studies/{description['file']}"
    for name, text in (("study.json", json.dumps(description)), ("runs.jsonl", lines)):
        (kept / f"{name}.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def keep_report(kept: Path) -> None:
    """From the kept runs, with the [report] of the shipped study file."""
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    shutil.rmtree(kept / "figures", ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(kept, scratch, dirs_exist_ok=True))
        description = read_description(folder) or {}
        description["original"] = str(ROOT / "analysis" / "studies" / description["file"])
        (folder / "study.json").write_text(json.dumps(description))
        write_report(folder)
        report = (folder / "report.md").read_text()
        for line, figure in re.findall(r"(?m)^(!\[.*\]\((figures/.*)\)\n\n?)", report):
            if f"results/{kept.name}/{figure}" in pages:
                (kept / "figures").mkdir(exist_ok=True)
                shutil.copy(folder / figure, kept / figure)
            else:
                report = report.replace(line, "")
    (kept / "report.md").write_text(report)


def keep(folder: Path) -> None:
    """Of a folder that is kept already, only the report is made anew."""
    kept = ROOT / "analysis" / "results" / folder.resolve().name
    if folder.resolve() != kept:
        keep_runs(folder, kept)
    keep_report(kept)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="DIR")
    for each in parser.parse_args().folders:
        keep(each)
