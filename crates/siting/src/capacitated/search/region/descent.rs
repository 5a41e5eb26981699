//! The local search of a region. It lowers the cost plus a penalty for each unit of overload, by
//! moving clients, by moving medians and, with a free count, by closing sites.

use super::kernels::{LANES, bits, lanes_below, least_lane, with_penalty};
use super::state::State;
use super::table::Region;
use crate::kernels::positive;

/// A gain below this part of the region's cost is put down to rounding.
pub(super) const LEAST_GAIN: f64 = 1e-10;
/// The steps that it counts for to try ejecting one client.
const STEPS_PER_EJECTION: usize = 2;
/// Re-centring counts as adding up this many rows beyond those of the cluster's clients.
const EXTRA_ROWS: usize = 4;

/// A client moves to the cluster `to`, and perhaps ejects one of the clients there.
struct Chain {
    to: usize,
    ejection: Option<Ejection>,
}

/// The ejected client goes on to a third cluster, or to the one that the first client left.
struct Ejection {
    client: usize,
    to: usize,
}

/// The best chain so far for one client.
struct BestChain {
    chain: Option<Chain>,
    /// What the client pays after it, plus the change in all other costs and penalties.
    cost: f64,
}

pub(super) struct Descent {
    least_gain: f64,
    /// Scratch space: what one cluster would cost at each site.
    site_costs: Vec<f64>,
}

impl Descent {
    pub fn new(region: &Region) -> Self {
        Self {
            least_gain: LEAST_GAIN * region.cost_of(&region.start),
            site_costs: vec![0.0; region.sites()],
        }
    }

    /// Improves around what has changed, until nothing improves or the work reaches `most_work`.
    /// Each kind of move waits until the cheaper kinds find nothing.
    #[inline(always)]
    pub fn run(&mut self, state: &mut State<'_>, penalty: f64, most_work: usize) {
        while state.changed != 0 && state.work < most_work {
            self.move_clients(state, penalty, most_work);
            if state.changed == 0 {
                self.move_medians(state, penalty);
            }
            if state.changed == 0 && state.region.has_free_count() {
                self.close_a_site(state, penalty);
            }
        }
    }

    #[inline(always)]
    fn move_clients(&self, state: &mut State<'_>, penalty: f64, most_work: usize) {
        let changed_before = std::mem::take(&mut state.changed);
        for client in 0..state.to_median.len() {
            if state.work < most_work {
                self.move_client(state, client, changed_before | state.changed, penalty);
            }
        }
        state.work += state.to_median.len();
    }

    /// Makes the best improving chain that starts with `client`.
    ///
    /// If the gains of two steps add up to more than 0, then one of them is above 0. So a chain
    /// is tried only from a step that gains by itself, and most clients need one comparison.
    #[inline(always)]
    fn move_client(&self, state: &mut State<'_>, client: usize, changed: u32, penalty: f64) {
        let home = state.clusters.cluster_of[client] % LANES;
        let demand = state.region.demands[client];
        let costs = &state.to_median[client];
        // What leaving saves: the service cost, and the penalty for the client's part of an overload.
        let paying = costs[home] + penalty * positive(-state.spare[home]).min(demand);
        let to_beat = paying - self.least_gain;

        let mut targets = lanes_below(costs, to_beat) & !(1 << home);
        // A move between two unchanged clusters has been tried before.
        if changed >> home & 1 == 0 {
            targets &= changed;
        }
        if targets == 0 {
            return;
        }

        let mut best = best_shift(state, client, targets, to_beat, penalty);
        try_ejections(state, client, targets, penalty, &mut best);
        if let Some(chain) = best.chain {
            let before = cfg!(debug_assertions).then(|| state.penalised_cost(penalty));
            state.transfer(client, chain.to);
            if let Some(ejection) = chain.ejection {
                state.transfer(ejection.client, ejection.to);
            }
            debug_assert!(has_saved(state, before, paying - best.cost, penalty));
        }
    }

    #[inline(always)]
    fn move_medians(&mut self, state: &mut State<'_>, penalty: f64) {
        for cluster in bits(std::mem::take(&mut state.off_centre)) {
            if !state.is_pinned(cluster) {
                self.recentre(state, cluster, penalty);
            }
        }
    }

