"""Exact graph counting: how many graphs a class has, and what can be counted inside one graph.

A graph is one of networkx, igraph or Sage, a list of edges, a dict of neighbours, an adjacency matrix, a
graph6 string, the name of a family such as "grid:8x8", or one that `read` found in a file. Given a list of
graphs, a function uses all threads and returns a list. Results are exact, unless an argument is a float.
"""

from . import series
from ._arguments import Options
from ._calls import Estimate, estimate
from ._census import count
from ._command import classes, graphs, status, verify, verify_tables
from ._core import VERSION as _VERSION
from ._core import ShareDone, TooLargeError
from ._files import read, read_links, read_matrix, read_sites
from ._graph import Graph
from ._invariants import (
    chromatic,
    chromatic_at,
    chromatic_zeros,
    cover,
    cover_at,
    flow,
    flow_at,
    flow_zeros,
    jones,
    matroid,
    matroid_at,
    potts,
    potts_along,
    potts_at,
    spanning,
    spanning_at,
    tutte,
    tutte_along,
    tutte_at,
    weight_enumerator,
)
from ._ising import ising, ising_at, ising_ln_z, ising_zeros
from ._network import Summary, downtime, summary
from ._paths import cycles, cycles_by_length, paths, paths_by_length
from ._plots import Plot, plot_importance, plot_reliability, plot_zeros
from ._polynomial import Polynomial, variables
from ._reliability import (
    Cuts,
    Importance,
    cuts,
    failure_at,
    failure_bounds,
    importance,
    reliability,
    reliability_at,
    reliability_zeros,
)
from ._sets import domination, domination_at, independence, independence_at, matching, matching_at
from ._zeros import DecimalComplex, zeros

__version__ = _VERSION

__all__ = [
    "Cuts",
    "DecimalComplex",
    "Estimate",
    "Graph",
    "Importance",
    "Options",
    "Plot",
    "Polynomial",
    "ShareDone",
    "Summary",
    "TooLargeError",
    "chromatic",
    "chromatic_at",
    "chromatic_zeros",
    "classes",
    "count",
    "cover",
    "cover_at",
    "cuts",
    "cycles",
    "cycles_by_length",
    "domination",
    "domination_at",
    "downtime",
    "estimate",
    "failure_at",
    "failure_bounds",
    "flow",
    "flow_at",
    "flow_zeros",
    "graphs",
    "importance",
    "independence",
    "independence_at",
    "ising",
    "ising_at",
    "ising_ln_z",
    "ising_zeros",
    "jones",
    "matching",
    "matching_at",
    "matroid",
    "matroid_at",
    "paths",
    "paths_by_length",
    "plot_importance",
    "plot_reliability",
    "plot_zeros",
    "potts",
    "potts_along",
    "potts_at",
    "read",
    "read_links",
    "read_matrix",
    "read_sites",
    "reliability",
    "reliability_at",
    "reliability_zeros",
    "series",
    "spanning",
    "spanning_at",
    "status",
    "summary",
    "tutte",
    "tutte_along",
    "tutte_at",
    "variables",
    "verify",
    "verify_tables",
    "weight_enumerator",
    "zeros",
]
