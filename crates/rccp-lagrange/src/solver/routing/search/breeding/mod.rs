//! Breeds plans that short annealings have found. On a small instance that gets further than one long
//! annealing, which settles on one layout of the tours early.
//!
//! A child replaces only its own first parent, which keeps the population diverse. After He and Hao, "Memetic
//! search for the minmax multiple traveling salesman problem with single and multiple depots".

mod crossover;
mod legs;
mod splice;

use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;
use solve_core::Budget;

use self::crossover::Crossover;
use super::annealer::{Annealer, Spell, ruins_made};
use super::construct::{first_fleet, with_depots};
use super::cooling::{Cooling, Heat};
use super::network::Network;
use super::tally::Record;
use crate::Tour;
use crate::solver::routing::score::Score;
use crate::solver::routing::standing::Standing;

const MEMBERS: usize = 16;
/// The most of the budget that goes to founding them.
const FOUNDING_SHARE: f64 = 0.5;
/// A population ends after so many generations without a better child.
const IDLE_GENERATIONS: usize = 5;
/// Of each pair.
const CHILDREN: usize = 6;
/// A child is mended with so many ruins for each customer that has changed, up to a limit.
const MENDING_RUINS: usize = 3;
const MOST_MENDING_RUINS: usize = 150;
/// That is nearly a descent. The temperature and the spread are in mean legs.
const MENDING_HEAT: Heat = Heat {
    temperature: 0.02,
    spread: 0.5,
    penalty_rate: 4e-4,
};

pub(super) struct Member {
    score: Score,
    tours: Vec<Tour>,
}

impl Member {
    fn of(record: Record) -> Option<Self> {
        Some(Self {
            score: record.score,
            tours: record.tours?,
        })
    }
}

pub(super) struct Population<'a> {
    pub network: &'a Network<'a>,
    pub standing: &'a Standing<'a>,
    pub mean_leg: f64,
    pub members: Vec<Member>,
}

impl<'a> Population<'a> {
    /// Founds members by annealings of `founding_ruins`, and breeds them. It ends early if [`ruins_made`]
    /// reaches `last`.
    pub fn live(
        &mut self,
        annealers: &mut [Annealer<'a>],
        threads: impl Fn() -> usize,
        founding_ruins: f64,
        last: f64,
        budget: &Budget,
    ) {
        let founding = budget.part(FOUNDING_SHARE);
        let first = ruins_made(annealers);
        let last_founding = first + FOUNDING_SHARE * (last - first);
        let mut tried = 0;
        while tried == 0
            || (tried < MEMBERS && ruins_made(annealers) < last_founding && !founding.is_spent())
        {
            let free = &mut annealers[..threads()];
            tried += free.len();
            let found =
                |annealer: &mut Annealer<'a>| self.founder(annealer, founding_ruins, budget);
            let founders: Vec<Member> = free.par_iter_mut().filter_map(found).collect();
            for founder in founders {
                self.standing.offer(founder.tours.clone());
                self.members.push(founder);
            }
        }

        let mut idle = 0;
        while idle < IDLE_GENERATIONS && ruins_made(annealers) < last && !budget.is_spent() {
            let has_improved = self.generation(&mut annealers[..threads()], budget);
            idle = if has_improved { 0 } else { idle + 1 };
        }
    }

    /// None if the annealing sees no feasible plan.
    fn founder(&self, annealer: &mut Annealer<'a>, ruins: f64, budget: &Budget) -> Option<Member> {
        let customers = self.network.customers;
        let cooling = Cooling::over(ruins, self.network, self.mean_leg);
        let sweeps = (ruins as usize * customers).div_ceil(Annealer::sweep_length(customers));
        let turn = annealer.random.random();
        let mut fleet = first_fleet(self.network, &annealer.prices.goal, turn, budget);
        let mut record = Record::NONE;
        for sweep in (1..=sweeps).take_while(|_| !budget.is_spent()) {
            let heat = cooling.at(sweep as f64 / sweeps as f64);
            let mut spell = Spell {
                heat,
                record: &mut record,
                budget,
            };
            fleet = annealer.sweep(fleet, &mut spell);
        }
        Member::of(record)
    }

    /// Crosses each member with another, and replaces it by its best child if that is better. Says whether any was.
    fn generation(&mut self, annealers: &mut [Annealer<'a>], budget: &Budget) -> bool {
        self.members.shuffle(&mut annealers[0].random);
        let threads = annealers.len();
        let breed = |(thread, annealer): (usize, &mut Annealer<'a>)| {
            let own = (thread..self.members.len()).step_by(threads);
            let children =
                own.filter_map(|parent| Some((parent, self.best_child(parent, annealer, budget)?)));
            children.collect::<Vec<_>>()
        };
        let children: Vec<_> = annealers
            .par_iter_mut()
            .enumerate()
            .flat_map_iter(breed)
            .collect();
        let has_improved = !children.is_empty();
        for (parent, child) in children {
            self.standing.offer(child.tours.clone());
            self.members[parent] = child;
        }
        has_improved
    }

    /// Of a member and the next one, if it beats the first.
    fn best_child(
        &self,
        parent: usize,
        annealer: &mut Annealer<'a>,
        budget: &Budget,
    ) -> Option<Member> {
        let first = &self.members[parent];
        let second = &self.members[(parent + 1) % self.members.len()];
        let crossover = Crossover::new(
            self.network,
            &first.tours,
            &second.tours,
            &mut annealer.random,
        );
        let heat = Heat {
            temperature: MENDING_HEAT.temperature * self.mean_leg,
            spread: MENDING_HEAT.spread * self.mean_leg,
            ..MENDING_HEAT
        };
        let mut best: Option<Member> = None;
        for centre in (0..crossover.cycles()).take(CHILDREN) {
            let child = crossover.child(centre, &mut annealer.random);
            if child.changed.is_empty() {
                continue;
            }
            let ruins = (MENDING_RUINS * child.changed.len()).min(MOST_MENDING_RUINS);
            let fleet = with_depots(self.network, child.routes);
            let mut record = Record::to_beat(best.as_ref().unwrap_or(first).score);
            let mut spell = Spell {
                heat,
                record: &mut record,
                budget,
            };
            annealer.mend(&child.changed, ruins, fleet, &mut spell);
            best = Member::of(record)
                .filter(|child| self.is_new(child))
                .or(best);
        }
        best
    }

    /// A copy of a member would add nothing, and take a place.
    fn is_new(&self, child: &Member) -> bool {
        let differs =
            |member: &Member| member.score.beats(child.score) || child.score.beats(member.score);
        self.members.iter().all(differs)
    }
}
