//! Disturbs a ring in ways that no single move takes back.

use std::ops::Range;

use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Random;

use super::walk::Walk;

/// A kick is between tours, and no double bridge, with this many times the roots' share of the ring as its
/// chance, within the two limits.
const ROOT_WEIGHT: f64 = 20.0;
const LEAST_TOUR_KICK_CHANCE: f64 = 0.02;
const MOST_TOUR_KICK_CHANCE: f64 = 0.5;

/// How often a double bridge cuts long edges.
const LONG_EDGE_CHANCE: f64 = 0.15;
/// A long edge is the longest of about 2ˣ random ones, with x drawn from here.
const LONG_EDGE_EXPONENTS: Range<i32> = 3..8;
/// In such a bridge, how often each further cut is at a long edge too, and not near the last cut.
const FURTHER_LONG_EDGE_CHANCE: f64 = 0.5;
/// The most steps from one cut of a double bridge to the next. A wider bridge takes longer to repair.
const STEPS_BETWEEN_CUTS: usize = 120;
/// The attempts at finding four different cuts. After the first so many, they look anywhere.
const CUT_ATTEMPTS: usize = 20;
const NEARBY_CUT_ATTEMPTS: usize = 12;

/// How often a kick between tours swaps segments, and does not start a tour.
const SWAP_CHANCE: f64 = 1.0 / 3.0;
/// The most steps from a random customer to the first segment of a swap, and from there to the second.
const STEPS_TO_SEGMENT: usize = 1;
const STEPS_BETWEEN_SEGMENTS: usize = 6;
const LONGEST_SWAPPED_SEGMENT: usize = 3;

/// The most steps from a gateway to the first customer of a new tour.
const STEPS_FROM_GATEWAY: usize = 2;
/// How often a new tour has the fewest stops allowed.
const SHORTEST_TOUR_CHANCE: f64 = 0.7;
/// Otherwise it has up to so many, or half the ring.
const LONGEST_NEW_TOUR: usize = 100;

pub(super) fn kick(walk: &mut Walk<'_>, random: &mut Random) {
    let graph = walk.neighbours.graph;
    let tours = graph.instance.tours();
    let is_travelling_salesman = tours == 1 && graph.instance.depots() == 1;
    let tour_kick_chance = (ROOT_WEIGHT * tours as f64 / walk.ring().len() as f64)
        .clamp(LEAST_TOUR_KICK_CHANCE, MOST_TOUR_KICK_CHANCE);
    let customer = random.random_range(0..graph.customers);
    if is_travelling_salesman || !random.random_bool(tour_kick_chance) {
        double_bridge(walk, customer, random);
    } else if random.random_bool(SWAP_CHANCE) {
        swap_segments(walk, customer, random);
    } else {
        start_tour(walk, customer, random);
    }
}

/// Cuts the ring after four customers, and turns A B C D into A D C B.
fn double_bridge(walk: &mut Walk<'_>, centre: usize, random: &mut Random) {
    let mut cuts = bridge_cuts(walk, centre, random);
    cuts.sort_unstable_by_key(|&cut| walk.ring().place(cut));
    if let [a_end, b_end, c_end, d_end] = cuts[..] {
        let [b, c, d, a] = [a_end, b_end, c_end, d_end].map(|end| walk.ring().next(end));
        // B C D is reversed as a whole, and then each of the three by itself.
        walk.flip([a_end, b, d_end, a]);
        walk.flip([a_end, d_end, d, c_end]);
        walk.flip([d_end, c_end, c, b_end]);
        walk.flip([c_end, b_end, b, a]);
    }
}

