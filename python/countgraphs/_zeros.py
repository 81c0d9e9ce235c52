"""The complex zeros of a polynomial in one variable."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from math import lcm
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from . import _core
from ._arguments import Number, Options, settings, size
from ._ask import DOUBLE_DIGITS
from ._core import TooLargeError
from ._polynomial import Polynomial

if TYPE_CHECKING:
    from typing_extensions import Unpack

    Univariate = Polynomial | Mapping[int, Number] | Iterable[Number]

_GREATEST_DEGREE = 10_000_000


class DecimalComplex(NamedTuple):
    """A complex number with more digits than `complex` holds."""

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))


@overload
def zeros(polynomial: Univariate, **options: Unpack[Options]) -> list[tuple[complex, int]]: ...
@overload
def zeros(
    polynomial: Univariate, digits: int, **options: Unpack[Options]
) -> list[tuple[DecimalComplex, int]]: ...
def zeros(polynomial: Univariate, digits: int | None = None, **options: Unpack[Options]) -> list[Any]:
    """The complex zeros of a polynomial in one variable, each with its multiplicity.

    It may be a `Polynomial`, one of SymPy, counts by index as `spanning` gives them, or coefficients from
    the constant term up. With `digits`, a zero is a pair of `Decimal`s with so many significant digits, all
    proved.

    Cost: about the square of the degree, times the length of the coefficients.

    >>> zeros(Polynomial("q", [0, 0, 1, 0, 1]))
    [(-1j, 1), (0j, 2), (1j, 1)]
    >>> zeros([-2, 0, 1], digits=25)[1][0].real
    Decimal('1.414213562373095048801689')
    """
    wanted = DOUBLE_DIGITS if digits is None else size(digits, "digits")
    found = _core.zeros(_integers(polynomial), wanted, settings(options, engines=()))
    if digits is None:
        return [(complex(float(re), float(im)), multiplicity) for (re, im), multiplicity in found]
    return [(DecimalComplex(Decimal(re), Decimal(im)), multiplicity) for (re, im), multiplicity in found]


def zeros_of_invariant(polynomial: Univariate, options: Options) -> list[tuple[complex, int]]:
    """The zeros of a polynomial that was computed under `options`. Its engine is no concern of theirs."""
    rest = options.copy()
    rest.pop("engine", None)
    return zeros(polynomial, **rest)


def as_polynomial(given: Any) -> Polynomial:
    """Bare coefficients get the variable z."""
    if isinstance(given, Polynomial):
        return given
    if not hasattr(given, "as_poly"):
        return Polynomial(["z"], given)
    if not (symbols := sorted(given.free_symbols, key=str)):
        return Polynomial(["z"], [given.as_expr()])
    if (expanded := given.as_poly(*symbols)) is None:
        raise ValueError(f"{given} is no polynomial")
    return Polynomial(map(str, symbols), dict(expanded.terms()))


def _integers(given: Univariate) -> list[int]:
    """The coefficients of a polynomial over the integers with the same zeros."""
    polynomial = as_polynomial(given)
    terms = polynomial._items()
    used = [name for i, name in enumerate(polynomial.variables) if any(e[i] for e, _ in terms)]
    if len(used) > 1:
        raise ValueError(f"zeros need one variable: give the others values, as in P.subs({used[1]}=1)")
    by_exponent = {sum(exponents): coefficient for exponents, coefficient in terms}
    # A negative power or a root as a factor, as a Jones polynomial has, adds no zero.
    lowest = min(by_exponent, default=0)
    shift = 0 if isinstance(lowest, int) and lowest >= 0 else lowest
    if any((exponent - shift) % 1 for exponent in by_exponent):
        raise ValueError("the exponents must differ by whole numbers")
    degree = int(max(by_exponent, default=0) - shift)
    if degree > _GREATEST_DEGREE:
        raise TooLargeError(f"the degree {degree} is past the limit")
    scale = lcm(*(coefficient.denominator for coefficient in by_exponent.values()))
    return [int(by_exponent.get(power + shift, 0) * scale) for power in range(degree + 1)]
