//! Turns graphs into pages of output, and prints the pages with their notes and errors.

use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::json;

use super::feed::{Batch, Item};
use crate::cli::failure::status_of;
use crate::cli::input::Input;
use crate::cli::invariant::Query;
use crate::cli::{Context, Failure};
use crate::format::record::Record;
use crate::format::text::at;
use crate::format::{Format, echo};
use crate::job::{human_bytes, human_seconds};
use crate::{Error, Estimate, Options, Result};

/// Results wait at most this long in the buffer while nothing more comes.
const LINGER: Duration = Duration::from_millis(20);

/// Past this many different notes, no more are shown or remembered.
const MAX_NOTES: usize = 1000;

/// The output for a batch.
pub(super) struct Page {
    source: Arc<str>,
    bytes: Vec<u8>,
    /// The results in `bytes`.
    results: usize,
    /// What else happens, and after how many of the bytes.
    events: Vec<(usize, Event)>,
}

enum Event {
    Note {
        line: Option<usize>,
        text: String,
    },
    Failed {
        line: Option<usize>,
        error: Error,
    },
    /// A graph that is left to the main thread.
    Pending(Item),
}

impl Page {
    pub(super) fn has_pending(&self) -> bool {
        self.events.iter().any(|event| matches!(event.1, Event::Pending(_)))
    }

    fn note(&mut self, offset: usize, line: Option<usize>, text: &str) {
        if !self
            .events
            .iter()
            .any(|event| matches!(&event.1, Event::Note { text: known, .. } if known == text))
        {
            self.events.push((offset, Event::Note { line, text: text.into() }));
        }
    }
}

/// What it takes to answer a graph on any thread.
#[derive(Clone, Copy)]
pub(super) struct Clerk<'a> {
    query: &'a Query,
    noun: &'static str,
    format: Format,
    dry_run: bool,
    echo: bool,
}

impl Clerk<'_> {
    /// A page for so many graphs.
    pub(super) fn page(self, source: Arc<str>, graphs: usize) -> Page {
        let nothing =
            (graphs == 0).then(|| (0, Event::Note { line: None, text: format!("it has no {}", self.noun) }));
        Page { source, bytes: Vec::new(), results: 0, events: nothing.into_iter().collect() }
    }

    /// A page that leaves all its graphs to the main thread.
    pub(super) fn pending(self, Batch { source, items }: Batch) -> Page {
        let mut page = self.page(source, items.len());
        page.events.extend(items.into_iter().map(|item| (0, Event::Pending(item))));
        page
    }

    /// Answers a graph with a worker's part of the machine, or leaves it to the main thread.
    pub(super) fn attempt(self, item: Item, options: &Options, page: &mut Page) {
        let readable = item.entry.network.is_ok();
        match if self.dry_run && readable { None } else { Some(self.answer(&item, options, page)) } {
            Some(Ok(())) => {}
            Some(Err(error)) if !readable || !matches!(error, Error::TooLarge(_)) => {
                page.events.push((page.bytes.len(), Event::Failed { line: item.entry.line, error }));
            }
            _ => page.events.push((page.bytes.len(), Event::Pending(item))),
        }
    }

    fn answer(self, Item { position, entry }: &Item, options: &Options, page: &mut Page) -> Result<()> {
        let network = entry.network.as_ref().map_err(Error::clone)?;
        let (start, mut notes) = (page.bytes.len(), Vec::new());
        let mut record = Record {
            format: self.format,
            invariant: self.query.name(),
            position: *position,
            source: &page.source,
            sizes: network.sizes(),
            out: &mut page.bytes,
        };
        let outcome = options.check_cancelled().and_then(|()| match self.dry_run {
            true => {
                explain(self.noun, self.query.explain(network, options)?, options, &mut record, &mut notes)
            }
            false => self.query.answer(network, options, &mut record, &mut notes),
        });
        let summary = self.query.summary(network);
        network
            .notes()
            .iter()
            .chain(&summary)
            .chain(&notes)
            .for_each(|note| page.note(start, entry.line, note));
        match outcome {
            Ok(()) if self.echo => {
                let input =
                    entry.text.as_deref().map(String::from).or_else(|| network.network()?.nauty_line());
                let result = page.bytes.split_off(start);
                echo::write(self.format, input.as_deref().unwrap_or(&page.source), &result, &mut page.bytes);
                page.results += 1;
            }
            Ok(()) => page.results += 1,
            Err(_) => page.bytes.truncate(start),
        }
        outcome
    }
}

