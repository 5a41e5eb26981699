//! Knapsacks with real sizes, whose items are divisible or whole.

use std::cmp::Reverse;

use solve_core::Key;

use super::frontier::{Change, Frontier};

/// So few items are sorted sooner than they are halved again.
const MOST_SORTED: usize = 16;

/// Something to pack, such as a client as one site sees it.
#[derive(Clone, Copy, Debug)]
pub(in crate::capacitated) struct Item {
    pub id: usize,
    pub profit: f64,
    pub size: f64,
}

#[derive(Clone, Copy, Debug)]
struct RankedItem {
    id: usize,
    profit: f64,
    size: f64,
    /// The profit for each unit of size.
    density: f64,
}

impl RankedItem {
    #[inline]
    fn rank(&self) -> Reverse<Key> {
        Reverse(Key::new(self.density))
    }
}

/// The densest items, up to the first that does not fit: the critical one.
#[derive(Clone, Copy, Debug, Default)]
struct Greedy {
    profit: f64,
    spare: f64,
    /// The place of the critical item, or the number of items if all fit.
    split: usize,
    /// The critical item's density, or 0 if all fit.
    density: f64,
}

/// Sizes are added in floating point, so a packing that just fits can be missed. For a bound, pass
/// `Problem::generous_room`, which allows for that.
#[derive(Clone, Debug, Default)]
pub(in crate::capacitated) struct Knapsack {
    /// Those of the greedy solution come first.
    items: Vec<RankedItem>,
    greedy: Greedy,
    /// The changes that a better packing than the greedy one may make. Items go by their places in `items`.
    put_in: Vec<Change>,
    taken_out: Vec<Change>,
    frontier: Frontier,
}

impl Knapsack {
    /// Starts anew with those `items` that have a profit, and packs them greedily.
    #[inline]
    pub fn fill(&mut self, room: f64, items: impl Iterator<Item = Item>) {
        self.items.clear();
        self.frontier.work = 0;
        let mut total_profit = 0.0;
        let mut total_size = 0.0;
        for Item { id, profit, size } in items.filter(|item| item.profit > 0.0) {
            total_profit += profit;
            total_size += size;
            self.items.push(RankedItem {
                id,
                profit,
                size,
                density: (profit / size).min(f64::MAX),
            });
        }
        self.greedy = if total_size <= room || self.items.is_empty() {
            Greedy {
                profit: total_profit,
                spare: room - total_size,
                split: self.items.len(),
                density: 0.0,
            }
        } else {
            self.pack_greedily(room)
        };
    }

    /// Finds the critical item by halving the range that it lies in.
    fn pack_greedily(&mut self, room: f64) -> Greedy {
        let mut greedy = Greedy {
            spare: room,
            ..Greedy::default()
        };
        let mut end = self.items.len();
        while end - greedy.split > MOST_SORTED {
            let range = &mut self.items[greedy.split..end];
            let half = range.len() / 2;
            range.select_nth_unstable_by_key(half - 1, RankedItem::rank);
            let size: f64 = range[..half].iter().map(|item| item.size).sum();
            if size <= greedy.spare {
                greedy.profit += range[..half].iter().map(|item| item.profit).sum::<f64>();
                greedy.spare -= size;
                greedy.split += half;
            } else {
                end = greedy.split + half;
            }
        }

        self.items[greedy.split..end].sort_unstable_by_key(RankedItem::rank);
        while greedy.split + 1 < end && self.items[greedy.split].size <= greedy.spare {
            greedy.profit += self.items[greedy.split].profit;
            greedy.spare -= self.items[greedy.split].size;
            greedy.split += 1;
        }
        greedy.density = self.items[greedy.split].density;
        greedy
    }

    /// What one more unit of room would earn if items were divisible.
    pub fn critical_density(&self) -> f64 {
        self.greedy.density
    }

    /// Dantzig's bound, the optimum if items are divisible:
    ///
    /// ```text
    /// profit ≤ greedy profit + greedy spare · critical density.
    /// ```
    pub fn fractional_profit(&self) -> f64 {
        if self.greedy.density > 0.0 {
            self.greedy.profit + self.greedy.spare * self.greedy.density
        } else {
            self.greedy.profit
        }
    }

    /// Puts the greedy solution into `packed`. Returns the critical item, and the part of it that fits.
    pub fn pack_divisible(&self, packed: &mut Vec<usize>) -> Option<(usize, f64)> {
        packed.clear();
        packed.extend(self.items[..self.greedy.split].iter().map(|item| item.id));
        let critical = self.items.get(self.greedy.split)?;
        Some((critical.id, (self.greedy.spare / critical.size).min(1.0)))
    }

    /// Puts the best whole items that it finds into `packed`. No whole items earn more than it returns.
    pub fn pack_whole(&mut self, packed: &mut Vec<usize>) -> f64 {
        let Greedy { profit, spare, .. } = self.greedy;
        self.pack_divisible(packed);
        if self.greedy.split == self.items.len() {
            return profit;
        }

        self.select_changes();
        let most = self
            .frontier
            .search(profit, spare, &self.put_in, &self.taken_out);
        for at in self.frontier.changed_items() {
            if at < self.greedy.split {
                packed[at] = usize::MAX;
            } else {
                packed.push(self.items[at].id);
            }
        }
        packed.retain(|&id| id != usize::MAX);
        most
    }

