"""What all functions share: a graph in any form, many graphs at once, and estimates."""

from __future__ import annotations

import functools
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Concatenate, Generic, ParamSpec, Protocol, TypeVar, overload

from . import _core
from ._arguments import CALL, Call, Options, settings, warn
from ._core import TooLargeError
from ._graph import Graph, GraphLike
from ._progress import meter
from ._sources import is_graph_object

P = ParamSpec("P")
R = TypeVar("R")

_PULSE = 0.05
"""The seconds between two looks at the workers."""


class Graphs(list[Graph]):
    """A list of graphs, which is not taken for a list of edges even if it is empty."""


class _Whole(Protocol):
    def is_directed(self) -> bool: ...


class Invariant(Protocol, Generic[P, R]):
    """A function of one graph, which gives a list for many."""

    __name__: str

    @overload
    def __call__(self, graph: str | bytes, *args: P.args, **kwargs: P.kwargs) -> R: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, graph: Iterable[_Whole | str], *args: P.args, **kwargs: P.kwargs) -> list[R]: ...
    @overload
    def __call__(self, graph: GraphLike, *args: P.args, **kwargs: P.kwargs) -> R: ...


def invariant(function: Callable[Concatenate[Graph, P], R]) -> Invariant[P, R]:
    """Lets a function of one `Graph` take a graph in any form, or many graphs."""
    first = function.__code__.co_varnames[0]

    @functools.wraps(function)
    def general(*args: Any, **keywords: Any) -> Any:
        if not args and first not in keywords:
            raise TypeError(f"{function.__name__}() needs a {first}")
        graph, *rest = args or [keywords.pop(first)]
        graph = _kept(graph)
        if not is_many(graph):
            return function(Graph(graph), *rest, **keywords)
        rest, keywords = [*map(_kept, rest)], {name: _kept(value) for name, value in keywords.items()}
        return _for_each(lambda one: function(Graph(one), *rest, **keywords), graph, keywords)

    return general


def _kept(argument: Any) -> Any:
    """An iterator can be read only once."""
    return [*argument] if isinstance(argument, Iterator) else argument


def is_many(graphs: Any) -> bool:
    if not isinstance(graphs, list | tuple) or not graphs:
        return isinstance(graphs, Graphs)
    if isinstance(graphs[0], Graph) or is_graph_object(graphs[0]):
        return True
    # A list of two pairs is an edge between vertices whose names are pairs.
    is_edges = all(type(g) is list and all(isinstance(edge, tuple | list) for edge in g) for g in graphs)
    return is_edges and any(len(g) != 2 or isinstance(g[0], list) for g in graphs)


def _for_each(compute: Callable[[Any], R], graphs: Sequence[Any], keywords: dict[str, Any]) -> list[Any]:
    """Short jobs run side by side, each on one thread. The others then get the whole machine in turn."""
    options: Any = {name: keywords[name] for name in keywords.keys() & Options.__annotations__.keys()}
    if options.get("work_dir") is not None and len(graphs) > 1:
        raise ValueError("a work directory holds one graph's job")
    call = replace(CALL.get(), warnings=[])
    results: dict[int, Any] = {}
    bar = meter(options.get("progress"))
    token = CALL.set(call)
    try:
        if len(graphs) > 1 and not call.dry_run:
            _side_by_side(compute, graphs, results, settings(options), bar)
        for position, graph in enumerate(graphs):
            if position not in results:
                call.part = bar and bar.part(len(results), len(graphs))
                results[position] = _answer(compute, graph, position)
    finally:
        CALL.reset(token)
        if bar:
            bar.close()
        for message in dict.fromkeys(call.warnings or ()):
            warn(message)
    return [results[position] for position in range(len(graphs))]


def _side_by_side(
    compute: Callable[[Any], R], graphs: Sequence[Any], results: dict[int, Any], chosen: Any, bar: Any
) -> None:
    """Fills in the results of short jobs. A graph that fails is left out, and bad input ends the work."""
    lanes, positions = _core.lanes(chosen, len(graphs)), iter(range(len(graphs)))
    stop = threading.Event()

    def work(call: Call) -> None:
        CALL.set(call)
        for position in positions:
            try:
                results[position] = compute(graphs[position])
            except TooLargeError:
                pass
            except BaseException:
                stop.set()
            if stop.is_set():
                return

    workers = [threading.Thread(target=work, args=[replace(CALL.get(), lane=lane)]) for lane in lanes]
    try:
        for worker in workers:
            worker.start()
        for worker in workers:
            while worker.is_alive():
                worker.join(_PULSE)
                if bar:
                    bar.update(f"{len(results)} of {len(graphs)} graphs", len(results) / len(graphs))
    finally:
        stop.set()
        for lane in lanes:
            lane.cancel()


def _answer(compute: Callable[[Any], R], graph: Any, position: int) -> R | Estimate:
    try:
        return compute(graph)
    except _core.Planned as planned:
        return Estimate(*planned.args)
    except (ValueError, TypeError, TooLargeError) as error:
        error.args = (f"the graph at index {position}: {error}",)
        raise


@dataclass(frozen=True)
class Estimate:
    """What a call is expected to cost. Printing it shows the plan."""

    seconds: float
    bytes: float
    plan: str
    refusal: str | None
    """Why the call would raise `TooLargeError`, if it would."""

    def __str__(self) -> str:
        return self.plan + (f"\nit would be refused: {self.refusal}" if self.refusal else "")


def estimate(function: Callable[..., object], /, *args: Any, **keywords: Any) -> Any:
    """The `Estimate` for `function(*args, **keywords)`, as `--dry-run` gives it. For many graphs, a list.

    Cost: that of planning, a small part of the job's.

    >>> from countgraphs import tutte
    >>> estimate(tutte, "petersen").seconds < 1 < estimate(tutte, "gnp:60,0.5,1").seconds
    True
    """
    token = CALL.set(Call(dry_run=True))
    try:
        outcome = function(*args, **keywords)
    except _core.Planned as planned:
        return Estimate(*planned.args)
    finally:
        CALL.reset(token)
    if isinstance(outcome, list) and all(isinstance(one, Estimate) for one in outcome):
        return outcome
    raise TypeError(f"{getattr(function, '__name__', function)} is no computation with a plan")
