//! The one command behind all the invariants. It makes a [`Question`] of each subject, and writes the answer.

mod flags;
mod network;
mod plot_file;
mod point;
mod values;
mod zeros;

pub(super) use flags::Flags;
use itertools::Itertools;
use network::{Report, Sites};
use point::{DIGITS, EXACT};
use values::Typed;
use zeros::Zeros;

use super::stream::{Contents, Readable, for_each};
use super::{Context, Failure};
use crate::format::Format;
use crate::format::grid::Grid;
use crate::format::network::no_bfile;
use crate::format::read::{PathQuery, Reading};
use crate::format::record::Record;
use crate::format::text::at;
use crate::invariant::declaration::{Given, Kind, Reads};
use crate::{Answer, Argument, Error, Estimate, Field, Invariant, Options, Question, Result};

/// What is asked of every subject. It is shared by all threads.
pub(super) struct Query {
    invariant: Invariant,
    given: Given,
    /// The header of the CSV, after `graph,`, unless zeros are listed.
    columns: &'static str,
    arguments: Vec<(&'static str, Typed)>,
    /// What `--digits` asks of a decimal answer.
    digits: Option<usize>,
    /// What becomes of the polynomial, with `--zeros` or `--plot`.
    zeros: Option<Zeros>,
    /// Whether a polynomial in two variables is written as the table of its coefficients.
    two_way: bool,
    /// For reliability alone.
    report: Option<Report>,
}

pub(super) fn run(flags: &Flags, context: &mut Context) -> Result<(), Failure> {
    let (query, declaration, input) =
        (Query::new(flags, context)?, flags.invariant.declaration(), &flags.input);
    context.options = context.options.clone().engine(flags.get("engine").copied().unwrap_or_default());
    let contents = match declaration.reads {
        Reads::Links => Contents::Links,
        Reads::Matrices => {
            let field = flags.get::<String>("field").map(|name| name.parse()).transpose();
            let field = field.map_err(|error| at("--field", error))?.unwrap_or_else(|| {
                context.terminal.note("the entries are read as rationals; --field 2 reads them in GF(2)");
                Field::Rationals
            });
            Contents::Matrices(field)
        }
        reads => {
            let reading = Reading {
                directed: reads == Reads::Digraphs || query.given.has("directed"),
                could_be_directed: reads == Reads::Either,
                weights: query.weights().map(String::from),
                vertex_weights: flags.get("node-weights").cloned(),
                probabilities: declaration
                    .parameters
                    .iter()
                    .any(|given| given.kind == Kind::Weights && given.probability),
                ..input.reading()
            };
            Contents::Graphs(reading)
        }
    };
    let outcome = for_each(&query, input, contents, context);
    // A plot is written if the stream has come to its end.
    if let Ok(()) | Err(Failure::Reported(_)) = outcome {
        let chart = query.report.iter().flat_map(|report| &report.chart);
        for file in query.zeros.iter().flat_map(|zeros| &zeros.plot).chain(chart) {
            file.save()?;
        }
    }
    outcome?;
    context.out.flush()?;
    (declaration.caption)(&query.given).into_iter().for_each(|caption| context.terminal.note(caption));
    Ok(())
}

impl Query {
    /// Refuses now whatever would fail for every subject.
    fn new(flags: &Flags, Context { common, terminal, .. }: &Context) -> Result<Self> {
        let (invariant, declaration) = (flags.invariant, flags.invariant.declaration());
        let parameters = declaration.parameters.iter().filter(|parameter| parameter.is_in(flags));
        let names = parameters
            .clone()
            .map(|parameter| parameter.name)
            .chain(flags.is_set("directed").then_some("directed"));
        let mut given = Given { names: names.collect(), ..Given::default() };
        let variables = (declaration.variables)(&given);
        let typed = parameters.map(|parameter| {
            Ok::<_, Error>((parameter.name, Typed::of(parameter, flags, variables, terminal)?))
        });
        let mut arguments: Vec<_> = typed.try_collect()?;
        if let Some((_, Typed::Line { point, .. })) = arguments.iter().find(|(name, _)| *name == "at") {
            given.free = point
                .iter()
                .positions(Option::is_none)
                .exactly_one()
                .ok()
                .filter(|_| point.len() > 1)
                .map(|axis| variables[axis]);
            // With nothing but letters, it is the whole polynomial that is wanted.
            if given.free.is_none() {
                arguments.retain(|(name, _)| *name != "at");
                given.names.retain(|name| *name != "at");
            }
        }
        (declaration.check)(&given)?;
        let decimals = arguments.iter().filter_map(|(_, typed)| match typed {
            Typed::Numbers { decimal, .. } | Typed::Line { decimal, .. } => Some(*decimal),
            _ => None,
        });
        // An interval is always rounded.
        let decimal = decimals.chain(given.has("bounds").then_some(true)).reduce(|a, b| a || b);
        given.decimal = decimal == Some(true);
        let columns = (declaration.columns)(&given);
        let indices = columns.strip_suffix(",coefficient").map_or(0, |axes| axes.split(',').count());
        let two_way = common.is_two_way(indices, terminal);
        let charted = given.has("importance");
        let zeros = declaration.zeros.filter(|_| !charted);
        let zeros = zeros.map(|facts| {
            flags.zeros.prepare(facts, variables, &given, &flags.digits, flags.is_set("log"), common)
        });
        let (zeros, chart) =
            (zeros.transpose()?.flatten(), if charted { flags.zeros.drawn(common)? } else { None });
        if let Some(name) = given
            .names
            .iter()
            .find(|name| zeros.is_some() && (**name == "weights" || name.starts_with("node-")))
        {
            return Err(Error::Invalid(format!(
                "--plot draws a curve over one probability for all edges, and cannot be used with --{name}; \
                 with --importance it draws a ranking"
            )));
        }
        let report = (invariant == Invariant::Reliability).then(|| Report::new(flags, chart));
        let mut query = Self { invariant, given, columns, arguments, two_way, digits: None, zeros, report };
        if common.format == Format::Bfile && (charted || query.given.has("bounds")) {
            return Err(no_bfile());
        }
        if common.format == Format::Bfile && columns.split(',').count() > 2 {
            let cause = "a b-file has one index, and this polynomial has two: use --at, or --format csv";
            return Err(Error::Invalid(cause.into()));
        }
        if !query.lists_zeros() {
            // Whether the weights are decimals is known only once they are read.
            let decimal = (query.weights().is_some() || query.sites().is_some()).then_some(true).or(decimal);
            let digits = flags.digits.of_value(decimal, terminal)?;
            query.digits = (flags.digits.are_given() && decimal == Some(true)).then_some(digits);
        }
        Ok(query)
    }

