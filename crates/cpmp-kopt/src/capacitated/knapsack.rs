use solve_core::Key;

use std::cmp::Reverse;

/// Past this many nodes the search settles for the fractional bound.
const MOST_NODES: usize = 3000;

/// A client as one site's knapsack sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub client: usize,
    /// The client's multiplier, less its service cost at the site.
    pub profit: f64,
    /// The client's demand.
    pub size: f64,
}

#[derive(Clone, Copy, Debug)]
struct RankedItem {
    client: usize,
    profit: f64,
    size: f64,
    /// The profit for each unit of size.
    density: f64,
}

/// What [`Knapsack::solve`] knows of the best packing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ProfitBound {
    /// No packing earns more.
    pub profit: f64,
    /// Whether the knapsack was packed. If not, `profit` is a quick bound that fell below the
    /// cutoff.
    pub is_packed: bool,
}

impl ProfitBound {
    fn packed(profit: f64) -> Self {
        Self {
            profit,
            is_packed: true,
        }
    }

    fn cut_off(profit: f64) -> Self {
        Self {
            profit,
            is_packed: false,
        }
    }
}

/// The densest items, up to the first that does not fit.
struct Greedy {
    profit: f64,
    spare: f64,
    /// The place of the first item that is left out.
    split: usize,
}

/// A 0–1 knapsack with real sizes. They are added in floating point, so a packing that just fits
/// can be missed. For a bound, pass `Problem::generous_room`, which allows for that.
///
/// It branches outward from the greedy solution, as in Pisinger's "An expanding-core algorithm for
/// the exact 0–1 knapsack problem".
#[derive(Clone, Debug, Default)]
pub(crate) struct Knapsack {
    items: Vec<RankedItem>,
    room: f64,
    /// The items that the current branch, and the best one, have changed from the greedy solution.
    changed: Vec<usize>,
    best_changed: Vec<usize>,
    best_profit: f64,
    nodes: usize,
}

impl Knapsack {
    /// Starts anew with those `items` that have a profit and fit.
    pub fn fill(&mut self, room: f64, items: impl Iterator<Item = Item>) {
        self.room = room;
        self.items.clear();
        let useful = items.filter(|item| item.profit > 0.0 && item.size <= room);
        self.items.extend(useful.map(|item| RankedItem {
            client: item.client,
            profit: item.profit,
            size: item.size,
            density: (item.profit / item.size).min(f64::MAX),
        }));
    }

    /// Bounds the profit from above, and puts the best clients found into `packed`. It stops
    /// early, with nothing packed, once it knows that the profit is below `cutoff`.
    pub fn solve(&mut self, cutoff: f64, packed: &mut Vec<usize>) -> ProfitBound {
        packed.clear();

        // Every profit is positive, so no packing earns more than all items together.
        let mut total_profit = 0.0;
        let mut total_size = 0.0;
        for item in &self.items {
            total_profit += item.profit;
            total_size += item.size;
        }
        if total_size <= self.room {
            packed.extend(self.items.iter().map(|item| item.client));
            return ProfitBound::packed(total_profit);
        }
        if total_profit < cutoff {
            return ProfitBound::cut_off(total_profit);
        }

        // Dantzig's bound, the optimum if items could be divided:
        //     profit ≤ greedy profit + greedy spare · density of the first item left out.
        let greedy = self.pack_greedily();
        let left_out = self.items.get(greedy.split);
        let fractional = greedy.profit + left_out.map_or(0.0, |item| greedy.spare * item.density);
        if fractional < cutoff {
            return ProfitBound::cut_off(fractional);
        }

        self.best_profit = greedy.profit;
        self.best_changed.clear();
        self.nodes = 0;
        self.branch(greedy.profit, greedy.spare, greedy.split, greedy.split);
        let is_taken = |at: &usize| (*at < greedy.split) != self.best_changed.contains(at);
        let taken = (0..self.items.len()).filter(is_taken);
        packed.extend(taken.map(|at| self.items[at].client));
        if self.nodes > MOST_NODES {
            ProfitBound::packed(fractional)
        } else {
            ProfitBound::packed(self.best_profit)
        }
    }

