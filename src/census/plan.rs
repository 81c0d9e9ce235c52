//! The size of a census: its nodes, primes and points, and what they will cost.

use std::ops::{Range, RangeInclusive};

use series::Crt;
use series::lanes::{LANES, Lanes};

use super::declaration::Recipe;
use super::direct::{Layout, Scheme};
use super::sampled::Sampled;
use super::universe::Universe;
use super::{Census, Family, Kind, Shape, bound, circuit, elimination, walk, windows};
use crate::plan::Cost;
use crate::{Error, Result};

/// The most nodes of a class that needs no partitions.
const MAX_POLYNOMIAL_NODES: usize = 1000;

/// The seconds for one multiplication and addition on eight lanes, inside a series product.
pub(super) const SERIES_STEP: f64 = 1.0e-9;

/// About how many series are alive while a class's equations are solved.
const LIVE_SERIES: f64 = 45.0;

/// All that is decided before a census runs. It depends on the census alone.
pub(crate) struct CensusPlan {
    pub(super) census: Census,
    /// The graphs whose series is evaluated. By edges alone, unlabeled unions follow from their components.
    pub(super) family: Family,
    pub(super) recipe: Recipe,
    /// The order of the series in x.
    pub(crate) nodes: usize,
    /// The order of the roots of unity that stand for y. It is odd, so 1 + y^i is never zero.
    /// If the series are cut in y, it is their number of terms.
    pub(crate) points: usize,
    /// Every count is below 2 to this power.
    pub(super) bits: u64,
    /// See [`windows::of`].
    pub(super) windows: Option<Vec<Range<usize>>>,
}

impl CensusPlan {
    pub(crate) fn new(census: Census) -> Result<Self> {
        census.check()?;
        let Census { family, labeled, shape, size } = census;
        let family = family.components().filter(|_| shape == Shape::Edges && !labeled).unwrap_or(family);
        let nodes = if shape.leads_with_edges() { family.most_nodes(size) } else { size };
        let mut plan = Self {
            census,
            family,
            recipe: family.class.declaration().recipe,
            nodes,
            points: 1,
            bits: 0,
            windows: None,
        };
        let limit = match plan.walks() {
            true if plan.can_eliminate() => elimination::MAX_NODES,
            true => walk::MAX_NODES,
            false => MAX_POLYNOMIAL_NODES,
        };
        if nodes > limit {
            let labels = if labeled { "labeled" } else { "unlabeled" };
            let asked = match shape.leads_with_edges() {
                true => format!("{size} edges reach {nodes} nodes, which"),
                false => format!("{nodes} nodes"),
            };
            let by_edges = match plan.can_eliminate() {
                true => format!("; counts by edges have a limit of {}", walk::MAX_NODES),
                false => String::new(),
            };
            return Err(Error::TooLarge(format!(
                "{asked} are past the limit of {limit} for {labels} {}{by_edges}",
                census.family
            )));
        }
        if plan.is_cut() {
            plan.points = size + 1;
        } else if shape != Shape::Nodes {
            // Exponents of y are read modulo the order, so it need only exceed their spread.
            plan.points = (0..=nodes).map(|n| family.edge_range(n, size).count()).max().unwrap_or(1) | 1;
        }
        plan.bits = bound::log2_counts(Census { family, ..census }, nodes).ceil() as u64 + 1;
        plan.windows = windows::of(&plan);
        Ok(plan)
    }

    /// The generating function, with the table's conventions.
    pub(super) fn series(&self, universe: &Universe) -> Result<Sampled> {
        let (census, members) = (self.census, self.family.series(universe)?);
        if self.family != census.family {
            return Ok(members);
        }
        if census.shape.leads_with_edges() && census.family.components().is_some() {
            // Isolated nodes would make the counts infinite.
            return members.divide(&members.select(|n| n == 1).euler()?);
        }
        Ok(i64::from(census.adds_null_graph()) + members.select(|n| Some(n) != census.omitted_nodes()))
    }

    /// Whether the series are cut in y, because they have a pole at y = 1.
    pub(super) fn is_cut(&self) -> bool {
        self.family.kind == Kind::Multi
    }

    /// The sums that are taken term by term. If there are any, no other sum is needed.
    pub(super) fn direct_sums(&self) -> Vec<Layout> {
        let scheme = match self.family.kind {
            Kind::Multi => Scheme::Plain,
            Kind::Bipartite => Scheme::ColoursKept,
            _ if self.recipe.signs && self.points > 1 => Scheme::Signs,
            Kind::Simple | Kind::Directed | Kind::Oriented => return Vec::new(),
        };
        let terms = self.is_cut().then_some(self.points);
        let layout =
            |&varying| Layout::new(scheme, self.precision() - 1, varying, self.census.labeled, terms);
        self.recipe.walks.iter().map(layout).collect()
    }

    /// Whether the cycles of the sum carry a colour or a sign.
    pub(super) fn marks_cycles(&self) -> bool {
        !self.is_cut() && !self.direct_sums().is_empty()
    }

