//! The walk at one sample: the weights at the roots of the trees.
//!
//! This runs for every number k of fixed nodes and l of 2-cycles, so it works in place.

use std::ops::{Index, Range};

use num_integer::Integer;
use series::lanes::{Backend, Factor};
use series::{Lanes, Residues, dispatch};

use super::machine::Machine;
use super::sizes::batches;
use super::tape::{Layout, slots};
use super::walker::Walker;
use super::{SHORTEST, WIDTH};
use crate::Result;
use crate::census::arithmetic::Arithmetic;
use crate::census::moments::Substitution;

/// The variables of the cycle index at one sample: entry i of each is a series in x^i.
struct Variables<'a, B: Backend> {
    machine: &'a Machine<B>,
    ring: &'a Residues,
    layout: &'a Layout,
    a: AdamsImages,
    b: AdamsImages,
    c: AdamsImages,
    /// Where the weight of each length starts in a [`Root`].
    starts: Vec<usize>,
}

/// The series f(x^i, y^i) for each i, end to end.
struct AdamsImages {
    terms: Vec<Lanes>,
    starts: Vec<usize>,
}

impl Index<usize> for AdamsImages {
    type Output = [Lanes];

    fn index(&self, i: usize) -> &[Lanes] {
        &self.terms[self.starts[i]..self.starts[i + 1]]
    }
}

/// The weights of all lengths, for the cycle type with k fixed nodes, l 2-cycles and nothing else.
/// Those of even length depend on k + 2l alone, and are kept up only for l = 0.
type Root = Vec<Lanes>;

impl<'a, B: Backend> Variables<'a, B> {
    fn new(
        machine: &'a Machine<B>,
        substitution: &'a Substitution,
        sample: usize,
        layout: &'a Layout,
    ) -> Self {
        let order = layout.order;
        let [a, b, c] = [(0, order), (1, 2 * order), (2, order / 2)].map(|(variable, last)| {
            let (mut terms, mut starts) = (Vec::with_capacity(8 * order), vec![0, 0]);
            for i in 1..=last {
                terms.extend(
                    &substitution.series()[variable].at_power(sample, i).coefficients()[..=order / i],
                );
                starts.push(terms.len());
            }
            AdamsImages { terms: machine.admit(terms), starts }
        });
        let mut starts = vec![0; SHORTEST + 1];
        (SHORTEST..=layout.order).for_each(|j| starts.push(starts[j] + layout.terms(j, layout.order)));
        Self { machine, ring: substitution.alpha.samples()[sample].ring(), layout, a, b, c, starts }
    }

    fn weight(&self, j: usize, budget: usize) -> Range<usize> {
        self.starts[j]..self.starts[j] + self.layout.terms(j, budget)
    }

    /// The weight of length `j` is multiplied by series in x^`i` with this gap.
    fn gap(&self, i: usize, j: usize) -> usize {
        (i / self.layout.stride(j)).max(1)
    }

    /// No cycles yet. Each weight is one cycle with its own edges, as in Robinson-Walsh (1).
    fn empty_root(&self) -> Root {
        let Self { machine, layout, .. } = self;
        let mut weights = vec![Lanes::ZERO; self.starts[self.starts.len() - 1]];
        for j in SHORTEST..=layout.order {
            let weight = &mut weights[self.weight(j, layout.order)];
            weight[0] = machine.admit(vec![self.ring.fraction(1, j)])[0];
            machine.multiply(weight, &self.a[j], self.gap(j, j));
            (0..(j - 1) / 2).for_each(|_| machine.multiply(weight, &self.b[j], self.gap(j, j)));
            if j.is_even() {
                machine.multiply(weight, &self.c[j / 2], self.gap(j / 2, j));
            }
        }
        weights
    }

    /// A fixed node is joined to a j-cycle by one edge cycle of length j.
    fn add_fixed_node(&self, root: &mut Root, with_even: bool, budget: usize) {
        for j in (SHORTEST..=budget).step_by(if with_even { 1 } else { 2 }) {
            self.machine.multiply(&mut root[self.weight(j, budget)], &self.b[j], self.gap(j, j));
        }
    }

    /// A 2-cycle is joined to an odd j-cycle by one edge cycle of length 2j.
    fn add_two_cycle(&self, root: &mut Root, budget: usize) {
        for j in (SHORTEST..=budget).step_by(2) {
            self.machine.multiply(&mut root[self.weight(j, budget)], &self.b[2 * j], 2);
        }
    }

