//! From values at roots of unity, modulo primes, to checked counts.

use itertools::Itertools;
use num_traits::Signed;
use series::lanes::LANES;
use series::{Lanes, Ring, dispatch};

use super::evaluate::{Block, Evaluation};
use super::plan::CensusPlan;
use super::{Row, Shape};
use crate::{Error, Options, Result, parallel};

/// The counts by nodes, or by nodes and edges, in ascending order and with their zeros.
pub(super) fn counts(plan: &CensusPlan, evaluation: &Evaluation, options: &Options) -> Result<Vec<Row>> {
    let Evaluation { crt, blocks, samples } = evaluation;
    let is_narrow = |block: &Block| !plan.is_cut() && block.roots.len() < plan.points;
    let earlier = blocks
        .iter()
        .enumerate()
        .map(|(index, block)| is_narrow(block).then(|| crt.first(index * LANES)))
        .collect_vec();
    let mut rows = Vec::new();
    for nodes in plan.rows().filter(|&nodes| !plan.columns(nodes).is_empty()) {
        let (columns, mut samples) = (plan.columns(nodes), samples.iter());
        let mut residues = vec![Vec::new(); columns.len()];
        for (block, earlier) in blocks.iter().zip(&earlier) {
            let (ring, points) = (&block.ring, if plan.is_cut() { plan.points } else { block.roots.len() });
            // Labeled series are exponential, and the inverse Fourier transform divides by its length.
            let factors = if plan.census.labeled { 1..=nodes as i64 } else { 1..=1 };
            let factorial = factors.fold(ring.one(), |product, k| ring.mul(&product, &ring.integer(k)));
            let scale = ring.div_integer(&factorial, block.roots.len() as i64).unwrap_or_default();
            let values = samples
                .by_ref()
                .take(points)
                .map(|sample| ring.mul(&sample.coefficients()[nodes], &scale))
                .collect_vec();
            let length = columns.len().min(points);
            let start = block.fewest_edges.clamp(columns.start, columns.end - length);
            let mut terms = parallel::try_map(columns.clone().zip(&residues), 8, |(edges, residues)| {
                options.check_cancelled()?;
                Ok(match earlier {
                    Some(crt) if !(start..start + length).contains(&edges) => {
                        ring.big_integer(&crt.reconstruct(residues)?)
                    }
                    _ if plan.is_cut() => values[edges],
                    _ => coefficient(block, &values, edges),
                })
            })?;
            // A count outside the window has been added to the one inside that has the same exponent of a root.
            let inside = start - columns.start;
            for outside in (0..inside).chain(inside + length..terms.len()) {
                let alias = inside + (outside + length - inside % length) % length;
                terms[alias] = ring.sub(&terms[alias], &terms[outside]);
            }
            residues.iter_mut().zip(&terms).for_each(|(residues, term)| residues.extend(ring.residues(term)));
        }
        rows.extend(parallel::try_map(columns.zip(&residues), 1, |(edges, residues)| {
            options.check_cancelled()?;
            let edges = (plan.census.shape != Shape::Nodes).then_some(edges);
            let row = Row { nodes: Some(nodes), edges, count: crt.reconstruct(residues)? };
            check(plan, nodes, &row).map(|()| row)
        })?);
    }
    Ok(rows)
}

/// The sum of value(y) y^-`exponent` over the roots of unity y.
fn coefficient(block: &Block, values: &[Lanes], exponent: usize) -> Lanes {
    let order = block.roots.len();
    let step = order - exponent % order;
    let mut place = 0;
    let powers = std::iter::repeat_with(|| {
        let power = &block.roots[place];
        place = if place + step >= order { place + step - order } else { place + step };
        power
    });
    dispatch!(block.ring, |field| field.dot(values.iter().zip(powers)))
}

/// Facts that the equations do not assume: no count is negative, and the complete graph counts as declared.
fn check(plan: &CensusPlan, nodes: usize, row: &Row) -> Result<()> {
    let expected = row.edges.and_then(|edges| plan.family.complete_graphs(nodes, edges));
    if row.count.is_negative() || expected.is_some_and(|expected| row.count != expected.into()) {
        return Err(Error::CheckFailed(format!("the count {} at {nodes} nodes is impossible", row.count)));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use series::Series;

    use super::*;
    use crate::census::evaluate::evaluate;
    use crate::census::method::Method;
    use crate::job::Job;
    use crate::{Census, Class, Estimate, Kind};

    #[test]
    fn the_spare_prime_catches_a_corrupted_residue() {
        let options = Options::new();
        let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), Default::default).unwrap();
        for census in
            [Census::by_nodes(Class::ThreeConnected, 25), Census::by_nodes_and_edges(Class::Connected, 8)]
        {
            let plan = CensusPlan::new(census).unwrap();
            for lane in 0..plan.primes() {
                let mut evaluation = evaluate(&plan, Method::Walk { in_windows: false }, &job).unwrap();
                assert!(counts(&plan, &evaluation, &options).is_ok());
                let mut coefficients = evaluation.samples[0].coefficients().to_vec();
                coefficients[7].0[lane] ^= 1;
                evaluation.samples[0] = Series::new(&evaluation.blocks[0].ring, coefficients);
                let outcome = counts(&plan, &evaluation, &options);
                assert!(matches!(outcome, Err(Error::CheckFailed(why)) if why.contains("spare prime")));
            }
        }
    }

    #[test]
    fn windows_give_the_same_counts_and_catch_an_error_outside_them() {
        let options = Options::new();
        let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), Default::default).unwrap();
        let all = |nodes| Census::by_nodes_and_edges(Class::All, nodes);
        // The last has three blocks.
        for census in [
            all(28).labeled(true),
            all(25).kind(Kind::Oriented).labeled(true),
            all(23).kind(Kind::Directed),
            all(41).labeled(true),
        ] {
            let plan = CensusPlan::new(census).unwrap();
            let [whole, mut narrow] = [Method::Walk { in_windows: false }, Method::Walk { in_windows: true }]
                .map(|method| evaluate(&plan, method, &job).unwrap());
            assert!(narrow.samples.len() < whole.samples.len(), "{census}");
            assert_eq!(counts(&plan, &narrow, &options), counts(&plan, &whole, &options));
            // One more graph with three edges, which only the first block could tell.
            let Block { ring, roots, .. } = &narrow.blocks[0];
            for (sample, root) in narrow.samples.iter_mut().zip(roots) {
                *sample = &*sample + Series::monomial(ring, &ring.pow(root, 3), plan.nodes, plan.precision());
            }
            assert!(
                matches!(counts(&plan, &narrow, &options), Err(Error::CheckFailed(why)) if why.contains("spare prime"))
            );
        }
    }

    #[test]
    fn a_window_that_misses_long_counts_fails_the_check() {
        let options = Options::new();
        let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), Default::default).unwrap();
        let mut plan = CensusPlan::new(Census::by_nodes_and_edges(Class::All, 32).labeled(true)).unwrap();
        plan.windows.as_mut().unwrap()[1] = 0..101;
        let outcome =
            counts(&plan, &evaluate(&plan, Method::Walk { in_windows: true }, &job).unwrap(), &options);
        assert!(matches!(outcome, Err(Error::CheckFailed(why)) if why.contains("spare prime")));
    }

    #[test]
    fn unions_of_tournaments_have_their_longest_count_at_the_most_edges() {
        let census = Census::by_nodes_and_edges(Class::Tournament, 29).labeled(true).unions(true);
        let table = census.count(&Options::new()).unwrap();
        assert_eq!(table.rows().last().unwrap().count, num_bigint::BigInt::from(1) << 406);
    }
}
