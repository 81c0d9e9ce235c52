//! Jobs of made-up units, with and without a work directory.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::*;

fn squares(options: &Options, work: impl Fn(&Unit) -> Result<()> + Sync) -> Result<Vec<Vec<u64>>> {
    let job = Job::start(options, Estimate::new(55.0, 0.0, options), || Fingerprint::new("squares"))?;
    let stage = Stage::new("squares", (1..=10).map(f64::from).collect());
    job.run(&stage, |unit| work(unit).map(|()| vec![unit.index().pow(2) as u64]))
}

#[test]
fn results_keep_the_order_of_the_units() {
    for threads in 1..4 {
        let results = squares(&Options::new().threads(threads), |_| Ok(())).unwrap();
        assert_eq!(results.concat(), [0, 1, 4, 9, 16, 25, 36, 49, 64, 81]);
    }
}

#[test]
fn cancelling_stops_the_queue() {
    let flag = Arc::new(AtomicBool::new(false));
    let started = AtomicUsize::new(0);
    let outcome = squares(&Options::new().threads(1).cancel_on(flag.clone()), |_| {
        flag.store(started.fetch_add(1, Ordering::Relaxed) == 2, Ordering::Relaxed);
        Ok(())
    });
    assert_eq!((outcome, started.into_inner()), (Err(Error::Interrupted), 3));
}

#[test]
fn progress_rises_to_one() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let options =
        Options::new().threads(1).on_progress(move |progress| lock(&record).push(progress.fraction));
    squares(&options, |unit| unit.advance(0.5)).unwrap();
    let seen = lock(&seen);
    assert!(seen.is_sorted() && seen.contains(&(5.0 / 55.0)) && seen.last() == Some(&1.0), "{seen:?}");
}

/// The units that a run computes, and how it ends.
fn computed(options: &Options) -> (Vec<usize>, Result<Vec<u64>>) {
    let units = Mutex::new(Vec::new());
    let outcome = squares(options, |unit| {
        lock(&units).push(unit.index());
        Ok(())
    });
    let mut units = units.into_inner().unwrap();
    units.sort_unstable();
    (units, outcome.map(|results| results.concat()))
}

fn all_squares() -> Result<Vec<u64>> {
    Ok((0..10).map(|n| n * n).collect())
}

fn contents(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let files = |path: PathBuf| {
        if path.is_dir() { contents(&path) } else { vec![(path.clone(), fs::read(path).unwrap())] }
    };
    paths.into_iter().flat_map(files).collect()
}

/// The file of a unit of [`squares`].
fn unit_file(folder: &Path, unit: usize) -> PathBuf {
    let is_it = |path: &PathBuf| path.file_name().unwrap().to_str().unwrap().starts_with(&format!("{unit}-"));
    contents(folder).into_iter().map(|(path, _)| path).find(is_it).unwrap()
}

fn missing(folder: &Path, shares: usize) -> Vec<usize> {
    Survey::of(folder).unwrap().unwrap().missing[&shares].iter().copied().collect()
}

#[test]
fn a_second_run_computes_only_what_is_missing() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().threads(1).work_dir(folder.path());
    let outcome = squares(&options, |unit| if unit.index() == 2 { Err(Error::Interrupted) } else { Ok(()) });
    assert_eq!(outcome, Err(Error::Interrupted));
    let survey = Survey::of(folder.path()).unwrap().unwrap();
    assert_eq!((survey.finished, survey.stages[0].finished, survey.fraction()), (false, 7, 49.0 / 55.0));
    assert_eq!(computed(&options), (vec![0, 1, 2], all_squares()));
    assert_eq!(computed(&options), (vec![], all_squares()));
    assert!(Survey::of(folder.path()).unwrap().unwrap().finished);
}

#[test]
fn damage_to_any_file_costs_at_most_its_unit() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().work_dir(folder.path());
    assert_eq!(computed(&options).1, all_squares());
    let whole = contents(folder.path());
    let another_unit = fs::read(unit_file(folder.path(), 9)).unwrap();
    for (path, bytes) in whole.iter().filter(|(_, bytes)| *bytes != another_unit) {
        for damaged in [&bytes[..bytes.len() / 2], &another_unit] {
            fs::write(path, damaged).unwrap();
            let (units, outcome) = computed(&options);
            let is_unit = path.extension().is_some_and(|extension| extension == "unit");
            assert_eq!((units.len(), outcome), (usize::from(is_unit), all_squares()), "{path:?}");
            assert_eq!(contents(folder.path()), whole);
        }
    }
}

