use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Random;

use super::Walk;

/// How often a double bridge cuts long edges.
const LONG_EDGE_CHANCE: f64 = 0.15;
/// How often a kick between tours swaps segments, and does not start a tour.
const SWAP_CHANCE: f64 = 1.0 / 3.0;
/// The most steps from one cut of a double bridge to the next.
const LONGEST_STROLL: usize = 120;

impl Walk<'_> {
    /// Disturbs the ring in a way that no single move takes back.
    pub(super) fn kick(&mut self, random: &mut Random) {
        let (graph, len) = (self.neighbours.graph, self.ring.len());
        let tours = graph.instance.tours();
        let near_roots = (20.0 * tours as f64 / len as f64).clamp(0.02, 0.5);
        let customer = random.random_range(0..graph.customers);
        if tours + graph.instance.depots() == 2 || !random.random_bool(near_roots) {
            return self.double_bridge(customer, random);
        }
        if random.random_bool(SWAP_CHANCE) {
            return self.swap_segments(self.stroll(customer, 1, random), random);
        }
        let [root, other_root] = [(); 2].map(|()| random.random_range(graph.customers..len));
        let gateway = self
            .neighbours
            .gateways
            .choose(random)
            .copied()
            .unwrap_or(customer);
        self.start_tour(root, other_root, self.stroll(gateway, 2, random), random);
    }

    /// The end of a random walk over the neighbour lists.
    fn stroll(&self, from: usize, most_steps: usize, random: &mut Random) -> usize {
        (0..random.random_range(0..=most_steps)).fold(from, |at, _| {
            self.neighbours
                .of(at)
                .choose(random)
                .map_or(at, |near| near.0)
        })
    }

    /// The customer before the longest of a few random edges.
    fn long_edge(&self, draws: usize, random: &mut Random) -> usize {
        let nodes = (0..=draws).map(|_| random.random_range(0..self.neighbours.graph.customers));
        nodes
            .max_by_key(|&node| {
                self.neighbours
                    .distance(node, self.ring.next(node))
                    .to_bits()
            })
            .unwrap_or(0)
    }

    /// Cuts the ring after four customers near `centre`, and turns A B C D into A D C B.
    fn double_bridge(&mut self, centre: usize, random: &mut Random) {
        // Which groups of customers follow which is settled by the long edges, and small kicks never change it.
        let draws = if random.random_bool(LONG_EDGE_CHANCE) {
            1 << random.random_range(3..8)
        } else {
            0
        };
        let mut cuts = vec![if draws > 0 {
            self.long_edge(draws, random)
        } else {
            centre
        }];
        for attempt in 0..20 {
            let cut = if attempt >= 12 || (draws > 0 && random.random_bool(0.5)) {
                self.long_edge(draws, random)
            } else {
                self.stroll(cuts[cuts.len() - 1], LONGEST_STROLL, random)
            };
            if !cuts.contains(&cut) {
                cuts.push(cut);
            }
            if cuts.len() == 4 {
                break;
            }
        }
        cuts.sort_unstable_by_key(|&cut| self.ring.place(cut));
        if let [a_end, b_end, c_end, d_end] = cuts[..] {
            let [b, c, d, a] = [a_end, b_end, c_end, d_end].map(|end| self.ring.next(end));
            for flip in [
                [a_end, b, d_end, a],
                [a_end, d_end, d, c_end],
                [d_end, c_end, c, b_end],
                [c_end, b_end, b, a],
            ] {
                self.flip(flip);
            }
        }
    }

    /// Moves `len` nodes, from `first` on, to just after `target`, unless that is among them.
    fn move_segment(&mut self, first: usize, len: usize, target: usize) {
        let offset = self
            .ring
            .wrap(self.ring.place(target) + self.ring.len() - self.ring.place(first));
        if offset >= len && offset + 1 < self.ring.len() {
            let last = self.ring.at(self.ring.place(first) + len - 1);
            let (before, after, beyond) = (
                self.ring.previous(first),
                self.ring.next(last),
                self.ring.next(target),
            );
            for flip in [
                [before, first, target, beyond],
                [before, target, after, last],
                [target, last, first, beyond],
            ] {
                self.flip(flip);
            }
        }
    }

    /// Exchanges two nearby segments of one length, which keeps every tour's number of stops.
    fn swap_segments(&mut self, first: usize, random: &mut Random) {
        let (other, len) = (self.stroll(first, 6, random), random.random_range(1..=3));
        let offset = self
            .ring
            .wrap(self.ring.place(other) + self.ring.len() - self.ring.place(first));
        if offset > len && offset + len < self.ring.len() {
            let (before, before_other) = (self.ring.previous(first), self.ring.previous(other));
            self.move_segment(first, len, before_other);
            self.move_segment(other, len, before);
        }
    }

    /// Merges the two tours at `root`, and makes a new one from the customers at `first`.
    fn start_tour(&mut self, root: usize, beside: usize, first: usize, random: &mut Random) {
        let least = self.neighbours.graph.instance.min_stops();
        let len = if random.random_bool(0.7) {
            least
        } else {
            random.random_range(least..=least.max(self.ring.len().min(200) / 2))
        };
        if root != beside {
            self.move_segment(root, 1, beside);
            let side = if self.ring.next(beside) == root {
                beside
            } else {
                root
            };
            self.move_segment(first, len, side);
        }
    }
}
