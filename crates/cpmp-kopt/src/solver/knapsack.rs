/// Past this many nodes the search settles for the fractional bound.
const MOST_NODES: usize = 3000;

#[derive(Clone, Copy, Debug)]
struct Item {
    client: usize,
    profit: f64,
    size: f64,
    density: f64,
}

/// A 0–1 knapsack with real sizes. Nothing is scaled or rounded, so its bounds hold for any demands.
///
/// It branches outward from the greedy solution, as in Pisinger's "An expanding-core algorithm for the
/// exact 0–1 knapsack problem".
#[derive(Clone, Debug, Default)]
pub(super) struct Knapsack {
    items: Vec<Item>,
    room: f64,
    /// The items that the current branch, and the best one, have changed from the greedy solution.
    changed: Vec<usize>,
    best_changed: Vec<usize>,
    best: f64,
    nodes: usize,
}

impl Knapsack {
    /// Starts anew with the (client, profit, size) offers that are of any use.
    pub fn fill(&mut self, room: f64, offers: impl Iterator<Item = (usize, f64, f64)>) {
        self.room = room;
        self.items.clear();
        let useful = offers.filter(|&(_, profit, size)| profit > 0.0 && size <= room);
        self.items.extend(useful.map(|(client, profit, size)| Item {
            client,
            profit,
            size,
            density: (profit / size).min(f64::MAX),
        }));
    }

    /// Returns an upper bound on the profit, and whether the work on it is finished. It is not, if the
    /// bound falls below `wanted` first. If it is, `packed` holds the best clients found.
    pub fn solve(&mut self, wanted: f64, packed: &mut Vec<usize>) -> (f64, bool) {
        packed.clear();
        let (all_profit, all_size) = self.items.iter().fold((0.0, 0.0), |(profit, size), item| {
            (profit + item.profit, size + item.size)
        });
        if all_size <= self.room {
            packed.extend(self.items.iter().map(|item| item.client));
            return (all_profit, true);
        } else if all_profit < wanted {
            return (all_profit, false);
        }

        self.items
            .sort_unstable_by_key(|item| std::cmp::Reverse(item.density.to_bits()));
        let (mut profit, mut spare, mut split) = (0.0, self.room, 0);
        while let Some(item) = self.items.get(split).filter(|item| item.size <= spare) {
            (profit, spare, split) = (profit + item.profit, spare - item.size, split + 1);
        }
        let fractional = profit
            + self
                .items
                .get(split)
                .map_or(0.0, |item| spare * item.density);
        if fractional < wanted {
            return (fractional, false);
        }

        (self.best, self.nodes) = (profit, 0);
        self.best_changed.clear();
        self.branch(profit, spare, split, split);
        let taken =
            (0..self.items.len()).filter(|at| (*at < split) != self.best_changed.contains(at));
        packed.extend(taken.map(|at| self.items[at].client));
        (
            if self.nodes > MOST_NODES {
                fractional
            } else {
                self.best
            },
            true,
        )
    }

    /// Items before `inner` may still be taken out, and items from `outer` on may still be put in.
    fn branch(&mut self, profit: f64, spare: f64, inner: usize, outer: usize) {
        self.nodes += 1;
        if spare >= 0.0 && profit > self.best {
            self.best = profit;
            self.best_changed.clone_from(&self.changed);
        }
        let (sign, choices) = if spare >= 0.0 {
            (1.0, self.items.len() - outer)
        } else {
            (-1.0, inner)
        };
        for step in 0..choices {
            let at = if spare >= 0.0 {
                outer + step
            } else {
                inner - 1 - step
            };
            let item = self.items[at];
            if profit + spare * item.density <= self.best || self.nodes > MOST_NODES {
                return;
            }
            self.changed.push(at);
            self.branch(
                profit + sign * item.profit,
                spare - sign * item.size,
                inner.min(at),
                outer.max(at + 1),
            );
            self.changed.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn it_matches_brute_force_with_fractional_and_zero_sizes() {
        let (mut random, mut knapsack, mut packed) = (
            solve_core::random_stream(0, 0),
            Knapsack::default(),
            Vec::new(),
        );
        for _ in 0..2000 {
            let mut draw = |most| f64::from(random.random_range(0..most)) / 8.0;
            let (offers, room): (Vec<_>, _) = (
                (0..9)
                    .map(|client| (client, draw(40) - 0.5, draw(30)))
                    .collect(),
                draw(90),
            );
            let totals = |clients: &mut dyn Iterator<Item = usize>| {
                clients.fold((0.0, 0.0), |sum, at| {
                    (sum.0 + offers[at].1, sum.1 + offers[at].2)
                })
            };
            let subsets =
                (0..1 << 9).map(|set| totals(&mut (0..9).filter(|at| set >> at & 1 == 1)));
            let optimum = subsets
                .filter(|total| total.1 <= room)
                .map(|total| total.0)
                .fold(0.0, f64::max);

            knapsack.fill(room, offers.iter().copied());
            assert!(knapsack.solve(draw(200), &mut packed).0 >= optimum);
            assert_eq!(knapsack.solve(0.0, &mut packed), (optimum, true));
            let (profit, size) = totals(&mut packed.iter().copied());
            assert!(profit == optimum && size <= room);
        }
    }

    #[test]
    fn a_search_that_is_cut_short_returns_the_fractional_bound() {
        let mut knapsack = Knapsack::default();
        knapsack.fill(61.0, (0..60).map(|client| (client, 2.0, 2.0)));
        assert_eq!(knapsack.solve(0.0, &mut Vec::new()), (61.0, true));
    }
}
