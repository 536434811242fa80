"""Other projects use mewc, from outside its checkout."""

import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

PROGRAM = """
#include <iostream>
#include <mewc/mewc.hpp>
#include "graph/graph.hpp"

int main() {
    const auto graph = mewc::load_graph("johnson16-2-4").graph;
    const mewc::Instance instance(graph, mewc::Problem::edge, mewc::WeightScheme::parse("mod200"));
    const auto result = solve(instance, {.max_moves = 200'000, .target = mewc::Decimal(3808)});
    std::cout << result.best.weight << ' ' << their_own_header << '\\n';
}
"""
CMAKE = """
cmake_minimum_required(VERSION 3.16)
project(theirs CXX)
find_package(mewc 0.1 REQUIRED)
add_executable(main main.cpp)
target_include_directories(main PRIVATE include)
target_link_libraries(main PRIVATE mewc::mewc)
"""
MESON = """
project('theirs', 'cpp', default_options: ['cpp_std=c++20'])
mewc = dependency('mewc', fallback: ['mewc', 'mewc_dep'])
executable('main', 'main.cpp', dependencies: mewc, include_directories: 'include')
"""


def output(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture
def project(tmp_path):
    """It has headers of its own under names that ours have too."""
    for name in ("graph/graph.hpp", "graph/types.hpp", "search/core/options.hpp"):
        (tmp_path / "include" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "include" / name).write_text("constexpr int their_own_header = 7;\n")
    (tmp_path / "main.cpp").write_text(PROGRAM)
    return tmp_path


def test_pkg_config(installed, project):
    assert (installed.prefix / "bin/mewc").exists()
    output("c++", "-std=c++20", "main.cpp", *installed.flags, "-Iinclude", cwd=project)
    assert output(project / "a.out") == "3808 7\n"


def test_the_solver_links_without_the_libraries_for_files_and_counters(root):
    program = root / "build/tests/solver_alone"
    assert output(program) == "192\n"
    assert not re.search("archive|pugixml|pfm|lzma", output("readelf", "--dynamic", program))


def test_the_version_has_one_source(root, cli):
    import mewc

    version = re.search(r"  version: '(.*)'", (root / "meson.build").read_text())[1]
    assert cli.run("--version").stdout.split() == ["mewc", version] == ["mewc", mewc.__version__]
    assert f"\nversion: {version}\n" in (root / "CITATION.cff").read_text()


def test_cmake(installed, project, need):
    (project / "CMakeLists.txt").write_text(CMAKE)
    output(
        need("cmake"),
        "-B",
        "out",
        "-GNinja",
        f"-DCMAKE_PREFIX_PATH={installed.prefix}",
        cwd=project,
    )
    output("ninja", "-C", project / "out")
    assert output(project / "out/main") == "3808 7\n"


def extend_as_the_docs_say(copy):
    page = (copy / "docs/extending.md").read_text()
    files = re.findall(r"`(\S+\.cpp)`:\n\n```cpp\n(.*?)```", page, re.DOTALL)
    lines = re.findall(r"\| `(\S+)` \| `(.*?)` \| (?:At the end|After `(.*?)`) \|", page)
    assert (len(files), len(lines)) == (5, 10)
    for name, text in files:
        (copy / name).write_text(text)
    for name, line, after in lines:
        text = (copy / name).read_text()
        (copy / name).write_text(
            text.replace(after, f"{after}\n{line}") if after else f"{text}{line}\n"
        )
    return re.findall(r"```sh\n(.*?)```", page, re.DOTALL)[0]


def add_released_evaluators(copy, root):
    """Those that users wrote by an earlier release's docs, where ../shared has them."""
    folder, releases = copy / "kernels/evaluators", root.parent / "shared/releases"
    # The examples of today's docs are built already, so an earlier one that is the same is too.
    for file in releases.glob("*/extending/*.cpp"):
        todays, moved = next(copy.rglob(file.name)), "search/proofs/proof.hpp"
        assert todays.read_text() == file.read_text().replace("search/core/proof.hpp", moved)
        todays.write_text(file.read_text())
    names = [file.stem for file in releases.glob("*/*.cpp") if file.name != "program.cpp"]
    for name in names:
        shutil.copyfile(next(releases.glob(f"*/{name}.cpp")), folder / f"{name}.cpp")
        with (folder / "table.def").open("a") as table:
            table.write(f"MEWC_PLAIN_EVALUATOR({name})\n")
        build = (folder / "meson.build").read_text()
        (folder / "meson.build").write_text(
            build.replace("'naive.cpp',", f"'naive.cpp', '{name}.cpp',")
        )
    return names + add_released_vector_evaluator(folder, root)


def add_released_vector_evaluator(folder, root):
    """A release's own `bitset`, where the history is there, as if a user had copied it."""
    command = ["git", "-C", root, "show", "6cf79eb:kernels/evaluators/bitset.cpp"]
    if (shown := subprocess.run(command, capture_output=True, text=True)).returncode != 0:
        return []
    (folder / "older.cpp").write_text(shown.stdout.replace("bitset_evaluator", "older_evaluator"))
    with (folder / "table.def").open("a") as table:
        table.write("MEWC_VECTOR_EVALUATOR(older)\n")
    with (folder / "meson.build").open("a") as build:
        build.write("vector_sources += files('older.cpp')\n")
    return ["older"]


def test_a_meson_subproject_with_an_evaluator_a_search_and_a_format_added(root, project):
    """One test for both, since each needs a build of its own."""
    copy = project / "subprojects/mewc"
    shutil.copytree(
        root, copy, ignore=shutil.ignore_patterns(".*", "build", "build-*", "dist", "results")
    )
    commands = extend_as_the_docs_say(copy)
    released = add_released_evaluators(copy, root)
    (project / "meson.build").write_text(MESON)
    # Joined, and neither optimised nor inlined, to be quick.
    output(
        "meson",
        "setup",
        "out",
        "--buildtype=plain",
        "-Dmewc:isas=scalar",
        "-Dmewc:pfm=disabled",
        "--unity=on",
        "--unity-size=32",
        "-Dcpp_args=-DMEWC_INLINE=inline -DNDEBUG",
        "--force-fallback-for=mewc",
        cwd=project,
    )
    assert not re.search(
        "unit_tests|bench/", output("ninja", "-C", project / "out", "-t", "targets", "all")
    )
    output("ninja", "-C", project / "out", "main", "subprojects/mewc/mewc")
    assert output(project / "out/main") == "3808 7\n"

    (copy / "build").symlink_to(project / "out/subprojects/mewc")
    shown = output("bash", "-ec", commands, cwd=copy)
    assert re.search(r"(?m)^columns +lists +columns +scan", shown) and "search   kick" in shown
    assert all(re.search(rf"(?m)^{name} +(lists|bits)", shown) for name in released)
    assert "bound    3 (gap 0.00%)\nstop     optimal" in shown
    assert '"strategy":"restarts"' in shown
    assert "clique   Ada, Ben, Cleo" in shown and "on columns" in shown
    refused = subprocess.run(
        [copy / "build/mewc", "solve", "hamming6-4", "--isa=avx2"], capture_output=True, text=True
    )
    assert refused.returncode == 2 and "it has scalar\n" in refused.stderr
    counted = output(copy / "build/mewc", "profile", "hamming6-4", "--max-moves=99", "--json")
    assert '"cycles":"perf::PERF_COUNT_HW_CPU_CYCLES:u=1:k=0"' in counted
    # Newer versions of CLI11 wrap long lines.
    helped = " ".join(output(copy / "build/mewc", "solve", "--help").split())
    assert all(
        word in helped
        for word in (
            "dynamic_bitset, columns",
            "restarts (on)",
            "--algorithm kick",
            "kicks (2)",
            ", teams",
        )
    )


def test_nothing_in_the_python_package_links_likwid(cli):
    from mewc import _core
    from mewc._program import installed_program

    for file in (_core.__file__, installed_program(), cli.path):
        assert "likwid" not in output("readelf", "--dynamic", file)


def test_the_wheel_carries_its_libraries(root, tmp_path):
    output(root / "scripts/build-wheel", tmp_path)
    (wheel,) = tmp_path.glob("*.whl")
    is_portable = not os.path.exists(os.environ.get("CONDA_PREFIX", "none") + "/bin/c++")
    if is_portable:
        carried = " ".join(zipfile.ZipFile(wheel).namelist())
        assert "manylinux" in wheel.name
        assert all(f"mewc.libs/lib{name}" in carried for name in ("archive", "fmt", "pugixml"))
    output(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    output(
        sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel
    )
    script = (
        "import mewc._program as p, mewc; print(mewc.solve([(1, 2, 5)]).weight, "
        "p.installed_program())"
    )
    weight, program = output(python, "-c", script, cwd=tmp_path).split()
    loaded = output("ldd", program, env=os.environ | {"LC_ALL": "C"})
    outside = set(re.findall(r"(\S+?)\.so\S* => (?!\S*mewc\.libs)", loaded))
    assert weight == "5"
    assert not is_portable or outside <= {
        "libc",
        "libm",
        "libstdc++",
        "libgcc_s",
        "libz",
        "libdl",
        "librt",
        "libpthread",
    }
    assert output(tmp_path / "venv/bin/mewc", "--version").startswith("mewc ")
