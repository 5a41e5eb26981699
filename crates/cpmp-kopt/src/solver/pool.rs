//! Recombines the clusters of many solutions, by set partitioning on HiGHS.

use std::collections::{BTreeSet, VecDeque};

use lp_core::{Column, MipOptions, Model, objective_scale};
use solve_core::Budget;

use crate::Instance;
use crate::clusters::Clusters;

/// How many clusters go to HiGHS beside the incumbent's: so many for each median, and so many more.
const COLUMNS_PER_MEDIAN: usize = 4;
const EXTRA_COLUMNS: usize = 600;
const KEPT_WHOLE: usize = 3;
const MOST_NODES: u64 = 200;

/// A median and its clients, in ascending order.
type Cluster = (usize, Vec<usize>);

#[derive(Default)]
pub(super) struct Pool {
    clusters: BTreeSet<Cluster>,
    /// The last few local optima. A cluster is of use only with those that fit around it, so these stay whole.
    recent: VecDeque<Clusters>,
}

fn split(clusters: &Clusters) -> impl Iterator<Item = Cluster> {
    clusters.medians.iter().copied().zip(clusters.members())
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

    /// The best solution that HiGHS can put together. Of the older clusters, only those with the least
    /// reduced cost under `multipliers` stay in the pool.
    pub fn recombine(
        &mut self,
        instance: &Instance,
        incumbent: &Clusters,
        multipliers: &[f64],
        budget: &Budget,
    ) -> Option<Clusters> {
        let cost = |(site, clients): &Cluster| {
            clients
                .iter()
                .map(|&client| instance.cost(*site, client))
                .sum::<f64>()
        };
        let recent: BTreeSet<Cluster> = self.recent.iter().flat_map(split).collect();
        let reduced = |cluster: &Cluster| {
            if recent.contains(cluster) {
                f64::NEG_INFINITY
            } else {
                cost(cluster)
                    - cluster
                        .1
                        .iter()
                        .map(|&client| multipliers[client])
                        .sum::<f64>()
            }
        };
        let (own, ceiling): (BTreeSet<Cluster>, f64) =
            (split(incumbent).collect(), incumbent.cost(instance));
        let mut others: Vec<(f64, &Cluster)> = self
            .clusters
            .difference(&own)
            .filter(|it| cost(it) <= ceiling)
            .map(|it| (reduced(it), it))
            .collect();
        others.sort_by(|left, right| left.0.total_cmp(&right.0));
        others.truncate(COLUMNS_PER_MEDIAN * instance.count() + EXTRA_COLUMNS);
        let clusters: Vec<Cluster> = own
            .iter()
            .chain(others.into_iter().map(|(_, cluster)| cluster))
            .cloned()
            .collect();
        self.clusters = clusters.iter().cloned().collect();

        let (mut model, scale) = (Model::new(), objective_scale(ceiling));
        let columns: Vec<Column> = clusters
            .iter()
            .map(|cluster| model.add_integer_column(cost(cluster) * scale, 0.0..=1.0))
            .collect();
        let (mut of_client, mut of_site) = (
            vec![Vec::new(); instance.clients()],
            vec![Vec::new(); instance.sites()],
        );
        for ((site, clients), &column) in clusters.iter().zip(&columns) {
            of_site[*site].push((column, 1.0));
            clients
                .iter()
                .for_each(|&client| of_client[client].push((column, 1.0)));
        }
        let count = instance.count() as f64;
        model.add_row(count..=count, columns.iter().map(|&column| (column, 1.0)));
        for terms in of_client {
            model.add_row(1.0..=1.0, terms);
        }
        for (site, terms) in of_site
            .into_iter()
            .enumerate()
            .filter(|(_, terms)| !terms.is_empty())
        {
            model.add_row(instance.status(site).openness(), terms);
        }
        let start = columns[..instance.count()]
            .iter()
            .map(|&column| (column, 1.0));
        let status = model
            .solve_mip(
                budget,
                &MipOptions::default().start(start).node_limit(MOST_NODES),
            )
            .ok()?;

        let (found, mut best) = (
            status.solution()?,
            Clusters {
                medians: Vec::new(),
                cluster_of: vec![0; instance.clients()],
            },
        );
        for ((site, clients), _) in clusters
            .iter()
            .zip(columns)
            .filter(|(_, column)| found.is_chosen(*column))
        {
            clients
                .iter()
                .for_each(|&client| best.cluster_of[client] = best.medians.len());
            best.medians.push(*site);
        }
        best.to_solution().check(instance).is_ok().then_some(best)
    }
}
