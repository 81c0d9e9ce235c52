//! The sums over the cycles longer than 2, beside every number k of fixed nodes and l of 2-cycles at once.
//!
//! Each is the same polynomial in the *weights*: the factors that one cycle brings, with its edges to the short
//! cycles. A coefficient holds the edges between the long cycles, and is found once for all k and l. Horner's
//! rule takes the odd lengths outermost. The weights of even lengths depend on k + 2l alone, so the inner sums do too.

use num_integer::Integer;

use super::gates::Wire;
use super::recorder::Recorder;
use crate::Result;
use crate::census::arithmetic::Arithmetic;
use crate::census::long_cycles::SHORTEST;
use crate::census::moments::Variable;

/// For each number of short nodes k + 2l, the series for each l in turn. One serves for all, if l does not matter.
type Table = Vec<Vec<Wire>>;

pub(super) struct Trees<'a> {
    recorder: &'a Recorder,
    order: usize,
    /// By length j. They lack their factor x^j.
    weights: Vec<Table>,
    /// For the lengths i and j, the edges between two such cycles, as a series in x^lcm(i, j).
    edges: Vec<Vec<Vec<Wire>>>,
    check_going: &'a dyn Fn() -> Result<()>,
}

/// A partition into long cycles, which more may follow.
struct Node<'a> {
    /// The first length that may follow, and how many cycles of it there are already.
    least: usize,
    repeats: usize,
    /// The edges between cycles of different lengths, over the factorials of their numbers. It has one term
    /// more than there are nodes left.
    coefficient: &'a [Wire],
    /// By length, the factor that one more cycle brings to the coefficient.
    steps: &'a [Vec<Wire>],
}

impl<'a> Trees<'a> {
    pub(super) fn new(
        recorder: &'a Recorder,
        order: usize,
        series: &dyn Fn(Variable) -> Vec<Wire>,
        check_going: &'a dyn Fn() -> Result<()>,
    ) -> Self {
        let between = |i: usize, j: usize| {
            let (gcd, lcm) = i.gcd_lcm(&j);
            let (mut edges, b) = (recorder.unit((order - i - j) / lcm + 1), series(Variable::B(lcm)));
            (0..gcd).for_each(|_| recorder.multiply(&mut edges, &b, 1));
            edges
        };
        let row = |i: usize| {
            (0..=order - i).map(|j| if follows(j, i) { between(i, j) } else { Vec::new() }).collect()
        };
        let table = |j| if j < SHORTEST { Table::new() } else { weights(recorder, order, j, series) };
        let (weights, edges) = ((0..=order).map(table).collect(), (0..=order).map(row).collect());
        Self { recorder, order, weights, edges, check_going }
    }

    /// The sums in the layout of [`long_cycles::terms`](crate::census::long_cycles::terms).
    pub(super) fn sums(&self) -> Result<Table> {
        let steps = Vec::from_iter((0..=self.order).map(|j| self.recorder.unit(self.order - j + 1)));
        self.sum(&Node { least: SHORTEST, repeats: 0, coefficient: &steps[0], steps: &steps })
    }

