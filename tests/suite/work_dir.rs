//! Work directories, as the command uses them: crashes, signals, damage and shares.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use countgraphs::Simd;
use serde_json::Value;
use tempfile::tempdir;

use crate::support::{Outcome, PROGRAM, command, finish, run};

const CENSUS: &str = "--class 3conn --nodes 36 --engine walk";

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

/// One job for each way of cutting work into units.
const JOBS: &[&str] = &[
    CENSUS,
    "--class connectivity-2 --nodes 52",
    "--class connectivity-2 --nodes 12 --by-edges",
    "--class all --nodes 33 --by-edges",
    "--class 3conn --nodes 50 --labeled",
    "tutte --graph gnp:15,0.5,1 --engine subset",
    "chromatic --graph gnp:15,0.5,1 --engine split --memory 17M",
    "tutte --graph grid:3x5 --engine connected-sets",
    "tutte --graph complete:20 --engine twins",
    "tutte --graph grid:6x6 --engine sweep",
    "tutte --graph grid:9x9 --at 2,3",
    "reliability --graph grid:9x9 --at 0.9 --terminals 0,80",
    "cover --graph gnp:14,0.5,1",
    "ising --graph gnp:24,0.5,1 --engine enumeration",
    "ising --graph gnp:22,0.5,1 --engine split",
    "ising --graph grid:9x9 --engine sweep",
    "paths --graph gnp:26,0.5,1 --from 0 --to 1 --length 10 --engine halves",
    "paths --graph grid:5x6 --from 0 --to 29 --engine search",
    "matroid matrix.txt --field 3",
    "jones weaving-knot.txt",
    "chromatic --graph grid:6x6 --zeros",
];

fn in_directory(job: &str, directory: &Path) -> Command {
    let mut command = command(job);
    command.arg("--work-dir").arg(directory).current_dir(FIXTURES);
    command
}

fn undisturbed(job: &str) -> Outcome {
    finish(command(job).current_dir(FIXTURES), b"")
}

fn run_in(job: &str, directory: &Path) -> Outcome {
    finish(&mut in_directory(job, directory), b"")
}

fn start(job: &str, directory: &Path) -> Child {
    in_directory(job, directory).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The settings of the `index`-th machine of a mixed cluster.
fn machine(index: usize) -> String {
    let levels = Simd::available();
    format!("--simd {} --threads {}", levels[index % levels.len()], 1 + index % 3)
}

fn status(directory: &Path) -> Value {
    serde_json::from_str(&finish(command("status --format json").arg(directory), b"").success()).unwrap()
}

fn is_finished(directory: &Path) -> bool {
    finish(command("status").arg(directory), b"").stdout.contains("100%")
}

/// Every file with its bytes, by its path within `directory`.
fn contents(directory: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut files, mut pending) = (BTreeMap::new(), vec![directory.to_path_buf()]);
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) => files
                .extend(fs::read(&path).map(|bytes| (path.strip_prefix(directory).unwrap().into(), bytes))),
        }
    }
    files
}

/// The finished units and the snapshots.
fn work(directory: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut files = contents(directory);
    files.retain(|path, _| path.extension().is_some_and(|kind| kind == "unit" || kind == "snapshot"));
    files
}

/// Starts the job, and returns once it has changed what `watched` sees, or has ended.
fn under_way<T: PartialEq>(job: &str, directory: &Path, watched: fn(&Path) -> T) -> Child {
    let before = watched(directory);
    let mut child =
        in_directory(job, directory).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    while watched(directory) == before && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child
}

/// Repeats `attempt` in a new directory until it has caught its job running, which a busy machine can miss.
fn until_caught(what: &str, mut attempt: impl FnMut(&Path) -> bool) {
    assert!((0..20).any(|_| attempt(tempdir().unwrap().path())), "never caught running: {what}");
}

#[test]
fn every_kind_of_job_survives_being_killed() {
    let mut state = 1993u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 32) as f64 / 2f64.powi(32)
    };
    for job in JOBS {
        let clock = Instant::now();
        let (expected, whole) = (undisturbed(job), clock.elapsed());
        until_caught(job, |directory| {
            let mut caught = false;
            // The first kill may come before any unit is saved, and the others come after one.
            for (round, watched) in [contents, work, work].into_iter().enumerate() {
                let job = format!("{job} {} --snapshot-every 0", machine(round));
                let mut child = under_way(&job, directory, watched);
                std::thread::sleep(whole.mul_f64(random().powi(2) / 3.0));
                child.kill().unwrap();
                let code = child.wait().unwrap().code();
                assert!(matches!(code, None | Some(0)), "{job}");
                caught |= code.is_none() && !is_finished(directory);
            }
            let resumed = run_in(job, directory);
            assert_eq!(resumed.stderr, expected.stderr, "{job}");
            assert_eq!(resumed.success(), expected.stdout, "{job}");
            caught
        });
    }
}

