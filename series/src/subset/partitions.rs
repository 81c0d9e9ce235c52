//! All the powers of a set function at the whole set, from one ranked transform.
//!
//! Let P_j(T) be the sum, over the partitions of a set into j blocks, of the product of T(block). Split T
//! into T_0 and T_1, on the sets without and with an element v. Then v is a block alone, or joins one:
//!
//! ```text
//! P_j(T) = T({v}) P_(j-1)(T_0) + (P_j(T_0 + z T_1) - P_j(T_0)) / z.
//! ```
//!
//! The terms in which v joins several blocks carry further powers of z, and so never reach the constant
//! term at the top. Going down is the ranked zeta transform, depth first, so that each table is used
//! while it is in the cache. Coming up costs 2^n products of series for all j together.

use std::ops::Range;

use super::short::{multiply, subtract_and_add};
use crate::lanes::{AnyBackend, Floating, Ints, LANES, Narrow, Reals};
use crate::with_backend;

/// A reduced value is below 2^24, so 32 bits hold it through this many doublings.
const HEADROOM: usize = 7;

/// With this many elements left, the walk reports its progress.
const TICK: usize = 17;

/// The last elements of the ground set, where the recursion ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    /// Any two. A table has a slot for each of their four subsets.
    Pair,
    /// Two or more, of which no block has two. A table has a slot for none, and one for each.
    Apart(usize),
}

impl Tail {
    pub fn elements(self) -> usize {
        match self {
            Self::Pair => 2,
            Self::Apart(elements) => elements,
        }
    }

    pub fn slots(self) -> usize {
        match self {
            Self::Pair => 4,
            Self::Apart(elements) => elements + 1,
        }
    }
}

/// The sizes of one sum over partitions.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub elements: usize,
    /// How many of them the caller has decided, by summing over subsets itself.
    pub decided: usize,
    pub tail: Tail,
    /// The function vanishes on larger sets.
    pub largest: usize,
}

impl Shape {
    /// The sets in a table over the last `left` elements. The first of those is the top bit of the index.
    #[inline]
    pub fn sets(&self, left: usize) -> usize {
        self.tail.slots() << (left - self.tail.elements())
    }

    /// The distance between the planes of the table. The odd 39 lines part them in the cache.
    fn stride(&self) -> usize {
        self.sets(self.elements - self.decided) + 78
    }

    /// One for each number of elements that a path can take before the tail.
    fn planes(&self) -> usize {
        self.elements - self.tail.elements() + 1
    }

    /// The room for one series. It too is odd.
    fn width(&self) -> usize {
        self.elements | 1
    }

    /// The memory of a walk.
    pub fn bytes(&self) -> f64 {
        let left = self.elements - self.decided;
        let sets = self.tail.slots() as f64 * ((left - self.tail.elements()) as f64).exp2();
        let rows = (left * (left + 7) / 2 + self.elements + 3) * self.width();
        (sets + 78.0) * (self.planes() * size_of::<Ints>()) as f64 + (rows * size_of::<Reals>()) as f64
    }
}

/// The part of the table that belongs to a branch. Plane p has the terms in z^(`degree` - p), so that a
/// product with z moves nothing.
#[derive(Clone, Copy)]
struct Branch {
    /// The place of its empty set in a plane.
    start: usize,
    /// How many right branches lead to it.
    degree: usize,
    /// The additions since its entries were reduced.
    doublings: usize,
}

/// What a node keeps while its branches run.
struct Level {
    /// The series T({v}).
    alone: Vec<Reals>,
    /// P_1 of the left branch.
    whole: Vec<Reals>,
    /// The results of the right branch.
    rows: Vec<Reals>,
}

/// The memory of a walk, which serves many.
///
/// Row j holds P_j. With `left` elements left its constant term is at place `left - 1`, so that going
/// up a level divides by z.
pub struct Partitions {
    shape: Shape,
    table: Vec<Ints>,
    /// By the number of elements left, from the tail up.
    levels: Vec<Level>,
    rows: Vec<Reals>,
    /// Two series of the tail.
    series: [Vec<Reals>; 2],
}

impl Partitions {
    pub fn new(shape: Shape) -> Self {
        let rows = |left: usize| vec![Reals::ZERO; (left + 1) * shape.width()];
        let level = |left| Level { alone: rows(0), whole: rows(0), rows: rows(left) };
        Self {
            shape,
            table: vec![Ints::default(); shape.planes() * shape.stride()],
            levels: (shape.tail.elements()..shape.elements - shape.decided).map(level).collect(),
            rows: rows(shape.elements),
            series: [rows(0), rows(0)],
        }
    }

