import os
import re
import subprocess

PROGRAM = """
#include <iostream>
#include <mewc/mewc.hpp>

int main() {
    const auto graph = mewc::load_graph("johnson16-2-4").graph;
    const mewc::Instance instance(graph, mewc::Problem::edge, mewc::WeightScheme::parse("mod200"));
    const mewc::Result result = mewc::solve(instance, {.max_moves = 2'000'000});
    std::cout << result.best.weight << '\\n';
}
"""


def test_a_program_builds_against_the_installed_library(root, tmp_path):
    subprocess.run(
        ["meson", "install", "-C", root / "build", "--no-rebuild", "--destdir", tmp_path],
        check=True,
        capture_output=True,
    )
    assert (tmp_path / "usr/local/bin/mewc").exists()
    environment = os.environ | {"PKG_CONFIG_PATH": str(next(tmp_path.rglob("mewc.pc")).parent)}
    flags = subprocess.check_output(
        [
            "pkg-config",
            f"--define-variable=prefix={tmp_path}/usr/local",
            "--cflags",
            "--libs",
            "mewc",
        ],
        env=environment,
        text=True,
    )
    (tmp_path / "main.cpp").write_text(PROGRAM)
    subprocess.run(["c++", "-std=c++20", "main.cpp", *flags.split()], cwd=tmp_path, check=True)
    assert subprocess.check_output([tmp_path / "a.out"], text=True) == "3808\n"


def test_no_shared_function_is_compiled_with_an_instruction_sets_flags(root):
    objects = list((root / "build" / "kernels").glob("libmewc_*.a.p/*.o"))
    assert objects
    for file in objects:
        symbols = subprocess.check_output(["nm", "-C", "--defined-only", file], text=True)
        assert [
            name for name in re.findall(r"(?m) [TW] (.*)$", symbols) if "isa_" not in name
        ] == []
