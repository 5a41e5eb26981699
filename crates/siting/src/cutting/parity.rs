//! Cuts from the parity of some rows.
//!
//! Each set T has the equation Σ_{j ∈ T} y_j + short_T − surplus_T = 1, in whole numbers. Add up those of the sets C,
//! modulo 2, and let O be the sites that are in an odd number of them. Take any U ⊆ O such that |C| + |U| is odd. Then
//!
//! ```text
//! Σ_{j ∈ O ∖ U} y_j + Σ_{j ∈ U} (1 − y_j) + Σ_{T ∈ C} (short_T + surplus_T) ≥ 1,
//! ```
//!
//! since the left side is odd and not negative. These are the {0, ½}-cuts of Caprara and Fischetti. They are found by
//! Gaussian elimination, as in Koster, Zymolka and Kutschka, "Algorithms to separate {0, ½}-Chvátal-Gomory cuts".

use std::cmp::Ordering;
use std::num::Wrapping;

use rand::RngExt;
use rustc_hash::{FxHashMap, FxHashSet};
use solve_core::random_stream;

use super::penalties::Penalties;
use super::program::Point;

/// A cut is kept if its left side is below this. Weaker ones cost more in the LP than they gain.
const MOST_LEFT_SIDE: f64 = 0.7;
/// A set takes part unless its row has more slack than this.
const MOST_SLACK: f64 = 0.4;
/// Slacks that differ by less count as equal.
const SLACK_STEP: f64 = 1e-3;
/// Each pass finds cuts through the sets whose prices the earlier ones have not used up.
const PASSES: usize = 8;

/// Of the sets with the same equation, only so many take part: the tightest and dearest.
const MOST_ALIKE: usize = 6;

/// The sets C, and each site of O with whether it is in U.
pub(super) struct Cut {
    pub sets: Vec<u32>,
    pub sites: Vec<(u32, bool)>,
}

/// The sum of some sets' equations, modulo 2. Both lists ascend.
#[derive(Clone)]
struct Equation {
    /// As places among the candidates.
    sets: Vec<u32>,
    /// The ranks of its fractional sites.
    ranks: Vec<u32>,
    /// Whether |C| + |U| is odd, where U is the sites that are more than half open.
    is_odd: bool,
}

struct Candidate {
    set: usize,
    equation: Equation,
    standing: Standing,
}

#[derive(Clone, Copy)]
struct Standing {
    /// In steps.
    slack: u32,
    /// The LP escapes a cut by paying the least price among its sets, so a cut gains no more than that. This is what
    /// the cuts so far have left of it.
    unused_price: f64,
}

impl Standing {
    /// The tightest come first, and of those the dearest.
    fn order(&self, other: &Self) -> Ordering {
        self.slack
            .cmp(&other.slack)
            .then(other.unused_price.total_cmp(&self.unused_price))
    }
}

/// The sets that take part. Those with the same fractional members are of one kind.
fn best_of_each_kind(
    penalties: &Penalties,
    point: &Point,
    standing: impl Fn(usize) -> Standing,
) -> Vec<usize> {
    let mut random = random_stream(0, 0);
    let mut site_keys = vec![Wrapping(0_u64); penalties.core.len()];
    for site in point.fractional_sites() {
        site_keys[site as usize] = Wrapping(random.random());
    }
    let mut kinds: FxHashMap<u64, Vec<(Standing, usize)>> = FxHashMap::default();
    for (set, Wrapping(key)) in penalties.sums(&site_keys).into_iter().enumerate() {
        if key == 0 {
            continue;
        }
        let standing = standing(set);
        if SLACK_STEP * f64::from(standing.slack) < MOST_SLACK {
            let best = kinds.entry(key).or_default();
            let place = best.partition_point(|(other, _)| other.order(&standing).is_le());
            best.insert(place, (standing, set));
            best.truncate(MOST_ALIKE);
        }
    }
    let mut sets: Vec<usize> = kinds.into_values().flatten().map(|(_, set)| set).collect();
    sets.sort_unstable();
    sets
}

struct Separator {
    candidates: Vec<Candidate>,
    /// By rank, how far each fractional site is from whole. They ascend, so the farthest are eliminated first.
    distances: Vec<f64>,
    found: FxHashSet<Vec<u32>>,
    /// In the order in which they were found.
    cuts: Vec<Vec<u32>>,
}

/// Cuts that the `point` violates. `slack` gives short + surplus of a set.
pub(super) fn separate(
    penalties: &Penalties,
    point: &Point,
    slack: impl Fn(usize) -> f64,
) -> Vec<Cut> {
    let mut separator = Separator::new(penalties, point, slack);
    for _ in 0..PASSES {
        if !separator.pass() {
            break;
        }
    }
    let cut = |places: &Vec<u32>| {
        let sets = places
            .iter()
            .map(|&place| separator.candidates[place as usize].set as u32);
        Cut::new(sets.collect(), penalties, point)
    };
    separator.cuts.iter().filter_map(cut).collect()
}