    /// Moves a cluster, whole, to the closed site where its penalty, service and price cost least.
    #[inline(always)]
    fn recentre(&mut self, state: &mut State<'_>, cluster: usize, penalty: f64) {
        let region = state.region;
        let members = &state.members[cluster];
        let load = state.load(cluster);
        for (cost, room) in self.site_costs.iter_mut().zip(&region.rooms) {
            *cost = penalty * positive(load - room);
        }
        for &client in members {
            add_row(&mut self.site_costs, region.row(client));
        }
        if let Some(prices) = &region.prices {
            add_row(&mut self.site_costs, prices);
        }
        state.work += (members.len() + EXTRA_ROWS) * region.sites() / LANES;

        let median = state.clusters.medians[cluster];
        let mut best = median;
        let mut least = self.site_costs[median] - self.least_gain;
        for (site, &cost) in self.site_costs.iter().enumerate() {
            if cost < least && !state.is_median[site] {
                best = site;
                least = cost;
            }
        }
        if best != median {
            state.set_median(cluster, best);
            state.off_centre &= !(1 << cluster);
        }
    }

    /// Closes the first site whose price is more than its clients would pay extra elsewhere.
    fn close_a_site(&self, state: &mut State<'_>, penalty: f64) {
        state.work += state.to_median.len();
        for cluster in 0..state.clusters.count() {
            if state.can_close(cluster)
                && let Some(saving) = closing_saving(state, cluster, penalty)
                && saving > self.least_gain
            {
                let before = cfg!(debug_assertions).then(|| state.penalised_cost(penalty));
                state.close(cluster, penalty);
                debug_assert!(has_saved(state, before, saving, penalty));
                return;
            }
        }
    }
}

/// The best move of `client` alone to one of the `targets`, if any costs less than `to_beat`.
#[inline(always)]
fn best_shift(
    state: &State<'_>,
    client: usize,
    targets: u32,
    to_beat: f64,
    penalty: f64,
) -> BestChain {
    let demand = state.region.demands[client];
    let costs = with_penalty(&state.to_median[client], &state.spare, demand, penalty);
    let mut best = BestChain {
        chain: None,
        cost: to_beat,
    };
    for to in bits(targets) {
        if costs[to] < best.cost {
            best.chain = Some(Chain { to, ejection: None });
            best.cost = costs[to];
        }
    }
    best
}

/// In each of the `targets` that lacks the room for `client`, tries to eject each member to each
/// other cluster.
#[inline(always)]
fn try_ejections(
    state: &mut State<'_>,
    client: usize,
    targets: u32,
    penalty: f64,
    best: &mut BestChain,
) {
    let demand = state.region.demands[client];
    let costs = &state.to_median[client];
    let mut spare = state.spare;
    spare[state.clusters.cluster_of[client] % LANES] += demand;
    for to in bits(targets) {
        if demand <= spare[to] || costs[to] >= best.cost {
            continue;
        }
        state.work += STEPS_PER_EJECTION * state.members[to].len();
        for &other in &state.members[to] {
            let other_costs = &state.to_median[other];
            let other_demand = state.region.demands[other];
            let added_overload = positive(demand - other_demand - spare[to]) - positive(-spare[to]);
            let exchange = costs[to] - other_costs[to] + penalty * added_overload;
            let onward = with_penalty(other_costs, &spare, other_demand, penalty);
            for next in bits(lanes_below(&onward, best.cost - exchange) & !(1 << to)) {
                if exchange + onward[next] < best.cost {
                    let ejection = Some(Ejection {
                        client: other,
                        to: next,
                    });
                    best.chain = Some(Chain { to, ejection });
                    best.cost = exchange + onward[next];
                }
            }
        }
    }
}

/// What [`State::close`] would save. There is no saving if it would overload another cluster,
/// since a descent opens no site, and so might never undo that.
fn closing_saving(state: &State<'_>, cluster: usize, penalty: f64) -> Option<f64> {
    let price = state
        .region
        .opening_cost(&[state.clusters.medians[cluster]]);
    let mut spare = state.spare;
    let mut saving = price + penalty * positive(-spare[cluster]);
    for &client in &state.members[cluster] {
        let demand = state.region.demands[client];
        let costs = &state.to_median[client];
        let mut elsewhere = with_penalty(costs, &spare, demand, penalty);
        elsewhere[cluster] = f64::INFINITY;
        let to = least_lane(&elsewhere);
        if demand > spare[to] {
            return None;
        }
        spare[to] -= demand;
        saving -= costs[to] - costs[cluster];
    }
    Some(saving)
}

#[inline(always)]
fn add_row(sums: &mut [f64], row: &[f64]) {
    for (sum, cost) in sums.iter_mut().zip(row) {
        *sum += cost;
    }
}

/// Whether the penalised cost has fallen from `before` by the predicted `saving`.
fn has_saved(state: &State<'_>, before: Option<f64>, saving: f64, penalty: f64) -> bool {
    const TOLERANCE: f64 = 1e-7;
    before.is_none_or(|before| {
        let scale = before + penalty * state.region.demands.iter().sum::<f64>();
        (before - saving - state.penalised_cost(penalty)).abs() <= TOLERANCE * scale
    })
}
