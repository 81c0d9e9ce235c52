//! An interval for the chance of failure, where a network is too wide for its exact value.

use std::time::Duration;

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::route::certain;
use super::system::{Reduced, System, require_sweep};
pub use crate::engine::network::pruned::Ending;
use crate::engine::network::pruned::{self, Goal};
use crate::invariant::Question;
use crate::plan::Plan;
use crate::{Error, Options, Result};

/// A proved interval for the chance that a network fails.
///
/// It is the answer to a [`Question`](crate::Question) of reliability with the flag `bounds`. The search goes on
/// until the width is at most the `tolerance`, by default 1/100, times the lower end. If the memory limit, a
/// `time-limit` in seconds or a cancellation comes first, the answer is the best interval so far.
///
/// # Complexity
/// It grows with the number of simultaneous failures that are likely along a cut through the network, and only
/// polynomially with that cut's size.
///
/// # Examples
/// ```
/// use countgraphs::{Answer, Argument, Ending, Graph, Invariant, Options, Question};
///
/// let (grid, p) = (Graph::family("grid:24x24")?, ["9999/10000".parse().unwrap()]);
/// let question = Question::new(Invariant::Reliability, &grid)
///     .with("at", Argument::Numbers(&p))
///     .with("bounds", Argument::Flag);
/// let Answer::Bounds(bounds) = question.answer(&Options::new())? else { unreachable!() };
/// // Each of the four corners is cut off by two failures.
/// assert!(*bounds.low() > "39/1000000000".parse().unwrap() && *bounds.high() < "41/1000000000".parse().unwrap());
/// assert_eq!(bounds.ending(), Ending::Tolerance);
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FailureBounds {
    pub(in crate::invariant) ends: [BigRational; 2],
    pub(in crate::invariant) ending: Ending,
}

impl FailureBounds {
    /// The chance of failure is at least this.
    pub fn low(&self) -> &BigRational {
        &self.ends[0]
    }

    /// The chance of failure is at most this.
    pub fn high(&self) -> &BigRational {
        &self.ends[1]
    }

    /// Why the interval is no narrower.
    pub fn ending(&self) -> Ending {
        self.ending
    }
}

pub(super) fn plan(
    system: &System,
    question: &Question,
    options: &Options,
) -> Result<Plan<'static, FailureBounds>> {
    require_sweep(options)?;
    let number = |name| match question.numbers(name).and_then(<[_]>::first) {
        Some(number) if number.is_negative() => {
            Err(Error::Invalid(format!("the {name} {number} is negative")))
        }
        number => Ok(number),
    };
    let tolerance = number("tolerance")?.cloned().unwrap_or_else(|| BigRational::new(1.into(), 100.into()));
    let time = number("time-limit")?.map(|seconds| {
        seconds.to_f64().and_then(|s| Duration::try_from_secs_f64(s).ok()).unwrap_or(Duration::MAX)
    });
    let Reduced { essential, rest } = system.reduced(false, pruned::WIDEST)?;
    let [_, elsewhere] = system.in_series(&essential)?;
    let plan = match rest {
        Err(false) => {
            certain(false, |_| ([BigRational::one(), BigRational::one()], Ending::Tolerance), options)
        }
        Err(true) => certain(
            true,
            |_| ([elsewhere.clone(), pruned::rounded_up(&elsewhere, 0)], Ending::Tolerance),
            options,
        ),
        Ok(rest) => {
            pruned::bounds(&rest.topology, &rest.works, Goal { elsewhere, tolerance, time }, options)?
        }
    };
    Ok(plan.then(|(ends, ending)| Ok(FailureBounds { ends, ending })))
}
