use lp_core::{Column, MipOptions, MipSolution, Model, mip_scale};
use solve_core::Budget;

use super::capacity::{CapacityRows, MARGIN};
use crate::Plan;
use crate::capacitated::allocation::Allocation;
use crate::capacitated::clusters::Clusters;
use crate::capacitated::problem::Problem;
use crate::capacitated::transport::{Blocked, transport};

/// A cost in the model is cut to this multiple of the ceiling, which only lowers the bound.
const LARGEST_COST: f64 = 1e9;

/// The textbook model, in which serveᵢⱼ is whole unless demand may be split:
///
/// ```text
/// minimise Σ priceⱼ · openⱼ + Σ cᵢⱼ · serveᵢⱼ
/// with     Σⱼ serveᵢⱼ = 1,   serveᵢⱼ ≤ openⱼ,   Σᵢ dᵢ · serveᵢⱼ ≤ capacityⱼ · openⱼ,
///          Σⱼ openⱼ = p  if the count is fixed,  and else  Σⱼ capacityⱼ · openⱼ ≥ Σᵢ dᵢ.
/// ```
pub(super) struct Formulation<'a> {
    problem: Problem<'a>,
    model: Model,
    /// The factor on every cost.
    pub scale: f64,
    /// At most.
    pub columns: usize,
    sites: Vec<SiteColumns>,
    capacities: CapacityRows,
}

struct SiteColumns {
    open: Column,
    /// Each client that the site may serve, with the column of that pair.
    serves: Vec<(usize, Column)>,
}

impl<'a> Formulation<'a> {
    /// `ceiling` is a solution's cost, or at least that of the optimum.
    pub fn new(problem: Problem<'a>, ceiling: f64) -> Self {
        let clients_of_sites = clients_of_sites(problem);
        let columns = clients_of_sites
            .iter()
            .map(|clients| clients.len() + 1)
            .sum();
        let mut formulation = Self {
            problem,
            model: Model::new(),
            scale: mip_scale(ceiling, columns),
            columns,
            sites: Vec::new(),
            capacities: CapacityRows::default(),
        };
        for (site, clients) in clients_of_sites.into_iter().enumerate() {
            formulation.add_site(site, clients, ceiling);
        }
        formulation.serve_each_client_once();
        formulation.open_enough_sites();
        formulation
    }

    fn add_site(&mut self, site: usize, mut clients: Vec<usize>, ceiling: f64) {
        let Self { problem, model, .. } = self;
        let scaled = |cost: f64| cost.min(LARGEST_COST * ceiling) * self.scale;
        let price = scaled(problem.rule.price(site));
        let open = model.add_integer_column(price, problem.status(site).openness());

        let room = problem.most_load(site);
        if !problem.is_split() {
            // No cost is negative, so a pair that costs more than the ceiling is in no optimum.
            clients.retain(|&client| {
                problem.demands[client] <= room && problem.cost(site, client) <= ceiling
            });
        }
        let mut serves = Vec::new();
        for client in clients {
            let cost = scaled(problem.cost(site, client));
            // Without capacities a client is served whole at no loss, so this need not be an integer.
            let serve = if room.is_finite() && !problem.is_split() {
                model.add_integer_column(cost, 0.0..=1.0)
            } else {
                model.add_column(cost, 0.0..=1.0)
            };
            model.add_row(..=0.0, [(serve, 1.0), (open, -1.0)]);
            serves.push((client, serve));
        }
        let pairs = serves.iter().copied();
        self.capacities
            .add(model, *problem, site, Some(open), pairs);
        self.sites.push(SiteColumns { open, serves });
    }

    fn serve_each_client_once(&mut self) {
        let mut choices = vec![Vec::new(); self.problem.clients()];
        for &(client, serve) in self.sites.iter().flat_map(|site| &site.serves) {
            choices[client].push((serve, 1.0));
        }
        for terms in choices {
            self.model.add_row(1.0..=1.0, terms);
        }
    }

