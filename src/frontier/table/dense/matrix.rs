//! A move as a sparse matrix on the cells of a row.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::{Alphabet, Space, State, members};
use super::moves::{Moves, Operation};
use super::phases::Split;
use super::{LabelRule, Weight};
use crate::numbering::Numbering;

/// The index of a factor that is 1. It sorts last.
pub(super) const ONE: u32 = u32::MAX;

/// A product of weights. Each is the place of its owner among those of the move, and its index there.
pub(super) type Product = Vec<[u8; 2]>;

/// Cells that are each the sum of as many terms, with the same factors.
pub(super) struct Band {
    pub(super) factors: Vec<u32>,
    /// For each cell its place, and then the place of each term in the row before.
    pub(super) places: Vec<u32>,
}

/// The matrix for one class of rows.
pub(super) struct Sparse {
    /// The cells of the row that it makes.
    pub(super) length: usize,
    pub(super) bands: Vec<Band>,
}

pub(super) struct Matrix {
    /// What each factor is. In a join, the factors are instead the cells of the table above.
    pub(super) products: Vec<Product>,
    pub(super) classes: Vec<Sparse>,
}

/// Works out what one move makes of a state.
struct Expander<'a> {
    rule: &'a dyn LabelRule,
    alphabet: Alphabet,
    products: Numbering<Product>,
}

impl Matrix {
    pub(super) fn new(
        rule: &dyn LabelRule,
        moves: &Moves,
        pattern: usize,
        split: Split,
        folded: bool,
    ) -> Self {
        let (alphabet, pattern) = (Alphabet::of(rule), &moves.patterns[pattern]);
        let space = |frame: usize| {
            Space::new(&alphabet, &moves.frames[frame].within(split.low | split.context), split.context)
        };
        let fold =
            |side: usize| folded.then(|| Space::folded(&alphabet, &moves.frames[pattern.frames[side]]));
        let (before, after) = (space(pattern.frames[0]), fold(1).unwrap_or_else(|| space(pattern.frames[1])));
        let (kept, slots, fields) =
            (fold(0), moves.frames[pattern.frames[0]].slots(), alphabet.fields(pattern.touched));
        let above = pattern.joined().map(|frame| Space::new(&alphabet, &moves.frames[frame], 0));
        let mut expander = Expander { rule, alphabet, products: Numbering::default() };
        let mut outcomes = FxHashMap::default();
        let class = |(sources, targets): (&Vec<State>, &Vec<State>)| {
            let mut terms = Vec::with_capacity(2 * targets.len());
            for (&state, source) in sources.iter().zip(0..) {
                let canonical = || alphabet.rename(state, slots, alphabet.canonical(state, members(slots)));
                let source = kept.as_ref().map_or(source, |kept| kept.places[&canonical()]);
                let expand = || match (&pattern.operations[..], &above) {
                    ([Operation::Join { slots: shared, .. }], Some(above)) => {
                        expander.join(state & fields, slots, shared, above)
                    }
                    (operations, _) => expander.apply(state & fields, operations),
                };
                for &(labels, factor) in &*outcomes.entry(state & fields).or_insert_with(expand) {
                    // A state that has no cell holds a clash, or is folded onto another.
                    terms.extend(
                        after.places.get(&(state & !fields | labels)).map(|&target| [target, factor, source]),
                    );
                }
            }
            Sparse::new(targets.len(), terms)
        };
        let classes = before.classes.iter().zip(&after.classes).map(class).collect();
        Self { products: expander.products.into_items(), classes }
    }
}

impl Sparse {
    /// Each term is a place in the new row, a factor, and a place in the old row.
    fn new(length: usize, mut terms: Vec<[u32; 3]>) -> Self {
        terms.sort_unstable_by_key(|&[target, factor, _]| u64::from(target) << 32 | u64::from(factor));
        let (mut bands, mut known) = (Vec::<Band>::new(), FxHashMap::<Vec<u32>, usize>::default());
        let (mut terms, mut factors) = (&terms[..], Vec::new());
        for target in 0..length as u32 {
            let own;
            (own, terms) = terms.split_at(terms.iter().take_while(|term| term[0] == target).count());
            factors.clear();
            factors.extend(own.iter().map(|term| term[1]));
            let band = known.get(&factors).copied().unwrap_or_else(|| {
                known.insert(factors.clone(), bands.len());
                bands.push(Band { factors: factors.clone(), places: Vec::new() });
                bands.len() - 1
            });
            bands[band].places.push(target);
            bands[band].places.extend(own.iter().map(|term| term[2]));
        }
        bands.iter_mut().for_each(|band| band.places.shrink_to_fit());
        Self { length, bands }
    }
}

impl Expander<'_> {
    /// The states that `operations` lead to, each with its factor.
    fn apply(&mut self, state: State, operations: &[Operation]) -> Vec<(State, u32)> {
        let Self { rule, alphabet, products } = self;
        let (mut terms, mut owner) = (vec![(state, Product::new())], 0);
        for operation in operations {
            for (state, product) in std::mem::take(&mut terms) {
                let label = |slot| alphabet.label(state, slot);
                let mut emit = |state, weight| match weight {
                    Weight::Zero => {}
                    Weight::One => terms.push((state, product.clone())),
                    Weight::Own(index) => terms.push((state, [&product[..], &[[owner, index]]].concat())),
                };
                match *operation {
                    Operation::Introduce(slot) => {
                        let labels = (0..alphabet.labels).filter(|&label| rule.starts(label));
                        labels.for_each(|label| emit(alphabet.with(state, slot, label), Weight::One));
                    }
                    Operation::Edge { kind, slots: [a, b] } => {
                        rule.edge(kind, [label(a), label(b)], &mut |[x, y], weight| {
                            emit(alphabet.with(alphabet.with(state, a, x), b, y), weight);
                        })
                    }
                    Operation::Forget(slot) => emit(alphabet.with(state, slot, 0), rule.forget(label(slot))),
                    Operation::Shift { from, to } => {
                        emit(alphabet.with(alphabet.with(state, from, 0), to, label(from)), Weight::One);
                    }
                    Operation::Join { .. } => {}
                }
            }
            owner += u8::from(matches!(operation, Operation::Edge { .. } | Operation::Forget(_)));
        }
        let factor = |product: Product| if product.is_empty() { ONE } else { products.index(product) as u32 };
        let (states, products): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        states.into_iter().zip(products.into_iter().map(factor)).collect()
    }

    /// What a state of the slots `used` makes with each state `above` that goes with it, and that one's place.
    fn join(&self, state: State, used: u64, slots: &[[u8; 2]], above: &Space) -> Vec<(State, u32)> {
        let Self { rule, alphabet, .. } = self;
        let mut pairs = vec![(state, 0)];
        for &[upper, slot] in slots {
            let merged = |label| {
                if used >> slot & 1 == 1 {
                    rule.join([alphabet.label(state, slot), label])
                } else {
                    Some(label)
                }
            };
            let choices =
                (0..alphabet.labels).filter_map(|label| Some((merged(label)?, label))).collect_vec();
            let longer = |((new, other), &(merged, label))| {
                (alphabet.with(new, slot, merged), alphabet.with(other, upper, label))
            };
            pairs = pairs.into_iter().cartesian_product(&choices).map(longer).collect();
        }
        pairs.into_iter().filter_map(|(new, other)| Some((new, *above.places.get(&other)?))).collect()
    }
}
