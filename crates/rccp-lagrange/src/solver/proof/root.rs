//! The LP with cuts over all links, by pricing, and the core that its reduced costs leave for a tree.

use solve_core::Budget;

use super::core_graph::{Core, Link};
use super::cut::Cut;
use super::cuts::separate;
use super::pricing::{PricedLink, Pricing, price};
use super::relaxation::Relaxation;
use crate::solver::needs::Needs;
use crate::{Instance, Solution};

/// Each customer brings so many of its shortest links into the first LP, and so many with a negative reduced
/// cost at each pricing.
const FIRST_LINKS: usize = 5;
const NEW_LINKS: usize = 3;
/// The rounds of cuts between two pricings.
const ROUNDS_PER_TURN: usize = 3;
/// After a pricing, the cuts go that were slack in so many solves in a row.
const IDLE_SOLVES: usize = 4;
/// A reduced cost counts as negative below this share of the bound.
const LEAST_GAIN: f64 = 1e-9;
/// A link is ruled out only with this share of the ceiling to spare, for the rounding in its reduced cost.
const FIXING_ALLOWANCE: f64 = 1e-8;

/// The turns of cuts and pricing for each iteration of a budget that counts work.
pub(crate) const TURNS_PER_ITERATION: u64 = 10;
/// The links that a tree may have.
pub(crate) const MOST_TREE_LINKS: usize = 8000;

pub(crate) struct Root<'a> {
    core: Core<'a>,
    missing_leg: f64,
    lp: Relaxation,
}

/// What a turn of cuts and pricing has come to.
pub(crate) struct Turn {
    /// It holds for every solution that keeps the length in `Needs`.
    pub bound: f64,
    /// What the bound would be if no link were missing from the LP.
    pub estimate: f64,
    /// Whether neither a cut nor a link is left to add.
    pub is_last: bool,
}

impl Turn {
    /// What the missing links take off the bound is progress that is still to come.
    pub fn progress_from(&self, earlier_bound: f64) -> f64 {
        (self.bound - earlier_bound).max(self.estimate - self.bound)
    }
}

/// Some links with the cuts on them. No solution with another link is better than `least_outside`.
pub(crate) struct Reduced<'a> {
    pub core: Core<'a>,
    pub(super) cuts: Vec<Cut>,
    pub least_outside: f64,
}

impl<'a> Root<'a> {
    /// Starts with the links of `incumbent`, whose objective or any higher is the `ceiling`.
    pub fn new(
        instance: &'a Instance,
        missing_leg: f64,
        incumbent: Option<&Solution>,
        ceiling: f64,
    ) -> Self {
        let mut core = Core::new(instance, Vec::new(), ceiling);
        let mut links = shortest_links(&core);
        links.extend(
            incumbent
                .map(|solution| links_of(&core, solution))
                .unwrap_or_default(),
        );
        links.sort_by_key(|link| (link.from, link.to));
        links.dedup_by_key(|link| (link.from, link.to));
        links.retain(|link| link.length < missing_leg);
        links.extend(round_trips(&core).filter(|link| link.length < missing_leg));
        core.extend(links);
        Self {
            lp: Relaxation::with_escape(&core),
            core,
            missing_leg,
        }
    }

    pub fn rounded(&self, bound: f64) -> f64 {
        self.core.rounded(bound)
    }

    /// Some rounds of cuts, and a pricing. There is no answer if the time runs out or HiGHS fails.
    pub fn turn(&mut self, needs: Option<&Needs<'_>>, budget: &Budget) -> Option<Turn> {
        let mut optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        let mut has_cuts = true;
        for _ in 0..ROUNDS_PER_TURN {
            if optimum.bound >= self.core.ceiling {
                break;
            }
            let cuts = separate(&self.core, &optimum.values, needs, budget);
            has_cuts = !cuts.is_empty();
            if !has_cuts {
                break;
            }
            self.lp.add(&self.core, cuts);
            optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        }

        let least_gain = LEAST_GAIN * optimum.bound.abs();
        let choose = |row: &mut Vec<PricedLink>| {
            row.retain(|priced| priced.reduced_cost < -least_gain);
            keep_cheapest(row, NEW_LINKS);
        };
        let Pricing { bound, links } = price(
            &self.core,
            &self.lp.duals(&optimum)?,
            self.missing_leg,
            choose,
            budget,
        )?;
        let turn = Turn {
            bound,
            estimate: optimum.bound,
            is_last: links.is_empty() && (!has_cuts || optimum.bound >= self.core.ceiling),
        };
        self.core
            .extend(links.iter().map(|priced| priced.link).collect());
        self.lp.rebuild(&self.core, IDLE_SOLVES);
        Some(turn)
    }

