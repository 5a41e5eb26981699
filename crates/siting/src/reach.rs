//! Where some pairs cannot be used: sites that reach every client, or a proof that there are none.

use lp_core::{Column, MipOptions, Model};
use solve_core::Budget;

use crate::{Infeasibility, NearList, Plan, ServiceCosts, SiteStatus, Unsolved};

/// Clients that join the covering model at a time. More make fewer solves, and larger ones.
const BATCH: usize = 200;
/// The nodes that HiGHS may search for each iteration of the budget.
const NODES_PER_ITERATION: u64 = 1000;

/// Finds exactly `count` sites that reach every client, by set covering on HiGHS. A client joins the
/// model only once some choice of sites, the first being `tried`, has left it out.
pub(crate) fn cover(
    costs: &ServiceCosts,
    count: usize,
    tried: &[usize],
    budget: &Budget,
) -> Result<Vec<usize>, Unsolved> {
    let mut model = Model::new();
    let column = |status: &SiteStatus| model.add_integer_column(1.0, status.openness());
    let opens: Vec<Column> = costs.statuses().iter().map(column).collect();
    let options = MipOptions::default().nodes_per_iteration(NODES_PER_ITERATION, budget);
    let mut open = tried.to_vec();
    loop {
        let plan = Plan::nearest(costs, open.clone());
        let stranded = stranded_clients(costs, &plan);
        if stranded.is_empty() {
            // Any other sites make up the count.
            let spare = (0..costs.sites()).filter(|site| {
                costs.statuses()[*site] != SiteStatus::Closed
                    && plan.open().binary_search(site).is_err()
            });
            return Ok(open.into_iter().chain(spare).take(count).collect());
        }
        for &client in stranded.iter().step_by(stranded.len().div_ceil(BATCH)) {
            let list = NearList::new(costs, client, costs.sites());
            let reaching = list.entries().iter().map(|near| opens[near.site as usize]);
            model.add_row(1.0.., reaching.map(|column| (column, 1.0)));
        }
        let status = model
            .solve_mip(budget, &options)
            .map_err(|_| Unsolved::Stopped)?;
        // The model holds only some of the clients, so: sites that reach them all ≥ its optimum ≥ its bound.
        let needed = model.safe_bound(&status).ceil();
        if needed.is_finite() && needed > count as f64 {
            return Err(Infeasibility::TooFewToReach {
                count,
                needed: needed as usize,
            }
            .into());
        }
        let found = status.solution().ok_or(Unsolved::Stopped)?;
        open = (0..costs.sites())
            .filter(|&site| found.is_chosen(opens[site]))
            .collect();
        if open.len() > count || budget.is_spent() {
            return Err(Unsolved::Stopped);
        }
    }
}

fn stranded_clients(costs: &ServiceCosts, plan: &Plan) -> Vec<usize> {
    let distance = |client: usize| costs.distance(plan.assignment()[client], client);
    (0..costs.clients())
        .filter(|&client| distance(client).is_infinite())
        .collect()
}
