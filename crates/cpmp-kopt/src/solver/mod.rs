mod construct;
mod knapsack;
mod pool;
mod proof;
mod region;
mod relaxation;
mod search;
mod start;

use lp_core::MipOptions;
use siting::{NearList, Rule};
use solve_core::{Budget, Options};

use self::pool::Pool;
use self::proof::Core;
use self::relaxation::Knapsacks;
use self::search::Search;
use crate::clusters::Clusters;
use crate::{Error, Instance, Outcome, Solution};

type Bound<'a> = siting::bound::Bound<'a, Knapsacks<'a>>;

/// Steps of the bound between two looks at its progress.
const BOUND_STEPS: usize = 150;
/// Those steps are slow if they close less of the gap than this.
const SLOW_PROGRESS: f64 = 0.015;
/// The appeal of a site that the relaxation never opens, against an average site's.
const LEAST_APPEAL: f64 = 0.3;
/// Iterations without a gain before HiGHS is asked for a proof.
const IDLE_BEFORE_PROOF: u32 = 2;
const ROUNDING_NOISE: f64 = 2.0;
/// How often the effort doubles in the first descents. Later ones go deeper.
const LEAST_DEPTH: u32 = 3;
/// A client's first list reaches about this many medians.
const MEDIANS_IN_REACH: usize = 5;
const MOST_FIRST_ENTRIES: usize = 10_000_000;
/// Descents that may fail to get rid of forbidden pairs before HiGHS is asked, and the most pairs that it gets.
const REACHING_DESCENTS: u64 = 3;
const MOST_REACHING_PAIRS: usize = 300_000;
/// The nodes that HiGHS gets for a first solution, for each iteration of a budget that counts work.
const FIRST_NODES: u64 = 1000;

/// Finds a near-optimal solution, and a lower bound.
///
/// Without capacities this is [`siting::solve`]. With them, a Lagrangian bound with a knapsack for each
/// site guides an annealing search over a few neighbouring clusters at a time. Each iteration
/// searches from a new start, and recombines the clusters seen so far by set partitioning. On small
/// instances HiGHS closes the gap over the pairs that the bound leaves.
///
/// **Guarantee.** The outcome's gap, for any costs. It stops at a proof, or when `options` say so.
///
/// **Cost.** Memory follows each client's nearby sites; points never become a matrix. It uses every core.
///
/// ```
/// # use cpmp_kopt::{Options, generate::Plane};
/// let outcome = cpmp_kopt::solve(&Plane::new(60, 6).generate(1)?, &Options::default().gap(0.02))?;
/// assert!(outcome.gap() <= Some(0.02));
/// # Ok::<(), cpmp_kopt::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible, or no way to fit the demands was found in time.
pub fn solve(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    instance.require_enough_room()?;
    let total_demand: f64 = instance.demands().iter().sum();
    let unlimited = (0..instance.sites()).all(|site| instance.room(site) >= total_demand);
    let share = if instance.service_costs().forbids_pairs() {
        0.5
    } else {
        0.1
    };
    let relaxed_budget = if unlimited {
        budget.clone()
    } else {
        budget.part(share).with_iterations(1)
    };
    let relaxed = siting::solve(
        instance.service_costs(),
        Rule::Count(instance.count()),
        &relaxed_budget,
    )?;
    let relaxed_bound = relaxed.lower_bound().unwrap_or(0.0);
    let relaxed = Solution(relaxed.into_solution());
    if unlimited {
        return relaxed.into_outcome(instance, Some(relaxed_bound));
    }
    let (best, bound) = budget.in_pool(|| {
        let mut solver = Solver::new(instance, &relaxed, relaxed_bound, &budget)?;
        solver.avoid_forbidden_pairs()?;
        solver.run();
        Ok::<_, Error>((solver.best.to_solution(), solver.lower_bound()))
    })?;
    best.into_outcome(instance, Some(bound))
}

struct Solver<'a> {
    instance: &'a Instance,
    budget: &'a Budget,
    lists: Vec<NearList>,
    best: Clusters,
    cost: f64,
    bound: Bound<'a>,
    /// The best bound from anything but the knapsacks.
    other_bound: f64,
    appeal: Vec<f64>,
    pool: Pool,
    /// The iterations done: each is one descent.
    descents: u64,
}

