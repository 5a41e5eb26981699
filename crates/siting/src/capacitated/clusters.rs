use super::problem::Problem;
use crate::Plan;
use crate::marks::marks;

/// The searches' form of a solution: clusters of clients, each with an open site as its median.
/// It may overload sites.
#[derive(Clone, Debug, PartialEq)]
pub struct Clusters {
    /// Each cluster's site.
    pub medians: Vec<usize>,
    /// Each client's cluster.
    pub cluster_of: Vec<usize>,
}

impl Clusters {
    /// `plan` must serve each client from an open site.
    pub fn from_plan(plan: &Plan) -> Self {
        let cluster_at = |site: &usize| plan.open().partition_point(|open| open < site);
        Self {
            medians: plan.open().to_vec(),
            cluster_of: plan.assignment().iter().map(cluster_at).collect(),
        }
    }

    /// The same solution, by sites.
    pub fn to_plan(&self) -> Plan {
        let assignment = (0..self.cluster_of.len()).map(|client| self.site_of(client));
        Plan::new(self.medians.clone(), assignment.collect())
    }

    /// The number of clusters.
    pub fn count(&self) -> usize {
        self.medians.len()
    }

    /// The median of the client's cluster.
    pub fn site_of(&self, client: usize) -> usize {
        self.medians[self.cluster_of[client]]
    }

    /// The objective: the service costs, and the medians' prices.
    pub fn cost(&self, problem: Problem<'_>) -> f64 {
        let service_costs =
            (0..self.cluster_of.len()).map(|client| problem.cost(self.site_of(client), client));
        let prices = self.medians.iter().map(|&site| problem.rule.price(site));
        service_costs.sum::<f64>() + prices.sum::<f64>()
    }

    /// Each cluster's demand.
    pub fn loads(&self, problem: Problem<'_>) -> Vec<f64> {
        let mut loads = vec![0.0; self.count()];
        for (&cluster, demand) in self.cluster_of.iter().zip(problem.demands) {
            loads[cluster] += demand;
        }
        loads
    }

    /// Each cluster's room less its load.
    pub fn spare(&self, problem: Problem<'_>) -> Vec<f64> {
        self.medians
            .iter()
            .zip(self.loads(problem))
            .map(|(&site, load)| problem.room(site) - load)
            .collect()
    }

    /// Whether no site is overloaded.
    pub fn is_feasible(&self, problem: Problem<'_>) -> bool {
        self.spare(problem).iter().all(|&spare| spare >= 0.0)
    }

    /// A hair more lenient than [`is_feasible`](Self::is_feasible), which leaves room for further
    /// moves' rounding.
    pub fn passes_check_of_loads(&self, problem: Problem<'_>) -> bool {
        self.medians
            .iter()
            .zip(self.loads(problem))
            .all(|(&site, load)| load <= problem.most_load(site))
    }

    /// Each cluster's clients, in ascending order.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count()];
        for (client, &cluster) in self.cluster_of.iter().enumerate() {
            members[cluster].push(client);
        }
        members
    }

    /// For each of `sites` sites, whether it is a median.
    pub fn open_marks(&self, sites: usize) -> Vec<bool> {
        marks(sites, &self.medians)
    }

    /// Removes the `closed` clusters, which must be empty, and renumbers the others.
    pub fn remove_clusters(&mut self, mut closed: Vec<usize>) {
        closed.sort_unstable();
        for &cluster in closed.iter().rev() {
            self.medians.remove(cluster);
        }
        for cluster in &mut self.cluster_of {
            debug_assert!(!closed.contains(cluster));
            *cluster -= closed.partition_point(|&other| other < *cluster);
        }
    }
}

/// The best solution so far, with its cost.
#[derive(Clone, Debug)]
pub(crate) struct Incumbent {
    pub clusters: Clusters,
    pub cost: f64,
}

impl Incumbent {
    pub fn new(problem: Problem<'_>, clusters: Clusters) -> Self {
        Self {
            cost: clusters.cost(problem),
            clusters,
        }
    }

    /// Takes `clusters` if they are cheaper.
    pub fn update(&mut self, problem: Problem<'_>, clusters: &Clusters) {
        let cost = clusters.cost(problem);
        if cost < self.cost {
            self.clusters.clone_from(clusters);
            self.cost = cost;
        }
    }
}
