"""Numbers and options, checked and put in the forms that the compiled module takes."""

import numbers
import operator
import os
import re
import sys
import warnings
from collections.abc import Container
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import inf, nextafter
from typing import Any, TypeAlias, TypedDict

from ._core import Lane, TooLargeError
from ._progress import Meter, Observer, meter

Number: TypeAlias = int | Fraction | float
Exact: TypeAlias = int | Fraction

_LARGEST_WORD = 2**64 - 1


class Options(TypedDict, total=False):
    """The keywords that every computation takes. None of them changes a result."""

    threads: int
    memory: int | str | None
    simd: str
    engine: str
    force: bool
    work_dir: str | os.PathLike[str] | None
    shard: tuple[int, int] | None
    snapshot_every: float | None
    progress: bool | Observer | None


_DEFAULTS = Options(
    threads=0,
    memory=None,
    simd="auto",
    engine="auto",
    force=False,
    work_dir=None,
    shard=None,
    snapshot_every=None,
    progress=None,
)


@dataclass
class Call:
    """What surrounds a computation, unknown to the function that makes it."""

    dry_run: bool = False
    lane: Lane | None = None
    """This thread's part of the machine, where many graphs run side by side."""
    part: Meter | None = None
    """This graph's part of the progress bar."""
    warnings: list[str] | None = None
    """Those that are held back until all graphs are done."""


_PLAIN_CALL = Call()
CALL = ContextVar("call", default=_PLAIN_CALL)


def warn(message: str) -> None:
    """Warns at the caller's line, however deep in the package the cause was found."""
    if (held := CALL.get().warnings) is not None:
        held.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def settings(options: Options, engines: Container[str] | None = None) -> dict[str, object]:
    """`engines` are those that the function heeds. By default they are all but the census's own."""
    engine = str(options.get("engine", "auto")).lower()
    if engine != "auto" and (engine == "walk" if engines is None else engine not in engines):
        warn(f"engine={engine!r} has no effect on this function, which picks its own method")
    if unknown := options.keys() - _DEFAULTS.keys():
        raise TypeError(f"unknown option {min(unknown)!r}; the options are {', '.join(_DEFAULTS)}")
    call = CALL.get()
    chosen: dict[str, Any] = {**_DEFAULTS, **options, "dry_run": call.dry_run, "lane": call.lane}
    if isinstance(chosen["memory"], str):
        chosen["memory"] = _bytes(chosen["memory"])
    for name in ("threads", "memory"):
        if chosen[name] is not None:
            chosen[name] = size(chosen[name], name)
    if chosen["shard"] is not None:
        chosen["shard"] = tuple(size(part, "a part of shard") for part in chosen["shard"])
    if chosen["snapshot_every"] is not None and chosen["work_dir"] is None:
        warn("snapshot_every has no effect without work_dir, where snapshots are kept")
    chosen["progress"] = None if call.lane else call.part or meter(chosen["progress"])
    return chosen


def _bytes(text: str) -> int:
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(?:([KMGT])(?:I?B)?|B)?\s*", text.upper())
    if not match or not Fraction(match[1]):
        raise ValueError(f'memory must be bytes, or a size such as "500M" or "8G", not {text!r}')
    return int(Fraction(match[1]) * 1024 ** " KMGT".index(match[2] or " "))


def size(value: Any, name: str) -> int:
    """A count. One too great for a word is still a count, and is refused as past the limit."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if value < 0:
        raise ValueError(f"{name} must be 0 or more, not {value}")
    return min(operator.index(value), _LARGEST_WORD)


def _is_percentage(value: object) -> bool:
    return isinstance(value, str) and value.endswith("%")


def is_exact(value: object) -> bool:
    """A percentage asks for a rounded result, as it does in the command."""
    if _is_percentage(value):
        return False
    return isinstance(value, numbers.Rational | Decimal | str) or not hasattr(value, "__float__")


def fraction(value: Any) -> Fraction:
    """The value of a number. A float stands for the decimal that it prints as, so 0.1 is 1/10."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(attribute(value, "numerator")), int(attribute(value, "denominator")))
    if isinstance(value, numbers.Complex) and attribute(value, "imag", 0):
        raise TypeError(f"{value!r} is not a real number; a Polynomial takes complex ones")
    if order := ring_order(value):
        warn(
            f"an element of a ring of order {order} is read as an integer; a Polynomial keeps it in its ring"
        )
    try:
        if _is_percentage(value):
            return Fraction(value[:-1]) / 100
        return Fraction(value if is_exact(value) else _printed(value))
    except TypeError:
        raise TypeError(f"{value!r} is not a real number") from None
    except (ValueError, ArithmeticError):
        raise ValueError(f"{value!r} is not a finite number") from None


def _printed(value: Any) -> str:
    double = float(value)
    is_wider = isinstance(value, numbers.Real) and value != double
    return str(value) if is_wider else repr(double)


def attribute(value: object, name: str, default: Any = None) -> Any:
    """What is an attribute in most libraries, and a method in Sage."""
    found = getattr(value, name, default)
    return found() if callable(found) else found


def ring_order(value: Any) -> int | None:
    """The size of the finite ring that a number of Sage, SymPy or galois lies in."""
    if hasattr(ring := attribute(value, "parent"), "order") and attribute(ring, "characteristic"):
        return int(ring.order()) if ring.is_finite() else None
    order = getattr(type(value), "order", None) or getattr(value, "mod", None)
    return int(order) if isinstance(order, numbers.Integral) else None


def simplest(value: Exact) -> Exact:
    return value.numerator if value.denominator == 1 else value


def result(value: Exact, *arguments: object) -> Number:
    """A float if any of the arguments was one, and else the exact value."""
    if all(map(is_exact, arguments)):
        return simplest(value)
    check_range(value)
    return float(value)


def outward(low: Exact, high: Exact, *arguments: object) -> tuple[Number, Number]:
    """As `result`, for an interval. Floats are rounded so that it still holds what it held."""
    if all(map(is_exact, arguments)):
        return low, high
    below, above = float(low), float(high)
    return nextafter(below, -inf) if below > low else below, nextafter(above, inf) if above < high else above


def check_range(value: Exact) -> None:
    if value and not sys.float_info.min <= abs(Fraction(value)) <= sys.float_info.max:
        raise TooLargeError("the value is outside the range of a float: pass a Fraction for an exact one")
