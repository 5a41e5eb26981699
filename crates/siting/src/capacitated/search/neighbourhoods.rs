//! Draws the regions of a round.

use std::ops::Range;

use rand::RngExt;
use solve_core::Random;

use crate::capacitated::clusters::Clusters;
use crate::capacitated::problem::Problem;

/// A round takes about one in this many clusters. More regions keep threads busy, but clash more.
const CLUSTERS_PER_SEARCHED: usize = 6;
const MOST_REGIONS_PER_THREAD: usize = 16;
/// Draws for a region that overlaps none of the round's others. The last is taken in any case.
const REGION_DRAWS: usize = 12;
/// How often a region has two centres, so that a median can move a long way.
const TWO_CENTRES_CHANCE: f64 = 0.2;
/// The least size that is drawn for a region, as a part of the most.
const LEAST_REGION_SHARE: f64 = 0.75;
/// Random factors on the medians' distances, which vary the regions around one client.
const DISTANCE_NOISE: Range<f64> = 1.0..1.3;

/// The same number of regions for each thread, apart from each other if there is space. Each has up to `most`
/// of the `clusters`, in ascending order.
pub(super) fn choose_regions(
    problem: Problem<'_>,
    clusters: &Clusters,
    most: usize,
    threads: usize,
    random: &mut Random,
) -> Vec<Vec<usize>> {
    let mut drawing = Drawing {
        problem,
        clusters,
        most,
        random,
    };
    drawing.regions(threads)
}

struct Drawing<'a> {
    problem: Problem<'a>,
    clusters: &'a Clusters,
    most: usize,
    random: &'a mut Random,
}

impl Drawing<'_> {
    fn regions(&mut self, threads: usize) -> Vec<Vec<usize>> {
        let count = self.clusters.count();
        let per_thread = count / (CLUSTERS_PER_SEARCHED * self.most * threads);
        let wanted = threads * per_thread.clamp(1, MOST_REGIONS_PER_THREAD);
        let mut is_claimed = vec![false; count];
        let mut regions = Vec::new();
        for _ in 0..wanted {
            let region = self.unclaimed_region(&is_claimed);
            for &cluster in &region {
                is_claimed[cluster] = true;
            }
            regions.push(region);
        }
        regions
    }

    fn unclaimed_region(&mut self, is_claimed: &[bool]) -> Vec<usize> {
        for _ in 1..REGION_DRAWS {
            let region = self.random_region();
            if !region.iter().any(|&cluster| is_claimed[cluster]) {
                return region;
            }
        }
        self.random_region()
    }

    /// The clusters around one or two random clients, or all if they fit into one region.
    fn random_region(&mut self) -> Vec<usize> {
        let count = self.clusters.count();
        let most = self.most;
        if count <= most {
            return (0..count).collect();
        }
        let has_two_centres = self.random.random_bool(TWO_CENTRES_CHANCE);
        let centres = if has_two_centres { 2 } else { 1 };
        let least = (LEAST_REGION_SHARE * most as f64) as usize;
        let size = self.random.random_range(least..=most);

        let mut region = Vec::new();
        for _ in 0..centres {
            let client = self.random.random_range(0..self.problem.clients());
            region.extend(self.clusters_around(client, size / centres));
        }
        region.sort_unstable();
        region.dedup();
        region
    }

    /// The `size` clusters that are about nearest to `client`. Its own is at distance 0.
    fn clusters_around(&mut self, client: usize, size: usize) -> Vec<usize> {
        let best = self.clusters;
        let mut distances = Vec::with_capacity(best.count());
        for &site in &best.medians {
            let distance = self.problem.service_costs.distance(site, client);
            distances.push(distance * self.random.random_range(DISTANCE_NOISE));
        }
        distances[best.cluster_of[client]] = 0.0;

        let mut clusters: Vec<usize> = (0..best.count()).collect();
        clusters.select_nth_unstable_by(size, |&left, &right| {
            let by_distance = distances[left].total_cmp(&distances[right]);
            by_distance.then(left.cmp(&right))
        });
        clusters.truncate(size);
        clusters
    }
}
