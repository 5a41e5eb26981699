//! Improving moves, until there are none.

use super::scored::{Scored, sort_highest_first};
use super::walk::{Move, Search};
use crate::rule::MoveKind;

/// List entries read between two looks at the clock.
const WORK_BETWEEN_LOOKS: usize = 100_000;
/// A site that is left with less than this part of its profit has lost its clients to an earlier move, and
/// waits for the next pass.
const LEAST_PROFIT_LEFT: f64 = 0.5;

impl Search<'_> {
    /// Makes improving moves until there are none.
    pub fn descend(&mut self) {
        while !self.budget.is_spent() {
            self.keep();
            for place in 0..self.state.open.len() {
                self.state.mark_stale(self.state.open[place] as u32);
            }
            self.descend_locally();
            while !self.budget.is_spent() && self.make_distant_moves() {}
            if self.trail.is_empty() {
                break;
            }
        }
        self.keep();
        #[cfg(debug_assertions)]
        self.state.assert_consistent();
    }

    /// Makes improving moves around the sites whose clients have changed.
    pub(super) fn descend_locally(&mut self) {
        let mut next_look = self.state.work + WORK_BETWEEN_LOOKS;
        while let Some(site) = self.state.pop_stale() {
            if self.state.is_open(site) {
                let best = self.best_move_around(site);
                if self.try_move(best) {
                    self.state.mark_stale(site as u32);
                }
            }
            if self.state.work > next_look {
                if self.budget.is_spent() {
                    return;
                }
                next_look = self.state.work + WORK_BETWEEN_LOOKS;
            }
        }
    }

    /// The best of dropping `site`, swapping it, and adding a site that its clients like.
    fn best_move_around(&mut self, site: usize) -> Move {
        self.state.work += self.relief.collect(&self.state, site);
        let state = &self.state;
        let rule = state.space.rule;
        let may_add = rule.allows(MoveKind::Add);
        let may_close = self.may_flip(site);
        let drop_profit = -state.closing_cost(site);

        let mut best = Move::default();
        if rule.allows(MoveKind::Drop) && may_close && state.open.len() > 1 {
            best = Move {
                add: None,
                drop: Some(site),
                profit: drop_profit,
            };
        }
        for (other, relief) in self.relief.drain() {
            // What closing `site` saves once `other` is open.
            let closing_profit = drop_profit + relief;
            let swaps = may_close && (closing_profit > 0.0 || !may_add);
            let profit = state.opening_profit(other) + if swaps { closing_profit } else { 0.0 };
            if profit > best.profit
                && (swaps || may_add)
                && !state.is_open(other)
                && !self.frozen.contains(&other)
            {
                best = Move {
                    add: Some(other),
                    drop: swaps.then_some(site),
                    profit,
                };
            }
        }
        best
    }

    /// Adds the sites that gain most, wherever they are. If the rule allows no plain add, each replaces a
    /// site that loses least. Returns whether it made any move.
    fn make_distant_moves(&mut self) -> bool {
        let rule = self.state.space.rule;
        let mut drops = self.sites_to_replace();
        let cost_of_room = rule.cost_of_room(drops.iter().map(|drop| drop.score));
        let flips_before = self.trail.len();
        for add in self.sites_to_add(cost_of_room) {
            let profit = self.state.opening_profit(add.site);
            if profit < LEAST_PROFIT_LEFT * add.score || self.state.is_open(add.site) {
                continue;
            }
            // Earlier moves may have closed the cheapest ones.
            while drops
                .pop_if(|drop| !self.state.is_open(drop.site))
                .is_some()
            {}
            let drop = drops.last().map(|drop| drop.site);
            let has_room = drop.is_some() || rule.allows(MoveKind::Add);
            if !has_room || self.budget.is_spent() {
                break;
            }
            let candidate = Move {
                add: Some(add.site),
                drop,
                profit: profit - drop.map_or(0.0, |site| self.state.closing_cost(site)),
            };
            if self.try_move(candidate) {
                self.descend_locally();
            }
        }
        self.trail.len() > flips_before
    }

    /// The open sites that can make room for another, the cheapest to close last. None if none has to.
    fn sites_to_replace(&self) -> Vec<Scored> {
        let state = &self.state;
        if state.space.rule.allows(MoveKind::Add) {
            return Vec::new();
        }
        let scored = |site: usize| Scored {
            score: state.closing_cost(site),
            site,
        };
        let mut drops: Vec<Scored> = state.closable_sites().map(scored).collect();
        sort_highest_first(&mut drops);
        drops
    }

    /// The closed sites that save more than `cost_of_room`, the best first.
    fn sites_to_add(&self, cost_of_room: f64) -> Vec<Scored> {
        let state = &self.state;
        let scored = |site: usize| Scored {
            score: state.opening_profit(site),
            site,
        };
        let closed = state
            .space
            .allowed_sites()
            .filter(|&site| !state.is_open(site));
        let mut adds: Vec<Scored> = closed.map(scored).collect();
        adds.retain(|add| add.score - cost_of_room > self.tolerance);
        sort_highest_first(&mut adds);
        adds
    }
}
