//! How many graphs a class has: the inversion of [Robinson-Walsh 1993] and its relatives.
//!
//! A class is a few [`equations`] on series in x (nodes) and y (edges). They are solved modulo
//! primes, at y = 1 or at all roots of unity of one order, and the counts are then reconstructed.

mod arithmetic;
mod bound;
mod circuit;
mod class;
mod declaration;
mod direct;
mod elimination;
mod equations;
mod evaluate;
mod family;
mod inversion;
mod kind;
mod long_cycles;
mod method;
mod moments;
mod networks;
pub(crate) mod oeis;
mod plan;
mod query;
mod reconstruct;
mod sampled;
mod table;
mod truncated;
mod universe;
mod walk;
mod windows;

use std::fmt;

pub use class::Class;
pub(crate) use family::Family;
pub use kind::Kind;
pub(crate) use plan::CensusPlan;
pub use query::Query;
pub use table::{Row, Table};

use self::method::Method;
use crate::job::{Fingerprint, Job};
use crate::plan::{Plan, Planner};
use crate::{Error, Estimate, Options, Result};

/// A table to be counted: a class of graphs, and how far to go.
///
/// # Examples
/// The 3-connected graphs on up to 9 nodes ([Robinson-Walsh 1993], Table III).
/// ```
/// use countgraphs::{Census, Class, Options};
///
/// let table = Census::by_nodes(Class::ThreeConnected, 9).count(&Options::new())?;
/// let counts: Vec<String> = table.rows().iter().map(|row| row.count.to_string()).collect();
/// assert_eq!(counts, ["1", "3", "17", "136", "2388", "80890"]);
/// # Ok::<(), countgraphs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Census {
    pub(crate) family: Family,
    pub(crate) labeled: bool,
    pub(crate) shape: Shape,
    /// The most nodes, or the most edges where the shape leads with edges.
    pub(crate) size: usize,
}

/// What indexes the rows of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Nodes,
    NodesAndEdges,
    Edges,
    /// The triangle again, but cut at a number of edges.
    EdgesAndNodes,
}

impl Shape {
    pub(crate) fn leads_with_edges(self) -> bool {
        matches!(self, Self::Edges | Self::EdgesAndNodes)
    }

    /// The names of the indices.
    pub(crate) fn axes(self) -> &'static [&'static str] {
        match self {
            Self::Nodes => &["nodes"],
            Self::Edges => &["edges"],
            Self::NodesAndEdges | Self::EdgesAndNodes => &["nodes", "edges"],
        }
    }

    pub(crate) fn is_triangle(self) -> bool {
        matches!(self, Self::NodesAndEdges | Self::EdgesAndNodes)
    }
}

impl Census {
    /// One row for each number of nodes, from the class's first up to `nodes`.
    pub fn by_nodes(class: Class, nodes: usize) -> Self {
        Self { family: class.into(), labeled: false, shape: Shape::Nodes, size: nodes }
    }

    /// One row for each number of nodes up to `nodes` and each number of edges, without the zeros.
    pub fn by_nodes_and_edges(class: Class, nodes: usize) -> Self {
        Self { shape: Shape::NodesAndEdges, ..Self::by_nodes(class, nodes) }
    }

    /// One row for each number of edges, from the class's fewest up to `edges`. To keep the counts
    /// finite, graphs that need not be connected have no isolated node.
    pub fn by_edges(class: Class, edges: usize) -> Self {
        Self { shape: Shape::Edges, ..Self::by_nodes(class, edges) }
    }

    /// The table of an OEIS entry, up to `size` nodes, or edges if the entry goes by edges.
    ///
    /// ```
    /// use countgraphs::{Census, Class};
    ///
    /// assert_eq!(Census::oeis("A005195", 9)?, Census::by_nodes(Class::Tree, 9).unions(true));
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if `number` is not one of the entries that `countgraphs classes` lists.
    pub fn oeis(number: &str, size: usize) -> Result<Self> {
        let unknown = || Error::Invalid(format!("'{number}' is no OEIS number, such as A006290"));
        Ok(oeis::Entry::named(number)?.ok_or_else(unknown)?.census(size))
    }

    /// Whether to count graphs on the nodes 1, ..., n. By default isomorphic graphs count once.
    pub fn labeled(self, labeled: bool) -> Self {
        Self { labeled, ..self }
    }

