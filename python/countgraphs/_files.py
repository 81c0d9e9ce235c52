"""Graphs, matrices and links from files, read by the rules of the command."""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import IO, Any, TypeAlias, overload

from . import _core
from ._arguments import Exact, Number, simplest, warn
from ._calls import Graphs
from ._graph import Graph, GraphLike, named
from ._sources import Parts, numbered

File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]


def read(
    file: File,
    format: str | None = None,
    *,
    directed: bool | None = None,
    undirected: bool = False,
    merge_opposite: bool = False,
    simple: bool = False,
    columns: tuple[str | int, str | int] | None = None,
    header: bool | None = None,
) -> list[Graph]:
    """The graphs in a file, given by its path or open, with their vertices' names and their attributes.

    The keywords mean what the command's flags do, and `format` is `--input-format`. By default a graph is
    directed if its file says so. What the command would say in a note comes as a warning.

    Cost: linear in the file, and that again for each attribute when it is first used.

    >>> import io
    >>> [G] = read(io.StringIO("from,to,up\\nOslo,Bonn,0.9\\nBonn,Rome,0.5\\n"))
    >>> G.names, G.weights("up")
    (['Oslo', 'Bonn', 'Rome'], [0.9, 0.5])
    """
    if directed and (undirected or merge_opposite):
        raise TypeError("directed=True goes with neither undirected nor merge_opposite")
    rules = {
        "format": format,
        "directed": bool(directed),
        "undirected": bool(undirected),
        "merge_opposite": bool(merge_opposite),
        "simple": bool(simple),
        "columns": None if columns is None else tuple(map(str, columns)),
        "header": header,
        "weights": None,
        "vertex_weights": None,
    }
    source = _Source(*_contents(file), rules)
    may_be_directed = directed is None and not undirected and not merge_opposite
    try:
        found = source.networks()
    except ValueError:
        if not may_be_directed or not (found := source.as_digraphs()):
            raise
        source = replace(source, rules={**rules, "directed": True})
    direction: bool | None = bool(source.rules["directed"])
    # An edge list does not say which it has.
    if may_be_directed and not direction and len(found) == 1:
        direction = None if [network[:2] for network in source.as_digraphs()] == [found[0][:2]] else False
    graphs, notes = Graphs(), {}
    for position, (ids, edges, labels, its_notes, _, query) in enumerate(found):
        parts = Parts(_vertices(ids), edges, direction, source="file")
        parts.labels = _Rows(source, "weights", position, len(edges))
        parts.vertex_labels = _Rows(source, "vertex_weights", position, len(parts.vertices))
        parts.path_query = _path_query(parts, *query)
        for vertex, label in labels:
            parts.aliases.setdefault(label, []).append(vertex)
        graphs.append(Graph(parts))
        notes.update(dict.fromkeys(its_notes))
    for note in notes:
        warn(source.in_python(note))
    return graphs


def read_sites(file: File, graph: GraphLike) -> dict[Hashable, Number]:
    """The chance that each site works, by its name in `graph`, from a table as `--node-file` takes it.

    Each row has a name and a probability. The result serves as `node_p`.

    Cost: linear in the file and the graph, and their product if vertices have labels.

    >>> import io
    >>> read_sites(io.StringIO("site,availability\\nBonn,99.9%\\n"), [("Oslo", "Bonn"), ("Bonn", "Rome")])
    {'Bonn': 0.999}
    """
    graph = Graph(graph)
    weights = _core.read_sites(*_contents(file), named(graph))
    return {name: _number(*weight) for name, weight in zip(graph.names, weights, strict=True) if weight}


def read_matrix(file: File, field: int | str = "Q") -> list[list[Exact]]:
    """The matrix in a file, as rows for `matroid` and `weight_enumerator`.

    Over a small prime `field`, a row may be written as digits without spaces.

    Cost: that of Gaussian elimination.

    >>> import io
    >>> read_matrix(io.StringIO("1 0 1\\n0 1 1/2\\n"))
    [[1, 0, 1], [0, 1, Fraction(1, 2)]]
    """
    rows, notes = _core.read_matrix(*_contents(file), str(field))
    for note in notes:
        warn(note)
    return [[*map(simplest, row)] for row in rows]


