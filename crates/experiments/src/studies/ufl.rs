//! What the facility location studies share.

use anyhow::{Context, Result};
use ufl_approx::{Algorithm, Instance, Outcome, Parameters};

use super::untimed;

pub const RATIO: &str = "cost / LP bound";

/// The ratios that the papers state for metric instances.
pub const PROVEN: [(&str, f64); 9] = [
    ("sta", 3.16),
    ("chudak", 1.736),
    ("charikar-guha", 1.8526),
    ("local-search", 3.0),
    ("scaled-local-search", 2.415),
    ("jv", 3.0),
    ("mmsv", 1.861),
    ("jms", 1.61),
    ("myz", 1.52),
];

/// The papers' other algorithms, and the textbook model.
const UNPROVEN: [&str; 3] = ["greedy", "myz-drop", "mip"];

/// `chosen`, and then `auto` and each algorithm that has been added to the crate.
pub fn entrants(chosen: &[&'static str]) -> Vec<&'static str> {
    let is_ours =
        |name: &&str| !UNPROVEN.contains(name) && PROVEN.iter().all(|proven| proven.0 != *name);
    chosen
        .iter()
        .copied()
        .chain(Algorithm::ALL.iter().map(|it| it.name()).filter(is_ours))
        .collect()
}

pub fn solve(
    name: &str,
    instance: &Instance,
    parameters: Parameters,
    seed: u64,
) -> Result<Outcome> {
    let options = if name == "auto" {
        untimed(seed).iterations(3)
    } else {
        untimed(seed)
    };
    let algorithm =
        Algorithm::named(name).with_context(|| format!("there is no algorithm {name}"))?;
    Ok(algorithm.run(instance, &parameters, &options)?)
}
