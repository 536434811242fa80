"""Graphs as other libraries hold them."""

import os
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx

import mewc

EDGES = [(0, 1, 4.5), (0, 2, 7.0), (1, 2, 2.0), (2, 3, 9.0)]
HASH = mewc.Graph(EDGES).hash
COLUMNS = dict(
    zip(("source", "target", "weight"), map(list, zip(*EDGES, strict=True)), strict=True)
)


def matrix(gap):
    cells = np.full((4, 4), gap, dtype=float)
    for u, v, weight in EDGES:
        cells[u, v] = cells[v, u] = weight
    return cells


@pytest.mark.parametrize(
    "cells",
    [
        matrix(0),
        matrix(np.nan),
        np.ma.masked_equal(matrix(-1), -1),
        np.triu(matrix(0)),
        np.tril(matrix(0)).astype(np.float32),
        np.asfortranarray(matrix(0)).astype(">f8"),
        pd.DataFrame(matrix(np.nan)).convert_dtypes(),
    ],
)
def test_gaps_in_a_matrix_are_no_edges(cells):
    assert mewc.Graph(cells).hash == HASH


def test_an_array_has_the_weights_of_its_shortest_decimals(tmp_path):
    cells = np.corrcoef(np.random.default_rng(1).normal(size=(40, 9)))
    edges = [(u, v, repr(float(cells[u, v]))) for v in range(40) for u in range(v)]
    assert mewc.Graph(cells).hash == mewc.Graph(edges).hash


def test_an_array_may_change_after_loading():
    cells = matrix(0) + np.diag([1, 1, 1, 50])
    graph = mewc.Graph(cells)
    cells[:] = 0
    assert mewc.solve(graph, problem="total").weight == 60


def test_a_matrix_must_be_symmetric_and_finite():
    with pytest.raises(mewc.Error, match="duplicates"):
        mewc.Graph(np.array([[0, 1], [2, 0]]))
    with pytest.raises(mewc.Error, match="finite"):
        mewc.Graph(np.array([[0, 1], [np.inf, 0]]))


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pl.LazyFrame])
def test_tables_choose_their_columns_as_files_do(make):
    assert mewc.Graph(make({"edge_id": [5, 6, 7, 8]} | COLUMNS)).hash == HASH
    dated = mewc.Graph(make({"from": ["a", "b"], "to": ["b", "c"], "year": [2001, 2002]}))
    assert mewc.solve(dated).weight == 1
    assert "year" in dated.notices[0]


def test_a_pivot_is_a_matrix():
    table = pd.DataFrame(COLUMNS).pivot_table(index="source", columns="target", values="weight")
    assert mewc.Graph(table).hash == HASH


def test_rustworkx_keeps_its_indices():
    graph = rustworkx.PyGraph()
    graph.extend_from_weighted_edge_list([(u + 1, v + 1, {"weight": w}) for u, v, w in EDGES])
    graph.remove_node(0)
    assert mewc.solve(graph).clique == [1, 2, 3]


def test_a_weight_under_another_name_is_used_or_named():
    for name, expected in (("Weight", 13.5), ("edge_weight", 13.5), ("km", 3)):
        graph = nx.Graph()
        graph.add_weighted_edges_from(EDGES, weight=name)
        for each in (graph, igraph.Graph.from_networkx(graph)):
            result = mewc.solve(each)
            assert result.weight == expected
            assert name in result.notices[0]


def test_labels_that_are_sets_give_the_same_moves_in_every_process():
    code = """
import itertools, mewc
nodes = [frozenset(each) for each in itertools.combinations("abcdef", 3)]
edges = [(u, v, 1 + k % 7) for k, (u, v) in enumerate(itertools.combinations(nodes, 2)) if k % 3]
print(mewc.solve(edges, algorithm="mnts", max_moves=200).signature)
"""
    signatures = {
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(signatures) == 1