    /// The terms of each series. Equations (49) and (50) start at x^2, however few rows are wanted.
    pub(super) fn precision(&self) -> usize {
        self.nodes.max(2) + 1
    }

    /// Whether the series needs a walk over partitions.
    pub(super) fn walks(&self) -> bool {
        !self.census.labeled && !self.recipe.walks.is_empty()
    }

    /// Whether its sums over cycle types can be taken one cycle length at a time.
    pub(super) fn can_eliminate(&self) -> bool {
        let plain_cycles = matches!(self.family.kind, Kind::Simple | Kind::Directed | Kind::Oriented);
        self.walks() && self.census.shape == Shape::Nodes && plain_cycles
    }

    /// Whether its sums over cycle types can be recorded as circuits.
    pub(super) fn can_record(&self) -> bool {
        self.walks() && self.points > 1 && self.nodes <= circuit::MAX_NODES && self.direct_sums().is_empty()
    }

    pub(crate) fn primes(&self) -> usize {
        Crt::primes_for(self.bits)
    }

    /// The number of cycle types that one walk visits, for each prime and point.
    pub(crate) fn partitions(&self) -> u64 {
        match self.direct_sums().last() {
            _ if !self.walks() => 0,
            Some(layout) => layout.visits() as u64,
            None => walk::Sizes::new(self.nodes).total(),
        }
    }

    pub(super) fn blocks(&self) -> usize {
        self.primes().div_ceil(LANES)
    }

    /// The numbers of nodes to reconstruct.
    pub(super) fn rows(&self) -> RangeInclusive<usize> {
        self.census.first_nodes()..=self.nodes
    }

    /// The numbers of edges to reconstruct in a row. At y = 1 all edges fall on the exponent 0.
    pub(super) fn columns(&self, nodes: usize) -> Range<usize> {
        let (fewest, most) = self.family.edge_range(nodes, self.census.size).into_inner();
        match self.census.shape {
            Shape::Nodes => 0..1,
            Shape::NodesAndEdges => fewest..most + 1,
            Shape::Edges | Shape::EdgesAndNodes => fewest..most.min(self.census.size) + 1,
        }
    }

    /// The seconds for the equations at one point, apart from any walk.
    pub(super) fn sample_seconds(&self) -> f64 {
        let (n, direct) = (self.nodes as f64 + 8.0, self.direct_sums());
        let cubic = match self.recipe.walks {
            _ if self.recipe.order_by_order => 1.5,
            _ if self.walks() || !direct.is_empty() => 0.0,
            walks => walks.iter().map(|&varying| walk::labeled_steps(varying)).sum(),
        };
        // Each term in y takes part in so many products of cut series.
        let (terms, products) =
            if self.is_cut() { (self.points as f64, self.points as f64) } else { (1.0, 1.0) };
        let inside =
            if self.walks() { 0.0 } else { 1.1 * direct.iter().map(Layout::seconds).sum::<f64>() / terms };
        (cubic * n + if self.walks() { 120.0 } else { 40.0 }) * n * n * SERIES_STEP * products + inside
    }

    fn counts(&self) -> f64 {
        self.rows().map(|n| self.columns(n).len()).sum::<usize>() as f64
    }

    pub(super) fn series_bytes(&self) -> f64 {
        ((self.nodes + 3) * size_of::<Lanes>()) as f64
    }

    /// The size of the generating function at all the samples, and of the counts.
    pub(super) fn result_bytes(&self) -> f64 {
        2.0 * (self.blocks() * self.points) as f64 * self.series_bytes()
            + self.counts() * (8.0 * self.primes() as f64 + 64.0)
    }

    /// The cost on so many `threads` of all but the sums that have a [`Method`](super::method::Method).
    pub(super) fn equations_cost(&self, threads: usize) -> Cost {
        let (primes, samples) = (self.primes() as f64, (self.blocks() * self.points) as f64);
        let (counts, series_bytes) = (self.counts(), self.series_bytes());
        let mut seconds =
            samples * self.sample_seconds() + counts * (samples + 2.0 * primes * (primes + 50.0)) * 1e-9;
        let mut bytes = self.result_bytes();
        let direct = self.direct_sums();
        if let (true, Some(layout)) = (self.walks(), direct.last()) {
            let sums = if self.is_cut() { self.blocks() as f64 } else { samples };
            seconds += 1.05 * sums * layout.seconds();
            bytes += samples * (LIVE_SERIES * series_bytes + layout.bytes());
            bytes += layout.scratch_bytes() * threads as f64;
        } else if self.walks() {
            bytes += LIVE_SERIES * samples * series_bytes;
        } else {
            let coupled = if self.census.labeled && !self.is_cut() { 1 } else { self.points };
            bytes += LIVE_SERIES * series_bytes * (coupled * self.blocks().min(threads)) as f64;
        }
        Cost { core_seconds: seconds, bytes }
    }
}
