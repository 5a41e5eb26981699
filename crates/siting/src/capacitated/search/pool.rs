//! Recombines the clusters of many solutions, by set partitioning on HiGHS.

use std::collections::{BTreeSet, VecDeque};

use lp_core::{Column, MipOptions, Model, objective_scale};
use solve_core::Budget;

use crate::capacitated::clusters::{Clusters, Incumbent};
use crate::capacitated::problem::Problem;

/// How many clusters go to HiGHS beside the incumbent's: so many for each median, and so many more.
const COLUMNS_PER_MEDIAN: usize = 4;
const EXTRA_COLUMNS: usize = 600;
/// How many of the latest local optima keep all their clusters in the pool.
const KEPT_WHOLE: usize = 3;
/// The nodes of HiGHS's tree: a better combination against time for the search.
const MOST_NODES: u64 = 200;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Cluster {
    median: usize,
    /// In ascending order.
    clients: Vec<usize>,
}

impl Cluster {
    fn cost(&self, problem: Problem<'_>) -> f64 {
        let clients = self.clients.iter();
        let service_costs = clients.map(|&client| problem.cost(self.median, client));
        problem.rule.price(self.median) + service_costs.sum::<f64>()
    }

    fn reduced_cost(&self, problem: Problem<'_>, multipliers: &[f64]) -> f64 {
        let paid: f64 = self.clients.iter().map(|&client| multipliers[client]).sum();
        self.cost(problem) - paid
    }
}

fn split(clusters: &Clusters) -> impl Iterator<Item = Cluster> {
    let pairs = clusters.medians.iter().zip(clusters.members());
    pairs.map(|(&median, clients)| Cluster { median, clients })
}

#[derive(Default)]
pub(in crate::capacitated) struct Pool {
    clusters: BTreeSet<Cluster>,
    /// The last few local optima. A cluster is of use only with those that fit around it, so these
    /// stay whole.
    recent: VecDeque<Clusters>,
}

impl Pool {
    pub fn add(&mut self, clusters: &Clusters) {
        self.clusters.extend(split(clusters));
    }

    pub fn add_local_optimum(&mut self, clusters: Clusters) {
        self.add(&clusters);
        self.recent.push_front(clusters);
        self.recent.truncate(KEPT_WHOLE);
    }

    /// The best solution that HiGHS can put together. Only the clusters that it is given stay in
    /// the pool.
    pub fn recombine(
        &mut self,
        problem: Problem<'_>,
        incumbent: &Incumbent,
        multipliers: &[f64],
        budget: &Budget,
    ) -> Option<Clusters> {
        let selected = self.select(problem, incumbent, multipliers);
        self.clusters = selected.iter().cloned().collect();

        let (mut model, columns) = partitioning_model(problem, &selected, incumbent.cost);
        let start = columns[..incumbent.clusters.count()].iter();
        let options = MipOptions::default()
            .start(start.map(|&column| (column, 1.0)))
            .node_limit(MOST_NODES);
        let status = model.solve_mip(budget, &options).ok()?;
        let found = status.solution()?;

        let mut best = Clusters {
            medians: Vec::new(),
            cluster_of: vec![0; problem.clients()],
        };
        for (cluster, column) in selected.iter().zip(columns) {
            if found.is_chosen(column) {
                for &client in &cluster.clients {
                    best.cluster_of[client] = best.count();
                }
                best.medians.push(cluster.median);
            }
        }
        Some(best)
    }

    /// The incumbent's clusters, then the recent ones, then those of the least reduced cost.
    fn select(
        &self,
        problem: Problem<'_>,
        incumbent: &Incumbent,
        multipliers: &[f64],
    ) -> Vec<Cluster> {
        let own: BTreeSet<Cluster> = split(&incumbent.clusters).collect();
        let recent: BTreeSet<Cluster> = self.recent.iter().flat_map(split).collect();
        let rank = |cluster: &Cluster| {
            if recent.contains(cluster) {
                f64::NEG_INFINITY
            } else {
                cluster.reduced_cost(problem, multipliers)
            }
        };
        // No cost is negative, so a solution costs at least as much as any one of its clusters.
        let mut others: Vec<(f64, &Cluster)> = self
            .clusters
            .difference(&own)
            .filter(|cluster| cluster.cost(problem) <= incumbent.cost)
            .map(|cluster| (rank(cluster), cluster))
            .collect();
        others.sort_by(|(left, _), (right, _)| left.total_cmp(right));
        others.truncate(COLUMNS_PER_MEDIAN * own.len() + EXTRA_COLUMNS);
        let others = others.into_iter().map(|(_, cluster)| cluster);
        own.iter().chain(others).cloned().collect()
    }
}

/// A binary column for each cluster. As many as the rule asks for are chosen, each client is in one of them, and each
/// site is the median of at most one, or of exactly one if it must open.
fn partitioning_model(
    problem: Problem<'_>,
    clusters: &[Cluster],
    ceiling: f64,
) -> (Model, Vec<Column>) {
    let scale = objective_scale(ceiling);
    let mut model = Model::new();
    let mut columns = Vec::new();
    let mut client_rows = vec![Vec::new(); problem.clients()];
    let mut site_rows = vec![Vec::new(); problem.sites()];
    for cluster in clusters {
        let column = model.add_integer_column(cluster.cost(problem) * scale, 0.0..=1.0);
        columns.push(column);
        site_rows[cluster.median].push((column, 1.0));
        for &client in &cluster.clients {
            client_rows[client].push((column, 1.0));
        }
    }

    if let Some(count) = problem.rule.count() {
        let count = count as f64;
        model.add_row(count..=count, columns.iter().map(|&column| (column, 1.0)));
    }
    for terms in client_rows {
        model.add_row(1.0..=1.0, terms);
    }
    for (site, terms) in site_rows.into_iter().enumerate() {
        if !terms.is_empty() {
            model.add_row(problem.status(site).openness(), terms);
        }
    }
    (model, columns)
}
