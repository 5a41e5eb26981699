use lp_core::{Column, MipOptions, MipSolution, Model, objective_scale};

use crate::clusters::Clusters;
use crate::{Instance, Solution};

/// The textbook model, over some of the sites and pairs.
pub(crate) struct Formulation {
    pub model: Model,
    /// The factor on every cost.
    pub scale: f64,
    pub sites: Vec<SiteColumns>,
}

pub(crate) struct SiteColumns {
    pub site: usize,
    pub open: Column,
    pub serves: Vec<(usize, Column)>,
}

impl Formulation {
    /// `pairs` gives each site with the clients that it may serve. `ceiling` is a solution's cost, or at
    /// least that of the optimum.
    pub fn new(instance: &Instance, pairs: impl IntoIterator<Item = (usize, Vec<usize>)>, ceiling: f64) -> Self {
        let (mut model, mut sites, scale) = (Model::new(), Vec::new(), objective_scale(ceiling));
        let mut choices = vec![Vec::new(); instance.clients()];
        for (site, clients) in pairs {
            let (open, room) = (model.add_integer_column(0.0, instance.status(site).openness()), instance.room(site));
            let mut serves = Vec::new();
            for client in clients.into_iter().filter(|&client| {
                instance.demands()[client] <= room && instance.service_costs().cost(site, client) <= ceiling
            }) {
                let cost = instance.cost(site, client) * scale;
                // Without capacities a client is served whole at no loss, so this need not be an integer.
                let serve = if room.is_finite() {
                    model.add_integer_column(cost, 0.0..=1.0)
                } else {
                    model.add_column(cost, 0.0..=1.0)
                };
                model.add_row(..=0.0, [(serve, 1.0), (open, -1.0)]);
                choices[client].push((serve, 1.0));
                serves.push((client, serve));
            }
            if serves.iter().map(|&(client, _)| instance.demands()[client]).sum::<f64>() > room {
                let capacity = instance.capacities().map_or(room, |capacities| capacities[site]);
                let unit = objective_scale(1e3 * capacity);
                let loads = serves.iter().map(|&(client, serve)| (serve, instance.demands()[client] * unit));
                model.add_row(..=0.0, loads.chain([(open, -capacity * unit)]));
            }
            sites.push(SiteColumns { site, open, serves });
        }
        for terms in choices {
            model.add_row(1.0..=1.0, terms);
        }
        let count = instance.count() as f64;
        model.add_row(count..=count, sites.iter().map(|columns| (columns.open, 1.0)));
        Self { model, scale, sites }
    }

    /// Options that start from `clusters`, whose pairs must all be in the model.
    pub fn start_from(&self, clusters: &Clusters) -> MipOptions {
        let open = self.sites.iter().filter(|columns| clusters.medians.contains(&columns.site));
        let chosen = open.flat_map(|columns| {
            let served = columns.serves.iter().filter(|&&(client, _)| clusters.site_of(client) == columns.site);
            served.map(|&(_, serve)| serve).chain([columns.open])
        });
        MipOptions::default().start(chosen.map(|column| (column, 1.0)))
    }

    /// What HiGHS found. Its tolerances may let this overload a site by a hair.
    pub fn read(&self, instance: &Instance, found: &MipSolution) -> Solution {
        let open = || self.sites.iter().filter(|columns| found.is_chosen(columns.open));
        let sites = open().map(|columns| columns.site).collect();
        if instance.capacities().is_none() {
            return Solution(siting::Plan::nearest(instance.service_costs(), sites));
        }
        let mut assignment = vec![usize::MAX; instance.clients()];
        for columns in open() {
            columns
                .serves
                .iter()
                .filter(|(_, serve)| found.is_chosen(*serve))
                .for_each(|&(client, _)| assignment[client] = columns.site);
        }
        Solution::new(sites, assignment)
    }
}