impl<'a> Solver<'a> {
    /// Starts from a solution and a bound that ignore the capacities.
    fn new(
        instance: &'a Instance,
        relaxed: &Solution,
        relaxed_bound: f64,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        let (costs, count) = (instance.service_costs(), instance.count());
        let len = (MEDIANS_IN_REACH * instance.sites() / count + 8)
            .min(MOST_FIRST_ENTRIES / instance.clients() + 8);
        let lists = NearList::for_all(costs, len, budget);
        let best = Some(Clusters::from_solution(relaxed))
            .filter(|clusters| clusters.is_feasible(instance));
        let best = best.map_or_else(
            || start::first_solution(instance, &lists, relaxed.open(), budget),
            Ok,
        )?;
        // The bound takes long to set up on full lists, and there is no time left to use it.
        let lists = if budget.is_spent() {
            vec![NearList::default(); lists.len()]
        } else {
            lists
        };
        let paid = || {
            (0..instance.clients())
                .map(|client| instance.cost(relaxed.assignment()[client], client))
                .collect()
        };
        let multipliers = relaxed
            .certificate()
            .map_or_else(paid, |certificate| certificate.multipliers().to_vec());
        Ok(Self {
            instance,
            budget,
            cost: best.cost(instance),
            best,
            bound: Bound::new(
                Knapsacks::new(instance),
                costs,
                Rule::Count(count),
                &lists,
                multipliers,
            ),
            lists,
            other_bound: relaxed_bound,
            appeal: vec![1.0; instance.sites()],
            pool: Pool::default(),
            descents: 0,
        })
    }

    fn lower_bound(&self) -> f64 {
        self.bound.value().max(self.other_bound)
    }

    fn is_done(&self) -> bool {
        self.budget.report(self.cost, self.lower_bound());
        self.budget.is_spent() || self.budget.accepts(self.cost, self.lower_bound())
    }

    fn offer(&mut self, clusters: &Clusters) {
        let cost = clusters.cost(self.instance);
        if cost < self.cost {
            (self.best, self.cost) = (clusters.clone(), cost);
        }
    }

    /// Searches until the best solution pays no penalty.
    fn avoid_forbidden_pairs(&mut self) -> Result<(), Error> {
        let (instance, budget) = (self.instance, self.budget);
        for attempt in 0.. {
            if !instance.is_penalised(self.cost) {
                break;
            } else if attempt == REACHING_DESCENTS && self.has_few_pairs() {
                // The first solution will do, since the search improves it faster than HiGHS would.
                let options = MipOptions::default()
                    .nodes_per_iteration(FIRST_NODES, budget)
                    .first_solution();
                match crate::mip::solve_whole(instance, &budget.part(0.6), &options) {
                    Err(Error::Stopped) => {}
                    found => self.offer(&Clusters::from_solution(found?.solution())),
                }
            } else if budget.is_spent()
                || (attempt > REACHING_DESCENTS && !budget.allows_iteration(attempt))
            {
                return Err(Error::Stopped);
            } else {
                let mut search = Search::new(
                    instance,
                    self.best.clone(),
                    budget.random(u64::MAX - attempt),
                );
                while search.doublings <= attempt.min(5) as u32
                    && instance.is_penalised(search.cost)
                    && !budget.is_spent()
                {
                    search.round(&self.lists, &self.appeal, budget.threads(), budget);
                }
                self.offer(&search.best);
            }
        }
        Ok(())
    }

    fn has_few_pairs(&self) -> bool {
        let mut pairs = 0;
        (0..self.instance.clients()).all(|client| {
            pairs += self.instance.service_costs().reachable(client).len();
            pairs <= MOST_REACHING_PAIRS
        })
    }

    fn run(&mut self) {
        let threads = self.budget.threads();
        self.descend(self.best.clone(), 1, threads, &self.budget.part(0.05));
        self.raise_bound(0.2);
        let (mut tried_at, mut idle) = (f64::INFINITY, 0);
        while self.budget.allows_iteration(self.descents) && !self.is_done() {
            let before = self.cost;
            self.iterate(threads);
            idle = if self.cost < before { 0 } else { idle + 1 };
            let proof_is_due = idle >= IDLE_BEFORE_PROOF && self.cost < tried_at;
            if proof_is_due || self.descents == 1 {
                self.raise_bound(0.1);
            }
            if proof_is_due && !self.is_done() {
                tried_at = self.cost;
                self.try_proof();
            }
        }
    }

