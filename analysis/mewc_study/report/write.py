"""Puts a report together: report.md, report.html, tables/ and figures/."""

import html
import re
import sys
from pathlib import Path

from .. import StudyError
from ..folder import Record, read_description
from . import counters, figures, render, tables
from .axes import axis_plots
from .runs import load_runs, profile_records, study_records

TABLES = [
    tables.summary,
    tables.by_family,
    tables.mean_weights,
    tables.speed_ups,
    tables.paired_tests,
]
PLOTS = [figures.time_to_target, figures.convergence, figures.performance_profile]


def file_stem(name: str, section: str) -> str:
    return re.sub(r"[^A-Za-z0-9_-]+", "-", f"{name}-{section}" if section else name)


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

    def warn_of_mixtures(self, processors: set[str], builds: set[str]) -> None:
        for kind, values in (("processors", processors), ("builds", builds)):
            if len(values) > 1:
                text = (
                    f"the compared arms ran on different {kind} ({'; '.join(sorted(values))}"
                    "), so their times may not compare"
                )
                self.paragraph(f"Warning: {text}.")
                print(f"mewc-study: warning: {text}", file=sys.stderr)

    def table(self, table: tables.Table, section: str = "") -> None:
        if not table.rows:
            return
        self.heading(2, table.title + (f" ({section})" if section else ""))
        self.paragraph(table.note)
        self.markdown.append(render.as_markdown(table))
        self.html.append(render.as_html(table))
        path = self.folder / "tables" / file_stem(table.name, section)
        path.with_suffix(".csv").write_text(render.as_csv(table), encoding="utf-8")
        path.with_suffix(".tex").write_text(render.as_latex(table), encoding="utf-8")

    def plot(self, plot: figures.Plot, section: str) -> None:
        name = f"figures/{file_stem(plot.name, section)}.png"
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
        "Host": {record["machine"].get("host") for record in done},
        "Build": {
            f"mewc {record['build']['version']}, {record['build']['compiler']}, program "
            f"{record['run']['build']}"
            for record in done
        },
    }.items():
        if listed := sorted(values - {None}):
            sentences.append(f"{label}: {', '.join(map(render.shown, listed))}.")
    if any(record["stop"] == "external" for record in done):
        sentences.append(
            "Another solver's time is that of its whole process, up to the limit, unless "
            "it reports its own."
        )
    if empty := sum("constraints" in record and not record["clique"] for record in done):
        sentences.append(
            f"{empty} runs found no clique that meets their constraints; a graph on which "
            "no run did is left out."
        )
    if any(record["target"] for record in done):
        sentences.append(
            "Runs stop at a target, so a best weight is not the most that they could reach."
        )
    return " ".join(sentences)


def add_profiles(report: Report, profiles: list[Record]) -> None:
    processors = {record["machine"]["cpu"] for record in profiles}
    if profiles:
        report.paragraph(f"Profiled on: {'; '.join(sorted(processors))}.")
    builds = {
        f"{record['build']['revision']}, {record['build']['compiler']}" for record in profiles
    }
    report.warn_of_mixtures(processors, builds)
    report.table(counters.counter_table(profiles))
    for plot in counters.rung_plots(profiles):
        report.plot(plot, "")
    for table in [*counters.group_tables(profiles), counters.missing_table(profiles)]:
        report.table(table)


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
    runs = load_runs(records, description or {})
    if not runs.empty:
        report.warn_of_mixtures(set(runs["cpu"]), set(runs["build"]))
    for section, own in [] if runs.empty else runs.groupby("section", sort=False):
        for make_table in TABLES:
            report.table(make_table(own), section)
        report.heading(2, "Plots" + (f" ({section})" if section else ""))
        for plot in [*(make_plot(own) for make_plot in PLOTS), *axis_plots(own)]:
            report.plot(plot, section)
        report.table(tables.by_instance(own), section)
    add_profiles(report, profiles)
    report.table(tables.failures(records))
    (folder / "report.md").write_text("\n\n".join(report.markdown) + "\n", encoding="utf-8")
    (folder / "report.html").write_text(render.html_page(title, report.html), encoding="utf-8")
    return folder / "report.html"
