//! Subgradient steps with momentum, whose size the caller sets.
//!
//! Polyak's step size is one number for all clients, and shrinks whenever the bound fails to rise. On a large
//! instance it is tiny long before the multipliers of a crowded district have got as high as they must. These
//! steps keep their size, so the relaxed solutions serve each client about once on average. The bound is
//! taken at the multipliers' running average, in which their zigzag cancels out.

use super::dual::Dual;

/// The part of the last direction that a step keeps.
const MOMENTUM: f64 = 0.9;
/// A step leans this much further toward the latest subgradient, which damps the swings, as in Nesterov's method.
const ANTICIPATION: f64 = 0.2;
/// A client that many sites serve at once counts with no steeper slope than this.
const LEAST_SLOPE: f64 = -100.0;
/// How soft the decisions on sites are, for each unit of the step size.
const SOFTNESS: f64 = 0.7;
/// The weight of the latest step in the multipliers' running average, and in the sites' openness.
const AVERAGING_WEIGHT: f64 = 0.05;
const OPENNESS_WEIGHT: f64 = 0.1;
/// Each multiplier moves in proportion to its distance from its client's cheapest site, plus this part of
/// the mean of those distances.
const LEAST_SCALE: f64 = 0.1;

#[derive(Clone, Debug)]
pub(super) struct Momentum<'a> {
    pub dual: Dual<'a>,
    multipliers: Vec<f64>,
    average: Vec<f64>,
    direction: Vec<f64>,
}

impl<'a> Momentum<'a> {
    pub fn new(dual: Dual<'a>) -> Self {
        let multipliers = dual.multipliers().to_vec();
        Self {
            dual,
            average: multipliers.clone(),
            direction: vec![0.0; multipliers.len()],
            multipliers,
        }
    }

    /// Finds the pairs anew, and takes some `steps`. `step_size` is about the part by which a multiplier grows
    /// in a step while no site serves its client.
    pub fn take_steps(&mut self, steps: usize, step_size: f64, is_stopped: impl Fn() -> bool) {
        if is_stopped() || !self.dual.find_pairs_for(&self.multipliers) {
            return;
        }
        self.multipliers = self.dual.relaxation().clamped(&self.multipliers);
        let scales = self.scales();
        for _ in (0..steps).take_while(|_| !is_stopped()) {
            self.dual.evaluate(&self.multipliers, SOFTNESS * step_size);
            self.dual.record_openness(OPENNESS_WEIGHT);
            let relaxation = self.dual.relaxation();
            for (client, multiplier) in self.multipliers.iter_mut().enumerate() {
                let direction = &mut self.direction[client];
                let slope = relaxation.subgradient[client].max(LEAST_SLOPE);
                *direction += (1.0 - MOMENTUM) * (slope - *direction);
                let heading = *direction + ANTICIPATION * (slope - *direction);
                let moved = *multiplier + step_size * scales[client] * heading;
                *multiplier = moved
                    .max(relaxation.lower[client])
                    .min(relaxation.upper[client]);
                self.average[client] += AVERAGING_WEIGHT * (*multiplier - self.average[client]);
            }
        }
        let average = self.dual.relaxation().clamped(&self.average);
        self.dual.evaluate(&average, 0.0);
    }

    pub fn average(&self) -> &[f64] {
        &self.average
    }

    fn scales(&self) -> Vec<f64> {
        let relaxation = self.dual.relaxation();
        let spreads = self.multipliers.iter().zip(&relaxation.lower);
        let spreads: Vec<f64> = spreads
            .map(|(multiplier, lower)| multiplier - lower)
            .collect();
        let mut mean = spreads.iter().sum::<f64>() / spreads.len() as f64;
        if mean == 0.0 {
            mean = relaxation.headroom();
        }
        let least = LEAST_SCALE * mean;
        spreads.iter().map(|spread| spread + least).collect()
    }
}
