"""The chance that a network stays connected."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ._arguments import Number, Options, is_exact, outward, result, size, warn
from ._ask import DOUBLE_DIGITS, ask
from ._calls import invariant
from ._graph import Graph
from ._invariants import Weights
from ._polynomial import Polynomial
from ._zeros import zeros_of_invariant

if TYPE_CHECKING:
    from typing_extensions import Unpack

Terminals: TypeAlias = Iterable[Hashable] | None

VertexChances: TypeAlias = Weights | Mapping[Hashable, Number] | None
"""As `Weights`, for the vertices; or a dict by name, outside which no vertex fails."""


class Edge(tuple[Hashable, Hashable]):
    """The names of an edge's ends."""

    position: int
    """Its place among the graph's edges, from 0, which tells parallel edges apart."""


class Importance(NamedTuple):
    """The parts of a network, each with its importance, the greatest first."""

    edges: list[tuple[Edge, Number]]
    vertices: list[tuple[Hashable, Number]]
    """Those that can fail."""


class Cuts(NamedTuple):
    """The sets of edges whose failure separates the terminals."""

    counts: list[int]
    """By their size, from 0 on."""
    smallest: list[list[Edge]]
    """At most 100 of those of the least size."""


@invariant
def reliability(graph: Graph, *, terminals: Terminals = None, **options: Unpack[Options]) -> Polynomial:
    """The chance R(p) that the terminals (by default, all) stay joined if each edge works with chance p.

    In a digraph, the first terminal must reach all the others.

    Cost: exponential in the graph's width, or in its vertices if it is dense, for each coefficient.

    >>> reliability("cycle:3"), reliability("cycle:3", terminals=[0, 1])
    (-2*p^3 + 3*p^2, -p^3 + p^2 + p)
    """
    return ask_network(graph, terminals, options)


@invariant
def reliability_at(
    graph: Graph,
    p: Weights,
    *,
    terminals: Terminals = None,
    node_p: VertexChances = None,
    **options: Unpack[Options],
) -> Number:
    """The chance that the terminals (by default, all) stay joined, with one p or a p for each edge.

    With `node_p` vertices fail too. They take their edges with them, and a failed terminal is a failure.

    Cost: one sweep, exponential in the graph's width. Floats are much faster than fractions.

    >>> reliability_at("cycle:3", 0.9)
    0.972
    """
    return _chances(graph, p, node_p, terminals, options)[0]


@invariant
def failure_at(
    graph: Graph,
    p: Weights,
    *,
    terminals: Terminals = None,
    node_p: VertexChances = None,
    **options: Unpack[Options],
) -> Number:
    """One minus `reliability_at`, to full precision even when it is tiny. Edges work with chance p.

    Cost: that of `reliability_at`.

    >>> failure_at("cycle:3", 0.999999999)
    2.999999998e-18
    """
    return _chances(graph, p, node_p, terminals, options)[1]


@invariant
def importance(
    graph: Graph,
    p: Weights,
    *,
    terminals: Terminals = None,
    node_p: VertexChances = None,
    digits: int | None = None,
    **options: Unpack[Options],
) -> Importance:
    """For each part, `reliability_at` if it is sure to work, less that if it is sure to fail.

    Cost: a few times that of `reliability_at`, for all parts together. For floats, `digits=15` or fewer
    allows the faster floating point.

    >>> importance([("a", "b"), ("b", "c")], [0.9, 0.8]).edges
    [(('b', 'c'), 0.9), (('a', 'b'), 0.8)]
    """
    given, numbers = probabilities(graph, p, node_p)
    if digits is not None and given["digits"] is not None:
        given["digits"] = size(digits, "digits")
    edges, vertices = ask_network(graph, terminals, options, importance=True, **given)
    names = graph.names

    def ranked(parts: Iterable[tuple[Any, Fraction]]) -> list[tuple[Any, Number]]:
        like = [number for number in numbers if not is_exact(number)][:1]
        return [(part, result(value, *like)) for part, value in sorted(parts, key=lambda part: -part[1])]

    return Importance(
        ranked(zip(_named_edges(graph), edges, strict=True)),
        ranked((names[v], value) for v, value in vertices),
    )


