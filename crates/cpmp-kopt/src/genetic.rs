use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::{SliceRandom, index};
use rayon::prelude::*;
use solve_core::{Options, Random, random_stream};

use crate::local_search::Individual;
use crate::table::Table;
use crate::{Error, Instance, LocalSearch, Outcome, Solution};
use siting::capacitated::Clusters;
use siting::capacitated::repair;

/// The population of [`genetic`], which the paper does not give.
pub const DEFAULT_POPULATION: usize = 100;
const POPULATIONS: RangeInclusive<usize> = 2..=10_000;

/// Breeds a population of local optima, and mutates it when it stagnates.
///
/// **Guarantee.** None. It runs until `options` stop it; an iteration is one generation.
///
/// **Cost.** One local search for each member in a generation, and O(mn) memory.
///
/// **Source.** Miyake et al., §4.2.
///
/// ```
/// # use cpmp_kopt::{LocalSearch, Options, generate::Plane};
/// let instance = Plane::new(40, 4).generate(1)?;
/// let outcome = cpmp_kopt::genetic(&instance, LocalSearch::KOpt, 10, &Options::default().iterations(5))?;
/// assert_eq!(outcome.solution().open().len(), 4);
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the population is out of range, the instance is infeasible or too large, or no member could be
/// made feasible.
pub fn genetic(
    instance: &Instance,
    search: LocalSearch,
    population: usize,
    options: &Options,
) -> Result<Outcome, Error> {
    crate::OutOfRange::unless(
        POPULATIONS.contains(&population),
        "the population",
        population as f64,
        "from 2 to 10,000",
    )?;
    let table = Table::new(instance, options)?;
    let mut evolution = Evolution {
        table: &table,
        search,
        size: population,
        random: table.budget.random(0),
        members: Vec::new(),
    };
    table.budget.in_pool(|| evolution.run());
    let best = evolution.members.first().ok_or(Error::Stopped)?;
    Solution(best.clusters.to_plan()).into_outcome(instance, None)
}

struct Evolution<'a> {
    table: &'a Table<'a>,
    search: LocalSearch,
    size: usize,
    random: Random,
    /// The best first.
    members: Vec<Individual>,
}

impl Evolution<'_> {
    fn run(&mut self) {
        let instance = self.table.instance;
        let budget = &self.table.budget;
        // The generations without a change in the mean cost that bring on a mutation.
        let patience = (instance.clients() / instance.count()).max(1);
        let mut generation = 0;
        let mut stagnant = 0;
        self.draw_founders();
        while budget.allows_iteration(generation) {
            let before = self.mean_cost();
            self.breed();
            stagnant = if self.mean_cost() == before {
                stagnant + 1
            } else {
                0
            };
            if stagnant >= patience {
                self.mutate();
                stagnant = 0;
            }
            self.draw_founders();
            let best_cost = self.members.first().map_or(f64::NAN, |best| best.cost);
            budget.report(best_cost, f64::NAN);
            generation += 1;
        }
    }

    fn mean_cost(&self) -> f64 {
        self.members.iter().map(|member| member.cost).sum::<f64>() / self.members.len() as f64
    }

    /// Makes the first population. Later calls only make up for founders that could not be repaired.
    fn draw_founders(&mut self) {
        let founders = self.offspring(self.size - self.members.len(), |this, _, random| {
            this.table.random_solution(random)
        });
        self.select(founders);
    }

    /// Draws random couples, of which each has two children.
    fn breed(&mut self) {
        if self.members.len() < 2 {
            return;
        }
        let couples: Vec<_> = (0..self.size.div_ceil(2))
            .map(|_| index::sample(&mut self.random, self.members.len(), 2))
            .collect();
        let children = self.offspring(self.size, |this, child, random| {
            let couple = &couples[child / 2];
            let mother = &this.members[couple.index(0)];
            let father = &this.members[couple.index(1)];
            Some(crossover(&mother.clusters, &father.clusters, random))
        });
        self.select(children);
    }

    /// All but the best member go through a local search that ignores the capacities. One that
    /// cannot be repaired stays as it was.
    fn mutate(&mut self) {
        let mutants = self.offspring(self.members.len() - 1, |this, mutant, _| {
            let clusters = this.members[mutant + 1].clusters.clone();
            let unlimited_room = |_| f64::INFINITY;
            Some(this.search.search(this.table, clusters, &unlimited_room))
        });
        for (member, mutant) in self.members[1..].iter_mut().zip(mutants) {
            if let Some(mutant) = mutant {
                *member = mutant;
            }
        }
        self.select(Vec::new());
    }

    /// Makes `count` solutions in parallel, each with its own random source, and repairs and improves them.
    /// Each is none if that fails, or if the time is up.
    fn offspring(
        &mut self,
        count: usize,
        make: impl Fn(&Self, usize, &mut Random) -> Option<Clusters> + Sync,
    ) -> Vec<Option<Individual>> {
        let seed = self.random.random();
        let budget = &self.table.budget;
        let raise = |number: usize| {
            if number > 0 && budget.is_spent() {
                return None;
            }
            let random = &mut random_stream(seed, number as u64);
            let mut clusters = make(self, number, random)?;
            if !repair(self.table.instance.problem(), &mut clusters, random, budget) {
                return None;
            }
            self.search.improve(self.table, clusters)
        };
        (0..count).into_par_iter().map(raise).collect()
    }

    /// Keeps the best of the members and the `newcomers`, copies too.
    fn select(&mut self, newcomers: Vec<Option<Individual>>) {
        self.members.extend(newcomers.into_iter().flatten());
        self.members
            .sort_by(|left, right| left.cost.total_cmp(&right.cost));
        self.members.truncate(self.size);
    }
}

/// A client keeps its site where the parents agree. The other medians are drawn from both parents', and
/// the other clients go to any median at random.
fn crossover(mother: &Clusters, father: &Clusters, random: &mut Random) -> Clusters {
    let agreed =
        |client: usize| Some(mother.site_of(client)).filter(|&site| site == father.site_of(client));
    let clients = 0..mother.cluster_of.len();
    let inherited: BTreeSet<usize> = clients.clone().filter_map(agreed).collect();
    let parental: BTreeSet<usize> = mother
        .medians
        .iter()
        .chain(&father.medians)
        .copied()
        .collect();
    let mut others: Vec<usize> = parental.difference(&inherited).copied().collect();
    others.shuffle(random);

    let mut medians: Vec<usize> = inherited
        .into_iter()
        .chain(others)
        .take(mother.medians.len())
        .collect();
    medians.sort_unstable();
    let cluster = |client| {
        agreed(client)
            .and_then(|site| medians.binary_search(&site).ok())
            .unwrap_or_else(|| random.random_range(0..medians.len()))
    };
    Clusters {
        cluster_of: clients.map(cluster).collect(),
        medians,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_keeps_what_its_parents_agree_on_and_draws_the_rest_from_their_medians() {
        let mother = Clusters {
            medians: vec![7, 1, 2],
            cluster_of: vec![0, 0, 1, 2],
        };
        let father = Clusters {
            medians: vec![3, 7, 4],
            cluster_of: vec![1, 0, 2, 1],
        };
        let mut drawn = BTreeSet::new();
        for seed in 0..30 {
            let child = crossover(&mother, &father, &mut random_stream(seed, 0));
            assert_eq!((child.site_of(0), child.medians.len()), (7, 3));
            drawn.extend(child.medians);
        }
        assert_eq!(Vec::from_iter(drawn), [1, 2, 3, 4, 7]);
    }
}
