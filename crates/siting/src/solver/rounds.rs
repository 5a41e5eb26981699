use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use solve_core::{Budget, Outcome, Random};

use crate::bound::Uncapacitated;
use crate::search::{Choice, Search, Space};
use crate::tree::Tree;
use crate::{Certificate, NearList, Plan, Rule, ServiceCosts, SiteStatus, Unsolved, reach};

type Bound<'a> = crate::bound::Bound<'a, Uncapacitated<'a>>;

const FIRST_LIST_LEN: usize = 16;
const MOST_FIRST_ENTRIES: usize = 12_000_000;
/// Steps of the bound in a round.
const BOUND_STEPS: usize = 100;
/// A round's search reads each list entry this many times at most; the first rounds are shorter.
const MOST_SWEEPS: usize = 256;

/// Rounds of search for sites that reach every client, before HiGHS is asked.
const REACHING_ROUNDS: u32 = 6;

/// Goes on from the sites and multipliers of `earlier`, if that is given.
pub(super) fn solve(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    earlier: Option<&Plan>,
    budget: &Budget,
) -> Result<Outcome<Plan>, Unsolved> {
    let mut solver = Solver::new(costs, rule, earlier, budget);
    let mut bound = solver.settle();
    if solver.best.cost.is_infinite() {
        solver.reach_everyone()?;
        bound = solver.settle();
    }
    bound.iter_mut().for_each(|bound| solver.improve(bound));
    let (objective, mut plan) = (solver.best.cost, solver.best.into_plan());
    if let Some(certificate) = bound.as_ref().and_then(Bound::certificate) {
        plan = plan.with_certificate(certificate);
    }
    Ok(Outcome::new(
        plan,
        objective,
        Some(
            bound
                .as_ref()
                .map_or(0.0, Bound::value)
                .max(solver.tree_bound),
        ),
    ))
}

struct Solver<'a> {
    costs: &'a ServiceCosts,
    rule: Rule<'a>,
    budget: &'a Budget,
    lists: Vec<NearList>,
    best: Choice,
    earlier: Option<&'a Certificate>,
    /// The best bound from branching.
    tree_bound: f64,
}

impl<'a> Solver<'a> {
    fn new(
        costs: &'a ServiceCosts,
        rule: Rule<'a>,
        earlier: Option<&'a Plan>,
        budget: &'a Budget,
    ) -> Self {
        let count = earlier
            .map(|plan| plan.open().len())
            .or(rule.fixes_count().then(|| rule.least_count()));
        let len = count.map_or(0, |count| {
            (2 * costs.usable_sites() / count).min(MOST_FIRST_ENTRIES / costs.clients())
        });
        let lists = NearList::for_all(costs, len.max(FIRST_LIST_LEN), budget);
        let mut sites: Vec<usize> = (0..costs.sites()).collect();
        sites.shuffle(&mut budget.random(0));
        sites.sort_by_key(|&site| (costs.statuses()[site], rule.price(site).abs().to_bits()));
        sites.truncate(match rule {
            Rule::Count(count) => count,
            Rule::Prices(_) => sites
                .partition_point(|&site| costs.statuses()[site] == SiteStatus::Open)
                .max(1),
        });
        let best = Choice::new(
            costs,
            rule,
            &lists,
            earlier.map_or(sites, |plan| plan.open().to_vec()),
        );
        Self {
            costs,
            rule,
            budget,
            best,
            lists,
            earlier: earlier.and_then(Plan::certificate),
            tree_bound: 0.0,
        }
    }

