//! How the temperature falls in one annealing. Its unit is the mean leg between two customers.

use super::network::Network;

/// The first temperature is this times the root of the ruins for each customer. A short annealing could not
/// restore the order that a hot start loses.
const HOTTEST_PER_ROOT: f64 = 0.1;
const HOTTEST: f64 = 2.5;
const COLDEST: f64 = 0.05;
/// The first spread makes the search care for the total alone, and the last for the longest tours alone.
const WIDEST_SPREAD: f64 = 100.0;
const NARROWEST_SPREAD: f64 = 0.2;
/// A penalty can rise or fall by a factor of about e so often in one annealing, within the two rates.
const PENALTY_SWINGS: f64 = 400.0;
const SLOWEST_PENALTY_RATE: f64 = 2e-5;
const FASTEST_PENALTY_RATE: f64 = 6e-3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Heat {
    /// A length.
    pub temperature: f64,
    /// That of [`Balance::among`](super::prices::Balance::among).
    pub spread: f64,
    /// How fast the logarithm of a penalty moves, for each ruin.
    pub penalty_rate: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Cooling {
    mean_leg: f64,
    hottest: f64,
    penalty_rate: f64,
}

impl Cooling {
    /// For an annealing of so many ruins for each customer.
    pub fn over(ruins: f64, network: &Network<'_>, mean_leg: f64) -> Self {
        let penalty_rate = PENALTY_SWINGS / (ruins * network.customers as f64);
        Self {
            mean_leg,
            hottest: (HOTTEST_PER_ROOT * ruins.sqrt()).clamp(COLDEST, HOTTEST),
            penalty_rate: penalty_rate.clamp(SLOWEST_PENALTY_RATE, FASTEST_PENALTY_RATE),
        }
    }

    /// `progress` goes from 0 to 1.
    pub fn at(&self, progress: f64) -> Heat {
        let between = |first: f64, last: f64| self.mean_leg * first * (last / first).powf(progress);
        Heat {
            temperature: between(self.hottest, COLDEST),
            spread: between(WIDEST_SPREAD, NARROWEST_SPREAD),
            penalty_rate: self.penalty_rate,
        }
    }
}
