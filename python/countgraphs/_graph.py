"""A graph as the invariants see it: numbered vertices and edges, with their names and attributes."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from . import _core
from ._arguments import Number, fraction, size, warn
from ._sources import Parts, take_apart

GraphLike: TypeAlias = Any
"""A graph of networkx, igraph or Sage, edges, neighbours, an adjacency matrix, graph6 or a family's name."""

Plain: TypeAlias = tuple[int, list[tuple[int, int]]]


class Vertices(list[int]):
    """The numbers of some vertices."""


class Graph:
    """A graph or digraph, from anything that the functions take. `read` gives these.

    `directed` says whether a list of pairs or a dict of neighbours has arcs. Converting costs time in
    proportion to the edges, so it pays for a graph that is used often.

    >>> G = Graph({"a": {"b": 0.9, "c": 0.5}, "b": {"c": 0.9}}, directed=False)
    >>> G, G.names, G.edges, G.weights("weight")
    (<Graph with 3 vertices and 3 edges>, ['a', 'b', 'c'], [(0, 1), (0, 2), (1, 2)], [0.9, 0.5, 0.9])
    """

    def __init__(self, graph: GraphLike, *, directed: bool | None = None) -> None:
        parts = graph._parts if isinstance(graph, Graph) else graph
        parts = parts if isinstance(parts, Parts) else take_apart(graph, directed)
        if directed is not None and (parts.directed is None or parts.arcs):
            parts = replace(parts.arcs if directed and parts.arcs else parts, directed=directed, arcs=None)
        elif directed and parts.source == "matrix":
            parts = _both_ways(parts)
        elif directed not in (None, parts.directed):
            kind, method = ("undirected", "to_directed") if directed else ("directed", "to_undirected")
            raise ValueError(f"the graph is {kind}; see its method {method}()")
        self._parts: Parts = parts

    @property
    def names(self) -> list[Hashable]:
        """The names of the vertices, in the order of their numbers."""
        return [*self._parts.vertices]

    @property
    def vertices(self) -> Mapping[Hashable, int]:
        """The number of each vertex, by its name."""
        return self._parts.vertices

    @property
    def edges(self) -> list[tuple[int, int]]:
        """The numbers of each edge's ends."""
        return self._parts.edges

    @property
    def directed(self) -> bool | None:
        """None if the pairs are edges or arcs, as an invariant needs."""
        return None if self._parts.arcs else self._parts.directed

    @property
    def labels(self) -> dict[Hashable, Hashable]:
        """The label of each vertex that has one besides its name, as in GML."""
        names = self.names
        return {names[v]: label for label, vertices in self._parts.aliases.items() for v in vertices}

    @property
    def path_query(self) -> dict[str, Any]:
        """What the lines `l K` and `t S T` of a DIMACS file ask, for `paths(G, **G.path_query)`."""
        return {**self._parts.path_query}

    def __repr__(self) -> str:
        pairs = "arcs" if self.directed else "edges"
        return f"<Graph with {len(self.vertices)} vertices and {len(self.edges)} {pairs}>"

    def is_directed(self) -> bool:
        """Whether an invariant that takes either kind is to follow arcs."""
        if self._parts.arcs:
            raise ValueError(
                "not all of these neighbours are mutual, so they could be edges or arcs: "
                "give Graph(neighbours, directed=False) or Graph(neighbours, directed=True)"
            )
        return bool(self.directed)

    def has_arcs(self) -> bool:
        """As `is_directed`, but the bare pairs of a digraph's `edges` are taken for edges, as in a list."""
        return self._parts.source != "view" and self.is_directed()

    def to_directed(self) -> Graph:
        """The digraph with two opposite arcs for each edge but a loop. Pairs that may be arcs stay so."""
        return Graph(_both_ways(self._parts)) if self.directed is False else Graph(self, directed=True)

    def to_undirected(self) -> Graph:
        """The graph with an edge for each arc, so that opposite arcs become parallel edges."""
        return Graph(replace(self._parts, directed=False, arcs=None))

    def diluted(self, p: Number, seed: int) -> Graph:
        """The graph after each edge is deleted with probability `p`, by the draws of `--dilute P,SEED`.

        >>> Graph("grid:4x4").diluted(0.5, 1)
        <Graph with 16 vertices and 13 edges>
        """
        self.is_directed()
        kept = _core.undiluted(len(self.edges), f"{fraction(p)},{size(seed, 'seed')}")
        return Graph(_with_edges(self._parts, kept, [self.edges[i] for i in kept]))

    def to_networkx(self, *attributes: str) -> Any:
        """A networkx multigraph or multidigraph, with these attributes on its edges."""
        import networkx as nx

        graph, names = nx.MultiDiGraph() if self.directed else nx.MultiGraph(), self.names
        graph.add_nodes_from(names)
        nx.set_node_attributes(graph, self.labels, "label")
        columns = {name: self.weights(name) for name in attributes}
        for position, (u, v) in enumerate(self.edges):
            graph.add_edges_from([(names[u], names[v], {a: c[position] for a, c in columns.items()})])
        return graph

    def plain(self, directed: bool = False) -> Plain:
        """The number of vertices, and the edges or arcs."""
        parts = self._parts.arcs if directed and self._parts.arcs else self._parts
        if parts.directed is None or parts.directed == directed:
            return len(parts.vertices), parts.edges
        wanted, method = ("a directed", "to_directed") if directed else ("an undirected", "to_undirected")
        if parts.source == "view":
            reading = "arcs" if directed else "edges"
            warn(f"this invariant needs {wanted} graph, so the pairs are read as {reading}")
        elif parts.source != "matrix":
            raise TypeError(f"this invariant needs {wanted} graph; see the method {method}()")
        elif directed:
            parts = _both_ways(parts)
        else:
            raise ValueError("this invariant needs an undirected graph, and the matrix is not symmetric")
        return len(parts.vertices), parts.edges

    def index(self, vertex: Hashable) -> int:
        """The number of the vertex with this name or label. `id:NAME` and `label:NAME` look at just one."""
        found = self._called(vertex)
        if len(found) > 1:
            names = ", ".join(repr(f"id:{self.names[v]}") for v in sorted(found)[:8])
            raise ValueError(
                f"{vertex!r} is ambiguous, as it names {len(found)} vertices: choose one of {names}"
            )
        if not found:
            known = [name for name in (*self.vertices, *self._parts.aliases) if isinstance(name, str)]
            near = difflib.get_close_matches(str(vertex), known, 1)
            raise ValueError(
                f"{vertex!r} is not a vertex of the graph" + "".join(f": try {n!r}" for n in near)
            )
        return found.pop()

    def _called(self, name: Hashable) -> set[int]:
        vertices, aliases = self._parts.vertices, self._parts.aliases
        if not aliases and name in vertices:
            return {vertices[name]}
        if self._parts.source == "string" and vertices and name in ("first", "last"):
            return {0 if name == "first" else len(vertices) - 1}
        if not aliases and self._parts.source != "file":
            return set()
        # A file does not tell the number 7 from the name "7".
        text = unicodedata.normalize("NFC", str(name))
        bare = text.removeprefix("id:")
        ids = [name, text] if text in vertices else [name, bare, int(bare) if bare.isdecimal() else bare]
        found = {vertices[one] for one in ids if one in vertices}
        if isinstance(name, str) or not found:
            found.update(
                aliases.get(name) or aliases.get(text) or aliases.get(text.removeprefix("label:"), ())
            )
        return found

    def terminals(self, vertices: Iterable[Hashable] | None) -> Vertices | None:
        """The numbers of these vertices."""
        if vertices is None:
            return None
        if isinstance(vertices, str) and self._called(vertices) and not all(map(self._called, vertices)):
            raise ValueError(f"{vertices!r} is one vertex: give a list of terminals")
        indices = Vertices(map(self.index, vertices))
        if len(set(indices)) < 2:
            warn("there are fewer than two terminals, so the reliability is 1")
        elif isinstance(vertices, str | tuple) and vertices in self.vertices:
            warn(f"{vertices!r} is a vertex, but is read as the terminals {list(vertices)!r}")
        return indices

    def weights(self, given: Any) -> list[Any]:
        """One value for each edge: from an attribute's name, a sequence, or one number for all."""
        if isinstance(given, Mapping):
            raise TypeError("give weights as a number, a sequence in the edges' order or an attribute's name")
        values = _values(given, self._parts.labels, len(self.edges), "edges")
        if isinstance(given, str) and (gap := _gap(values)) is not None:
            u, v = (self.names[end] for end in self.edges[gap])
            raise ValueError(f"the edge ({u!r}, {v!r}) has no {given!r}")
        return values

    def vertex_weights(self, given: Any, default: Any = None) -> list[Any]:
        """One value for each vertex: as for `weights`, or from a dict by name. `default` fills the gaps."""
        if isinstance(given, Mapping):
            by_number = {self.index(vertex): value for vertex, value in given.items()}
            values = [by_number.get(vertex) for vertex in range(len(self.vertices))]
        else:
            values = _values(given, self._parts.vertex_labels, len(self.vertices), "vertices")
        gap = _gap(values)
        if gap is not None and (
            default is None or (isinstance(given, str) and all(v is None for v in values))
        ):
            wanted = repr(given) if isinstance(given, str) else "weight"
            raise ValueError(f"the vertex {self.names[gap]!r} has no {wanted}")
        return [default if value is None else value for value in values]


