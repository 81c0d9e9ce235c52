"""Plots, against those of the command."""

import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest
import sympy

import countgraphs as cg

GRAPHS = ["cycle:5", "petersen", "cycle:5"]


@pytest.fixture
def drawn(tmp_path):
    def draw(*arguments):
        file = tmp_path / "command.svg"
        command = [sys.executable, "-m", "countgraphs", *arguments, "--plot", file]
        subprocess.run(command, check=True, capture_output=True)
        return file.read_text()

    return draw


def texts(plot):
    return [node.text.strip() for node in ElementTree.fromstring(plot.svg).findall(".//{*}text")]


def test_zeros_and_curves_are_those_of_the_command(drawn):
    flags = [f"--graph={graph}" for graph in GRAPHS]
    zeros = drawn("chromatic", *flags)
    assert cg.plot_zeros(cg.chromatic(GRAPHS), labels=GRAPHS).svg == zeros
    assert cg.plot_zeros(iter(cg.chromatic_zeros(GRAPHS)), labels=GRAPHS, variable="q").svg == zeros
    assert cg.plot_reliability(GRAPHS).svg == drawn("reliability", *flags)
    failure = drawn("reliability", *flags, "--log", "--terminals=0,2")
    assert cg.plot_reliability(iter(GRAPHS), terminals=iter([0, 2]), log=True).svg == failure
    polynomials = cg.reliability(GRAPHS, terminals=[0, 2])
    assert cg.plot_reliability(polynomials, log=True, labels=GRAPHS).svg == failure


@pytest.mark.parametrize("log", [False, True])
def test_a_ranking_is_that_of_the_command(drawn, tmp_path, log):
    net = nx.MultiDiGraph()
    net.add_nodes_from(["Oslo", "<b>&", "Rome"], up=0.95)
    net.add_weighted_edges_from([("Oslo", "<b>&", 0.9), ("Oslo", "<b>&", 0.5), ("<b>&", "Rome", 0.99)], "up")
    nx.write_gml(net, file := tmp_path / "net.gml")
    flags = ["--directed", "--weights=up", "--node-weights=up", "--importance", *["--log"] * log]
    svg = drawn("reliability", file, *flags)
    for graph in (net, *cg.read(file)):
        assert (plot := cg.plot_importance(graph, "up", node_p="up", log=log)).svg == svg
    assert {"Oslo -> <b>& (link 2)", "Rome", "0.0849"} <= set(texts(plot))
    assert cg.plot_importance([net, net], "up", node_p="up", log=log).svg == drawn(
        "reliability", file, file, *flags
    )


def test_any_names_stay_text():
    plot = cg.plot_importance([(1, "1"), ("1", (0, "\0</text>\ud800"))], [Fraction(1, 2), 0.25])
    assert [text for text in texts(plot) if "--" in text] == [
        "1 (vertex 1) -- (0, '\\x00</text>\\ud800')",
        "1 -- 1 (vertex 1)",
    ]
    assert "\ufffd</text>&" in texts(cg.plot_reliability(nx.Graph([(0, 1)], name="\0</text>&")))
    assert "? -- b" in texts(cg.plot_importance([("\ud800", "b")], 0.5))
    assert "Re <q>" in texts(cg.plot_zeros([1, 1], variable="<q>"))


def test_zeros_come_in_any_form():
    counts = cg.ising("cycle:4")
    forms = [counts, [2, 0, 12, 0, 2], cg.zeros(counts), cg.zeros(counts, 30), [counts], [cg.zeros(counts)]]
    assert len({cg.plot_zeros(form) for form in forms}) == 1
    assert cg.plot_zeros(counts).svg.count("<circle") == 4
    assert "Re y" in texts(cg.plot_zeros(cg.Polynomial("x y", {(0, 1): 1})))
    far = [(complex("nan"), 1), (complex("inf"), 1), (1e300j, 1), (-1e99j, 1)]
    assert cg.plot_zeros(far).svg.count("<circle") == 1
    assert cg.plot_zeros([5]).svg.count("<circle") == 0


def test_a_polynomial_comes_back_from_sympy():
    wheel, q = cg.chromatic(nx.wheel_graph(9)), sympy.Symbol("q")
    factored = sympy.factor(wheel)
    assert cg.plot_zeros(factored) == cg.plot_zeros([sympy.Poly(factored)]) == cg.plot_zeros(wheel)
    assert cg.zeros(q / 2 - 1) == [(2, 1)] and cg.zeros(sympy.Integer(3)) == []
    for wrong in (sympy.sin(q), 1 / q, q * sympy.Symbol("x")):
        with pytest.raises(ValueError, match=r"no polynomial|one variable"):
            cg.zeros(wrong)


def test_a_plot_shows_itself_and_is_saved(tmp_path):
    plot = cg.plot_reliability(nx.cycle_graph(4), labels="Zürich")
    plot.save(tmp_path / "ring.svg")
    assert (tmp_path / "ring.svg").read_text("utf-8") == plot._repr_svg_() and "Zürich" in texts(plot)
    with pytest.raises(ValueError, match=r"end in \.svg"):
        plot.save(tmp_path / "ring.png")


def test_a_plot_has_an_estimate():
    assert cg.estimate(cg.plot_reliability, "grid:6x6") == cg.estimate(cg.reliability, "grid:6x6")
    assert [one.refusal for one in cg.estimate(cg.plot_importance, GRAPHS, 0.9)] == [None] * 3


@pytest.mark.parametrize(
    ("error", "words", "call"),
    [
        (ValueError, "nothing to plot", lambda: cg.plot_reliability([])),
        (ValueError, "one label for each", lambda: cg.plot_reliability(GRAPHS, labels="a")),
        (ValueError, "between 0 and 1", lambda: cg.plot_reliability(cg.chromatic("petersen"))),
        (ValueError, "one variable", lambda: cg.plot_reliability(cg.tutte("petersen"))),
        (cg.TooLargeError, "limit", lambda: cg.plot_reliability(cg.Polynomial("p", {10**30: 1}))),
        (ValueError, "finite", lambda: cg.plot_importance("petersen", float("nan"))),
        (TypeError, "not its result", lambda: cg.plot_importance(cg.importance("petersen", 0.9), 0.9)),
        (ValueError, "every number", lambda: cg.plot_zeros(cg.flow("path:3"))),
        (TypeError, "chromatic", lambda: cg.plot_zeros(nx.petersen_graph())),
        (TypeError, "chromatic", lambda: cg.plot_zeros([nx.petersen_graph()])),
    ],
)
def test_bad_input_is_refused(error, words, call):
    with pytest.raises(error, match=words):
        call()