    /// The terms in 1, z, z^2, ... of the table of a path with `degree` right branches. The caller
    /// fills them with reduced values before each [`Self::sum`].
    pub fn planes(&mut self, degree: usize) -> impl Iterator<Item = &mut [Ints]> {
        let shape = self.shape;
        let planes = self.table.chunks_mut(shape.stride()).take(degree + 1).rev().take(shape.largest);
        planes.map(move |plane| &mut plane[..shape.sets(shape.elements - shape.decided)])
    }

    /// The share of one path in P_1, ..., P_n, modulo each of `primes`.
    ///
    /// For each decided element v, `path` has the series T({v}) if it takes the left branch there. The
    /// walk calls `going` now and then, and gives up if that is false.
    pub fn sum(
        &mut self,
        (backend, primes): (AnyBackend, [u64; LANES]),
        path: &[Option<Vec<Reals>>],
        going: &dyn Fn() -> bool,
    ) -> Option<Vec<Reals>> {
        let Self { shape, table, levels, rows, series } = self;
        let (shape, n, width) = (*shape, shape.elements, shape.width());
        let degree = path.iter().filter(|alone| alone.is_none()).count();
        let (root, left) = (Branch { start: 0, degree, doublings: 0 }, n - shape.decided);
        rows.fill(Reals::ZERO);
        with_backend!(backend, |backend| {
            let field = Narrow::new(backend, primes);
            let table = Table { field, entries: table, stride: shape.stride(), largest: shape.largest };
            if shape.tail == Tail::Pair {
                table.read(root, shape.sets(left) - 1, &mut rows[width + left - 1..]);
            }
            Walk { table, shape, width, series, going }.node(root, levels, rows).then_some(())?;
            let zero = vec![Reals::ZERO; n];
            for (left, alone) in (left..).zip(path.iter().rev()) {
                let Some(alone) = alone else { continue };
                for j in (1..=left + 1).rev() {
                    let (lower, row) = rows[(j - 1) * width..].split_at_mut(width);
                    subtract_and_add(&field, &mut row[left..n], &zero, alone, &lower[left - 1..n]);
                }
            }
            Some(rows.chunks(width).skip(1).map(|row| row[n - 1]).collect())
        })
    }
}

struct Walk<'a, B> {
    table: Table<'a, B>,
    shape: Shape,
    width: usize,
    series: &'a mut [Vec<Reals>; 2],
    going: &'a dyn Fn() -> bool,
}

