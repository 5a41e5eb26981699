//! Branch and bound on the Lagrangian bound, over the sites that the root has not ruled out.
//!
//! Threads work in rounds. Each dives below some of the nodes with the least bounds, and then they pool
//! their open nodes and their best solution.

mod dive;
mod kernels;
mod table;

use std::sync::Arc;

use rayon::prelude::*;
use solve_core::Budget;

use self::dive::Dive;
use self::kernels::Block;
use self::table::Table;
use crate::bound::{Bound, Uncapacitated};
use crate::{Plan, Rule, ServiceCosts};

/// The most entries in the root's table.
const MOST_ENTRIES: usize = 4_000_000;
/// Blocks that a thread reads in a round: a few milliseconds' worth.
const ROUND_WORK: usize = 4_000_000;
const NODES_PER_THREAD: usize = 64;
/// Once the open nodes hold this many bytes, the smallest go first, so that their number stops growing.
const MOST_BYTES: usize = 400_000_000;

/// The solutions in which some rows of a table are open, and some are still free.
#[derive(Clone)]
struct Node {
    table: Arc<Table>,
    open: Vec<u32>,
    free: Vec<u32>,
    multipliers: Vec<Block>,
    /// In the table's unit.
    bound: f64,
}

impl Node {
    fn fixed_cost(&self) -> f64 {
        self.table.base + self.open.iter().map(|&row| f64::from(self.table.prices[row as usize])).sum::<f64>()
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.multipliers[..])
            + 4 * self.free.len()
            + 200
            + self.table.bytes() / Arc::strong_count(&self.table)
    }
}

/// The best solution's cost, and what follows from it.
#[derive(Clone)]
struct Incumbent<'a> {
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    unit: f64,
    gap: f64,
    is_whole: bool,
    cost: f64,
    /// The bound, in the table's unit, from which on a node is of no use.
    cutoff: f64,
    /// The solution, if the tree found it.
    open: Option<Vec<usize>>,
}

impl Incumbent<'_> {
    fn lower_to(&mut self, cost: f64) {
        self.cost = self.cost.min(cost);
        let close_enough = self.cost * (1.0 - 0.9 * self.gap);
        self.cutoff = if self.is_whole {
            close_enough.min((close_enough.ceil() - 1.0) * (1.0 + 1e-12) + 1e-9)
        } else {
            close_enough
        } / self.unit;
    }

    fn left_to_open(&self, node: &Node) -> Option<usize> {
        let Rule::Count(count) = self.rule else { return None };
        Some(count - node.table.opened.len() - node.open.len())
    }

    fn leaves_a_choice(&self, node: &Node) -> bool {
        !node.free.is_empty() && self.left_to_open(node).is_none_or(|left| (1..node.free.len()).contains(&left))
    }

    /// Keeps the table's open sites with these `rows` if they are better. Returns their true cost, in its unit.
    fn offer(&mut self, table: &Table, rows: &[u32]) -> f64 {
        let open: Vec<usize> =
            table.opened.iter().copied().chain(rows.iter().map(|&row| table.sites[row as usize])).collect();
        if open.is_empty() || matches!(self.rule, Rule::Count(count) if count != open.len()) {
            return f64::INFINITY;
        }
        let prices: f64 = open.iter().map(|&site| self.rule.price(site)).sum();
        let cost = prices + Plan::nearest(self.costs, open.clone()).service_cost(self.costs);
        if cost < self.cost {
            self.open = Some(open);
            self.lower_to(cost);
        }
        cost / self.unit
    }
}

pub(crate) struct Tree<'a> {
    incumbent: Incumbent<'a>,
    nodes: Vec<Node>,
    /// The least bound of what was cut off, in the table's unit.
    discarded: f64,
}

