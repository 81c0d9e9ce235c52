"""Downtime, the notes on sites, and what a network's files say."""

import io
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import countgraphs as cg


def read(text):
    return cg.read(io.StringIO(text))[0]


def test_downtime_is_the_share_of_a_year():
    assert cg.downtime(cg.failure_at([(0, 1, "99.9%")], "up")) == 525.96
    assert cg.downtime([Fraction(1, 1000), 1]) == [Fraction(52596, 100), 525960]
    low, high = cg.downtime((0.1, 0.1))
    assert low < Fraction(0.1) * 525960 < high == math.nextafter(low, math.inf)
    assert cg.downtime(cg.failure_bounds("path:2", Fraction(1, 2)))[0] == 262980


@pytest.mark.parametrize("bad", [-0.1, 1.5, 10**400, math.nan, (0.2, 0.1), (0.1,), (0.1, math.inf)])
def test_downtime_needs_a_chance(bad):
    with pytest.raises(ValueError):
        cg.downtime(bad)


def test_a_summary_has_the_data_and_the_notes():
    star = cg.summary(nx.star_graph(12))
    assert (star.sites, star.links, star.single_link_sites) == (13, 12, [*range(1, 13)])
    assert str(star).startswith('read 13 sites and 12 links\n"1", "2", ') and '"10" and 2 more have' in str(
        star
    )
    gml = """graph [ node [ id 0 label "Oslo" ] node [ id 1 ] node [ id 2 ]
        edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]"""
    assert cg.summary(read(gml)).single_link_sites == [0]
    assert '"Oslo" has a single link' in str(cg.summary(read(gml)))
    assert cg.summary([nx.Graph(), nx.DiGraph(["ab", "bb"])]) == [
        cg.Summary(0, 0, []),
        cg.Summary(2, 2, ["a", "b"]),
    ]


def test_sites_get_their_chances_from_a_file_s_attributes():
    assert (
        cg.reliability_at(read("graph { s [up=1]; node [up=0.5]; s -- m -- t; t [up=0.9] }"), 1, node_p="up")
        == 0.45
    )
    partial = read("graph { s [up=0]; t [up=0.9]; s -- m -- t }")
    assert partial.vertex_weights("up", default=0.5) == [0, 0.9, 0.5]
    with pytest.raises(ValueError, match="'m' has no 'up'"):
        cg.reliability_at(partial, 1, node_p="up")


def test_sites_get_their_chances_from_a_table(tmp_path):
    path = nx.path_graph([1, "New York", 3])
    (file := tmp_path / "sites.csv").write_text("site;up (%)\nNew York;50,0\n3;0\n")
    assert cg.read_sites(file, path) == {"New York": 0.5, 3: 0}
    assert cg.failure_at(path, 1, terminals=[1, "New York"], node_p=cg.read_sites(file, path)) == 0.5
    file.write_text("1,0.9\nNew Yrok,0.5\n")
    with pytest.raises(ValueError, match=r'sites\.csv: line 2.*try "New York"'):
        cg.read_sites(file, path)


def test_a_column_of_pandas_goes_by_its_names():
    def works(column):
        return cg.reliability_at([("a", "b"), ("b", "c")], 1, terminals=["a", "b"], node_p=pd.Series(column))

    assert works({"c": 0.1, "b": 0.5, "a": 0.9}) == works([0.9, 0.5, 0.1]) == 0.45


def test_parallel_links_are_told_apart():
    twins = [("a", "b", 0.5), ("a", "b", 0.9)]
    ranking = pickle.loads(pickle.dumps(cg.importance(twins, "up")))
    assert [(edge, edge.position, value) for edge, value in ranking.edges] == [
        (("a", "b"), 1, 0.5),
        (("a", "b"), 0, 0.1),
    ]
    assert [edge.position for edge in cg.cuts(twins, 2).smallest[0]] == [0, 1]


def test_fewer_digits_give_the_same_importance():
    exact, rounded = (dict(cg.importance("grid:4x4", 0.999, digits=digits).edges) for digits in (None, 12))
    assert rounded == pytest.approx(exact, rel=1e-12)


def test_an_interrupted_search_leaves_its_best_interval():
    def interrupt(stage, fraction):
        if stage != "planning":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt, match="failure is between") as stop:
        cg.failure_bounds("grid:20x20", 0.9, tolerance=0, time_limit=20, progress=interrupt)
    low, high = stop.value.bounds
    # A corner alone is cut off with chance 0.01.
    assert isinstance(low, float) and 0 <= low < high <= 1 and high > 0.01


def test_a_dimacs_file_keeps_its_question():
    square = "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n"
    for lines, count in [("t 1 2\n", 2), ("l 2\nt 1 2\n", 1), ("l 2\n", 8)]:
        graph = read(square + lines)
        assert cg.paths(graph, **graph.path_query) == count
    assert read(square).path_query == {}


def test_ln_z_has_the_digits_that_are_asked():
    assert cg.ising_ln_z("path:1", 1, digits=24) == Decimal("0.693147180559945309417232")
