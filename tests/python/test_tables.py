"""Properties of the table reader, over the generated tables of tables.py."""

from pathlib import Path

import pytest
import tables

import mewc

# A mark for each table: whether release bd715b1 or 36544e8 read it rightly.
RELEASED = "".join(Path(__file__).with_name("released-tables.txt").read_text().split())


@pytest.fixture
def read(tmp_path):
    def hash_of(text, **options):
        (tmp_path / "table").write_text(text)
        try:
            return mewc.Graph(tmp_path / "table", **options).hash
        except mewc.Error:
            return None

    return hash_of


def test_what_an_earlier_release_read_rightly_is_read_the_same(read):
    own = [tables.table(seed) for seed in range(tables.COUNT) if RELEASED[seed] == "1"]
    own = [each for each in own if not each.is_ambiguous]
    assert len(own) > tables.COUNT / 2
    assert [(t.text, t.options) for t in own if read(t.text, **t.options) != t.hash()] == []


def test_naming_the_format_that_would_be_guessed_changes_nothing(read):
    changed, guessed = [], 0
    for own in map(tables.table, range(2000)):
        options = {key: value for key, value in own.options.items() if key != "format"}
        if (found := read(own.text, **options)) is None:
            continue
        guessed += 1
        named = [read(own.text, format=each, **options) for each in ("matrix", "edges")]
        right = found == own.hash() and len(own.labels) > 2  # One edge may be right by chance.
        if found not in named or (right and named[not own.is_matrix] != found):
            changed.append((own.text, options))
    assert guessed > 1500 and changed == []


@pytest.mark.parametrize("power", [-12, -3, 2, 6])
def test_a_power_of_ten_changes_nothing_but_the_weights(read, power):
    changed = []
    for seed in range(1200):
        plain, scaled = tables.table(seed), tables.table(seed, power)
        if plain.has_only_words and read(plain.text, **plain.options) == plain.hash():
            found = read(scaled.text, **scaled.options)
            # 1,234 alone may be thousands, and is refused for that.
            if found != scaled.hash() and not (
                found is None and (plain.has_commas or plain.is_ambiguous)
            ):
                changed.append((scaled.text, scaled.options))
    assert changed == []


@pytest.mark.parametrize("unit", [1e-10, 1, 1e4])
def test_zeros_are_judged_alike_in_every_unit(unit):
    adjacency = [[0, 1, 1], [1, 0, 0], [1, 0, 0]]
    twins = [[0, 0, 5, 7], [0, 0, 5, 7], [5, 5, 0, 4], [7, 7, 4, 0]]
    zeros = [
        mewc.solve([[float(f"{cell * unit:.3g}") for cell in row] for row in each], size=2).zeros
        for each in (adjacency, twins)
    ]
    assert zeros == ["none", "edge"]


@pytest.mark.parametrize("options", [{}, {"decimal": "comma"}])
def test_a_decimal_comma_is_no_delimiter(read, options):
    clean = read("a,b,4.5\nb,c,2.5\na,c,1.5\n")
    assert read("from|to|w\na|b|4,5\nb|c|2,5\na|c|1,5\n", **options) == clean


def test_numbers_are_no_title(read):
    square = "0 1 9 2\n1 0 3 4\n9 3 0 5\n2 4 5 0\n"
    assert read("4\n" + square) == read("Distances\n" + square) == read(square) is not None
    assert read("17\n" + square) is None and read("4\n4\n" + square) is None


def test_a_least_size_that_the_answer_meets_changes_nothing(cli, tmp_path):
    file = tmp_path / "m.csv"
    file.write_text(",a,b,c,d\na,1,.8,.7,0\nb,.8,1,.9,0\nc,.7,.9,1,.1\nd,0,0,.1,1\n")
    for options in ({}, {"min_size": 2}):
        flags = [f"--min-size={each}" for each in options.values()]
        assert mewc.solve(file, **options).clique == ["a", "b", "c"]
        assert cli.record("solve", file, *flags)["clique"] == ["a", "b", "c"]
    assert mewc.solve(file, max_size=4).size == 4
    assert mewc.solve(file, min_size=2, minimise=True).weight == 0
