"""Seeded tables as people save them, each with the graph that it means.

`python tests/python/tables.py PROGRAM...` prints, for released-tables.txt, which of them one of
those programs reads rightly. The generator must then stay as it is.
"""

import json
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from decimal import Decimal

import mewc

COUNT = 6000
MARKS = {"comma": ",", "tab": "\t", "semicolon": ";", "space": " ", "bar": "|"}
NAMES = {
    "words": lambda i: ["Oak", "Ash", "Yew", "Elm", "Fir", "Box", "Bay", "Ivy", "Fig"][i],
    "letters": lambda i: "abcdefghi"[i],
    "from 0": str,
    "from 1": lambda i: str(i + 1),
    "ids": lambda i: str(1000 + i * 577 % 901),
    "fractions": lambda i: f"{i + 1}.5",
}


@dataclass
class Table:
    text: str
    options: dict
    labels: list
    edges: list
    has_only_words: bool  # No name could be taken for a value.
    is_matrix: bool
    has_commas: bool
    is_ambiguous: bool  # People save another graph as this very text, so it may be refused.

    def hash(self):
        """Of the graph that it means, by way of a format that leaves nothing to guess."""
        nodes = [{"id": label} for label in self.labels]
        links = [{"source": u, "target": v, "weight": float(w)} for u, v, w in self.edges]
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump({"nodes": nodes, "links": links}, file)
            file.flush()
            return mewc.Graph(file.name).hash


def pick(draw, choices):
    return list(choices)[int(draw.random() * len(choices))]


def matrix_rows(draw, names, weights, text_of):
    order = len(names)
    part = pick(draw, ["square"] * 4 + ["lower", "upper", "strictly lower", "padded"])
    diagonal = pick(draw, ["0", "0", ""] if part == "square" else ["0"])
    is_named, is_headed = draw.random() < 0.5, draw.random() < 0.5
    rows = []
    for u in range(order):
        cells = [
            diagonal if u == v else text_of(weights[min(u, v), max(u, v)]) for v in range(order)
        ]
        cells = {
            "lower": cells[: u + 1],
            "strictly lower": cells[:u],
            "upper": [""] * u + cells[u:],
            "padded": cells[: u + 1] + [""] * (order - u - 1),
        }.get(part, cells)
        rows.append([names[u]] * is_named + cells)
    corner = pick(draw, [[""], [""], ["item"], []]) if is_named else []
    labels = names if is_named or is_headed else [str(v + 1) for v in range(order)]
    rows = [corner + names] * is_headed + [row for row in rows if row]
    # Numbers as names, around an empty diagonal, are a larger matrix without names. The ends of a
    # bare triangle's rows may be its diagonal.
    is_hollow = diagonal == "" and is_named == is_headed and corner != ["item"]
    is_ambiguous = (is_hollow and not labels[0].isalpha()) or (
        part == "strictly lower" and not is_named
    )
    return rows, labels, is_headed, is_ambiguous


def table(seed, power=0):
    """With every value multiplied by 10 ** power."""
    draw = random.Random(seed)
    order, kind = pick(draw, [2, 2, 3, 3, 4, 4, 5, 6, 9]), pick(draw, NAMES)
    names = [NAMES[kind](i) for i in range(order)]
    most, decimals, signs = pick(
        draw, [(3, 0, [1]), (98, 0, [1]), (2999, 2, [1]), (949, 3, [1, -1])]
    )
    weights = {
        (u, v): Decimal(pick(draw, signs) * (1 + int(draw.random() * most))).scaleb(
            power - decimals
        )
        for v in range(order)
        for u in range(v)
    }
    delimiter, has_commas = pick(draw, MARKS), draw.random() < 0.15
    has_commas &= delimiter != "comma"

    def text_of(weight):
        return f"{weight:f}".replace(".", "," if has_commas else ".")

    is_matrix = draw.random() < 0.65
    if is_matrix:
        rows, labels, is_headed, is_ambiguous = matrix_rows(draw, names, weights, text_of)
        edges = [(labels[u], labels[v], weight) for (u, v), weight in weights.items()]
    else:
        pairs = [pair for pair in weights if pair == (0, 1) or draw.random() < 0.6]
        edges = [(names[u], names[v], weights[u, v]) for u, v in pairs]
        labels = sorted({end for edge in edges for end in edge[:2]})
        header = pick(draw, [[], [], ["source", "target", "weight"], ["from", "to", "w"]])
        is_headed, is_ambiguous = bool(header), False
        rows = [header] * is_headed + [[u, v, text_of(weight)] for u, v, weight in edges]
    if delimiter == "space":
        rows = [
            [
                cell or "NA"
                for cell in (row[1:] if row is rows[0] and is_headed and not row[0] else row)
            ]
            for row in rows
        ]
    true_options = {
        "format": "matrix" if is_matrix else "edges",
        "header": "yes" if is_headed else "no",
        "delimiter": delimiter,
        "decimal": "comma" if has_commas else "point",
        "duplicates": "max",
    } | ({} if is_matrix else {"columns": "1,2,3"})
    options = {key: value for key, value in true_options.items() if draw.random() < 0.25}
    text = "".join(MARKS[delimiter].join(row) + "\n" for row in rows)
    return Table(
        text,
        options,
        labels,
        edges,
        kind in ("words", "letters"),
        is_matrix,
        has_commas,
        is_ambiguous,
    )


def is_read_rightly(program, own):
    options = [f"--{key}={value}" for key, value in own.options.items()]
    done = subprocess.run(
        [program, "info", "-", "--json", *options], input=own.text, capture_output=True, text=True
    )
    return done.returncode == 0 and json.loads(done.stdout)["hash"] == own.hash()


if __name__ == "__main__":
    marks = "".join(
        str(int(any(is_read_rightly(program, table(seed)) for program in sys.argv[1:])))
        for seed in range(COUNT)
    )
    print(*(marks[at : at + 100] for at in range(0, COUNT, 100)), sep="\n")
