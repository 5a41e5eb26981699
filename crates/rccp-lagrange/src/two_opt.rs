//! The paper's 2-opt, on the string of all tours with a root between each two.

use solve_core::Budget;

use crate::contracted::Route;
use crate::table::Table;

/// A run of customers that starts or ends a tour, as far as a move needs to know it.
#[derive(Clone, Copy)]
struct Piece {
    /// The customer at the depot, and the one at the cut.
    outer: usize,
    inner: usize,
    len: usize,
}

pub(crate) struct TwoOpt<'a> {
    table: &'a Table<'a>,
    /// For each first and last customer, the two ways to their best depot.
    closings: Vec<Vec<f64>>,
}

impl<'a> TwoOpt<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        let customers = 0..table.graph.customers;
        Self {
            table,
            closings: customers
                .clone()
                .map(|first| {
                    customers
                        .clone()
                        .map(|last| table.graph.closing(first, last).1)
                        .collect()
                })
                .collect(),
        }
    }

    /// Makes improving exchanges of two edges until there are none. Each tour takes its best depot.
    pub fn improve(&self, routes: &mut [Route], budget: &Budget) {
        let least_gain = 1e-11 * self.table.graph.total_length(routes);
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

    fn within(&self, route: &mut [usize], least_gain: f64) -> bool {
        let (between, last, mut improved) = (&self.table.weights.between, route.len() - 1, false);
        for (from, to) in (0..last).flat_map(|from| (from + 1..=last).map(move |to| (from, to))) {
            let closing = |first: usize, last: usize| self.closings[route[first]][route[last]];
            let edge = |from: usize, to: usize| between[route[from]][route[to]];
            let gain = match (from, to == last) {
                (0, true) => 0.0,
                (0, false) => {
                    closing(0, last) + edge(to, to + 1) - closing(to, last) - edge(0, to + 1)
                }
                (_, true) => {
                    closing(0, last) + edge(from - 1, from)
                        - closing(0, from)
                        - edge(from - 1, last)
                }
                (_, false) => {
                    edge(from - 1, from) + edge(to, to + 1)
                        - edge(from - 1, to)
                        - edge(from, to + 1)
                }
            };
            if gain > least_gain {
                let before = cfg!(debug_assertions).then(|| self.table.graph.length(route));
                route[from..=to].reverse();
                debug_assert!(before.is_none_or(|before| {
                    (before - gain - self.table.graph.length(route)).abs() <= 1e-9 * before
                }));
                improved = true;
            }
        }
        improved
    }

    /// Reverses the string from a cut in the first route to a cut in the last, if some such move gains. The
    /// two heads then form one tour, and the two tails another.
    fn across(&self, routes: &mut [Route], least_gain: f64) -> bool {
        let [earlier, middle @ .., later] = routes else {
            return false;
        };
        let (least, before) = (
            self.table.graph.instance.min_stops(),
            self.table.graph.length(earlier) + self.table.graph.length(later),
        );
        let later_cuts: Vec<_> = (0..=later.len()).map(|cut| self.cut(later, cut)).collect();
        for cut in 0..=earlier.len() {
            let (head, tail, removed) = self.cut(earlier, cut);
            for (other_cut, &(other_head, other_tail, other_removed)) in
                later_cuts.iter().enumerate()
            {
                let gain = removed + other_removed
                    - self.join(head, other_head)
                    - self.join(tail, other_tail);
                if gain > least_gain
                    && head.len + other_head.len >= least
                    && tail.len + other_tail.len >= least
                {
                    let reversed_tail: Vec<usize> = earlier.drain(cut..).rev().collect();
                    earlier.extend(later.splice(..other_cut, reversed_tail).rev());
                    middle.reverse();
                    middle.iter_mut().for_each(|route| route.reverse());
                    debug_assert!(
                        (before
                            - gain
                            - self.table.graph.length(earlier)
                            - self.table.graph.length(later))
                        .abs()
                            <= 1e-9 * before
                    );
                    return true;
                }
            }
        }
        false
    }

    /// The two pieces of a route, and the length that joins and closes them.
    fn cut(&self, route: &[usize], cut: usize) -> (Piece, Piece, f64) {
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
        (head, tail, self.join(head, tail))
    }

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
