use multiversion::multiversion;
use rand::RngExt;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;
use rand::seq::SliceRandom;
use solve_core::{Budget, Random};

use super::Region;
use super::kernels::least_lane;
use super::state::State;
use crate::clusters::Clusters;

/// The highest starting temperature, as a part of what an average client pays.
const HEAT: f64 = 0.6;
/// How often a kick rebuilds clusters instead of moving medians.
const REBUILD_CHANCE: f64 = 0.25;
/// How often a new median replaces any one, and not the nearest.
const JUMP_CHANCE: f64 = 0.4;
/// How often one more median moves.
const FOLLOW_UP_CHANCE: f64 = 0.4;

/// Kicks the region's solution, descends, and accepts the result as simulated annealing does. Returns the
/// best feasible solution seen, if it beats the start.
#[multiversion(targets = "simd")]
pub(super) fn anneal(
    region: &Region,
    work: usize,
    random: &mut Random,
    budget: &Budget,
) -> Option<Clusters> {
    let start_cost = region.cost_of(&region.start);
    if start_cost == 0.0 {
        return None;
    }
    let total_demand: f64 = region.demands.iter().sum();
    let typical_penalty = if total_demand > 0.0 {
        start_cost / total_demand
    } else {
        1.0
    };
    let hottest = HEAT * start_cost / region.clients.len() as f64 * random.random::<f64>();
    let kicker = Kicker::new(region)?;

    let mut state = State::new(region);
    let (mut current, mut current_cost) = (region.start.clone(), start_cost);
    let (mut best, mut best_cost) = (None, start_cost * (1.0 - 1e-10));
    let mut kicks = 0_usize;
    while state.work < work && (!kicks.is_multiple_of(8) || !budget.is_spent()) {
        let mut penalty = typical_penalty * random.random_range(-1.0..3.0_f64).exp2();
        // The first descent starts from the solution as it is.
        if kicks > 0 {
            kicker.kick(&mut state, penalty, random);
        }
        kicks += 1;
        let temperature = hottest * (1.0 - state.work as f64 / work as f64).max(0.0);
        let threshold = current_cost - temperature * (1.0 - random.random::<f64>()).ln();
        let mut cost = f64::INFINITY;
        for _ in 0..4 {
            state.descend(penalty, 2 * work);
            cost = state.cost();
            if state.overloaded() == 0 || cost > threshold {
                break;
            }
            penalty *= 5.0;
            state.changed = state.overloaded();
        }
        if state.overloaded() == 0 && cost <= threshold {
            current.clone_from(&state.clusters);
            current_cost = cost;
            state.recount_spare();
            if cost < best_cost && state.overloaded() == 0 {
                (best, best_cost) = (Some(current.clone()), cost);
            }
        } else {
            state.restore(&current);
        }
        state.work += region.clients.len() + 20;
    }
    best
}

struct Kicker<'a> {
    region: &'a Region,
    by_appeal: WeightedIndex<f64>,
    /// For each site, the region's client that it costs least for each unit of that client's usual cost.
    nearest_client: Vec<usize>,
}

impl<'a> Kicker<'a> {
    fn new(region: &'a Region) -> Option<Self> {
        let means: Vec<f64> = (0..region.clients.len())
            .map(|client| {
                region
                    .row(client)
                    .iter()
                    .sum::<f64>()
                    .max(f64::MIN_POSITIVE)
            })
            .collect();
        let nearest = |site: usize| {
            (0..means.len())
                .min_by_key(|&client| (region.row(client)[site] / means[client]).to_bits())
        };
        Some(Self {
            region,
            by_appeal: WeightedIndex::new(region.appeal.iter().map(|appeal| appeal + 1e-6)).ok()?,
            nearest_client: (0..region.sites.len())
                .map(nearest)
                .collect::<Option<_>>()?,
        })
    }

    /// Moves a few medians near one another, or rebuilds a few neighbouring clusters.
    #[inline(always)]
    fn kick(&self, state: &mut State<'_>, penalty: f64, random: &mut Random) {
        let mut client = random.random_range(0..self.region.clients.len());
        if random.random_bool(REBUILD_CHANCE) {
            return self.rebuild_around(state, client, penalty, random);
        }
        for moved in 0..4 {
            let row = self.region.row(client);
            let drawn =
                (0..if moved == 0 { 1 } else { 6 }).filter_map(|_| self.closed_site(state, random));
            let Some(site) = drawn.min_by_key(|&site| row[site].to_bits()) else {
                return;
            };
            let local = least_lane(&state.to_median[self.nearest_client[site]]);
            let cluster = if random.random_bool(JUMP_CHANCE) {
                random.random_range(0..state.members.len())
            } else {
                local
            };
            client = self.nearest_client[if random.random_bool(0.5) {
                site
            } else {
                state.clusters.medians[cluster]
            }];
            if self.region.pinned >> cluster & 1 == 0 {
                state.set_median(cluster, site);
            }
            if !random.random_bool(FOLLOW_UP_CHANCE) {
                return;
            }
        }
    }

    #[inline(always)]
    fn closed_site(&self, state: &State<'_>, random: &mut Random) -> Option<usize> {
        (0..20)
            .map(|_| self.by_appeal.sample(random))
            .find(|&site| !state.is_median[site])
    }

    #[inline(always)]
    fn rebuild_around(
        &self,
        state: &mut State<'_>,
        client: usize,
        penalty: f64,
        random: &mut Random,
    ) {
        let (mut costs, mut freed) = (state.to_median[client], Vec::new());
        for _ in 0..random.random_range(2..=3).min(state.members.len()) {
            let cluster = least_lane(&costs);
            costs[cluster] = f64::INFINITY;
            freed.extend_from_slice(&state.members[cluster]);
        }
        freed.shuffle(random);
        freed.iter().for_each(|&client| state.remove(client));
        freed
            .iter()
            .for_each(|&client| state.insert_cheapest(client, 10.0 * penalty));
    }
}
