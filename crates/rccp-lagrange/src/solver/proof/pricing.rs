//! The LP's bound over all links, of which it holds only a few.
//!
//! Its duals give every absent link a reduced cost r, since each cut says what factor the link would have. A
//! link is used at most once, so for any solution
//!
//! ```text
//! objective ≥ the duals' bound over the core + Σ over the absent links of min(r, 0).
//! ```
//!
//! That is the *priced* bound, and a solution with an absent link of r > 0 is ≥ the priced bound + r.

use solve_core::Budget;

use super::core_graph::{Core, Link};
use super::cut::Factors;
use super::relaxation::Duals;

/// The priced bound is lowered by this share of the LP's, for the rounding in the reduced costs.
const ROUNDING_ALLOWANCE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct PricedLink {
    pub link: Link,
    pub reduced_cost: f64,
}

pub(super) struct Pricing {
    pub bound: f64,
    /// The absent links that were asked for.
    pub links: Vec<PricedLink>,
}

/// Prices every link that is shorter than `missing_leg`, but for the round trips, which the core must have.
/// `choose` gets the absent links that were priced at one customer, and leaves those that are wanted.
/// There is no answer if the time runs out.
pub(super) fn price(
    core: &Core<'_>,
    duals: &Duals<'_>,
    missing_leg: f64,
    mut choose: impl FnMut(&mut Vec<PricedLink>),
    budget: &Budget,
) -> Option<Pricing> {
    let customers = core.customers;
    let total_per_objective = core.instance.total_per_objective();
    let cut_duals = CutDuals::new(duals, customers);
    let mut pricing = Pricing {
        bound: duals.bound - ROUNDING_ALLOWANCE * duals.bound.abs(),
        links: Vec::new(),
    };
    let mut row = Vec::new();
    for customer in 0..customers {
        if budget.is_spent() {
            return None;
        }
        let of_cuts = cut_duals.on_links_at(customer, core.at.len());
        let mut is_joined = vec![false; core.at.len()];
        for &link in &core.at[customer] {
            is_joined[core.far_end(link, customer)] = true;
        }
        row.clear();
        visit_links_of(core, customer, |link| {
            let other = link.from + link.to - customer;
            let is_present = is_joined[other] && core.find(link.from, link.to).is_some();
            if is_present || link.length >= missing_leg {
                return;
            }
            let of_degrees = duals.leaving[link.from] + duals.entering[link.to];
            let cost = link.length / total_per_objective;
            let reduced_cost = cost - of_degrees - of_cuts[other];
            pricing.bound += reduced_cost.min(0.0);
            row.push(PricedLink { link, reduced_cost });
        });
        choose(&mut row);
        pricing.links.extend(&row);
    }
    Some(pricing)
}

/// Visits some links at a customer, so that each link is visited for one of its ends.
fn visit_links_of(core: &Core<'_>, customer: usize, mut visit: impl FnMut(Link)) {
    let instance = core.instance;
    let nodes = core.at.len();
    if !core.has_direction {
        return (customer + 1..nodes).for_each(|to| visit(Link::new(instance, customer, to)));
    }
    let last = if instance.returns() {
        nodes
    } else {
        core.customers + 1
    };
    for to in (0..last).filter(|&to| to != customer) {
        visit(Link::new(instance, customer, to));
    }
    for depot in core.customers..nodes {
        visit(Link::new(instance, depot, customer));
    }
}

/// Σ dual × factor over the cuts, for any link.
struct CutDuals<'a> {
    /// For each customer, the cuts' sets that hold it.
    sets_at: Vec<Vec<PricedSet<'a>>>,
    /// For each customer, its part of the sum for a link to a customer that is in none of its sets.
    leaving_all: Vec<f64>,
}

#[derive(Clone, Copy)]
struct PricedSet<'a> {
    members: &'a [usize],
    factors: &'a Factors,
    dual: f64,
}

impl<'a> CutDuals<'a> {
    fn new(duals: &Duals<'a>, customers: usize) -> Self {
        let mut sets_at = vec![Vec::new(); customers];
        let mut leaving_all = vec![0.0; customers];
        for &(cut, dual) in &duals.of_cuts {
            for (members, factors) in &cut.sets {
                for &customer in members {
                    sets_at[customer].push(PricedSet {
                        members,
                        factors,
                        dual,
                    });
                    leaving_all[customer] += dual * factors.to_customer;
                }
            }
        }
        Self {
            sets_at,
            leaving_all,
        }
    }

    /// The sum for the link between a customer and each node.
    fn on_links_at(&self, customer: usize, nodes: usize) -> Vec<f64> {
        let own = self.leaving_all[customer];
        let mut sums: Vec<f64> = self.leaving_all.iter().map(|other| own + other).collect();
        let mut to_depots = 0.0;
        for &PricedSet {
            members,
            factors,
            dual,
        } in &self.sets_at[customer]
        {
            to_depots += dual * factors.to_depot;
            // A link inside the set has been counted as leaving it at both ends.
            let correction = dual * (factors.inside - 2.0 * factors.to_customer);
            for &other in members {
                sums[other] += correction;
            }
        }
        sums.resize(nodes, to_depots);
        sums
    }
}
