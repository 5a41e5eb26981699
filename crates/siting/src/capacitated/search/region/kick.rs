//! Random changes that take a region's solution out of its local optimum.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rand::seq::SliceRandom;
use solve_core::{Key, Random};

use super::kernels::least_lane;
use super::state::State;
use super::table::Region;

/// With a free count, how often a kick starts by opening or closing a site.
const RESIZE_CHANCE: f64 = 0.5;
/// How often it then opens one.
const OPEN_CHANCE: f64 = 0.5;
/// How often a kick rebuilds clusters instead of moving medians.
const REBUILD_CHANCE: f64 = 0.25;
/// How many neighbouring clusters it then rebuilds.
const REBUILT_CLUSTERS: RangeInclusive<usize> = 2..=3;
/// The factor on the penalty while they are rebuilt: a fit against low service costs.
const REBUILD_PENALTY: f64 = 10.0;
/// How often a new median replaces any one, and not the nearest.
const JUMP_CHANCE: f64 = 0.4;
/// How often a kick goes on after it has changed a median, and the most medians that it moves.
const FOLLOW_UP_CHANCE: f64 = 0.4;
const MOST_MOVED_MEDIANS: usize = 4;
/// How often a follow-up is near the site that opened, and not near the one that closed.
const NEAR_NEW_SITE_CHANCE: f64 = 0.5;
/// A follow-up takes the nearest of this many sites. More keep the kick closer together.
const FOLLOW_UP_DRAWS: usize = 6;
/// Draws for a site that is no median, before giving up.
const CLOSED_SITE_DRAWS: usize = 20;
/// Added to each site's weight, so that there is something to draw even if all are 0.
const LEAST_WEIGHT: f64 = 1e-6;

pub(super) struct Kicker<'a> {
    region: &'a Region,
    sites_by_weight: WeightedIndex<f64>,
    /// For each site, the client that it costs least, relative to what all sites cost that client.
    nearest_client: Vec<usize>,
}

impl<'a> Kicker<'a> {
    /// There is none for a region without clients.
    pub fn new(region: &'a Region) -> Option<Self> {
        let row_sum = |row: &[f64]| row.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let row_sums: Vec<f64> = region.rows().map(row_sum).collect();
        let nearest_client = |site: usize| {
            (0..region.clients())
                .min_by_key(|&client| Key::new(region.row(client)[site] / row_sums[client]))
        };
        let weights = region.site_weights.iter();
        Some(Self {
            region,
            sites_by_weight: WeightedIndex::new(weights.map(|weight| weight + LEAST_WEIGHT))
                .ok()?,
            nearest_client: (0..region.sites())
                .map(nearest_client)
                .collect::<Option<_>>()?,
        })
    }

    /// Moves a few medians, or rebuilds a few neighbouring clusters. With a free count it may
    /// open or close a site first, or instead.
    #[inline(always)]
    pub fn kick(&self, state: &mut State<'_>, penalty: f64, random: &mut Random) {
        let client = random.random_range(0..self.region.clients());
        if self.region.has_free_count() && random.random_bool(RESIZE_CHANCE) {
            self.open_or_close(state, client, penalty, random);
            if !random.random_bool(FOLLOW_UP_CHANCE) {
                return;
            }
        }
        if random.random_bool(REBUILD_CHANCE) {
            rebuild_around(state, client, penalty, random);
        } else {
            self.move_medians(state, client, random);
        }
    }

    /// Opens a random site, which the descent will fill, or closes the one nearest to `client`.
    fn open_or_close(
        &self,
        state: &mut State<'_>,
        client: usize,
        penalty: f64,
        random: &mut Random,
    ) {
        if random.random_bool(OPEN_CHANCE) {
            if state.can_open()
                && let Some(site) = self.closed_site(state, random)
            {
                state.open(site);
            }
        } else {
            let cluster = least_lane(&state.to_median[client]);
            if state.can_close(cluster) {
                state.close(cluster, penalty);
            }
        }
    }

    /// Moves a median to a random site, and perhaps others to sites near that change.
    #[inline(always)]
    fn move_medians(&self, state: &mut State<'_>, mut client: usize, random: &mut Random) {
        for moved in 0..MOST_MOVED_MEDIANS {
            let draws = if moved == 0 { 1 } else { FOLLOW_UP_DRAWS };
            let row = self.region.row(client);
            let drawn = (0..draws).filter_map(|_| self.closed_site(state, random));
            let Some(site) = drawn.min_by_key(|&site| Key::new(row[site])) else {
                return;
            };
            let cluster = if random.random_bool(JUMP_CHANCE) {
                random.random_range(0..state.clusters.count())
            } else {
                least_lane(&state.to_median[self.nearest_client[site]])
            };
            let next_centre = if random.random_bool(NEAR_NEW_SITE_CHANCE) {
                site
            } else {
                state.clusters.medians[cluster]
            };
            client = self.nearest_client[next_centre];
            if !state.is_pinned(cluster) {
                state.set_median(cluster, site);
            }
            if !random.random_bool(FOLLOW_UP_CHANCE) {
                return;
            }
        }
    }

    #[inline(always)]
    fn closed_site(&self, state: &State<'_>, random: &mut Random) -> Option<usize> {
        (0..CLOSED_SITE_DRAWS)
            .map(|_| self.sites_by_weight.sample(random))
            .find(|&site| !state.is_median[site])
    }
}

/// Empties the clusters nearest to `client`, and puts their clients back in random order.
#[inline(always)]
fn rebuild_around(state: &mut State<'_>, client: usize, penalty: f64, random: &mut Random) {
    let rebuilt = random.random_range(REBUILT_CLUSTERS);
    let mut costs = state.to_median[client];
    let mut freed = Vec::new();
    for _ in 0..rebuilt.min(state.clusters.count()) {
        let cluster = least_lane(&costs);
        costs[cluster] = f64::INFINITY;
        freed.extend_from_slice(&state.members[cluster]);
    }
    freed.shuffle(random);
    for &client in &freed {
        state.remove(client);
    }
    for &client in &freed {
        state.insert_cheapest(client, REBUILD_PENALTY * penalty);
    }
}
