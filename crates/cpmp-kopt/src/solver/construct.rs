//! From a set of medians to a feasible solution.

use rand::RngExt;
use siting::NearList;
use solve_core::{Budget, Random};

use crate::Instance;
use crate::clusters::Clusters;
use crate::repair::{enlarge_medians, repair};

/// How many of its nearest medians a client considers.
const CHOICES: usize = 8;
const PRICE_ROUNDS: usize = 60;

/// Assigns the clients to `medians`, of which at least `enlarged` first make way for larger sites.
pub(super) fn assign(
    instance: &Instance,
    lists: &[NearList],
    mut medians: Vec<usize>,
    enlarged: usize,
    random: &mut Random,
    budget: &Budget,
) -> Option<Clusters> {
    enlarge_medians(instance, &mut medians, enlarged);
    let mut cluster_at = vec![None; instance.sites()];
    medians
        .iter()
        .enumerate()
        .for_each(|(cluster, &site)| cluster_at[site] = Some(cluster));
    let near_medians = |list: &NearList| {
        list.entries()
            .iter()
            .filter_map(|near| Some((cluster_at[near.site as usize]?, near.cost)))
            .take(CHOICES)
            .collect()
    };
    let choices: Vec<Vec<(usize, f64)>> = lists.iter().map(near_medians).collect();
    let mut spare: Vec<f64> = medians.iter().map(|&site| instance.room(site)).collect();
    let (demands, prices) = (
        instance.demands(),
        capacity_prices(instance.demands(), &choices, &spare, budget),
    );

    // Large demands go first, while there is room for them.
    let mut order: Vec<(f64, usize)> = demands
        .iter()
        .enumerate()
        .map(|(client, demand)| (demand * random.random_range(0.9..1.0), client))
        .collect();
    order.sort_by(|left, right| right.0.total_cmp(&left.0));
    let mut cluster_of = vec![0; demands.len()];
    let (mut is_late, mut next_with_room) = (false, 0);
    for (place, (_, client)) in order.into_iter().enumerate() {
        is_late = is_late || (place % 64 == 0 && budget.is_spent());
        let (demand, fits) = (demands[client], |cluster: &usize| {
            demands[client] <= spare[*cluster]
        });
        let anywhere = (0..medians.len())
            .filter(fits)
            .map(|cluster| (cluster, instance.cost(medians[cluster], client)));
        cluster_of[client] = cheapest(
            choices[client]
                .iter()
                .copied()
                .filter(|choice| fits(&choice.0)),
            demand,
            &prices,
        )
        .or_else(|| {
            // With no time left, the next median that has room will do.
            let mut in_turn = (next_with_room..medians.len()).chain(0..next_with_room);
            let next = if is_late { in_turn.find(fits) } else { None };
            next.inspect(|&cluster| next_with_room = cluster)
                .or_else(|| cheapest(anywhere, demand, &prices))
        })
        .or_else(|| {
            (0..medians.len()).max_by(|&left, &right| spare[left].total_cmp(&spare[right]))
        })?;
        spare[cluster_of[client]] -= demand;
    }
    let mut clusters = Clusters {
        medians,
        cluster_of,
    };
    repair(instance, &mut clusters, random, budget).then_some(clusters)
}

fn cheapest(
    choices: impl Iterator<Item = (usize, f64)>,
    demand: f64,
    prices: &[f64],
) -> Option<usize> {
    let priced = choices.map(|(cluster, cost)| (cluster, cost + demand * prices[cluster]));
    priced
        .min_by(|left, right| left.1.total_cmp(&right.1))
        .map(|(cluster, _)| cluster)
}

/// A price on each median's room at which the clients' own choices roughly fit. Without it, the clients
/// that come last find every nearby median full.
fn capacity_prices(
    demands: &[f64],
    choices: &[Vec<(usize, f64)>],
    rooms: &[f64],
    budget: &Budget,
) -> Vec<f64> {
    let total_cost: f64 = choices
        .iter()
        .filter_map(|choices| Some(choices.first()?.1))
        .sum();
    let mut step = 2.0 * total_cost / demands.iter().sum::<f64>();
    let mut prices = vec![0.0; rooms.len()];
    for _ in 0..PRICE_ROUNDS {
        if budget.is_spent() || !step.is_finite() {
            break;
        }
        let mut loads = vec![0.0; rooms.len()];
        for (choices, &demand) in choices.iter().zip(demands) {
            cheapest(choices.iter().copied(), demand, &prices)
                .into_iter()
                .for_each(|cluster| loads[cluster] += demand);
        }
        for ((price, load), room) in prices.iter_mut().zip(loads).zip(rooms) {
            *price = (*price + step * (load / room - 1.0).min(1.0)).max(0.0);
        }
        step *= 0.95;
    }
    prices
}

/// Rounds the relaxation's `openness` to p medians. The least open site pours its share into its nearest
/// neighbours, again and again, so every district keeps about the number of medians that it had.
/// `noise` blurs which site counts as least open.
pub(super) fn round_medians(
    instance: &Instance,
    lists: &[NearList],
    openness: &[f64],
    noise: f64,
    random: &mut Random,
) -> Vec<usize> {
    let mut nearest_client = vec![(f64::INFINITY, 0); instance.sites()];
    for (client, (list, weight)) in lists
        .iter()
        .zip(instance.service_costs().weights())
        .enumerate()
    {
        for near in list.entries() {
            let nearest = &mut nearest_client[near.site as usize];
            if near.cost / weight < nearest.0 {
                *nearest = (near.cost / weight, client);
            }
        }
    }
    let mut shares = openness.to_vec();
    let mut sites: Vec<usize> = (0..instance.sites()).collect();
    let rank: Vec<f64> = openness
        .iter()
        .map(|share| share * random.random::<f64>().powf(noise))
        .collect();
    sites.sort_by(|&left, &right| rank[left].total_cmp(&rank[right]));
    for &site in &sites {
        for other in lists[nearest_client[site].1]
            .entries()
            .iter()
            .map(|near| near.site as usize)
        {
            if shares[site] <= 0.0 || shares[site] >= 0.999 {
                break;
            } else if other != site && shares[other] > 0.0 && rank[other] >= rank[site] {
                let poured = shares[site].min((1.0 - shares[other]).max(0.0));
                (shares[site], shares[other]) = (shares[site] - poured, shares[other] + poured);
            }
        }
    }
    sites.sort_by(|&left, &right| {
        instance
            .status(left)
            .cmp(&instance.status(right))
            .then(shares[right].total_cmp(&shares[left]))
    });
    sites.truncate(instance.count());
    sites
}
