/// A solution is called optimal when its proven relative gap is at most this.
pub const OPTIMAL_GAP: f64 = 1e-6;
/// In a debug build, a bound that exceeds the objective by more than this share of it is a bug.
const ROUNDING_EXCESS: f64 = 1e-7;

/// (objective − bound) / objective, and 0 when the bound has reached the objective.
pub fn relative_gap(objective: f64, lower_bound: f64) -> f64 {
    if lower_bound >= objective {
        0.0
    } else if objective.is_finite() {
        (objective - lower_bound) / objective.abs()
    } else {
        f64::INFINITY
    }
}

/// Whether a problem asks for the least objective or for the greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    /// The objective is a cost, and a bound lies below it.
    #[default]
    Minimise,
    /// The objective is a gain, and a bound lies above it.
    Maximise,
}

impl Sense {
    /// How far a bound is from the objective, as a part of the objective. It is 0 when the bound has reached it.
    pub fn gap(self, objective: f64, bound: f64) -> f64 {
        relative_gap(self.sign() * objective, self.sign() * bound)
    }

    /// Times this, every objective is minimised.
    fn sign(self) -> f64 {
        match self {
            Self::Minimise => 1.0,
            Self::Maximise => -1.0,
        }
    }
}

/// What is proved about a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// No solution is better by more than [`OPTIMAL_GAP`].
    Optimal,
    /// It keeps every rule; a better one may exist.
    Feasible,
}

/// A solution, its cost, and how close to optimal it is proved to be.
///
/// A solver that has no solution returns its crate's error instead.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome<S> {
    solution: S,
    objective: f64,
    sense: Sense,
    bound: Option<f64>,
}

impl<S> Outcome<S> {
    /// Pairs a solution with its cost and, if the algorithm has one, a bound for the whole instance.
    #[doc(hidden)]
    pub fn new(solution: S, objective: f64, lower_bound: Option<f64>) -> Self {
        // Rounding can leave a tight bound a hair above the cost. Any more is a false bound, which proves nothing.
        let is_within = |bound: f64, part: f64| bound <= objective + part * objective.abs();
        debug_assert!(
            lower_bound.is_none_or(|bound| is_within(bound, ROUNDING_EXCESS)),
            "{lower_bound:?} exceeds {objective}"
        );
        let sound = lower_bound.filter(|&bound| objective == 0.0 || is_within(bound, OPTIMAL_GAP));
        Self {
            solution,
            objective,
            sense: Sense::Minimise,
            bound: sound.map(|bound| bound.min(objective)),
        }
    }

    /// The same for a problem that maximises.
    #[doc(hidden)]
    pub fn maximised(solution: S, objective: f64, upper_bound: Option<f64>) -> Self {
        let negated = Self::new(solution, -objective, upper_bound.map(|bound| -bound));
        Self {
            objective,
            sense: Sense::Maximise,
            bound: negated.bound.map(|bound| -bound),
            solution: negated.solution,
        }
    }

    /// The best solution found.
    pub fn solution(&self) -> &S {
        &self.solution
    }

    /// The best solution found, by value.
    pub fn into_solution(self) -> S {
        self.solution
    }

    /// The solution's cost, or its gain if the problem maximises.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// Whether the problem minimises or maximises.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// A value that no solution's cost is below. There is none if the problem maximises.
    pub fn lower_bound(&self) -> Option<f64> {
        self.bound.filter(|_| self.sense == Sense::Minimise)
    }

    /// A value that no solution's gain is above. There is none if the problem minimises.
    pub fn upper_bound(&self) -> Option<f64> {
        self.bound.filter(|_| self.sense == Sense::Maximise)
    }

    /// The proven [relative gap](Sense::gap).
    pub fn gap(&self) -> Option<f64> {
        self.bound
            .map(|bound| self.sense.gap(self.objective, bound))
    }

    /// Whether the bound proves the solution optimal.
    pub fn status(&self) -> Status {
        if self.gap().is_some_and(|gap| gap <= OPTIMAL_GAP) {
            Status::Optimal
        } else {
            Status::Feasible
        }
    }
}