    fn open_enough_sites(&mut self) {
        let opens = self.sites.iter().map(|site| site.open);
        let demand = self.problem.total_demand();
        if let Some(count) = self.problem.rule.count() {
            let count = count as f64;
            self.model
                .add_row(count..=count, opens.map(|open| (open, 1.0)));
        } else if demand > 0.0 {
            // The other rows imply this one, and HiGHS derives its best cuts from it.
            let part = |site: usize| (self.problem.capacity(site) / demand + MARGIN).min(1.0);
            let terms = opens.enumerate().map(|(site, open)| (open, part(site)));
            self.model.add_row(1.0.., terms);
        }
    }

    /// The best solution found, and the model's bound in the instance's units. That is infinite if the
    /// model has no solution.
    pub fn solve(
        mut self,
        budget: &Budget,
        options: &MipOptions,
    ) -> Result<(Option<Allocation>, f64), lp_core::Error> {
        if self.problem.is_split() {
            return self.solve_split(budget, options);
        }
        let problem = self.problem;
        let read = |found: &MipSolution| read_clusters(&self.sites, problem, found);
        let answer = self
            .capacities
            .solve(&mut self.model, problem, budget, options, read)?;
        let plan = answer.clusters.map(|clusters| clusters.to_plan());
        let plan = plan.filter(|plan| plan.check(problem.service_costs).is_ok());
        let allocation = plan.map(|plan| Allocation::from_plan(&plan));
        Ok((allocation, answer.lower_bound / self.scale))
    }

    /// HiGHS's shares may overload a site by its tolerance, so only its sites are taken.
    fn solve_split(
        mut self,
        budget: &Budget,
        options: &MipOptions,
    ) -> Result<(Option<Allocation>, f64), lp_core::Error> {
        let no_tolls = vec![0.0; self.sites.len()];
        loop {
            let status = self.model.solve_mip(budget, options)?;
            let bound = self.model.safe_bound(&status) / self.scale;
            let Some(found) = status.solution() else {
                return Ok((None, bound));
            };
            let open = open_sites(&self.sites, found);
            match transport(self.problem, &open, &no_tolls, &Budget::unlimited()) {
                Ok(shipment) => return Ok((Some(shipment.allocation), bound)),
                Err(Blocked::Undecided) => return Ok((None, bound)),
                // These sites fall short by less than the tolerance, so some other one has to open.
                Err(Blocked::Clients(_)) => {
                    let others = self.sites.iter().filter(|site| !found.is_chosen(site.open));
                    self.model
                        .add_row(1.0.., others.map(|site| (site.open, 1.0)));
                }
            }
        }
    }
}

/// For each site, the clients that it may serve.
fn clients_of_sites(problem: Problem<'_>) -> Vec<Vec<usize>> {
    let mut clients_of = vec![Vec::new(); problem.sites()];
    for client in 0..problem.clients() {
        for (_, site) in problem.service_costs.reachable(client) {
            clients_of[site].push(client);
        }
    }
    clients_of
}

fn open_sites(sites: &[SiteColumns], found: &MipSolution) -> Vec<usize> {
    (0..sites.len())
        .filter(|&site| found.is_chosen(sites[site].open))
        .collect()
}

/// What HiGHS found, unless it leaves a client without a site.
fn read_clusters(
    sites: &[SiteColumns],
    problem: Problem<'_>,
    found: &MipSolution,
) -> Option<Clusters> {
    let medians = open_sites(sites, found);
    if problem.capacities.is_none() {
        let plan = Plan::nearest(problem.service_costs, medians);
        let is_valid = plan.check(problem.service_costs).is_ok();
        return is_valid.then(|| Clusters::from_plan(&plan));
    }
    let mut cluster_of = vec![None; problem.clients()];
    for (cluster, &site) in medians.iter().enumerate() {
        for &(client, serve) in &sites[site].serves {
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
