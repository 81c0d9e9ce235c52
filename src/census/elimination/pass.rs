//! A work unit: one pass through the script, for some lanes of one block of primes.

use std::sync::Mutex;

use rayon::prelude::*;
use series::lanes::{Backend, prefer_huge_pages};
use series::{Lanes, dispatch};

use super::factors::Factors;
use super::replay::{self, Replay};
use super::script::Script;
use super::short::Ending;
use super::table::{Kept, Table};
use crate::census::moments::Substitution;
use crate::job::{Unit, human_bytes};
use crate::parallel::lock;
use crate::{Error, Result};

/// What the passes of one elimination share.
pub(super) struct Passes<'a> {
    pub(super) script: &'a Script,
    pub(super) substitution: &'a Substitution,
    /// See [`super::blocks_needed`].
    pub(super) needs: &'a [usize],
    /// The memory of finished passes. Fresh pages cost a good part of a pass.
    pub(super) arenas: Mutex<Vec<Vec<Lanes>>>,
}

impl Passes<'_> {
    /// With marks, the sums over the long cycles for each number of short nodes that needs this block.
    /// Without, the last table. Only the terms' `lanes` are right.
    pub(super) fn run(&self, block: usize, lanes: Kept, unit: &Unit) -> Result<Vec<Lanes>> {
        let series = self.substitution.series().map(|series| &series.samples()[block]);
        let ring = series[0].ring();
        let factors = Factors::new(ring, self.script.order, series.map(|series| series.support()))
            .ok_or(series::Error::NotDivisible)?;
        let arenas = || lock(&self.arenas);
        let used = arenas().pop();
        let mut arena = used.map_or_else(|| arena(replay::room(self.script, lanes)), Ok)?;
        let terms = dispatch!(ring, |field| {
            self.replay(&Replay::new(self.script, &factors, field), &mut arena, block, lanes, unit)
        });
        arenas().push(arena);
        terms
    }

    #[inline(never)]
    fn replay<B: Backend>(
        &self,
        replay: &Replay<B>,
        arena: &mut [Lanes],
        block: usize,
        lanes: Kept,
        unit: &Unit,
    ) -> Result<Vec<Lanes>> {
        let layout = self.script.last();
        let total: usize = self.script.layouts[1..].iter().map(|layout| lanes.words(layout)).sum();
        let words = replay.run(arena, lanes, &|words| unit.advance(words as f64 / total as f64))?;
        let table = Table { layout, starts: &lanes.starts(layout), words, lanes };
        if !self.script.marked {
            let sheets = (0..layout.budgets.len()).map(|index| table.sheet(index));
            let rows = sheets.flat_map(|row| (0..=row.budget).rev().map(move |r| lanes.read(row.words, r)));
            let mut terms: Vec<_> = rows.collect();
            replay.release(&mut terms);
            return Ok(terms);
        }
        let shorts = self.needs.partition_point(|&need| need > block);
        let sums = replay.beside_short_cycles(&Ending::new(&layout.marks), table, shorts.div_ceil(2));
        let places = (0..shorts).flat_map(|short| (0..=short / 2).map(move |l| (l, short - 2 * l)));
        Ok(places.flat_map(|(l, k)| &sums[l][k]).copied().collect())
    }
}

fn arena(words: usize) -> Result<Vec<Lanes>> {
    let mut arena = Vec::new();
    arena.try_reserve_exact(words).map_err(|_| {
        let bytes = human_bytes((words * size_of::<Lanes>()) as f64);
        Error::TooLarge(format!("the system has no {bytes} for the tables; pass a lower --memory"))
    })?;
    prefer_huge_pages(arena.spare_capacity_mut());
    arena.par_extend(rayon::iter::repeat_n(Lanes::ZERO, words).with_min_len(1 << 15));
    Ok(arena)
}