#[test]
fn another_job_or_plan_is_refused_and_nothing_is_touched() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().work_dir(folder.path());
    assert_eq!(computed(&options).1, all_squares());
    for _ in ["with the manifest", "without it"] {
        let before = contents(folder.path());
        let squares = Fingerprint::new("squares");
        for (other, cause) in
            [(squares.clone().numbers([1]), "another job"), (squares.plan("x"), "another plan")]
        {
            let refusal = Job::start(&options, Estimate::new(1.0, 0.0, &options), || other).err();
            assert!(matches!(refusal, Some(Error::Invalid(message)) if message.contains(cause)));
            assert_eq!(contents(folder.path()), before);
        }
        fs::write(folder.path().join("countgraphs.job"), "").unwrap();
    }
}

#[test]
fn units_of_another_cut_are_never_merged() {
    let stage = |costs: &[f64]| Stage::new("sums", costs.into());
    for (first, second, same) in [
        (stage(&[1.0, 2.0]), stage(&[1.0 + f64::EPSILON, 2.0]), true),
        (stage(&[1.0, 2.0]), stage(&[2.0, 1.0]), false),
        (stage(&[1.0, 2.0]), stage(&[1.0, 1.0, 1.0]), false),
        (stage(&[1.0, 2.0]).covering([5, 9]), stage(&[3.0, 4.0]).covering([5, 9]), true),
        (stage(&[1.0, 2.0]).covering([5, 9]), stage(&[1.0, 2.0]).covering([6, 9]), false),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let options = Options::new().work_dir(folder.path());
        let first_word = |stage: &Stage, word: u64| {
            let job = Job::start(&options, Estimate::new(1.0, 0.0, &options), || Fingerprint::new("sums"))?;
            job.run(stage, |_| Ok(vec![word])).map(|words| words[0][0])
        };
        assert_eq!(first_word(&first, 1), Ok(1));
        let before = contents(folder.path());
        match first_word(&second, 2) {
            Err(error) => assert!(!same && error.to_string().contains("cut into other units"), "{error}"),
            Ok(word) => assert!(same && word == 1),
        }
        assert_eq!(contents(folder.path()), before);
        fs::remove_file(folder.path().join("stage-0/plan")).unwrap();
        assert_eq!(first_word(&second, 2), Ok(if same { 1 } else { 2 }));
    }
}

#[test]
fn shares_are_disjoint_and_cover_the_job() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().work_dir(folder.path());
    let mut all = Vec::new();
    for share in 0..4 {
        let (units, outcome) = computed(&options.clone().shard(share, 4));
        assert_eq!(outcome, Err(Error::ShareDone));
        assert!((13..=15).contains(&units.iter().map(|unit| unit + 1).sum::<usize>()), "{units:?}");
        assert_eq!(missing(folder.path(), 4), Vec::from_iter(share + 1..4));
        all.extend(units);
    }
    all.sort_unstable();
    assert_eq!(all, Vec::from_iter(0..10));
    assert_eq!(computed(&options), (vec![], all_squares()));
    fs::remove_file(unit_file(folder.path(), 8)).unwrap();
    assert_eq!(missing(folder.path(), 4), [1]);
}

#[test]
fn a_shard_gets_every_prerequisite_and_its_share_of_every_part() {
    let folder = tempfile::tempdir().unwrap();
    let calls = AtomicUsize::new(0);
    let sums = |options: Options| {
        let job = Job::start(&options, Estimate::new(1.0, 0.0, &options), || Fingerprint::new("parts"))?;
        job.each(1..=4, |job, part| {
            let base = job.run(&Stage::new("base", vec![0.0]).prerequisite(), |_| Ok(vec![10 * part]))?[0][0];
            let terms = job.run(&Stage::new("terms", vec![1.0]), |_| {
                calls.fetch_add(1, Ordering::Relaxed);
                Ok(vec![base + 1])
            })?;
            Ok(terms[0][0])
        })
    };
    let options = Options::new().work_dir(folder.path());
    for (share, so_far) in [(0, 2), (1, 4)] {
        assert_eq!(sums(options.clone().shard(share, 2)), Err(Error::ShareDone));
        assert_eq!(calls.load(Ordering::Relaxed), so_far);
    }
    assert_eq!((sums(options), calls.into_inner()), (Ok(vec![11, 21, 31, 41]), 4));
}

