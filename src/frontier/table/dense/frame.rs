//! The possible labellings of a frontier.

use std::iter::successors;

use itertools::iproduct;
use rustc_hash::FxHashMap;

use super::{LabelRule, MAX_LABELS};
use crate::graph::split_mix;

/// A field for each slot, which holds its label. That of a free slot is zero.
pub(super) type State = u128;

/// A bit for each slot.
pub(super) type Slots = u64;

/// The new name of each label.
pub(super) type Renaming = [u8; MAX_LABELS as usize];

pub(super) const SAME_NAMES: Renaming = [0, 1, 2, 3, 4, 5, 6, 7];

/// An estimate of the number of labellings follows this many of them.
const SAMPLE: usize = 96;

/// The members of a set of slots, the highest first.
pub(super) fn members(slots: Slots) -> impl Iterator<Item = u8> + Clone {
    let highest = |rest: Slots| rest.checked_ilog2().map(|slot| slot as u8);
    successors(highest(slots), move |&slot| highest(slots & ((1 << slot) - 1)))
}

/// The shape of a frontier. A slot in use has its own bit, and those of the slots that it must not clash with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Frame(pub(super) Vec<Slots>);

impl Frame {
    pub(super) fn slots(&self) -> Slots {
        self.around(Slots::MAX)
    }

    /// Those of `slots` that are in use, and their neighbours.
    pub(super) fn around(&self, slots: Slots) -> Slots {
        self.0
            .iter()
            .enumerate()
            .filter(|(slot, _)| slots >> slot & 1 == 1)
            .fold(0, |all, (_, row)| all | row)
    }

    /// Without the other slots.
    pub(super) fn within(&self, slots: Slots) -> Self {
        let keep = |(slot, row): (usize, &Slots)| if slots >> slot & 1 == 1 { row & slots } else { 0 };
        Self(self.0.iter().enumerate().map(keep).collect())
    }
}

/// A rule's labels, as fields of a [`State`].
#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    pub(super) labels: u8,
    bits: u32,
    /// For each label, a bit for each that it clashes with.
    clashes: [u8; MAX_LABELS as usize],
    pub(super) symmetric: bool,
}

impl Alphabet {
    pub(super) fn of(rule: &dyn LabelRule) -> Self {
        let (labels, mut clashes) = (rule.labels(), [0; MAX_LABELS as usize]);
        for (a, b) in
            iproduct!(0..labels, 0..labels).filter(|&(a, b)| rule.clash([a, b]) || rule.clash([b, a]))
        {
            clashes[usize::from(a)] |= 1 << b;
        }
        Self { labels, bits: (labels.max(2) - 1).ilog2() + 1, clashes, symmetric: rule.is_symmetric() }
    }

    /// The most slots of a frontier. One more is kept for a vertex on its way into the slot of another.
    pub(super) fn capacity(&self) -> usize {
        (State::BITS / self.bits).min(Slots::BITS) as usize - 1
    }

    /// In how many ways the labels may be renamed.
    pub(super) fn renamings(&self) -> f64 {
        if self.symmetric { (1..=self.labels).map(f64::from).product() } else { 1.0 }
    }

    pub(super) fn has_clashes(&self) -> bool {
        self.clashes != [0; MAX_LABELS as usize]
    }

    /// The share of the labellings of a long path that each of its edges leaves, if they bind.
    pub(super) fn spared(&self) -> f64 {
        let paths = |edges: usize| {
            let longer = |ends: Vec<f64>, _| {
                let allowed =
                    |banned: u8| (0..ends.len()).filter(|b| banned >> b & 1 == 0).map(|b| ends[b]).sum();
                self.clashes[..ends.len()].iter().copied().map(allowed).collect()
            };
            (0..edges).fold(vec![1.0; self.labels.into()], longer).iter().sum::<f64>()
        };
        paths(9) / paths(8).max(1.0) / f64::from(self.labels)
    }

    pub(super) fn label(&self, state: State, slot: u8) -> u8 {
        (state >> (u32::from(slot) * self.bits)) as u8 & ((1 << self.bits) - 1)
    }

    pub(super) fn with(&self, state: State, slot: u8, label: u8) -> State {
        state ^ State::from(self.label(state, slot) ^ label) << (u32::from(slot) * self.bits)
    }

    /// All the bits of the fields of `slots`.
    pub(super) fn fields(&self, slots: Slots) -> State {
        members(slots).fold(0, |fields, slot| self.with(fields, slot, (1 << self.bits) - 1))
    }

    pub(super) fn rename(&self, state: State, slots: Slots, renaming: Renaming) -> State {
        if renaming == SAME_NAMES {
            return state;
        }
        members(slots)
            .fold(state, |new, slot| self.with(new, slot, renaming[usize::from(self.label(state, slot))]))
    }

