//! For many sites of which few open, so that each client's list would hold thousands.
//!
//! Neighbouring sites are then much alike. The solver takes one from each group of neighbours, and the
//! multipliers that it ends with are evaluated over all sites. That gives a bound for the whole instance,
//! and shows which site of each group to take next.

use solve_core::{Budget, Outcome};

use super::rounds;
use crate::certificate::site_values;
use crate::{Certificate, Plan, Rule, ServiceCosts, SiteStatus, Unsolved};

/// The entries that all lists together should hold, and the least and most for one.
const ENTRIES: usize = 6_000_000;
const LIST_LENS: [usize; 2] = [30, 200];
/// A site stays in the sample for this many passes.
const MEMORY: usize = 3;
const PROBES: usize = 24;
const PROBED_CLIENTS: usize = 10_000;

/// How many sites make a group, if the instance needs thinning. Neighbours must be numbered alike.
pub(super) fn group_size(costs: &ServiceCosts, rule: Rule<'_>) -> Option<usize> {
    let len = match rule {
        _ if costs.forbids_pairs() => return None,
        Rule::Count(count) => 3 * costs.sites() / count,
        Rule::Prices(prices) => typical_list_len(costs, prices),
    };
    Some(len / (ENTRIES / costs.clients()).clamp(LIST_LENS[0], LIST_LENS[1]))
        .filter(|&group| group >= 4)
}

/// Counts the sites within twice the radius at which the clients around a place would pay for a cheap site.
/// Source: Mettu and Plaxton, "The online median problem".
fn typical_list_len(costs: &ServiceCosts, prices: &[f64]) -> usize {
    let (mut prices, step) = (prices.to_vec(), costs.clients().div_ceil(PROBED_CLIENTS));
    let cheap = *prices
        .select_nth_unstable_by(costs.sites() / 10, f64::total_cmp)
        .1
        / step as f64;
    let around = |client: usize| {
        let site = costs
            .nearest(client, 1)
            .first()
            .map_or(0, |nearest| nearest.1);
        let sample: Vec<(f64, f64)> = (0..costs.clients())
            .step_by(step)
            .map(|it| (costs.distance(site, it), costs.weights()[it]))
            .collect();
        // Newton's method, from above, on what the clients within the radius would pay.
        let radius = (0..12).fold(f64::INFINITY, |radius, _| {
            let within = sample.iter().filter(|(distance, _)| *distance <= radius);
            let (cost, weight) = within.fold((cheap, 0.0), |(cost, all), (distance, weight)| {
                (cost + distance * weight, all + weight)
            });
            cost / weight
        });
        (0..costs.sites())
            .filter(|&other| costs.distance(other, client) <= 2.0 * radius)
            .count()
    };
    (0..PROBES)
        .map(|probe| around(probe * costs.clients() / PROBES))
        .sum::<usize>()
        / PROBES
}

pub(super) fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    group: usize,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let statuses = costs.statuses();
    let mut values: Vec<f64> = (0..costs.sites()).map(|site| rule.price(site)).collect();
    let (mut promising, mut taken_until) = (vec![true; costs.sites()], vec![0; costs.sites()]);
    let (mut latest, mut proof, mut lower_bound) =
        (None::<Outcome<Plan>>, None::<Certificate>, 0.0_f64);
    for pass in 0.. {
        let candidates: Vec<usize> = (0..costs.sites())
            .filter(|&site| promising[site] && statuses[site] == SiteStatus::Candidate)
            .collect();
        // Once the bound has ruled out most sites, the rest need no thinning.
        let is_last = pass > 0 && candidates.len() <= MEMORY * costs.sites() / group;
        let size = if is_last {
            1
        } else {
            (group * candidates.len())
                .div_ceil(costs.usable_sites())
                .min(candidates.len() / rule.least_count())
                .max(1)
        };
        let best_of_groups = candidates.chunks(size).filter_map(|sites| {
            sites
                .iter()
                .min_by(|&&a, &&b| values[a].total_cmp(&values[b]))
        });
        let open = latest.iter().flat_map(|outcome| outcome.solution().open());
        best_of_groups
            .chain(open)
            .for_each(|&site| taken_until[site] = pass + MEMORY);
        let status = |site: usize| {
            if taken_until[site] > pass || statuses[site] == SiteStatus::Open {
                statuses[site]
            } else {
                SiteStatus::Closed
            }
        };
        let sample = costs
            .clone()
            .with_statuses((0..costs.sites()).map(status).collect())?;

        // The other sites widen the sample's gap, so it has to be closer than the one asked for.
        let on_sample = || {
            budget
                .part(0.6)
                .with_iterations(1 + pass.min(3) as u64)
                .with_gap(budget.target_gap() / 10.0)
        };
        let part = if is_last { budget.clone() } else { on_sample() };
        let outcome = latest.insert(rounds::solve(
            &sample,
            rule,
            latest.as_ref().map(Outcome::solution),
            &part,
        )?);
        if is_last {
            lower_bound = lower_bound.max(outcome.lower_bound().unwrap_or(0.0));
            break;
        }
        let multipliers = outcome
            .solution()
            .certificate()
            .map(|of_sample| of_sample.multipliers().to_vec());
        if let Some((multipliers, found)) = multipliers.and_then(|it| {
            Some((
                it.clone(),
                site_values(costs, rule, &it, || budget.is_spent())?,
            ))
        }) {
            values = found;
            let certificate = Certificate::from_values(costs, rule, multipliers, &values);
            let left = rule.promising(statuses, &values, |rise| {
                certificate.bound + rise < outcome.objective()
            });
            promising
                .iter_mut()
                .zip(left)
                .for_each(|(promising, is_left)| *promising &= is_left);
            lower_bound = lower_bound.max(certificate.bound);
            proof = proof
                .filter(|earlier| earlier.bound > certificate.bound)
                .or(Some(certificate));
        }
        budget.report(outcome.objective(), lower_bound);
        if budget.accepts(outcome.objective(), lower_bound)
            || !budget.allows_iteration(pass as u64 + 1)
        {
            break;
        }
    }
    // The sample's own certificate and bound do not hold for the other sites.
    let best = latest.ok_or(Unsolved::Stopped)?;
    let plan = Plan::new(
        best.solution().open().to_vec(),
        best.solution().assignment().to_vec(),
    );
    Ok(Outcome::new(
        proof.into_iter().fold(plan, Plan::with_certificate),
        best.objective(),
        Some(lower_bound),
    ))
}
