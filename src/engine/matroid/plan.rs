//! A matroid's job: build the diagram of its minors, then sum over it at each point.

use std::sync::Mutex;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use series::lanes::{Backend, Field as LaneField, PRIME_BITS};
use series::{Lanes, Rationals, Ring, dispatch};

use super::order;
use super::trellis::Trellis;
use super::words::Words;
use crate::frontier::snapshot::Snapshots;
use crate::frontier::table::diagram::{Builder, Diagram, children};
use crate::job::{Fingerprint, Job, Stage};
use crate::modular::{Bounds, LaurentPolynomial, Modular, Pass, Prime, Sampler};
use crate::number::height;
use crate::plan::{Candidate, Cost, Plan, Planner, cost};
use crate::{Engine, Options, Result};

/// How many times more minors cost in fractions than modulo a prime.
const FRACTIONS: Cost = Cost { core_seconds: 60.0, bytes: 12.0 };

/// A sweep of fewer core-seconds is not worth comparing with the words.
const NEGLIGIBLE_SECONDS: f64 = 0.2;

/// A sum over the bases, as a polynomial in s and t.
#[derive(Clone, Debug)]
pub(crate) enum Sum {
    /// T(t, s).
    Tutte,
    /// A value of T, times each denominator to the degree of its variable.
    TutteAt([BigRational; 2]),
    /// The weight enumerator in t, over the field of this size.
    Weights(u64),
}

#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a> {
    pub(crate) rows: &'a [Vec<BigInt>],
    pub(crate) columns: usize,
    pub(crate) prime: Prime,
    /// Whether it has the same matroid modulo that prime. If not, the prime serves only for the plan.
    pub(crate) faithful: bool,
}

/// The rank of the matrix, and the sum.
type Outcome = (usize, LaurentPolynomial);

impl<'a> Matrix<'a> {
    /// `field` is the name of the matrix's own field.
    pub(crate) fn plan(self, sum: Sum, field: &str, options: &Options) -> Result<Plan<'a, Outcome>> {
        let Self { columns, prime, .. } = self;
        let title = format!("{} of {columns} columns over {field}", sum.name());
        let question =
            || Fingerprint::new(&title).text(self.rows.iter().flatten().join(" ")).text(format!("{sum:?}"));
        let mut planner = Planner::new(options, question);
        let rows =
            self.rows.iter().map(|row| row.iter().map(|entry| prime.big(entry)).collect()).collect_vec();
        let stored = planner.stored(1).map(|key| key.split(' ').flat_map(str::parse).collect_vec());
        let (order, trellis) = match stored.filter(|order| order.iter().copied().sorted().eq(0..columns)) {
            Some(order) => (order.clone(), Trellis::new(prime, &rows, &order, options)?),
            None => order::search(prime, &rows, columns, options)?,
        };
        let (rank, open) = (trellis.rank(), trellis.profile().max().unwrap_or(0));
        let mut builder = Builder::new(trellis);
        let size = builder.pilot(options)?;
        let factor = if self.faithful { Cost { core_seconds: 1.0, bytes: 1.0 } } else { FRACTIONS };
        let node_seconds = cost::MATRIX_MINOR * factor.core_seconds * (0.5 + (open * open) as f64 / 100.0);
        let build = Cost { core_seconds: size.nodes * node_seconds, bytes: size.bytes * factor.bytes };
        let (bounds, pass) = (sum.bounds(rank, columns), pass_cost(size.nodes, size.width));
        let cost = build.then(bounds.cost(pass).beside(Cost { core_seconds: 0.0, bytes: 8.0 * size.nodes }));
        let peak = build.bytes.max(8.0 * size.nodes + bounds.peak_bytes(pass, options));
        // The pilot's work is kept, by whichever candidate runs.
        let builder = std::sync::Arc::new(Mutex::new(self.faithful.then_some(builder)));
        planner.say(&title);
        let run = planner.choose(&title, |ways| {
            // Release 0.1.0 took other samples, under the key "sweep".
            let released = ways.stored() == Some("sweep");
            let (sum_of_sweep, order, builder) = (sum.clone(), order.clone(), builder.clone());
            let sweep = Candidate::new(if released { "sweep" } else { "minors" }, cost, move |job| {
                let diagram = self.build(job, &order, &builder, build.core_seconds, size.nodes)?;
                sum_of_sweep.over(&diagram, released, job)
            });
            let description =
                format!("a sweep over about {:.1e} minors, with at most {open} rows open", size.nodes);
            ways.offer(sweep.described(description).peak(peak));
            let wanted = ways.best_seconds() > NEGLIGIBLE_SECONDS && ways.engine() == Engine::Auto
                || ways.stored().is_some();
            if let Some(words) = (wanted && matches!(sum, Sum::Weights(_)))
                .then(|| Words::new(prime, &rows, columns, rank))
                .flatten()
            {
                let (cost, description) = (words.cost(), words.to_string());
                let run = move |job: &Job| {
                    Ok((rank, LaurentPolynomial::new((0..).map(|k| [0, k]).zip(words.weights(job)?))))
                };
                ways.offer(Candidate::new("words", cost, run).described(description));
            }
            Ok(())
        })?;
        planner.record(&order.iter().join(" "));
        Ok(planner.finish(run))
    }

    /// The diagram of about so many `nodes`, from the pilot's `builder` if there is one.
    fn build(
        self,
        job: &Job,
        order: &[usize],
        builder: &Mutex<Option<Builder<Trellis<Prime>>>>,
        seconds: f64,
        nodes: f64,
    ) -> Result<Diagram> {
        let options = job.options();
        let mut built = job.run(&Stage::even("minors", 1, seconds).prerequisite(), |unit| {
            let advance = |done: usize| unit.advance(done as f64 / nodes);
            // The work directory fixes the order.
            let snapshots = Snapshots { unit: Some(unit), stamp: [0; 2] };
            let diagram = match builder.lock().ok().and_then(|mut builder| builder.take()) {
                Some(builder) => builder.finish(snapshots, options, &advance)?,
                None => {
                    let fractions = |row: &Vec<BigInt>| row.iter().cloned().map(Into::into).collect();
                    let rows = self.rows.iter().map(fractions).collect_vec();
                    Builder::new(Trellis::new(Rationals, &rows, order, options)?)
                        .finish(snapshots, options, &advance)?
                }
            };
            Ok(diagram.0)
        })?;
        Ok(Diagram(built.swap_remove(0)))
    }
}

