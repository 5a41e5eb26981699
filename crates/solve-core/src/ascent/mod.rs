mod kernels;

/// How much of a new subgradient the direction takes in at most, after a (re)start.
const FIRST_BLEND: f64 = 0.1;
const LEAST_BLEND: f64 = 0.002;
const FIRST_STEP: f64 = 0.1;
const LARGEST_STEP: f64 = 2.0;
/// Below this step the ascent has stalled.
const LEAST_STEP: f64 = 1e-4;
/// Failed trials in a row before the step shrinks.
const PATIENCE: u32 = 15;
/// Trials between two looks at the progress made.
const REVIEW_PERIOD: u32 = 100;

/// How much of a new subgradient a sprint takes in, and how its step shrinks after each failed trial.
const SPRINT_BLEND: f64 = 0.25;
const SPRINT_DECAY: f64 = 0.93;
const LEAST_SPRINT_STEP: f64 = 0.002;

/// Maximises a Lagrangian dual by the volume algorithm: subgradient steps from the best multipliers
/// so far, along a running average of the subgradients.
///
/// The caller evaluates its relaxation at [`trial`](Self::trial), passes the result to
/// [`observe`](Self::observe), and calls [`advance`](Self::advance). Every evaluation is a valid bound
/// by itself, so nothing here can make a bound false.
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
    direction: Vec<f64>,
    scale: Vec<f64>,
    step: f64,
    most_blend: f64,
    failures: u32,
    trials: u32,
    reviewed_value: f64,
    /// The step of the sprint while it lasts, and the last value that it saw.
    sprint: Option<(f64, f64)>,
}

impl Ascent {
    /// Starts at `multipliers`. Each one moves in proportion to its `scale`, which must be positive.
    pub fn new(multipliers: Vec<f64>, scale: Vec<f64>) -> Self {
        Self {
            best: multipliers.clone(),
            best_value: f64::NEG_INFINITY,
            direction: vec![0.0; multipliers.len()],
            trial: multipliers,
            scale,
            step: FIRST_STEP,
            most_blend: FIRST_BLEND,
            failures: 0,
            trials: 0,
            reviewed_value: f64::NEG_INFINITY,
            sprint: None,
        }
    }

    /// Begins with a sprint: steps with momentum that go on from each trial, even a worse one. With many
    /// multipliers that is much quicker at first, since no trial is wasted. The volume algorithm takes over
    /// once the steps have become short.
    #[must_use]
    pub fn with_sprint(self) -> Self {
        Self {
            sprint: Some((1.0, 0.0)),
            ..self
        }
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
        self.step < LEAST_STEP
    }

    /// Goes on from `multipliers` after the relaxation has changed, so that earlier values no longer hold.
    pub fn resume_from(&mut self, multipliers: &[f64]) {
        self.trial = multipliers.to_vec();
        (self.best_value, self.reviewed_value) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
    }

    /// Takes long steps again, from the best multipliers.
    pub fn restart(&mut self) {
        self.step = FIRST_STEP;
        self.most_blend = (4.0 * self.most_blend).min(FIRST_BLEND);
        self.failures = 0;
    }

    /// Takes in the relaxation's value and a subgradient at the trial multipliers.
    ///
    /// Returns the weight that this evaluation got in the running average. Averaging the relaxed
    /// solutions with the same weights estimates the optimum of the linear relaxation.
    pub fn observe(&mut self, value: f64, subgradient: &[f64]) -> f64 {
        if let Some((step, _)) = self.sprint {
            let (blend, is_better) = (
                if self.best_value.is_finite() {
                    SPRINT_BLEND
                } else {
                    1.0
                },
                value > self.best_value,
            );
            kernels::blend(&mut self.direction, subgradient, blend);
            if is_better {
                self.best_value = value;
                self.best.clone_from(&self.trial);
            }
            let step = if is_better { step } else { step * SPRINT_DECAY };
            self.sprint = (step > LEAST_SPRINT_STEP).then_some((step, value));
            return if blend < 1.0 {
                FIRST_BLEND / 2.0
            } else {
                blend
            };
        }
        let [new_new, new_old, old_old] =
            kernels::products(subgradient, &self.direction, &self.scale);
        let blend = if old_old == 0.0 {
            1.0
        } else {
            let shortest = (old_old - new_old) / (new_new - 2.0 * new_old + old_old);
            shortest.max(self.most_blend / 10.0).min(self.most_blend)
        };
        kernels::blend(&mut self.direction, subgradient, blend);

        if value > self.best_value {
            self.best_value = value;
            self.best.clone_from(&self.trial);
            self.failures = 0;
            if new_old >= 0.0 {
                self.step = (self.step * 1.3).min(LARGEST_STEP);
            }
        } else {
            self.failures += 1;
            if self.failures >= PATIENCE {
                self.failures = 0;
                self.step *= 0.66;
            }
        }
        blend
    }

    /// Moves to the next trial, within `lower` and `upper`. `target` is a value that the dual cannot
    /// exceed, such as the cost of a solution.
    pub fn advance(&mut self, target: f64, lower: &[f64], upper: &[f64]) {
        if let Some((step, value)) = self.sprint {
            let norm = kernels::free_norm(&self.direction, &self.scale, &self.trial, lower, upper);
            let length = Some(SPRINT_BLEND * step * (target - value).max(0.0) / norm)
                .filter(|length| length.is_finite())
                .unwrap_or(0.0);
            let from = self.trial.clone();
            return kernels::step(
                &mut self.trial,
                &from,
                &self.direction,
                &self.scale,
                length,
                lower,
                upper,
            );
        }
        let distance = (target - self.best_value).max(0.0);
        self.trials += 1;
        if self.trials >= REVIEW_PERIOD {
            if self.best_value - self.reviewed_value < 0.1 * distance {
                self.most_blend = (self.most_blend / 2.0).max(LEAST_BLEND);
            }
            (self.trials, self.reviewed_value) = (0, self.best_value);
        }
        let norm = kernels::free_norm(&self.direction, &self.scale, &self.best, lower, upper);
        let length = self.step * distance / norm;
        let length = if length.is_finite() { length } else { 0.0 };
        kernels::step(
            &mut self.trial,
            &self.best,
            &self.direction,
            &self.scale,
            length,
            lower,
            upper,
        );
    }
}
