//! Cuts for the limits on a tour. The notation is that of `cuts`.

use std::collections::HashSet;

use rand::RngExt;
use solve_core::{Budget, random_stream};

use super::core_graph::Walk;
use super::cut::{Cut, Factors};
use super::support::Support;
use crate::solver::needs::{Demand, Needs};

/// The most capacity cuts of a round: some, and one more for so many customers. More make each LP slower.
const FEWEST_CUTS: usize = 30;
const CUSTOMERS_PER_CUT: usize = 8;
/// A growing set counts a customer's load for so much, beside its links to the set. One pass is made for each.
const LOAD_WEIGHTS: [f64; 2] = [0.0, 1.0];
/// A set that falls short by less is passed over.
const LEAST_CAPACITY_VIOLATION: f64 = 0.01;
/// Sets are ranked by their violation over their size to this power.
const SIZE_EXPONENT: f64 = 0.25;
/// A set is passed over if its customers are in so many of the round's cuts on average.
const MOST_OVERLAP: f64 = 6.0;
/// A set stops growing when its boundary is this far above its need.
const MOST_SLACK: f64 = 6.0;

pub(super) fn separate(support: &Support<'_>, needs: &Needs<'_>, budget: &Budget) -> Vec<Cut> {
    let mut cuts = capacity_cuts(support, needs, budget);
    if needs.max_length.is_finite() {
        let walks = support.core.walks(|link| support.values[link] > 0.5);
        cuts.extend(
            walks
                .iter()
                .filter_map(|walk| overlong_path(support, needs, walk)),
        );
    }
    cuts
}

/// A set whose boundary falls short of its need.
struct Violated {
    set: Vec<usize>,
    tours: usize,
    violation: f64,
}

/// x(δ(S)) + 2 · the round trips in S ≥ 2 · the tours that S needs, since each of them enters and leaves it.
///
/// Sets are grown greedily from each customer, as in Augerat, Belenguer, Benavent, Corberán and Naddef,
/// "Separating capacity constraints in the CVRP using tabu search".
fn capacity_cuts(support: &Support<'_>, needs: &Needs<'_>, budget: &Budget) -> Vec<Cut> {
    let customers = support.core.customers;
    if needs.tours(needs.of_set(0..customers)) == 1 {
        return Vec::new();
    }
    let mut growth = Growth::new(support, needs);
    let mut found = Vec::new();
    for load_weight in LOAD_WEIGHTS {
        growth.seen.clear();
        for seed in support.customers().take_while(|_| !budget.is_spent()) {
            found.extend(growth.grow_from(seed, load_weight));
        }
    }
    // A small set makes a sparse row, and tends to stay tight for longer.
    let worth = |set: &Violated| set.violation / (set.set.len() as f64).powf(SIZE_EXPONENT);
    found.sort_by(|left, right| worth(right).total_cmp(&worth(left)));

    // Sets that are nearly the same would be mended by the same change.
    let mut covered = vec![0.0; customers];
    let mut cuts = Vec::new();
    for Violated { set, tours, .. } in found {
        let overlap = set.iter().map(|&customer| covered[customer]).sum::<f64>() / set.len() as f64;
        if overlap < MOST_OVERLAP && cuts.len() < FEWEST_CUTS + customers / CUSTOMERS_PER_CUT {
            set.iter().for_each(|&customer| covered[customer] += 1.0);
            cuts.push(capacity_cut(support, set, tours));
        }
    }
    cuts
}

/// Each customer has two links, so the cut is also x(links inside S) ≤ |S| − tours. The sparser form is used.
fn capacity_cut(support: &Support<'_>, set: Vec<usize>, tours: usize) -> Cut {
    let within = Factors {
        inside: -1.0,
        ..Factors::NONE
    };
    let across = Factors {
        round_trip: 2.0,
        ..Factors::BOUNDARY
    };
    let inside = Cut::on_set(set.clone(), within, tours as f64 - set.len() as f64);
    let boundary = Cut::on_set(set, across, 2.0 * tours as f64);
    std::cmp::min_by_key(inside, boundary, |cut| cut.terms(support.core).len())
}

