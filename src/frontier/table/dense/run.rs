//! One pass through the phases.

use std::mem::{swap, take};
use std::sync::Mutex;

use itertools::Itertools;
use series::lanes::prefer_huge_pages;

use super::Owner;
use super::frame::{Space, State};
use super::matrix::Matrix;
use super::phases::Phase;
use super::plan::Dense;
use super::rows::{Gather, Memo, Row, Rows};
use super::values::Values;
use crate::frontier::snapshot::{Snapshots, damaged};
use crate::frontier::value::Cell;
use crate::job::{Unit, human_bytes};
use crate::{Error, Result, parallel};

/// The visits of a thread's task, and between two reports. Tests take fewer, so that small graphs have snapshots.
const STRIDE: f64 = if cfg!(test) { 2e3 } else { 5e5 };

/// A pass in some kind of values.
pub(super) struct Run<'a, V: Values> {
    pub(super) dense: &'a Dense,
    pub(super) values: &'a V,
    pub(super) weight: &'a (dyn Fn(Owner, u8) -> V::Number + Sync),
    /// Takes the further share of the pass that is done.
    pub(super) advance: &'a (dyn Fn(f64) -> Result<()> + Sync),
}

struct Table<'a, T> {
    /// The phase that wrote it.
    phase: usize,
    rows: Rows<'a>,
    /// It may go on past the last row.
    cells: Vec<T>,
}

/// A move of the phase at hand, and its factors.
type Move<'a, F> = (&'a Matrix, Vec<F>);

impl Dense {
    fn space(&self, index: usize) -> &Space {
        let (frame, split) = self.phases.spaces[index];
        let frame = || self.moves.frames[frame].within(split.low | split.context);
        self.spaces[index].get_or_init(|| match self.folded {
            true => Space::folded(&self.alphabet, &frame()),
            false => Space::new(&self.alphabet, &frame(), split.context),
        })
    }

    fn matrix(&self, index: usize) -> &Matrix {
        let (pattern, split) = self.phases.matrices[index];
        self.matrices[index]
            .get_or_init(|| Matrix::new(&*self.rule, &self.moves, pattern, split, self.folded))
    }

    fn rows(&self, index: usize) -> Rows<'_> {
        let (phase, list) = (&self.phases.list[index], &self.phases.list);
        let frame = &self.moves.frames[self.phases.spaces[phase.spaces[1]].0];
        let before = phase.source.map_or(0, |source| list[source].high);
        Rows::new(&self.alphabet, phase, frame, self.space(phase.spaces[1]), before)
    }
}

impl<'a, V: Values> Run<'a, V> {
    /// The sum. It takes snapshots if it has a `unit` to itself.
    pub(super) fn sum(&self, unit: Option<&Unit>) -> Result<V::Number> {
        let Self { dense, values, .. } = *self;
        let snapshots = Snapshots { unit, stamp: dense.stamp };
        // What has been divided out of the tables.
        let (mut stack, mut scale) = (Vec::new(), values.one());
        if let Some(mut words) = snapshots.resume()? {
            scale = Cell::read(&mut words).ok_or_else(damaged)?;
            while let Some(phase) = words.next() {
                stack.push(self.read(phase as usize, &mut words).ok_or_else(damaged)?);
            }
        }
        let (mut spare, mut buffers, mut unreported) = (Vec::new(), Default::default(), 0.0);
        for index in stack.last().map_or(0, |top| top.phase + 1)..dense.phases.list.len() {
            let phase = &dense.phases.list[index];
            let joins = phase.moves.clone().next().and_then(|first| dense.moves.pattern(first).joined());
            let moves = self.moves(phase, joins.and_then(|_| stack.pop()));
            let (old, rows) = (phase.source.and_then(|_| stack.pop()), dense.rows(index));
            let mut cells = self.grown(take(&mut spare), rows.cells, stack.iter().chain(&old))?;
            let written = &mut cells[..rows.cells];
            match &old {
                Some(old) if phase.high != 0 || dense.phases.list[old.phase].high != 0 => {
                    self.scattered(phase, &moves, old, &rows, written)?;
                }
                _ => {
                    let one = [values.cell(&values.one())];
                    let row = old.as_ref().map_or(&one[..], |old| &old.cells[..old.rows.cells]);
                    self.row(&moves, 0, row, &mut buffers, written);
                    unreported += phase.visits;
                }
            }
            scale = values.rescale(written).map_or(scale, |divisor| values.product(&scale, &divisor));
            stack.push(Table { phase: index, rows, cells });
            spare = old.map(|old| old.cells).unwrap_or_default();
            if unreported > STRIDE || phase.high != 0 {
                (self.advance)(take(&mut unreported) / dense.phases.work.visits)?;
                let tables = stack.iter().flat_map(|table| {
                    let cells = table.cells[..table.rows.cells].iter();
                    [table.phase as u64]
                        .into_iter()
                        .chain(cells.flat_map(|cell| values.number(cell).words().collect_vec()))
                });
                snapshots.offer(scale.words().chain(tables))?;
            }
        }
        Ok(stack
            .iter()
            .fold(scale, |product, table| values.product(&product, &values.number(&table.cells[0]))))
    }

