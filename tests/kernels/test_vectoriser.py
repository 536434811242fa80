"""The rungs `sums` and `vectoriser` differ in the machine code just as their names say."""

import json
import platform
import re
import shlex
import subprocess

import pytest

SOURCE = """
#include "kernels/evaluators/assemble.hpp"
#include "kernels/select/scan.hpp"
#include "kernels/sets/lists.hpp"
#include "kernels/sums/kept.hpp"
using namespace mewc;
using namespace MEWC_ISA;
Evaluator* make(const DenseView& view) {
    return new Assembled<Scan<KeptSums<ListSets<Uncounted>, std::uint32_t>>>(view);
}
"""
PACKED_SUM = (
    r"\bv?p(add|sub)[bwdq]\b" if platform.machine() == "x86_64" else r"\b(add|sub)\s+v\d+\."
)
OBJECTS = {"sums": "libmewc_novec.a.p", "vectoriser": "libkernels_evaluators.a.p/incremental"}


def compile_command(root, rung):
    commands = json.loads((root / "build" / "compile_commands.json").read_text())
    return next(each for each in commands if OBJECTS[rung] in each["output"])


def moves_with_packed_sums(file):
    """For each add, drop and swap of kept sums, whether it adds whole vectors."""
    listing = subprocess.check_output(["objdump", "-d", "-C", file], text=True)
    found = [
        bool(re.search(PACKED_SUM, body))
        for head, _, body in (each.partition("\n") for each in listing.split("\n\n"))
        if re.search(r"KeptSums<.*::(add|drop|swap)\([^)]*\)>:$", head)
        and "::Counted>, unsigned" not in head.split("Scan<")[1]
    ]
    assert len(found) >= 3
    return set(found)


@pytest.mark.parametrize(("rung", "is_vector_code"), [("sums", False), ("vectoriser", True)])
def test_the_built_rung_is_what_it_is_called(root, need, rung, is_vector_code):
    need("objdump")
    file = root / "build" / compile_command(root, rung)["output"]
    assert moves_with_packed_sums(file) == {is_vector_code}


@pytest.mark.parametrize("compiler", ["g++", "clang++"])
@pytest.mark.parametrize(("rung", "is_vector_code"), [("sums", False), ("vectoriser", True)])
def test_the_builds_flags_do_that_under_each_compiler(
    root, need, tmp_path, compiler, rung, is_vector_code
):
    need(compiler)
    need("objdump")
    words = shlex.split(compile_command(root, rung)["command"])
    flags = [each for each in words if each.startswith(("-I", "-D", "-O", "-f", "-m", "-std"))]
    command = [compiler, *flags, "-w", "-c", "-xc++", "-", "-o", tmp_path / "rung.o"]
    subprocess.run(command, input=SOURCE, text=True, cwd=root / "build", check=True)
    assert moves_with_packed_sums(tmp_path / "rung.o") == {is_vector_code}