/// Writes the plan, and says if a run would be refused.
fn explain(
    noun: &str,
    (lines, estimate): (Vec<String>, Estimate),
    options: &Options,
    record: &mut Record,
    notes: &mut Vec<String>,
) -> Result<()> {
    let (simd, threads) = (options.backend()?.level().to_string(), options.thread_count());
    if record.format == Format::Json {
        let (seconds, bytes) = (estimate.seconds().min(f64::MAX), estimate.bytes() as u64);
        record.json(
            json!({"plan": lines, "simd": simd, "threads": threads, "seconds": seconds, "bytes": bytes}),
        );
    } else {
        let Record { invariant, position, source, sizes: [(first, m), (second, n)], .. } = *record;
        let plan = lines.join("\n            ");
        let plan = plan.trim_start();
        let text = format!(
            "job:        {invariant} of {noun} {position} ({source}), {first}: {m}, {second}: {n}\n\
             plan:       {plan}\n\
             machine:    {simd}, threads: {threads}\n\
             time:       about {}\n\
             memory:     about {}\n",
            human_seconds(estimate.seconds()),
            human_bytes(estimate.bytes()),
        );
        record.out.extend(text.bytes());
    }
    notes.extend(estimate.admit(options).err().map(|refusal| format!("a run would be refused: {refusal}")));
    Ok(())
}

/// Refuses an input of `count` graphs for a work directory, unless it is one.
pub(super) fn check_single(count: usize, noun: &str) -> Result<()> {
    match count {
        0 => Err(Error::Invalid(format!("the input has no {noun}"))),
        1 => Ok(()),
        _ => Err(Error::Invalid(format!(
            "a work directory holds the job of one {noun}, and the input has several: give each its own \
             directory and pick it with --slice, or divide the stream by --slice R/M alone"
        ))),
    }
}

pub(super) fn several_in_bfile(noun: &str) -> Error {
    Error::Invalid(format!(
        "a b-file holds the coefficients of one {noun}: use --format csv, or ask for one value of each"
    ))
}

pub(super) struct Printer<'a, 'c> {
    pub(super) clerk: Clerk<'a>,
    context: &'a mut Context<'c>,
    keep_going: bool,
    /// The header of the CSV, until it is printed.
    header: Option<String>,
    results: usize,
    noted: HashSet<(Arc<str>, String)>,
    /// The graphs that were skipped, and the exit status that they call for.
    skipped: Option<(usize, u8)>,
}

impl<'a, 'c> Printer<'a, 'c> {
    pub(super) fn new(
        query: &'a Query,
        noun: &'static str,
        input: &Input,
        context: &'a mut Context<'c>,
    ) -> Self {
        let (format, dry_run) = (context.common.format, context.common.dry_run);
        if input.echo && context.common.drops_indices() {
            context.terminal.warn("--echo has no effect with --format oeis, which is the terms alone");
        }
        // A plan in words names its graph already.
        let echo = input.echo && !context.common.drops_indices() && (!dry_run || format == Format::Json);
        let first = if echo { "graph,input" } else { "graph" };
        let header = (format == Format::Csv && !dry_run).then(|| format!("{first},{}\n", query.columns()));
        let clerk = Clerk { query, noun, format, dry_run, echo };
        Self {
            clerk,
            context,
            keep_going: input.keep_going,
            header,
            results: 0,
            noted: HashSet::new(),
            skipped: None,
        }
    }