    /// The kind of graph to count, which is [`Kind::Simple`] by default. The others go with [`Class::All`],
    /// [`Class::Connected`], [`Class::TwoConnected`] and [`Class::ThreeConnected`].
    ///
    /// ```
    /// use countgraphs::{Census, Class, Kind, Options};
    ///
    /// let digraphs = Census::by_nodes(Class::ThreeConnected, 6).kind(Kind::Directed);
    /// assert_eq!(digraphs.count(&Options::new())?.rows()[2].count, 879_508.into()); // OEIS A361370
    /// # Ok::<(), countgraphs::Error>(())
    /// ```
    pub fn kind(self, kind: Kind) -> Self {
        Self { family: Family { kind, ..self.family }, ..self }
    }

    /// Whether to count the disjoint unions of the members of a class of connected graphs, such as the
    /// forests for [`Class::Tree`].
    pub fn unions(self, unions: bool) -> Self {
        Self { family: Family { unions, ..self.family }, ..self }
    }

    /// The JSON fields that name the graphs. A kind and unions are there only if they were asked for.
    pub(crate) fn subject(&self) -> serde_json::Value {
        let Family { class, kind, unions } = self.family;
        let mut subject = serde_json::json!({ "class": class.to_string(), "labeled": self.labeled });
        if kind != Kind::Simple {
            subject["kind"] = kind.to_string().into();
        }
        if unions {
            subject["unions"] = true.into();
        }
        subject
    }

    /// Refuses a table that makes no sense.
    pub(crate) fn check(&self) -> Result<()> {
        self.family.check()?;
        if self.family.kind == Kind::Multi && !self.shape.leads_with_edges() {
            let reason = "two nodes already have infinitely many multigraphs; count them with --edges";
            return Err(Error::Invalid(reason.into()));
        }
        Ok(())
    }

    /// The time and memory that [`Census::count`] would take, found without counting.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 300 nodes, past 200 if edges are counted too, or past 1000 for labeled and
    /// series-parallel graphs and trees. [`Error::Invalid`] if the class does not go with the kind or with
    /// unions, or if multigraphs are to be counted by nodes.
    pub fn estimate(&self, options: &Options) -> Result<Estimate> {
        Ok(self.plan(options)?.estimate())
    }

    /// Counts the graphs. A size below the class's first gives a table with no rows.
    ///
    /// # Errors
    /// [`Error::TooLarge`] as for [`Census::estimate`], or if the estimate is
    /// past the limits of `options`. [`Error::Interrupted`] if cancelled.
    ///
    /// # Complexity
    /// Unlabeled graphs by nodes take about exp(c sqrt(n)) steps and words for each of O(n^2) primes, with c
    /// about half of what it is for the partitions of n. By edges too, they take a few steps for each partition,
    /// prime and number of edges. Labeled and series-parallel graphs take O(n^3) steps for each prime, and
    /// O(n^2) times that by edges.
    pub fn count(&self, options: &Options) -> Result<Table> {
        self.plan(options)?.run()
    }

    /// Chooses the method.
    pub(crate) fn plan(&self, options: &Options) -> Result<Plan<'static, Table>> {
        let plan = CensusPlan::new(*self)?;
        if options.insists_on_walk() && plan.walks() && plan.nodes > walk::MAX_NODES {
            let (nodes, limit) = (plan.nodes, walk::MAX_NODES);
            return Err(Error::TooLarge(format!("{nodes} nodes are past the walk's limit of {limit}")));
        }
        let (census, identity) = (*self, Fingerprint::new(self.to_string()).text(options.insists_on_walk()));
        if let Some(table) = options.stored_result(&identity).and_then(|rows| Table::from_json(census, &rows))
        {
            return Ok(Plan::known(table, "the work directory holds the result", options));
        }
        let mut planner = Planner::new(options, || Fingerprint::new(self.to_string()));
        let method = planner.choose(self, |candidates| {
            Method::offer(&plan, options, candidates);
            Ok(())
        })?;
        let options = options.clone();
        Ok(planner.finish(move |job| plan.count(method(job)?, job)).then(move |table| {
            options.directory().inspect(|_| options.store_result(&identity, table.to_json()));
            Ok(table)
        }))
    }
}

impl CensusPlan {
    fn count(&self, method: Method, job: &Job) -> Result<Table> {
        let (samples, options) = (evaluate::evaluate(self, method, job)?, job.options());
        Table::assemble(self.census, options.in_pool(|| reconstruct::counts(self, &samples, options))?)
    }
}

/// In words, such as "unlabeled '3conn' graphs to 25 nodes, by nodes".
impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { family, labeled, shape, size } = self;
        let labels = if *labeled { "labeled" } else { "unlabeled" };
        let unit = if shape.leads_with_edges() { "edges" } else { "nodes" };
        let by = if shape.is_triangle() { "nodes and edges" } else { unit };
        write!(f, "{labels} {family} to {size} {unit}, by {by}")
    }
}