    /// The renaming after which labels first occur in ascending order along `order`, if that is allowed.
    pub(super) fn canonical(&self, state: State, order: impl Iterator<Item = u8>) -> Renaming {
        let (mut renaming, mut seen) = (SAME_NAMES, 0u8);
        if self.symmetric {
            for label in order.map(|slot| self.label(state, slot)).chain(0..self.labels) {
                if seen >> label & 1 == 0 {
                    renaming[usize::from(label)] = seen.count_ones() as u8;
                    seen |= 1 << label;
                }
            }
        }
        renaming
    }

    /// The [canonical](Self::canonical) labellings of the slots in `order`.
    pub(super) fn canonical_labellings(&self, frame: &Frame, order: impl Iterator<Item = u8>) -> Vec<State> {
        self.extend(frame, (0, 0), order, self.symmetric, usize::MAX).0
    }

    /// About how many labellings `frame` has, or how many canonical ones.
    pub(super) fn count(&self, frame: &Frame, canonical: bool) -> f64 {
        let (slots, canonical) = (frame.slots(), canonical && self.symmetric);
        if !canonical && frame.0.iter().all(|row| row.count_ones() < 2) {
            return num_traits::pow(self.labels.into(), slots.count_ones() as usize);
        }
        let (sample, weight) = self.extend(frame, (0, 0), members(slots), canonical, SAMPLE);
        // A sample can die out where few labellings are left.
        sample.len().max(1) as f64 * weight
    }

    /// The ways to go on from a labelling of some slots to those in `order`. If there are more than `limit`, it
    /// gives a sample, and second the number that each member stands for.
    fn extend(
        &self,
        frame: &Frame,
        (start, mut done): (State, Slots),
        order: impl Iterator<Item = u8>,
        canonical: bool,
        limit: usize,
    ) -> (Vec<State>, f64) {
        // Each comes with the number of labels that the next slot may choose among.
        let (mut states, mut longer) = (vec![(start, if canonical { 1 } else { self.labels })], Vec::new());
        let mut weight = 1.0;
        for slot in order {
            let neighbours = members(frame.0[usize::from(slot)] & done);
            for (state, choices) in states.drain(..) {
                let clashes =
                    neighbours.clone().map(|other| self.clashes[usize::from(self.label(state, other))]);
                let banned = clashes.fold(0, |all, some| all | some);
                for label in (0..choices).filter(|label| banned >> label & 1 == 0) {
                    longer.push((self.with(state, slot, label), choices.max(label + 2).min(self.labels)));
                }
            }
            if longer.len() > limit {
                let pick = |k: usize| {
                    (k * longer.len()
                        + split_mix((k << 8) as u64 + u64::from(slot)) as u32 as usize % longer.len())
                        / limit
                };
                states.extend((0..limit).map(|k| longer[pick(k)]));
                weight *= longer.len() as f64 / limit as f64;
                longer.clear();
            } else {
                std::mem::swap(&mut states, &mut longer);
            }
            done |= 1 << slot;
        }
        (states.into_iter().map(|(state, _)| state).collect(), weight)
    }
}

/// The cells of a row. They depend on the labels of its *context*: high slots that have low neighbours.
pub(super) struct Space {
    /// Each canonical labelling of the context makes a *class* of rows.
    pub(super) contexts: Vec<State>,
    /// For each class, the labellings of the low slots and the context.
    pub(super) classes: Vec<Vec<State>>,
    /// Where each of those is in its row.
    pub(super) places: FxHashMap<State, u32>,
}

impl Space {
    /// `frame` has the low slots and the `context`.
    pub(super) fn new(alphabet: &Alphabet, frame: &Frame, context: Slots) -> Self {
        let contexts = alphabet.canonical_labellings(frame, members(context));
        let low = members(frame.slots() & !context);
        let class =
            |&labels: &State| alphabet.extend(frame, (labels, context), low.clone(), false, usize::MAX).0;
        let classes = Vec::from_iter(contexts.iter().map(class));
        Self::of(contexts, classes)
    }

    /// The one row of a [folded](super::Dense::folded) table.
    pub(super) fn folded(alphabet: &Alphabet, frame: &Frame) -> Self {
        Self::of(vec![0], vec![alphabet.canonical_labellings(frame, members(frame.slots()))])
    }

    fn of(contexts: Vec<State>, classes: Vec<Vec<State>>) -> Self {
        let mut places = FxHashMap::default();
        places.reserve(classes.iter().map(Vec::len).sum());
        places.extend(classes.iter().flat_map(|states| states.iter().copied().zip(0..)));
        Self { contexts, classes, places }
    }
}
