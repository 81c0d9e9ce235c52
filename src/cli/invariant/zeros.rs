//! The options `--zeros` and `--plot`, for the polynomials in one variable.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::plot_file::{PlotFile, check_path};
use super::point::{DIGITS, Digits};
use crate::cli::common::Common;
use crate::format::plot::Picture;
use crate::format::record::Record;
use crate::format::zeros::check_format;
use crate::invariant::declaration::{Given, ZeroFacts};
use crate::job::human_seconds;
use crate::roots::core_seconds;
use crate::{Error, Estimate, Graph, Options, Plot, Polynomial, Result, zeros};

#[derive(Args, Default)]
pub(super) struct ZerosArguments {
    /// Print all complex zeros, with their multiplicities. Every digit is proved
    #[arg(long)]
    zeros: bool,

    /// Draw the zeros of all the graphs on one plot; for reliability without --zeros, their curves, or the importance
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
}

/// What becomes of each polynomial.
pub(super) struct Zeros {
    facts: ZeroFacts,
    pub(super) variable: &'static str,
    /// Whether the zeros are printed in its place.
    pub(super) listed: bool,
    digits: usize,
    picture: Picture,
    pub(super) plot: Option<PlotFile>,
}

impl ZerosArguments {
    /// Refuses now what would otherwise fail after the work.
    pub(super) fn prepare(
        &self,
        facts: ZeroFacts,
        variables: &[&'static str],
        given: &Given,
        digits: &Digits,
        logarithmic: bool,
        common: &Common,
    ) -> Result<Option<Zeros>> {
        let variable = given.free.unwrap_or(variables[0]);
        if let ([x, y], None) = (variables, given.free)
            && (self.zeros || self.plot.is_some())
        {
            let cause = format!(
                "--zeros and --plot need a polynomial in one variable, as from --at {x},2 or --at 2,{y}"
            );
            return Err(Error::Invalid(cause));
        }
        if self.zeros && given.has("at") && given.free.is_none() {
            return Err(Error::Invalid(
                "--zeros cannot be used with a number in --at: a value has no zeros".into(),
            ));
        }
        let digits = if self.zeros { digits.of_zeros()? } else { DIGITS };
        if self.zeros {
            check_format(common.format)?;
        }
        let picture = match (facts.curve && !self.zeros, logarithmic) {
            (true, false) => Picture::Reliability,
            (true, true) => Picture::Failure,
            (false, _) => Picture::Zeros(variable.into()),
        };
        let plot = self.drawn(common)?.map(|path| PlotFile::new(path, Plot::empty(picture.clone())));
        let zeros = Zeros { facts, variable, listed: self.zeros, digits, picture, plot };
        Ok((self.zeros || self.plot.is_some()).then_some(zeros))
    }

    /// The file of the plot, if this run is to draw one.
    pub(super) fn drawn(&self, common: &Common) -> Result<Option<&Path>> {
        let path = self.plot.as_deref().map(check_path).transpose()?;
        Ok(path.filter(|_| !common.dry_run && common.shard.is_none()))
    }
}

impl Zeros {
    /// A line for the plan, and what it adds. Only distinct zeros cost time, and their number is not known yet.
    pub(super) fn explain(&self, graph: &Graph, options: &Options) -> Option<(String, Estimate)> {
        let degree = (self.facts.degree)(graph);
        let estimate = Estimate::new(core_seconds(degree as f64, self.digits), 0.0, options);
        let line = format!(
            "then up to {degree} zeros: a further {} if they are distinct",
            human_seconds(estimate.seconds())
        );
        matches!(self.picture, Picture::Zeros(_)).then_some((line, estimate))
    }

    /// Lists the zeros of `polynomial`, and adds it to the plot, as far as either is asked.
    pub(super) fn take(
        &self,
        polynomial: &Polynomial<1>,
        options: &Options,
        record: &mut Record,
    ) -> Result<()> {
        let plot = match self.picture {
            Picture::Reliability => Plot::reliability(record.source, polynomial),
            Picture::Failure => Plot::failure(record.source, polynomial),
            Picture::Zeros(_) if polynomial.terms().next().is_none() => {
                let cause = self.facts.vanishes;
                return Err(Error::Invalid(format!(
                    "{cause}, so the polynomial is 0 and every number is a zero; --keep-going skips such graphs"
                )));
            }
            Picture::Zeros(_) => {
                let zeros = zeros(polynomial, self.digits, options)?;
                if self.listed {
                    record.zeros(&zeros)?;
                }
                if self.plot.is_none() {
                    return Ok(());
                }
                Plot::zeros(record.source, self.variable, &zeros)
            }
        };
        self.plot.as_ref().map_or(Ok(()), |file| file.add(record.position, plot?))
    }
}
