//! An order of the columns that keeps few rows open.
//!
//! Sparse rows show which columns are near each other, as the vertices of a graph do for its edges.
//! A matroid and its dual have the same connectivity, so sparse rows of either will do.

use itertools::Itertools;
use series::Ring;

use super::trellis::{Trellis, clear, reduce};
use crate::frontier::order::{narrow_path, neighbours};
use crate::modular::Prime;
use crate::plan::cost;
use crate::{Options, Result};

/// The field operations that each part of the search may take.
const BUDGET: usize = 20_000_000;

/// Each open row multiplies the number of minors by about this.
const GROWTH: f64 = 4.0;

/// The share of a sweep's time for the search in each basis, and the most core-seconds of its two rounds.
const SEARCH_SHARE: f64 = 0.002;
const QUICK_SECONDS: f64 = 0.002;
const LONGEST_SECONDS: f64 = 0.1;

/// Below this cost a sweep is quicker than a search.
const GOOD_ENOUGH: f64 = 20_000.0;

/// The best order that was found, with its trellis.
pub(crate) fn search(
    field: Prime,
    rows: &[Vec<u64>],
    columns: usize,
    options: &Options,
) -> Result<(Vec<usize>, Trellis<Prime>)> {
    let judge = |order: Vec<usize>| {
        let trellis = Trellis::new(field, rows, &order, options)?;
        Ok::<_, crate::Error>((cost(trellis.profile()), order, trellis))
    };
    let mut best = judge((0..columns).collect())?;
    let elimination = rows.len() * rows.len() * columns + 1;
    if best.0 > GOOD_ENOUGH {
        let mut bases = vec![rows.to_vec()];
        if elimination < BUDGET {
            let echelon = echelon(field, rows, columns);
            bases.extend([dual(field, &echelon, columns), echelon]);
        }
        bases.iter_mut().for_each(|basis| thin(field, basis));
        // A quick round tells how much is at stake.
        for longest in [QUICK_SECONDS, LONGEST_SECONDS] {
            let seconds = (SEARCH_SHARE * best.0 * cost::MATRIX_MINOR).min(longest);
            for order in bases.iter().filter_map(|basis| by_rows(basis, columns, seconds)) {
                best = std::cmp::min_by(best, judge(order)?, |a, b| a.0.total_cmp(&b.0));
            }
        }
    }
    Ok((best.1, best.2))
}

fn cost(profile: impl Iterator<Item = usize>) -> f64 {
    profile.map(|open| GROWTH.powi(open.min(500) as i32)).sum()
}

/// The reduced echelon form, without its zero rows.
pub(super) fn echelon(field: Prime, rows: &[Vec<u64>], columns: usize) -> Vec<Vec<u64>> {
    let mut entries = rows.concat();
    reduce(&field, &mut entries, columns);
    entries.chunks(columns).map(<[u64]>::to_vec).collect()
}

/// The fundamental circuits, from a reduced echelon form.
pub(crate) fn dual(field: Prime, echelon: &[Vec<u64>], columns: usize) -> Vec<Vec<u64>> {
    let pivots = echelon.iter().filter_map(|row| row.iter().position(|&entry| entry != 0)).collect_vec();
    let circuit = |free: usize| {
        let mut circuit = vec![0; columns];
        circuit[free] = 1;
        echelon.iter().zip(&pivots).for_each(|(row, &pivot)| circuit[pivot] = field.neg(&row[free]));
        circuit
    };
    (0..columns).filter(|column| !pivots.contains(column)).map(circuit).collect()
}

fn support(row: &[u64]) -> Vec<usize> {
    row.iter().positions(|&entry| entry != 0).collect()
}

/// Takes multiples of rows from others for as long as that leaves fewer entries.
fn thin(field: Prime, rows: &mut [Vec<u64>]) {
    let (mut work, mut changed) = (0, true);
    while std::mem::take(&mut changed) {
        for i in 0..rows.len() {
            let (source, filled) = (rows[i].clone(), support(&rows[i]));
            for (_, target) in rows.iter_mut().enumerate().filter(|&(j, _)| j != i) {
                let shared = filled.iter().copied().filter(|&column| target[column] != 0).collect_vec();
                work += filled.len() + 8 * shared.len() + 8;
                if work > BUDGET {
                    return;
                }
                let gain = |&at: &usize| {
                    let cancels = |&&j: &&usize| {
                        field.mul(&target[j], &source[at]) == field.mul(&source[j], &target[at])
                    };
                    shared.iter().filter(cancels).count() + shared.len() > filled.len()
                };
                if let Some(column) = shared.iter().take(3).copied().find(gain) {
                    clear(&field, target, &source, column);
                    changed = true;
                }
            }
        }
    }
}

/// The order of a sweep over the `rows`, two of which are neighbours if they share a column. A column comes with
/// its first row, as an edge does with its first end. There is none if the rows are dense.
fn by_rows(rows: &[Vec<u64>], columns: usize, seconds: f64) -> Option<Vec<usize>> {
    let mut holders = vec![Vec::new(); columns];
    for (row, entries) in rows.iter().enumerate() {
        support(entries).into_iter().for_each(|column| holders[column].push(row));
    }
    if holders.iter().map(|rows| rows.len().pow(2)).sum::<usize>() > BUDGET / 20 {
        return None;
    }
    let pairs = holders.iter().flat_map(|rows| rows.iter().copied().tuple_combinations());
    let order = narrow_path(&neighbours(rows.len(), pairs), GROWTH, 64, seconds)?;
    let mut places = vec![0; rows.len()];
    order.into_iter().enumerate().for_each(|(place, row)| places[row] = place);
    let span = |&column: &usize| holders[column].iter().map(|&row| places[row]).minmax().into_option();
    Some((0..columns).sorted_by_cached_key(span).collect())
}
