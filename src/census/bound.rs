//! Proved bounds on the counts, which fix the number of primes. All are base-2 logarithms.

use super::declaration::{Bound, pairs};
use super::{Census, Kind};

/// A bound on every count of `census` on at most `n` nodes. Each of its parts grows with the nodes.
pub(super) fn log2_counts(census: Census, n: usize) -> f64 {
    let Census { family, labeled: is_labeled, shape, size: m } = census;
    let (bound, labelings) = (family.class.declaration().bound, log2_falling(n, n));
    let with_choices = |choices: f64| {
        (log2_unlabeled_graphs(n, choices.log2(), choices.log2()), pairs(n) as f64 * choices.log2())
    };
    let (mut unlabeled, mut labeled) = match family.kind {
        Kind::Simple => with_choices(2.0),
        Kind::Oriented => with_choices(3.0),
        Kind::Directed => with_choices(4.0),
        Kind::Multi => (f64::INFINITY, f64::INFINITY),
        Kind::Bipartite if is_labeled => (f64::INFINITY, (n + n * n / 4) as f64),
        Kind::Bipartite => (log2_unlabeled_bicoloured_graphs(n), f64::INFINITY),
    };
    if let Bound::Exponential(bits) = bound {
        // A union is a composition of n, and a member for each part.
        unlabeled = unlabeled.min(f64::from(bits + u8::from(family.unions)) * n as f64);
    }
    if shape.leads_with_edges() && bound != Bound::Tournaments {
        let has_arcs = matches!(family.kind, Kind::Directed | Kind::Oriented);
        if family.components().is_none() {
            // A connected multigraph with m edges underlies a rooted map, and those number under (2m + 1)!!.
            let maps: f64 = (0..=m).map(|i| (2.0 * i as f64 + 1.0).log2()).sum();
            unlabeled = unlabeled.min(maps + if has_arcs { m as f64 } else { 0.0 });
        }
        // A labeled graph is a set of m pairs or ordered pairs, and a multigraph a multiset.
        let places =
            if has_arcs { 2 * pairs(n) } else { pairs(n) } + if family.kind == Kind::Multi { m } else { 0 };
        let m = m.min(places / 2);
        labeled = log2_falling(places, m) - log2_falling(m, m);
        if family.kind != Kind::Simple || family.unions {
            unlabeled = unlabeled.min(labeled);
        }
    }
    if is_labeled { labeled.min(unlabeled + labelings) } else { unlabeled }
}

/// For each number of edges, a bound on every count of `census` on at most `n` nodes. Multigraphs have none.
///
/// For any y > 0, the term in y^m of the polynomial of all graphs is at most its value. The best y makes m the mean.
pub(super) fn log2_counts_by_edges(census: Census, n: usize) -> Option<Vec<f64>> {
    // The ways to join two nodes are (1 + ways y)^places.
    let (ways, places) = match census.family.kind {
        _ if census.family.class.declaration().bound == Bound::Tournaments => (2.0, 1),
        Kind::Simple | Kind::Bipartite => (1.0, 1),
        Kind::Oriented => (2.0, 1),
        Kind::Directed => (1.0, 2),
        Kind::Multi => return None,
    };
    let (most, pair) = (places * pairs(n), |y: f64| places as f64 * (1.0 + ways * y).log2());
    let bits = |m: usize| {
        let y = (m as f64 + 0.5) / ((most - m) as f64 + 0.5) / ways;
        let (labeled, lost) = (pairs(n) as f64 * pair(y), 2.0 * pair(y) - pair(y * y));
        let all = if census.labeled { labeled } else { labeled.min(log2_unlabeled_graphs(n, pair(y), lost)) };
        all - m as f64 * y.log2()
    };
    Some((0..=most).map(bits).collect())
}

/// log2 of n (n - 1) ... (n - k + 1).
pub(super) fn log2_falling(n: usize, k: usize) -> f64 {
    (n - k + 1..=n).map(|factor| (factor as f64).log2()).sum()
}

/// The unlabeled graphs with `n` nodes and 2^`bits` choices for each pair, from Burnside's lemma.
///
/// At most n!/(n-m)! permutations move exactly m nodes. Such a one fixes at most C(n-m, 2) + m/2
/// pairs, and the other pairs lie in cycles of two or more. Each two of those lose at least `lost` bits.
fn log2_unlabeled_graphs(n: usize, bits: f64, lost: f64) -> f64 {
    let pairs = |n: usize| pairs(n) as f64;
    let lost_cycles = |m: usize| (pairs(n) - pairs(n - m) - m as f64 / 2.0) / 2.0;
    let (mut permutations, mut others) = ((n as f64).log2(), 0.0);
    for m in 2..=n {
        permutations += ((n - m + 1) as f64).log2();
        others += (permutations - lost * lost_cycles(m)).exp2();
    }
    bits * pairs(n) - log2_falling(n, n) + (1.0 + others).log2()
}

/// The unlabeled graphs with k + l = `n` nodes in two colours, from Burnside's lemma.
///
/// At most k! l!/(i! j!) permutations fix exactly i + j nodes. Such a one fixes i j of the k l pairs, and
/// the others lie in cycles of two or more. The sum is bounded by its greatest term.
fn log2_unlabeled_bicoloured_graphs(n: usize) -> f64 {
    let factorials: Vec<_> = (0..=n).map(|k| log2_falling(k, k)).collect();
    let sizes = (0..=n / 2).flat_map(|k| itertools::iproduct!([k], 0..=k, 0..=n - k));
    let terms = sizes.map(|(k, i, j)| (k * (n - k) + i * j) as f64 / 2.0 - factorials[i] - factorials[j]);
    terms.fold(0.0, f64::max) + 3.0 * (n as f64 + 1.0).log2()
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;
    use crate::{Class, Options};

    #[test]
    fn the_bound_by_edges_holds_for_every_class_and_is_close_in_the_middle() {
        let kinds = [Kind::Simple, Kind::Oriented, Kind::Directed, Kind::Bipartite];
        for (&class, kind, labeled, unions) in
            itertools::iproduct!(Class::ALL.iter(), kinds, [false, true], [false, true])
        {
            let is_plain = class == Class::All && kind != Kind::Bipartite;
            let n = if is_plain { 18 } else { 9 };
            let census = Census::by_nodes_and_edges(class, n).kind(kind).labeled(labeled).unions(unions);
            if census.check().is_err() {
                continue;
            }
            let bits = log2_counts_by_edges(census, n).unwrap();
            for row in census.count(&Options::new()).unwrap().rows() {
                let (edges, exact) = (row.edges.unwrap(), row.count.to_f64().unwrap().log2());
                assert!(exact <= bits[edges], "{census}: {row:?}");
                let is_middle = is_plain && row.nodes == Some(n) && edges == bits.len() / 2;
                assert!(!is_middle || bits[edges] < exact + 6.0, "{census}");
            }
        }
    }
}
