"""Puts a report together: report.md, report.html, tables/ and figures/."""

import html
from pathlib import Path

from .. import StudyError
from ..folder import Record, read_description
from . import figures, render, tables
from .runs import load_runs, profile_records, study_records

TABLES = [
    tables.summary,
    tables.by_family,
    tables.mean_weights,
    tables.speed_ups,
    tables.paired_tests,
]
PLOTS = [figures.time_to_target, figures.convergence, figures.performance_profile]


class Report:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.markdown: list[str] = []
        self.html: list[str] = []
        for name in ("tables", "figures"):
            (folder / name).mkdir(exist_ok=True)

    def heading(self, level: int, text: str) -> None:
        self.markdown.append("#" * level + " " + render.markdown_text(text))
        self.html.append(f"<h{level}>{html.escape(text)}</h{level}>")

    def paragraph(self, text: str) -> None:
        self.markdown.append(render.markdown_text(text))
        self.html.append(f"<p>{html.escape(text)}</p>")

    def table(self, table: tables.Table, problem: str = "") -> None:
        if not table.rows:
            return
        self.heading(2, table.title + (f" ({problem})" if problem else ""))
        self.paragraph(table.note)
        self.markdown.append(render.as_markdown(table))
        self.html.append(render.as_html(table))
        path = self.folder / "tables" / (table.name + (f"-{problem}" if problem else ""))
        path.with_suffix(".csv").write_text(render.as_csv(table), encoding="utf-8")
        path.with_suffix(".tex").write_text(render.as_latex(table), encoding="utf-8")

    def plot(self, plot: figures.Plot, problem: str) -> None:
        name = f"figures/{plot.name}{f'-{problem}' if problem else ''}.png"
        plot.figure.savefig(self.folder / name, dpi=100)
        self.markdown.append(f"![{plot.caption}]({name})")
        self.html.append(render.html_image((self.folder / name).read_bytes(), plot.caption))


def describe_method(description: Record | None, records: list[Record]) -> str:
    done = [record for record in records if record["status"] == "ok"]
    sentences = [
        f"{len(done)} verified runs of "
        f"{len(description['run_ids']) if description else len(records)}."
    ]
    if description:
        sentences.append(
            f"Made by: mewc-study run {description['file']} "
            f"DIR{' --scaled' if description['scaled'] else ''}."
        )
    for label, values in {
        "Time limit (s)": {record["time_limit"] for record in done},
        "Move limit": {record["max_moves"] for record in done},
        "Seeds": {record["seed"] for record in done},
        "Processor": {
            f"{record['machine']['cpu']} ({record['machine']['isas'][-1]})" for record in done
        },
        "Build": {
            f"mewc {record['build']['version']}, {record['build']['compiler']}, program "
            f"{record['run']['build']}"
            for record in done
        },
    }.items():
        if listed := sorted(values - {None}):
            sentences.append(f"{label}: {', '.join(map(render.shown, listed))}.")
    if any(record["target"] for record in done):
        sentences.append(
            "Runs stop at a target, so a best weight is not the most that they could reach."
        )
    return " ".join(sentences)


def write_report(folder: Path) -> Path:
    records = study_records(folder)
    profiles = profile_records(folder)
    if not records and not profiles:
        raise StudyError(f"{folder} has no runs and no profile records")
    description = read_description(folder)
    title = description["title"] if description else folder.resolve().name
    report = Report(folder)
    report.heading(1, title)
    if records:
        report.paragraph(describe_method(description, records))
    runs = load_runs(records)
    for name, own in [] if runs.empty else runs.groupby("problem", sort=False):
        problem = name if runs["problem"].nunique() > 1 else ""
        for make_table in TABLES:
            report.table(make_table(own), problem)
        report.heading(2, "Plots" + (f" ({problem})" if problem else ""))
        for make_plot in PLOTS:
            report.plot(make_plot(own), problem)
        report.table(tables.by_instance(own), problem)
    report.table(tables.counters(profiles))
    report.table(tables.failures(records))
    (folder / "report.md").write_text("\n\n".join(report.markdown) + "\n", encoding="utf-8")
    (folder / "report.html").write_text(render.html_page(title, report.html), encoding="utf-8")
    return folder / "report.html"