#[test]
fn eight_shares_from_mixed_machines_hold_the_units_of_one_run() {
    for job in JOBS {
        let [whole, shared] = [(); 2].map(|()| tempdir().unwrap());
        let expected = run_in(job, whole.path()).success();
        let share = |index| start(&format!("{job} --shard {index}/8 {}", machine(index)), shared.path());
        for child in Vec::from_iter((0..8).map(share)) {
            let output = child.wait_with_output().unwrap();
            assert!(output.status.success() && output.stdout.is_empty(), "{job}: {output:?}");
        }
        assert_eq!(status(shared.path())["shares"][0]["missing"], serde_json::json!([]), "{job}");
        let (units, shares) = (work(whole.path()), work(shared.path()));
        // Floating point may round otherwise on another instruction set.
        let same = if job.contains("--at 0.") { units.keys().eq(shares.keys()) } else { units == shares };
        assert!(same && !units.is_empty(), "{job}");
        assert_eq!(run_in(job, shared.path()).success(), expected, "{job}");
    }
}

#[test]
fn status_names_the_missing_shares_and_twins_do_no_harm() {
    let (directory, job) = (tempdir().unwrap(), "--class 3conn --nodes 70 --labeled");
    for mut child in [1, 1, 4, 4].map(|index| start(&format!("{job} --shard {index}/5"), directory.path())) {
        assert!(child.wait().unwrap().success());
    }
    let report = finish(command("status").arg(directory.path()), b"").success();
    assert!(report.contains("2 of 5 done, missing 0,2-3") && report.contains("labeled '3conn'"), "{report}");
    assert_eq!(run_in(job, directory.path()).success(), run(job).success());
    assert_eq!(status(directory.path())["finished"], true);
    run(&format!("{job} --shard 0/5")).failure(2, &["--work-dir"]);
    run_in(&format!("{job} --shard 5/5"), directory.path()).failure(2, &["from 0 to 4"]);
    finish(command("status").arg(directory.path().join("none")), b"").failure(2, &["does not exist"]);
}

#[test]
fn damaged_units_are_found_and_recomputed() {
    let directory = tempdir().unwrap();
    let expected = run_in(CENSUS, directory.path()).success();
    let whole = work(directory.path());
    let (mut units, path) = (whole.iter().rev(), |name| directory.path().join(name));
    let ((cut, short), (flipped, bytes)) = (units.next().unwrap(), units.next().unwrap());
    let mut wrong = bytes.clone();
    wrong[bytes.len() / 2] ^= 4;
    fs::write(path(cut), &short[..short.len() - 11]).unwrap();
    fs::write(path(flipped), wrong).unwrap();
    let survey = status(directory.path());
    assert_eq!(
        survey["stages"].as_array().unwrap().iter().flat_map(|stage| stage["damaged"].as_u64()).sum::<u64>(),
        2
    );
    assert_eq!(run_in(CENSUS, directory.path()).failure(0, &["damaged"]).stdout, expected);
    assert!(work(directory.path()) == whole);
}

#[test]
fn another_job_s_directory_is_refused_and_left_untouched() {
    for (first, second) in [
        (CENSUS, "--class 3conn --nodes 37"),
        (CENSUS, "chromatic --graph petersen"),
        ("tutte --graph grid:3x4", "tutte --graph grid:4x3"),
        ("tutte --graph grid:3x4 --at 2,3", "tutte --graph grid:3x4 --at 2,4"),
        ("tutte --graph petersen --engine subset", "tutte --graph petersen --engine sweep"),
        ("reliability --graph petersen --at 0.9", "reliability --graph petersen --at 0.8"),
        ("reliability --graph petersen --terminals 0,1", "reliability --graph petersen --terminals 0,2"),
        ("ising --graph petersen --at 2", "ising --graph petersen --at 3"),
        ("paths --graph petersen --from 0 --to 2", "paths --graph petersen --from 0 --to 2 --length 5"),
        ("matroid matrix.txt --field 2 --at 1,1", "matroid matrix.txt --field 3 --at 1,1"),
    ] {
        let directory = tempdir().unwrap();
        run_in(first, directory.path()).success();
        let before = contents(directory.path());
        assert_eq!(run_in(second, directory.path()).failure(2, &["another", "new directory"]).stdout, "");
        assert!(contents(directory.path()) == before, "{second}");
    }
}