impl<'a> Tree<'a> {
    /// A tree for the solutions that cost less than `cost`. There is none while too many sites are left.
    pub fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        root: &Bound<'a, Uncapacitated<'a>>,
        cost: f64,
        budget: &Budget,
    ) -> Option<Self> {
        let sites: Vec<usize> =
            (0..).zip(root.promising_sites(cost)).filter_map(|(site, is_left)| is_left.then_some(site)).collect();
        if sites.len().saturating_mul(costs.clients()) > MOST_ENTRIES
            || !cost.is_normal()
            || !root.multipliers().1.is_finite()
        {
            return None;
        }
        let unit = cost.log2().ceil().exp2();
        let (table, multipliers) = Table::new(costs, rule, &sites, root.multipliers().0, unit);
        let (free, bound) = ((0..table.sites.len() as u32).collect(), root.multipliers().1 / unit);
        let (gap, is_whole) = (budget.target_gap(), root.has_whole_costs());
        let mut incumbent = Incumbent { costs, rule, unit, gap, is_whole, cost, cutoff: 0.0, open: None };
        incumbent.lower_to(cost);
        let nodes = vec![Node { table: Arc::new(table), open: Vec::new(), free, multipliers, bound }];
        Some(Self { incumbent, nodes, discarded: cost / unit })
    }

    /// No solution costs less: the least over the open nodes, and over those that were cut off.
    pub fn bound(&self) -> f64 {
        let least = self.nodes.iter().map(|node| node.bound).fold(self.discarded, f64::min) * self.incumbent.unit;
        if self.incumbent.is_whole { least.ceil() } else { least }
    }

    fn is_finished(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Searches for up to `rounds` rounds, and returns the best solution that it found below `cost`.
    pub fn grow(&mut self, cost: f64, rounds: usize, budget: &Budget) -> Option<Vec<usize>> {
        self.incumbent.lower_to(cost);
        for _ in 0..rounds {
            if self.is_finished() || budget.is_spent() {
                break;
            }
            // While there are too few nodes to go round, a short round makes more.
            self.round(if self.nodes.len() < 2 * budget.threads() { ROUND_WORK / 16 } else { ROUND_WORK }, budget);
        }
        self.incumbent.open.take()
    }

    fn round(&mut self, quota: usize, budget: &Budget) {
        let is_full = self.nodes.iter().map(Node::bytes).sum::<usize>() > MOST_BYTES;
        let (threads, urgency) =
            (budget.threads(), |node: &Node| if is_full { node.free.len() as f64 } else { node.bound });
        let kept = self.nodes.len().saturating_sub(threads * NODES_PER_THREAD);
        let order = |left: &Node, right: &Node| urgency(right).total_cmp(&urgency(left));
        self.nodes.select_nth_unstable_by(kept, order);
        self.nodes[kept..].sort_by(order);

        let mut stacks = vec![Vec::new(); threads];
        self.nodes.drain(kept..).enumerate().for_each(|(place, node)| stacks[place % threads].push(node));

        let dive = |stack: &mut Vec<Node>| {
            let mut dive = Dive::new(self.incumbent.clone());
            dive::run(&mut dive, stack, quota, budget);
            dive
        };
        for dive in stacks.par_iter_mut().with_max_len(1).map(dive).collect::<Vec<_>>() {
            self.discarded = self.discarded.min(dive.discarded);
            if dive.incumbent.cost < self.incumbent.cost {
                self.incumbent = dive.incumbent;
            }
        }
        self.nodes.extend(stacks.into_iter().flatten());
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use solve_core::{Options, Random, random_stream};

    use super::*;
    use crate::{NearList, SiteStatus};

    /// Costs without any geometry leave the relaxation a wide gap.
    fn draw_costs(random: &mut Random, sites: usize, clients: usize) -> ServiceCosts {
        let (kind, density) = (random.random_range(0..4), if random.random_bool(0.3) { 0.6 } else { 1.0 });
        let mut pairs: Vec<_> = (0..sites * clients).map(|at| (at % sites, at / sites, 0.0)).collect();
        pairs.retain_mut(|pair| {
            pair.2 = match kind {
                0 => random.random_range(0..9).into(),
                1 => random.random_range(1000..2000).into(),
                2 => random.random(),
                _ => 10_f64.powf(random.random_range(-3.0..9.0)),
            };
            random.random_bool(density)
        });
        let status = |draw| [SiteStatus::Open, SiteStatus::Closed].get(draw).copied().unwrap_or_default();
        let statuses = (0..sites).map(|_| status(random.random_range(0..2 * sites))).collect();
        ServiceCosts::from_pairs(sites, clients, pairs).unwrap().with_statuses(statuses).unwrap()
    }

    /// The cost of each set of sites that keeps the rules.
    fn all_costs(costs: &ServiceCosts, rule: Rule<'_>) -> Vec<f64> {
        let sets = (1_u32..1 << costs.sites())
            .filter(|set| !matches!(rule, Rule::Count(count) if count != set.count_ones() as usize));
        let plans =
            sets.map(|set| Plan::nearest(costs, (0..costs.sites()).filter(|site| set >> site & 1 == 1).collect()));
        let cost =
            |plan: Plan| plan.service_cost(costs) + plan.open().iter().map(|&site| rule.price(site)).sum::<f64>();
        plans.filter(|plan| plan.check(costs).is_ok()).map(cost).collect()
    }

    #[test]
    fn without_the_search_it_finds_the_optimum_and_never_bounds_above_it() {
        let mut branched = 0;
        for seed in 0..400 {
            let random = &mut random_stream(seed, 0);
            let (sites, clients) = (random.random_range(2..14), random.random_range(1..40));
            let costs = draw_costs(random, sites, clients);
            let typical =
                (0..sites).map(|site| costs.cost(site, 0)).filter(|cost| cost.is_finite()).fold(1.0, f64::max);
            let prices: Vec<f64> = (0..sites).map(|_| (typical * random.random_range(0.5..1.5)).round()).collect();
            let rule =
                if seed % 2 == 0 { Rule::Prices(&prices) } else { Rule::Count(random.random_range(1..=sites.min(5))) };
            let mut all = all_costs(&costs, rule);
            all.sort_by(f64::total_cmp);
            let Some(&optimum) = all.first() else { continue };
            // A false bound shows most surely when the start is nearly optimal, and a lost solution when it is poor.
            let start = if seed % 4 < 2 { all[all.len() - 1] } else { all[all.len().min(2) - 1] };

            let budget = Budget::start(&Options::default().threads(2).iterations(1));
            let mut lists = NearList::for_all(&costs, sites, &budget);
            let mut root = Bound::new(Uncapacitated(rule, &costs), &costs, rule, &lists, vec![0.0; clients]);
            root.raise(start, 1 + seed as usize % 20, &mut lists, &budget);
            let Some(mut tree) = Tree::new(&costs, rule, &root, start, &budget) else { continue };
            // One node a round, so that the bound is seen while nodes are open.
            let mut rounds = 0;
            while !tree.is_finished() {
                tree.round(1, &budget);
                assert!(tree.bound() <= optimum * (1.0 + 1e-12), "seed {seed}");
                rounds += 1;
            }
            assert!(budget.accepts(tree.incumbent.cost, tree.bound()), "seed {seed}");
            branched += usize::from(rounds > 1);
        }
        assert!(branched > 60, "{branched}");
    }
}