    /// Leaves the items sorted, the densest first.
    fn pack_greedily(&mut self) -> Greedy {
        self.items
            .sort_unstable_by_key(|item| Reverse(Key::new(item.density)));
        let mut greedy = Greedy {
            profit: 0.0,
            spare: self.room,
            split: 0,
        };
        while let Some(item) = self.items.get(greedy.split)
            && item.size <= greedy.spare
        {
            greedy.profit += item.profit;
            greedy.spare -= item.size;
            greedy.split += 1;
        }
        greedy
    }

    /// Puts an item in if there is room to spare, and takes one out if the knapsack is overfull.
    /// Items before `inner` may still be taken out, and items from `outer` on may still be put in.
    fn branch(&mut self, profit: f64, spare: f64, inner: usize, outer: usize) {
        self.nodes += 1;
        if spare >= 0.0 {
            if profit > self.best_profit {
                self.best_profit = profit;
                self.best_changed.clone_from(&self.changed);
            }
            for at in outer..self.items.len() {
                let item = self.items[at];
                if self.is_pruned(profit, spare, item.density) {
                    return;
                }
                self.changed.push(at);
                self.branch(profit + item.profit, spare - item.size, inner, at + 1);
                self.changed.pop();
            }
        } else {
            for at in (0..inner).rev() {
                let item = self.items[at];
                if self.is_pruned(profit, spare, item.density) {
                    return;
                }
                self.changed.push(at);
                self.branch(profit - item.profit, spare + item.size, at, outer);
                self.changed.pop();
            }
        }
    }

    /// `density` is that of the next item to change. What may still go in is no denser, and what
    /// may still come out is no less dense. The load may grow by at most `spare`, so
    ///
    /// ```text
    /// any packing's profit from here ≤ profit + spare · density.
    /// ```
    #[inline]
    fn is_pruned(&self, profit: f64, spare: f64, density: f64) -> bool {
        profit + spare * density <= self.best_profit || self.nodes > MOST_NODES
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// The profit and the size of some of the `items`.
    fn totals(items: &[Item], clients: impl Iterator<Item = usize>) -> (f64, f64) {
        clients.fold((0.0, 0.0), |(profit, size), at| {
            (profit + items[at].profit, size + items[at].size)
        })
    }

    #[test]
    fn it_matches_brute_force_with_fractional_and_zero_sizes() {
        let mut random = solve_core::random_stream(0, 0);
        let mut knapsack = Knapsack::default();
        let mut packed = Vec::new();
        for _ in 0..2000 {
            let mut draw = |most| f64::from(random.random_range(0..most)) / 8.0;
            let item = |client| Item {
                client,
                profit: draw(40) - 0.5,
                size: draw(30),
            };
            let items: Vec<Item> = (0..9).map(item).collect();
            let room = draw(90);
            let optimum = (0..1 << 9)
                .map(|set| totals(&items, (0..9).filter(|at| set >> at & 1 == 1)))
                .filter(|&(_, size)| size <= room)
                .map(|(profit, _)| profit)
                .fold(0.0, f64::max);

            knapsack.fill(room, items.iter().copied());
            assert!(knapsack.solve(draw(200), &mut packed).profit >= optimum);
            assert_eq!(
                knapsack.solve(0.0, &mut packed),
                ProfitBound::packed(optimum)
            );
            let (profit, size) = totals(&items, packed.iter().copied());
            assert!(profit == optimum && size <= room);
        }
    }

    #[test]
    fn a_search_that_is_cut_short_returns_the_fractional_bound() {
        let item = |client| Item {
            client,
            profit: 2.0,
            size: 2.0,
        };
        let mut knapsack = Knapsack::default();
        knapsack.fill(61.0, (0..60).map(item));
        assert_eq!(
            knapsack.solve(0.0, &mut Vec::new()),
            ProfitBound::packed(61.0)
        );
    }
}
