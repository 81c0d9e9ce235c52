//! The invariants. Each has a file with its [`Declaration`], its functions, its plan and its checks.

mod answer;
mod check;
mod chromatic;
mod cover;
mod cycles;
pub(crate) mod declaration;
mod domination;
mod flow;
mod independence;
pub(crate) mod ising;
pub(crate) mod jones;
mod line;
mod matching;
pub(crate) mod matroid;
pub(crate) mod paths;
mod potts;
mod question;
mod quick;
mod reliability;
mod sets;
mod spanning;
mod subject;
mod tree_diagram;
mod tutte;
mod value;

pub use answer::Answer;
pub use chromatic::{chromatic, chromatic_at};
pub use cover::{cover, cover_at};
pub use cycles::cycles;
use declaration::Declaration;
pub use domination::domination;
pub use flow::{flow, flow_at};
pub use independence::independence;
pub use matching::matching;
use num_bigint::BigInt;
pub use potts::{potts, potts_at, potts_weighted, potts_weighted_at};
pub use question::{Argument, Question};
pub use reliability::downtime;
pub use reliability::{
    Cuts, Ending, FailureBounds, Importance, Reliability, reliability, reliability_at, reliability_decimal,
    reliability_weighted_at, reliability_weighted_decimal,
};
pub use spanning::spanning;
pub use subject::Subject;
pub use tree_diagram::TreeDiagram;
pub use tutte::{tutte, tutte_at};

use crate::modular::LaurentPolynomial;
use crate::{Error, Result};

macro_rules! invariants {
    ($($variant:ident: $module:ident,)*) => {
        /// What a [`Question`] can ask for. It parses from, and displays as, the name of its command.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Invariant {
            $(#[doc = concat!("What `countgraphs ", stringify!($module), "` computes.")] $variant,)*
        }

        impl Invariant {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn declaration(self) -> &'static Declaration {
                match self {
                    $(Self::$variant => &$module::DECLARATION,)*
                }
            }
        }
    };
}

invariants! {
    Tutte: tutte,
    Chromatic: chromatic,
    Flow: flow,
    Potts: potts,
    Spanning: spanning,
    Reliability: reliability,
    Cover: cover,
    Independence: independence,
    Matching: matching,
    Domination: domination,
    Ising: ising,
    Paths: paths,
    Cycles: cycles,
    Matroid: matroid,
    Jones: jones,
}

impl std::fmt::Display for Invariant {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.declaration().name)
    }
}

impl std::str::FromStr for Invariant {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|invariant| invariant.declaration().name == name).ok_or_else(|| {
            Error::Invalid(format!(
                "unknown invariant '{name}'; use one of {}",
                itertools::join(Self::ALL, ", ")
            ))
        })
    }
}

/// The terms of a polynomial with integer coefficients.
fn terms(form: LaurentPolynomial) -> impl Iterator<Item = ([usize; 2], BigInt)> {
    form.into_terms().into_iter().map(|(exponents, coefficient)| (exponents.map(|k| k as usize), coefficient))
}

/// `value`, negated `times` times.
fn alternate<T: std::ops::Neg<Output = T>>(value: T, times: usize) -> T {
    if times.is_multiple_of(2) { value } else { -value }
}
