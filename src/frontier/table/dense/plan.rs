//! An order and a cut into phases for one graph, and what they cost.

use std::fmt;
use std::sync::OnceLock;

use itertools::iproduct;
use series::Lanes;

use super::frame::{Alphabet, Space};
use super::matrix::Matrix;
use super::moves::Moves;
use super::phases::{Cutter, MOST_MOVES, Phases, WHOLE, Work};
use super::run::Run;
use super::values::{DRIFT, Floats};
use super::{LabelRule, Owner};
use crate::frontier::order::{Model, Visit, forest_order, is_too_wide, neighbours};
use crate::frontier::schedule::{Capacity, Schedule};
use crate::frontier::snapshot::damaged;
use crate::frontier::value::{Cell, LongFloat, WideFloat};
use crate::job::{Job, Stage};
use crate::modular::Pass;
use crate::number::counted;
use crate::plan::{Cost, cost};
use crate::{Options, Result};

/// No table of a huge graph with a wider frontier could be swept, however many labels clash.
pub(crate) const WIDEST: usize = 36;

/// The lengths of a row that are tried. Long rows are gathered less often, and their matrices cost more to build.
/// Three of the longest fit the second-level cache.
const ROW_CELLS: [usize; 3] = [128, 512, 2048];

/// The search for an order takes this share of the time that is at stake, and at most so many core-seconds.
const SEARCH_SHARE: f64 = 0.05;
const LONGEST_SEARCH: f64 = 1.0;

/// The bytes of tables that stay in the caches, and how many times slower it is to gather from larger ones.
const CACHED_BYTES: f64 = 8e6;
const UNCACHED: f64 = 4.0;

/// The bytes of an entry of a matrix, a state of a space, a row, and a move.
const ENTRY_BYTES: f64 = 14.0;
const STATE_BYTES: f64 = 70.0;
const ROW_BYTES: f64 = 160.0;
const MOVE_BYTES: f64 = 150.0;

/// What the cells are to carry.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Load {
    /// Residues, in so many passes.
    Residues(usize),
    /// One sum of terms that are not negative, in which this relative `error` is allowed. The shortest floats are
    /// used that it allows. For the range of doubles, `spread` must bound the binary places by which the weights at
    /// one vertex and its edges can move a term. It is infinite if a weight is zero.
    Floats { error: f64, spread: f64 },
}

impl Load {
    /// Floating point with all its 127 bits.
    pub(crate) const WIDE: Self = Self::Floats { error: 0.0, spread: f64::INFINITY };
}

/// The sweep of one graph under one rule.
pub(crate) struct Dense {
    pub(super) rule: Box<dyn LabelRule>,
    pub(super) alphabet: Alphabet,
    pub(super) moves: Moves,
    pub(super) phases: Phases,
    /// Whether the table is always one row, in which labellings that differ only in their names share a cell.
    pub(super) folded: bool,
    /// Each is built when it is first needed.
    pub(super) spaces: Vec<OnceLock<Space>>,
    pub(super) matrices: Vec<OnceLock<Matrix>>,
    /// Tells its snapshots from those of another order, cut or kind of cell.
    pub(super) stamp: [u64; 2],
    pub(super) memory: f64,
    pub(super) float: Float,
    rates: Rates,
    width: usize,
    planning_seconds: f64,
}

/// The floats that a table can hold, the shortest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Float {
    Double,
    Long,
    Wide,
}

/// What a kind of cell costs.
#[derive(Clone, Copy)]
struct Rates {
    passes: f64,
    visit: f64,
    cell_bytes: usize,
}

impl Rates {
    /// With this `float`, if the load is one.
    fn of(load: Load, float: Float) -> Self {
        let (passes, visit, cell_bytes) = match (load, float) {
            (Load::Residues(passes), _) => (passes as f64, cost::DENSE_ENTRY, size_of::<Lanes>()),
            (_, Float::Double) => (1.0, cost::DENSE_FLOAT_ENTRY, size_of::<f64>()),
            (_, Float::Long) => (1.0, cost::DENSE_LONG_ENTRY, size_of::<LongFloat>()),
            (_, Float::Wide) => (1.0, cost::DENSE_WIDE_ENTRY, size_of::<WideFloat>()),
        };
        Self { passes, visit, cell_bytes }
    }

