"""toulbar2's files, tables of groups, and what earlier releases recorded of loops."""

import itertools
import json
import math
import random

import pytest

import mewc

MODEL = "{} 2 2 2 2 1 0 2 0 1 2 {} 4 {}\n"


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


def test_an_lg_file_holds_logarithms(saved):
    text = MODEL.format("MARKOV", "-1.5 0", "4 -2 -inf 0.25")
    for source, options in ((saved("m.LG", text), {}), (saved("m.txt", text), {"format": "lg"})):
        result = mewc.solve(source, **options)
        assert (result.weight, result.clique, result.stop) == (2.5, ["0=0", "1=0"], "optimal")
    assert mewc.Graph(saved("edges.lg", "a b 1\nb c 2\n")).edges == 2


def test_evidence_and_rows_that_are_no_chances_get_notices(saved):
    file = saved("m.uai", MODEL.format("BAYES", "0.4 0.6", "0.5 0.5 0.1 0.9"))
    assert mewc.Graph(file).notices == []
    saved("m.uai.evid", "1 0 0\n")
    saved("m.uai", MODEL.format("BAYES", "0.4 0.6", "0.5 0.5 2 6"))
    result = mewc.solve(file)
    assert result.weight == pytest.approx(math.log(3.6))
    assert "1 rows" in result.notices[0] and "--require" in result.notices[1]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("m.cfn", "{\n problem: {name: m},\n}", "CFN"),
        ("m.json", '# a\n{"problem": {"name": "m", "mustbe": "<9"}}', "CFN"),
        ("m.txt", "{ a b\n c d\n}", "brace"),
    ],
)
def test_text_in_braces_is_no_edge_list(saved, name, text, cause):
    with pytest.raises(mewc.Error, match=cause):
        mewc.Graph(saved(name, text))


def test_a_reused_table_takes_no_second_number(saved):
    text = "p 3 2 4 99\n2 2 2\n-2 0 1 5 1\n0 1 1\n-2 1 2 5 -1\n-2 0 2 5 1\n1 1 0\n2 0 1 5 -2\n"
    assert mewc.solve(saved("m.wcsp", text)).weight == 10


@pytest.mark.parametrize("mark", ["NA", "#N/A", "n/a", "NULL", "nan", "<NA>", "None", ""])
def test_a_missing_value_is_no_group(saved, mark):
    groups = saved("g.csv", f"vertex,group\nAda,design\nBen,code\nCleo,{mark}\n")
    with pytest.raises(mewc.Error, match=r"Cleo.* has no group"):
        mewc.Graph([("Ada", "Ben", 4), ("Ben", "Cleo", 3)], one_from=groups)


@pytest.mark.parametrize("seed", range(20))
def test_the_pairs_that_a_choice_can_change_are_best(seed):
    draw, sign = random.Random(seed), (-1) ** seed
    cells = {pair: draw.randint(1, 40) for pair in itertools.combinations(range(9), 2)}
    owned = list(range(2 + seed % 3))

    def worst(choice, first):
        pairs = itertools.combinations(sorted(choice), 2)
        return sign * min(sign * cells[pair] for pair in pairs if pair[1] >= first)

    choices = [[*owned, *more] for more in itertools.combinations(range(len(owned), 9), 2)]
    best = sign * max(sign * worst(choice, len(owned)) for choice in choices)
    edges = [(*pair, weight) for pair, weight in cells.items()]
    options = {"require": owned, "objective": "worst-pair", "minimise": sign < 0}
    result = mewc.solve(edges, size=len(owned) + 2, **options)
    assert worst(result.clique, len(owned)) == result.other_pairs == best
    assert (result.weight, result.stop) == (worst(result.clique, 0), "optimal")
    assert mewc.solve(edges, size=len(owned), **options).weight == worst(owned, 0)


def test_a_record_from_before_loops_weighed_still_verifies(cli, saved):
    file = saved("g.csv", "a,b,5\nb,c,1\nc,c,18\n")
    old = cli.record("solve", saved("plain.csv", "a,b,5\nb,c,1\n"), "--problem=total")
    new = cli.record("solve", file, "--problem=total")
    assert (old["weight"], new["weight"]) == (7, 19)
    assert cli.run("verify", file, "-", input=json.dumps(old)).returncode == 1
    del old["objective"]  # As that release wrote it.
    done = cli.run("verify", file, "-", input=json.dumps([old, new, old]))
    assert (done.returncode, done.stderr) == (0, "")
