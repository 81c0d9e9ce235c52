"""The pictures of the command's `--plot`, as SVG."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _core
from ._arguments import CALL, Options, size
from ._calls import Invariant, invariant, is_many
from ._graph import Graph, GraphLike, as_text, named
from ._invariants import Weights
from ._polynomial import Polynomial
from ._reliability import Importance, Terminals, VertexChances, ask_network, probabilities, reliability
from ._zeros import DecimalComplex, as_polynomial, zeros

if TYPE_CHECKING:
    from typing_extensions import Unpack

Labels: TypeAlias = str | Iterable[object] | None

_DIGITS = 12
"""More than a picture shows, and few enough for floating point."""


@dataclass(frozen=True, repr=False)
class Plot:
    """A picture, which shows itself in a notebook. Names in it stay text."""

    svg: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file, whose name must end in .svg."""
        file = Path(path)
        if file.suffix.lower() != ".svg":
            raise ValueError(f"{file}: a plot is SVG, so its name must end in .svg")
        file.write_bytes(self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Plot: .save('plot.svg') writes it>"


def plot_zeros(
    polynomials: Any, *, labels: Labels = None, variable: str | None = None, **options: Unpack[Options]
) -> Plot:
    """The complex zeros of a polynomial, or of a list of them, with one scale on both axes.

    Each is anything that `zeros` takes or gives. The legend has the `labels`. The axes are named for
    `variable`, which by default is that of the first polynomial.

    Cost: that of `zeros`.

    >>> from countgraphs import chromatic
    >>> plot_zeros(chromatic("cycle:9")).svg.count("<circle")
    9
    """
    given = [*polynomials] if isinstance(polynomials, Iterator) else polynomials
    is_list = isinstance(given, list | tuple) and all(map(_is_whole, given))
    each = [*given] if is_list and given and not _is_zeros(given) else [given]
    names = _labels(labels, [""] * len(each))
    points = [_points(one, options) for one in each]
    axis = _variable(each[0]) if variable is None else as_text(variable)
    return Plot(_core.plot_zeros([*zip(names, points, strict=True)], axis))


def plot_reliability(
    graphs: GraphLike,
    *,
    terminals: Terminals = None,
    log: bool = False,
    labels: Labels = None,
    **options: Unpack[Options],
) -> Plot:
    """The curve of `reliability` from p = 0 to 1, for a graph or a list of them, or for their polynomials.

    With `log` it is the chance of failure against 1 - p on logarithmic axes, where the slope is the size of
    the smallest cut. The legend has the `labels`, which by default are the graphs' names.

    Cost: that of `reliability`.

    >>> plot = plot_reliability(["grid:3x3", "petersen"], log=True)
    >>> "chance of failure" in plot.svg and "petersen" in plot.svg
    True
    """
    each = _each(graphs)
    names = _labels(labels, [*map(_name, each)])
    are_given = all(isinstance(one, Polynomial) for one in each)
    if are_given and terminals is not None:
        raise TypeError("terminals go with a graph, and a polynomial has its own already")
    found: Any = each if are_given else _results(reliability, each, terminals=terminals, **options)
    if CALL.get().dry_run:
        return found
    return Plot(_core.plot_reliability([*zip(names, map(_terms, found), strict=True)], bool(log)))


def plot_importance(
    graphs: GraphLike,
    p: Weights,
    *,
    terminals: Terminals = None,
    node_p: VertexChances = None,
    log: bool = False,
    **options: Unpack[Options],
) -> Plot:
    """The 30 links and sites of greatest `importance` as ranked bars, on a logarithmic scale with `log`.

    The parts of a list of graphs are ranked together, each with its graph's number from 1.

    Cost: at most that of `importance`.

    >>> svg = plot_importance([("Oslo", "Bonn", 0.9), ("Bonn", "Rome", 0.5)], "weight").svg
    >>> svg.index("Bonn -- Rome") < svg.index("Oslo -- Bonn")
    True
    """
    if isinstance(graphs, Importance):
        raise TypeError("give the arguments of importance(), and not its result")
    rankings = _results(_ranking, _each(graphs), p, node_p, terminals, **options)
    if CALL.get().dry_run:
        return rankings
    return Plot(_core.plot_importance(rankings, bool(log)))


@invariant
def _ranking(
    graph: Graph, p: Weights, node_p: VertexChances, terminals: Terminals, **options: Unpack[Options]
) -> Any:
    given = {**probabilities(graph, p, node_p)[0], "digits": _DIGITS}
    values = ask_network(graph, terminals, options, importance=True, **given)
    return named(graph, graph.has_arcs()), *values


def _each(graphs: Any) -> list[Any]:
    """One graph or polynomial, or many, as a list."""
    given = [*graphs] if isinstance(graphs, Iterator) else graphs
    is_list = isinstance(given, list | tuple) and all(isinstance(one, Polynomial) for one in given)
    each = [*given] if is_list or is_many(given) else [given]
    if not each:
        raise ValueError("there is nothing to plot")
    return each


def _results(function: Invariant[..., Any], each: list[Any], *args: Any, **keywords: Any) -> Any:
    """A list with one for each graph, or in a dry run its estimate. An error names a graph among several."""
    if len(each) > 1:
        return function(each, *args, **keywords)
    return [function(Graph(each[0]), *args, **keywords)]


def _name(graph: Any) -> str:
    name = graph if isinstance(graph, str) else getattr(graph, "name", "")
    # In Sage it is a method.
    name = name() if callable(name) else name
    return name if isinstance(name, str) else ""


def _labels(labels: Labels, default: list[str]) -> list[str]:
    texts: list[Any] = default if labels is None else [labels] if isinstance(labels, str) else [*labels]
    if len(texts) != len(default):
        raise ValueError(f"give one label for each graph or polynomial: {len(default)}, not {len(texts)}")
    return [*map(as_text, texts)]


def _terms(polynomial: Polynomial) -> _core._Terms:
    terms = []
    for power, coefficient in polynomial.coefficients.items():
        if not isinstance(power, int) or power < 0 or not isinstance(coefficient, int):
            raise ValueError("this is no reliability polynomial, which has one variable and integers")
        terms.append(([size(power, "a power")], coefficient))
    return terms


def _is_whole(item: object) -> bool:
    """Whether it is no coefficient."""
    return (isinstance(item, Polynomial | Iterable) and not isinstance(item, str)) or bool(
        getattr(item, "free_symbols", None)
    )


def _is_zeros(given: Any) -> bool:
    """Whether it has the form of a result of `zeros`."""
    return isinstance(given, list | tuple) and all(
        isinstance(pair, tuple) and len(pair) == 2 and isinstance(pair[0], complex | DecimalComplex)
        for pair in given
    )


def _points(given: Any, options: Options) -> list[tuple[float, float]]:
    if isinstance(given, str | Graph) or hasattr(given, "is_directed"):
        raise TypeError("a graph has no zeros: give one of its polynomials, such as chromatic(G)")
    found = given if _is_zeros(given) else zeros(given, _DIGITS, **options)
    return [(float(zero.real), float(zero.imag)) for zero, _ in found]


def _variable(given: object) -> str:
    polynomial = as_polynomial([] if _is_zeros(given) else given)
    return next((name for name in polynomial.variables if polynomial.derivative(name)), "z")