    /// A j-cycle and an i-cycle are joined by gcd(j, i) edge cycles of length lcm(j, i).
    fn edge_table(&self, substitution: &Substitution, sample: usize) -> Vec<Factor> {
        let half = self.ring.fraction(1, 2);
        let mut table = Vec::new();
        for (j, i) in Layout::length_pairs(self.layout.order) {
            let ((gcd, lcm), start) = (j.gcd_lcm(&i), table.len());
            let b = substitution.b.at_power(sample, lcm).coefficients();
            table.extend(&b[..self.layout.edge_terms(j, i)]);
            (1..gcd).for_each(|_| self.ring.multiply_series(&mut table[start..], b, 1));
            if i == j {
                self.ring.multiply_series(&mut table[start..], &[half], 1);
            }
        }
        self.machine.factors(&table)
    }

    /// Puts a batch's weights into the walker's first frame.
    fn load(&self, walker: &mut Walker, roots: &[Root], batch: Range<usize>, budget: usize) {
        for j in SHORTEST..=budget {
            let frame = &mut walker.frames[walker.tapes.by_budget[budget].prefixes[j + 1].weights..];
            for (member, root) in roots[if j.is_even() { 0..1 } else { batch.clone() }].iter().enumerate() {
                let places = frame[member..].iter_mut().step_by(slots(j));
                places.zip(&root[self.weight(j, budget)]).for_each(|(place, term)| *place = *term);
            }
        }
    }
}

/// The walker's part of the trees' sums at one sample: for each number of short nodes that its window
/// meets, the sum for each l in turn.
pub(super) fn trees(walker: &mut Walker, substitution: &Substitution, sample: usize) -> Result<Vec<Lanes>> {
    let ring = substitution.alpha.samples()[sample].ring();
    dispatch!(ring, |field| walk_roots(&Machine::new(&field), walker, substitution, sample))
}

#[inline(never)]
fn walk_roots<B: Backend>(
    machine: &Machine<B>,
    walker: &mut Walker,
    substitution: &Substitution,
    sample: usize,
) -> Result<Vec<Lanes>> {
    let variables = Variables::new(machine, substitution, sample, &walker.tapes.layout);
    let (ring, order) = (variables.ring, walker.sizes.order);
    walker.edges = variables.edge_table(substitution, sample);
    let repeat = |m: usize| ring.fraction(2 * m, m + 1);
    walker.repeats = machine.factors(&(0..=order / 3 + 1).map(repeat).collect::<Vec<_>>());

    let (mut no_fixed_node, mut roots) = (variables.empty_root(), Vec::<Root>::new());
    let shorts = walker.sizes.shorts(&walker.window);
    let mut sums = vec![Lanes::ZERO; (order + 1) * WIDTH];
    let mut trees = Vec::with_capacity(shorts.clone().map(|short| walker.sizes.terms(short)).sum());
    for short in 0..shorts.end {
        let budget = order - short;
        for (l, root) in roots.iter_mut().enumerate() {
            variables.add_fixed_node(root, l == 0, budget);
        }
        if short.is_even() {
            if short > 0 {
                variables.add_two_cycle(&mut no_fixed_node, budget);
            }
            roots.push(no_fixed_node.clone());
        }
        let mut first = walker.sizes.first(short);
        for batch in batches(short).filter(|_| shorts.contains(&short)) {
            let size = batch.len() as u64 * walker.sizes.subtree(SHORTEST, budget);
            let sums = &mut sums[..(budget + 1).saturating_sub(SHORTEST) * WIDTH];
            if walker.overlap(first, size) > 0 {
                variables.load(walker, &roots, batch.clone(), budget);
                walker.walk(machine, batch.len(), budget, first, sums)?;
            } else {
                sums.fill(Lanes::ZERO);
            }
            let no_long_cycle = if walker.window.contains(&first) { machine.one } else { Lanes::ZERO };
            for member in 0..batch.len() {
                trees.extend([no_long_cycle, Lanes::ZERO, Lanes::ZERO].iter().take(budget + 1));
                trees.extend(sums.iter().skip(member).step_by(WIDTH));
            }
            first += size;
        }
    }
    machine.release(&mut trees);
    Ok(trees)
}
