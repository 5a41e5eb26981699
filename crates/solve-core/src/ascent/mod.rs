//! With multipliers λ, scales s and a subgradient g, a step is
//!
//! ```text
//! d ← (1 − α)·d + α·g                    the direction, with the averaging weight α
//! λ ← λ + f·(target − L(λ))/‖d‖²·s·d     Polyak's step length, with the step size f
//! ```
//!
//! where ‖d‖² = Σ s·d². The two phases differ in the λ that they step from, and in how they choose α and f.

mod kernels;
mod passes;

use self::kernels::Products;
use self::passes::Heading;

/// The cap on α at the start. A larger α follows new subgradients sooner, and zigzags more.
const FIRST_WEIGHT_CAP: f64 = 0.1;
const LEAST_WEIGHT_CAP: f64 = 0.002;
/// The cap over the least α, which keeps the direction from freezing.
const WEIGHT_RANGE: f64 = 10.0;
/// A review that finds slow progress divides the cap by the first, and a restart multiplies it by the second.
const WEIGHT_CAP_CUT: f64 = 2.0;
const WEIGHT_CAP_RECOVERY: f64 = 4.0;
/// Trials between two reviews of the progress made.
const REVIEW_PERIOD: u32 = 100;
/// Progress is slow if a period gains less than this share of what is left to the target.
const SLOW_PROGRESS: f64 = 0.1;

/// The step size f at the start. A larger one goes further, and overshoots more often.
const FIRST_STEP_SIZE: f64 = 0.1;
const LARGEST_STEP_SIZE: f64 = 2.0;
/// Below this step size the ascent has stalled.
const LEAST_STEP_SIZE: f64 = 1e-4;
/// The factor on f after a better trial whose subgradient agrees with the direction.
const STEP_GROWTH: f64 = 1.3;
/// The factor on f after [`PATIENCE`] failed trials in a row.
const STEP_DECAY: f64 = 0.66;
const PATIENCE: u32 = 15;

/// The fixed α of the deflected phase.
const DEFLECTED_WEIGHT: f64 = 0.25;
/// The weight that callers give that phase's relaxed solutions in their primal estimate.
const DEFLECTED_PRIMAL_WEIGHT: f64 = FIRST_WEIGHT_CAP / 2.0;
/// That phase's step size starts at the first, is multiplied by the second after each failed trial, and
/// ends the phase at the third.
const FIRST_DEFLECTED_STEP_SIZE: f64 = 1.0;
const DEFLECTED_STEP_DECAY: f64 = 0.93;
const LEAST_DEFLECTED_STEP_SIZE: f64 = 0.002;

#[derive(Clone, Copy, Debug)]
enum Phase {
    /// Deflected subgradient steps, each from the last trial.
    Deflected { step_size: f64, trial_value: f64 },
    /// The volume algorithm's steps, each from the best multipliers.
    Volume,
}

/// Maximises a Lagrangian dual by the volume algorithm: subgradient steps from the best multipliers
/// so far, along a running average of the subgradients.
///
/// The caller evaluates its relaxation at [`trial`](Self::trial), passes the result to
/// [`observe`](Self::observe), and calls [`advance`](Self::advance). Each evaluation is a bound by
/// itself, whatever the steps were, but perhaps only within the limits that `advance` is given. Every trial
/// that it makes stays within them, and the caller must clamp the first multipliers.
///
/// Source: Barahona and Anbil, "The volume algorithm: producing primal solutions with a subgradient
/// method".
///
/// ```
/// // Maximise -|x - 3|.
/// let mut ascent = solve_core::Ascent::new(vec![0.0], vec![1.0]);
/// for _ in 0..500 {
///     let error = ascent.trial()[0] - 3.0;
///     ascent.observe(-error.abs(), &[-error.signum()]);
///     ascent.advance(0.0, &[-10.0], &[10.0]);
/// }
/// assert!(ascent.best_value() > -1e-3);
/// ```
#[derive(Clone, Debug)]
pub struct Ascent {
    best: Vec<f64>,
    best_value: f64,
    trial: Vec<f64>,
    /// What a deflected step starts from.
    last_trial: Vec<f64>,
    direction: Vec<f64>,
    scale: Vec<f64>,
    phase: Phase,
    /// The volume phase's f, and its cap on α.
    step_size: f64,
    weight_cap: f64,
    failures_in_a_row: u32,
    trials_since_review: u32,
    /// The best value at the last review.
    reviewed_value: f64,
}

impl Ascent {
    /// Starts at `multipliers`. Each one moves in proportion to its `scale`, which must be positive.
    pub fn new(multipliers: Vec<f64>, scale: Vec<f64>) -> Self {
        Self {
            best: multipliers.clone(),
            best_value: f64::NEG_INFINITY,
            direction: vec![0.0; multipliers.len()],
            trial: multipliers,
            last_trial: Vec::new(),
            scale,
            phase: Phase::Volume,
            step_size: FIRST_STEP_SIZE,
            weight_cap: FIRST_WEIGHT_CAP,
            failures_in_a_row: 0,
            trials_since_review: 0,
            reviewed_value: f64::NEG_INFINITY,
        }
    }

    /// Begins with deflected subgradient steps, which go on from each trial, even a worse one. With many
    /// multipliers that is much quicker at first, since no trial is wasted. The volume algorithm takes over
    /// once the steps have become short.
    #[must_use]
    pub fn with_sprint(mut self) -> Self {
        self.phase = Phase::Deflected {
            step_size: FIRST_DEFLECTED_STEP_SIZE,
            trial_value: 0.0,
        };
        self
    }

