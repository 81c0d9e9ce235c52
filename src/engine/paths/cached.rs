//! Depth-first search with a cache, for short paths in wide graphs.
//!
//! How a path can go on depends on its last vertex, the length that is left, and the vertices that it could
//! still use on a way to the target. Near the end those are few, and many paths share them. Of several twins
//! the search tries one.

use std::hash::BuildHasher;
use std::ops::RangeInclusive;
use std::sync::Mutex;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::network::Network;
use crate::Result;
use crate::frontier::value::counts::add_product;
use crate::parallel::lock;

/// The most vertices of a network.
pub(super) const MOST_VERTICES: usize = 1024;

/// So many last arcs are counted directly, which is faster than a look in the cache.
const TAIL: usize = 4;

/// The operations on sets between two reports.
const REPORT: usize = 1 << 14;

const SHARDS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    const EMPTY: Self = Self([0; W]);

    fn of(vertices: impl IntoIterator<Item = usize>) -> Self {
        vertices.into_iter().fold(Self::EMPTY, Self::toggled)
    }

    fn toggled(mut self, vertex: usize) -> Self {
        self.0[vertex / 64 % W] ^= 1 << (vertex % 64);
        self
    }

    #[inline(always)]
    fn zip(&self, other: &Self, join: fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| join(self.0[word], other.0[word])))
    }

    fn and(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn or(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    fn has(&self, vertex: usize) -> bool {
        self.0[vertex / 64 % W] >> (vertex % 64) & 1 == 1
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * index + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

/// The network's number, the last vertex, the least and most arcs left, and the vertices in reach.
type Key<const W: usize> = ([u16; 4], Set<W>);

/// For keys, the counts by the arcs that are left; and the bytes that they take.
type Shard<const W: usize> = (FxHashMap<Key<W>, Box<[u64]>>, usize);

/// All threads share it, and a shard that is full starts afresh.
struct Cache<const W: usize> {
    shards: Vec<Mutex<Shard<W>>>,
    shard_bytes: usize,
}

impl<const W: usize> Cache<W> {
    fn shard(&self, key: &Key<W>) -> std::sync::MutexGuard<'_, Shard<W>> {
        lock(&self.shards[(FxBuildHasher.hash_one(key) >> 40) as usize % SHARDS])
    }

    fn insert(&self, key: Key<W>, counts: &[u64]) {
        let (map, bytes) = &mut *self.shard(&key);
        // A map may be less than half full.
        *bytes += 5 * (size_of::<Key<W>>() + 17) / 2 + 8 * counts.len() + 16;
        if *bytes > self.shard_bytes {
            (*map, *bytes) = Default::default();
        }
        map.insert(key, counts.into());
    }
}

/// A unit's part of the tree: it walks the first `depth` arcs of all paths, and goes on from its share of them.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub(super) index: usize,
    pub(super) count: usize,
    pub(super) depth: usize,
}

/// One search of a network.
pub(super) struct Task<'a> {
    pub(super) network: &'a Network,
    /// Tells it from other networks in the same cache.
    pub(super) number: usize,
    pub(super) lengths: RangeInclusive<usize>,
    /// Of a count. Sums wrap around.
    pub(super) words: usize,
    pub(super) share: Share,
    /// Is told of further operations on sets.
    pub(super) advance: &'a dyn Fn(usize) -> Result<()>,
}

pub(super) trait Searcher: Send + Sync {
    /// The counts from length 0 on, of which those below the task's lengths mean nothing; and the number of
    /// paths that were shared out.
    fn search(&self, task: &Task) -> Result<(Vec<u64>, usize)>;

    fn bytes(&self) -> f64;
}

/// With an empty cache of these `bytes`, for networks of so many `vertices`.
pub(super) fn searcher(vertices: usize, bytes: f64) -> Box<dyn Searcher> {
    fn new<const W: usize>(bytes: f64) -> Box<dyn Searcher> {
        let shards = (0..SHARDS).map(|_| Mutex::default()).collect();
        Box::new(Cache::<W> { shards, shard_bytes: bytes as usize / SHARDS })
    }
    match set_words(vertices) {
        2 => new::<2>(bytes),
        6 => new::<6>(bytes),
        _ => new::<16>(bytes),
    }
}

pub(super) fn set_words(vertices: usize) -> usize {
    [2, 6].into_iter().find(|words| vertices <= 64 * words).unwrap_or(MOST_VERTICES / 64)
}

impl<const W: usize> Searcher for Cache<W> {
    fn search(&self, task: &Task) -> Result<(Vec<u64>, usize)> {
        let mut search = Search::new(self, task);
        let counts = search.count(task.network.source(), 0, Set::of(0..task.network.inner), true)?;
        (task.advance)(search.work)?;
        Ok((counts, search.turn))
    }

    fn bytes(&self) -> f64 {
        self.shards.iter().flat_map(|shard| shard.lock().map(|shard| shard.1 as f64)).sum()
    }
}

struct Search<'a, const W: usize> {
    cache: &'a Cache<W>,
    task: &'a Task<'a>,
    /// For each vertex, its inner neighbours each way, and its twins with the first of them.
    out: Vec<Set<W>>,
    into: Vec<Set<W>>,
    twins: Vec<(Set<W>, u16)>,
    /// Whether no arcs are parallel.
    simple: bool,
    /// For each distance, the vertices that are at most so far from the target.
    near: Vec<Set<W>>,
    turn: usize,
    work: usize,
}

