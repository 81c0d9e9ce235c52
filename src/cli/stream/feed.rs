//! Numbers the graphs of all the inputs, and hands them on in batches.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::readable::{Contents, Entries, Readable};
use crate::cli::input::Input;
use crate::format::read::{Entry, extension};
use crate::format::text;
use crate::graph::{FAMILIES, sequence};
use crate::{Error, Result};

/// A batch ends at this many edges, so that long lines do not add up in memory.
const BATCH_EDGES: usize = 1 << 15;

/// Graphs that follow each other in one source.
pub(super) struct Batch {
    /// A file's name, a family, or "stdin".
    pub(super) source: Arc<str>,
    pub(super) items: Vec<Item>,
}

pub(super) struct Item {
    /// From 1, over all the sources. A bad line has a position too. With `--sizes` it is N.
    pub(super) position: usize,
    pub(super) entry: Entry<Readable>,
}

/// The receiver of the batches has gone.
pub(super) struct Closed;

pub(super) struct Feed<'a> {
    pub(super) input: &'a Input,
    pub(super) contents: &'a Contents,
    /// The graphs that a batch should have.
    pub(super) size: &'a AtomicUsize,
    pub(super) send: &'a mut dyn FnMut(Batch) -> Result<(), Closed>,
    /// The graphs so far.
    pub(super) count: usize,
}

impl Feed<'_> {
    pub(super) fn run(mut self) -> Result<(), Closed> {
        let input = self.input;
        for position in wanted_specs(input) {
            self.count = position;
            match spec_at(input, position) {
                Ok(spec) => self.single(spec.as_str().into(), self.contents.named(&spec))?,
                Err(error) => self.single(input.graph[0].as_str().into(), Err(error))?,
            }
        }
        if input.graph.is_empty() && input.files.is_empty() {
            if io::stdin().is_terminal() {
                return self.single("stdin".into(), Err(self.contents.missing()));
            }
            return self.file(Path::new("-"));
        }
        input.files.iter().try_for_each(|path| self.file(path))
    }

    fn is_wanted(&self) -> bool {
        self.input.slice.is_none_or(|slice| (self.count - 1) % slice.count == slice.index)
    }

    fn single(&mut self, source: Arc<str>, network: Result<Readable>) -> Result<(), Closed> {
        let item = Item {
            position: self.count,
            entry: Entry { line: None, text: Some(source.trim().into()), network },
        };
        (self.send)(Batch { source, items: vec![item] })
    }

    fn file(&mut self, path: &Path) -> Result<(), Closed> {
        let name: Arc<str> = if path == "-" { "stdin".into() } else { path.to_string_lossy().into() };
        let before = self.count;
        let outcome = match open(path, self.contents) {
            Ok(mut source) => self.graphs(&name, &mut source)?,
            Err(error) => Err(error),
        };
        match outcome {
            Ok(()) if self.count == before => (self.send)(Batch { source: name, items: Vec::new() }),
            Ok(()) => Ok(()),
            // Every slice hears of a file that cannot be read.
            Err(error) => {
                self.count += 1;
                self.single(name, Err(error))
            }
        }
    }

    fn graphs(&mut self, name: &Arc<str>, source: &mut Entries) -> Result<Result<()>, Closed> {
        loop {
            let (mut items, mut edges, size) = (Vec::new(), 0, self.size.load(Ordering::Relaxed));
            let more = source(&mut |entry| {
                self.count += 1;
                if self.is_wanted() {
                    edges += entry.network.as_ref().map_or(0, |subject| subject.sizes()[1].1);
                    items.push(Item { position: self.count, entry });
                }
                items.len() < size && edges < BATCH_EDGES
            });
            if !items.is_empty() {
                (self.send)(Batch { source: name.clone(), items })?;
            }
            if more != Ok(true) {
                return Ok(more.map(drop));
            }
        }
    }
}

/// The positions of the `--graph` specs that `--slice` leaves.
pub(super) fn wanted_specs(input: &Input) -> impl DoubleEndedIterator<Item = usize> {
    let (first, step) = input.slice.map_or((0, 1), |slice| (slice.index, slice.count));
    let all = input.sizes.as_ref().map_or(1..input.graph.len() + 1, |sizes| *sizes.start()..sizes.end() + 1);
    (all.start.saturating_add(first).min(all.end)..all.end).step_by(step)
}

fn spec_at(input: &Input, position: usize) -> Result<String> {
    match input.sizes {
        Some(_) => sequence::member(&input.graph[0], position),
        None => Ok(input.graph[position - 1].clone()),
    }
}

/// Refuses `--sizes` unless it has one family to run through.
pub(super) fn check_sequence(input: &Input) -> Result<()> {
    if input.sizes.is_none() || matches!(&input.graph[..], [spec] if sequence::is_sequence(spec)) {
        return Ok(());
    }
    Err(Error::Invalid("--sizes needs one --graph, with N for a size, as in --graph grid:NxN".into()))
}

/// Refuses a bad spec or a file that cannot be opened, before the sources ahead of it give results.
pub(super) fn check_sources(input: &Input, contents: &Contents) -> Result<()> {
    let mut later = wanted_specs(input);
    later.next();
    // A sequence may be long, and its last graph is the one that would be past a limit.
    let last = input.sizes.as_ref().and_then(|_| later.next_back());
    for position in later.take_while(|_| input.sizes.is_none()).chain(last) {
        let spec = spec_at(input, position)?;
        contents.named(&spec).map_err(|error| text::at(spec, error))?;
    }
    for path in input.files.iter().filter(|path| *path != Path::new("-")) {
        let tried = match path.metadata() {
            Ok(found) if found.is_dir() => Err(Error::Io("cannot read it: it is a directory".into())),
            // To open and close a named pipe would end its writer.
            Ok(found) if !found.is_file() => Ok(()),
            _ => open_file(path, contents).map(drop),
        };
        tried.map_err(|error| text::at(path.display(), error))?;
    }
    Ok(())
}

fn open<'a>(path: &Path, contents: &'a Contents) -> Result<Entries<'a>> {
    if path == "-" {
        return contents.open(Box::new(io::stdin()), "", 0);
    }
    let file = open_file(path, contents)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    contents.open(Box::new(file), &extension(path), size)
}

fn open_file(path: &Path, contents: &Contents) -> Result<File> {
    let spec = path.to_string_lossy();
    let is_family = |form: &&str| form.split(':').next() == spec.split(':').next();
    text::open(path).map_err(|error| {
        match matches!(contents, Contents::Graphs(_)) && FAMILIES.iter().any(is_family) {
            true => Error::Io(format!("{error}; for the graph of this name, pass --graph {spec}")),
            false => error,
        }
    })
}