    /// Descends from a new rounding of the relaxation, which knows how many medians each district needs,
    /// and recombines the result with the earlier ones.
    fn iterate(&mut self, threads: usize) {
        let (instance, budget) = (self.instance, self.budget);
        self.descents += 1;
        let mut random = budget.random(2 * self.descents);
        let noise = if self.descents == 1 {
            0.0
        } else {
            ROUNDING_NOISE
        };
        let medians = construct::round_medians(
            instance,
            &self.lists,
            self.bound.openness(),
            noise,
            &mut random,
        );
        let start = construct::assign(instance, &self.lists, medians, 0, &mut random, budget);
        let depth = LEAST_DEPTH + self.descents.ilog2() / 2;
        self.descend(
            start.unwrap_or_else(|| self.best.clone()),
            depth,
            threads,
            budget,
        );
        if self.descents > 1 && !self.is_done() {
            let recombined = self.pool.recombine(
                instance,
                &self.best,
                self.bound.multipliers().0,
                &budget.part(0.2),
            );
            recombined.iter().for_each(|clusters| self.offer(clusters));
        }
    }

    /// Searches from `start` until the effort has doubled `depth` times.
    fn descend(&mut self, start: Clusters, depth: u32, threads: usize, budget: &Budget) {
        let mut search = Search::new(self.instance, start, budget.random(2 * self.descents + 3));
        while search.doublings < depth && !budget.is_spent() && !self.is_done() {
            let before = search.cost;
            search.round(&self.lists, &self.appeal, threads, budget);
            if search.cost < before && search.cost < self.cost {
                self.offer(&search.best);
            }
            if search.cost < before
                && search.doublings > 0
                && !self.instance.is_penalised(search.cost)
            {
                self.pool.add(&search.best);
            }
        }
        self.pool.add_local_optimum(search.best);
    }

    /// Raises the bound until that gets slow, or this `share` of the time left is used.
    fn raise_bound(&mut self, share: f64) {
        let limit = self.budget.part(share);
        let mut slow_batches = 0;
        while slow_batches < 2 && !limit.is_spent() && !self.is_done() {
            let before = self.bound.multipliers().1;
            self.bound
                .raise(self.cost, BOUND_STEPS, &mut self.lists, &limit);
            let closed = self.bound.multipliers().1 - before;
            slow_batches +=
                usize::from(before.is_finite() && closed <= SLOW_PROGRESS * (self.cost - before));
        }
        let floor = LEAST_APPEAL * self.instance.count() as f64 / self.instance.sites() as f64;
        let appeal = |(share, promising): (&f64, bool)| {
            if promising {
                share.min(0.5) + floor
            } else {
                0.0
            }
        };
        self.appeal = self
            .bound
            .openness()
            .iter()
            .zip(self.bound.promising_sites(self.cost))
            .map(appeal)
            .collect();
    }

    /// Gives HiGHS one thread, while the others go on searching.
    fn try_proof(&mut self) {
        let Some(core) = Core::new(self.instance, &self.bound, &self.best, self.cost) else {
            return;
        };
        let (instance, threads) = (self.instance, self.budget.threads());
        let prove = |budget: &Budget| core.solve(instance, budget);
        let result = if self.budget.allows_proof_beside() {
            let (started_at, floor) = (self.cost, self.lower_bound());
            self.budget.part(0.97).prove_beside(prove, |finished| {
                // A much better solution leaves a much smaller model, so HiGHS had better start again.
                while !finished.is_raised()
                    && !self.is_done()
                    && self.cost - floor > 0.8 * (started_at - floor)
                {
                    self.iterate(threads - 1);
                }
            })
        } else {
            prove(&self.budget.part(0.5))
        };
        // If HiGHS fails, the search's solution and the knapsack bound still stand.
        if let Ok((bound, found)) = result {
            self.other_bound = self.other_bound.max(bound);
            found.iter().for_each(|clusters| self.offer(clusters));
        }
    }
}
