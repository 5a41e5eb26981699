//! The paper's 2-opt, on the string of all tours with a root between each two.

use solve_core::Budget;

use crate::contracted::Route;
use crate::table::Table;

/// A smaller share of the length may be a rounding error, and counts as no gain.
const LEAST_RELATIVE_GAIN: f64 = 1e-11;

/// A run of customers that starts or ends a tour, as far as a move needs to know it.
#[derive(Clone, Copy)]
struct Piece {
    /// The customer at the depot, and the one at the cut.
    outer: usize,
    inner: usize,
    len: usize,
}

/// A route that is cut in two.
#[derive(Clone, Copy)]
struct Split {
    head: Piece,
    tail: Piece,
    /// The length that joined the two and closed them into a tour.
    removed: f64,
}

pub(crate) struct TwoOpt<'a> {
    table: &'a Table<'a>,
    /// For each first and last customer, the two ways to their best depot.
    closings: Vec<Vec<f64>>,
}

impl<'a> TwoOpt<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        let graph = &table.graph;
        let row = |first| {
            (0..graph.customers)
                .map(|last| graph.closing_length(first, last))
                .collect()
        };
        let closings = (0..graph.customers).map(row).collect();
        Self { table, closings }
    }

    /// Makes improving exchanges of two edges until there are none. Each tour takes its best depot.
    pub fn improve(&self, routes: &mut [Route], budget: &Budget) {
        let least_gain = LEAST_RELATIVE_GAIN * self.table.graph.total_length(routes);
        let mut improved = true;
        while improved && !budget.is_spent() {
            improved = false;
            for earlier in 0..routes.len() {
                improved |= self.within(&mut routes[earlier], least_gain);
                for later in earlier + 1..routes.len() {
                    while self.across(&mut routes[earlier..=later], least_gain) {
                        improved = true;
                    }
                }
            }
        }
    }

    /// One pass over the stretches of a route, which reverses each that gains by it.
    fn within(&self, route: &mut [usize], least_gain: f64) -> bool {
        let graph = &self.table.graph;
        let mut improved = false;
        for from in 0..route.len() {
            for to in from + 1..route.len() {
                let gain = self.reversal_gain(route, from, to);
                if gain > least_gain {
                    let before = cfg!(debug_assertions).then(|| graph.length(route));
                    route[from..=to].reverse();
                    debug_assert!(before.is_none_or(|before| is_as_predicted(
                        before,
                        gain,
                        graph.length(route)
                    )));
                    improved = true;
                }
            }
        }
        improved
    }

    /// What reversing the places `from..=to` saves. At an end of the route that can change the depot.
    #[inline]
    fn reversal_gain(&self, route: &[usize], from: usize, to: usize) -> f64 {
        let closing = |first: usize, last: usize| self.closings[route[first]][route[last]];
        let edge = |from: usize, to: usize| self.table.weights.between[route[from]][route[to]];
        let last = route.len() - 1;
        match (from == 0, to == last) {
            (true, true) => 0.0,
            (true, false) => {
                closing(0, last) + edge(to, to + 1) - closing(to, last) - edge(0, to + 1)
            }
            (false, true) => {
                closing(0, last) + edge(from - 1, from) - closing(0, from) - edge(from - 1, last)
            }
            (false, false) => {
                edge(from - 1, from) + edge(to, to + 1) - edge(from - 1, to) - edge(from, to + 1)
            }
        }
    }

    /// Reverses the string from a cut in the first route to a cut in the last, if some such move gains. The
    /// two heads then form one tour, and the two tails another.
    fn across(&self, routes: &mut [Route], least_gain: f64) -> bool {
        let [earlier, middle @ .., later] = routes else {
            return false;
        };
        let graph = &self.table.graph;
        let min_stops = graph.instance.min_stops();
        let before = graph.length(earlier) + graph.length(later);
        let later_splits: Vec<Split> = (0..=later.len())
            .map(|cut| self.split(later, cut))
            .collect();
        for cut in 0..=earlier.len() {
            let one = self.split(earlier, cut);
            for (other_cut, other) in later_splits.iter().enumerate() {
                let gain = one.removed + other.removed
                    - self.join(one.head, other.head)
                    - self.join(one.tail, other.tail);
                if gain > least_gain
                    && one.head.len + other.head.len >= min_stops
                    && one.tail.len + other.tail.len >= min_stops
                {
                    let reversed_tail: Vec<usize> = earlier.drain(cut..).rev().collect();
                    earlier.extend(later.splice(..other_cut, reversed_tail).rev());
                    middle.reverse();
                    middle.iter_mut().for_each(|route| route.reverse());
                    debug_assert!(is_as_predicted(
                        before,
                        gain,
                        graph.length(earlier) + graph.length(later)
                    ));
                    return true;
                }
            }
        }
        false
    }

    /// Cuts a route after its first `cut` customers.
    fn split(&self, route: &[usize], cut: usize) -> Split {
        let last = route.len() - 1;
        let head = Piece {
            outer: route[0],
            inner: route[cut.saturating_sub(1)],
            len: cut,
        };
        let tail = Piece {
            outer: route[last],
            inner: route[cut.min(last)],
            len: route.len() - cut,
        };
        let removed = self.join(head, tail);
        Split {
            head,
            tail,
            removed,
        }
    }

    /// The length that joins two pieces at their inner ends, and closes them into a tour.
    fn join(&self, one: Piece, other: Piece) -> f64 {
        match (one.len, other.len) {
            (0, _) => self.closings[other.outer][other.inner],
            (_, 0) => self.closings[one.outer][one.inner],
            _ => {
                self.closings[one.outer][other.outer]
                    + self.table.weights.between[one.inner][other.inner]
            }
        }
    }
}

/// Whether a move changed a length by its `gain`, but for rounding.
fn is_as_predicted(before: f64, gain: f64, after: f64) -> bool {
    const TOLERANCE: f64 = 1e-9;
    (before - gain - after).abs() <= TOLERANCE * before
}
