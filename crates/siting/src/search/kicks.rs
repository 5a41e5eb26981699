//! Iterated local search: random changes that lead out of a local optimum.

use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Random;

use super::state::NO_SITE;
use super::walk::Search;
use crate::rule::MoveKind;

/// The most moves in one kick. More lead further away, and take longer to mend.
const MOST_MOVES: i32 = 3;
/// The work counted for a kick beside the entries that it reads, so that idle kicks use up the quota too.
const KICK_WORK: usize = 50;

impl Search<'_> {
    /// Iterated local search for about `work` list entries: forces a few nearby sites open or shut,
    /// lets the rest adapt, and keeps the result unless it is worse.
    pub fn explore(&mut self, work: usize, random: &mut Random) {
        let end = self.state.work + work;
        while self.state.work < end && !self.budget.is_spent() {
            self.keep();
            self.kick(random);
            // The kicked sites are frozen at first, or the descent would only undo the kick.
            self.descend_locally();
            while let Some(site) = self.frozen.pop() {
                self.wake_around(site);
            }
            self.descend_locally();
            if self.change > 0.0 {
                self.undo_to(0, 0.0);
            }
            self.state.work += KICK_WORK;
        }
        self.descend();
    }

    /// Makes a few random moves, each near the site that the last one opened, and freezes their sites.
    fn kick(&mut self, random: &mut Random) {
        let rule = self.state.space.rule;
        let Some(mut centre) = self.state.open.choose(random).copied() else {
            return;
        };
        for _ in 0..random.random_range(1..=MOST_MOVES) {
            let client = self.client_near(centre, random);
            let near_add = self.closed_site_near(client, random);
            let near_drop = self.site_of(client);
            let kind = rule.kick(draw_kind(random));
            let add = near_add.filter(|&site| kind != MoveKind::Drop && self.may_flip(site));
            let drop = near_drop.filter(|&site| kind != MoveKind::Add && self.may_flip(site));

            // A swap may have lost one of its halves.
            let is_allowed = MoveKind::of(add, drop).is_some_and(|kind| rule.allows(kind));
            let closes_the_last = add.is_none() && self.state.open.len() == 1;
            if !is_allowed || closes_the_last {
                continue;
            }
            for site in add.into_iter().chain(drop) {
                self.flip(site);
                self.frozen.push(site);
            }
            centre = add.unwrap_or(centre);
        }
    }

    /// A client that lists `site`, or any client if none does.
    fn client_near(&self, site: usize, random: &mut Random) -> usize {
        match self.state.space.columns.clients(site).choose(random) {
            Some(&client) => client as usize,
            None => random.random_range(0..self.state.services.len()),
        }
    }

    fn site_of(&self, client: usize) -> Option<usize> {
        let site = self.state.services[client].first;
        (site != NO_SITE).then_some(site as usize)
    }

    /// A closed site that `client` prefers to its second choice.
    fn closed_site_near(&self, client: usize, random: &mut Random) -> Option<usize> {
        let entries = self.state.space.lists[client].entries();
        let second_cost = self.state.services[client].second_cost;
        let preferred = entries.partition_point(|near| near.cost <= second_cost);
        let site = entries[..preferred].choose(random)?.site as usize;
        (!self.state.is_open(site)).then_some(site)
    }

    /// Has the descent look again at the moves that freezing `site` ruled out.
    fn wake_around(&mut self, site: usize) {
        self.state.mark_stale(site as u32);
        for (client, cost) in self.state.space.columns.of(site) {
            let service = self.state.services[client];
            if cost < service.first_cost {
                self.state.mark_stale(service.first);
            }
        }
    }
}

fn draw_kind(random: &mut Random) -> MoveKind {
    match random.random_range(0..3) {
        0 => MoveKind::Add,
        1 => MoveKind::Drop,
        _ => MoveKind::Swap,
    }
}
