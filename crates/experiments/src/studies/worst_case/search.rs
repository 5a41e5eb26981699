//! A search for the small instance on which an algorithm does worst.

use anyhow::Result;
use rand::RngExt;
use solve_core::{Random, random_stream};

use crate::instance::Instance;
use crate::studies::schedule;

const SITES: usize = 6;
const CLIENTS: usize = 6;
const JOBS: usize = 5;
const LARGEST: f64 = 1000.0;
/// At its start the search accepts a ratio that is worse by this part, and at its end none.
const FIRST_TOLERANCE: f64 = 0.01;
/// The two numbers of a start that has only two. Three near edges are as long as a far one.
const NEAR: f64 = 300.0;
const FAR: f64 = 900.0;
/// A step changes up to this many numbers.
const MOST_MUTATIONS: i32 = 3;
/// A small change adds or takes at most this much.
const LARGEST_SHIFT: i32 = 20;

/// A kind of instance that any list of whole numbers from 0 to [`LARGEST`] describes.
pub struct Space {
    pub numbers: usize,
    pub decode: fn(&[f64]) -> Result<Instance>,
}

/// The opening costs, and the length of an edge between each site and each client. Distances are shortest paths.
pub const METRIC: Space = Space {
    numbers: SITES + SITES * CLIENTS,
    decode: decode_metric,
};

/// Each job's processing time, weight and release time.
pub const SCHEDULES: Space = Space {
    numbers: 3 * JOBS,
    decode: decode_jobs,
};

fn decode_metric(numbers: &[f64]) -> Result<Instance> {
    let (opening_costs, lengths) = numbers.split_at(SITES);
    let mut rows: Vec<Vec<f64>> = lengths.chunks(SITES).map(Vec::from).collect();
    while shorten(&mut rows) {}
    let instance = ufl_approx::Instance::from_matrix(opening_costs.into(), rows)?;
    Ok(Instance::Ufl(instance))
}

/// No job is shorter than 1, as the guarantee of `greedy-interval` requires.
fn decode_jobs(numbers: &[f64]) -> Result<Instance> {
    let job = |numbers: &[f64]| [numbers[0].max(1.0), numbers[1].max(1.0), numbers[2]];
    let jobs: Vec<[f64; 3]> = numbers.chunks(3).map(job).collect();
    Ok(Instance::Schedule(schedule::runs::instance(&jobs)?))
}

/// Replaces distances by shorter ways over another site and another client. False if there was
/// none, and then d(j, i) ≤ d(j, i′) + d(j′, i′) + d(j′, i) for all clients j, j′ and sites i, i′.
fn shorten(rows: &mut [Vec<f64>]) -> bool {
    let mut has_changed = false;
    for client in 0..CLIENTS {
        for other in 0..CLIENTS {
            let apart = (0..SITES)
                .map(|site| rows[client][site] + rows[other][site])
                .fold(f64::INFINITY, f64::min);
            let detours = Vec::from_iter(rows[other].iter().map(|distance| apart + distance));
            for (distance, detour) in rows[client].iter_mut().zip(detours) {
                has_changed |= detour < *distance;
                *distance = distance.min(detour);
            }
        }
    }
    has_changed
}

#[derive(Clone)]
struct Candidate {
    numbers: Vec<f64>,
    ratio: f64,
}

impl Space {
    /// Threshold accepting from a random start. Returns the numbers of the highest ratio that it saw.
    pub fn climb(
        &self,
        steps: usize,
        seed: u64,
        ratio_of: impl Fn(&Instance) -> Result<f64>,
    ) -> Result<Vec<f64>> {
        let mut random = random_stream(seed, 0);
        let mut current = Candidate {
            numbers: self.start(&mut random),
            ratio: 0.0,
        };
        let mut best = current.clone();
        for step in 0..steps {
            let mut numbers = current.numbers.clone();
            for _ in 0..random.random_range(1..=MOST_MUTATIONS) {
                mutate(&mut numbers, &mut random);
            }
            let ratio = ratio_of(&(self.decode)(&numbers)?)?;
            let part_left = 1.0 - step as f64 / steps as f64;
            let threshold = current.ratio * (1.0 - FIRST_TOLERANCE * part_left.powi(2));
            if ratio >= threshold {
                current = Candidate { numbers, ratio };
                if ratio > best.ratio {
                    best = current.clone();
                }
            }
        }
        Ok(best.numbers)
    }

    /// Half of the starts have only near and far, as in set cover, where LPs are fractional and
    /// ties abound.
    fn start(&self, random: &mut Random) -> Vec<f64> {
        let draw = if random.random() { fresh } else { near_or_far };
        (0..self.numbers).map(|_| draw(random)).collect()
    }
}

/// Small numbers are the likelier.
fn fresh(random: &mut Random) -> f64 {
    (LARGEST * random.random::<f64>().powi(2)).round()
}

fn near_or_far(random: &mut Random) -> f64 {
    if random.random() { NEAR } else { FAR }
}

fn mutate(numbers: &mut [f64], random: &mut Random) {
    let at = random.random_range(0..numbers.len());
    let other = random.random_range(0..numbers.len());
    let changed = match random.random_range(0..4) {
        0 => fresh(random),
        // Bad instances sit beside ties.
        1 => numbers[other] + f64::from(random.random_range(-1..=1)),
        2 => numbers[at] * random.random_range(0.5..2.0),
        _ => numbers[at] + f64::from(random.random_range(-LARGEST_SHIFT..=LARGEST_SHIFT)),
    };
    numbers[at] = changed.round().clamp(0.0, LARGEST);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_decoded_instance_obeys_the_triangle_inequality() {
        let mut random = random_stream(1, 0);
        for _ in 0..50 {
            let numbers = Vec::from_iter((0..METRIC.numbers).map(|_| fresh(&mut random)));
            let Ok(Instance::Ufl(instance)) = (METRIC.decode)(&numbers) else {
                panic!()
            };
            let between = |site, client| instance.service_costs().distance(site, client);
            let pairs =
                || (0..SITES).flat_map(|site| (0..CLIENTS).map(move |client| (site, client)));
            for ((a, x), (b, y)) in
                pairs().flat_map(|first| pairs().map(move |second| (first, second)))
            {
                assert!(between(a, x) <= between(a, y) + between(b, y) + between(b, x));
            }
        }
    }
}
