//! SVG plots, for the library, the command and Python alike.

mod axes;
mod bars;
mod canvas;

use axes::Axes;
pub(crate) use axes::Picture;
use bars::Bars;

use super::network::{Parts, Ranked, ranked};
use crate::{BigRational, Error, Importance, Network, Polynomial, Result, Zero};

/// Parts whose importance agrees to so many digits are a tie, and stay in their order.
const RANKED_DIGITS: usize = 12;

/// A picture in SVG, as the command's `--plot` draws it. It needs the feature `plot`.
///
/// Each constructor draws one graph, and [`Self::add`] puts several on one plot. Up to 12 get a colour each, and
/// a legend with their labels. Labels and names stay text, cut to their last 40 characters.
///
/// # Examples
/// ```
/// use countgraphs::{Graph, Options, Plot, reliability};
///
/// let curve = |spec| Plot::reliability(spec, &reliability(&Graph::family(spec)?, None, &Options::new())?);
/// let mut plot = curve("grid:3x3")?;
/// plot.add(curve("grid:4x4")?)?;
/// let svg = plot.svg()?;
/// assert!(svg.starts_with("<svg") && svg.contains("grid:4x4"));
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot {
    content: Content,
    /// The position of the last graph, from 1.
    last: usize,
}

#[derive(Clone, Debug)]
enum Content {
    Axes(Axes),
    Bars(Bars),
}

impl Plot {
    /// Draws `zeros` in the complex plane of `variable`, with one scale on both axes. It leaves out any beyond 10^100.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past a million zeros.
    ///
    /// # Examples
    /// ```
    /// use countgraphs::{Graph, Options, Plot, chromatic, zeros};
    ///
    /// let options = Options::new();
    /// let ring = zeros(&chromatic(&Graph::family("cycle:9")?, &options)?, 6, &options)?;
    /// // An empty label gets no legend.
    /// assert_eq!(Plot::zeros("", "q", &ring)?.svg()?.matches("<circle").count(), 9);
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn zeros(label: &str, variable: &str, zeros: &[Zero]) -> Result<Self> {
        Self::scatter(label, variable, zeros.iter().map(|zero| (zero.re(), zero.im())).collect())
    }

    /// Draws a [`reliability`](crate::reliability()) polynomial from p = 0 to 1.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a value on the way is no probability, and [`Error::TooLarge`] if the degree is past
    /// the limit on edges.
    ///
    /// # Complexity
    /// 257 exact values of the polynomial.
    pub fn reliability(label: &str, polynomial: &Polynomial<1>) -> Result<Self> {
        Self::on_axes(Picture::Reliability, label, axes::curve(polynomial)?)
    }

    /// Draws 1 - R(p) against 1 - p on logarithmic axes, from 10^-6 to 1, for a reliability polynomial R.
    ///
    /// The slope at the left is the size of the smallest cut.
    ///
    /// # Errors
    /// As [`Self::reliability`].
    ///
    /// # Complexity
    /// 73 exact values of the polynomial.
    ///
    /// # Examples
    /// ```
    /// use countgraphs::{Graph, Options, Plot, reliability};
    ///
    /// let polynomial = reliability(&Graph::family("complete:4")?, None, &Options::new())?;
    /// assert!(Plot::failure("K4", &polynomial)?.svg()?.contains("1e-16"));
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn failure(label: &str, polynomial: &Polynomial<1>) -> Result<Self> {
        Self::on_axes(Picture::Failure, label, axes::failure_curve(polynomial)?)
    }

    /// Draws the 30 most important links and sites of `network` as ranked bars, with their names and values.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `importance` does not fit the network's edges and vertices.
    ///
    /// # Examples
    /// ```
    /// use countgraphs::{Answer, Argument, Invariant, Options, Plot, Question, Reader};
    ///
    /// let links = "from,to,up\nOslo,Bonn,0.9\nBonn,Rome,0.5\n";
    /// let network = Reader::new().weights("up").read(links.as_bytes()).next().unwrap()?;
    /// let up = network.weights();
    /// let question = Question::new(Invariant::Reliability, &network)
    ///     .with("weights", Argument::Numbers(&up))
    ///     .with("importance", Argument::Flag);
    /// let Answer::Importance(importance) = question.answer(&Options::new())? else { unreachable!() };
    /// let svg = Plot::importance(&network, &importance, false)?.svg()?;
    /// assert!(svg.find("Bonn -- Rome").unwrap() < svg.find("Oslo -- Bonn").unwrap());
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn importance(network: &Network, importance: &Importance, logarithmic: bool) -> Result<Self> {
        Self::of_parts(network, importance.edges(), importance.vertices(), logarithmic)
    }

    /// Puts the graphs of `other` on this plot. Bars, and equal or empty labels, get their graph's number: `#2`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless both plots show the same thing on the same scales, and [`Error::TooLarge`] past a
    /// million points. This plot then stays as it was.
    pub fn add(&mut self, other: Self) -> Result<()> {
        self.insert(self.last + 1, other)
    }

    /// The text of an SVG file.
    ///
    /// # Errors
    /// [`Error::Io`] if the drawing library reports a failure.
    pub fn svg(&self) -> Result<String> {
        match &self.content {
            Content::Axes(axes) => axes.svg(),
            Content::Bars(bars) => bars.svg(),
        }
    }

    pub(crate) fn empty(picture: Picture) -> Self {
        Self { content: Content::Axes(Axes::new(picture)), last: 0 }
    }

    pub(crate) fn empty_ranking(logarithmic: bool) -> Self {
        Self { content: Content::Bars(Bars::new(logarithmic)), last: 0 }
    }

    pub(crate) fn scatter(label: &str, variable: &str, mut points: axes::Points) -> Result<Self> {
        points.retain(|(re, im)| re.hypot(*im) < 1e100);
        Self::on_axes(Picture::Zeros(variable.into()), label, points)
    }

    fn on_axes(picture: Picture, label: &str, points: axes::Points) -> Result<Self> {
        Ok(Self { content: Content::Axes(Axes::of(picture, label, points)?), last: 1 })
    }

    /// As [`Self::importance`], from its values.
    pub(crate) fn of_parts(
        network: &Network,
        edges: &[BigRational],
        vertices: &[(usize, BigRational)],
        logarithmic: bool,
    ) -> Result<Self> {
        let graph = network.graph();
        if edges.len() != graph.edges().len() || vertices.iter().any(|part| part.0 >= graph.vertices()) {
            return Err(Error::Invalid("the importance is that of another network".into()));
        }
        Ok(Self::ranking(&ranked(edges, vertices, Some(RANKED_DIGITS)), &Parts::of(network), logarithmic))
    }

    pub(crate) fn ranking(rows: &[Ranked], parts: &Parts, logarithmic: bool) -> Self {
        Self { content: Content::Bars(Bars::of(rows, parts, logarithmic)), last: 1 }
    }

    /// As [`Self::add`], for graphs that come out of order. The first of `other` gets this `position`.
    pub(crate) fn insert(&mut self, position: usize, other: Self) -> Result<()> {
        let before = position.saturating_sub(1);
        match (&mut self.content, other.content) {
            (Content::Axes(axes), Content::Axes(more)) if axes.picture == more.picture => {
                axes.add(before, more)?
            }
            (Content::Bars(bars), Content::Bars(more)) if bars.logarithmic == more.logarithmic => {
                bars.add(before, more);
            }
            _ => return Err(Error::Invalid("these plots have different axes, so they cannot be one".into())),
        }
        self.last = self.last.max(before + other.last);
        Ok(())
    }
}