#[test]
#[cfg(unix)]
fn a_full_disk_harms_no_finished_unit() {
    let directory = tempdir().unwrap();
    run_in(&format!("{CENSUS} --shard 0/2"), directory.path()).success();
    let before = work(directory.path());
    // No file may pass 1 KiB, which fails a write midway as a full disk does.
    let mut cramped = Command::new("sh");
    cramped.args(["-c", &format!("ulimit -f 1; exec \"$0\" {CENSUS} --work-dir \"$1\""), PROGRAM]);
    let outcome = finish(cramped.arg(directory.path()), b"").failure(2, &["cannot write", "units are safe"]);
    assert!(outcome.stdout.is_empty() && work(directory.path()) == before);
    assert!(contents(directory.path()).keys().all(|path| !path.to_string_lossy().ends_with("partial")));
    assert_eq!(run_in(CENSUS, directory.path()).success(), run(CENSUS).success());
}

#[test]
fn a_file_is_no_directory() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let name = file.path().to_str().unwrap();
    run_in(CENSUS, file.path()).failure(2, &[name, "not a directory"]);
    run_in(CENSUS, &file.path().join("below")).failure(2, &[name, "cannot"]);
}

#[test]
#[cfg(unix)]
fn a_directory_without_write_permission_keeps_its_units() {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;

    const NOBODY: u32 = 65_534;
    let folder = tempdir().unwrap();
    let (directory, program) = (folder.path().join("run"), folder.path().join("countgraphs"));
    let shell = |script: &str| {
        finish(Command::new("sh").args(["-c", script, PROGRAM]).current_dir(&folder), b"").success()
    };
    run_in(&format!("{CENSUS} --shard 0/2"), &directory).success();
    let before = contents(&directory);
    shell("cp \"$0\" . && chmod -R a+rX . && chmod -R a-w run");
    let mut barred = Command::new(program);
    barred.args(CENSUS.split(' ')).arg("--work-dir").arg(&directory);
    // Permissions do not bind root.
    if fs::metadata(&directory).unwrap().uid() == 0 {
        barred.uid(NOBODY).gid(NOBODY);
    }
    let outcome = finish(&mut barred, b"");
    shell("chmod -R u+w run");
    outcome.failure(2, &["cannot write", "Permission denied", "units are safe"]);
    assert!(contents(&directory) == before);
}

#[test]
#[cfg(unix)]
fn signals_keep_finished_work_and_say_how_to_resume() {
    let job = "--class 3conn --nodes 60";
    let expected = run(job).success();
    for signal in ["INT", "TERM"] {
        until_caught(signal, |directory| {
            let mut child = under_way(job, directory, work);
            let before = work(directory);
            if child.try_wait().unwrap().is_none() {
                finish(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]), b"")
                    .success();
            }
            let output = child.wait_with_output().unwrap();
            if output.status.success() {
                return false;
            }
            assert_eq!(output.status.code(), Some(130));
            assert!(String::from_utf8_lossy(&output.stderr).contains("run the same command to resume"));
            let after = work(directory);
            assert!(before.iter().all(|(name, bytes)| after.get(name) == Some(bytes)));
            assert_eq!(run_in(job, directory).success(), expected);
            true
        });
    }
}

/// Release 0.1.0 wrote these directories, and every later one must open them. Never write them anew.
#[test]
fn directories_of_format_version_1_resume() {
    for (name, job) in
        [("labeled", "--class 3conn --nodes 40 --labeled"), ("unlabeled", "--class 3conn --nodes 20")]
    {
        let (fixture, directory) = (Path::new(FIXTURES).join("format-1").join(name), tempdir().unwrap());
        for (name, bytes) in contents(&fixture) {
            let path = directory.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(&path, bytes)).unwrap();
        }
        assert_eq!(status(directory.path())["shares"], serde_json::json!([{ "count": 3, "missing": [1] }]));
        // A unit that was not believed would be recomputed with a note.
        let resumed = run_in(job, directory.path());
        assert_eq!((resumed.stdout, &*resumed.stderr), (run(job).success(), ""));
        assert_eq!(work(directory.path()).len(), work(&fixture).len() + 1);
    }
}