    /// About how many steps the last knapsack took.
    pub fn work(&self) -> usize {
        self.items.len() + self.frontier.work
    }

    /// With the critical density r, a packing that treats item i otherwise than the greedy one has
    ///
    /// ```text
    /// profit ≤ fractional profit − |profitᵢ − r · sizeᵢ|.
    /// ```
    ///
    /// Keeps the items for which that beats the greedy profit.
    fn select_changes(&mut self) {
        let Greedy { density, split, .. } = self.greedy;
        let gap = self.greedy.spare * density;
        self.put_in.clear();
        self.taken_out.clear();
        for (at, item) in self.items.iter().enumerate() {
            if (item.profit - density * item.size).abs() >= gap {
                continue;
            }
            let change = |sign: f64| Change {
                item: at,
                profit: sign * item.profit,
                size: sign * item.size,
                density: item.density,
            };
            if at < split {
                self.taken_out.push(change(-1.0));
            } else {
                self.put_in.push(change(1.0));
            }
        }
        self.put_in
            .sort_unstable_by_key(|change| Reverse(Key::new(change.density)));
        self.taken_out
            .sort_unstable_by_key(|change| Key::new(change.density));
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// The profit and the size of some of the `items`.
    fn totals(items: &[Item], ids: &[usize]) -> (f64, f64) {
        ids.iter().fold((0.0, 0.0), |(profit, size), &at| {
            (profit + items[at].profit, size + items[at].size)
        })
    }

    /// By dynamic programming. Sizes are eighths.
    fn optimum(items: &[Item], room: f64) -> f64 {
        let eighths = |size: f64| (8.0 * size) as usize;
        let mut best = vec![0.0_f64; eighths(room) + 1];
        for item in items {
            for load in (eighths(item.size)..best.len()).rev() {
                best[load] = best[load].max(best[load - eighths(item.size)] + item.profit);
            }
        }
        best[eighths(room)]
    }

    /// Items and a room, with fractional and zero sizes.
    fn random_knapsacks() -> impl Iterator<Item = (Vec<Item>, f64)> {
        let mut random = solve_core::random_stream(0, 0);
        (0..2000).map(move |number| {
            let mut draw = |most| f64::from(random.random_range(0..most)) / 8.0;
            let count = number % 50;
            let item = |id| Item {
                id,
                profit: draw(40) - 0.5,
                size: draw(30),
            };
            let items = (0..count as usize).map(item).collect();
            (items, draw(10 * count + 1))
        })
    }

    #[test]
    fn whole_items_match_dynamic_programming() {
        let mut knapsack = Knapsack::default();
        let mut packed = Vec::new();
        for (items, room) in random_knapsacks() {
            knapsack.fill(room, items.iter().copied());
            assert_eq!(knapsack.pack_whole(&mut packed), optimum(&items, room));
            let (profit, size) = totals(&items, &packed);
            assert!(profit == optimum(&items, room) && size <= room);
        }
    }

    #[test]
    fn divisible_items_earn_what_the_dual_allows() {
        let mut knapsack = Knapsack::default();
        let mut packed = Vec::new();
        for (items, room) in random_knapsacks() {
            knapsack.fill(room, items.iter().copied());
            let critical = knapsack.pack_divisible(&mut packed);
            let (mut profit, mut size) = totals(&items, &packed);
            if let Some((id, part)) = critical {
                profit += part * items[id].profit;
                size += part * items[id].size;
            }
            let density = knapsack.critical_density();
            let surplus = |item: &Item| (item.profit - density * item.size).max(0.0);
            let dual = density * room + items.iter().map(surplus).sum::<f64>();
            assert!(size <= room + 1e-9);
            assert!((profit - dual).abs() < 1e-9);
            assert!((knapsack.fractional_profit() - dual).abs() < 1e-9);
        }
    }

    #[test]
    fn a_search_that_is_cut_short_still_bounds_the_profit() {
        // All items are equally dense, so no state is ruled out until one fills the room exactly.
        let mut random = solve_core::random_stream(0, 0);
        let sizes: Vec<f64> = (0..60).map(|_| random.random_range(1.0..2.0)).collect();
        let room = sizes.iter().step_by(2).sum::<f64>() * (1.0 + 1e-14);
        let item = |(id, &size)| Item {
            id,
            profit: size,
            size,
        };
        let mut knapsack = Knapsack::default();
        knapsack.fill(room, sizes.iter().enumerate().map(item));
        let mut packed = Vec::new();
        assert!(knapsack.pack_whole(&mut packed) >= room * (1.0 - 1e-13));
        let load: f64 = packed.iter().map(|&id| sizes[id]).sum();
        assert!(load < room * (1.0 - 1e-10));
    }
}
