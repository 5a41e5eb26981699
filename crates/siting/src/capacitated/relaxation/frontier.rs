//! The 0–1 knapsack, by dynamic programming outward from the greedy solution.
//!
//! A state is the greedy solution with some items changed. It is kept unless another has more room and more
//! profit, or its bound is no better than the best packing. So items of one size, on which branching fails,
//! leave few states.
//!
//! Source: Pisinger, "A minimal algorithm for the 0–1 knapsack problem".

/// Past this many states in all, the search settles for the best bound among them.
const MOST_STATES: usize = 20_000;

/// To put an item in, or with both numbers negative, to take one out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub item: usize,
    pub profit: f64,
    pub size: f64,
    pub density: f64,
}

#[derive(Clone, Copy, Debug)]
struct State {
    profit: f64,
    spare: f64,
    /// Its last change in the trail. The greedy solution has 0.
    last: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Frontier {
    /// With falling room, and rising profit.
    states: Vec<State>,
    merged: Vec<State>,
    /// Each change's item, and the change before it.
    trail: Vec<(usize, usize)>,
    best_profit: f64,
    best_last: usize,
    /// The states that the last search has looked at.
    pub work: usize,
}

impl Frontier {
    /// Starts from a greedy solution's `profit` and `spare` room. Items are put in with falling density, and
    /// taken out with rising density. No packing earns more than it returns.
    pub fn search<'a>(
        &mut self,
        profit: f64,
        spare: f64,
        mut put_in: &'a [Change],
        mut taken_out: &'a [Change],
    ) -> f64 {
        self.states.clear();
        self.states.push(State {
            profit,
            spare,
            last: 0,
        });
        self.trail.clear();
        self.trail.push((0, 0));
        self.best_profit = profit;
        self.best_last = 0;
        self.work = 0;

        let mut puts_in = false;
        while !self.states.is_empty() && self.work < MOST_STATES {
            puts_in = taken_out.is_empty() || (!puts_in && !put_in.is_empty());
            let changes = if puts_in { &mut put_in } else { &mut taken_out };
            let Some(&change) = changes.split_off_first() else {
                return self.best_profit;
            };
            self.apply(change, Densities::next(put_in, taken_out));
        }
        let next = Densities::next(put_in, taken_out);
        let bounds = self.states.iter().map(|state| next.bound(state));
        bounds.fold(self.best_profit, f64::max)
    }

    /// The items that the best packing treats otherwise than the greedy one.
    pub fn changed_items(&self) -> impl Iterator<Item = usize> {
        let earlier = |&last: &usize| Some(self.trail[last].1);
        let changes = std::iter::successors(Some(self.best_last), earlier);
        changes
            .take_while(|&last| last != 0)
            .map(|last| self.trail[last].0)
    }

    /// Merges the states without the `change` and those with it.
    fn apply(&mut self, change: Change, next: Densities) {
        self.work += self.states.len();
        self.merged.clear();
        let count = self.states.len();
        let mut unchanged = 0;
        let mut changed = 0;
        let mut to_beat = f64::NEG_INFINITY;
        while unchanged < count || changed < count {
            let is_changed = unchanged == count
                || (changed < count
                    && self.states[changed].spare - change.size > self.states[unchanged].spare);
            let mut state = self.states[if is_changed { changed } else { unchanged }];
            if is_changed {
                changed += 1;
                state.profit += change.profit;
                state.spare -= change.size;
            } else {
                unchanged += 1;
            }
            if state.profit <= to_beat {
                continue;
            }
            to_beat = state.profit;
            if next.bound(&state) <= self.best_profit {
                continue;
            }

            if is_changed {
                self.trail.push((change.item, state.last));
                state.last = self.trail.len() - 1;
            }
            if state.spare >= 0.0 && state.profit > self.best_profit {
                self.best_profit = state.profit;
                self.best_last = state.last;
            }
            self.merged.pop_if(|last| last.spare == state.spare);
            self.merged.push(state);
        }
        std::mem::swap(&mut self.states, &mut self.merged);
    }
}

/// Those of the next item to put in, and of the next to take out.
#[derive(Clone, Copy)]
struct Densities {
    put_in: f64,
    taken_out: f64,
}

impl Densities {
    fn next(put_in: &[Change], taken_out: &[Change]) -> Self {
        Self {
            put_in: put_in.first().map_or(0.0, |next| next.density),
            taken_out: taken_out.first().map_or(f64::INFINITY, |next| next.density),
        }
    }

    /// What may still go in is no denser than the next item, and what may still come out is no less dense
    /// than the next. The load may grow by at most the spare room, so any packing from this state has
    ///
    /// ```text
    /// profit ≤ the state's profit + spare · density.
    /// ```
    #[inline]
    fn bound(self, state: &State) -> f64 {
        let density = if state.spare >= 0.0 {
            self.put_in
        } else {
            self.taken_out
        };
        state.profit + state.spare * density
    }
}
