//! Deletion and contraction in a fixed order, with equal minors merged ([Imai-Sekine], section 3).
//!
//! A loop is never contracted and a coloop never deleted, so the paths from the root are the bases.

use std::hash::Hash;
use std::mem::take;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::frontier::snapshot::{Snapshots, damaged};
use crate::graph::split_mix;
use crate::job::human_bytes;
use crate::{Error, Options, Result, parallel};

/// The child that does not exist.
const NONE: u32 = u32::MAX;

/// The minors whose children are computed together.
const CHUNK: usize = 1 << 12;

/// Fewer minors than this are not worth a thread.
const GRAIN: usize = 256;

/// The nodes that are built before the rest is estimated.
const PILOT_NODES: usize = 1 << 16;

/// A width that no machine holds, past which an estimate stops.
const HOPELESS: f64 = 1e13;

/// The minors of one matroid. Those at a level have lost the elements before it.
pub(crate) trait Minors: Sync {
    /// Equal keys stand for equal minors. The default is the matroid itself, and the empty one.
    type Key: Clone + Default + Eq + Hash + Send + Sync;

    fn elements(&self) -> usize;

    /// The minor with element `level` deleted, and with it contracted.
    fn children(&self, level: usize, minor: &Self::Key) -> [Option<Self::Key>; 2];

    /// The bytes that a key holds on the heap.
    fn bytes(minor: &Self::Key) -> usize;
}

/// The levels end to end: a width, then for each node its two children's places in the next level.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram(pub(crate) Vec<u64>);

impl Diagram {
    pub(crate) fn levels(&self) -> Vec<&[u64]> {
        let (mut levels, mut rest) = (Vec::new(), &self.0[..]);
        while let Some((&width, tail)) = rest.split_first() {
            let level;
            (level, rest) = tail.split_at(width as usize);
            levels.push(level);
        }
        levels
    }
}

/// The deletion and the contraction of a node.
#[inline(always)]
pub(crate) fn children(node: u64) -> [Option<usize>; 2] {
    [node as u32, (node >> 32) as u32].map(|child| (child != NONE).then_some(child as usize))
}

/// The size of a diagram, known or predicted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub(crate) nodes: f64,
    pub(crate) width: f64,
    /// The peak while it is built.
    pub(crate) bytes: f64,
}

impl Size {
    fn add_level<M: Minors>(&mut self, width: f64, sample: Option<&M::Key>) {
        // One level in a list and the next in a hash table, with the allocator's own words.
        let key = (2 * sample.map_or(0, M::bytes) + 130) as f64;
        self.nodes += width;
        self.width = self.width.max(width);
        self.bytes = self.bytes.max(8.0 * self.nodes + key * width);
    }
}

/// A diagram that is built from the root down.
pub(crate) struct Builder<M: Minors> {
    minors: M,
    level: usize,
    front: Vec<M::Key>,
    diagram: Diagram,
    size: Size,
}

impl<M: Minors> Builder<M> {
    pub(crate) fn new(minors: M) -> Self {
        let size = Size { nodes: 1.0, width: 1.0, bytes: 0.0 };
        Self { minors, level: 0, front: vec![M::Key::default()], diagram: Diagram::default(), size }
    }

    /// Builds the first levels, which are all of a small diagram, and predicts the size of the whole.
    ///
    /// Random walks go on from there. The numbers of minors that one walk and that two walks reach
    /// give an estimate of a level's width [Chao 1984]. It is low, since some minors are far likelier than
    /// others.
    pub(crate) fn pilot(&mut self, options: &Options) -> Result<Size> {
        while self.level < self.minors.elements() && self.diagram.0.len() < PILOT_NODES {
            self.descend(options, &|_| options.check_cancelled())?;
        }
        let (mut size, mut width) = (self.size, self.front.len() as f64);
        let left = self.minors.elements() - self.level;
        let count = 400_000_usize.checked_div(left).map_or(0, |count| count.clamp(64, 4096));
        let start = |i: usize| self.front[split_mix(i as u64) as usize % self.front.len()].clone();
        let mut walks: Vec<_> = (0..count).map(start).collect();
        for level in self.level..self.minors.elements() {
            options.check_cancelled()?;
            let step = |(i, walk): (usize, &mut M::Key)| {
                let [deleted, contracted] = self.minors.children(level, walk);
                let (forks, heads) =
                    (deleted.is_some() && contracted.is_some(), split_mix((level * count + i) as u64));
                *walk = if heads & 1 == 1 { deleted.or(contracted) } else { contracted.or(deleted) }
                    .unwrap_or_default();
                usize::from(forks)
            };
            let forks: usize =
                options.in_pool(|| Ok(parallel::map(walks.iter_mut().enumerate(), 64, step)))?.iter().sum();
            let mut visits = FxHashMap::<_, usize>::default();
            walks.iter().for_each(|walk| *visits.entry(walk).or_default() += 1);
            let [once, twice] = [1, 2].map(|times| visits.values().filter(|&&v| v == times).count() as f64);
            width *= 1.0 + forks as f64 / count as f64;
            if twice > 2.0 || once < count as f64 / 2.0 {
                width = width.min(visits.len() as f64 + 2.0 * once * once / (twice + 1.0));
            }
            size.add_level::<M>(width, walks.first());
            if width > HOPELESS {
                break;
            }
        }
        Ok(size)
    }

