use crate::{Instance, Solution};

/// The searches' form of a solution: p clusters of clients, each with a site as its median. It may
/// overload sites.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Clusters {
    pub medians: Vec<usize>,
    pub cluster_of: Vec<usize>,
}

impl Clusters {
    /// `solution` must serve each client from an open site.
    pub fn from_solution(solution: &Solution) -> Self {
        let cluster = |site: &usize| solution.open().partition_point(|open| open < site);
        Self {
            medians: solution.open().to_vec(),
            cluster_of: solution.assignment().iter().map(cluster).collect(),
        }
    }

    pub fn to_solution(&self) -> Solution {
        Solution::new(
            self.medians.clone(),
            (0..self.cluster_of.len())
                .map(|client| self.site_of(client))
                .collect(),
        )
    }

    pub fn site_of(&self, client: usize) -> usize {
        self.medians[self.cluster_of[client]]
    }

    pub fn cost(&self, instance: &Instance) -> f64 {
        (0..self.cluster_of.len())
            .map(|client| instance.cost(self.site_of(client), client))
            .sum()
    }

    pub fn loads(&self, instance: &Instance) -> Vec<f64> {
        let mut loads = vec![0.0; self.medians.len()];
        self.cluster_of
            .iter()
            .zip(instance.demands())
            .for_each(|(&cluster, demand)| loads[cluster] += demand);
        loads
    }

    /// Each cluster's room less its load.
    pub fn spare(&self, instance: &Instance) -> Vec<f64> {
        self.medians
            .iter()
            .zip(self.loads(instance))
            .map(|(&site, load)| instance.room(site) - load)
            .collect()
    }

    pub fn is_feasible(&self, instance: &Instance) -> bool {
        self.spare(instance).iter().all(|&spare| spare >= 0.0)
    }

    /// A hair more lenient than [`is_feasible`](Self::is_feasible), which leaves room for further moves' rounding.
    pub fn passes_check_of_loads(&self, instance: &Instance) -> bool {
        self.medians
            .iter()
            .zip(self.loads(instance))
            .all(|(&site, load)| load <= instance.most_load(site))
    }

    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.medians.len()];
        self.cluster_of
            .iter()
            .enumerate()
            .for_each(|(client, &cluster)| members[cluster].push(client));
        members
    }

    /// For each of `sites` sites, whether it is a median.
    pub fn open_marks(&self, sites: usize) -> Vec<bool> {
        let mut is_open = vec![false; sites];
        self.medians.iter().for_each(|&site| is_open[site] = true);
        is_open
    }
}
