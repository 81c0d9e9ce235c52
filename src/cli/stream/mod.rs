//! Asks a query of every graph of the input, on all threads, and prints the results in the input's order.
//!
//! One thread reads batches. Workers answer the cheap graphs side by side, each on one thread. The main
//! thread prints, and answers a dear graph itself, with the whole machine. A bounded queue of tickets
//! keeps the order, and keeps the memory constant.

mod feed;
mod printer;
mod readable;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex, RwLock};
use std::thread;
use std::time::{Duration, Instant};

use feed::{Batch, Closed, Feed, Item, check_sequence, check_sources, wanted_specs};
use printer::{Page, Printer, check_single, several_in_bfile};
pub(super) use readable::{Contents, Readable};

use super::input::Input;
use super::invariant::Query;
use super::{Context, Failure};
use crate::format::Format;
use crate::parallel::lock;
use crate::{Error, Options, Result};

/// A batch should be long enough to hide the hand-over, and short enough to share well.
const BATCH_TIME: Duration = Duration::from_millis(1);
const MAX_BATCH: usize = 1024;

/// A graph that is estimated at more seconds on one thread gets all the threads.
const WORKER_SECONDS: f64 = 1.0;

/// A batch, and where its page goes.
type Order = (Batch, SyncSender<Page>);

/// What the main thread gets for each batch, in order.
enum Ticket {
    /// The first graph is often the only one, so no worker is started for it.
    First(Batch),
    Later(Receiver<Page>),
}

pub(super) fn for_each(
    query: &Query,
    input: &Input,
    contents: Contents,
    context: &mut Context,
) -> Result<(), Failure> {
    check_sequence(input)?;
    if !input.keep_going {
        check_sources(input, &contents)?;
        let one_only = context.common.format == Format::Bfile && !query.columns().starts_with("value");
        if one_only && !context.common.dry_run && wanted_specs(input).nth(1).is_some() {
            return Err(several_in_bfile(contents.noun()).into());
        }
    }
    let options = context.options.clone();
    let single = options.directory().is_some() && !context.common.dry_run;
    let mut printer = Printer::new(query, contents.noun(), input, context);
    if single {
        return printer
            .print(printer.clerk.pending(only_batch(input, &contents)?), &options)
            .and_then(|()| printer.finish());
    }
    let threads = options.checked_threads()?;
    let (orders, queue) = mpsc::channel();
    let size = Arc::new(AtomicUsize::new(1));
    let tickets = start_reader(input.clone(), contents, size.clone(), orders.clone(), 4 * threads)?;
    let crew =
        Crew { queue: Mutex::new(queue), size, machine: RwLock::new(()), stopped: AtomicBool::new(false) };
    let (clerk, mut started) = (printer.clerk, 0);
    thread::scope(|scope| {
        let _dismissal = Dismissal { crew: &crew, orders, threads };
        while let Some(ticket) = printer.wait(&tickets)? {
            let page = match ticket {
                Ticket::First(batch) => clerk.pending(batch),
                Ticket::Later(page) => {
                    for _ in std::mem::replace(&mut started, threads)..threads {
                        let (crew, options) = (&crew, options.side_by_side(WORKER_SECONDS));
                        spawned(
                            thread::Builder::new().spawn_scoped(scope, move || crew.work(clerk, &options)),
                        )?;
                    }
                    let lost = || Error::CheckFailed("a thread ended without its result".into());
                    printer.wait(&page)?.ok_or_else(lost)?
                }
            };
            let _alone = page.has_pending().then(|| crew.machine.write());
            printer.print(page, &options)?;
        }
        printer.finish()
    })
}

fn spawned<T>(outcome: std::io::Result<T>) -> Result<T> {
    outcome.map_err(|cause| Error::TooLarge(format!("cannot start a thread: {cause}; lower --threads")))
}

/// The one graph that a work directory can hold.
fn only_batch(input: &Input, contents: &Contents) -> Result<Batch> {
    let mut batches = Vec::new();
    let mut send = |batch: Batch| {
        batches.extend(Some(batch).filter(|batch| !batch.items.is_empty()));
        if batches.len() > 1 { Err(Closed) } else { Ok(()) }
    };
    let _ = Feed { input, contents, size: &AtomicUsize::new(1), send: &mut send, count: 0 }.run();
    check_single(batches.len(), contents.noun()).map(|()| batches.swap_remove(0))
}

/// Nobody waits for the reader, since it may wait for ever on a pipe.
fn start_reader(
    input: Input,
    contents: Contents,
    size: Arc<AtomicUsize>,
    orders: Sender<Option<Order>>,
    ahead: usize,
) -> Result<Receiver<Ticket>> {
    let (tickets, receiver) = mpsc::sync_channel(ahead);
    let mut first = true;
    let mut send = move |batch| {
        if std::mem::take(&mut first) {
            return tickets.send(Ticket::First(batch)).map_err(|_| Closed);
        }
        let (slot, page) = mpsc::sync_channel(1);
        orders.send(Some((batch, slot))).map_err(|_| Closed)?;
        tickets.send(Ticket::Later(page)).map_err(|_| Closed)
    };
    let read =
        move || Feed { input: &input, contents: &contents, size: &size, send: &mut send, count: 0 }.run();
    spawned(thread::Builder::new().stack_size(8 << 20).spawn(read))?;
    Ok(receiver)
}

/// What the workers share.
struct Crew {
    /// `None` sends a worker home.
    queue: Mutex<Receiver<Option<Order>>>,
    size: Arc<AtomicUsize>,
    /// Held for reading by each busy worker, and for writing while a dear graph has the machine.
    machine: RwLock<()>,
    stopped: AtomicBool,
}

impl Crew {
    fn next(&self) -> Option<Order> {
        lock(&self.queue).recv().ok()?
    }

    fn work(&self, clerk: printer::Clerk, options: &Options) {
        let work = || {
            while let Some((Batch { source, items }, slot)) = self.next() {
                let _busy = self.machine.read();
                let (start, count) = (Instant::now(), items.len());
                let mut page = clerk.page(source, count);
                let going = |_: &Item| !self.stopped.load(Ordering::Relaxed);
                items.into_iter().take_while(going).for_each(|item| clerk.attempt(item, options, &mut page));
                let fitting = count as f64 * BATCH_TIME.div_duration_f64(start.elapsed());
                self.size.store((fitting as usize).clamp(1, MAX_BATCH.min(4 * count + 1)), Ordering::Relaxed);
                let _ = slot.send(page);
            }
        };
        // From inside its own pool of one thread, a job runs with no hand-over.
        match options.pool() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }
}

/// Stops the workers when it is dropped, however the stream ends.
struct Dismissal<'a> {
    crew: &'a Crew,
    orders: Sender<Option<Order>>,
    threads: usize,
}

impl Drop for Dismissal<'_> {
    fn drop(&mut self) {
        self.crew.stopped.store(true, Ordering::Relaxed);
        (0..self.threads).for_each(|_| drop(self.orders.send(None)));
    }
}
