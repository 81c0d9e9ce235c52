"""A polynomial's terms as text, as LaTeX, and as objects of SymPy and Sage."""

import importlib
import sys
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache, cmp_to_key, lru_cache
from math import prod
from typing import Any

from ._arguments import Exact
from ._evaluation import Terms


def text(variables: Sequence[str], terms: Terms, latex: bool) -> str:
    written = ""
    for exponents, coefficient in terms:
        pairs = zip(variables, exponents, strict=True)
        factors = [_power(name, exponent, latex) for name, exponent in pairs if exponent]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, _number(max(coefficient, -coefficient), latex))
        signs = (" + ", " - ") if written else ("", "-")
        written += signs[coefficient < 0] + (" " if latex else "*").join(factors)
    return written or "0"


def _number(number: Exact, latex: bool) -> str:
    # str() refuses integers of over 4300 digits.
    above, below = (f"{Decimal(part):f}" for part in (number.numerator, number.denominator))
    if below == "1":
        return above
    return rf"\frac{{{above}}}{{{below}}}" if latex else f"{above}/{below}"


def _power(name: str, exponent: Exact, latex: bool) -> str:
    if exponent == 1:
        return name
    if latex:
        return f"{name}^{{{exponent}}}"
    return f"{name}^{exponent}" if str(exponent).isdigit() else f"{name}^({exponent})"


def to_sympy(variables: tuple[str, ...], terms: Terms) -> Any:
    is_plain = all(type(c) is int and type(sum(e)) is int and min(e, default=0) >= 0 for e, c in terms)
    return (_assembled if is_plain and _can_assemble() else _simplified)(variables, terms)


def _simplified(variables: tuple[str, ...], terms: Terms) -> Any:
    import sympy

    symbols = [*map(sympy.Symbol, variables)]
    return sympy.Add(*(sympy.Mul(c, *map(sympy.Pow, symbols, e)) for e, c in terms))


def _assembled(variables: tuple[str, ...], terms: Terms) -> Any:
    """The expression that SymPy would arrive at, built directly. Its simplifier takes 30 times as long."""
    from sympy import Add, Basic, Integer, Mul

    new, ranked = Basic.__new__, []
    for exponents, c in terms:
        factors, ranks = _monomial(variables, exponents)
        if c != 1 or not factors:
            factors, ranks = (Integer(c), *factors), ((0, abs(c) != 1, c), *ranks)
        if len(factors) > 1:
            term = new(Mul, *factors)
            term.is_commutative = True
        else:
            term = factors[0]
        ranked.append((len(ranks), ranks, term))
    return Add._from_args([term for _, _, term in sorted(ranked)], is_commutative=True)


@lru_cache(maxsize=1 << 14)
def _monomial(variables: tuple[str, ...], exponents: tuple[int, ...]) -> tuple[tuple[Any, ...], Any]:
    """The factors in SymPy's order, which has numbers, then symbols, then powers; and keys that sort so."""
    from sympy import Symbol

    ranks = sorted((min(e, 2), name, e) for name, e in zip(variables, exponents, strict=True) if e)
    return tuple(Symbol(name) ** e for _, name, e in ranks), tuple(ranks)


@cache
def _can_assemble() -> bool:
    """Whether this version of SymPy orders terms as `_assembled` does. Its == depends on the order."""
    try:
        from sympy import Basic

        terms = [((i, j), (1, -1, 2, -3, 10)[(i + 2 * j) % 5]) for i in (0, 1, 2, 3, 10) for j in range(5)]
        terms += [((0, 5), 1), ((5, 0), 1), ((6, 0), -1), ((4, 4), 1)]
        assembled = _assembled(("y", "x"), terms)
        is_sorted = [*assembled.args[1:]] == sorted(assembled.args[1:], key=cmp_to_key(Basic.compare))
        return is_sorted and bool(assembled == _simplified(("y", "x"), terms))
    except (AttributeError, TypeError):
        return False


def to_sage(variables: tuple[str, ...], terms: Terms) -> Any:
    integers, rationals = _sage("rings.integer_ring").ZZ, _sage("rings.rational_field").QQ
    base = integers if all(isinstance(c, int) for _, c in terms) else rationals
    exponents = [exponent for term, _ in terms for exponent in term]
    if not all(isinstance(exponent, int) for exponent in exponents):
        if len(variables) == 1:
            ring = _sage("rings.puiseux_series_ring").PuiseuxSeriesRing(rationals, variables[0])
            return in_sage_ring(ring, ring.gens(), terms)
        ring = _sage("symbolic.ring").SR
        return in_sage_ring(ring, [*map(ring.var, variables)], terms)
    if min(exponents, default=0) < 0:
        ring = _sage("rings.polynomial.laurent_polynomial_ring").LaurentPolynomialRing(base, variables)
    else:
        ring = _sage("rings.polynomial.polynomial_ring_constructor").PolynomialRing(base, variables)
    return ring({e[0] if len(e) == 1 else e: base(c) for e, c in terms})


def in_sage_ring(ring: Any, generators: Sequence[Any], terms: Terms) -> Any:
    rational = _sage("rings.rational_field").QQ
    monomials = (
        prod((x ** rational(k) for x, k in zip(generators, e, strict=True) if k), start=ring(rational(c)))
        for e, c in terms
    )
    return sum(monomials, ring.zero())


def _sage(module: str) -> Any:
    if "sage.rings.integer" not in sys.modules:
        # Sage's modules import each other in circles, which only its own entry points get through.
        for entry in "sage.all", "sage.all__sagemath_modules":
            with suppress(ImportError):
                importlib.import_module(entry)
                break
    return importlib.import_module(f"sage.{module}")
