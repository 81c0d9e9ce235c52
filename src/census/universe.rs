//! What a class's equations are written in: x, y, and the cycle index of the complete graphs.

use super::Kind;
use super::direct::{self, Layout, ParitySubstitution, Scheme};
use super::method::Sums;
use super::moments::{self, Moments, Substitution, Varying};
use super::networks::Networks;
use super::sampled::Sampled;
use crate::Result;
use crate::job::{Job, Unit};

/// Where the sums over cycle types come from.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// Each is a stage of this job.
    Stages(&'a Job<'a>, &'a Sums<'a>),
    /// The equations run inside this unit, and sum over the identity alone if at all.
    Identity(&'a Unit<'a>),
}

pub(super) struct Universe<'a> {
    pub(super) x: Sampled,
    pub(super) y: Sampled,
    pub(super) kind: Kind,
    /// What may join two nodes.
    pub(super) edge: Networks,
    pub(super) labeled: bool,
    /// The order of the roots of unity.
    points: usize,
    source: Source<'a>,
}

impl<'a> Universe<'a> {
    pub(super) fn new(
        y: Sampled,
        kind: Kind,
        labeled: bool,
        points: usize,
        source: Source<'a>,
    ) -> Result<Self> {
        let x = y.integer(1).map(&|_, one| one.shift_up(1));
        Ok(Self { x, edge: kind.edge(&y)?, y, kind, labeled, points, source })
    }

    /// Whether y is a variable, and not just 1.
    pub(super) fn counts_edges(&self) -> bool {
        self.points > 1
    }

    /// alpha = x, and an edge for beta and gamma.
    pub(super) fn plain_substitution(&self) -> Substitution {
        Substitution::new(self.y.integer(1), self.edge.optional())
    }

    /// K2, whose cycle index is (a1^2 b1 + a2 c1)/2.
    pub(super) fn single_edge(&self) -> Sampled {
        self.edge.between(&self.x)
    }

    /// Two parallel edges with no order: (b1^2 + b2)/2.
    pub(super) fn double_edge(&self) -> Sampled {
        (&self.y * &self.y + self.y.adams(2)) / 2
    }

    /// K under a `substitution` that has no unknown series.
    pub(super) fn total(&self, substitution: &Substitution, varying: Varying) -> Result<Sampled> {
        Ok(self.moments(substitution, varying)?.total().clone())
    }

    /// The sums over the cycle types of `scheme` under `substitution`, to its precision.
    pub(super) fn direct_moments(
        &self,
        scheme: Scheme,
        substitution: &ParitySubstitution,
        varying: Varying,
    ) -> Result<Moments> {
        let precision = substitution.alpha.precision();
        let layout = Layout::new(scheme, precision - 1, varying, self.labeled, self.y.terms());
        match self.source {
            Source::Stages(job, ..) => {
                direct::as_stage(job, &layout, substitution, precision == self.x.precision())
            }
            Source::Identity(unit) => direct::within(unit, &layout, substitution),
        }
    }

    /// The sums of Robinson-Walsh (1) under `substitution`, to its precision.
    pub(super) fn moments(&self, substitution: &Substitution, varying: Varying) -> Result<Moments> {
        if self.y.terms().is_some() {
            let (alpha, even) = (substitution.alpha.clone(), substitution.pairs());
            let substitution = ParitySubstitution { alpha, odd: even.clone(), even };
            return self.direct_moments(Scheme::Plain, &substitution, varying);
        }
        match self.source {
            Source::Stages(job, sums) => {
                let last = substitution.precision() == self.x.precision();
                sums.moments(job, substitution, varying, self.points, last)
            }
            Source::Identity(_) => {
                self.check_cancelled().map(|()| moments::of_identity(substitution, varying))
            }
        }
    }

    pub(super) fn check_cancelled(&self) -> Result<()> {
        match self.source {
            Source::Stages(job, ..) => job.options().check_cancelled(),
            Source::Identity(unit) => unit.advance(0.0),
        }
    }
}
