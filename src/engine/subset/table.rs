//! The weight f(X) of a block X of a partition, and its sums over the subsets of the decided vertices.
//!
//! An edge belongs to the block of its earlier end, so f(X) is the product, over the edges from a vertex
//! of X to a later one, of the weight inside or between blocks: [Björklund et al. 2008], (8), without a
//! division. The vertices fall into three ranges, decided, middle and last. A table has a row for each set of
//! the middle ones, and for a given set of decided ones it is f of the others times an outer product.

use std::ops::Range;

use series::lanes::{Floating, Ints, NARROW_TERMS, Narrow, Reals};
use series::subset::partitions::{Shape, Tail};

use super::order::Order;
use crate::Result;
use crate::bits::members;
use crate::engine::partition_sums::Batch;

/// How many entries of a row are summed at once.
const BLOCK: usize = 8;

/// For a few sets of decided vertices, the two vectors of each one's outer product.
#[derive(Default)]
pub(super) struct Factors {
    rows: Vec<Reals>,
    columns: Vec<Reals>,
}

pub(super) struct Function<'a, B> {
    pub(super) field: Narrow<B>,
    order: &'a Order,
    shape: Shape,
    /// For each class of edges, the weights between blocks and inside one.
    classes: Vec<[Reals; 2]>,
    middle: Range<usize>,
}

impl<'a, B: Floating> Function<'a, B> {
    pub(super) fn new(field: Narrow<B>, order: &'a Order, shape: Shape, batch: &Batch) -> Self {
        let classes = batch.classes.iter().map(|class| class.map(|words| field.encode(words))).collect();
        let free = shape.elements - shape.decided - shape.tail.elements();
        Self { field, order, shape, classes, middle: shape.decided..shape.decided + free.min(free / 2 + 1) }
    }

    /// The sets of the vertices in `range`, in the order of a table.
    fn sets(&self, range: Range<usize>) -> Vec<u64> {
        let n = self.shape.elements;
        let (mut sets, mut end) = (vec![0], range.end);
        if let (Tail::Apart(size), true) = (self.shape.tail, end == n) {
            end -= size;
            sets.extend((end..n).map(|v| 1 << v));
        }
        for v in (range.start..end).rev() {
            sets.extend(sets.clone().into_iter().map(|set| set | 1 << v));
        }
        sets
    }

    /// The weight of the edges from `set` to the vertices before `end`. For each of the others, `pairs`
    /// gets the weight of its edges from `set` when it is outside the block and when it is inside.
    #[inline(always)]
    fn edges(&self, set: u64, end: usize, pairs: &mut [[Reals; 2]]) -> Reals {
        let (field, mut weight) = (self.field, Reals::ONE);
        pairs.fill([Reals::ONE; 2]);
        for u in members(set) {
            for &(v, class) in &self.order.later[u] {
                let [between, inside] = &self.classes[class];
                if v < end {
                    weight = field.mul(weight, if set >> v & 1 == 1 { *inside } else { *between });
                } else if let Some(pair) = pairs.get_mut(v) {
                    *pair = [field.mul(pair[0], *between), field.mul(pair[1], *inside)];
                }
            }
        }
        weight
    }

    /// For each set of `range`, `scale` times the product of the entries of `pairs` that it picks.
    #[inline(always)]
    fn spread(&self, scale: Reals, pairs: &[[Reals; 2]], range: Range<usize>, products: &mut [Reals]) {
        let (field, n) = (self.field, self.shape.elements);
        let (mut length, mut end) = (1, range.end);
        products[0] = scale;
        if let (Tail::Apart(size), true) = (self.shape.tail, end == n) {
            end -= size;
            for &[outside, inside] in &pairs[end..] {
                products[length] = field.mul(products[0], inside);
                for product in &mut products[..length] {
                    *product = field.mul(*product, outside);
                }
                length += 1;
            }
        }
        for &[outside, inside] in pairs[range.start..end].iter().rev() {
            let (without, with) = products.split_at_mut(length);
            for (without, with) in without.iter_mut().zip(with) {
                (*without, *with) = (field.mul(*without, outside), field.mul(*without, inside));
            }
            length *= 2;
        }
    }

    /// Tabulates f on the sets of the vertices that are not decided.
    pub(super) fn low(&self, table: &mut Vec<Ints>) {
        let (field, n, last) = (self.field, self.shape.elements, self.middle.end);
        let (rows, columns) = (self.sets(self.middle.clone()), self.sets(last..n));
        let (mut pairs, mut line) = (vec![[Reals::ONE; 2]; n], vec![Reals::ZERO; columns.len()]);
        let mut own = line.clone();
        table.resize(rows.len() * columns.len(), Ints::default());
        field.enter(
            #[inline(always)]
            || {
                for (own, &set) in own.iter_mut().zip(&columns) {
                    *own = self.edges(set, n, &mut []);
                }
                for (row, &set) in table.chunks_mut(columns.len()).zip(&rows) {
                    self.spread(self.edges(set, last, &mut pairs), &pairs, last..n, &mut line);
                    for ((entry, &across), &own) in row.iter_mut().zip(&line).zip(&own) {
                        *entry = field.backend.narrow(field.mul(across, own));
                    }
                }
            },
        );
    }

