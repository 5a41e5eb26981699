/// The most steps that a shortlist holds.
pub(super) const CAPACITY: usize = 5;

/// The head of a path joins `joined`, at `place`, which lets go of the next head.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub joined: usize,
    pub place: usize,
    pub next_head: usize,
    /// The length removed so far less that added, with the path still open.
    pub gain: f64,
}

/// The best few steps, best first. Of two that gain alike, the earlier is the better.
#[derive(Default)]
pub(super) struct Shortlist {
    steps: [Step; CAPACITY],
    len: usize,
}

impl Shortlist {
    /// Keeps `step` if it is among the best `most`.
    #[inline]
    pub fn insert(&mut self, step: Step, most: usize) {
        let mut at = self.len.min(most - 1);
        if self.len < most || step.gain > self.steps[at].gain {
            while at > 0 && step.gain > self.steps[at - 1].gain {
                self.steps[at] = self.steps[at - 1];
                at -= 1;
            }
            self.steps[at] = step;
            self.len = (self.len + 1).min(most);
        }
    }

    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.steps[..self.len]
    }
}
