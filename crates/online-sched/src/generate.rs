//! The paper's random instances. The same seed always gives the same instance.

use rand::RngExt;
use rand_distr::StandardNormal;
use solve_core::{Random, random_stream};

use crate::{Error, Instance, Job, OutOfRange};

/// The paper's distributions: the largest uniform value, and the means of the others.
const LARGEST_UNIFORM: i32 = 100;
const NORMAL_MEAN: f64 = 50.0;
const LOW_MEAN: f64 = 25.0;
const HIGH_MEAN: f64 = 75.0;

/// How processing times or weights are drawn. Values are rounded, and those below 1 are drawn again.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Distribution {
    /// From 1 to 100.
    Uniform,
    /// Normal around 50, with this standard deviation. The paper's is 25.
    Normal(f64),
    /// Normal around 25 or around 75, with this standard deviation. The paper's is 5.
    Bimodal(f64),
}

impl Distribution {
    fn draw(self, random: &mut Random) -> f64 {
        loop {
            let (mean, deviation) = match self {
                Self::Uniform => return random.random_range(1..=LARGEST_UNIFORM).into(),
                Self::Normal(deviation) => (NORMAL_MEAN, deviation),
                Self::Bimodal(deviation) if random.random() => (LOW_MEAN, deviation),
                Self::Bimodal(deviation) => (HIGH_MEAN, deviation),
            };
            let value = (mean + deviation * random.sample::<f64, _>(StandardNormal)).round();
            if value >= 1.0 || value.is_nan() {
                return value;
            }
        }
    }
}

/// Jobs that are released at random between 1 and `spread` times their total processing time.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Jobs {
    count: usize,
    spread: f64,
    processing: Distribution,
    weight: Distribution,
}

impl Jobs {
    /// Uniform processing times and weights. The paper's spreads are from 0.2 to 1.5.
    pub fn new(count: usize, spread: f64) -> Self {
        Self {
            count,
            spread,
            processing: Distribution::Uniform,
            weight: Distribution::Uniform,
        }
    }

    /// Sets the distributions of the processing times and of the weights.
    pub fn distributions(self, processing: Distribution, weight: Distribution) -> Self {
        Self {
            processing,
            weight,
            ..self
        }
    }

    /// An instance.
    ///
    /// # Errors
    /// If a deviation is not finite, or there are far too many jobs.
    pub fn generate(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast("the number of jobs", self.count)?;
        let mut random = random_stream(seed, 0);
        let times: Vec<f64> = (0..self.count)
            .map(|_| self.processing.draw(&mut random))
            .collect();
        let total_time: f64 = times.iter().sum();
        let last_release = ((self.spread * total_time) as u64).max(1);
        let mut jobs = Vec::with_capacity(self.count);
        for processing in times {
            let weight = self.weight.draw(&mut random);
            let release = random.random_range(1..=last_release) as f64;
            jobs.push(Job::new(processing, weight, release)?);
        }
        Ok(Instance::new(jobs))
    }
}
