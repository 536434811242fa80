"""The examples of the docs run, and their parameter tables match the program."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from mewc import _core


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)
    assert found
    return found


def test_the_python_examples(root, tmp_path):
    subprocess.run(
        [sys.executable, "-c", "\n".join(blocks(root / "docs/python.md", "python"))],
        cwd=tmp_path,
        check=True,
    )
    assert (tmp_path / "clique.png").stat().st_size > 10_000


def test_the_readme_picks_ten_items(root):
    (example,) = blocks(root / "README.md", "python")
    assert subprocess.check_output([sys.executable, "-c", example], text=True).count(",") == 9


@pytest.mark.parametrize(
    ("page", "product"),
    [
        ("studies.md", "aspiration/report.html"),
        ("command-line.md", "rb.clq"),
        ("tutorial.md", "tutorial/runs/figures/convergence.pdf"),
    ],
)
def test_the_shell_examples(root, tmp_path, page, product):
    (tmp_path / "build").mkdir()
    for name, target in {
        "build/mewc": root / "build/mewc",
        "data": root / "data",
        ".venv": Path(sys.prefix),
    }.items():
        os.symlink(target, tmp_path / name)
    (tmp_path / "aspiration.toml").write_text(blocks(root / "docs/studies.md", "toml")[0])
    subprocess.run(
        ["bash", "-ec", "\n".join(blocks(root / "docs" / page, "sh"))], cwd=tmp_path, check=True
    )
    assert (tmp_path / "build" / product).exists()


def test_each_problems_command_ends_with_a_proof(root):
    script = "\n".join(blocks(root / "docs/problems.md", "sh"))
    output = subprocess.check_output(["bash", "-ec", script], cwd=root, text=True)
    assert output.count("stop     optimal") == script.count("mewc solve") == 7


@pytest.mark.parametrize("algorithm", ["auto", "pls", "mnts", "lscc"])
def test_every_parameter_is_documented_with_its_default(root, algorithm):
    page = (root / "docs/algorithms.md").read_text()
    for name, value in _core.parameter_defaults(algorithm).items():
        assert name == "preset" or f"| `{name}` | {value} |" in page


def test_each_headline_figure_is_on_the_page_that_it_links_to(root):
    claims = re.findall(
        r"(?ms)^- ([^\n]*\*\*.*?)\(\[\w+\]\((docs/\w+\.md)", (root / "README.md").read_text()
    )
    assert claims
    table = re.findall(r"(?m)^\|.*x \|$", (root / "README.md").read_text())
    assert len(table) == 3
    claims += [(row, "docs/performance.md") for row in table]
    for claim, page in claims:
        for number in re.findall(r"\b\d[\d.]*\dx?\b", claim):
            assert number in (root / page).read_text(), (number, page)