    fn read(&self, phase: usize, words: &mut impl Iterator<Item = u64>) -> Option<Table<'a, V::Cell>> {
        let rows = (phase < self.dense.phases.list.len()).then(|| self.dense.rows(phase))?;
        let mut cells = Vec::with_capacity(rows.cells);
        for _ in 0..rows.cells {
            cells.push(self.values.cell(&Cell::read(words)?));
        }
        Some(Table { phase, rows, cells })
    }

    /// The moves of `phase`, of which the first may join the table `above`.
    fn moves(&self, phase: &Phase, mut above: Option<Table<V::Cell>>) -> Vec<Move<'a, V::Factor>> {
        let Self { dense, values, weight, .. } = *self;
        let prepare = |(index, &matrix): (usize, &usize)| {
            let (matrix, owners) = (dense.matrix(matrix), &dense.moves.list[index].owners);
            let product = |product: &Vec<[u8; 2]>| {
                let weights = product.iter().map(|&[owner, index]| weight(owners[usize::from(owner)], index));
                values.factor(&weights.reduce(|a, b| values.product(&a, &b)).unwrap_or_default())
            };
            let factors = match above.take() {
                Some(Table { rows, cells, .. }) => {
                    cells[..rows.cells].iter().map(|cell| values.factor(&values.number(cell))).collect()
                }
                None => matrix.products.iter().map(product).collect(),
            };
            (matrix, factors)
        };
        phase.moves.clone().zip(&phase.matrices).map(prepare).collect()
    }

    /// `cells`, or another array if that has less than this `length`, beside the tables that are `held`.
    fn grown<'t>(
        &self,
        mut cells: Vec<V::Cell>,
        length: usize,
        held: impl Iterator<Item = &'t Table<'t, V::Cell>>,
    ) -> Result<Vec<V::Cell>>
    where
        V::Cell: 't,
    {
        let (limit, bytes) = (self.dense.memory, |cells: usize| (cells * size_of::<V::Cell>()) as f64);
        if length > cells.len().max(1 << 12) {
            let total = bytes(length + held.map(|table| table.cells.len()).sum::<usize>());
            if total > limit {
                let (total, limit) = (human_bytes(total), human_bytes(limit));
                return Err(Error::TooLarge(format!(
                    "the sweep's tables have grown to {total}, and the memory limit is {limit}"
                )));
            }
        }
        if length > cells.capacity() {
            // Pages that are never touched cost nothing, and those of each new array cost much.
            let room = (4 * length).min((1.25 * self.dense.phases.work.largest) as usize).max(length);
            cells = Vec::new();
            if cells.try_reserve_exact(room).is_err() && cells.try_reserve_exact(length).is_err() {
                let bytes = human_bytes(bytes(length));
                return Err(Error::TooLarge(format!("the system refused {bytes} for a table of the sweep")));
            }
            prefer_huge_pages(cells.spare_capacity_mut());
        }
        cells.resize(length.max(cells.len()), V::Cell::default());
        Ok(cells)
    }

    /// A phase whose rows are gathered from the `old` table. They are shared among the threads.
    fn scattered(
        &self,
        phase: &Phase,
        moves: &[Move<V::Factor>],
        old: &Table<V::Cell>,
        rows: &Rows,
        mut cells: &mut [V::Cell],
    ) -> Result<()> {
        let space = self.dense.space(phase.spaces[0]);
        let gather = Gather::new(self.dense.alphabet, &old.rows, space);
        let visits = phase.visits / rows.list.len().max(1) as f64;
        let mut tasks = Vec::new();
        for list in rows.list.chunks(((STRIDE / visits.max(1.0)) as usize).max(1)).rev() {
            let own;
            (cells, own) = cells.split_at_mut(list[0].start);
            tasks.push((list, own));
        }
        let idle = Mutex::new(Vec::<(Memo, Vec<V::Cell>, [Vec<V::Cell>; 2])>::new());
        let outcomes = parallel::try_map(tasks.into_iter().rev(), 1, |(list, cells): (&[Row], _)| {
            let (mut memo, mut first, mut buffers) =
                idle.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_default();
            for row in list {
                let length = |classes: &[Vec<State>]| classes[row.class].len();
                let first = prefix(&mut first, length(&space.classes));
                gather.row(row, &mut memo, &old.cells[..old.rows.cells], first);
                let last = &mut cells[row.start - list[0].start..][..length(&rows.space.classes)];
                self.row(moves, row.class, first, &mut buffers, last);
            }
            if let Ok(mut idle) = idle.lock() {
                idle.push((memo, first, buffers));
            }
            (self.advance)(visits * list.len() as f64 / self.dense.phases.work.visits)
        });
        outcomes.map(drop)
    }

    /// Takes a row of this `class` through the `moves`.
    fn row(
        &self,
        moves: &[Move<V::Factor>],
        class: usize,
        first: &[V::Cell],
        [old, new]: &mut [Vec<V::Cell>; 2],
        last: &mut [V::Cell],
    ) {
        if moves.is_empty() {
            last.copy_from_slice(first);
        }
        for (index, (matrix, factors)) in moves.iter().enumerate() {
            let matrix = &matrix.classes[class];
            let target = if index + 1 == moves.len() { &mut *last } else { prefix(new, matrix.length) };
            self.values.apply(matrix, factors, if index == 0 { first } else { old }, target);
            swap(old, new);
        }
    }
}

/// The first cells of a `buffer` that grows as needed.
fn prefix<T: Copy + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    buffer.resize(length.max(buffer.len()), T::default());
    &mut buffer[..length]
}
