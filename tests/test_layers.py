"""Includes go one way, down the list of docs/architecture.md."""

import re
from pathlib import Path

PROOFS = re.findall(
    r"MEWC_PROOF\((\w+)\)", (Path(__file__).parents[1] / "src/search/proofs/table.def").read_text()
)
# Each folder with those that it may include, besides what they may.
BELOW = {
    "graph": [],
    "text": ["graph"],
    "read/builder": ["text"],
    "read/table": ["read/builder"],
    "read/formats": ["read/table"],
    "read": ["read/formats"],
    "write": ["read/formats"],
    "kernels/core": ["graph"],
    "kernels/vector": ["kernels/core"],
    "kernels/sets": ["kernels/vector"],
    "kernels/sums": ["kernels/vector"],
    "kernels/select": ["kernels/vector"],
    "kernels/released": ["kernels/sets", "kernels/select"],
    "kernels/evaluators": ["kernels/sets", "kernels/sums", "kernels/select"],
    "kernels/engine": ["kernels/evaluators"],
    "kernels/solver": ["kernels/vector"],
    "search/core": ["kernels/engine"],
    "search/algorithms": ["search/core"],
    "search/proofs": ["search/core", "kernels/solver"],
    **{f"search/proofs/{name}": ["search/proofs"] for name in PROOFS},
    "search/strategies": ["search/algorithms", "search/proofs"],
    "search/solver": ["search/strategies", "search/proofs/colouring"],
    "options": ["text", "search/core"],
    "records": ["options", "read"],
    "measure/compare": ["records", "search/solver"],
    "measure/counters": ["measure/compare"],
    "measure/where": ["measure/counters"],
    "measure/profile": ["measure/where", "write"],
    "measure/report": ["measure/profile"],
    "public": ["search/solver", "read", "write"],
    "cli": ["measure/report"],
    "python": ["measure/report"],
}


def allowed(folder):
    return {folder}.union(*map(allowed, BELOW[folder]))


def sources(root):
    for file in [*(root / "src").rglob("*.[ch]pp"), *(root / "kernels").rglob("*.[ch]pp")]:
        yield file, str(file.parent.relative_to(root)).removeprefix("src/")


def test_each_folder_includes_only_those_below_it(root):
    # A table.def holds only names, from which the layers below make their enums.
    includes = [
        (file.name, folder, str(Path(name).parent))
        for file, folder in sources(root)
        for name in re.findall(r'#include "([^"]+\.[ch]pp)"', file.read_text())
        if "namespace" in file.read_text()  # The others only forward a released path.
    ]
    assert len(includes) > 200
    assert [each for each in includes if each[2] not in allowed(each[1])] == []


def test_reading_and_searching_know_nothing_of_each_other():
    assert not any(
        each.startswith(("search", "kernels")) for each in allowed("read") | allowed("write")
    )
    assert not any(each.startswith(("read", "text", "write")) for each in allowed("search/solver"))


def test_the_papers_part_includes_nothing_of_the_solvers():
    solver = ("kernels/solver", "search/proofs", "search/strategies", "search/solver")
    paper = [
        each
        for each in BELOW
        if each.startswith(("kernels", "search")) and not each.startswith(solver)
    ]
    assert "search/algorithms" in paper
    assert [each for folder in paper for each in allowed(folder) if each.startswith(solver)] == []


def test_each_folder_has_its_build_file(root):
    folders = {file.parent for file, _ in sources(root)}
    lacking = {each for each in folders if not (each / "meson.build").exists()}
    assert {each.parent.name for each in lacking} == {"proofs"}  # That one's lists them.


def test_only_the_files_that_turn_records_into_json_include_its_library(root):
    users = {
        f"{folder}/{file.name}"
        for file, folder in sources(root)
        if "<nlohmann/json.hpp>" in file.read_text()
    }
    assert {each for each in users if not each.startswith("records/")} == {
        "measure/report/arm_records.cpp",
        "read/formats/json.cpp",
    }