    /// Alternates descents with widening the lists until they are long enough for a good plan, and
    /// starts the bound from that plan. There is no bound if the time ran out first, or the plan leaves a
    /// client out.
    fn settle(&mut self) -> Option<Bound<'a>> {
        let mut open = self.best.open.clone();
        while !self.budget.is_spent() {
            let space = self.whole_space();
            let mut search = Search::new(&space, &open, self.budget);
            search.descend();
            open = search.open_sites().to_vec();
            let (underserved, multipliers) = (search.underserved(), search.multipliers());
            let widened = NearList::widen(&mut self.lists, self.costs, self.budget, |client, _| {
                underserved[client]
            });
            self.offer(open.clone());
            self.budget.report(self.best.cost, f64::NAN);
            if self.budget.is_spent() || (widened == 0 && self.best.cost.is_infinite()) {
                break;
            } else if widened <= self.costs.clients() / 20 && self.best.cost.is_finite() {
                // A multiplier far above the objective drowns the bound in rounding errors.
                let start = self
                    .earlier
                    .map_or(&multipliers[..], Certificate::multipliers);
                let multipliers = start
                    .iter()
                    .map(|multiplier| multiplier.min(self.best.cost))
                    .collect();
                let mut bound = Bound::new(
                    Uncapacitated(self.rule, self.costs),
                    self.costs,
                    self.rule,
                    &self.lists,
                    multipliers,
                );
                bound.raise(self.best.cost, 1, &mut self.lists, self.budget);
                return Some(bound);
            }
        }
        None
    }

    fn whole_space(&self) -> Space<'_> {
        Space::new(
            self.costs,
            self.rule,
            &self.lists,
            vec![true; self.costs.sites()],
        )
    }

    /// Turns a plan that leaves some clients without a site into one that does not.
    fn reach_everyone(&mut self) -> Result<(), Unsolved> {
        let Rule::Count(count) = self.rule else {
            let nearest = self
                .best
                .stranded()
                .into_iter()
                .flat_map(|client| self.costs.nearest(client, 1));
            let mut open: Vec<usize> = nearest
                .map(|(_, site)| site)
                .chain(self.best.open.clone())
                .collect();
            open.sort_unstable();
            open.dedup();
            self.offer(open);
            return Ok(());
        };
        let mut random = self.budget.random(0);
        for attempt in 1_u32.. {
            let space = self.whole_space();
            let mut search = Search::new(&space, &self.best.open, self.budget);
            search.explore(
                (space.entries() + 1000) * (4 << attempt.min(REACHING_ROUNDS)),
                &mut random,
            );
            let (open, underserved) = (search.open_sites().to_vec(), search.underserved());
            NearList::widen(&mut self.lists, self.costs, self.budget, |client, _| {
                underserved[client]
            });
            self.offer(open);
            if attempt == REACHING_ROUNDS && self.best.cost.is_infinite() {
                match reach::cover(self.costs, count, &self.best.open, &self.budget.part(0.6)) {
                    Err(Unsolved::Stopped) => {}
                    found => self.offer(found?),
                }
            }
            // The first attempts are owed even to a budget of no iterations.
            let may_go_on = if attempt < REACHING_ROUNDS {
                !self.budget.is_spent()
            } else {
                self.budget
                    .allows_iteration((attempt / REACHING_ROUNDS).into())
            };
            if self.best.cost.is_finite() || !may_go_on {
                break;
            }
        }
        if self.best.cost.is_finite() {
            Ok(())
        } else {
            Err(Unsolved::Stopped)
        }
    }

    fn improve(&mut self, bound: &mut Bound<'a>) {
        let mut randoms: Vec<Random> = (1..=self.budget.threads() as u64)
            .map(|stream| self.budget.random(stream))
            .collect();
        let (mut round, mut next_raise, mut rest) = (0, 0, 1);
        let (mut tree, mut pace) = (None, 1.0);
        while self.budget.allows_iteration(round) && !self.is_done(bound) {
            if round >= next_raise {
                // A bound that has stopped rising leaves more and more rounds to the search.
                rest = if self.raise(bound, round) {
                    1
                } else {
                    (2 * rest).min(32)
                };
                next_raise = round + rest;
            }
            if self.is_done(bound) {
                break;
            }
            let work = self.search_round(round, bound, &mut randoms);
            if tree.is_none() && !self.is_done(bound) {
                tree = Tree::new(self.costs, self.rule, bound, self.best.cost, self.budget);
            }
            if let Some(tree) = tree.as_mut().filter(|_| !self.is_done(bound)) {
                // A tree that closes the gap gets more and more of the time, and one that does not leaves it to the search.
                let closed = self.branch(
                    tree,
                    (pace * (8 + work / 1_000_000) as f64) as usize,
                    bound.value(),
                );
                pace = f64::clamp(
                    if closed > 0.02 {
                        2.0 * pace
                    } else {
                        pace / 1.5
                    },
                    0.3,
                    16.0,
                );
            }
            self.budget
                .report(self.best.cost, bound.value().max(self.tree_bound));
            round += 1;
        }
    }

    /// Grows the tree, and returns the part of the gap that this closed.
    fn branch(&mut self, tree: &mut Tree<'a>, rounds: usize, root_bound: f64) -> f64 {
        let before = root_bound.max(self.tree_bound);
        tree.grow(self.best.cost, rounds, self.budget)
            .into_iter()
            .for_each(|open| self.offer(open));
        self.tree_bound = tree.bound();
        (self.tree_bound - before) / (self.best.cost - before)
    }

    /// Raises the bound for longer while that closes the gap fast, and says whether it rose at all. In the first
    /// round the search has more to gain, so only a gap that is nearly gone holds it up.
    fn raise(&mut self, bound: &mut Bound<'a>, round: u64) -> bool {
        let start = bound.value();
        for _ in 0..=3 * round + 1 {
            let before = bound.value();
            bound.raise(self.best.cost, BOUND_STEPS, &mut self.lists, self.budget);
            self.budget.report(self.best.cost, bound.value());
            if bound.value() - before
                <= if round == 0 { 0.95 } else { 0.05 } * (self.best.cost - before)
                || self.is_done(bound)
            {
                break;
            }
        }
        bound.value() - start > 0.002 * (self.best.cost - start)
    }

    fn is_done(&self, bound: &Bound<'a>) -> bool {
        self.budget.is_spent()
            || self
                .budget
                .accepts(self.best.cost, bound.value().max(self.tree_bound))
    }

    /// Returns the work that each thread was given.
    fn search_round(&mut self, round: u64, bound: &Bound<'a>, randoms: &mut [Random]) -> usize {
        let mut allowed = bound.promising_sites(self.best.cost);
        self.best.open.iter().for_each(|&site| allowed[site] = true);
        let space = Space::new(self.costs, self.rule, &self.lists, allowed);
        if self.budget.is_spent() {
            return 0;
        }
        // A small instance that lasts many rounds is hard, and needs longer walks than its size suggests.
        let work = (space.entries() + 1000 * (1 + round.min(60) as usize))
            * MOST_SWEEPS.min(4 << round.min(16));
        let search = |random: &mut Random| {
            let start = self.rounding(&space, bound.openness(), random);
            let mut search = Search::new(&space, &start, self.budget);
            search.descend();
            search.explore(work, random);
            (search.open_sites().to_vec(), search.underserved())
        };
        let results: Vec<_> = randoms.par_iter_mut().map(search).collect();
        drop(space);
        let lens: Vec<usize> = self.lists.iter().map(|list| list.entries.len()).collect();
        for (open, underserved) in results {
            // An earlier thread's result may have widened the same list already.
            let too_short = |client: usize, list: &NearList| {
                underserved[client] && list.entries.len() == lens[client]
            };
            NearList::widen(&mut self.lists, self.costs, self.budget, too_short);
            self.offer(open);
        }
        work
    }

    /// Opens sites at random, each about as often as the relaxation does.
    fn rounding(&self, space: &Space<'_>, openness: &[f64], random: &mut Random) -> Vec<usize> {
        let allowed = (0..space.sites()).filter(|&site| space.allows(site));
        let mut drawn: Vec<(f64, usize)> = allowed
            .map(|site| {
                (
                    openness[site] + f64::from(space.must_open(site)) * 2.0
                        - random.random_range(0.05..0.95),
                    site,
                )
            })
            .collect();
        drawn.sort_unstable_by(|left, right| right.0.total_cmp(&left.0));
        let count = match self.rule {
            Rule::Count(count) => count,
            Rule::Prices(_) => drawn.partition_point(|&(margin, _)| margin > 0.0).max(1),
        };
        drawn[..count].iter().map(|&(_, site)| site).collect()
    }

    /// Keeps the best of the best plan, `open`, and their fusion.
    fn offer(&mut self, open: Vec<usize>) {
        let mut other = Choice::new(self.costs, self.rule, &self.lists, open);
        if other.cost < self.best.cost || self.best.cost.is_infinite() {
            std::mem::swap(&mut self.best, &mut other);
        }
        if other.cost.is_infinite() {
            return;
        }
        let fused = self.best.fuse(&other, self.rule, self.costs.sites());
        let fused = Choice::new(self.costs, self.rule, &self.lists, fused);
        if fused.cost < self.best.cost {
            self.best = fused;
        }
    }
}
