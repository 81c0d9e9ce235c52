//! The last step if there are no marks. The fixed nodes then meet the other cycles only through M_1.

use itertools::Itertools;
use series::{Lanes, Ring};

use super::counts::choose_two;
use super::script::Script;
use crate::census::long_cycles::lift;
use crate::census::moments::{Substitution, beside_fixed_nodes};
use crate::census::sampled::Sample;
use crate::{Result, parallel};

/// The moments at every sample, from the last table modulo the first blocks of primes. Its rows ascend in x.
pub(super) fn complete(
    script: &Script,
    substitution: &Substitution,
    statistics: usize,
    tables: Vec<Vec<Lanes>>,
) -> Result<Vec<Vec<Sample>>> {
    let (alpha, b, order) = (substitution.alpha.samples(), substitution.b.samples(), script.order);
    let mut tables = [tables];
    lift::extend(&alpha.iter().map(Sample::ring).collect_vec(), &mut tables, |_| order)?;
    let at_sample = |((table, alpha), b): ((&Vec<Lanes>, &Sample), &Sample)| {
        let (ring, constant, mut table) = (b.ring(), &b.coefficients()[0], &table[..]);
        let mut beside = (0..=order).map(|k| vec![Lanes::ZERO; order - k + 1]).collect_vec();
        for (&[cycles, _], &budget) in script.last_counts.iter().zip(&script.last().budgets) {
            let row = table.split_off(..=budget.into()).unwrap_or_default();
            // One edge cycle joins each two of these cycles, and each of them to each of k fixed nodes.
            let [mut edges, to_one_more] = [choose_two(cycles), cycles].map(|n| ring.pow(constant, n as u64));
            for sum in &mut beside[..row.len()] {
                ring.add_scaled(&mut sum[order + 1 - row.len()..], row, &edges);
                edges = ring.mul(&edges, &to_one_more);
            }
        }
        beside_fixed_nodes(alpha, b, statistics, |k| &beside[k])
    };
    Ok(parallel::map(tables[0].iter().zip(alpha).zip(b), 1, at_sample))
}