struct Growth<'a> {
    support: &'a Support<'a>,
    needs: &'a Needs<'a>,
    /// A random number for each customer. Their exclusive or names a set.
    tags: Vec<u64>,
    /// The sets that this pass has come by. From one of them it would go on as before.
    seen: HashSet<u64>,
    fullness: Vec<f64>,
}

impl<'a> Growth<'a> {
    fn new(support: &'a Support<'a>, needs: &'a Needs<'a>) -> Self {
        let mut random = random_stream(0, 0);
        let fullness = |customer| needs.fullness(needs.of_customer(customer));
        Self {
            support,
            needs,
            tags: support.customers().map(|_| random.random()).collect(),
            seen: HashSet::new(),
            fullness: support.customers().map(fullness).collect(),
        }
    }

    /// Adds the customer that is joined most to the set, again and again. Returns the most violated of these sets.
    fn grow_from(&mut self, seed: usize, load_weight: f64) -> Option<Violated> {
        let core = self.support.core;
        let mut joined = vec![0.0; core.customers];
        let mut is_inside = vec![false; core.customers];
        let mut frontier = vec![seed];
        let mut set = Vec::new();
        let mut demand = Demand::NONE;
        let mut boundary = 0.0;
        let mut tag = 0;
        let mut best = None;
        let mut most_violation = LEAST_CAPACITY_VIOLATION;
        loop {
            let priority =
                |at: &usize| joined[frontier[*at]] + load_weight * self.fullness[frontier[*at]];
            let Some(at) = (0..frontier.len())
                .max_by(|left, right| priority(left).total_cmp(&priority(right)))
            else {
                break;
            };
            let customer = frontier.swap_remove(at);
            tag ^= self.tags[customer];
            if !self.seen.insert(tag) {
                break;
            }
            set.push(customer);
            is_inside[customer] = true;
            demand = demand.and(self.needs.of_customer(customer));
            boundary += 2.0 - 2.0 * joined[customer];
            for (other, value) in self.support.neighbours(customer) {
                if !core.is_depot(other) && !is_inside[other] {
                    if joined[other] == 0.0 {
                        frontier.push(other);
                    }
                    joined[other] += value;
                }
            }

            let tours = self.needs.tours(demand);
            let violation = 2.0 * tours as f64 - boundary;
            if violation > most_violation {
                most_violation = violation;
                best = Some((set.len(), tours));
            } else if violation < -MOST_SLACK {
                break;
            }
        }
        let (size, tours) = best?;
        set.truncate(size);
        Some(Violated {
            set,
            tours,
            violation: most_violation,
        })
    }
}

/// x(P) ≤ |P| − 1, for the fewest links P in a row of the walk that no tour is short enough to hold.
///
/// A tour with all of P is ≥ the way out to its first stop + its legs and stop times + the way back.
fn overlong_path(support: &Support<'_>, needs: &Needs<'_>, walk: &Walk) -> Option<Cut> {
    let core = support.core;
    let Walk { stops, links, .. } = walk;
    let leg = |at: usize| core.links[links[at]].length;
    let mut fewest: Option<&[usize]> = None;
    for first in 0..links.len() {
        // Link i leads to stop i, so the path starts at the depot or at the stop before.
        let mut length = match first.checked_sub(1).map(|before| stops[before]) {
            Some(start) => needs.reach.out[start] + core.instance.stop_time(start),
            None => 0.0,
        };
        // Only a path of fewer links than the best so far is of interest.
        let most_links = fewest.map_or(links.len(), |path| path.len() - 1);
        for last in first..links.len().min(first + most_links) {
            let end = stops.get(last).copied();
            length += leg(last) + end.map_or(0.0, |end| core.instance.stop_time(end));
            let is_home = end.is_none() || core.links[links[last]].is_round_trip;
            let way_back = end
                .filter(|_| !is_home)
                .map_or(0.0, |end| needs.reach.back[end]);
            if length + way_back > needs.max_length {
                fewest = Some(&links[first..=last]);
                break;
            }
        }
    }
    let path = fewest?;
    Some(Cut {
        sets: Vec::new(),
        extras: path.iter().map(|&link| (link, -1.0)).collect(),
        least: 1.0 - path.len() as f64,
    })
}