    /// The subsets of `set` that have `size` vertices, and no two rivals.
    fn subsets(&self, set: u64, size: usize) -> impl Iterator<Item = u64> {
        let mut stack = vec![(0u64, set)];
        std::iter::from_fn(move || {
            loop {
                let (chosen, rest) = stack.pop()?;
                if chosen.count_ones() as usize == size {
                    return Some(chosen);
                }
                if (chosen | rest).count_ones() as usize >= size {
                    let v = rest.trailing_zeros() as usize;
                    let rest = rest ^ 1 << v;
                    stack.extend([(chosen, rest), (chosen | 1 << v, rest & !self.order.rivals[v])]);
                }
            }
        })
    }

    /// The series of f(X + `vertex`) z^|X|, over the sets X of earlier vertices of `path`.
    pub(super) fn alone(&self, path: u64, vertex: usize) -> Vec<Reals> {
        let (field, earlier) = (self.field, path & ((1 << vertex) - 1) & !self.order.rivals[vertex]);
        let mut series = vec![Reals::ZERO; earlier.count_ones() as usize + 1];
        field.enter(
            #[inline(always)]
            || {
                for (size, sum) in series.iter_mut().enumerate() {
                    for set in self.subsets(earlier, size) {
                        *sum = field.add(*sum, self.edges(set | 1 << vertex, self.shape.elements, &mut []));
                    }
                }
            },
        );
        series
    }

    /// For each set Z of the other vertices, the sum of f(X + Z) over the X in `path` that have `size`.
    pub(super) fn plane(
        &self,
        (path, size): (u64, usize),
        low: &[Ints],
        factors: &mut Factors,
        plane: &mut [Ints],
        advance: &dyn Fn(f64) -> Result<()>,
    ) -> Result<()> {
        if size == 0 {
            plane.copy_from_slice(low);
            return Ok(());
        }
        let (n, rows) = (self.shape.elements, 1 << self.middle.len());
        let (columns, mut pairs) = (low.len() / rows, vec![[Reals::ONE; 2]; n]);
        let (mut subsets, mut first) = (self.subsets(path, size).peekable(), true);
        while first || subsets.peek().is_some() {
            advance(0.0)?;
            let sets = Vec::from_iter(subsets.by_ref().take(NARROW_TERMS));
            factors.rows.resize(factors.rows.len().max(sets.len() * rows), Reals::ZERO);
            factors.columns.resize(factors.columns.len().max(sets.len() * columns), Reals::ZERO);
            self.field.enter(
                #[inline(always)]
                || {
                    for (index, &set) in sets.iter().enumerate() {
                        let own = self.edges(set, self.middle.start, &mut pairs);
                        self.spread(own, &pairs, self.middle.clone(), &mut factors.rows[index * rows..]);
                        let last = self.middle.end..n;
                        self.spread(Reals::ONE, &pairs, last, &mut factors.columns[index * columns..]);
                    }
                    let terms = Terms { field: self.field, factors, count: sets.len(), rows, columns, first };
                    for block in 0..columns / BLOCK {
                        terms.add::<BLOCK>(block * BLOCK, plane, low);
                    }
                    for column in columns - columns % BLOCK..columns {
                        terms.add::<1>(column, plane, low);
                    }
                },
            );
            first = false;
        }
        Ok(())
    }
}

/// A sum of `count` outer products.
struct Terms<'a, B> {
    field: Narrow<B>,
    factors: &'a Factors,
    count: usize,
    rows: usize,
    columns: usize,
    /// Whether the plane holds nothing yet.
    first: bool,
}

impl<B: Floating> Terms<'_, B> {
    /// Adds `low` times the sum to `N` columns of the plane.
    #[inline(always)]
    fn add<const N: usize>(&self, column: usize, plane: &mut [Ints], low: &[Ints]) {
        let Self { field, factors, count, rows, columns, first } = *self;
        let (backend, scales, vectors) = (field.backend, &factors.rows[..], &factors.columns[..]);
        for row in 0..rows {
            let mut sums = [Reals::ZERO; N];
            for term in 0..count {
                let (scale, vector) = (scales[term * rows + row], &vectors[term * columns + column..][..N]);
                for k in 0..N {
                    sums[k] = backend.fused(scale, vector[k], sums[k]);
                }
            }
            let place = row * columns + column;
            let (entries, low) = (&mut plane[place..][..N], &low[place..][..N]);
            for k in 0..N {
                let start = if first { Reals::ZERO } else { backend.widen(entries[k]) };
                entries[k] = field.store(backend.fused(field.reduce(sums[k]), backend.widen(low[k]), start));
            }
        }
    }
}
