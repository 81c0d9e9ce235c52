//! The dense table: a few labels for each vertex of the frontier, and a cell for each possible labelling.
//!
//! The steps are cut into *phases*. A phase changes only its *low* slots, so its table is a list of *rows*, one
//! for each labelling of the other, *high* slots. A row is gathered from the table before, goes through all
//! the phase's steps while it is in the cache, and is written once. Each step is a small sparse matrix, which
//! is built once for all the rows, phases and passes that need it.
//!
//! No cell is kept for a labelling in which two neighbours [clash](LabelRule::clash). If the labels are
//! [interchangeable](LabelRule::is_symmetric), rows that differ only in their names are kept once, and so are
//! the cells of a table that is one row throughout.

mod frame;
mod matrix;
mod moves;
mod phases;
mod plan;
mod rows;
mod run;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use plan::{Dense, Load, WIDEST};

/// The most labels that a rule may have.
pub(crate) const MAX_LABELS: u8 = 8;

/// What a choice of labels multiplies a state's value by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    /// The choice is not allowed.
    Zero,
    One,
    /// The weight of this index among those of the edge or the vertex at hand. Each pass gives its value.
    Own(u8),
}

/// An edge or a vertex of the graph, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Edge(usize),
    Vertex(usize),
}

impl Owner {
    /// For a rule that has weights at the edges alone, or at the vertices alone.
    pub(crate) fn index(self) -> usize {
        let (Self::Edge(index) | Self::Vertex(index)) = self;
        index
    }
}

/// A sum over the ways to label the vertices, in which an edge sees and changes the labels of its ends alone.
pub(crate) trait LabelRule: Send + Sync {
    /// The labels are the numbers below this, which is at most [`MAX_LABELS`].
    fn labels(&self) -> u8;

    /// Whether a vertex may enter the frontier with this label.
    fn starts(&self, _label: u8) -> bool {
        true
    }

    /// Edges of one kind are treated alike, but for the values of their [own](Weight::Own) weights.
    fn kind(&self, _edge: usize) -> u8 {
        0
    }

    /// Emits the labels that an edge can leave at its ends, which may come in either order.
    fn edge(&self, kind: u8, ends: [u8; 2], emit: &mut dyn FnMut([u8; 2], Weight));

    /// The weight of a vertex that leaves the frontier with this label.
    fn forget(&self, _label: u8) -> Weight {
        Weight::One
    }

    /// The label of a vertex that has these labels in two parts of the graph with no edge in common.
    fn join(&self, labels: [u8; 2]) -> Option<u8> {
        (labels[0] == labels[1]).then_some(labels[0])
    }

    /// Whether a state adds nothing to the sum if it has these labels, in either order, at the ends of an
    /// edge that [binds](Self::binds). This must hold both before the edge is taken and after.
    fn clash(&self, _labels: [u8; 2]) -> bool {
        false
    }

    /// Whether edges of this kind are subject to [`Self::clash`].
    fn binds(&self, _kind: u8) -> bool {
        true
    }

    /// Whether no permutation of the labels changes anything above.
    fn is_symmetric(&self) -> bool {
        false
    }
}
