//! What a method costs, and the measured rates from which that is worked out.
//!
//! A rate is the seconds of one operation on one core of a Zen 4 with AVX-512. Engines count operations.
//! `benches/refit.py` times jobs that each spend their time on one rate, and can rewrite this file. No rate
//! bears on a result, or on what the units of a work directory mean.

use crate::Options;

/// The bytes that an engine leaves to the rest of the process.
pub(crate) const RESERVE: f64 = 8e6;

/// Thirty years on one core. No job of that length is run, so one that lacks memory is no worse.
const HOPELESS_SECONDS: f64 = 1e9;

/// An operation on a word, in interpolation or in a big integer.
pub(crate) const WORD: f64 = 1e-9;

/// A multiply-add on eight lanes, with its share of loads and loops, in each vertex-exponential engine.
pub(crate) const SUBSET_STEP: f64 = 3.2e-10;
pub(crate) const CONNECTED_SETS_STEP: f64 = 1e-9;
pub(crate) const TWINS_STEP: f64 = 4e-10;
pub(crate) const COVER_STEP: f64 = 2.6e-10;

/// A product in the circuit of a census, at one sample; and recording it.
pub(crate) const CIRCUIT_PRODUCT: f64 = 7e-10;
pub(crate) const CIRCUIT_RECORDING: f64 = 2e-8;

/// Finding the components of a connected set without one of its vertices.
pub(crate) const CONNECTED_SETS_SEARCH: f64 = 4e-8;

/// A node of the search for the highest powers of y.
pub(crate) const TOP_DEGREE_NODE: f64 = 2.7e-8;

/// Changing one conductance, for the matrix-tree theorem.
pub(crate) const KIRCHHOFF_STEP: f64 = 1e-8;

/// A series or parallel rule on eight samples.
pub(crate) const SERIES_PARALLEL_RULE: f64 = 4e-8;

/// A visit to a partition in a small table: for eight samples along a plain edge and along a weighted one,
/// and in floating point.
pub(crate) const SWEEP_VISIT: f64 = 0.8e-9;
pub(crate) const SWEEP_WEIGHTED_VISIT: f64 = 2e-9;
pub(crate) const SWEEP_FLOAT_VISIT: f64 = 3e-9;

/// Building one such visit, and building a step however small.
pub(crate) const SWEEP_BUILD: f64 = 13e-9;
pub(crate) const SWEEP_STEP: f64 = 8e-7;

/// Adding one digit of a whole polynomial, on a long, narrow graph.
pub(crate) const STRIP_DIGIT: f64 = 2e-10;

/// Preparing the weights of one class of edges for eight samples.
pub(crate) const SWEEP_CLASS: f64 = 1e-7;

/// Building a node of a network's diagram, for edges and for arcs; and a pass over one.
pub(crate) const NETWORK_NODE: f64 = 6e-8;
pub(crate) const DIRECTED_NETWORK_NODE: f64 = 3e-7;
pub(crate) const NETWORK_PASS: f64 = 1e-8;

/// An entry of a dense table, in a move: in lanes, as a double, and as a long and a wide float.
pub(crate) const DENSE_ENTRY: f64 = 1.5e-9;
pub(crate) const DENSE_FLOAT_ENTRY: f64 = 8e-10;
pub(crate) const DENSE_LONG_ENTRY: f64 = 4e-9;
pub(crate) const DENSE_WIDE_ENTRY: f64 = 7e-9;

/// Building such an entry, gathering one from a small table, and starting on a row.
pub(crate) const DENSE_BUILD: f64 = 8e-8;
pub(crate) const DENSE_GATHER: f64 = 2e-9;
pub(crate) const DENSE_ROW: f64 = 4e-8;

/// A node of the search for independent or dominating sets, and a step between two sets of matched vertices.
pub(crate) const BRANCHING_NODE: f64 = 3e-8;
pub(crate) const MATCHING_STEP: f64 = 1.5e-8;

/// Tallying one state of the spins.
pub(crate) const ISING_STATE: f64 = 9e-10;

/// A multiply-add in a product of matrices, and filling one entry of a matrix.
pub(crate) const MATRIX_PRODUCT: f64 = 6e-11;
pub(crate) const MATRIX_ENTRY: f64 = 1.5e-8;

/// Building a node of a diagram of minors, for a graph and for a matrix; and a pass over one.
pub(crate) const GRAPH_MINOR: f64 = 1.5e-7;
pub(crate) const MATRIX_MINOR: f64 = 3e-7;
pub(crate) const MINOR_PASS: f64 = 2e-9;

/// A word of a code, for each machine word that it fills.
pub(crate) const CODE_WORD: f64 = 5e-10;

/// Eliminating cycle lengths, at 100 nodes: a term of a table for eight primes, without marks and with them.
pub(crate) const ELIMINATION_TERM: f64 = 1.5e-8;
pub(crate) const ELIMINATION_MARKED_TERM: f64 = 4e-8;

/// Finding where one sheet of such a table goes.
pub(crate) const ELIMINATION_INPUT: f64 = 2e-7;

/// A multiply-add on eight lanes, in carrying a sum over cycle types to further primes.
pub(crate) const LIFT_PRODUCT: f64 = 1.2e-9;

/// A transition of the rule for paths; what twins add to it, and a bound on the length; and a word of its value.
pub(crate) const PATH_TRANSITION: f64 = 3e-8;
pub(crate) const PATH_TWINS: f64 = 4e-8;
pub(crate) const PATH_BOUND: f64 = 6e-8;
pub(crate) const PATH_WORD: f64 = 1e-9;

/// A step of that rule, however few its states.
pub(crate) const PATH_STEP: f64 = 6e-7;

/// A Motzkin word, at one vertex of the square lattice.
pub(crate) const MOTZKIN_WORD: f64 = 1e-9;

/// Trying an arc in a depth-first search; and with a cache, a word of an operation on sets.
pub(crate) const PATH_ARC: f64 = 2.5e-9;
pub(crate) const PATH_SET: f64 = 6e-10;

/// What a method needs, in the terms of [`Estimate::new`](crate::Estimate).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub(crate) core_seconds: f64,
    /// The least memory in which it runs. With more, it may run several units at once.
    pub(crate) bytes: f64,
}

impl Cost {
    /// Of this, and then `other` in the memory that this has freed.
    pub(crate) fn then(self, other: Self) -> Self {
        Self { core_seconds: self.core_seconds + other.core_seconds, bytes: self.bytes.max(other.bytes) }
    }

    /// Of this and of `other`, each in memory of its own.
    pub(crate) fn beside(self, other: Self) -> Self {
        Self { core_seconds: self.core_seconds + other.core_seconds, bytes: self.bytes + other.bytes }
    }

    /// How many units that each take these bytes can run side by side.
    pub(crate) fn at_once(self, options: &Options) -> usize {
        let room = (options.memory_limit() as f64 - RESERVE) * 0.9;
        ((room / self.bytes) as usize).clamp(1, options.thread_count())
    }

    pub(super) fn fits(self, memory: f64) -> bool {
        self.bytes + RESERVE <= memory
    }

    /// The seconds by which methods are compared. One that does not fit in `memory` comes after all that
    /// could run, but before the hopeless: its refusal tells better what the job needs.
    pub(super) fn rank(self, memory: f64) -> f64 {
        if self.fits(memory) { self.core_seconds } else { self.core_seconds.max(HOPELESS_SECONDS) }
    }
}