    /// One pass, with its share of the building.
    fn pass(self, work: &Work, moves: usize) -> Cost {
        // The array of the table before is used again, and may have been as long as any.
        let tables = work.held.max(2.0 * work.largest) * self.cell_bytes as f64;
        let gather = cost::DENSE_GATHER * if tables > CACHED_BYTES { UNCACHED } else { 1.0 };
        let running = work.visits * self.visit + work.gathered * gather;
        let fixed = (work.rows + work.row_moves + 5.0 * moves as f64) * cost::DENSE_ROW;
        let building = (work.entries + work.states / 4.0) * cost::DENSE_BUILD;
        let stored = work.entries * ENTRY_BYTES + work.states * STATE_BYTES + moves as f64 * MOVE_BYTES;
        Cost {
            core_seconds: running + fixed + building / self.passes,
            bytes: tables + work.most_rows * ROW_BYTES + stored,
        }
    }
}

impl Dense {
    /// The sweep of a graph without loops, unless every order found is too wide. The search takes a small share
    /// of the sweep's time, or of the `time_limit` in core-seconds past which it is of no use.
    pub(crate) fn new(
        rule: impl LabelRule + 'static,
        vertices: usize,
        edges: &[(usize, usize)],
        load: Load,
        time_limit: f64,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (alphabet, Rates { passes, visit, .. }) = (Alphabet::of(&rule), Rates::of(load, Float::Double));
        let binding = (0..edges.len()).filter(|&edge| rule.binds(rule.kind(edge))).count();
        let spared = (alphabet.has_clashes() && 2 * binding > edges.len()).then(|| alphabet.spared());
        // The model visits each state for each edge, and a move has about two.
        let budget = |visits: f64| {
            let seconds = visits / 2.0 * passes * visit / alphabet.renamings();
            // The further an order is behind, the less likely any other is to catch up.
            let at_stake = seconds.min(time_limit) * num_traits::pow(30.0 * time_limit / seconds, 2).min(1.0);
            (SEARCH_SHARE * at_stake).min(LONGEST_SEARCH)
        };
        let (graph, model) =
            (neighbours(vertices, edges.iter().copied()), Model::labels(alphabet.labels, spared));
        if is_too_wide(&graph, WIDEST) {
            return Ok(None);
        }
        options.report_planning()?;
        let Some((visits, seconds)) = forest_order(&graph, &model, alphabet.capacity(), budget) else {
            return Ok(None);
        };
        let dense = Self::along(Box::new(rule), vertices, edges, visits, load, &ROW_CELLS, options);
        Ok(dense.map(|dense| Self { planning_seconds: seconds, ..dense }))
    }