/// Up to four different customers, near `centre` or at long edges.
fn bridge_cuts(walk: &Walk<'_>, centre: usize, random: &mut Random) -> Vec<usize> {
    // Which groups of customers follow which is settled by the long edges, and small kicks never change it.
    let seeks_long_edges = random.random_bool(LONG_EDGE_CHANCE);
    let mut draws = 1;
    let mut cuts = vec![centre];
    if seeks_long_edges {
        draws += 1 << random.random_range(LONG_EDGE_EXPONENTS);
        cuts[0] = longest_random_edge(walk, draws, random);
    }
    for attempt in 0..CUT_ATTEMPTS {
        let looks_anywhere = attempt >= NEARBY_CUT_ATTEMPTS
            || (seeks_long_edges && random.random_bool(FURTHER_LONG_EDGE_CHANCE));
        let cut = if looks_anywhere {
            longest_random_edge(walk, draws, random)
        } else {
            nearby(walk, cuts[cuts.len() - 1], STEPS_BETWEEN_CUTS, random)
        };
        if !cuts.contains(&cut) {
            cuts.push(cut);
        }
        if cuts.len() == 4 {
            break;
        }
    }
    cuts
}

/// Exchanges two segments of one length near `centre`, which keeps every tour's number of stops.
fn swap_segments(walk: &mut Walk<'_>, centre: usize, random: &mut Random) {
    let first = nearby(walk, centre, STEPS_TO_SEGMENT, random);
    let other = nearby(walk, first, STEPS_BETWEEN_SEGMENTS, random);
    let len = random.random_range(1..=LONGEST_SWAPPED_SEGMENT);
    let ring = walk.ring();
    let offset = ring.steps_between(first, other);
    let are_apart = offset > len && offset + len < ring.len();
    if are_apart {
        let before_first = ring.previous(first);
        let before_other = ring.previous(other);
        move_segment(walk, first, len, before_other);
        move_segment(walk, other, len, before_first);
    }
}

/// Merges the two tours at a random root, and makes a new one from some customers near a gateway, or near
/// `fallback` if there is none.
fn start_tour(walk: &mut Walk<'_>, fallback: usize, random: &mut Random) {
    let graph = walk.neighbours.graph;
    let roots = graph.customers..walk.ring().len();
    let moved_root = random.random_range(roots.clone());
    let other_root = random.random_range(roots);
    let gateway = *walk.neighbours.gateways.choose(random).unwrap_or(&fallback);
    let first = nearby(walk, gateway, STEPS_FROM_GATEWAY, random);
    let min_stops = graph.instance.min_stops();
    let len = if random.random_bool(SHORTEST_TOUR_CHANCE) {
        min_stops
    } else {
        let longest = LONGEST_NEW_TOUR.min(walk.ring().len() / 2);
        random.random_range(min_stops..=longest.max(min_stops))
    };
    if moved_root != other_root {
        // The two roots side by side make an empty tour, which the segment fills.
        move_segment(walk, moved_root, 1, other_root);
        let earlier_root = if walk.ring().next(other_root) == moved_root {
            other_root
        } else {
            moved_root
        };
        move_segment(walk, first, len, earlier_root);
    }
}

/// Moves `len` nodes, from `first` on, to just after `target`, unless that is among them or just before.
fn move_segment(walk: &mut Walk<'_>, first: usize, len: usize, target: usize) {
    let ring = walk.ring();
    let offset = ring.steps_between(first, target);
    if offset >= len && offset + 1 < ring.len() {
        let last = ring.at(ring.place(first) + len - 1);
        let before = ring.previous(first);
        let after = ring.next(last);
        let beyond = ring.next(target);
        walk.flip([before, first, target, beyond]);
        walk.flip([before, target, after, last]);
        walk.flip([target, last, first, beyond]);
    }
}

/// The end of a random walk over the candidate lists.
fn nearby(walk: &Walk<'_>, from: usize, most_steps: usize, random: &mut Random) -> usize {
    let mut customer = from;
    for _ in 0..random.random_range(0..=most_steps) {
        if let Some(&(neighbour, _)) = walk.neighbours.of(customer).choose(random) {
            customer = neighbour;
        }
    }
    customer
}

/// The customer before the longest of `draws` random edges of the ring.
fn longest_random_edge(walk: &Walk<'_>, draws: usize, random: &mut Random) -> usize {
    let neighbours = walk.neighbours;
    let draw = |_| {
        let customer = random.random_range(0..neighbours.graph.customers);
        (
            neighbours.distance(customer, walk.ring().next(customer)),
            customer,
        )
    };
    (0..draws)
        .map(draw)
        .max_by(|left, right| left.0.total_cmp(&right.0))
        .map_or(0, |(_, customer)| customer)
}
