//! Runs the steps of a script modulo one block of primes.

use std::sync::Mutex;

use series::lanes::{Backend, Factor, Field, Native};
use series::{Lanes, Ring};

use super::factors::{Cycles, Factors};
use super::marks::Move;
use super::script::{Script, Step};
use super::sheet::Sheet;
use super::table::{Kept, Stored, Table};
use crate::Result;
use crate::parallel::{self, with_buffer};

/// A thread takes sheets of about this many terms at a time.
const GRAIN: usize = 1 << 13;

/// Told of each further term of a table that is made. It may stop the work.
pub(super) type Pulse<'a> = dyn Fn(usize) -> Result<()> + Sync + 'a;

pub(super) struct Replay<'a, B: Backend> {
    pub(super) script: &'a Script,
    pub(super) factors: &'a Factors<'a>,
    pub(super) field: Field<B>,
    pub(super) native: B::Native,
}

/// The room for two neighbouring tables, at any step.
pub(super) fn room(script: &Script, lanes: Kept) -> usize {
    let sizes: Vec<_> = script.layouts.iter().map(|layout| lanes.words(layout)).collect();
    sizes.windows(2).map(|pair| pair[0] + pair[1]).fold(sizes[0], usize::max)
}

impl<'a, B: Backend> Replay<'a, B> {
    #[inline(always)]
    pub(super) fn new(script: &'a Script, factors: &'a Factors, field: Field<B>) -> Self {
        Self { script, factors, field, native: field.native() }
    }

    /// Runs all the steps, and returns the last table's words.
    ///
    /// The tables lie at either end of the arena in turn.
    pub(super) fn run<'b>(&self, arena: &'b mut [Lanes], lanes: Kept, pulse: &Pulse) -> Result<&'b [Lanes]> {
        let mut starts = lanes.starts(&self.script.layouts[0]);
        let mut place = 0..starts[1];
        let mut one = vec![Lanes::ZERO; self.script.order + 1];
        one[self.script.order] = self.factors.ring.one();
        self.admit(&mut one);
        lanes.write(arena, std::iter::once(&one[..]));
        for index in 0..self.script.steps.len() {
            let (layout, next) = (&self.script.layouts[index], lanes.starts(&self.script.layouts[index + 1]));
            let (size, end) = (next[next.len() - 1], arena.len());
            let (words, new);
            if index % 2 == 0 {
                let (low, high) = arena.split_at_mut(end - size);
                (words, new, place) = (&low[place], high, end - size..end);
            } else {
                let (low, high) = arena.split_at_mut(place.start);
                (words, new, place) = (&*high, &mut low[..size], 0..size);
            }
            self.step(index, Table { layout, starts: &starts, words, lanes }, new, &next, pulse)?;
            starts = next;
        }
        Ok(&arena[place])
    }

    fn step(
        &self,
        index: usize,
        old: Table,
        mut new: &mut [Lanes],
        starts: &[usize],
        pulse: &Pulse,
    ) -> Result<()> {
        let (step, layout) = (&self.script.steps[index], &self.script.layouts[index + 1]);
        let mut cycles = self.factors.cycles(step.length, &layout.marks);
        let monic = cycles.series.iter().all(|series| series[0] == self.factors.ring.one());
        let crossings = cycles.crossings.iter_mut().flat_map(|crossing| crossing.series.iter_mut().flatten());
        cycles.series.iter_mut().chain(crossings).for_each(|series| self.admit(series));

        let (mut batches, mut first) = (Vec::new(), 0);
        for end in 1..starts.len() {
            if starts[end] - starts[first] >= GRAIN || end == starts.len() - 1 {
                batches
                    .push((first..end, new.split_off_mut(..starts[end] - starts[first]).unwrap_or_default()));
                first = end;
            }
        }
        let buffers = || (Sheet::new(self.native, &layout.marks), Vec::new());
        let spare = Mutex::default();
        let outcomes = parallel::try_map(batches, 1, |(indices, words)| {
            with_buffer(&spare, buffers, |(sheet, scales)| {
                self.field.enter(
                    #[inline(always)]
                    || {
                        for index in indices.clone() {
                            sheet.clear(layout.budgets[index].into());
                            self.gather(sheet, scales, step, index, old, &cycles, monic);
                            old.lanes
                                .write(&mut words[starts[index] - starts[indices.start]..], sheet.rows());
                        }
                    },
                )
            });
            pulse(words.len())
        });
        outcomes.map(drop)
    }

    /// Makes one sheet, by Horner's rule in the number of cycles.
    #[inline(always)]
    #[allow(clippy::too_many_arguments)]
    fn gather<'b>(
        &self,
        sheet: &mut Sheet<'b, B::Native>,
        scales: &mut Vec<Factor>,
        step: &Step,
        index: usize,
        old: Table,
        cycles: &'b Cycles,
        monic: bool,
    ) {
        let mut inputs = step.inputs(index);
        for m in (0..=inputs[0].cycles).rev() {
            while let Some((input, rest)) = inputs.split_first().filter(|(input, _)| input.cycles == m) {
                if let Some(next) = rest.first() {
                    old.sheet(next.sheet as usize).fetch(step.length * usize::from(next.cycles));
                }
                let power = self.factors.powers[usize::from(input.edge_cycles)];
                let constant = self.field.mul_loose(cycles.constants[usize::from(m)], power);
                self.add(
                    sheet,
                    scales,
                    old.sheet(input.sheet as usize),
                    &step.moves,
                    [step.length, m.into()],
                    constant,
                );
                inputs = rest;
            }
            if m > 0 {
                sheet.multiply(&cycles.series[usize::from(m) - 1], cycles.gap, monic);
                for crossing in &cycles.crossings {
                    sheet.cross(crossing);
                }
            }
        }
    }

    /// Adds `constant` times `source`, with m cycles of length j. That turns a mark k into C(m, k).
    #[inline(always)]
    pub(super) fn add(
        &self,
        sheet: &mut Sheet<B::Native>,
        scales: &mut Vec<Factor>,
        source: Stored,
        moves: &[Move],
        [j, m]: [usize; 2],
        constant: Lanes,
    ) {
        scales.clear();
        scales.push(self.native.factor(constant));
        if let Some(axis) = source.marks.axes.iter().find(|axis| axis.length == j) {
            for &binomial in self
                .factors
                .binomials
                .get(m)
                .map_or(&[][..], |row| &row[1..=m.min(source.budget / axis.cost)])
            {
                scales.push(self.native.factor(self.field.mul_loose(constant, binomial)));
            }
        }
        sheet.add(source, moves, j, m, scales);
    }

    pub(super) fn admit(&self, values: &mut [Lanes]) {
        self.field.enter(
            #[inline(always)]
            || {
                for value in values {
                    *value = self.native.admit(*value);
                }
            },
        );
    }

    pub(super) fn release(&self, values: &mut [Lanes]) {
        self.field.enter(
            #[inline(always)]
            || {
                for value in values {
                    *value = self.native.release(*value);
                }
            },
        );
    }
}