    /// The links that could be in a solution below `ceiling`, or the `most` of them with the least reduced costs.
    pub fn reduce(&mut self, ceiling: f64, most: usize, budget: &Budget) -> Option<Reduced<'a>> {
        let optimum = self.lp.solve(&self.core, &[], budget).ok()?;
        let duals = self.lp.duals(&optimum)?;
        let allowance = FIXING_ALLOWANCE * ceiling;
        // The priced bound is needed to choose, so the links are priced twice.
        let bound =
            price(&self.core, &duals, self.missing_leg, Vec::clear, budget)?.bound - allowance;
        let bound_with =
            |priced: &PricedLink| self.core.rounded(bound + priced.reduced_cost.max(0.0));
        let choose = |row: &mut Vec<PricedLink>| row.retain(|priced| bound_with(priced) < ceiling);
        let absent = price(&self.core, &duals, self.missing_leg, choose, budget)?.links;

        let present = self
            .core
            .links
            .iter()
            .zip(&optimum.reduced_costs)
            .enumerate();
        let present = present.map(|(number, (&link, &reduced_cost))| {
            (Some(number), PricedLink { link, reduced_cost })
        });
        let mut candidates: Vec<_> = present
            .chain(absent.into_iter().map(|priced| (None, priced)))
            .collect();
        candidates.retain(|(_, priced)| bound_with(priced) < ceiling);
        candidates.sort_by(|(_, left), (_, right)| {
            left.reduced_cost
                .max(0.0)
                .total_cmp(&right.reduced_cost.max(0.0))
        });
        let least_outside = candidates
            .get(most)
            .map_or(ceiling, |(_, priced)| bound_with(priced));
        candidates.truncate(most);

        let mut numbers = vec![None; self.core.links.len()];
        for (new, &(old, _)) in candidates.iter().enumerate() {
            if let Some(old) = old {
                numbers[old] = Some(new);
            }
        }
        let links = candidates
            .into_iter()
            .map(|(_, priced)| priced.link)
            .collect();
        Some(Reduced {
            core: Core::new(self.core.instance, links, ceiling),
            cuts: self
                .lp
                .cuts()
                .map(|cut| cut.clone().renumbered(&numbers))
                .collect(),
            least_outside,
        })
    }
}

fn keep_cheapest(links: &mut Vec<PricedLink>, count: usize) {
    if links.len() > count {
        links.select_nth_unstable_by(count, |left, right| {
            left.reduced_cost.total_cmp(&right.reduced_cost)
        });
        links.truncate(count);
    }
}

/// Each customer's shortest links to other customers, and its shortest from and to a depot.
fn shortest_links(core: &Core<'_>) -> Vec<Link> {
    let depots = core.customers..core.at.len();
    let mut links = Vec::new();
    for customer in 0..core.customers {
        let mut add_shortest = |ends: Vec<(usize, usize)>, count: usize| {
            let by_length = |(from, to)| {
                let link = link_between(core, from, to);
                PricedLink {
                    link,
                    reduced_cost: link.length,
                }
            };
            let mut row = ends.into_iter().map(by_length).collect();
            keep_cheapest(&mut row, count);
            links.extend(row.into_iter().map(|priced| priced.link));
        };
        let others = || (customer + 1..core.customers).chain(0..customer);
        add_shortest(
            others().map(|other| (customer, other)).collect(),
            FIRST_LINKS,
        );
        add_shortest(depots.clone().map(|depot| (customer, depot)).collect(), 1);
        if core.has_direction {
            add_shortest(
                others().map(|other| (other, customer)).collect(),
                FIRST_LINKS,
            );
            add_shortest(depots.clone().map(|depot| (depot, customer)).collect(), 1);
        }
    }
    links
}

/// The link for a leg.
fn link_between(core: &Core<'_>, from: usize, to: usize) -> Link {
    let instance = core.instance;
    if !core.has_direction {
        Link::new(instance, from.min(to), from.max(to))
    } else if instance.returns() {
        Link::new(instance, from, to)
    } else {
        Link::new(instance, from, to.min(core.customers))
    }
}

fn links_of(core: &Core<'_>, solution: &Solution) -> Vec<Link> {
    let mut links = Vec::new();
    for tour in solution.tours() {
        let depot = [core.customers + tour.depot()];
        let nodes = [&depot, tour.stops(), &depot].concat();
        links.extend(
            nodes
                .windows(2)
                .map(|leg| link_between(core, leg[0], leg[1])),
        );
    }
    links
}

/// Each customer's round trips. None is needed from beyond a depot that has any number of vehicles.
fn round_trips(core: &Core<'_>) -> impl Iterator<Item = Link> {
    let instance = core.instance;
    let are_needed = !core.has_direction && instance.most_one_stop_tours() > 0;
    let depots = if are_needed {
        instance.usable_depots()
    } else {
        Vec::new()
    };
    (0..core.customers).flat_map(move |customer| {
        let length = |depot: &usize| instance.to_depot(customer, *depot);
        let mut depots = depots.clone();
        depots.sort_by(|left, right| length(left).total_cmp(&length(right)));
        let unlimited = depots
            .iter()
            .position(|&depot| instance.vehicles(depot).is_none());
        depots.truncate(unlimited.map_or(depots.len(), |at| at + 1));
        depots
            .into_iter()
            .map(move |depot| Link::round_trip(instance, customer, depot))
    })
}
