use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Random;

use super::Search;
use super::state::NO_SITE;

impl Search<'_> {
    /// Iterated local search for about `work` list entries: forces a few nearby sites open or shut,
    /// lets the rest adapt, and keeps the result unless it is worse.
    pub fn explore(&mut self, work: usize, random: &mut Random) {
        let end = self.state.work + work;
        while self.state.work < end && !self.budget.is_spent() {
            self.keep();
            self.kick(random);
            self.descend_locally();
            while let Some(site) = self.frozen.pop() {
                self.wake_around(site);
            }
            self.descend_locally();
            if self.change > 0.0 {
                self.undo_to(0, 0.0);
            }
            self.state.work += 50;
        }
        self.descend();
    }

    fn kick(&mut self, random: &mut Random) {
        let fixed_count = self.state.space.rule.fixes_count();
        let Some(&(mut centre)) = self.state.open.choose(random) else {
            return;
        };
        for _ in 0..random.random_range(1..=3) {
            let Some(client) = self.client_near(centre, random) else {
                return;
            };
            let first = self.state.services[client].first;
            let near_drop = (first != NO_SITE).then_some(first as usize);
            let near_add = self.closed_site_near(client, random);
            let flips = match (random.random_range(0..3), fixed_count) {
                (0, false) => [near_add, None],
                (1, false) => [None, near_drop.filter(|_| self.state.open.len() > 1)],
                _ => [near_add, near_drop],
            };
            let flips = flips.map(|site| site.filter(|&site| self.may_flip(site)));
            if (fixed_count && flips.contains(&None))
                || (flips[0].is_none() && self.state.open.len() == 1)
            {
                continue;
            }
            for site in flips.into_iter().flatten() {
                self.flip(site);
                self.frozen.push(site);
            }
            centre = flips[0].unwrap_or(centre);
        }
    }

    fn client_near(&self, site: usize, random: &mut Random) -> Option<usize> {
        let listing = self.state.space.columns.slices(site).0.choose(random);
        Some(listing.map_or_else(
            || random.random_range(0..self.state.services.len()),
            |&client| client as usize,
        ))
    }

    /// A closed site that `client` prefers to its second choice.
    fn closed_site_near(&self, client: usize, random: &mut Random) -> Option<usize> {
        let entries = self.state.space.lists[client].entries();
        let liked =
            entries.partition_point(|near| near.cost <= self.state.services[client].second_cost);
        entries[..liked]
            .choose(random)
            .map(|near| near.site as usize)
            .filter(|&site| !self.state.is_open(site))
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
