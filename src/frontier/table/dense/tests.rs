use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Duration;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use series::Ring;
use series::lanes::PRIME_BITS;

use super::{Dense, LabelRule, Load, Owner, Weight};
use crate::frontier::order::{Model, Visit, forest_order, neighbours, visits_in_order};
use crate::frontier::rule::matchings::Matchings;
use crate::frontier::rule::spins::{Known, Spins};
use crate::frontier::value::WideFloat;
use crate::graph::split_mix;
use crate::job::{Fingerprint, Job};
use crate::modular::{Bounds, Sampler};
use crate::{Error, Estimate, Graph, Options, Result, Simd};

fn weight(owner: Owner, index: u8) -> i64 {
    2 + (owner.index() as i64 + 3 * i64::from(index) + i64::from(matches!(owner, Owner::Edge(_)))) % 5
}

/// The sum with all the vertices in one frontier, and the edges in their own order.
fn oracle(rule: &dyn LabelRule, vertices: usize, edges: &[(usize, usize)]) -> BigInt {
    let value = |owner, choice| match choice {
        Weight::Zero => 0,
        Weight::One => 1,
        Weight::Own(index) => weight(owner, index) as u128,
    };
    let starts = (0..vertices).map(|_| (0..rule.labels()).filter(|&label| rule.starts(label)));
    let mut terms = starts.multi_cartesian_product().map(|labels| (labels, 1)).collect_vec();
    for (edge, &(u, v)) in edges.iter().enumerate() {
        for (mut labels, term) in std::mem::take(&mut terms) {
            rule.edge(rule.kind(edge), [labels[u], labels[v]], &mut |ends, choice| {
                [labels[u], labels[v]] = ends;
                terms.extend(
                    (choice != Weight::Zero)
                        .then(|| (labels.clone(), term * value(Owner::Edge(edge), choice))),
                );
            });
        }
    }
    let ends = |labels: &[u8]| {
        (0..vertices).map(|v| value(Owner::Vertex(v), rule.forget(labels[v]))).product::<u128>()
    };
    terms.iter().map(|(labels, term)| term * ends(labels)).sum::<u128>().into()
}

fn exact(dense: &Dense, options: &Options) -> Result<BigRational> {
    let job = Job::start(options, Estimate::new(0.0, 0.0, options), || Fingerprint::new("a test"))?;
    let sampler = Sampler::new(&Bounds::rectangle([1, 1], 340.0), PRIME_BITS, &[])?;
    let values = sampler.evaluate(&job, "sweep", dense.pass(), |pass| {
        dense.residues(pass, |owner, index| pass.ring.integer(weight(owner, index)))
    })?;
    Ok(sampler.reconstruct(values, options)?.coefficient([0, 0]))
}

fn rounded(dense: &Dense, options: &Options) -> Result<BigRational> {
    let job = Job::start(options, Estimate::new(0.0, 0.0, options), || Fingerprint::new("a test"))?;
    let floats = |owner, index| WideFloat::from_f64(weight(owner, index) as f64);
    Ok(Dense::read(&dense.floats(&job, floats)?)?.to_rational(0).unwrap())
}

fn close(a: &BigRational, b: &BigRational, digits: u32) -> bool {
    (a - b).abs() * BigInt::from(10).pow(digits) <= b.abs()
}

