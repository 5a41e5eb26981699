/// A solution that gains less than this part of the objective is not looked for. It is far below the gap of a proof.
const IGNORED_GAIN: f64 = 1e-9;

/// How finely the costs of solutions are told apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision {
    is_whole: bool,
    ignored: f64,
}

impl Precision {
    /// For solutions whose costs are sums of these `amounts`, and whose objectives are near `objective`.
    pub fn new(mut amounts: impl Iterator<Item = f64>, objective: f64) -> Self {
        Self {
            is_whole: amounts.all(|amount| amount.fract() == 0.0),
            ignored: IGNORED_GAIN * objective,
        }
    }

    pub fn is_whole(self) -> bool {
        self.is_whole
    }

    /// The least bound that rules out doing better than `cost`.
    pub fn cutoff(self, cost: f64) -> f64 {
        let cutoff = cost - self.ignored;
        if self.is_whole {
            cutoff.min((cost - 1.0).next_up())
        } else {
            cutoff
        }
    }

    /// Where every cost is whole, so is the optimum, and optimum ≥ ⌈bound⌉.
    pub fn rounded(self, bound: f64) -> f64 {
        if self.is_whole { bound.ceil() } else { bound }
    }
}
