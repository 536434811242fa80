import pickle
import signal
import threading
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import mewc

EDGES = [
    ("Ada", "Ben", 4.5),
    ("Ada", "Cleo", 3),
    ("Ben", "Cleo", 2.25),
    ("Cleo", "Dev", 6),
    ("Dev", "Eve", 1),
    ("Cleo", "Eve", 1.5),
    ("Ben", "Dev", 0.5),
]
NETWORK = nx.Graph()
NETWORK.add_weighted_edges_from(EDGES)


@pytest.mark.parametrize(
    "graph",
    [
        EDGES,
        NETWORK,
        NETWORK.to_directed(),
        igraph.Graph.TupleList(EDGES, weights=True),
        pd.DataFrame(EDGES),
        nx.to_pandas_edgelist(NETWORK)[["weight", "target", "source"]],
        nx.to_pandas_adjacency(NETWORK),
    ],
)
def test_every_kind_of_graph_moves_as_the_file_does(cli, samples, graph):
    result = mewc.solve(graph, algorithm="lscc", max_moves=500, seed=3)
    assert (result.weight, result.clique) == (9.75, ["Ada", "Ben", "Cleo"])
    assert (
        result.signature
        == cli.record(
            "solve", samples / "friends.csv", "--algorithm=lscc", "--max-moves=500", "--seed=3"
        )["signature"]
    )


@pytest.mark.parametrize(
    "kind", [np.array, np.float32, sparse.csr_matrix, sparse.coo_array, np.triu]
)
def test_a_matrix_counts_from_zero(kind):
    result = mewc.solve(kind(nx.to_numpy_array(NETWORK)))
    assert (result.weight, result.clique) == (9.75, [0, 1, 2])


def test_a_computed_correlation_matrix_is_taken_as_it_is():
    matrix = np.corrcoef(np.random.default_rng(1).normal(size=(12, 6)))
    result = mewc.solve(matrix, max_moves=20_000)
    assert result.weight == pytest.approx(
        np.triu(matrix[np.ix_(result.clique, result.clique)], 1).sum()
    )
    assert 1 < result.size < 12


def test_the_diagonal_weighs_vertices_under_total():
    graph = mewc.Graph(np.array([[0, 2, 0], [2, 0, 0], [0, 0, 9]]))
    assert (mewc.solve(graph).clique, mewc.solve(graph, problem="total").clique) == ([0, 1], [2])


def test_labels_come_back_as_they_went_in():
    result = mewc.solve(
        [((0, 1), 1, Decimal("0.1")), (1, "1", 0.2), ("1", (0, 1), 1), ("1", 2.5, 1)],
        top=2,
        start=["1", 2.5],
    )
    assert (result.weight_text, set(result.clique), set(result.top[1].clique)) == (
        "1.3",
        {(0, 1), 1, "1"},
        {"1", 2.5},
    )
    assert pickle.loads(pickle.dumps(result)).clique == result.clique


def test_errors_are_ordinary_exceptions_with_the_command_lines_words(cli):
    with pytest.raises(ValueError) as raised:
        mewc.solve("hamming6-4", algorithm="mnts", set={"tenure": -1})
    assert (
        cli.run("solve", "hamming6-4", "--algorithm=mnts", "--set=tenure=-1").stderr
        == f"mewc: {raised.value}\n"
    )
    with pytest.raises(FileNotFoundError):
        mewc.solve("nowhere.csv")
    with pytest.raises(TypeError, match="time_limit"):
        mewc.solve(EDGES, timelimit=1)
    for graph, cause in [
        ([(1, 2, float("nan"))], "entry 1"),
        ([(1, 2, 1), (2, 1, 2)], "duplicates"),
        (np.ones((2, 3)), "square"),
    ]:
        with pytest.raises(mewc.Error, match=cause):
            mewc.solve(graph)


def test_the_callback_sees_the_trace_and_can_stop_or_fail():
    seen = []
    result = mewc.solve("hamming8-4", weights="mod200", max_moves=5000, callback=seen.append)
    assert seen == result.trace and seen[-1].weight == result.weight
    assert (
        mewc.solve("hamming10-4", time_limit=600, callback=lambda step: step.weight > 10).stop
        == "interrupt"
    )
    with pytest.raises(ZeroDivisionError):
        mewc.solve("hamming10-4", time_limit=600, threads=2, callback=lambda _: 1 / 0)


def test_ctrl_c_ends_the_search_which_holds_no_gil():
    timer = threading.Timer(
        0.2, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]
    )
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        mewc.solve("hamming10-4", time_limit=600)
    signal.signal(signal.SIGINT, previous)
    for thread in [each for each in threading.enumerate() if each.name == "mewc"]:
        thread.join(30)
        assert not thread.is_alive()


def test_plots_show_the_trace_and_the_labels():
    result = mewc.solve([*EDGES, ("$\\frac$", "Ada", 1)])
    assert mewc.plot.convergence(result).lines[0].get_ydata()[-1] == 9.75
    axes = mewc.plot.clique(result)
    axes.figure.canvas.draw()
    assert {text.get_text() for text in axes.texts} == {*NETWORK, "$\\frac$"}