    /// The sweep with these `visits`, and the best of the lengths of a row.
    pub(super) fn along(
        rule: Box<dyn LabelRule>,
        vertices: usize,
        edges: &[(usize, usize)],
        visits: Vec<Visit>,
        load: Load,
        row_cells: &[usize],
        options: &Options,
    ) -> Option<Self> {
        let (alphabet, joins) = (Alphabet::of(&*rule), visits.contains(&Visit::Join));
        let capacity = Capacity { slots: alphabet.capacity(), replaces: true };
        let schedule = Schedule::new(vertices, edges.iter().copied(), visits, capacity)?;
        let (moves, labels) = (Moves::new(&*rule, edges, &schedule), f64::from(alphabet.labels));
        // A term is rounded in its factor, its product and each sum. The cells of a table are within the
        // spread of each vertex of its frontier, and each move takes them further by that of one more.
        let (roundings, reach) =
            (moves.list.len() as f64 * (labels + 1.0), (schedule.width << u8::from(joins)) + MOST_MOVES);
        let in_range =
            |spread: f64| reach as f64 * spread + (3 * MOST_MOVES) as f64 + 2.0 * DRIFT as f64 <= 1000.0;
        let float = match load {
            Load::Floats { error, spread } if roundings * f64::EPSILON / 2.0 <= error && in_range(spread) => {
                Float::Double
            }
            Load::Floats { error, .. } if roundings * LongFloat::ERROR <= error => Float::Long,
            _ => Float::Wide,
        };
        let rates = Rates::of(load, float);
        let pairs = iproduct!(0..alphabet.labels, 0..alphabet.labels).filter_map(|(a, b)| rule.join([a, b]));
        let mut cutter = Cutter::new(alphabet, &moves, pairs.count() as f64 / labels);
        let folds = |phases: &Phases| {
            alphabet.symmetric && !joins && phases.list.iter().all(|phase| phase.split == WHOLE)
        };
        let rates = |phases: &Phases| Rates {
            visit: rates.visit / if folds(phases) { alphabet.renamings() } else { 1.0 },
            ..rates
        };
        let seconds = |phases: &Phases| rates(phases).pass(&phases.work, moves.list.len()).core_seconds;
        let mut phases = cutter.cut(row_cells[0]);
        for &cells in &row_cells[1..] {
            if phases.work.gathered > 0.0 {
                phases =
                    std::cmp::min_by(phases, cutter.cut(cells), |a, b| seconds(a).total_cmp(&seconds(b)));
            }
        }
        let (folded, rates) = (folds(&phases), rates(&phases));
        Some(Self {
            spaces: phases.spaces.iter().map(|_| OnceLock::new()).collect(),
            matrices: phases.matrices.iter().map(|_| OnceLock::new()).collect(),
            stamp: [
                schedule.digest(),
                (phases.row_cells << 8 | rates.cell_bytes | usize::from(folded)) as u64,
            ],
            memory: options.memory_limit() as f64,
            width: schedule.width,
            planning_seconds: 0.0,
            rule,
            alphabet,
            moves,
            phases,
            folded,
            float,
            rates,
        })
    }

    /// The cost of one pass.
    pub(crate) fn pass(&self) -> Cost {
        self.rates.pass(&self.phases.work, self.moves.list.len())
    }

    pub(crate) fn planning_seconds(&self) -> f64 {
        self.planning_seconds
    }

    /// The sum at the samples of one `pass`, where `weight` gives each [own](super::Weight::Own) weight.
    pub(crate) fn residues(&self, pass: &Pass, weight: impl Fn(Owner, u8) -> Lanes + Sync) -> Result<Lanes> {
        Run { dense: self, values: &pass.ring, weight: &weight, advance: pass.advance }.sum(pass.unit)
    }

    /// The sum in floating point, from a stage of its own, as words to [read](Self::read).
    pub(crate) fn floats(
        &self,
        job: &Job,
        weight: impl Fn(Owner, u8) -> WideFloat + Sync,
    ) -> Result<Vec<u64>> {
        let words = job.run(&Stage::even("sweep", 1, self.pass().core_seconds), |unit| {
            let (weight, advance) = (&weight, &|share| unit.advance(share));
            let (dense, unit) = (self, Some(unit));
            let sum = match self.float {
                Float::Double => Run { dense, values: &Floats::<f64>::default(), weight, advance }.sum(unit),
                Float::Long => {
                    Run { dense, values: &Floats::<LongFloat>::default(), weight, advance }.sum(unit)
                }
                Float::Wide => {
                    Run { dense, values: &Floats::<WideFloat>::default(), weight, advance }.sum(unit)
                }
            };
            Ok(sum?.words().collect())
        });
        Ok(words?.concat())
    }

    pub(crate) fn read(words: &[u64]) -> Result<WideFloat> {
        WideFloat::read(&mut words.iter().copied()).ok_or_else(damaged)
    }
}

impl fmt::Display for Dense {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (0..self.moves.list.len()).filter_map(|index| self.moves.pattern(index).joined()).count() {
            0 => write!(f, "along a path")?,
            joins => write!(f, "along a tree with {}", counted(joins, "join"))?,
        }
        let Work { largest, visits, .. } = self.phases.work;
        write!(f, " (frontier {}, about {largest:.1e} states, {visits:.1e} visits)", self.width)
    }
}