#[test]
fn every_order_and_length_of_a_row_equals_the_oracle() {
    let mut draws = (0..).map(split_mix);
    let mut below = |limit: usize| draws.next().unwrap() as usize % limit;
    let (mut doubles, mut folded) = (0, 0);
    for (round, simd) in (0..400).zip(Simd::available().into_iter().cycle()) {
        let (colours, options) = ([2, 3, 2, 4, 3, 5, 2][round % 7], Options::new().simd(simd).threads(1));
        let n = 1 + below([11, 8, 6, 5][usize::from(colours) - 2]);
        // With a spanning tree, any order of the vertices will do.
        let tree = (1..if round % 4 > 0 { n } else { 0 }).map(|v| (below(v), v)).collect_vec();
        let others = (0..below(2 * n)).map(|_| (below(n), below(n))).filter(|(u, v)| u != v);
        let edges = tree.into_iter().chain(others).collect_vec();
        let proper = below(3);
        let known = |_| {
            let agree = if below(2) < proper { 2 } else { below(2) };
            Known { differ_is_one: below(2) == 0, agree_is_one: agree == 1, agree_is_zero: agree == 2 }
        };
        let known = edges.iter().map(known).collect_vec();
        let rule = || -> Box<dyn LabelRule> {
            if round % 7 == 0 {
                return Box::new(Matchings);
            }
            Box::new(Spins::new(colours, known.iter().copied()).in_field(round % 3 == 0))
        };
        let graph = neighbours(n, edges.iter().copied());
        let visits = match round % 4 {
            0 => forest_order(&graph, &Model::labels(colours, None), 20, |_| 1e-5).unwrap().0,
            _ => visits_in_order(&graph, &(0..n).sorted_by_cached_key(|_| below(100)).collect_vec()),
        };
        let (expected, cells) = (BigRational::from(oracle(&*rule(), n, &edges)), [1 << below(7)]);
        let dense = |load| Dense::along(rule(), n, &edges, visits.clone(), load, &cells, &options).unwrap();
        assert_eq!(exact(&dense(Load::Residues(1)), &options).unwrap(), expected, "round {round}");
        let spread = if proper > 0 || round % 7 == 0 { f64::INFINITY } else { 20.0 };
        let floats = dense(Load::Floats { error: 1e-13, spread });
        folded += usize::from(floats.folded);
        doubles += usize::from(floats.float == super::plan::Float::Double);
        assert!(close(&rounded(&floats, &options).unwrap(), &expected, 13), "round {round}");
        assert!(close(&rounded(&dense(Load::WIDE), &options).unwrap(), &expected, 13), "round {round}");
    }
    assert!(doubles > 50 && folded > 10, "{doubles} and {folded}");
}

#[test]
fn a_sweep_goes_on_from_its_snapshot_on_any_back_end() {
    let graph = Graph::family("grid:7x8").unwrap();
    // Two halves meet at a column, so that a snapshot can hold two tables.
    let order = (0..56).sorted_by_key(|v| ([0, 1, 2, 3, 7, 6, 5, 4][v % 8], *v)).collect_vec();
    let visits = visits_in_order(&neighbours(56, graph.edges().iter().copied()), &order);
    assert!(visits.contains(&Visit::Join));
    let loads = [1e-12, 1e-15, 0.0].map(|error| Load::Floats { error, spread: 12.0 });
    let loads = Simd::available()
        .into_iter()
        .map(|simd| (Load::Residues(1), simd))
        .chain(loads.map(|load| (load, Simd::Auto)));
    for (round, (load, simd)) in loads.enumerate() {
        let value = |options: &Options| {
            let rule = Box::new(Spins::new(3, graph.edges().iter().map(|_| Known::default())));
            let dense = Dense::along(rule, 56, graph.edges(), visits.clone(), load, &[81], options).unwrap();
            if let Load::Residues(_) = load { exact(&dense, options) } else { rounded(&dense, options) }
        };
        let (folder, stop) = (tempfile::tempdir().unwrap(), Arc::new(AtomicBool::new(false)));
        let kept = Options::new().work_dir(folder.path()).threads(1);
        let (flag, reports) = (stop.clone(), AtomicUsize::new(0));
        let hasty = kept.clone().simd(simd).snapshot_every(Duration::ZERO).cancel_on(stop);
        let hasty =
            hasty.on_progress(move |_| flag.store(reports.fetch_add(1, Relaxed) > 4 + 3 * round, Relaxed));
        assert_eq!(value(&hasty), Err(Error::Interrupted));
        let files = std::fs::read_dir(folder.path().join("stage-0")).unwrap();
        assert!(files.flatten().any(|file| file.path().extension() == Some("snapshot".as_ref())));
        assert_eq!(value(&kept).unwrap(), value(&Options::new()).unwrap());
    }
}

#[test]
fn the_states_of_three_colours_are_counted_up_to_renaming() {
    let (graph, options) = (Graph::family("grid:16x16").unwrap(), Options::new());
    let proper = Known { differ_is_one: true, agree_is_one: false, agree_is_zero: true };
    let rule = Spins::new(3, graph.edges().iter().map(|_| proper));
    let dense =
        Dense::new(rule, 256, graph.edges(), Load::Residues(1), f64::INFINITY, &options).unwrap().unwrap();
    // A row of the grid has 2^14 colourings up to renaming, and each break in it adds a half.
    assert!((16e3..8e4).contains(&dense.phases.work.largest), "{dense}");
}
