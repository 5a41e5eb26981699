use cflp_lagrange::{Fault, PlanFault, Solution};

use super::Input;
use crate::{Error, Saved, Verdict};

/// Recomputes a saved solution from the input.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let instance = &input.instance;
    let costs = instance.service_costs();
    let mut verdict = Verdict::default();
    let open = input.saved_open(saved, costs, &mut verdict)?;
    let fraction = |share: Option<f64>| share.unwrap_or(1.0);
    let shares = input.saved_shares(saved, &open, costs, fraction, &mut verdict);
    let solution = Solution::from_shares(open, shares);

    let faults = solution.faults(instance);
    if !faults.iter().any(leaves_no_cost) {
        let shares = solution.shares().iter().copied();
        verdict.price(solution.opening_cost(instance), shares, costs);
    }
    let described = faults.into_iter().map(|fault| describe(fault, input));
    verdict.faults.extend(described);
    Ok(verdict.conclude(saved))
}

/// Whether some client is not served exactly once in all.
fn leaves_no_cost(fault: &Fault) -> bool {
    matches!(
        fault,
        Fault::Plan(PlanFault::Unassigned(_))
            | Fault::BadShare { .. }
            | Fault::PartlyServed { .. }
            | Fault::Split(_)
    )
}

fn describe(fault: Fault, input: &Input) -> String {
    let name = |client: usize| input.clients.describe(client);
    match fault {
        Fault::Plan(fault) => input.describe_fault(&fault, input.instance.service_costs()),
        Fault::Overloaded {
            site,
            load,
            capacity,
        } => input.describe_overload(site, load, capacity),
        Fault::BadShare {
            client,
            site,
            fraction,
        } => format!(
            "site {} has a share of {fraction} in client {}, and a share must be above 0",
            input.sites.describe(site),
            name(client)
        ),
        Fault::PartlyServed { client, total } => format!(
            "the shares of client {} add up to {total}, and must add up to 1",
            name(client)
        ),
        Fault::Split(client) => format!(
            "client {} is assigned more than once, and its demand may not be split",
            name(client)
        ),
        other => other.to_string(),
    }
}
