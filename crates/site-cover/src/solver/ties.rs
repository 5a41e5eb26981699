//! Among solutions that are equally good, looks for the least weighted distance.
//!
//! Sites that the objective has no use for go where the weighted ways are longest. Then each site in turn moves to
//! a neighbour that costs no more, if that shortens the ways and keeps every covered client covered.

use rayon::prelude::*;
use solve_core::Budget;

use crate::solution::objective_of;
use crate::spreading::Spreading;
use crate::{Instance, Question, SiteStatus};

const MOST_PASSES: usize = 10;
/// A pass that saves less than this part of the weighted distance is the last.
const LEAST_SAVING: f64 = 1e-3;
/// The sites that are tried around a site. The best of them is then the next centre.
const NEIGHBOURS: usize = 24;

/// The `open` sites must cover every client that has to be. The result has p sites, if there is a p.
pub(super) fn break_ties(instance: &Instance, mut open: Vec<usize>, budget: &Budget) -> Vec<usize> {
    if let Some(count) = instance.count().filter(|&count| open.len() < count) {
        let weights = instance.service_costs().weights();
        let mut spreading = Spreading::new(instance, &open);
        spreading.fill_up(
            count,
            |client, distance| weights[client] * distance.min(f64::MAX),
            budget,
        );
        open = spreading.open;
    }
    if budget.is_spent() {
        return open;
    }

    let radius = match instance.question() {
        Question::Pcenter => objective_of(instance, &open),
        Question::Lscp | Question::Mclp => instance.reach(),
    };
    for _ in 0..MOST_PASSES {
        let mut pass = Pass::new(instance, open, radius);
        let before: f64 = (0..pass.open.len())
            .map(|place| pass.cost_at(place, pass.open[place]))
            .sum();
        let saved: f64 = (0..pass.open.len())
            .map(|place| pass.recentre(place, budget))
            .sum();
        open = pass.open;
        if saved <= LEAST_SAVING * before || budget.is_spent() {
            break;
        }
    }
    open
}

/// A covered client, and the place of the open site that it can go to besides its own.
#[derive(Clone, Copy)]
struct Member {
    client: usize,
    other: Option<usize>,
}

/// Open sites go by their places.
struct Pass<'a> {
    instance: &'a Instance,
    radius: f64,
    open: Vec<usize>,
    place_of: Vec<Option<usize>>,
    members: Vec<Vec<Member>>,
}

impl<'a> Pass<'a> {
    fn new(instance: &'a Instance, open: Vec<usize>, radius: f64) -> Self {
        let mut place_of = vec![None; instance.sites()];
        for (place, &site) in open.iter().enumerate() {
            place_of[site] = Some(place);
        }
        let distances = instance.service_costs().distances();
        let among = distances.destination_set(|site| place_of[site].is_some());
        let two_nearest = |client| {
            let nearest = distances.nearest(client, &among, radius, 2);
            [0, 1].map(|rank| nearest.get(rank).and_then(|&(_, site)| place_of[site]))
        };
        let nearest: Vec<_> = (0..instance.clients())
            .into_par_iter()
            .map(two_nearest)
            .collect();

        let mut members = vec![Vec::new(); open.len()];
        for (client, [own, other]) in nearest.into_iter().enumerate() {
            if let Some(own) = own {
                members[own].push(Member { client, other });
            }
        }
        Self {
            instance,
            radius,
            open,
            place_of,
            members,
        }
    }

    fn distance(&self, site: usize, client: usize) -> f64 {
        self.instance.service_costs().distance(site, client)
    }

    fn fallback(&self, member: Member) -> f64 {
        member.other.map_or(f64::INFINITY, |other| {
            self.distance(self.open[other], member.client)
        })
    }

    /// What the members of `place` pay if it is at `site`, or infinity if one of them is then uncovered.
    fn cost_at(&self, place: usize, site: usize) -> f64 {
        let weights = self.instance.service_costs().weights();
        let mut cost = 0.0;
        for &member in &self.members[place] {
            let distance = self
                .distance(site, member.client)
                .min(self.fallback(member));
            if distance > self.radius {
                return f64::INFINITY;
            }
            cost += weights[member.client] * distance;
        }
        cost
    }

    /// Moves the site at `place` while that pays, and returns the saving.
    fn recentre(&mut self, place: usize, budget: &Budget) -> f64 {
        let costs = self.instance.service_costs();
        let start = self.open[place];
        if costs.statuses()[start] == SiteStatus::Open || budget.is_spent() {
            return 0.0;
        }
        let before = self.cost_at(place, start);
        let mut best = start;
        let mut least_cost = before;
        while !budget.is_spent() {
            // Sites have no distances to each other, so a site's neighbours are its nearest client's.
            let centre = best;
            let ways = self.members[place]
                .iter()
                .map(|member| (self.distance(centre, member.client), member.client));
            let Some((_, nearest)) = ways.min_by(|left, right| left.0.total_cmp(&right.0)) else {
                break;
            };
            for (_, site) in costs.nearest(nearest, NEIGHBOURS) {
                if self.place_of[site].is_none()
                    && self.instance.price(site) <= self.instance.price(start)
                {
                    let cost = self.cost_at(place, site);
                    if cost < least_cost {
                        best = site;
                        least_cost = cost;
                    }
                }
            }
            if best == centre {
                break;
            }
        }
        self.move_to(place, best);
        before - least_cost
    }

    fn move_to(&mut self, place: usize, site: usize) {
        self.place_of[self.open[place]] = None;
        self.place_of[site] = Some(place);
        self.open[place] = site;
        for member in std::mem::take(&mut self.members[place]) {
            match member.other {
                Some(other) if self.fallback(member) < self.distance(site, member.client) => {
                    self.members[other].push(Member {
                        other: Some(place),
                        ..member
                    });
                }
                _ => self.members[place].push(member),
            }
        }
    }
}
