"""The report's files: report.md and report.html, the article report.tex, tables/ and figures/."""

import html
import itertools
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

from . import render
from .drawing import Plot
from .latex import escaped, latex_table
from .names import printable
from .table import Table

ARTICLE_POINTS = 480
PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{booktabs,graphicx}
\usepackage[font=small]{caption}
\renewcommand{\topfraction}{0.95}\renewcommand{\bottomfraction}{0.95}
\renewcommand{\textfraction}{0.03}\renewcommand{\floatpagefraction}{0.85}
\setcounter{topnumber}{5}\setcounter{bottomnumber}{5}\setcounter{totalnumber}{8}
\sloppy
"""


class Rank(IntEnum):
    """How much a table or a figure has to do with the study's question."""

    FILE = 0  # A table's files alone.
    PAGE = 1  # Also report.md and report.html.
    MAIN = 2  # Also the article.


@dataclass
class Item:
    name: str
    content: (
        Table | Callable[[], Plot]
    )  # Figures take long, so only those that are wanted are drawn.
    rank: Rank
    section: str = ""
    part: str = ""  # Of a figure that comes in several.

    @property
    def kind(self) -> str:
        return "tables" if isinstance(self.content, Table) else "figures"


class Report:
    def __init__(self, folder: Path, title: str) -> None:
        self.folder, self.title = folder, printable(title)
        self.markdown: list[str] = []
        self.html: list[str] = []
        self.article: list[str] = []
        self.stems: set[str] = set()
        for name in ("tables", "figures"):
            (folder / name).mkdir(exist_ok=True)
        self.heading(1, title)

    def new_stem(self, item: Item) -> str:
        """One that no other file of this report has, even where case does not count."""
        plain = re.sub(
            r"[^\w-]+", "-", "-".join(filter(None, (item.name, item.part, item.section)))
        )
        stem = first = f"{item.kind}/{plain.encode()[:200].decode(errors='ignore')}"
        for copy in itertools.count(2):
            if stem.casefold() not in self.stems:
                break
            stem = f"{first}-{copy}"
        self.stems.add(stem.casefold())
        return stem

    def heading(self, level: int, text: str) -> None:
        self.markdown.append("#" * level + " " + render.markdown_text(text))
        self.html.append(f"<h{level}>{html.escape(printable(text))}</h{level}>")

    def chapter(self, title: str) -> None:
        self.article.append(rf"\section*{{{title}}}")

    def paragraph(self, text: str, in_article: bool = True) -> None:
        self.markdown.append(render.markdown_text(text))
        self.html.append(f"<p>{html.escape(printable(text))}</p>")
        if in_article:  # A word that is longer than a line may break.
            words = (
                re.findall(".{1,12}", word) if len(word) > 40 else [word]
                for word in printable(text).split()
            )
            self.article.append(
                " ".join(r"\allowbreak{}".join(map(escaped, each)) for each in words)
            )

    def warn(self, text: str) -> None:
        self.paragraph(f"Warning: {text}.")
        print(f"mewc-study: warning: {text}", file=sys.stderr)

    def add(self, item: Item) -> None:
        stem = self.new_stem(item)
        if isinstance(item.content, Table):
            self.add_table(item.content, item, stem)
        else:
            self.add_figure(item.content(), item, stem)

    def leave_out(self, item: Item) -> None:
        """An earlier report may have written it."""
        stem = self.new_stem(item)
        for suffix in ("csv", "tex", "png", "pdf"):
            (self.folder / f"{stem}.{suffix}").unlink(missing_ok=True)

    def add_table(self, table: Table, item: Item, stem: str) -> None:
        label = stem.removeprefix("tables/")
        (self.folder / f"{stem}.csv").write_text(render.as_csv(table), encoding="utf-8")
        (self.folder / f"{stem}.tex").write_text(
            latex_table(table, label, item.section), encoding="utf-8"
        )
        if item.rank >= Rank.PAGE:
            self.heading(2, table.title + (f" ({item.section})" if item.section else ""))
            self.paragraph(table.note, in_article=False)
            self.markdown.append(render.as_markdown(table))
            self.html.append(render.as_html(table))
        if item.rank >= Rank.MAIN:
            self.article.append(latex_table(table, label, item.section, ARTICLE_POINTS))

    def add_figure(self, plot: Plot, item: Item, stem: str) -> None:
        caption = f"With {item.section}: {plot.caption}" if item.section else plot.caption
        plot.figure.savefig(self.folder / f"{stem}.png", dpi=170)
        plot.figure.savefig(self.folder / f"{stem}.pdf", metadata={"CreationDate": None})
        self.markdown.append(f"![{render.markdown_text(caption)}]({stem}.png)")
        self.html.append(render.html_image((self.folder / f"{stem}.png").read_bytes(), caption))
        if item.rank >= Rank.MAIN:
            width, height = 72 * plot.figure.get_size_inches()
            scale = min(1, ARTICLE_POINTS / width, 600 / height)
            self.article.append(
                r"\begin{figure}[htbp]\centering"
                rf"\includegraphics[scale={0.99 * scale:.3f}]{{{stem}.pdf}}"
                f"\n\\caption{{{escaped(caption)}}}\\label{{fig:{len(self.stems)}}}\\end{{figure}}"
            )

    def save(self) -> Path:
        opening = rf"\begin{{document}}\begin{{center}}\Large {escaped(self.title)}\end{{center}}"
        for name, text in {
            "report.md": "\n\n".join(self.markdown) + "\n",
            "report.html": render.html_page(self.title, self.html),
            "report.tex": "\n\n".join([PREAMBLE + opening, *self.article, "\\end{document}\n"]),
        }.items():
            (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / "report.html"