#[test]
fn a_unit_goes_on_from_its_snapshot() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().work_dir(folder.path()).snapshot_every(Duration::ZERO);
    let attempt = |work: &Work| {
        let job = Job::start(&options, Estimate::new(1.0, 0.0, &options), || Fingerprint::new("long"))?;
        job.run(&Stage::new("long", vec![1.0]), work)
    };
    let cut_short = attempt(&|unit| {
        assert_eq!(unit.resume()?, None);
        unit.advance(0.25)?;
        unit.snapshot(0..20_000)?;
        Err(Error::Interrupted)
    });
    assert_eq!(cut_short, Err(Error::Interrupted));
    assert_eq!(Survey::of(folder.path()).unwrap().unwrap().fraction(), 0.25);
    assert_eq!(attempt(&|unit| Ok(unit.resume()?.unwrap())), Ok(vec![(0..20_000).collect()]));
    assert!(contents(folder.path()).iter().all(|(path, _)| path.extension() != Some("snapshot".as_ref())));
}

#[test]
fn a_cancelled_unit_saves_its_next_snapshot() {
    let folder = tempfile::tempdir().unwrap();
    let flag = Arc::new(std::sync::atomic::AtomicBool::new(false));
    let options = Options::new().work_dir(folder.path()).cancel_on(flag.clone());
    let attempt = |work: &Work| {
        let job = Job::start(&options, Estimate::new(1.0, 0.0, &options), || Fingerprint::new("long"))?;
        job.run(&Stage::new("long", vec![1.0]), work)
    };
    let cut_short = attempt(&|unit| {
        unit.resume()?;
        unit.snapshot([1])?;
        assert!(options.saving.is_pending() && !options.saving.has_saved());
        flag.store(true, Ordering::Relaxed);
        unit.advance(0.5)?;
        unit.snapshot([2])?;
        Ok(vec![3])
    });
    assert_eq!(cut_short, Err(Error::Interrupted));
    assert!(!options.saving.is_pending() && options.saving.has_saved());
    flag.store(false, Ordering::Relaxed);
    assert_eq!(attempt(&|unit| Ok(unit.resume()?.unwrap())), Ok(vec![vec![2]]));
}

#[test]
fn the_limit_of_a_day_applies_to_what_is_left_of_the_share() {
    let folder = tempfile::tempdir().unwrap();
    let attempt = |options: Options, units: usize| {
        let seconds = 2.0 * estimate::DAY / Estimate::new(1.0, 0.0, &Options::new().threads(1)).seconds();
        let job = Job::start(&options, Estimate::new(seconds, 0.0, &options), || Fingerprint::new("slow"))?;
        job.run(&Stage::new("slow", vec![seconds / units as f64; units]), |_| Ok(vec![])).map(drop)
    };
    let options = |name| Options::new().threads(1).work_dir(folder.path().join(name));
    assert!(matches!(attempt(options("a"), 8), Err(Error::TooLarge(_))));
    assert!(!folder.path().join("a").exists());
    for share in 0..3 {
        assert_eq!(attempt(options("a").shard(share, 4), 8), Err(Error::ShareDone));
    }
    assert_eq!(attempt(options("a"), 8), Ok(()));
    assert!(matches!(attempt(options("indivisible").shard(0, 4), 1), Err(Error::TooLarge(_))));
}

#[test]
fn later_runs_plan_within_the_memory_of_the_first() {
    let folder = tempfile::tempdir().unwrap();
    let options = |bytes| Options::new().memory(bytes).work_dir(folder.path());
    assert_eq!(computed(&options(1 << 30)).1, all_squares());
    assert_eq!(options(1 << 33).planning_memory(), 1 << 30);
}

#[test]
fn a_shard_needs_a_directory_and_a_share_that_exists() {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().work_dir(folder.path());
    for options in [Options::new().shard(0, 2), options.clone().shard(2, 2), options.shard(0, 0)] {
        assert!(matches!(computed(&options).1, Err(Error::Invalid(_))));
    }
}
