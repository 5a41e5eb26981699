//! One file for each study, and one line here to register it.

mod cover;
mod pmedian;
mod schedule;
mod tours;
mod ufl;
mod ufl_dual_fitting;
mod ufl_rounding;
pub mod worst_case;

use std::time::Duration;

use solve_core::Options;

/// For a run that does not stop on time, and so gives the same rows on any machine.
fn untimed(seed: u64) -> Options {
    Options::default()
        .time_limit(Duration::MAX)
        .threads(1)
        .seed(seed)
}

/// "a 1.02, b 1.05".
fn listed<T>(items: impl IntoIterator<Item = T>, describe: impl Fn(T) -> String) -> String {
    items
        .into_iter()
        .map(describe)
        .collect::<Vec<_>>()
        .join(", ")
}
