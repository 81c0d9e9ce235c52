//! Failing vertices, arcs, importance, cuts and bounds.

mod command;
mod enumeration;
mod larger;
mod library;

use countgraphs::*;
use num_traits::{One, Signed};

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

/// A network with all that can be said of it.
#[derive(Clone, Debug)]
struct Case {
    vertices: usize,
    edges: Vec<(usize, usize)>,
    directed: bool,
    terminals: Option<Vec<usize>>,
    works: Vec<BigRational>,
    vertices_work: Option<Vec<BigRational>>,
}

impl Case {
    fn of(spec: &str, terminals: Option<&[usize]>, p: &str) -> Self {
        let graph = Graph::family(spec).unwrap();
        let (edges, terminals) = (graph.edges().to_vec(), terminals.map(Vec::from));
        let works = vec![number(p); edges.len()];
        Self { vertices: graph.vertices(), edges, directed: false, terminals, works, vertices_work: None }
    }

    fn with_question<T>(&self, then: impl FnOnce(Question) -> T) -> T {
        let graph = Graph::new(self.vertices, self.edges.clone()).unwrap();
        let digraph = Digraph::new(self.vertices, self.edges.clone()).unwrap();
        let subject: Subject = if self.directed { (&digraph).into() } else { (&graph).into() };
        let mut question = Question::new(Invariant::Reliability, subject);
        if !self.works.is_empty() || self.edges.is_empty() {
            question = question.with("weights", Argument::Numbers(&self.works));
        }
        if let Some(terminals) = &self.terminals {
            question = question.with("terminals", Argument::Vertices(terminals));
        }
        if let Some(works) = &self.vertices_work {
            question = question.with("node-weights", Argument::Numbers(works));
        }
        then(question)
    }

    fn ask(&self, arguments: &[(&str, Argument)], digits: Option<usize>, options: &Options) -> Answer {
        self.with_question(|question| {
            let question =
                arguments.iter().fold(question, |question, &(name, argument)| question.with(name, argument));
            digits.into_iter().fold(question, Question::digits).answer(options).unwrap()
        })
    }

    fn exact(&self, options: &Options) -> BigRational {
        let Answer::Value(works) = self.ask(&[], None, options) else { panic!("no value") };
        works
    }

    fn decimal(&self, options: &Options) -> Reliability {
        let Answer::Reliability(chances) = self.ask(&[], Some(12), options) else { panic!("no chances") };
        chances
    }

    fn importance(&self, digits: Option<usize>, options: &Options) -> Importance {
        let Answer::Importance(values) = self.ask(&[("importance", Argument::Flag)], digits, options) else {
            panic!("no importance")
        };
        values
    }

    fn cuts(&self, most: usize, options: &Options) -> Cuts {
        let Answer::Cuts(cuts) = self.ask(&[("cuts", Argument::Count(most))], None, options) else {
            panic!("no cuts")
        };
        cuts
    }

    fn bounds(&self, tolerance: &BigRational, options: &Options) -> FailureBounds {
        let arguments =
            [("bounds", Argument::Flag), ("tolerance", Argument::Numbers(std::slice::from_ref(tolerance)))];
        let Answer::Bounds(bounds) = self.ask(&arguments, None, options) else { panic!("no bounds") };
        bounds
    }

    /// The interval holds the chance of failure, and is as narrow as was asked unless it says otherwise.
    #[track_caller]
    fn check_bounds(&self, works: &BigRational, tolerance: &str, options: &Options) -> Ending {
        let (bounds, fails) = (self.bounds(&number(tolerance), options), BigRational::one() - works);
        assert!(*bounds.low() <= fails && fails <= *bounds.high(), "{bounds:?} for {self:?}");
        let allowed = bounds.low() * (number(tolerance) + number("1/100000000000000000000"));
        assert!(
            bounds.ending() != Ending::Tolerance || bounds.high() - bounds.low() <= allowed,
            "{bounds:?} for {self:?}"
        );
        bounds.ending()
    }
}

#[track_caller]
fn assert_near(near: &BigRational, exact: &BigRational, digits: u32) {
    assert!((near - exact).abs() * BigInt::from(10).pow(digits) <= *exact, "{near} is not {exact}");
}

#[track_caller]
fn assert_all_near(near: &Importance, exact: &Importance) {
    assert_eq!((near.edges().len(), near.vertices().len()), (exact.edges().len(), exact.vertices().len()));
    near.edges().iter().zip(exact.edges()).for_each(|(near, exact)| assert_near(near, exact, 15));
    near.vertices().iter().zip(exact.vertices()).for_each(|(near, exact)| assert_near(&near.1, &exact.1, 15));
}
