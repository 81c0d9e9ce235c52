//! Polynomials of small graphs in machine integers: no primes, no planning and no threads.
//!
//! Each function gives `None` for a graph that is past its proved range, or that an engine does sooner.

mod bracket;
mod chromatic;
mod tutte;
mod wide;

pub(crate) use bracket::{TaitEdge, bracket};
pub(crate) use chromatic::chromatic;
pub(crate) use tutte::tutte;

use crate::polynomial::SmallTerms as Terms;

use crate::bits::members;
