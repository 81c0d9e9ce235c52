"""Graphs as other libraries have them, taken apart into vertices and edges."""

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._arguments import warn
from ._matrix import Adjacency, adjacency


@dataclass
class Parts:
    vertices: dict[Hashable, int]
    edges: list[tuple[int, int]]
    directed: bool | None
    """None for pairs that are edges or arcs, as the invariant needs."""
    labels: Sequence[Any] = ()
    """For each edge, its weight or a mapping of its attributes. Empty if there are none."""
    vertex_labels: Sequence[Any] = ()
    source: Literal["graph", "matrix", "view", "file", "string"] = "graph"
    """A view is what a graph of networkx or Sage gives as its edges."""
    aliases: dict[Hashable, list[int]] = field(default_factory=dict)
    """Further names of vertices."""
    arcs: "Parts | None" = None
    """The other reading of neighbours that are not all mutual."""
    path_query: dict[str, Any] = field(default_factory=dict)


def is_graph_object(value: Any) -> bool:
    """Whether it is a whole graph, and could not be an edge."""
    marks = ("is_multigraph", "edge_iterator", "get_edgelist", "tocoo", "nrows")
    if isinstance(value, str | bytes | Mapping) or any(hasattr(value, mark) for mark in marks):
        return True
    return len(getattr(value, "shape", ())) == 2 and value.shape[0] == value.shape[1]


def take_apart(graph: Any, directed: bool | None) -> Parts:
    """`directed` says how to read neighbours."""
    if isinstance(graph, bytes):
        graph = graph.decode()
    if isinstance(graph, str):
        return _from_string(graph.strip())
    if hasattr(graph, "is_multigraph"):
        parts = from_edges(graph.nodes, graph.edges(data=True), graph.is_directed())
        parts.vertex_labels = [*graph.nodes.values()]
        return parts
    if hasattr(graph, "edge_iterator"):
        return from_edges(graph.vertex_iterator(), graph.edge_iterator(), graph.is_directed())
    if hasattr(graph, "get_edgelist"):
        return _from_igraph(graph)
    if (matrix := adjacency(graph)) is not None:
        return _from_matrix(matrix)
    if hasattr(owner := getattr(getattr(graph, "_viewer", graph), "_graph", None), "is_directed"):
        return _from_view(graph, owner)
    if isinstance(graph, Mapping) and not hasattr(graph, "data"):
        return _from_mapping(graph, directed)
    if isinstance(graph, os.PathLike):
        raise TypeError("a path is no graph: read(path) gives the graphs in its file")
    if not isinstance(graph, Iterable):
        raise TypeError(
            f"{type(graph).__name__} is no graph: give a graph of networkx, igraph or Sage, "
            "a list of edges, a dict of neighbours, an adjacency matrix or a string"
        )
    return from_edges([], graph, None)


def numbered(order: int, first: int = 0) -> dict[Hashable, int]:
    return {first + vertex: vertex for vertex in range(order)}


def _from_string(text: str) -> Parts:
    if text.removeprefix(">>digraph6<<").startswith("&"):
        order, arcs = _core.digraph6(text)
        return Parts(numbered(order), arcs, True)
    # No graph6 string has a colon or a dash after a letter. "Heawood" is graph6, but nobody means that.
    is_name = text[:1].isalpha() and (":" in text or "-" in text or text == "Heawood")
    try:
        order, edges = _core.family(text) if is_name else _core.graph6(text)
    except ValueError as error:
        try:
            order, edges = _core.family(text)
        except ValueError as advice:
            if os.path.isfile(text):
                raise ValueError(f"{text!r} is a file: read({text!r}) gives its graphs") from None
            problem = f"{text[:20]!r} is neither a family nor graph6: {error}; and {advice}"
            raise ValueError(advice if is_name else problem) from None
    return Parts(numbered(order), edges, False, source="string")


def _from_igraph(graph: Any) -> Parts:
    parts = Parts(numbered(graph.vcount()), graph.get_edgelist(), graph.is_directed())
    if graph.es.attributes():
        parts.labels = [edge.attributes() for edge in graph.es]
    if graph.vs.attributes():
        parts.vertex_labels = [vertex.attributes() for vertex in graph.vs]
    for vertex, attributes in enumerate(parts.vertex_labels):
        parts.aliases.setdefault(attributes.get("name"), []).append(vertex)
    parts.aliases.pop(None, None)
    return parts


