use series::{Crt, Lanes, Series, Simd};

use super::*;
use crate::census::method::{Method, Sums};
use crate::census::moments::Variable;
use crate::census::sampled::Sampled;
use crate::{Census, Class, Engine, Estimate, Kind, Options};

/// The sums by `method` in a whole block of primes and a part of one, for samples that have nothing to do with each other.
fn sums(method: Method, simd: Simd, order: usize, varying: Varying) -> Vec<Vec<Lanes>> {
    const POINTS: usize = 19;
    let options = Options::new().simd(simd);
    let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), Default::default).unwrap();
    let crt = Crt::new(500).unwrap();
    let rings = crt.rings(simd).unwrap();
    let [alpha, b, c] =
        [(1, Variable::A(1)), (2, Variable::B(1)), (3, Variable::C(1))].map(|(i, variable)| {
            let terms = if varying.includes(variable) { order as i64 } else { 0 };
            let samples = iproduct!(&rings, 0..POINTS as i64).map(|(ring, y)| {
                let terms = (0..=terms).map(|n| (n * n * n + 5 * n * i + 7 * y + i) % 17 + 1).collect_vec();
                Series::from_integers(ring, &terms, order + 1)
            });
            Sampled::new(samples.collect(), Some(POINTS))
        });
    let substitution = Substitution { alpha, b, c };
    let moments = Sums::new(method, &crt).moments(&job, &substitution, varying, POINTS, true).unwrap();
    assert!(moments.total().samples().iter().all(|sample| sample.support().len() == order + 1));
    moments.sums.iter().flat_map(Sampled::samples).map(|sample| sample.coefficients().to_vec()).collect()
}

#[test]
fn any_series_give_the_sums_of_the_walk() {
    use Varying::*;
    let kinds = [Nothing, KnownAlpha, KnownAlphaAndEdges, Alpha, AlphaWithKnownEdges, Everything];
    for (varying, order) in iproduct!(kinds, (2..=13).chain([31])) {
        let walked = sums(Method::Walk { in_windows: false }, Simd::Auto, order, varying);
        for simd in Simd::available() {
            let recorded = sums(Method::Circuit { in_windows: false, at_once: 2 }, simd, order, varying);
            assert!(recorded == walked, "{varying:?} to {order} on {simd}");
        }
    }
}

#[test]
fn every_class_has_the_counts_of_the_walk() {
    let (mut recorded, walk) = (0, Options::new().engine(Engine::Walk));
    for (&class, kind) in iproduct!(Class::ALL.iter(), [Kind::Simple, Kind::Directed]) {
        let census = Census::by_nodes_and_edges(class, 14).kind(kind);
        let Ok(plan) = census.plan(&Options::new()) else { continue };
        if plan.explanation()[0].contains("use a circuit") {
            assert!(!census.plan(&walk).unwrap().explanation().concat().contains("circuit"));
            assert_eq!(plan.run(), census.count(&walk), "{census}");
            recorded += 1;
        }
    }
    assert!(recorded >= 15, "{recorded}");
}

#[test]
fn the_fitted_sizes_are_those_of_the_circuits() {
    for (order, varying) in iproduct!([30, 45], [Varying::Nothing, Varying::Alpha, Varying::Everything]) {
        let (circuit, size) = (record(order, varying, &|| Ok(())).unwrap(), Size::new(order, varying));
        let products = (circuit.products.len() + 2 * circuit.gates.len()) as f64;
        for ratio in [size.products / products, size.wires / f64::from(circuit.wires)] {
            assert!((0.75..1.33).contains(&ratio), "{varying:?} to {order}: {ratio}");
        }
    }
}

#[test]
fn many_threads_never_make_a_job_too_large_for_which_one_has_the_memory() {
    let (census, mut circuits) = (Census::by_nodes_and_edges(Class::All, 60), 0);
    for mebibytes in (420..=720).step_by(50) {
        let options = Options::new().threads(16).memory(mebibytes << 20);
        let plan = census.plan(&options).unwrap();
        assert_eq!(plan.estimate().admit(&options), Ok(()), "{mebibytes}");
        circuits += usize::from(plan.explanation()[0].contains("circuit"));
    }
    assert!((1..7).contains(&circuits), "{circuits}");
}
