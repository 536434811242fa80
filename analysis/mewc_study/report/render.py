"""A table in each output format. Whatever a cell holds stays text."""

import base64
import csv
import html
import io
import math
import re
from typing import Any

from tabulate import tabulate

from .tables import Table

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
div { overflow-x: auto; } img { max-width: 100%; } p, figcaption { color: #444; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .6rem; border-bottom: 1px solid #ddd; text-align: right; }
td { white-space: nowrap; } th { vertical-align: bottom; } tr > :first-child { text-align: left; }
"""


def shown(value: Any) -> str:
    if not isinstance(value, float):
        return " ".join(str(value).split())
    if math.isnan(value):
        return ""
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def cells(table: Table) -> list[list[str]]:
    """The heading, then the rows; columns that are empty throughout are left out."""
    names = dict.fromkeys(name for row in table.rows for name in row)
    columns = [name for name in names if any(shown(row.get(name, "")) for row in table.rows)]
    return [
        [shown(name) for name in columns],
        *([shown(row.get(name, "")) for name in columns] for row in table.rows),
    ]


def markdown_text(text: str) -> str:
    return re.sub(
        r"([\\`*\[\]|$~]|(?<!\w)_|_(?!\w))",
        r"\\\1",
        html.escape(" ".join(text.split()), quote=False),
    )


def as_markdown(table: Table) -> str:
    heading, *rows = [[markdown_text(cell) for cell in row] for row in cells(table)]
    return tabulate(rows, heading, tablefmt="github", disable_numparse=True)


def as_html(table: Table) -> str:
    heading, *rows = cells(table)
    return f"<div>{tabulate(rows, heading, tablefmt='html', disable_numparse=True)}</div>"


def as_latex(table: Table) -> str:
    heading, *rows = cells(table)
    # After a row's \\, LaTeX would take a leading [ or * for an argument.
    return (
        re.sub(
            r"(?m)^ ([\[*])",
            r" {}\1",
            tabulate(rows, heading, tablefmt="latex_booktabs", disable_numparse=True),
        )
        + "\n"
    )


def spreadsheet_text(cell: str) -> str:
    """Guards formulas, and counts like 3/10 that a spreadsheet would take for a date."""
    if re.fullmatch(r"\d+/\d+", cell):
        return cell.replace("/", " of ")
    is_number = re.fullmatch(r"-?[\d.]+(e[-+]\d+)?|-", cell)
    return "'" + cell if cell.startswith(("=", "+", "-", "@")) and not is_number else cell


def as_csv(table: Table) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [spreadsheet_text(cell) for cell in row] for row in cells(table)
    )
    return text.getvalue()


def html_image(png: bytes, caption: str) -> str:
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return (
        f'<figure><img src="{source}" '
        f'alt="{html.escape(caption)}"><figcaption>{html.escape(caption)}</figcaption></figure>'
    )


def html_page(title: str, parts: list[str]) -> str:
    head = (
        '<meta charset="utf-8"><meta name="viewport" '
        f'content="width=device-width"><title>{html.escape(title)}</title><style>{STYLE}</style>'
    )
    return (
        f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n'
        + "\n".join(parts)
        + "\n</body></html>\n"
    )
