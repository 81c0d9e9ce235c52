//! Sets of vertices or of edges, counted by size: by a sweep, or in a small or dense graph by subsets.

mod branching;
mod matchings;
mod probe;
mod spare;
mod sweep;

use std::num::Wrapping;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::product::{Factor, product, product_cost};
use crate::frontier::table::dense::Dense;
use crate::job::Job;
use crate::modular::{Bounds, LaurentPolynomial, log2};
use crate::number::counted;
use crate::plan::{Candidate, Candidates, Cost, Plan, Planner};
use crate::{Engine, Graph, Options, Polynomial, Result};
pub(crate) use branching::{DOMINATING, INDEPENDENT};
pub(crate) use matchings::SubsetMatchings;
pub(crate) use probe::Probe;
use spare::Tally;
pub(crate) use sweep::Sweep;

/// A kind of set, whose polynomial is the sum of x^size, and is a product over the components.
pub(crate) struct Sets {
    /// The name of the job in a work directory.
    pub(crate) title: &'static str,
    /// A graph without loops that has the same polynomial. All below are given such a graph.
    pub(crate) reduce: fn(&Graph) -> Result<Graph>,
    /// For log2 |x|: a bound on the size of a set, and the binary logarithm of one on the sum of |x|^size.
    pub(crate) bound: fn(&Graph, f64) -> (usize, f64),
    pub(crate) sweep: fn(&Sweep) -> Result<Option<Dense>>,
    pub(crate) subsets: &'static dyn Subsets,
    /// Tests the counts of the sets by size, which it is given modulo 2^64.
    pub(crate) check: fn(&Graph, &[Wrapping<u64>]) -> Result<()>,
    /// What tests the sweep for one value.
    pub(crate) probe: fn(&Graph) -> Probe,
}

/// A method that holds sets of vertices in machine words, and counts in machine integers.
pub(crate) trait Subsets: Sync {
    /// The counts by size, for a graph so small that a plan would take longer.
    fn quick(&self, graph: &Graph) -> Option<Tally>;

    /// None if the graph or its counts do not fit the words.
    fn cost(&self, graph: &Graph) -> Option<Cost>;

    fn count(&self, graph: &Graph, cost: Cost, job: &Job) -> Result<Tally>;
}

impl Sets {
    /// The polynomial of a small graph.
    pub(crate) fn quick(&self, graph: &Graph) -> Result<Option<Polynomial<1>>> {
        if graph.vertices() > 64 {
            return Ok(None);
        }
        let graph = (self.reduce)(graph)?;
        self.subsets.quick(&graph).map(|tally| self.checked(&graph, tally)).transpose()
    }

    fn checked(&self, graph: &Graph, tally: Tally) -> Result<Polynomial<1>> {
        let counts = tally.confirmed()?;
        (self.check)(graph, &Vec::from_iter(counts.iter().map(|&count| Wrapping(count as u64))))?;
        let terms = counts.into_iter().enumerate().filter(|term| term.1 != 0);
        Ok(Polynomial::of_small(["x"], terms.map(|(size, count)| ([size], count)).collect()))
    }

    /// The plan for the polynomial in s, or for its value at `x`. With `rounded` that may be in floating point.
    pub(crate) fn plan(
        &'static self,
        graph: &Graph,
        x: Option<&BigRational>,
        rounded: bool,
        options: &Options,
    ) -> Result<Plan<'static, LaurentPolynomial>> {
        let mut planner = Planner::new(options, || graph.fingerprint(self.title).text(format_args!("{x:?}")));
        let (mut factors, mut parts) = (Vec::new(), Vec::new());
        for (graph, copies) in (self.reduce)(graph)?.components() {
            let size = format!(
                "of {} and {}",
                counted(graph.vertices(), "vertex"),
                counted(graph.edges().len(), "edge")
            );
            planner.say(format_args!("{} {size}", counted(copies, "component")));
            let bounds = self.bounds(&graph, x);
            let run = planner.choose(format_args!("a component {size}"), |ways| {
                self.offer_subsets(ways, &graph, x);
                sweep::offer(ways, self, &graph, &bounds, x, rounded, options)
            })?;
            factors.push(Factor { degrees: [bounds.extent[0] as f64 - 1.0, 0.0], bits: bounds.bits, copies });
            parts.push((run, copies));
        }
        planner.add(product_cost(&factors, false));
        Ok(planner.finish(move |job| {
            let sums = job.each(parts, |job, (run, copies)| Ok((run(job)?, copies)))?;
            product(sums.into_iter(), job.options())
        }))
    }

    fn bounds(&self, graph: &Graph, x: Option<&BigRational>) -> Bounds {
        let [above, below] = x.map_or([0.0; 2], |x| [log2(x.numer()), log2(x.denom())]);
        let (degree, bits) = (self.bound)(graph, above - below);
        // The margin covers the rounding of the logarithms.
        let bits = (bits + degree as f64 * below) * (1.0 + 1e-9) + 1e-3;
        let denominators = Vec::from_iter(x.map(|x| (x.denom().clone(), degree)));
        Bounds { denominators, ..Bounds::rectangle([if x.is_some() { 1 } else { degree + 1 }, 1], bits) }
    }

    fn offer_subsets(
        &'static self,
        ways: &mut Candidates<LaurentPolynomial>,
        graph: &Graph,
        x: Option<&BigRational>,
    ) {
        let Some(cost) = ways.wants(Engine::Subset).then(|| self.subsets.cost(graph)).flatten() else {
            return;
        };
        let (graph, x) = (graph.clone(), x.cloned());
        ways.offer(Candidate::new("subset", cost, move |job| {
            let polynomial = self.checked(&graph, self.subsets.count(&graph, cost, job)?)?;
            let terms = polynomial.terms().map(|([k], count)| ([k as i64, 0], BigInt::clone(count)));
            Ok(match x {
                Some(x) => LaurentPolynomial::rational(&polynomial.evaluate([&x])),
                None => LaurentPolynomial::new(terms),
            })
        }));
    }
}

/// log2(1 + 2^`power`), without overflow.
pub(crate) fn log_of_one_plus(power: f64) -> f64 {
    power.max(0.0) + (-power.abs()).exp2().ln_1p() / std::f64::consts::LN_2
}