impl<B: Floating> Walk<'_, B> {
    /// Puts P_j in row j, for all j but 1: P_1 is an entry of the table. The depth is below 64.
    fn node(&mut self, branch: Branch, levels: &mut [Level], rows: &mut [Reals]) -> bool {
        self.table.field.backend.enter(
            #[inline(always)]
            || {
                let Some((level, below)) = levels.split_last_mut() else {
                    self.tail(branch, rows);
                    return true;
                };
                let left = self.shape.tail.elements() + below.len();
                let sets = self.shape.sets(left);
                let alone = self.table.read(branch, sets, &mut level.alone);
                let whole = match self.shape.tail {
                    Tail::Pair => self.table.read(branch, sets - 1, &mut level.whole),
                    Tail::Apart(_) => &[],
                };
                // The tail reads only the sets of one element.
                let right = match (below.is_empty(), self.shape.tail) {
                    (true, Tail::Pair) => self.table.join(branch, sets, 1..3),
                    _ => self.table.join(branch, sets, 0..sets),
                };
                let done = self.child(right, below, &mut level.rows) && self.child(branch, below, rows);
                self.combine(left, [alone, whole], rows, &level.rows);
                done && (below.len() != TICK || (self.going)())
            },
        )
    }

    #[inline(always)]
    fn child(&mut self, branch: Branch, levels: &mut [Level], rows: &mut [Reals]) -> bool {
        if levels.is_empty() {
            self.tail(branch, rows);
            return true;
        }
        self.node(branch, levels, rows)
    }

    /// The places of the terms that matter in a sum over j blocks, with `left` elements left.
    #[inline(always)]
    fn places(&self, left: usize, j: usize) -> Range<usize> {
        left - 1..self.shape.elements.min(left + j * (self.shape.largest - 1))
    }

    /// The one partition of the tail that has more than one block.
    #[inline(always)]
    fn tail(&mut self, branch: Branch, rows: &mut [Reals]) {
        let (table, blocks) = (&self.table, self.shape.tail.elements());
        let row = &mut rows[blocks * self.width..][self.places(blocks, blocks)];
        let [a, b] = &mut *self.series;
        let mut known = table.read(branch, 1, b).len();
        for j in 2..blocks {
            let single = table.read(branch, j, a);
            let length = row.len().min(known + single.len() - 1);
            multiply(&table.field, &mut row[..length], single, &b[..known]);
            known = length;
            b[..known].copy_from_slice(&row[..known]);
        }
        multiply(&table.field, row, table.read(branch, blocks, a), &b[..known]);
    }

    /// The recurrence, in place on the rows of the left branch, which had `left` elements.
    #[inline(always)]
    fn combine(&self, left: usize, [alone, whole]: [&[Reals]; 2], rows: &mut [Reals], right: &[Reals]) {
        let (field, width, least) = (&self.table.field, self.width, self.shape.tail.elements());
        let (lower, row) = rows[left * width..].split_at_mut(width);
        let lower = &lower[self.places(left, left)];
        // With one element in each block, the degree is that of a plain product.
        let lower = &lower[..lower.len().min(left * (alone.len() - 1) + 1)];
        multiply(field, &mut row[self.places(left + 1, left + 1)], alone, lower);
        for j in (least..left + 1).rev() {
            let (lower, row) = rows[(j - 1) * width..].split_at_mut(width);
            let lower = if j == least { whole } else { &lower[self.places(left, j - 1)] };
            let (places, short) = (self.places(left + 1, j), self.places(left, j).end);
            // Where blocks are small, the left branch has stopped one term short.
            if short < places.end {
                row[short] = Reals::ZERO;
            }
            subtract_and_add(field, &mut row[places.clone()], &right[j * width..][places], alone, lower);
        }
    }
}

/// For each power of z, a function on sets.
struct Table<'a, B> {
    field: Narrow<B>,
    entries: &'a mut [Ints],
    stride: usize,
    largest: usize,
}

impl<B: Floating> Table<'_, B> {
    /// Copies the series of one set.
    #[inline(always)]
    fn read<'s>(&self, branch: Branch, set: usize, series: &'s mut [Reals]) -> &'s [Reals] {
        let (field, stride, entries) = (self.field, self.stride, &*self.entries);
        let series = &mut series[..self.largest.min(branch.degree + 1)];
        let mut place = branch.degree * stride + branch.start + set;
        for coefficient in &mut *series {
            *coefficient = field.load(entries[place]);
            place = place.wrapping_sub(stride);
        }
        series
    }

    /// Puts T_0 + z T_1 in the place of T_1. Each has so many `sets`, of which some are `wanted`.
    #[inline(always)]
    fn join(&mut self, branch: Branch, sets: usize, wanted: Range<usize>) -> Branch {
        // Most tables are tiny, and a loop of known length is no loop.
        let first = Branch { start: branch.start + wanted.start, ..branch };
        match wanted.len() {
            2 => self.add_shifted(first, sets, 2),
            8 => self.add_shifted(first, sets, 8),
            16 => self.add_shifted(first, sets, 16),
            length => self.add_shifted(first, sets, length),
        }
        let (start, degree) = (branch.start + sets, branch.degree + 1);
        let doublings = (branch.doublings + 1) % HEADROOM;
        if doublings == 0 {
            let field = self.field;
            for plane in (degree + 1).saturating_sub(self.largest)..degree + 1 {
                for entry in &mut self.entries[plane * self.stride + start..][wanted.clone()] {
                    *entry = field.store(field.backend.widen(*entry));
                }
            }
        }
        Branch { start, degree, doublings }
    }

    #[inline(always)]
    fn add_shifted(&mut self, Branch { start, degree, .. }: Branch, sets: usize, length: usize) {
        let (backend, stride) = (self.field.backend, self.stride);
        for plane in (degree + 1).saturating_sub(self.largest)..degree + 1 {
            let (without, with) = self.entries[plane * stride + start..].split_at_mut(stride + sets);
            let pairs = with[..length].iter_mut().zip(&without[..length]);
            if plane == degree {
                pairs.for_each(|(sum, term)| *sum = *term);
            } else {
                for (sum, &term) in pairs {
                    *sum = backend.plus_ints(*sum, term);
                }
            }
        }
    }
}