def read_links(file: File) -> list[list[list[int]]]:
    """The PD codes in a file, as crossings for `jones`.

    Cost: linear in the file.

    >>> import io
    >>> read_links(io.StringIO("PD[X[4,1,3,2], X[2,3,1,4]]\\n"))
    [[[4, 1, 3, 2], [2, 3, 1, 4]]]
    """
    return _core.read_links(*_contents(file))


def _contents(file: File) -> tuple[bytes, str]:
    """The bytes and the name."""
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as opened:
            return opened.read(), os.fsdecode(file)
    if not hasattr(file, "read"):
        raise TypeError(f"give a path or an open file, not {type(file).__name__}")
    data, name = file.read(), getattr(file, "name", "")
    return data.encode() if isinstance(data, str) else data, name if isinstance(name, str) else ""


def _vertices(ids: tuple[int, int] | list[str]) -> dict[Hashable, int]:
    """If all ids are numbers, the names are integers."""
    if isinstance(ids, tuple):
        return numbered(*ids)
    are_numbers = all(re.fullmatch("0|[1-9][0-9]{0,17}", name) for name in ids)
    return {int(name) if are_numbers else name: vertex for vertex, name in enumerate(ids)}


def _path_query(parts: Parts, max_length: int | None, ends: list[int] | None) -> dict[str, Any]:
    limit = {} if max_length is None else {"max_length": max_length}
    if ends is None:
        return limit and {"all_pairs": True, **limit}
    names = [*parts.vertices]
    return {"source": names[ends[0]], "target": names[ends[1]], **limit}


@dataclass
class _Source:
    """A file's contents. They are read again for each attribute, so a bad one does no harm until used."""

    data: bytes
    name: str
    rules: dict[str, Any]
    columns: dict[tuple[str, str], list[list[Number | None]]] = field(default_factory=dict)

    def networks(self, **changes: Any) -> list[_core._Network]:
        try:
            return _core.read(self.data, self.name, {**self.rules, **changes})
        except ValueError as error:
            raise ValueError(self.in_python(str(error))) from None

    def as_digraphs(self) -> list[_core._Network]:
        try:
            return self.networks(directed=True)
        except ValueError:
            return []

    def column(self, kind: str, name: str) -> list[list[Number | None]]:
        if (kind, name) not in self.columns:
            networks = self.networks(**{kind: name})
            self.columns[kind, name] = [[weight and _number(*weight) for weight in n[4]] for n in networks]
        return self.columns[kind, name]

    def in_python(self, message: str) -> str:
        """A message with keywords for its flags."""
        message = re.sub(r"--input-format(?: ([a-z][a-z0-9-]*)\b(?<!\bto)(?<!\bor))?", _format, message)
        message = re.sub(r"--((?:un)?directed|merge-opposite|simple|header)\b", _switch, message)
        return message.replace("--no-header", "header=False").replace("--columns", "columns=")


def _format(match: re.Match[str]) -> str:
    return f"format={match[1]!r}" if match[1] else "format="


def _switch(match: re.Match[str]) -> str:
    return f"{match[1].replace('-', '_')}=True"


def _number(value: Fraction, is_decimal: bool) -> Number:
    """A decimal is a float, unless that would lose digits."""
    if is_decimal and abs(value) < 1e300 and Fraction(repr(float(value))) == value:
        return float(value)
    return simplest(value)


@dataclass
class _Rows(Sequence["_Row"]):
    """The attributes of one graph's edges or vertices."""

    source: _Source
    kind: str
    graph: int
    length: int

    def __len__(self) -> int:
        return self.length

    @overload
    def __getitem__(self, position: int) -> _Row: ...
    @overload
    def __getitem__(self, position: slice) -> list[_Row]: ...
    def __getitem__(self, position: int | slice) -> _Row | list[_Row]:
        found = range(self.length)[position]
        return _Row(self, found) if isinstance(found, int) else [_Row(self, one) for one in found]


@dataclass
class _Row(Mapping[str, Number]):
    rows: _Rows
    position: int

    def __getitem__(self, name: str) -> Number:
        value = self.rows.source.column(self.rows.kind, name)[self.rows.graph][self.position]
        if value is None:
            raise KeyError(name)
        return value

    def __iter__(self) -> Iterator[str]:
        return (name for kind, name in self.rows.source.columns if kind == self.rows.kind and name in self)

    def __len__(self) -> int:
        return len([*self])
