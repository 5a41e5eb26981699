use lp_core::{Column, MipOptions, MipSolution, Model, objective_scale};
use solve_core::Budget;

use crate::capacitated::Clusters;
use crate::capacity::CapacityRows;
use crate::{Error, Instance, Solution};

/// The textbook model, over some of the sites and pairs:
///
/// ```text
/// minimise Σ cᵢⱼ · serveᵢⱼ   with   Σⱼ serveᵢⱼ = 1,   serveᵢⱼ ≤ openⱼ,   Σⱼ openⱼ = p,
///                                   Σᵢ dᵢ · serveᵢⱼ ≤ capacityⱼ · openⱼ.
/// ```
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
    /// Each client that the site may serve, with the column of that pair.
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
        let problem = instance.problem();
        let scale = objective_scale(ceiling);
        let mut model = Model::new();
        let mut sites = Vec::new();
        let mut choices = vec![Vec::new(); instance.clients()];
        let mut capacities = CapacityRows::default();
        for (site, clients) in pairs {
            let open = model.add_integer_column(0.0, problem.status(site).openness());
            let room = problem.most_load(site);
            // No cost is negative, so a pair that costs more than the ceiling is in no optimum.
            let is_usable = |&client: &usize| {
                problem.demands[client] <= room
                    && problem.service_costs.cost(site, client) <= ceiling
            };
            let mut serves = Vec::new();
            for client in clients.into_iter().filter(is_usable) {
                let cost = problem.cost(site, client) * scale;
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
        let mut chosen = Vec::new();
        for columns in &self.sites {
            if !clusters.medians.contains(&columns.site) {
                continue;
            }
            for &(client, serve) in &columns.serves {
                if clusters.site_of(client) == columns.site {
                    chosen.push(serve);
                }
            }
            chosen.push(columns.open);
        }
        MipOptions::default().start(chosen.into_iter().map(|column| (column, 1.0)))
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
        let answer = self
            .capacities
            .solve(&mut self.model, instance, budget, options, read)?;
        let solution = answer
            .clusters
            .map(|clusters| Solution(clusters.to_plan()))
            .filter(|solution| solution.check(instance).is_ok());
        Ok((solution, answer.lower_bound / self.scale))
    }
}

/// What HiGHS found, unless it leaves a client without a site.
fn read(sites: &[SiteColumns], instance: &Instance, found: &MipSolution) -> Option<Clusters> {
    let open = || sites.iter().filter(|columns| found.is_chosen(columns.open));
    let medians = open().map(|columns| columns.site).collect();
    if instance.capacities().is_none() {
        let plan = siting::Plan::nearest(instance.service_costs(), medians);
        let is_valid = plan.faults(instance.service_costs()).is_empty();
        return is_valid.then(|| Clusters::from_plan(&plan));
    }
    let mut cluster_of = vec![None; instance.clients()];
    for (cluster, columns) in open().enumerate() {
        for &(client, serve) in &columns.serves {
            if found.is_chosen(serve) {
                cluster_of[client] = Some(cluster);
            }
        }
    }
    Some(Clusters {
        medians,
        cluster_of: cluster_of.into_iter().collect::<Option<_>>()?,
    })
}
