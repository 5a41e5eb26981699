use solve_core::Budget;

use super::Space;
use super::state::{NO_SITE, Service, State};
use crate::{NearList, Rule};

/// An add, a drop or a swap, and the cost that it is expected to save.
#[derive(Clone, Copy, Debug, Default)]
struct Move {
    add: Option<usize>,
    drop: Option<usize>,
    profit: f64,
}

/// One thread's local search.
pub(crate) struct Search<'a> {
    pub(super) state: State<'a>,
    pub(super) budget: &'a Budget,
    /// The flips since the last [`keep`](Self::keep), and the change in cost that they made.
    pub(super) trail: Vec<usize>,
    pub(super) change: f64,
    /// Sites that the descent may not flip.
    pub(super) frozen: Vec<usize>,
    /// A change this small may be rounding error.
    pub(super) tolerance: f64,
    /// Scratch: how much of the examined site's loss each other site would make up for.
    relief: Vec<f64>,
    relieving: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(space: &'a Space<'a>, open: &[usize], budget: &'a Budget) -> Self {
        let state = State::new(space, open);
        Self {
            tolerance: 1e-12 * state.cost(),
            state,
            budget,
            trail: Vec::new(),
            change: 0.0,
            frozen: Vec::new(),
            relief: vec![0.0; space.sites()],
            relieving: vec![0; space.sites() + 1],
        }
    }

    pub fn open_sites(&self) -> &[usize] {
        &self.state.open
    }

    /// For each client, whether its list holds fewer than two open sites.
    pub fn underserved(&self) -> Vec<bool> {
        self.state
            .services
            .iter()
            .map(|service| service.second == NO_SITE)
            .collect()
    }

    /// Multipliers that would prove this solution optimal if no closed site could compete.
    pub fn multipliers(&self) -> Vec<f64> {
        let State {
            space,
            services,
            losses,
            open,
            ..
        } = &self.state;
        let least_loss = open
            .iter()
            .filter(|&&site| !space.must_open(site))
            .map(|&site| losses[site])
            .fold(f64::INFINITY, f64::min);
        let share = |site: usize| match (space.rule, losses.get(site)) {
            (Rule::Prices(prices), Some(loss)) => prices[site] / loss,
            (Rule::Count(_), Some(loss)) => least_loss / loss,
            (_, None) => 0.0,
        };
        let bounded = |share: f64| {
            if share.is_nan() {
                0.0
            } else {
                share.clamp(0.0, 1.0)
            }
        };
        let multiplier = |(it, list): (&Service, &NearList)| {
            // The penalty for having no second site says nothing about what a client is worth.
            let second = list
                .entries()
                .last()
                .filter(|_| list.is_complete())
                .map_or(it.second_cost, |last| it.second_cost.min(last.cost));
            it.first_cost.min(second)
                + bounded(share(it.first as usize)) * (second - it.first_cost).max(0.0)
        };
        services
            .iter()
            .zip(space.lists.iter())
            .map(multiplier)
            .collect()
    }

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
        let mut next_look = self.state.work + 100_000;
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
                next_look = self.state.work + 100_000;
            }
        }
    }

    /// The best of dropping `site`, swapping it, and adding a site that its clients like.
    fn best_move_around(&mut self, site: usize) -> Move {
        let State {
            space,
            services,
            gains,
            losses,
            open,
            ..
        } = &self.state;
        let (mut found, mut work) = (0, space.columns.slices(site).0.len());
        for (client, _) in space.columns.of(site) {
            let service = services[client];
            if service.first == site as u32 && service.second_cost > service.first_cost {
                for near in space.lists[client].below(service.second_cost) {
                    let relief = &mut self.relief[near.site as usize];
                    // Written always and kept only when new, since a branch here is hard to predict.
                    self.relieving[found] = near.site;
                    found += usize::from(*relief == 0.0);
                    *relief += service.second_cost - service.first_cost.max(near.cost);
                    work += 1;
                }
            }
        }

        let (may_resize, may_close) = (!space.rule.fixes_count(), self.may_flip(site));
        let drop_profit = space.rule.price(site) - losses[site];
        let mut best = Move::default();
        if may_resize && may_close && open.len() > 1 {
            best = Move {
                add: None,
                drop: Some(site),
                profit: drop_profit,
            };
        }
        for &other in &self.relieving[..found] {
            let other = other as usize;
            let closing = drop_profit + std::mem::take(&mut self.relief[other]);
            let swaps = may_close && (closing > 0.0 || !may_resize);
            let profit = gains[other] - space.rule.price(other) + if swaps { closing } else { 0.0 };
            if profit > best.profit
                && (swaps || may_resize)
                && !self.state.is_open(other)
                && !self.frozen.contains(&other)
            {
                best = Move {
                    add: Some(other),
                    drop: swaps.then_some(site),
                    profit,
                };
            }
        }
        self.state.work += work + found;
        best
    }

    /// Adds the sites that gain most, wherever they are, each in place of one that loses least if the count is
    /// fixed. Returns whether it made any move.
    fn make_distant_moves(&mut self) -> bool {
        let State {
            space,
            gains,
            losses,
            open,
            ..
        } = &self.state;
        let space = *space;
        let free = open
            .iter()
            .filter(|&&site| space.rule.fixes_count() && !space.must_open(site));
        let mut drops: Vec<(f64, usize)> = free.map(|&site| (losses[site], site)).collect();
        drops.sort_unstable_by(|left, right| right.0.total_cmp(&left.0));
        let least = if space.rule.fixes_count() {
            drops.last().map_or(f64::INFINITY, |drop| drop.0)
        } else {
            0.0
        };
        let closed =
            (0..space.sites()).filter(|&site| space.allows(site) && !self.state.is_open(site));
        let mut adds: Vec<(f64, usize)> = closed
            .map(|site| (gains[site] - space.rule.price(site), site))
            .collect();
        adds.retain(|add| add.0 - least > self.tolerance);
        adds.sort_unstable_by(|left, right| right.0.total_cmp(&left.0));

        let flips = self.trail.len();
        for (then, add) in adds {
            // A site whose gain has halved has lost its clients to an earlier one, and waits for the next pass.
            let gain = self.state.gains[add] - space.rule.price(add);
            if gain < then / 2.0 || self.state.is_open(add) {
                continue;
            }
            while drops
                .pop_if(|&mut (_, site)| !self.state.is_open(site))
                .is_some()
            {}
            let drop = drops.last().map(|&(_, site)| site);
            if drop.is_some() != space.rule.fixes_count() || self.budget.is_spent() {
                break;
            } else if self.try_move(Move {
                add: Some(add),
                drop,
                profit: gain - drop.map_or(0.0, |site| self.state.losses[site]),
            }) {
                self.descend_locally();
            }
        }
        self.trail.len() > flips
    }

    pub(super) fn may_flip(&self, site: usize) -> bool {
        !self.frozen.contains(&site) && !self.state.space.must_open(site)
    }

    /// Makes the move if it really saves something: the running gains drift, the change itself does not.
    fn try_move(&mut self, candidate: Move) -> bool {
        if candidate.profit <= self.tolerance {
            return false;
        }
        let (flips, before) = (self.trail.len(), self.change);
        let change: f64 = candidate
            .add
            .into_iter()
            .chain(candidate.drop)
            .map(|site| self.flip(site))
            .sum();
        debug_assert!(
            change + candidate.profit
                <= self.tolerance + 1e-7 * self.state.space.fallbacks.iter().sum::<f64>(),
            "{candidate:?} changed the cost by {change}"
        );
        let saves = change < -self.tolerance / 2.0;
        if !saves {
            self.undo_to(flips, before);
        }
        saves
    }

    pub(super) fn flip(&mut self, site: usize) -> f64 {
        let change = self.state.flip(site);
        self.trail.push(site);
        self.change += change;
        change
    }

    pub(super) fn keep(&mut self) {
        self.trail.clear();
        self.change = 0.0;
    }

    /// Takes back all but the first `flips` of the trail, which had changed the cost by `change`.
    pub(super) fn undo_to(&mut self, flips: usize, change: f64) {
        let undone = &mut self.trail[flips..];
        // Opening before closing keeps the scans for second choices short.
        undone.sort_unstable_by_key(|&site| (self.state.is_open(site), site));
        for repeats in undone
            .chunk_by(|left, right| left == right)
            .filter(|repeats| repeats.len() % 2 == 1)
        {
            self.state.flip(repeats[0]);
        }
        self.trail.truncate(flips);
        self.change = change;
        while self.state.pop_stale().is_some() {}
    }
}
