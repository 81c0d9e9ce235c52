use series::{Ring, Series, Simd};

use super::counts::Packing;
use super::*;
use crate::census::method::{Method, Sums};
use crate::census::sampled::Sampled;
use crate::{Estimate, Options};

/// The sums by `method`, for series with these `constants` and no structure beyond them.
fn sums(method: Method, simd: Simd, order: usize, varying: Varying, constants: [i64; 3]) -> Vec<Vec<Lanes>> {
    let options = Options::new().simd(simd);
    let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), Default::default).unwrap();
    // So many primes that the later ones come from the first.
    let crt = Crt::new(2000).unwrap();
    let rings = crt.rings(simd).unwrap();
    let [alpha, b, c] = [0, 1, 2].map(|i| {
        let later = (1..=order as i64).map(|n| (n * n * n + 5 * n * i as i64 + 3) % 17 - 8);
        let terms =
            [constants[i]].into_iter().chain(later.filter(|_| i == 0 || varying.edges())).collect_vec();
        Sampled::new(
            rings.iter().map(|ring| Series::from_integers(ring, &terms, order + 1)).collect(),
            Some(1),
        )
    });
    let moments =
        Sums::new(method, &crt).moments(&job, &Substitution { alpha, b, c }, varying, 1, true).unwrap();
    let samples = moments.sums.iter().flat_map(Sampled::samples);
    assert!(samples.clone().any(|sample| !sample.ring().is_zero(&sample.coefficients()[order])));
    samples.map(|sample| sample.coefficients().to_vec()).collect()
}

#[test]
fn any_constants_give_the_sums_of_the_walk() {
    // Graphs, digraphs, oriented graphs, tournaments, and none of those.
    let constants = [[1, 2, 2], [1, 4, 2], [1, 3, 1], [1, 2, 0], [3, -5, 7]];
    let cases = iproduct!([Varying::Alpha, Varying::Everything], constants);
    for ((varying, constants), order) in iproduct!(cases, [2, 3, 4, 7, 12, 31]) {
        let [eliminated, walked] = [Method::Elimination { width: LANES }, Method::Walk { in_windows: false }]
            .map(|method| sums(method, Simd::Auto, order, varying, constants));
        assert!(eliminated == walked, "{varying:?} from {constants:?} to {order}");
    }
}

#[test]
fn every_width_and_instruction_set_gives_the_same_sums() {
    for varying in [Varying::Alpha, Varying::Everything] {
        let walked = sums(Method::Walk { in_windows: false }, Simd::Auto, 34, varying, [1, 2, 2]);
        for (simd, width) in iproduct!(Simd::available(), [1, 2, 4, 8]) {
            let eliminated = sums(Method::Elimination { width }, simd, 34, varying, [1, 2, 2]);
            assert!(eliminated == walked, "{varying:?} by {width} on {simd}");
        }
    }
}

#[test]
fn the_fitted_sizes_are_those_of_the_script() {
    for (order, varying) in iproduct!([70, 110], [Varying::Alpha, Varying::Everything]) {
        let (script, size) =
            (Script::new(order, varying.edges(), || Ok(())).unwrap(), Size::new(order, varying));
        let steps = script.steps.iter().zip(&script.layouts[1..]);
        let inputs =
            steps.flat_map(|(step, after)| (0..after.budgets.len()).map(|sheet| step.inputs(sheet).len()));
        let terms = script.layouts.iter().map(|layout| Kept::ALL.words(layout));
        let held = replay::room(&script, Kept::ALL);
        for (counted, fitted) in [(inputs.sum(), size.inputs), (terms.sum(), size.terms), (held, size.held)] {
            assert!((counted as f64 / fitted - 1.0).abs() < 0.12, "{counted} against {fitted} at {order}");
        }
    }
}

#[test]
fn the_counts_fit_their_word_up_to_the_limit() {
    for order in (200..=MAX_NODES).step_by(4) {
        let (mut remaining, mut packing) = (script::lengths(order), Packing::default());
        while let Some(j) = remaining.pop().filter(|&j| j > 1) {
            assert!(remaining.iter().all(|length| !length.is_multiple_of(j)), "{j} goes before a multiple");
            packing = packing.after(j, &remaining, order);
            assert_eq!(packing.count(packing.cycle(j) * (order / j) as u128, 1), order / j);
        }
    }
}