    /// Builds the other levels. `advance` hears of each further number of nodes, and stops a cancelled job.
    pub(crate) fn finish(
        mut self,
        snapshots: Snapshots,
        options: &Options,
        advance: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<Diagram> {
        if let Some(words) = snapshots.resume()? {
            self.restore(Diagram(words.collect())).ok_or_else(damaged)?;
        }
        while self.level < self.minors.elements() {
            self.descend(options, advance)?;
            snapshots.offer(self.diagram.0.iter().copied())?;
        }
        Ok(self.diagram)
    }

    /// Goes on below the levels of `diagram`. A snapshot holds no minors, since one path to each finds it again.
    /// The paths through first parents soon merge, so that takes about as long as a few levels.
    fn restore(&mut self, diagram: Diagram) -> Option<()> {
        let levels = diagram.levels();
        // For each level from the last up, the arcs to the nodes that are needed below it: twice a place, plus a side.
        let mut paths: Vec<Vec<usize>> = Vec::new();
        for level in levels.iter().rev() {
            // Nodes are numbered as they are first met.
            let mut firsts = Vec::new();
            for (arc, child) in level.iter().flat_map(|&node| children(node)).enumerate() {
                firsts.extend((child == Some(firsts.len())).then_some(arc));
            }
            paths.push(match paths.last() {
                Some(below) => below
                    .iter()
                    .map(|arc| arc / 2)
                    .dedup()
                    .map(|node| firsts.get(node).copied())
                    .collect::<Option<_>>()?,
                None => firsts,
            });
        }
        self.front = vec![M::Key::default()];
        for (level, arcs) in paths.iter().rev().enumerate() {
            let parents = arcs.chunk_by(|a, b| a / 2 == b / 2).zip(take(&mut self.front));
            for (arcs, minor) in parents {
                let mut children = self.minors.children(level, &minor);
                for arc in arcs {
                    self.front.push(children[arc % 2].take()?);
                }
            }
        }
        (self.level, self.size.nodes) = (levels.len(), diagram.0.len() as f64);
        self.diagram = diagram;
        Some(())
    }

    fn descend(&mut self, options: &Options, advance: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
        let mut places = FxHashMap::<M::Key, u32>::default();
        self.diagram.0.push(self.front.len() as u64);
        for chunk in self.front.chunks(CHUNK) {
            let part = |minors: &[M::Key]| {
                Vec::from_iter(minors.iter().map(|minor| self.minors.children(self.level, minor)))
            };
            let pairs = match chunk.len() {
                ..=GRAIN => vec![part(chunk)],
                _ => options.in_pool(|| Ok(parallel::map(chunk.chunks(GRAIN), 1, part)))?,
            };
            for pair in pairs.into_iter().flatten() {
                let [deleted, contracted] = pair.map(|child| {
                    let next = places.len() as u32;
                    child.map_or(NONE, |child| *places.entry(child).or_insert(next))
                });
                self.diagram.0.push(u64::from(contracted) << 32 | u64::from(deleted));
            }
            let mut size = self.size;
            size.add_level::<M>(places.len() as f64, chunk.first());
            if size.bytes > options.memory_limit() as f64 || places.len() > 1 << 31 {
                let (level, bytes) = (self.level + 1, human_bytes(size.bytes));
                return Err(Error::TooLarge(format!(
                    "the minors at level {level} outgrew their estimate, and at {bytes} are past the memory limit"
                )));
            }
            advance(chunk.len())?;
        }
        self.front = vec![M::Key::default(); places.len()];
        places.into_iter().for_each(|(minor, place)| self.front[place as usize] = minor);
        self.size.add_level::<M>(self.front.len() as f64, self.front.first());
        self.level += 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Graph;
    use crate::frontier::rule::graph_minors::Partitions;

    #[test]
    fn the_minors_of_every_level_are_found_again() {
        let (graph, options) = (Graph::family("gnp:9,0.6,1").unwrap(), Options::new());
        let start = || Builder::new(Partitions::new(&graph, &options).unwrap());
        let mut builder = start();
        for _ in graph.edges() {
            builder.descend(&options, &|_| Ok(())).unwrap();
            let mut restored = start();
            restored.restore(builder.diagram.clone()).unwrap();
            assert_eq!((restored.level, &restored.front), (builder.level, &builder.front));
        }
    }
}