def _from_matrix(matrix: Adjacency) -> Parts:
    directed = not matrix.is_symmetric()
    edges = [(u, v) for (u, v), count in matrix.arcs.items() if directed or u <= v for _ in range(count)]
    vertices = {vertex: index for index, vertex in enumerate(matrix.vertices)}
    if len(vertices) != len(matrix.vertices):
        raise ValueError("two rows of the adjacency matrix have the same name")
    return Parts(vertices, edges, directed, source="matrix")


def _from_view(view: Any, owner: Any) -> Parts:
    """The `edges` of `owner`, in any of the forms that networkx and Sage give them."""
    if "Edge" not in type(view).__name__:
        raise TypeError(f"{type(view).__name__} is no graph: give the graph itself, or its edges")
    if hasattr(view, "data"):
        view = view.data()
    # A multigraph's keys are not weights.
    edges = [(u, v, *rest[1:]) for u, v, *rest in view] if getattr(view, "keys", None) is True else view
    parts = from_edges([], edges, owner.is_directed())
    parts.source = "view"
    if any(owner.degree(vertex) == 0 for vertex in owner):
        warn("a graph's edges leave out its isolated vertices; give the graph itself to count them")
    return parts


def _from_mapping(graph: Mapping[Any, Any], directed: bool | None) -> Parts:
    """Neighbours by vertex, or weights by edge."""
    if graph and not any(isinstance(value, Iterable) for value in graph.values()):
        if not all(isinstance(edge, tuple) and len(edge) == 2 for edge in graph):
            raise TypeError("a dict is a graph if it gives each vertex's neighbours, or each edge's weight")
        return from_edges([], ((*edge, weight) for edge, weight in graph.items()), None)
    if {"nodes"} < graph.keys() and graph.keys() & {"edges", "links"}:
        raise TypeError("this dict is node-link data: give it to networkx, or read() its JSON")
    arcs = [
        (u, v, label) for u, neighbours in graph.items() for v, label in _neighbours(u, neighbours, graph)
    ]
    parts = from_edges(graph, arcs, True)
    if directed:
        return parts
    # An edge may be listed at one end or at both.
    unanswered: dict[tuple[int, int], list[Any]] = defaultdict(list)
    edges = []
    for (u, v), arc in zip(parts.edges, arcs, strict=True):
        if u == v or not (labels := unanswered[v, u]):
            unanswered[u, v].append(arc[2])
            edges.append(arc)
        elif arc[2] in labels:
            labels.remove(arc[2])
        else:
            raise ValueError(
                f"the edge ({arc[0]!r}, {arc[1]!r}) has different weights at its two ends: "
                "for arcs, give Graph(neighbours, directed=True)"
            )
    is_symmetric = not any(labels for (u, v), labels in unanswered.items() if u != v)
    parts = from_edges(graph, edges, False)
    if is_symmetric:
        parts.source = "matrix"
    elif directed is None:
        parts.arcs = from_edges(graph, arcs, True)
    return parts


def _neighbours(vertex: Hashable, listed: Any, graph: Mapping[Any, Any]) -> list[tuple[Hashable, Any]]:
    """Each neighbour with the label of its edge, as often as there are edges to it."""
    # A string or a tuple might be one vertex's name.
    if not isinstance(listed, Iterable) or isinstance(listed, str) or _is_key(listed, graph):
        raise TypeError(f"the neighbours of {vertex!r} must be a list, a set or a dict, not {listed!r}")
    if not isinstance(listed, Mapping):
        return [(neighbour, None) for neighbour in listed]
    found = []
    for neighbour, label in listed.items():
        # Sage has a list of labels for parallel edges, and networkx their attributes by key.
        if isinstance(label, Mapping) and label and all(isinstance(v, Mapping) for v in label.values()):
            label = [*label.values()]
        found += [(neighbour, one) for one in (label if isinstance(label, list) else [label])]
    return found


def _is_key(value: object, graph: Mapping[Any, Any]) -> bool:
    try:
        return isinstance(value, tuple) and bool(value) and value in graph
    except TypeError:
        return False


def from_edges(vertices: Iterable[Hashable], edges: Iterable[Any], directed: bool | None) -> Parts:
    indices = {vertex: index for index, vertex in enumerate(vertices)}
    pairs, labels = [], []
    for position, edge in enumerate(edges):
        if type(edge) is not tuple and isinstance(edge, Iterable) and not isinstance(edge, str | Mapping):
            edge = tuple(edge)
        if type(edge) is not tuple or len(edge) not in (2, 3):
            raise ValueError(f"edge {position} is {edge!r}, but an edge is (u, v) or (u, v, weight)")
        pairs.append((indices.setdefault(edge[0], len(indices)), indices.setdefault(edge[1], len(indices))))
        labels.append(edge[2] if len(edge) == 3 else None)
    return Parts(indices, pairs, directed, labels)
