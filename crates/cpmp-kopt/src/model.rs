use lp_core::{Column, MipOptions, MipSolution, Model, objective_scale};
use solve_core::Budget;

use crate::capacity::{Answer, CapacityRows};
use crate::clusters::Clusters;
use crate::{Error, Instance, Solution};

/// The textbook model, over some of the sites and pairs.
pub(crate) struct Formulation {
    pub model: Model,
    /// The factor on every cost.
    pub scale: f64,
    pub sites: Vec<SiteColumns>,
    capacities: CapacityRows,
}

pub(crate) struct SiteColumns {
    pub site: usize,
    pub open: Column,
    pub serves: Vec<(usize, Column)>,
}

impl Formulation {
    /// `pairs` gives each site with the clients that it may serve. `ceiling` is a solution's cost, or at
    /// least that of the optimum.
    pub fn new(
        instance: &Instance,
        pairs: impl IntoIterator<Item = (usize, Vec<usize>)>,
        ceiling: f64,
    ) -> Self {
        let (mut model, mut sites, scale) = (Model::new(), Vec::new(), objective_scale(ceiling));
        let mut choices = vec![Vec::new(); instance.clients()];
        let mut capacities = CapacityRows::default();
        for (site, clients) in pairs {
            let open = model.add_integer_column(0.0, instance.status(site).openness());
            let room = instance.most_load(site);
            let mut serves = Vec::new();
            for client in clients.into_iter().filter(|&client| {
                instance.demands()[client] <= room
                    && instance.service_costs().cost(site, client) <= ceiling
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
            capacities.add(
                &mut model,
                instance,
                site,
                Some(open),
                serves.iter().copied(),
            );
            sites.push(SiteColumns { site, open, serves });
        }
        for terms in choices {
            model.add_row(1.0..=1.0, terms);
        }
        let count = instance.count() as f64;
        model.add_row(
            count..=count,
            sites.iter().map(|columns| (columns.open, 1.0)),
        );
        Self {
            model,
            scale,
            sites,
            capacities,
        }
    }

    /// Options that start from `clusters`, whose pairs must all be in the model.
    pub fn start_from(&self, clusters: &Clusters) -> MipOptions {
        let open = self
            .sites
            .iter()
            .filter(|columns| clusters.medians.contains(&columns.site));
        let chosen = open.flat_map(|columns| {
            let served = columns
                .serves
                .iter()
                .filter(|&&(client, _)| clusters.site_of(client) == columns.site);
            served.map(|&(_, serve)| serve).chain([columns.open])
        });
        MipOptions::default().start(chosen.map(|column| (column, 1.0)))
    }

    /// The best solution found, which passes the check, and the model's bound in the instance's units. That is
    /// infinite if the model has no solution.
    pub fn solve(
        mut self,
        instance: &Instance,
        budget: &Budget,
        options: &MipOptions,
    ) -> Result<(Option<Solution>, f64), Error> {
        let read = |found: &MipSolution| read(&self.sites, instance, found);
        let Answer {
            clusters,
            lower_bound,
        } = self
            .capacities
            .solve(&mut self.model, instance, budget, options, read)?;
        let solution = clusters.map(|clusters| clusters.to_solution());
        Ok((
            solution.filter(|solution| solution.check(instance).is_ok()),
            lower_bound / self.scale,
        ))
    }
}

/// What HiGHS found, unless it leaves a client without a site.
fn read(sites: &[SiteColumns], instance: &Instance, found: &MipSolution) -> Option<Clusters> {
    let open = || sites.iter().filter(|columns| found.is_chosen(columns.open));
    let medians = open().map(|columns| columns.site).collect();
    if instance.capacities().is_none() {
        let plan = siting::Plan::nearest(instance.service_costs(), medians);
        return plan
            .faults(instance.service_costs())
            .is_empty()
            .then(|| Clusters::from_solution(&Solution(plan)));
    }
    let mut cluster_of = vec![None; instance.clients()];
    for (cluster, columns) in open().enumerate() {
        let served = columns
            .serves
            .iter()
            .filter(|(_, serve)| found.is_chosen(*serve));
        served.for_each(|&(client, _)| cluster_of[client] = Some(cluster));
    }
    Some(Clusters {
        medians,
        cluster_of: cluster_of.into_iter().collect::<Option<_>>()?,
    })
}
