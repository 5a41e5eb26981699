//! What the studies of all problems share.

use std::time::Duration;

use solve_core::Options;

/// Two ratios that differ by less than this are equal but for rounding.
pub const ROUNDING: f64 = 1e-9;

/// The ratio to the optimum that a paper proves for an algorithm.
pub struct Guarantee {
    pub name: &'static str,
    pub ratio: f64,
}

impl Guarantee {
    pub const fn new(name: &'static str, ratio: f64) -> Self {
        Self { name, ratio }
    }
}

/// For a run that does not stop on time, and so gives the same rows on any machine.
pub fn untimed(seed: u64) -> Options {
    Options::default()
        .time_limit(Duration::MAX)
        .threads(1)
        .seed(seed)
}

/// "a 1.02, b 1.05".
pub fn listed<T>(items: impl IntoIterator<Item = T>, describe: impl Fn(T) -> String) -> String {
    let descriptions: Vec<String> = items.into_iter().map(describe).collect();
    descriptions.join(", ")
}
