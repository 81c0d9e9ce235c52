"""States of two-valued spins."""

from __future__ import annotations

from decimal import Context, Decimal
from typing import TYPE_CHECKING, Any

from ._arguments import Number, Options, check_range, size
from ._ask import DOUBLE_DIGITS, ask, ask_value
from ._calls import invariant
from ._graph import Graph
from ._invariants import Weights
from ._zeros import zeros_of_invariant

if TYPE_CHECKING:
    from typing_extensions import Unpack


@invariant
def ising(graph: Graph, **options: Unpack[Options]) -> dict[int, int]:
    """For each number of edges whose ends disagree, the spin states that have so many.

    Cost: at most 2^n steps on n vertices, and for a sparse graph 2^width for each edge and each count.

    >>> ising("cycle:4")
    {0: 2, 2: 12, 4: 2}
    """
    return ask("ising", graph, options)


@invariant
def ising_at(graph: Graph, w: Number, *, digits: int | None = None, **options: Unpack[Options]) -> Number:
    """The sum over all spin states of w to the number of edges whose ends disagree.

    Cost: that of one count of `ising`. For a float, `digits=12` or fewer allows the faster floating point.

    >>> ising_at("cycle:4", 2)
    82
    """
    return ask_value("ising", graph, options, digits=digits, at=[w])


@invariant
def ising_ln_z(
    graph: Graph,
    beta: Number,
    *,
    field: Number | None = None,
    weights: Weights | None = None,
    digits: int = DOUBLE_DIGITS,
    **options: Unpack[Options],
) -> float | Any:
    """ln Z, for Z the sum of exp(beta (sum of J s s' + field sum of s)) over spins s of +1 and -1.

    The couplings J are the `weights`, or else 1. The result is a float, or a `Decimal` for more than 17
    `digits`.

    Cost: 2^width for each edge. `digits=12` or fewer is several times faster.

    >>> round(ising_ln_z("cycle:4", 0.5, field=0.1), 9)
    3.310008742
    """
    fields, couplings = (
        None if field is None else [field],
        None if weights is None else graph.weights(weights),
    )
    value = ask(
        "ising", graph, options, digits=size(digits, "digits"), beta=[beta], field=fields, weights=couplings
    )
    if digits > DOUBLE_DIGITS:
        return Context(prec=size(digits, "digits")).divide(
            Decimal(value.numerator), Decimal(value.denominator)
        )
    check_range(value)
    return float(value)


@invariant
def ising_zeros(graph: Graph, **options: Unpack[Options]) -> list[tuple[complex, int]]:
    """The Fisher zeros: those in w of `ising_at`, each with its multiplicity.

    Cost: that of `ising`, and then of `zeros`.

    >>> ising_zeros("path:3")
    [((-1+0j), 2)]
    """
    return zeros_of_invariant(ask("ising", graph, options), options)
