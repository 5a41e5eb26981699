//! Looks for better sites with split demand, whose cost a flow gives exactly.

use solve_core::{Budget, Random};

use super::exact::resolve_regions;
use super::swap::swap_sites;
use crate::NearList;
use crate::capacitated::problem::Problem;
use crate::capacitated::recentre::recentre;
use crate::capacitated::transport::{Shipment, transport};

/// The swaps of each thread in a round, which take about as long as its regions do.
const SWAPS_PER_ROUND: usize = 4;
/// With more clients, the flow after a swap takes too long for what one site can save.
const MOST_CLIENTS_FOR_SWAPS: usize = 10_000;

pub(in crate::capacitated) struct Relocation<'a> {
    /// With split demand.
    pub problem: Problem<'a>,
    pub lists: &'a [NearList],
    /// How often to try each site.
    pub site_weights: &'a [f64],
    /// Those of the whole instance, from which each region's bound starts.
    pub multipliers: &'a [f64],
}

impl Relocation<'_> {
    /// Re-solves a few regions of the `flow`, and tries a few swaps. Returns about how many pairs it looked at.
    pub fn round(&self, flow: &mut Shipment, random: &mut Random, budget: &Budget) -> usize {
        let problem = self.problem;
        let (resolved, mut work) = resolve_regions(self, &flow.allocation, random, budget);
        if let Some(resolved) = resolved
            && let Ok(next) = transport(problem, &resolved.open, &flow.tolls, budget)
        {
            *flow = recentre(problem, next, budget);
        }

        if problem.clients() <= MOST_CLIENTS_FOR_SWAPS {
            for _ in 0..SWAPS_PER_ROUND {
                for swapped in swap_sites(problem, flow, random, budget) {
                    work += swapped.work;
                    if swapped.cost < flow.cost {
                        *flow = swapped;
                    }
                }
            }
        }
        work
    }
}