impl Cut {
    /// None unless the parity is odd, which is all that validity needs.
    fn new(sets: Vec<u32>, penalties: &Penalties, point: &Point) -> Option<Self> {
        let mut members: Vec<u32> = sets
            .iter()
            .flat_map(|&set| penalties.members(set as usize))
            .copied()
            .collect();
        members.sort_unstable();
        let odd = members
            .chunk_by(u32::eq)
            .filter(|repeats| repeats.len() % 2 == 1);
        let sites: Vec<(u32, bool)> = odd
            .map(|repeats| (repeats[0], point.leans_open(repeats[0])))
            .collect();
        let cut = Self { sets, sites };
        ((cut.sets.len() + cut.complemented()) % 2 == 1).then_some(cut)
    }

    /// |U|.
    pub fn complemented(&self) -> usize {
        self.sites
            .iter()
            .filter(|(_, is_complemented)| *is_complemented)
            .count()
    }
}

impl Separator {
    fn new(penalties: &Penalties, point: &Point, slack: impl Fn(usize) -> f64) -> Self {
        let mut fractional: Vec<u32> = point.fractional_sites().collect();
        fractional.sort_by(|&left, &right| {
            point
                .distance_from_whole(left)
                .total_cmp(&point.distance_from_whole(right))
        });
        let mut ranks = vec![None; penalties.core.len()];
        for (&site, rank) in fractional.iter().zip(0..) {
            ranks[site as usize] = Some(rank);
        }
        let standing = |set: usize| Standing {
            slack: (slack(set) / SLACK_STEP).round() as u32,
            unused_price: penalties.sets[set].shortage + penalties.sets[set].excess,
        };
        let candidate = |(set, place): (usize, u32)| {
            let members = penalties.members(set);
            let mut ranks: Vec<u32> = members
                .iter()
                .filter_map(|&site| ranks[site as usize])
                .collect();
            ranks.sort_unstable();
            let complemented = members
                .iter()
                .filter(|&&site| point.leans_open(site))
                .count();
            Candidate {
                set,
                equation: Equation {
                    sets: vec![place],
                    ranks,
                    is_odd: complemented % 2 == 0,
                },
                standing: standing(set),
            }
        };
        Self {
            candidates: best_of_each_kind(penalties, point, standing)
                .into_iter()
                .zip(0..)
                .map(candidate)
                .collect(),
            distances: fractional
                .iter()
                .map(|&site| point.distance_from_whole(site))
                .collect(),
            found: FxHashSet::default(),
            cuts: Vec::new(),
        }
    }

    /// Reduces each equation by the earlier ones, the tightest and dearest first. Returns whether that gave a cut.
    fn pass(&mut self) -> bool {
        let candidates = &self.candidates;
        let mut order: Vec<usize> = (0..candidates.len())
            .filter(|&place| candidates[place].standing.unused_price > 0.0)
            .collect();
        order.sort_by(|&left, &right| candidates[left].standing.order(&candidates[right].standing));
        let before = self.cuts.len();
        let mut pivots: Vec<Option<Equation>> = vec![None; self.distances.len()];
        for place in order {
            let mut equation = self.candidates[place].equation.clone();
            while let Some(pivot) = equation
                .ranks
                .last()
                .and_then(|&rank| pivots[rank as usize].as_ref())
            {
                equation.add(pivot);
            }
            if equation.is_odd && self.left_side(&equation) < MOST_LEFT_SIDE {
                self.take(&equation.sets);
            }
            if let Some(&rank) = equation.ranks.last() {
                pivots[rank as usize] = Some(equation);
            }
        }
        self.cuts.len() > before
    }

    fn left_side(&self, equation: &Equation) -> f64 {
        let slack: u32 = equation
            .sets
            .iter()
            .map(|&place| self.candidates[place as usize].standing.slack)
            .sum();
        let distance: f64 = equation
            .ranks
            .iter()
            .map(|&rank| self.distances[rank as usize])
            .sum();
        SLACK_STEP * f64::from(slack) + distance
    }

    /// Keeps the cut of these sets, unless one of them is used up.
    fn take(&mut self, places: &[u32]) {
        let unused = places
            .iter()
            .map(|&place| self.candidates[place as usize].standing.unused_price);
        let gain = unused.fold(f64::INFINITY, f64::min);
        if gain > 0.0 && self.found.insert(places.to_vec()) {
            self.cuts.push(places.to_vec());
            for &place in places {
                self.candidates[place as usize].standing.unused_price -= gain;
            }
        }
    }
}

impl Equation {
    fn add(&mut self, other: &Self) {
        self.sets = in_only_one(&self.sets, &other.sets);
        self.ranks = in_only_one(&self.ranks, &other.ranks);
        self.is_odd ^= other.is_odd;
    }
}

/// The symmetric difference of two ascending lists.
fn in_only_one(mut left: &[u32], mut right: &[u32]) -> Vec<u32> {
    let mut result = Vec::with_capacity(left.len() + right.len());
    while let ([one, left_rest @ ..], [other, right_rest @ ..]) = (left, right) {
        let order = one.cmp(other);
        if order != Ordering::Equal {
            result.push(*one.min(other));
        }
        if order != Ordering::Greater {
            left = left_rest;
        }
        if order != Ordering::Less {
            right = right_rest;
        }
    }
    result.extend(left.iter().chain(right));
    result
}
