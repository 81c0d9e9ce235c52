//! Solving for the substitution by Newton's method.
//!
//! Multiply alpha, 1 + beta and 1 + gamma by 1 + d1, 1 + d2 and 1 + d3. To first order t(s) is then
//! multiplied by 1 + s1 d1 + C(s1,2) d2 + s2 d3. If the sums were right to order n, then d1 is
//! O(x^n), and d2 and d3 are O(x^(n-1)). Products of two of them, and the changes at x^2, x^3, ...,
//! meet t(s) only with two more nodes, so one step makes the sums right to order 2n - 1.

use super::direct::ParitySubstitution;
use super::moments::Statistic::{self, *};
use super::moments::{Moments, Substitution, Varying};
use super::sampled::Sampled;
use super::universe::Universe;
use crate::Result;

/// A substitution that can be solved for.
pub(super) trait Unknowns: Clone {
    /// Each series, with the statistic that is its exponent in t(s).
    fn by_exponent(&mut self) -> Vec<(Statistic, &mut Sampled)>;
}

impl Unknowns for Substitution {
    fn by_exponent(&mut self) -> Vec<(Statistic, &mut Sampled)> {
        vec![(FixedNodes, &mut self.alpha), (FixedPairs, &mut self.b), (TwoCycles, &mut self.c)]
    }
}

impl Unknowns for ParitySubstitution {
    fn by_exponent(&mut self) -> Vec<(Statistic, &mut Sampled)> {
        let Self { alpha, even, odd } = self;
        vec![
            (FixedNodes, alpha),
            (FixedPairs, &mut even.plus),
            (TwoCycles, &mut even.minus),
            (OddFixedPairs, &mut odd.plus),
            (OddTwoCycles, &mut odd.minus),
        ]
    }
}

/// A substitution, and the sums under it.
pub(super) struct Solution<S = Substitution> {
    pub(super) substitution: S,
    /// The moments before the last step, and that step.
    moments: Moments,
    d: Vec<Sampled>,
}

impl<S> Solution<S> {
    /// The sum of t(s), which the paper calls f.
    pub(super) fn total(&self) -> Sampled {
        self.sum(One)
    }

    /// The sum of u(s) t(s).
    pub(super) fn sum(&self, u: Statistic) -> Sampled {
        let changes = self.moments.statistics[1..].iter().zip(&self.d);
        changes.fold(self.moments.sum(u).clone(), |sum, (&v, d)| sum + self.moments.product(u, v) * d)
    }
}

/// The orders of the steps that end at `order`. The first guess is as good as order 2.
fn orders(order: usize) -> Vec<usize> {
    let mut orders: Vec<_> = std::iter::successors(Some(order), |&n| (n > 3).then_some(n / 2 + 1)).collect();
    orders.reverse();
    orders
}

/// Solves for those series of `guess` whose exponents are among the statistics of `moments`. They
/// start with their right constant terms.
///
/// `correction` gives a d for each, from the present substitution and its moments.
pub(super) fn solve<S: Unknowns>(
    universe: &Universe,
    guess: &S,
    moments: impl Fn(&S) -> Result<Moments>,
    correction: impl Fn(&S, &Moments) -> Result<Vec<Sampled>>,
) -> Result<Solution<S>> {
    let step = |mut substitution: S, order: usize| {
        substitution.by_exponent().into_iter().for_each(|(_, series)| *series = series.resize(order + 1));
        let moments = moments(&substitution)?;
        let d = correction(&substitution, &moments)?;
        for (u, series) in substitution.by_exponent() {
            if let Some((_, d)) = moments.statistics[1..].iter().zip(&d).find(|&(&v, _)| u == v) {
                *series = &*series * (1 + d);
            }
        }
        Result::Ok(Solution { substitution, moments, d })
    };
    let orders = orders(universe.x.precision() - 1);
    orders[1..].iter().try_fold(step(guess.clone(), orders[0])?, |mut known, &order| {
        // The series that are given were cut for the last step, so they come from the guess again.
        let mut start = guess.clone();
        for ((u, start), (_, solved)) in start.by_exponent().into_iter().zip(known.substitution.by_exponent())
        {
            if known.moments.statistics.contains(&u) {
                std::mem::swap(start, solved);
            }
        }
        drop(known);
        step(start, order)
    })
}

/// Solves Robinson-Walsh (8), which is (48), and with [`Varying::Everything`] also (49) and (50).
pub(super) fn robinson_walsh(
    universe: &Universe,
    guess: &Substitution,
    varying: Varying,
) -> Result<Solution> {
    let Universe { x, edge, .. } = universe;
    let means = [
        (FixedNodes, x.clone()),                    // (48)
        (FixedPairs, x * x * (1 + &edge.plus) / 2), // (49)
        (TwoCycles, x * x * (1 + &edge.minus) / 2), // (50)
    ];
    with_means(universe, guess, |substitution| universe.moments(substitution, varying), &means)
}

/// Solves for the substitution under which each statistic of `moments` has its mean in `means`.
pub(super) fn with_means<S: Unknowns>(
    universe: &Universe,
    guess: &S,
    moments: impl Fn(&S) -> Result<Moments>,
    means: &[(Statistic, Sampled)],
) -> Result<Solution<S>> {
    solve(universe, guess, moments, |_, moments| {
        let equation = |(u, mean): &(Statistic, Sampled)| {
            let nodes = if *u == FixedNodes { 1 } else { 2 };
            let entry = |&v| (moments.product(*u, v) - moments.sum(v) * mean).over_x(nodes);
            moments.statistics.iter().map(entry).collect()
        };
        eliminate(means.iter().filter(|(u, _)| moments.statistics.contains(u)).map(equation).collect())
    })
}

/// The d with row[0] + row[1] d1 + row[2] d2 + ... = 0 for every row, by Gaussian elimination.
///
/// At x = 0 the system is triangular, with units such as 1 + y on the diagonal, so it needs no pivots.
pub(super) fn eliminate(mut rows: Vec<Vec<Sampled>>) -> Result<Vec<Sampled>> {
    // The residuals vanish to half the order, so d does too. The other entries are needed only to the remaining precision.
    let precision = rows.iter().flatten().map(Sampled::precision).min().unwrap_or(0);
    let known = rows.iter().map(|row| row[0].valuation()).fold(precision.saturating_sub(1), usize::min);
    for (index, entry) in rows.iter_mut().flat_map(|row| row.iter_mut().enumerate()) {
        *entry =
            entry.map(&|_, f| if index == 0 { f.shift_down(known) } else { f.resize(precision - known) });
    }
    Ok(by_last_pivot(rows)?.iter().map(|d| d.map(&|_, f| f.resize(precision).shift_up(known))).collect())
}

fn by_last_pivot(mut rows: Vec<Vec<Sampled>>) -> Result<Vec<Sampled>> {
    let Some(mut last) = rows.pop() else { return Ok(Vec::new()) };
    let Some(pivot) = last.pop() else { return Ok(Vec::new()) };
    let last: Vec<_> = last.iter().map(|entry| entry.divide(&pivot)).collect::<Result<_>>()?;
    for row in &mut rows {
        if let Some(factor) = row.pop() {
            row.iter_mut().zip(&last).for_each(|(entry, other)| *entry = &*entry - &factor * other);
        }
    }
    let mut d = by_last_pivot(rows)?;
    d.push(-d.iter().zip(&last[1..]).fold(last[0].clone(), |sum, (d, entry)| sum + d * entry));
    Ok(d)
}