def as_text(name: object) -> str:
    """Without the lone surrogates of a badly decoded name, which UTF-8 cannot hold."""
    return str(name).encode(errors="replace").decode()


def named(graph: Graph, directed: bool = False) -> _core._Named:
    """The graph with its names and labels as text."""
    ids: dict[str, None] = {}
    for vertex, name in enumerate(graph.vertices):
        text = as_text(name)
        # Different names, such as 1 and "1", may print alike.
        while text in ids:
            text += f" (vertex {vertex})"
        ids[text] = None
    labels = [(v, as_text(label)) for label, vertices in graph._parts.aliases.items() for v in vertices]
    return [*ids], labels, graph.edges, directed


def _values(given: Any, labels: Sequence[Any], count: int, things: str) -> list[Any]:
    if isinstance(given, str):
        # A bare label, as Sage has them, is the weight whatever its name.
        return [
            label.get(given) if isinstance(label, Mapping) else label for label in labels or [None] * count
        ]
    values = list(given) if hasattr(given, "__len__") else [given] * count
    if len(values) != count:
        raise ValueError(f"there are {len(values)} weights for {count} {things}")
    return values


def _gap(values: Sequence[Any]) -> int | None:
    return next((position for position, value in enumerate(values) if value is None), None)


def _with_edges(parts: Parts, origins: Sequence[int], edges: list[tuple[int, int]]) -> Parts:
    """Each of the new edges has the attributes of its origin."""
    return replace(parts, edges=edges, labels=[parts.labels[i] for i in origins] if parts.labels else ())


def _both_ways(parts: Parts) -> Parts:
    if parts.directed:
        return parts
    reversible = [position for position, (u, v) in enumerate(parts.edges) if u != v]
    arcs = parts.edges + [(parts.edges[i][1], parts.edges[i][0]) for i in reversible]
    return replace(_with_edges(parts, [*range(len(parts.edges)), *reversible], arcs), directed=True)
