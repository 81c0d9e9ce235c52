//! Exact graph counting: how many graphs a class has, and what can be counted inside one graph.
//!
//! ```
//! use countgraphs::{Graph, Options, chromatic};
//!
//! let triangle = Graph::new(3, [(0, 1), (1, 2), (2, 0)])?;
//! assert_eq!(chromatic(&triangle, &Options::new())?.to_string(), "q^3 - 3*q^2 + 2*q");
//! # Ok::<(), countgraphs::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | count a class of graphs | [`Census`], [`Class`], [`Kind`] |
//! | build or read a graph | [`Graph`], [`Digraph`], [`Reader`] |
//! | get its polynomials | [`tutte`], [`chromatic`], [`flow`], [`potts`], [`reliability`], [`cover`] |
//! | count its sets by size | [`independence`], [`matching`], [`domination`] |
//! | count inside it | [`spanning`], [`ising`], [`paths`], [`cycles`], [`TreeDiagram`] |
//! | work with matrices and links | [`Matroid`], [`jones`] |
//! | find a network's weak points | [`Importance`], [`Cuts`], [`FailureBounds`], [`downtime`], [`Network::summary`] |
//! | find a polynomial's zeros | [`zeros`] |
//! | draw zeros, curves of reliability and rankings | [`Plot`] |
//! | see what any of them will cost, and then run it | [`Question`], [`Plan`] |
//! | set threads, memory, progress and checkpoints | [`Options`] |
//!
//! A function that ends in `_at` gives one exact value, which as a rule costs far less than the
//! polynomial. One that ends in `_decimal` rounds, and one with `_weighted` takes a weight for each edge.
//!
//! The library never prints, and bad input gives an [`Error`], never a panic. A job past the limits on
//! time or memory is refused before it starts. Power series, cycle indices and subset transforms are
//! in the crate `countgraphs-series`, which is here as [`series`].
//!
//! The default feature `cli` builds the command. A program can leave it out with `default-features = false`,
//! and then keep [`Plot`] with the feature `plot`.

// Some writers and notes serve only the command.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod audit;
#[doc(hidden)]
pub mod binding;
mod bits;
mod census;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod engine;
mod error;
mod format;
mod frontier;
mod graph;
mod invariant;
mod job;
mod modular;
mod number;
mod numbering;
mod parallel;
mod plan;
mod polynomial;
mod roots;

pub use census::{Census, Class, Kind, Query, Row, Table};
pub use error::{Error, Result};
#[cfg(feature = "plot")]
pub use format::plot::Plot;
pub use format::read::{Network, Reader};
pub use graph::{Digraph, Graph};
pub use invariant::ising::{ising, ising_at, ising_decimal, ising_ln_z, ising_weighted};
pub use invariant::jones::{Jones, Link, jones};
pub use invariant::matroid::{Field, Matroid};
pub use invariant::paths::{directed_paths, paths};
pub use invariant::{Answer, Argument, Invariant, Question, Subject, TreeDiagram};
pub use invariant::{
    Cuts, Ending, FailureBounds, Importance, Reliability, chromatic, chromatic_at, cover, cover_at, flow,
    flow_at, potts, potts_at, potts_weighted, potts_weighted_at, reliability, reliability_at,
    reliability_decimal, reliability_weighted_at, reliability_weighted_decimal, spanning, tutte, tutte_at,
};
pub use invariant::{cycles, domination, downtime, independence, matching};
pub use job::{Engine, Estimate, Options, Progress};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use plan::Plan;
pub use polynomial::Polynomial;
pub use roots::{Zero, zeros};
pub use series::{self, Simd};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