    /// The sum over `node` and all that extend it, without the weights of its own cycles.
    fn sum(&self, node: &Node) -> Result<Table> {
        let (budget, is_odd) = (node.coefficient.len() - 1, node.least.is_odd());
        let rest = match is_odd {
            true => (self.check_going)()
                .and_then(|()| self.sum(&Node { least: SHORTEST + 1, repeats: 0, ..*node }))?,
            false => (0..=budget).map(|short| node.coefficient[..=budget - short].to_vec()).collect(),
        };
        if node.least > budget && !is_odd {
            return Ok(rest);
        }
        let lengths = (node.least..=budget).step_by(2);
        let children = lengths.map(|j| self.child(node, j)).collect::<Result<Vec<_>>>()?;
        let row = |short: usize| {
            let (terms, mut row) = (budget - short + 1, Vec::new());
            for l in 0..=if is_odd { short / 2 } else { 0 } {
                let factors =
                    Vec::from_iter((node.least..terms).step_by(2).zip(&children).map(|(j, child)| {
                        // A j-cycle meets each earlier one as it meets j fixed nodes.
                        let beside = short + if j == node.least { j * node.repeats } else { 0 };
                        let weight = &self.weights[j][beside][l * (self.order - beside - j + 1)..];
                        (j, weight, &child[short][l * (terms - j)..])
                    }));
                row.extend(rest[short].iter().enumerate().map(|(n, &start)| {
                    let products =
                        factors.iter().take_while(|&&(j, ..)| j <= n).flat_map(|&(j, weight, child)| {
                            let powers = (0..n - j + 1).step_by(if is_odd { j } else { j / 2 });
                            powers.map(move |power| [weight[power], child[n - j - power]])
                        });
                    self.recorder.sum(start, products)
                }));
            }
            row
        };
        Ok((0..=budget).map(row).collect())
    }

    /// The sum for `node` with one more `j`-cycle.
    fn child(&self, node: &Node, j: usize) -> Result<Table> {
        let (budget, repeats) =
            (node.coefficient.len() - 1 - j, if j == node.least { node.repeats + 1 } else { 1 });
        let times = |series: &[Wire], terms: usize, factor: &[Wire], gap: usize| {
            let mut product = series[..terms].to_vec();
            self.recorder.multiply(&mut product, factor, gap);
            product
        };
        let step = |i: usize| match i {
            _ if i == j => {
                times(&node.steps[j], budget - j + 1, &[self.recorder.fraction(repeats, repeats + 1)], 1)
            }
            _ if follows(i, j) => times(&node.steps[i], budget - i + 1, &self.edges[j][i], i.lcm(&j)),
            _ => Vec::new(),
        };
        let coefficient = &times(node.coefficient, budget + 1, &node.steps[j], 1);
        self.sum(&Node { least: j, repeats, coefficient, steps: &Vec::from_iter((0..=budget).map(step)) })
    }
}

/// Whether cycles of length `j` come after those of length `i`, and both are long.
fn follows(j: usize, i: usize) -> bool {
    i.min(j) >= SHORTEST && (j.is_even(), j) > (i.is_even(), i)
}

/// The weights of length `j`. Beside no other cycle, that is one cycle with its own edges: Robinson-Walsh (1).
fn weights(recorder: &Recorder, order: usize, j: usize, series: &dyn Fn(Variable) -> Vec<Wire>) -> Table {
    let (b, b_twice) = (series(Variable::B(j)), series(Variable::B(2 * j)));
    let mut alone = recorder.unit(order - j + 1);
    alone[0] = recorder.fraction(1, j);
    recorder.multiply(&mut alone, &series(Variable::A(j)), j);
    (0..(j - 1) / 2).for_each(|_| recorder.multiply(&mut alone, &b, j));
    if j.is_even() {
        recorder.multiply(&mut alone, &series(Variable::C(j / 2)), j / 2);
    }
    let mut table = vec![alone];
    for short in 1..=order - j {
        let (terms, mut row) = (order - j - short + 1, Vec::new());
        // A fixed node is joined to a j-cycle by one edge cycle of length j, and a 2-cycle to an odd one by one of 2j.
        let fewer_fixed_nodes = table[short - 1].chunks(terms + 1).map(|weight| (weight, &b, j));
        let fewer_two_cycles =
            (j.is_odd() && short.is_even()).then(|| table[short - 2].chunks(terms + 2).last());
        for (weight, edges, gap) in
            fewer_fixed_nodes.chain(fewer_two_cycles.flatten().map(|weight| (weight, &b_twice, 2 * j)))
        {
            let start = row.len();
            row.extend(&weight[..terms]);
            recorder.multiply(&mut row[start..], edges, gap);
        }
        table.push(row);
    }
    table
}