fn pass_cost(nodes: f64, width: f64) -> Cost {
    Cost { core_seconds: (nodes + 1.0) * cost::MINOR_PASS, bytes: 128.0 * width }
}

impl Sum {
    fn name(&self) -> &'static str {
        match self {
            Self::Tutte => "the Tutte polynomial",
            Self::TutteAt(_) => "a value of the Tutte polynomial",
            Self::Weights(_) => "the weight enumerator",
        }
    }

    /// There are at most 2^columns bases, and each gives one term.
    fn bounds(&self, rank: usize, columns: usize) -> Bounds {
        let (extent, bits) = match self {
            Self::Tutte => ([columns - rank + 1, rank + 1], columns as u64),
            Self::TutteAt([x, y]) => {
                ([1, 1], columns as u64 + rank as u64 * height(x) + (columns - rank) as u64 * height(y))
            }
            Self::Weights(q) => ([1, columns + 1], rank as u64 * u64::from((q - 1).ilog2() + 1)),
        };
        Bounds::rectangle(extent, (bits + 1) as f64)
    }

    fn over(&self, diagram: &Diagram, released: bool, job: &Job) -> Result<Outcome> {
        let (levels, nodes) = (diagram.levels(), diagram.0.len() as f64);
        // Any path contracts a basis.
        let (mut rank, mut node) = (0, 0);
        for level in &levels {
            let [deleted, contracted] = children(level[node]);
            rank += usize::from(contracted.is_some());
            node = contracted.or(deleted).unwrap_or(0);
        }
        let width = levels.iter().map(|level| level.len()).max().unwrap_or(1);
        let sampler = Sampler::new(&self.bounds(rank, levels.len()), PRIME_BITS, &[])?.released(released);
        let values = sampler.evaluate(job, "sums", pass_cost(nodes, width as f64), |pass| {
            let weights = self.weights(pass);
            let advance = |done: usize| (pass.advance)(done as f64 / nodes);
            dispatch!(pass.ring, |field| sum_over_bases(field, &levels, &weights, &advance))
        })?;
        Ok((rank, sampler.reconstruct(values, job.options())?))
    }

    /// The factors for a coloop, another contraction, a loop and another deletion: the numerators
    /// and denominators of x and y.
    fn weights(&self, Pass { ring, point: [v, u], .. }: &Pass) -> [Lanes; 4] {
        let one = ring.one();
        match self {
            Self::Tutte => [*u, one, *v, one],
            Self::TutteAt([x, y]) => {
                [x.numer(), x.denom(), y.numer(), y.denom()].map(|n| ring.big_integer(n))
            }
            // By [Greene 1976], the enumerator is (1-z)^r z^(n-r) T((1 + (q-1) z) / (1 - z), 1/z).
            Self::Weights(q) => {
                [ring.add(&one, &ring.mul(&ring.integer(*q as i64 - 1), u)), ring.sub(&one, u), one, *u]
            }
        }
    }
}

/// [Imai-Sekine], Theorem 1, from the sink up.
#[inline(always)]
fn sum_over_bases<B: Backend>(
    field: LaneField<B>,
    levels: &[&[u64]],
    weights: &[Lanes; 4],
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Lanes> {
    let plain = weights[1] == field.one() && weights[3] == field.one();
    let (coloop, contraction) = (field.factor(weights[0]), field.factor(weights[1]));
    let (lone_loop, deletion) = (field.factor(weights[2]), field.factor(weights[3]));
    let (mut below, mut values, mut unreported) = (vec![field.one()], Vec::new(), 0);
    for level in levels.iter().rev() {
        values.clear();
        for &node in *level {
            values.push(match children(node) {
                [Some(deleted), Some(contracted)] if plain => field.add(below[deleted], below[contracted]),
                [Some(deleted), Some(contracted)] => field.add(
                    field.trim(field.scale(below[deleted], &deletion)),
                    field.trim(field.scale(below[contracted], &contraction)),
                ),
                [Some(deleted), None] => field.trim(field.scale(below[deleted], &lone_loop)),
                [None, contracted] => field.trim(field.scale(below[contracted.unwrap_or(0)], &coloop)),
            });
        }
        std::mem::swap(&mut below, &mut values);
        unreported += level.len();
        if unreported > 1 << 16 {
            advance(std::mem::take(&mut unreported))?;
        }
    }
    advance(unreported)?;
    Ok(below[0])
}
