"""What an engineer checks before trusting a reliability, and the downtime that it stands for."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, overload

from . import _core
from ._arguments import Number, fraction, outward, result
from ._calls import invariant
from ._graph import Graph, named


@dataclass(frozen=True)
class Summary:
    """What a network has. Printing it shows the command's notes."""

    sites: int
    links: int
    single_link_sites: list[Hashable]
    """Those with exactly one edge or arc besides loops. A mistyped name makes such a site."""
    _notes: list[str] = field(default_factory=list, repr=False, compare=False)

    def __str__(self) -> str:
        return "\n".join(self._notes)


@invariant
def summary(graph: Graph) -> Summary:
    """The numbers of a network's sites and links, and the sites that have a single link.

    Cost: linear in the graph.

    >>> summary([("Oslo", "Rome"), ("Rome", "Bern"), ("Bern", "Oslo"), ("Bern", "Roma")])
    Summary(sites=4, links=4, single_link_sites=['Roma'])
    """
    (single, notes), names = _core.summary(named(graph, graph.has_arcs())), graph.names
    return Summary(len(names), len(graph.edges), [names[vertex] for vertex in single], notes)


@overload
def downtime(failure: Number) -> Number: ...
@overload
def downtime(failure: tuple[Number, Number]) -> tuple[Number, Number]: ...
@overload
def downtime(failure: list[Any]) -> list[Any]: ...
def downtime(failure: Any) -> Any:
    """The minutes a year that a network is down: its chance of `failure` times the 525,960 of a year.

    That comes from `failure_at`. The pair from `failure_bounds` gives a pair, rounded outward. The
    list for many graphs gives a list.

    Cost: one product.

    >>> downtime(1e-5), downtime((0.25, 0.5))
    (5.2596, (131490.0, 262980.0))
    """
    if isinstance(failure, list):
        return [*map(downtime, failure)]
    if not isinstance(failure, tuple):
        return result(_core.downtime(fraction(failure)), failure)
    # It is a float's own value that bounds the chance, and not the decimal that it prints as.
    ends = [Fraction(end) if isinstance(end, float) and 0 <= end <= 1 else fraction(end) for end in failure]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise ValueError(f"an interval is a pair (low, high), not {failure!r}")
    return outward(_core.downtime(ends[0]), _core.downtime(ends[1]), *failure)
