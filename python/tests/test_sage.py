"""Real Sage graphs and numbers, from the modular distribution passagemath."""

import subprocess
import sys
from fractions import Fraction

import pytest

import countgraphs as cg

sage = pytest.importorskip("passagemath_graphs")
algebra = pytest.importorskip("passagemath_modules")


def test_tutte_polynomial_is_that_of_sage():
    graph = sage.Graph([(0, 1), (0, 1), (1, 2), (2, 0), (2, 3), (3, 3)], multiedges=True, loops=True)
    graph.add_vertex("alone")
    theirs = graph.tutte_polynomial()
    assert cg.tutte(graph)(*theirs.parent().gens()) == theirs


def test_sage_numbers_and_labels():
    half, three = sage.QQ(1) / 2, sage.ZZ(3)
    assert cg.count("3conn", three + 3) == {4: 1, 5: 3, 6: 17}
    assert cg.chromatic_at(sage.graphs.PetersenGraph(), three) == 120
    path = sage.Graph([("a", "b", half), ("b", "c", half / three)])
    assert cg.reliability_at(path, "label") == Fraction(1, 12)
    assert cg.reliability_at(path, half, terminals=["a", "b"]) == Fraction(1, 2)
    assert cg.reliability_at(path, sage.RDF(0.5)) == 0.25


def test_sage_digraphs():
    assert cg.cover(sage.digraphs.Circuit(3)) == cg.cover([(0, 1), (1, 2), (2, 0)])


def test_a_matrix_knows_its_field():
    rows = [[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]]
    fano = algebra.matrix(algebra.GF(2), rows)
    assert (
        cg.matroid(fano)(1, 1) == cg.matroid(fano.rows())(1, 1) == cg.matroid(rows, algebra.GF(2))(1, 1) == 28
    )
    assert cg.matroid(algebra.matrix(rows))(1, 1) == 29 and cg.weight_enumerator(fano) == {0: 1, 4: 7}
    with pytest.warns(UserWarning, match="order 2"):
        assert cg.matroid(fano, "Q")(1, 1) == 29
    with pytest.raises(ValueError, match="4"):
        cg.matroid(algebra.matrix(algebra.Zmod(4), rows))


def test_sage_matrices_and_views():
    for graph in (sage.graphs.PathGraph(2), sage.graphs.PathGraph(3), sage.graphs.PetersenGraph()):
        assert cg.potts(graph.adjacency_matrix()) == cg.potts(graph.edges()) == cg.potts(graph)
    assert cg.paths(sage.digraphs.Circuit(3).edges(), 0, 2) == 1


def test_sage_floats_are_summed_exactly():
    path = cg.chromatic("path:100")
    for field, z in [
        (algebra.RDF, 1.5),
        (algebra.RealField(200), 1.5),
        (algebra.ComplexField(200), 1.5 + 0.25j),
    ]:
        value = path(z := field(z))
        assert value.parent() is field and abs(value / (z * (z - 1) ** 99) - 1) < 2.0 ** (10 - field.prec())
    assert path(algebra.GF(7)(3)) == algebra.GF(7)(3 * 2**99)


def test_sage_coerces_a_polynomial():
    graph = sage.graphs.PetersenGraph()
    tutte, theirs = cg.tutte(graph), graph.tutte_polynomial()
    assert theirs.parent()(tutte) == tutte.to_sage() == theirs and theirs - tutte == 0 == tutte - theirs
    ring = algebra.QQ["q"]
    q, triangle = ring.gen(), cg.chromatic("cycle:3")
    assert ring(triangle / 2) == q * (q - 1) * (q - 2) / 2 and (triangle * q).parent() is ring
    assert (sage.Integer(2) * triangle ** sage.Integer(2))(3) == 72 and triangle[sage.Integer(2)] == -3
    trefoil = cg.jones([[1, 4, 2, 5], [3, 6, 4, 1], [5, 2, 6, 3]])
    assert trefoil.to_sage().valuation() == -4


def test_to_sage_in_a_script_that_has_not_imported_sage():
    script = "import countgraphs; print(countgraphs.chromatic('complete:3').to_sage())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "q^3 - 3*q^2 + 2*q\n"
