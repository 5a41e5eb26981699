//! From the relaxation's fractional sites to p medians.

use rand::RngExt;
use siting::NearList;
use solve_core::Random;

use crate::Instance;

/// A site with this share counts as open, and passes none of it on.
const FULL_SHARE: f64 = 0.999;

/// Rounds the relaxation's `openness`. The least open site passes its share to its nearest
/// neighbours, again and again, so every district keeps about the number of medians that it had.
/// `noise` blurs which site counts as least open.
pub(super) fn round_medians(
    instance: &Instance,
    lists: &[NearList],
    openness: &[f64],
    noise: f64,
    random: &mut Random,
) -> Vec<usize> {
    let blurred = |share: &f64| share * random.random::<f64>().powf(noise);
    let rank: Vec<f64> = openness.iter().map(blurred).collect();
    let mut sites: Vec<usize> = (0..instance.sites()).collect();
    sites.sort_by(|&left, &right| rank[left].total_cmp(&rank[right]));

    // Sites have no distances to each other, so a site's neighbours are its nearest client's.
    let nearest_client = nearest_clients(instance, lists);
    let mut shares = openness.to_vec();
    for &site in &sites {
        for near in lists[nearest_client[site]].entries() {
            if shares[site] <= 0.0 || shares[site] >= FULL_SHARE {
                break;
            }
            let other = near.site as usize;
            if other != site && shares[other] > 0.0 && rank[other] >= rank[site] {
                let passed = shares[site].min((1.0 - shares[other]).max(0.0));
                shares[site] -= passed;
                shares[other] += passed;
            }
        }
    }

    // Sites that must open come first, and those that are ruled out last.
    let statuses = instance.service_costs().statuses();
    sites.sort_by(|&left, &right| {
        let by_status = statuses[left].cmp(&statuses[right]);
        by_status.then(shares[right].total_cmp(&shares[left]))
    });
    sites.truncate(instance.count());
    sites
}

/// For each site, the nearest client that lists it, or else client 0.
fn nearest_clients(instance: &Instance, lists: &[NearList]) -> Vec<usize> {
    let weights = instance.service_costs().weights();
    let mut nearest = vec![0; instance.sites()];
    let mut least_distance = vec![f64::INFINITY; instance.sites()];
    for (client, list) in lists.iter().enumerate() {
        for near in list.entries() {
            let site = near.site as usize;
            let distance = near.cost / weights[client];
            if distance < least_distance[site] {
                least_distance[site] = distance;
                nearest[site] = client;
            }
        }
    }
    nearest
}
