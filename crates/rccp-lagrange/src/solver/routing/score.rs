use crate::{Instance, Minimise, Solution};

/// Two lengths tie if they differ by no more than this share: the order of a sum can change it that much.
const TIE: f64 = 1e-11;

/// How good a feasible plan is: by its objective, and then by its total.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Score {
    pub objective: f64,
    pub total: f64,
}

impl Score {
    pub const WORST: Self = Self {
        objective: f64::INFINITY,
        total: f64::INFINITY,
    };

    #[inline]
    pub fn new(minimise: Minimise, total: f64, longest: impl FnOnce() -> f64) -> Self {
        let objective = match minimise {
            Minimise::Total => total,
            Minimise::Longest => longest(),
        };
        Self { objective, total }
    }

    pub fn of(solution: &Solution, instance: &Instance) -> Self {
        Self {
            objective: solution.cost(instance),
            total: solution.total_length(instance),
        }
    }

    #[inline]
    pub fn beats(self, other: Self) -> bool {
        let is_below = |one: f64, other: f64| one < other * (1.0 - TIE);
        is_below(self.objective, other.objective)
            || (!is_below(other.objective, self.objective) && is_below(self.total, other.total))
    }
}
