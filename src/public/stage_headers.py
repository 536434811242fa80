"""Lays out the public headers as they are installed: stage_headers.py STAMP FOLDER DEPFILE.

Their includes become relative, so that they find each other whatever is on a user's path.
"""

import os
import re
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = re.compile(r'#include "([^"]+)"')

# The headers that users include. docs/architecture.md names them.
FOR_USERS = ["mewc.hpp", "measure/compare/compare.hpp", "measure/profile/profile.hpp"]

# What those need. Each was released and stays, but a new one must be added here by hand.
SUPPORTING = [
    "graph/decimal.hpp",
    "graph/error.hpp",
    "graph/generators.hpp",
    "graph/graph.hpp",
    "graph/instance.hpp",
    "graph/labels.hpp",
    "graph/memory.hpp",
    "graph/names.hpp",
    "graph/random.hpp",
    "graph/topology.hpp",
    "graph/types.hpp",
    "graph/verify.hpp",
    "graph/weight_scheme.hpp",
    "kernels/core/evaluator.hpp",
    "kernels/core/isa.hpp",
    "kernels/core/query.hpp",
    "kernels/core/reads.hpp",
    "kernels/engine/engine.hpp",
    "kernels/engine/evaluator_kind.hpp",
    "kernels/evaluators/table.def",
    "measure/compare/arms.hpp",
    "measure/compare/work.hpp",
    "options/request.hpp",
    "read/formats/table.def",
    "read/read.hpp",
    "records/record.hpp",
    "search/algorithms/table.def",
    "search/core/constraints.hpp",
    "search/core/options.hpp",
    "search/core/parameters.hpp",
    "search/core/result.hpp",
    "search/solver/seeds.hpp",
    "search/solver/solve.hpp",
    "text/file_name.hpp",
    "text/read_options.hpp",
    "write/write.hpp",
]

# Released paths whose headers now lie elsewhere.
FORWARDED = {
    "io/read.hpp": "read/read.hpp",
    "io/read_options.hpp": "text/read_options.hpp",
    "io/write.hpp": "write/write.hpp",
    "kernels/engine.hpp": "kernels/engine/engine.hpp",
    "kernels/evaluator.hpp": "kernels/core/evaluator.hpp",
    "kernels/isa.hpp": "kernels/core/isa.hpp",
    "kernels/query.hpp": "kernels/core/query.hpp",
    "search/options.hpp": "search/core/options.hpp",
    "search/parameters.hpp": "search/core/parameters.hpp",
    "search/result.hpp": "search/core/result.hpp",
    "search/seeds.hpp": "search/solver/seeds.hpp",
    "search/solve.hpp": "search/solver/solve.hpp",
}


def source_of(name: str) -> Path:
    if name == "mewc.hpp":
        return ROOT / "src" / "public" / name
    return ROOT / name if name.startswith("kernels/") else ROOT / "src" / name


def public_headers() -> dict[str, str]:
    texts = {old: f'#pragma once\n\n#include "{new}"\n' for old, new in FORWARDED.items()}
    texts |= {name: source_of(name).read_text(encoding="utf-8") for name in FOR_USERS + SUPPORTING}
    for name, text in texts.items():
        for private in sorted(set(INCLUDE.findall(text)) - texts.keys()):
            sys.exit(
                f"the installed header {name} includes {private}, which {__file__} does not list"
            )
    return texts


def with_relative_includes(text: str, name: str) -> str:
    folder = Path(name).parent
    return INCLUDE.sub(lambda found: f'#include "{os.path.relpath(found[1], folder)}"', text)


def main(stamp: Path, folder: Path, depfile: Path) -> None:
    texts = public_headers()
    shutil.rmtree(folder, ignore_errors=True)
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(with_relative_includes(text, name), encoding="utf-8")
    sources = (str(source_of(name)).replace(" ", r"\ ") for name in texts if name not in FORWARDED)
    depfile.write_text(f"{stamp}: {' '.join(sources)}\n", encoding="utf-8")
    stamp.write_text("// Marks that the headers beside it are staged.\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