    /// The column or attribute that has the weights.
    fn weights(&self) -> Option<&str> {
        self.arguments
            .iter()
            .find_map(|(_, typed)| if let Typed::Weights(name) = typed { Some(&**name) } else { None })
    }

    fn sites(&self) -> Option<&Sites> {
        self.arguments
            .iter()
            .find_map(|(_, typed)| if let Typed::Sites(sites) = typed { Some(sites) } else { None })
    }

    fn lists_zeros(&self) -> bool {
        self.zeros.as_ref().is_some_and(|zeros| zeros.listed)
    }

    /// The command's name.
    pub(super) fn name(&self) -> &'static str {
        self.invariant.declaration().name
    }

    /// The header of the CSV, after `graph,`.
    pub(super) fn columns(&self) -> &'static str {
        if self.lists_zeros() { "re,im,multiplicity" } else { self.columns }
    }

    /// The digits of the answer for `subject`, unless it is exact.
    fn rounding(&self, subject: &Readable) -> Option<usize> {
        let decimal = self.given.decimal
            || subject.weights().iter().any(|weight| weight.decimal)
            || self
                .sites()
                .zip(subject.network())
                .and_then(|(sites, network)| sites.of(network).ok())
                .is_some_and(|(numbers, _)| numbers.iter().any(|number| number.decimal));
        decimal.then_some(self.digits.unwrap_or(DIGITS))
    }

    /// What a file asks of paths, as far as the flags leave it open.
    fn unflagged(&self, stated: PathQuery) -> impl Iterator<Item = (&'static str, Argument<'static>)> {
        let open = |flags: &[&str]| !flags.iter().any(|flag| self.given.has(flag));
        let limit = stated.max_length.filter(|_| open(&["length", "hamiltonian"]));
        let ends = stated.ends.filter(|_| open(&["all-pairs"]));
        let all_pairs = stated.max_length.is_some() && stated.ends.is_none() && open(&["from", "to"]);
        let counts =
            [("max-length", limit), ("from", ends.map(|ends| ends[0])), ("to", ends.map(|ends| ends[1]))];
        let counts = counts.into_iter().filter_map(|(name, count)| Some((name, Argument::Count(count?))));
        counts.chain(all_pairs.then_some(("all-pairs", Argument::Flag)))
    }

    fn with_question<T>(&self, subject: &Readable, then: impl FnOnce(Question) -> Result<T>) -> Result<T> {
        // A plot needs the whole polynomial.
        let wanted = self
            .arguments
            .iter()
            .filter(|(name, _)| *name != "at" || self.zeros.is_none() || self.given.free.is_some());
        let resolved: Vec<_> = wanted
            .map(|(name, typed)| typed.resolve(name, subject).map(|value| (*name, value)))
            .try_collect()?;
        let stated = subject
            .network()
            .filter(|_| self.invariant == Invariant::Paths)
            .map_or(PathQuery::default(), |network| network.path_query);
        let question = Question::new(self.invariant, subject.subject());
        let question =
            self.unflagged(stated).fold(question, |question, (name, value)| question.with(name, value));
        let question =
            resolved.iter().fold(question, |question, (name, value)| question.with(name, value.argument()));
        then(self.rounding(subject).into_iter().fold(question, Question::digits))
    }

    /// What to say of a subject before any work is done on it.
    pub(super) fn summary(&self, subject: &Readable) -> Vec<String> {
        subject.network().filter(|_| self.report.is_some()).map_or(Vec::new(), Report::summary)
    }

    /// What `--dry-run` shows.
    pub(super) fn explain(&self, subject: &Readable, options: &Options) -> Result<(Vec<String>, Estimate)> {
        self.with_question(subject, |question| {
            let plan = question.plan(options)?;
            let zeros = self.zeros.as_ref().and_then(|zeros| zeros.explain(question.graph().ok()?, options));
            let (line, estimate) = zeros.unzip();
            let estimate = estimate.into_iter().fold(plan.estimate(), Estimate::then);
            Ok((plan.explanation().iter().cloned().chain(line).collect(), estimate))
        })
    }

    /// Writes the result. It is called from any thread, and again with more resources if it fails with
    /// [`Error::TooLarge`]. Each of the `notes` goes to stderr once.
    pub(super) fn answer(
        &self,
        subject: &Readable,
        options: &Options,
        record: &mut Record,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let digits = self.rounding(subject);
        let report = self.report.as_ref().zip(subject.network());
        notes.extend(report.and_then(|(_, network)| self.sites()?.note(network)));
        let mut answer = self.with_question(subject, |question| {
            notes.extend((self.invariant.declaration().remarks)(&question));
            question.answer(options)
        })?;
        notes.extend((self.digits.is_some() && digits.is_none()).then(|| EXACT.into()));
        if let Some(zeros) = &self.zeros
            && let Some((polynomial, scale)) = answer.cleared(zeros.variable)
        {
            zeros.take(&polynomial, options, record)?;
            match self.arguments.iter().find(|(name, _)| *name == "at") {
                Some((_, Typed::Numbers { numbers, .. })) => {
                    answer = Answer::Value(polynomial.evaluate([&numbers[0]]) / scale)
                }
                _ if zeros.listed => return Ok(()),
                _ => {}
            }
        }
        if let (true, Answer::Bivariate(polynomial)) = (self.two_way, &answer) {
            let cells = polynomial.terms().collect();
            // Writing to memory cannot fail.
            let _ = Grid::write_two_way(polynomial.variables(), &cells, record.format, record.out);
            return Ok(());
        }
        let rest = match report {
            Some((report, network)) => report.write(answer, network, digits, record, notes)?,
            None => Some(answer),
        };
        rest.map_or(Ok(()), |answer| record.answer(answer, self.columns, digits))
    }
}
