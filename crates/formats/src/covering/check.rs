use site_cover::{Fault, PlanFault, Question, Solution};

use super::{Input, Way};
use crate::location::NO_ASSIGNMENT;
use crate::saved::Resolver;
use crate::{Error, Saved, Verdict};

/// Recomputes a saved solution from the input.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let instance = &input.instance;
    let mut verdict = Verdict::default();
    let open = input.saved_open(saved, instance.service_costs(), &mut verdict)?;
    let nearest = Solution::nearest(instance, open);
    let solution = saved_solution(input, saved, &nearest, &mut verdict);
    let shortest_ways = input.name(&nearest).ways();
    for fault in solution.faults(instance) {
        verdict.faults.push(describe(fault, input, &shortest_ways));
    }

    verdict.objective = match instance.question() {
        Question::Lscp => Some(solution.objective(instance)),
        Question::Mclp => {
            compare_left_out(input, &solution, &shortest_ways, &mut verdict);
            compare_uncovered(input, saved, &solution, &mut verdict);
            // The open sites settle who is covered, whatever the rows claim.
            Some(nearest.objective(instance))
        }
        _ => {
            let longest = solution.objective(instance);
            let is_whole = !solution.assignment().contains(&None) && longest.is_finite();
            is_whole.then_some(longest)
        }
    };
    Ok(verdict.conclude_in(instance.sense(), saved))
}

/// The open sites of `nearest`, with the saved assignment if there is one.
fn saved_solution(
    input: &Input,
    saved: &Saved,
    nearest: &Solution,
    verdict: &mut Verdict,
) -> Solution {
    let Some(rows) = &saved.solution.assignment else {
        verdict.remarks.push(NO_ASSIGNMENT.into());
        return nearest.clone();
    };
    let costs = input.instance.service_costs();
    let mut shares = Vec::new();
    for (share, row) in input.known_rows(rows, costs, verdict) {
        let distance = costs.unlimited_distance(share.site, share.client);
        verdict.compare(row.cost, distance, || {
            let client = input.clients.describe(share.client);
            format!("the distance of client {client}")
        });
        shares.push(share);
    }
    let assignment = input.sole_sites(&shares, costs, verdict);
    Solution::new(nearest.open().to_vec(), assignment)
}

/// Notes the clients that have no site, although an open one covers them.
fn compare_left_out(input: &Input, solution: &Solution, shortest: &[Way], verdict: &mut Verdict) {
    for (way, assigned) in shortest.iter().zip(solution.assignment()) {
        if way.is_covered && assigned.is_none() {
            let client = input.clients.describe(way.client);
            let nearest = nearest_open_site(input, way);
            let misstatement = format!("client {client} is left out, and is covered: {nearest}");
            verdict.misstatements.push(misstatement);
        }
    }
}

/// Holds the saved list of uncovered clients, if there is one, against those without a site.
fn compare_uncovered(input: &Input, saved: &Saved, solution: &Solution, verdict: &mut Verdict) {
    let Some(ids) = &saved.solution.uncovered else {
        return;
    };
    let clients = input.instance.clients();
    let mut mentions = vec![0_usize; clients];
    for client in Resolver::new(&input.clients, clients, "client").known(ids, verdict) {
        mentions[client] += 1;
    }
    for (client, site) in solution.assignment().iter().enumerate() {
        let slip = match (site, mentions[client]) {
            (Some(_), 0) | (None, 1) => continue,
            (Some(_), _) => "is listed as uncovered, and has a site",
            (None, 0) => "has no site, and is not listed as uncovered",
            (None, _) => "is listed as uncovered more than once",
        };
        let client = input.clients.describe(client);
        verdict
            .misstatements
            .push(format!("client {client} {slip}"));
    }
}

fn describe(fault: Fault, input: &Input, shortest: &[Way]) -> String {
    match fault {
        Fault::Plan(PlanFault::Unassigned(client)) if !shortest[client].is_covered => format!(
            "client {} is out of reach: {}",
            input.clients.describe(client),
            nearest_open_site(input, &shortest[client])
        ),
        Fault::Plan(fault) => input.describe_fault(&fault, input.instance.service_costs()),
        Fault::BeyondRadius {
            client,
            site,
            distance,
            radius,
        } => format!(
            "client {} is {distance} from site {}, beyond the radius of {radius}",
            input.clients.describe(client),
            input.sites.describe(site)
        ),
        other => other.to_string(),
    }
}

fn nearest_open_site(input: &Input, way: &Way) -> String {
    match way.site {
        Some(site) => format!(
            "it is {} from the nearest open site, {}",
            way.distance,
            input.sites.describe(site)
        ),
        None => "no open site may serve it".into(),
    }
}
