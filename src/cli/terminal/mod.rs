//! Stderr and signals: the progress bar, notes, and Ctrl-C.

mod signals;

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, Once};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signals::Signals;

use super::common::Common;
use super::failure::INTERRUPTED;
use crate::job::{Saving, human_seconds};
use crate::parallel::lock;
use crate::{Options, Progress};

/// A job shorter than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const STEPS: u64 = 1000;

/// How long a command has to stop by itself after a signal.
const GRACE: Duration = Duration::from_millis(600);

#[derive(Clone)]
pub(super) struct Terminal {
    quiet: bool,
    work_dir: Option<PathBuf>,
    signals: Arc<Signals>,
    saving: Arc<Saving>,
    told: Arc<Once>,
    gauge: Arc<Mutex<Gauge>>,
}

/// The bar of the running job.
#[derive(Default)]
struct Gauge {
    bar: Option<ProgressBar>,
    /// When the job first reported, and how far it was then.
    start: Option<(Instant, f64)>,
    fraction: f64,
    /// Planning has no fraction to report, so it gets a spinner.
    planning_since: Option<Instant>,
}

impl Terminal {
    pub(super) fn new(common: &Common) -> Self {
        Self {
            quiet: common.quiet,
            work_dir: common.work_dir.clone(),
            signals: Arc::default(),
            saving: Arc::default(),
            gauge: Arc::default(),
            told: Arc::new(Once::new()),
        }
    }

    /// Connects `options` to the signals, the notes and, on a terminal, the progress bar.
    pub(super) fn watch(&self, mut options: Options) -> Options {
        let (terminal, watchdog) = (self.clone(), self.clone());
        if thread::Builder::new().stack_size(1 << 17).spawn(move || watchdog.exit_after_signal()).is_ok() {
            self.signals.catch();
        }
        options.saving = self.saving.clone();
        let options =
            options.cancel_on(self.signals.cancelled.clone()).on_note(move |note| terminal.note(note));
        if self.quiet || !io::stderr().is_terminal() {
            return options;
        }
        let gauge = self.gauge.clone();
        options.on_progress(move |progress| lock(&gauge).show(progress))
    }

    /// Ends a command that does not stop by itself, such as one that waits for input. Leaving at any moment
    /// is safe, since files are written atomically.
    fn exit_after_signal(&self) {
        while !self.signals.take_latest() {
            thread::sleep(GRACE / 4);
        }
        thread::sleep(GRACE);
        // Some programs send their signal twice, which is no wish to lose the snapshot.
        self.signals.take_latest();
        let pending = self.saving.is_pending();
        if pending {
            let work =
                if self.work_dir.is_some() { "saving a snapshot" } else { "fetching the result so far" };
            self.note(format_args!("{work}; interrupt again to stop without it"));
        }
        while self.saving.is_pending() && !self.signals.take_latest() {
            thread::sleep(GRACE / 10);
        }
        if pending && !self.saving.is_pending() {
            // The command is about to print, and to stop by itself.
            thread::sleep(GRACE);
        }
        self.clear();
        let status = self.report_interruption();
        self.pass_on_ctrl_c();
        signal_hook::low_level::exit(status.into());
    }

    /// After a Ctrl-C, ends the process so that its shell stops too. Call it once all is said.
    pub(super) fn pass_on_ctrl_c(&self) {
        self.signals.pass_on_ctrl_c();
    }

    /// Says, once, how to resume. Returns the exit status.
    pub(super) fn report_interruption(&self) -> u8 {
        self.told.call_once(|| {
            let advice = match &self.work_dir {
                Some(path) if !self.saving.has_saved() => {
                    format!("this run saved no work in {}; run the same command to resume", path.display())
                }
                Some(path) => {
                    format!("finished work is in {}; run the same command to resume", path.display())
                }
                None => "with --work-dir DIR, a job keeps its finished work and can resume".into(),
            };
            let _ = writeln!(io::stderr(), "interrupted: {advice}");
        });
        INTERRUPTED
    }

    /// Tells the user something that is not data, unless they asked for quiet.
    pub(super) fn note(&self, message: impl Display) {
        self.tell("note", message);
    }

    /// Says that an option does not do what the user is likely to expect of it.
    pub(super) fn warn(&self, message: impl Display) {
        self.tell("warning", message);
    }

    fn tell(&self, kind: &str, message: impl Display) {
        if !self.quiet {
            self.clear();
            let _ = writeln!(io::stderr(), "{kind}: {message}");
        }
    }

    /// Takes the bar off the screen. Call it before writing a result.
    pub(super) fn clear(&self) {
        lock(&self.gauge).clear();
    }
}

fn spinner() -> ProgressBar {
    let spinner = ProgressBar::new_spinner().with_message("planning");
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}

impl Gauge {
    fn show(&mut self, Progress { stage, fraction, outgrown }: Progress) {
        if fraction < self.fraction {
            self.clear();
        }
        self.fraction = fraction;
        if stage == "planning" {
            if self.planning_since.get_or_insert_with(Instant::now).elapsed() >= PATIENCE {
                self.bar.get_or_insert_with(spinner);
            }
            return;
        }
        if self.planning_since.is_some() {
            self.clear();
        }
        let (since, first) = *self.start.get_or_insert_with(|| (Instant::now(), fraction));
        if since.elapsed() < PATIENCE || fraction <= first {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {msg}");
            ProgressBar::new(STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        let left = since.elapsed().as_secs_f64() * (1.0 - fraction) / (fraction - first);
        bar.set_position((fraction * STEPS as f64) as u64);
        bar.set_message(match outgrown {
            true => format!("{stage}, longer than estimated"),
            false => format!("{stage}, {} left", human_seconds(left.max(1.0))),
        });
    }

    fn clear(&mut self) {
        if let Some(bar) = std::mem::take(self).bar {
            bar.finish_and_clear();
        }
    }
}