impl<'a, const W: usize> Search<'a, W> {
    fn new(cache: &'a Cache<W>, task: &'a Task) -> Self {
        let Network { out, into, inner, .. } = task.network;
        let simple = out.iter().flatten().all(|arc| arc.1 == 1);
        let [mut out, mut into] = [out, into]
            .map(|lists| lists.iter().map(|list| Set::<W>::of(list.iter().map(|arc| arc.0))).collect_vec());
        let mut twins = (0..out.len()).map(|v| (Set::of([v]), v as u16)).collect_vec();
        for adjacent in [false, true].into_iter().filter(|_| simple) {
            let around =
                |&v: &usize| [out[v], into[v]].map(|set| if adjacent { set.toggled(v) } else { set });
            for class in (0..*inner).into_group_map_by(around).into_values().filter(|class| class.len() > 1) {
                class.iter().for_each(|&v| twins[v] = (Set::of(class.iter().copied()), class[0] as u16));
            }
        }
        let inner = Set::of(0..*inner);
        out.iter_mut().chain(&mut into).for_each(|set| *set = set.and(&inner));
        Self {
            cache,
            task,
            out,
            into,
            twins,
            simple,
            near: Vec::new(),
            turn: 0,
            work: 16 * task.network.inner,
        }
    }

    /// By their length, the ways on through the `free` vertices from `vertex`, which `length` arcs have led to.
    /// All units walk the `top` of the tree.
    fn count(&mut self, vertex: usize, length: usize, mut free: Set<W>, mut top: bool) -> Result<Vec<u64>> {
        let Task { network, number, words, share, ref lengths, .. } = *self.task;
        let (least, most) = (lengths.start().saturating_sub(length), lengths.end() - length);
        let tail = most <= TAIL && self.simple;
        if top && (tail || length == share.depth) {
            (top, self.turn) = (false, self.turn + 1);
            if self.turn % share.count != share.index {
                return Ok(Vec::new());
            }
        }
        if self.work > REPORT {
            (self.task.advance)(std::mem::take(&mut self.work))?;
        }
        if tail {
            let mut counts = vec![0; (most + 1) * words];
            counts
                .iter_mut()
                .step_by(words)
                .zip(self.tail(vertex, most, &free))
                .for_each(|(word, count)| *word = count);
            return Ok(counts);
        }
        free = self.in_reach(vertex, most, &free);
        let most = most.min(free.len() + 1);
        if least > most {
            return Ok(Vec::new());
        }
        let key = ([number as u16, self.twins[vertex].1, least as u16, most as u16], free);
        self.work += 24;
        if let Some(counts) = self.cache.shard(&key).0.get(&key).filter(|_| !top) {
            return Ok(counts.to_vec());
        }
        let (mut counts, mut untried) = (vec![0; (most + 1) * words], free);
        for &(next, arcs) in &network.out[vertex] {
            if next == network.target() {
                add_product(&mut counts[words..2 * words], &[arcs], u64::from(!top || share.index == 0));
            } else if untried.has(next) {
                let twins = self.twins[next].0.and(&free);
                untried = untried.minus(&twins);
                let onward = self.count(next, length + 1, free.toggled(next), top)?;
                let terms = counts.chunks_mut(words).skip(1).zip(onward.chunks(words));
                terms.for_each(|(sum, term)| add_product(sum, term, arcs * twins.len() as u64));
            }
        }
        if !top {
            self.cache.insert(key, &counts);
        }
        Ok(counts)
    }

    /// The `free` vertices on walks of at most `most` arcs from `vertex` to the target.
    fn in_reach(&mut self, vertex: usize, most: usize, free: &Set<W>) -> Set<W> {
        let mut layer = self.into[self.task.network.target()].and(free);
        let mut seen = layer;
        self.near.clear();
        self.near.extend([Set::EMPTY, seen]);
        while self.near.len() < most && layer != Set::EMPTY && seen != *free {
            layer = Self::around(&self.into, &layer, &mut self.work).and(free).minus(&seen);
            seen = seen.or(&layer);
            self.near.push(seen);
        }
        let (mut next, mut reached) = (self.out[vertex], Set::EMPTY);
        for left in (1..most).rev() {
            layer = next.and(self.near.get(left).unwrap_or(&seen)).minus(&reached);
            reached = reached.or(&layer);
            if layer == Set::EMPTY || left == 1 {
                break;
            }
            next = Self::around(&self.out, &layer, &mut self.work);
        }
        reached
    }

    fn around(neighbours: &[Set<W>], layer: &Set<W>, work: &mut usize) -> Set<W> {
        let mut all = Set::EMPTY;
        *work += 3;
        layer.for_each(|vertex| (all, *work) = (all.or(&neighbours[vertex]), *work + 1));
        all
    }

    /// As [`Self::count`], for at most [`TAIL`] arcs.
    fn tail(&mut self, vertex: usize, most: usize, free: &Set<W>) -> [u64; TAIL + 1] {
        let (network, out, mut work) = (self.task.network, &self.out, 8);
        let (last, first) = (self.into[network.target()].and(free), out[vertex].and(free));
        let direct = network.out[vertex].last().is_some_and(|arc| arc.0 == network.target());
        let mut counts = [0, direct.into(), first.and(&last).len() as u64, 0, 0];
        if most > 2 {
            first.for_each(|u| {
                let onward = out[u].and(&last).len() as u64;
                (counts[3], work) = (counts[3] + onward, work + 2);
                if most > 3 {
                    let last = if last.has(u) { last.toggled(u) } else { last };
                    out[u].and(free).for_each(|v| {
                        (counts[4], work) = (counts[4] + out[v].and(&last).len() as u64, work + 2)
                    });
                }
            });
        }
        self.work += work;
        counts
    }
}