    /// Waits for a message, and meanwhile lets the next program in the pipe have what is done.
    pub(super) fn wait<T>(&mut self, receiver: &Receiver<T>) -> Result<Option<T>, Failure> {
        let mut timeout = Duration::from_micros(if self.results == 1 { 0 } else { 2000 });
        loop {
            self.context.options.check_cancelled()?;
            match receiver.recv_timeout(std::mem::replace(&mut timeout, LINGER)) {
                Ok(message) => return Ok(Some(message)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => self.context.out.flush()?,
            }
        }
    }

    pub(super) fn print(&mut self, page: Page, options: &Options) -> Result<(), Failure> {
        let Page { source, bytes, results, events } = page;
        let place =
            |line: Option<usize>| line.map_or(source.to_string(), |line| format!("{source}: line {line}"));
        self.results += results;
        if self.results > 1
            && self.clerk.format == Format::Bfile
            && !self.clerk.dry_run
            && !self.clerk.query.columns().starts_with("value")
        {
            return Err(several_in_bfile(self.clerk.noun).into());
        }
        let mut done = 0;
        for (offset, event) in events {
            self.write(&bytes[std::mem::replace(&mut done, offset)..offset])?;
            match event {
                Event::Note { line, text } => self.note(&source, &place(line), text)?,
                Event::Failed { line, error } => self.fail(at(place(line), error))?,
                Event::Pending(mut item) => {
                    // What the reader has to say should not wait for a long job.
                    let query = self.clerk.query;
                    let notes = item
                        .entry
                        .network
                        .iter_mut()
                        .flat_map(|network| [network.take_notes(), query.summary(network)].concat());
                    notes
                        .into_iter()
                        .try_for_each(|text| self.note(&source, &place(item.entry.line), text))?;
                    self.context.out.flush()?;
                    let mut page = self.clerk.page(source.clone(), 1);
                    let outcome = self.clerk.answer(&item, options, &mut page);
                    self.context.terminal.clear();
                    self.print(page, options)?;
                    outcome.or_else(|error| self.fail(at(place(item.entry.line), error)))?;
                }
            }
        }
        Ok(self.write(&bytes[done..])?)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if let Some(header) = self.header.take_if(|_| !bytes.is_empty()) {
            self.context.out.write_all(header.as_bytes())?;
        }
        self.context.out.write_all(bytes)
    }

    fn note(&mut self, source: &Arc<str>, place: &str, text: String) -> io::Result<()> {
        if self.noted.len() < MAX_NOTES && self.noted.insert((source.clone(), text.clone())) {
            self.context.out.flush()?;
            self.context.terminal.note(format_args!("{place}: {text}"));
        }
        Ok(())
    }

    fn fail(&mut self, error: Error) -> Result<(), Failure> {
        if !self.keep_going || !matches!(error, Error::Invalid(_) | Error::Io(_) | Error::TooLarge(_)) {
            return Err(error.into());
        }
        self.context.out.flush()?;
        let _ = writeln!(io::stderr(), "error: {error}");
        // Bad input outranks a limit.
        let (count, status) = self.skipped.unwrap_or((0, u8::MAX));
        self.skipped = Some((count + 1, status.min(status_of(&error))));
        Ok(())
    }

    pub(super) fn finish(&mut self) -> Result<(), Failure> {
        self.context.out.write_all(self.header.take().unwrap_or_default().as_bytes())?;
        if self.clerk.dry_run
            && self.context.common.work_dir.is_some()
            && let Err(refusal) = check_single(self.results, self.clerk.noun)
        {
            self.context.out.flush()?;
            self.context.terminal.note(format_args!("a run would be refused: {refusal}"));
        }
        let Some((count, status)) = self.skipped else { return Ok(()) };
        self.context.out.flush()?;
        self.context.terminal.note(format_args!("{} done, {count} skipped", self.results));
        Err(Failure::Reported(status))
    }
}
