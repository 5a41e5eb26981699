use rand::seq::{SliceRandom, index};
use solve_core::{Budget, Key, Options, Random};

use crate::{Error, Instance};
use siting::capacitated::Clusters;
use siting::capacitated::repair;

/// The table takes 8 bytes for each pair.
const MOST_PAIRS: usize = 25_000_000;

/// An instance as the paper's algorithms read it: a full table with a row for each client.
pub(crate) struct Table<'a> {
    pub instance: &'a Instance,
    pub budget: Budget,
    costs: Vec<f64>,
}

impl<'a> Table<'a> {
    pub fn new(instance: &'a Instance, options: &Options) -> Result<Self, Error> {
        let budget = Budget::start(options);
        if instance.service_costs().is_restricted() {
            return Err(Error::Restricted);
        }
        instance.problem().require_enough_room()?;
        instance.service_costs().require_pairs_within(MOST_PAIRS)?;
        let problem = instance.problem();
        let row = |client| (0..problem.sites()).map(move |site| problem.cost(site, client));
        Ok(Self {
            instance,
            budget,
            costs: (0..instance.clients()).flat_map(row).collect(),
        })
    }

    /// What each site costs `client`.
    pub fn row(&self, client: usize) -> &[f64] {
        &self.costs[client * self.instance.sites()..][..self.instance.sites()]
    }

    /// Random medians, and the clients in random order, each at the nearest that has room.
    pub fn random_solution(&self, random: &mut Random) -> Option<Clusters> {
        let instance = self.instance;
        let medians = index::sample(random, instance.sites(), instance.count()).into_vec();
        let mut spare: Vec<f64> = medians
            .iter()
            .map(|&site| instance.problem().room(site))
            .collect();
        let mut clients: Vec<usize> = (0..instance.clients()).collect();
        clients.shuffle(random);
        let mut cluster_of = vec![0; clients.len()];
        for client in clients {
            let demand = instance.demands()[client];
            let costs = self.row(client);
            let key = |cluster: usize| {
                let is_too_full = spare[cluster] < demand;
                (is_too_full, Key::new(costs[medians[cluster]]))
            };
            cluster_of[client] = (0..medians.len()).min_by_key(|&cluster| key(cluster))?;
            spare[cluster_of[client]] -= demand;
        }
        let mut clusters = Clusters {
            medians,
            cluster_of,
        };
        repair(instance.problem(), &mut clusters, random, &self.budget).then_some(clusters)
    }
}