    /// Changes how far each multiplier moves.
    pub fn rescale(&mut self, scale: Vec<f64>) {
        self.scale = scale;
    }

    /// The multipliers to evaluate next.
    pub fn trial(&self) -> &[f64] {
        &self.trial
    }

    /// The multipliers of [`best_value`](Self::best_value).
    pub fn best(&self) -> &[f64] {
        &self.best
    }

    /// The highest value observed.
    pub fn best_value(&self) -> f64 {
        self.best_value
    }

    /// The running average of the subgradients.
    pub fn direction(&self) -> &[f64] {
        &self.direction
    }

    /// Whether the steps have become too short to gain anything.
    pub fn has_stalled(&self) -> bool {
        self.step_size < LEAST_STEP_SIZE
    }

    /// Goes on from `multipliers` after the relaxation has changed, so that earlier values no longer hold.
    pub fn resume_from(&mut self, multipliers: &[f64]) {
        self.trial = multipliers.to_vec();
        self.best_value = f64::NEG_INFINITY;
        self.reviewed_value = f64::NEG_INFINITY;
    }

    /// Takes long steps again, from the best multipliers.
    pub fn restart(&mut self) {
        self.step_size = FIRST_STEP_SIZE;
        self.weight_cap = (WEIGHT_CAP_RECOVERY * self.weight_cap).min(FIRST_WEIGHT_CAP);
        self.failures_in_a_row = 0;
    }

    /// Takes in the relaxation's value and a subgradient at the trial multipliers.
    ///
    /// Returns the weight that this evaluation got in the running average. Averaging the relaxed
    /// solutions with the same weights estimates the optimum of the linear relaxation.
    pub fn observe(&mut self, value: f64, subgradient: &[f64]) -> f64 {
        match self.phase {
            Phase::Deflected { step_size, .. } => {
                self.observe_deflected(value, subgradient, step_size)
            }
            Phase::Volume => self.observe_volume(value, subgradient),
        }
    }

    fn observe_deflected(&mut self, value: f64, subgradient: &[f64], mut step_size: f64) -> f64 {
        let is_first = !self.best_value.is_finite();
        let weight = if is_first { 1.0 } else { DEFLECTED_WEIGHT };
        passes::average_in(&mut self.direction, subgradient, weight);
        if value > self.best_value {
            self.accept_trial(value);
        } else {
            step_size *= DEFLECTED_STEP_DECAY;
        }
        self.phase = if step_size > LEAST_DEFLECTED_STEP_SIZE {
            Phase::Deflected {
                step_size,
                trial_value: value,
            }
        } else {
            Phase::Volume
        };
        if is_first {
            1.0
        } else {
            DEFLECTED_PRIMAL_WEIGHT
        }
    }

    fn observe_volume(&mut self, value: f64, subgradient: &[f64]) -> f64 {
        let Products {
            new_new,
            new_old,
            old_old,
        } = passes::products(subgradient, &self.direction, &self.scale);
        let weight = if old_old == 0.0 {
            1.0
        } else {
            // The α that minimises ‖(1 − α)·d + α·g‖.
            let shortest = (old_old - new_old) / (new_new - 2.0 * new_old + old_old);
            shortest
                .max(self.weight_cap / WEIGHT_RANGE)
                .min(self.weight_cap)
        };
        passes::average_in(&mut self.direction, subgradient, weight);

        // The paper calls a better trial green if g·d ≥ 0 and else yellow, and a failed one red.
        if value > self.best_value {
            self.accept_trial(value);
            self.failures_in_a_row = 0;
            if new_old >= 0.0 {
                self.step_size = (self.step_size * STEP_GROWTH).min(LARGEST_STEP_SIZE);
            }
        } else {
            self.failures_in_a_row += 1;
            if self.failures_in_a_row >= PATIENCE {
                self.failures_in_a_row = 0;
                self.step_size *= STEP_DECAY;
            }
        }
        weight
    }

    fn accept_trial(&mut self, value: f64) {
        self.best_value = value;
        passes::copy(&mut self.best, &self.trial);
    }

    /// Moves to the next trial, within `lower` and `upper`. `target` is a value that the dual cannot
    /// exceed, such as the cost of a solution.
    pub fn advance(&mut self, target: f64, lower: &[f64], upper: &[f64]) {
        let (from, unscaled_length) = match self.phase {
            Phase::Deflected {
                step_size,
                trial_value,
            } => {
                let gap = (target - trial_value).max(0.0);
                std::mem::swap(&mut self.trial, &mut self.last_trial);
                self.trial.resize(self.last_trial.len(), 0.0);
                (&self.last_trial, DEFLECTED_WEIGHT * step_size * gap)
            }
            Phase::Volume => {
                let gap = (target - self.best_value).max(0.0);
                self.review_progress(gap);
                (&self.best, self.step_size * gap)
            }
        };
        let heading = Heading {
            from,
            direction: &self.direction,
            scale: &self.scale,
            lower,
            upper,
        };
        let length = unscaled_length / heading.free_norm();
        let length = if length.is_finite() { length } else { 0.0 };
        heading.step(&mut self.trial, length);
    }

    /// Once in each period, lowers the cap on α if progress is slow. `gap` is what is left to the target.
    fn review_progress(&mut self, gap: f64) {
        self.trials_since_review += 1;
        if self.trials_since_review < REVIEW_PERIOD {
            return;
        }
        if self.best_value - self.reviewed_value < SLOW_PROGRESS * gap {
            self.weight_cap = (self.weight_cap / WEIGHT_CAP_CUT).max(LEAST_WEIGHT_CAP);
        }
        self.trials_since_review = 0;
        self.reviewed_value = self.best_value;
    }
}
