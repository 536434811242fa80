"""Puts a report together, from the questions that its study asks."""

from pathlib import Path

from .. import StudyError
from ..folder import read_description
from ..inputs import report_choices
from . import counters, findings, method, tables
from .choices import as_printed, chosen
from .drawing import paper_style
from .names import processor_of
from .pages import Item, Rank, Report
from .runs import read_study_runs, saved_profiles
from .sections import profile_items, sections_of


def warn_of_mixtures(report: Report, processors: set[str], builds: list[set[str]]) -> None:
    """`builds` has a set for each build that the study names."""
    for kind, values in (
        ("processors", processors),
        ("builds", max(builds, key=len, default=set())),
    ):
        if len(values) > 1:
            listed = "; ".join(sorted(values))
            report.warn(
                f"the compared arms ran on different {kind} ({listed}), so their times may not "
                "compare"
            )


def write_report(folder: Path) -> Path:
    description = read_description(folder) or {}
    choices = report_choices(folder, description)
    stored, saved = read_study_runs(folder, choices.target_share), saved_profiles(folder)
    profiles = stored.profiles + saved
    if not stored.count and not profiles:
        raise StudyError(f"{folder} has no runs and no profile records")
    stored.runs = runs = as_printed(stored.runs, choices)
    sections = sections_of(runs, description.get("baseline", ""))
    for record in profiles:
        record["printed_names"] = choices.graphs | choices.arms
    items = [*(item for section in sections for item in section.items()), *profile_items(profiles)]
    items.append(Item("failures", tables.failures(stored.failed), Rank.MAIN))
    wanted, unwanted = chosen(items, choices)

    report = Report(folder, description["title"] if description else folder.resolve().name)
    report.chapter("Findings")
    answers = [section.findings() for section in sections]
    answers.append([*findings.about_phases(counters.phase_table(profiles))])
    if text := findings.opening(answers, [*findings.about_failures(runs, len(stored.failed))]):
        report.paragraph(text)
    report.chapter("Method")
    if warning := method.about_disturbance(runs, saved):
        report.paragraph(warning)
    if stored.count:
        report.paragraph(method.describe_method(stored, choices.target_share))
    if not (done := method.verified(runs)).empty:
        warn_of_mixtures(
            report, set(done["cpu"]), list(map(set, done.groupby("build_name")["build"].unique()))
        )
    if saved:
        report.paragraph(f"Profiled on: {'; '.join(sorted(set(map(processor_of, saved))))}.")
        builds = {f"{each['build']['revision']}, {each['build']['compiler']}" for each in saved}
        warn_of_mixtures(report, set(map(processor_of, profiles)), [builds])
    with paper_style():
        for item in wanted:
            report.add(item)
    for item in unwanted:
        report.leave_out(item)
    return report.save()
