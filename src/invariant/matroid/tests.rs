use itertools::Itertools;

use super::*;
use crate::engine::matroid::{trellis, words};
use crate::graph::split_mix;
use crate::job::Job;
use crate::{Engine, Estimate, Graph};

fn matroid(columns: &[Vec<i64>], field: Field) -> Matroid {
    let row = |i: usize| columns.iter().map(|column| BigInt::from(column[i]).into()).collect();
    Matroid::new(&(0..columns[0].len()).map(row).collect_vec(), field).unwrap()
}

#[test]
fn random_matrices_equal_the_oracle() {
    let mut draws = (0..).map(split_mix);
    let mut below = |limit: usize| draws.next().unwrap() as usize % limit;
    let (options, points) = (Options::new().threads(1), ["0", "1", "2", "-1", "-5/3", "1000/7"]);
    for (round, prime) in
        (0..120).zip([Some(2), Some(3), Some(5), Some(2_147_483_647), None].into_iter().cycle())
    {
        let (height, width) = (1 + below(4), 1 + below(8));
        // A multiple of the pilot's prime makes the exact sweep differ from it.
        let entries = [0, 0, 0, 1, 1, -1, 2, if round % 2 == 0 { 3 } else { (1 << 61) - 1 }];
        let columns = (0..width).map(|_| (0..height).map(|_| entries[below(8)]).collect_vec()).collect_vec();
        let matroid = matroid(&columns, prime.map_or(Field::Rationals, Field::Prime));
        let [x, y] = [(); 2].map(|()| points[below(6)].parse::<BigRational>().unwrap());
        let expected = verify::matroid::tutte_at(&columns, prime, &x, &y);
        assert_eq!(matroid.tutte(&options).unwrap().evaluate([&x, &y]), expected, "{columns:?}");
        assert_eq!(matroid.tutte_at(&x, &y, &options), Ok(expected), "{columns:?}");
        if let Some(p) = prime.filter(|&p| p < 7 && round % 2 == 0) {
            assert_eq!(matroid.weight_enumerator(&options), Ok(verify::matroid::weights(&columns, p)));
        }
    }
}

#[test]
fn a_shuffled_grid_agrees_with_its_graph_even_when_its_rows_are_mixed() {
    let (grid, options) = (Graph::family("grid:6x6").unwrap(), Options::new());
    let tutte = crate::tutte(&grid, &options).unwrap();
    let edges = grid.edges().iter().zip(0..).sorted_by_key(|&(_, i)| split_mix(i)).map(|(edge, _)| edge);
    let column =
        |&(u, v): &(usize, usize)| (0..36).map(|w| i64::from(w == u) - i64::from(w == v)).collect_vec();
    let incidence = edges.map(column).collect_vec();
    assert_eq!(matroid(&incidence, Field::Rationals).tutte(&options).as_ref(), Ok(&tutte));
    let mixed = |column: &Vec<i64>| {
        (0..50)
            .map(|i| (0..36).map(|j| column[j] * (split_mix(36 * i + j as u64) % 3) as i64).sum())
            .collect()
    };
    assert_eq!(
        matroid(&incidence.iter().map(mixed).collect_vec(), Field::Prime(3)).tutte(&options),
        Ok(tutte)
    );
}

#[test]
fn going_through_the_words_equals_the_sweep() {
    let (options, mut draws) = (Options::new(), (0..).map(split_mix));
    let shapes = [(1, 1), (3, 3), (2, 9), (8, 10), (2, 70)];
    let cases = [2, 3, 5, 127].into_iter().cartesian_product(shapes);
    // These take more than one round.
    for (p, (height, width)) in cases.chain([(2, (23, 46)), (3, (14, 28))]) {
        // Banded, so that the sweep is short.
        let mut entry = |i: usize, j: usize| {
            let near = (i * width / height).abs_diff(j) <= 4 + width / height / 2;
            if near { (draws.next().unwrap() % p) as i64 } else { 0 }
        };
        let columns = (0..width).map(|j| (0..height).map(|i| entry(i, j)).collect()).collect_vec();
        let matroid = matroid(&columns, Field::Prime(p));
        let rows =
            (0..height).map(|i| columns.iter().map(|c: &Vec<i64>| c[i] as u64).collect()).collect_vec();
        let rank =
            trellis::Trellis::new(Prime(p), &rows, &(0..width).collect_vec(), &options).unwrap().rank();
        let job = Job::start(&options, Estimate::new(0.0, 0.0, &options), || unreachable!()).unwrap();
        let walked = words::Words::new(Prime(p), &rows, width, rank).unwrap().weights(&job).unwrap();
        let matrix = Matrix { rows: &matroid.rows, columns: width, prime: Prime(p), faithful: true };
        let sum = matrix
            .plan(Sum::Weights(p), "", &options.clone().engine(Engine::Sweep))
            .unwrap()
            .run()
            .unwrap()
            .1;
        let swept = (0..=width as i64).map(|weight| sum.coefficient([0, weight]).to_integer()).collect_vec();
        assert_eq!(matroid.weight_enumerator(&options).unwrap(), swept);
        assert_eq!(walked, swept, "GF({p}), {height} x {width}");
    }
}

#[test]
fn the_braid_arrangement_has_a_region_for_each_permutation() {
    let column = |(u, v)| (0..7).map(|w| 1_000_003 * (i64::from(w == u) - i64::from(w == v))).collect_vec();
    let braid = matroid(&(0..7).tuple_combinations().map(column).collect_vec(), Field::Rationals);
    let [two, zero, regions] = [2, 0, 5040].map(|n| BigRational::from(BigInt::from(n)));
    assert_eq!(braid.tutte_at(&two, &zero, &Options::new()), Ok(regions));
}

#[test]
fn empty_matrices_have_the_polynomial_one() {
    for rows in [vec![], vec![vec![]]] {
        assert_eq!(
            Matroid::new(&rows, Field::Prime(2)).unwrap().tutte(&Options::new()).unwrap().to_string(),
            "1"
        );
    }
}

#[test]
fn the_minors_go_on_from_a_snapshot() {
    use std::sync::atomic::AtomicBool;
    use std::sync::atomic::Ordering::Relaxed;

    let graph = Graph::family("grid:9x11").unwrap();
    let column = |&(u, v): &(usize, usize)| (0..99).map(|w| i64::from(w == u || w == v)).collect_vec();
    let matroid = matroid(&graph.edges().iter().map(column).collect_vec(), Field::Prime(2));
    let (folder, stop) = (tempfile::tempdir().unwrap(), std::sync::Arc::new(AtomicBool::new(false)));
    let (kept, stage) = (Options::new().work_dir(folder.path()).threads(1), folder.path().join("stage-0"));
    let has_snapshot = move || {
        let mut files = std::fs::read_dir(&stage).into_iter().flatten().flatten();
        files.any(|file| file.path().extension() == Some("snapshot".as_ref()))
    };
    let hasty = kept.clone().snapshot_every(std::time::Duration::ZERO).cancel_on(stop.clone());
    let saved = has_snapshot.clone();
    let hasty = hasty.on_progress(move |_| stop.store(saved(), Relaxed));
    let [x, y] = [3, 5].map(|n| BigRational::from(BigInt::from(n)));
    assert_eq!(matroid.tutte_at(&x, &y, &hasty), Err(crate::Error::Interrupted));
    assert!(has_snapshot());
    assert_eq!(matroid.tutte_at(&x, &y, &kept), crate::tutte_at(&graph, &x, &y, &Options::new()));
}