@invariant
def cuts(graph: Graph, k: int, *, terminals: Terminals = None, **options: Unpack[Options]) -> Cuts:
    """The sets of up to `k` edges whose failure separates the terminals (by default, all), minimal or not.

    Cost: about width^k for each edge, and never more than that of `reliability`.

    >>> cuts([(0, 1), (1, 2), (2, 0), (2, 3)], 2)
    Cuts(counts=[0, 1, 6], smallest=[[(2, 3)]])
    """
    (counts, smallest), edges = ask_network(graph, terminals, options, cuts=size(k, "k")), _named_edges(graph)
    return Cuts(counts, [[edges[edge] for edge in cut] for cut in smallest])


@invariant
def failure_bounds(
    graph: Graph,
    p: Weights,
    *,
    terminals: Terminals = None,
    node_p: VertexChances = None,
    tolerance: Number = 0.01,
    time_limit: Number | None = None,
    **options: Unpack[Options],
) -> tuple[Number, Number]:
    """A proved interval for `failure_at`, in a network that is too wide for it. Floats are rounded outward.

    Its width is at most `tolerance` times its lower end. If the memory or the `time_limit` in seconds ends
    the search first, there is a warning. After Ctrl-C, the `KeyboardInterrupt` has the best interval so far
    in its message, and as `.bounds`.

    Cost: it grows with the number of failures that are likely at once along a cut through the network.

    >>> low, high = failure_bounds("grid:24x24", 0.9999)
    >>> 3.9e-8 < low <= high < 4.1e-8
    True
    """
    (given, numbers), seconds = probabilities(graph, p, node_p), None if time_limit is None else [time_limit]
    try:
        low, high, is_tight = ask_network(
            graph, terminals, options, bounds=True, tolerance=[tolerance], time_limit=seconds, **given
        )
    except BaseException as stop:
        if best := vars(stop).get("bounds"):
            low, high = vars(stop)["bounds"] = outward(best[0], best[1], *numbers)
            stop.args = stop.args or (f"the chance of failure is between {low} and {high}",)
        raise
    if not is_tight:
        warn("a limit on time or memory ended the search, so the interval is wider than the tolerance")
    return outward(low, high, *numbers)


def ask_network(graph: Graph, terminals: Terminals, options: Options, **arguments: Any) -> Any:
    directed = graph.has_arcs()
    return ask(
        "reliability", graph, options, directed=directed, terminals=graph.terminals(terminals), **arguments
    )


def probabilities(graph: Graph, p: Weights, node_p: Any) -> tuple[dict[str, Any], list[Number]]:
    """The arguments that give the chances, and all the numbers in them."""
    # A column of pandas that is indexed by names need not be in the order of the vertices.
    if hasattr(node_p, "to_dict") and all(isinstance(name, str) for name in node_p.to_dict()):
        node_p = node_p.to_dict()
    edges, default = graph.weights(p), 1 if isinstance(node_p, Mapping) else None
    vertices = None if node_p is None else graph.vertex_weights(node_p, default)
    numbers = edges + (vertices or [])
    digits = None if all(map(is_exact, numbers)) else DOUBLE_DIGITS
    return {"weights": edges, "node_weights": vertices, "digits": digits}, numbers


def _chances(
    graph: Graph, p: Weights, node_p: VertexChances, terminals: Terminals, options: Options
) -> list[Number]:
    given, numbers = probabilities(graph, p, node_p)
    answer = ask_network(graph, terminals, options, **given)
    return [
        result(chance, *numbers) for chance in (answer if isinstance(answer, tuple) else (answer, 1 - answer))
    ]


def _named_edges(graph: Graph) -> list[Edge]:
    names = graph.names
    edges = [Edge((names[u], names[v])) for u, v in graph.edges]
    for position, edge in enumerate(edges):
        edge.position = position
    return edges


@invariant
def reliability_zeros(
    graph: Graph, *, terminals: Terminals = None, **options: Unpack[Options]
) -> list[tuple[complex, int]]:
    """The complex zeros of the reliability polynomial, each with its multiplicity.

    Cost: that of `reliability`, and then of `zeros`.

    >>> reliability_zeros("cycle:3")
    [(0j, 2), ((1.5+0j), 1)]
    """
    return zeros_of_invariant(reliability(graph, terminals=terminals, **options), options)
