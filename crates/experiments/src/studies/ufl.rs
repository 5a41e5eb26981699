//! What the facility location studies share.

use anyhow::{Context, Result};
use ufl_approx::{Algorithm, Instance, Outcome, Parameters};

use super::common::{Guarantee, untimed};

pub const RATIO: &str = "cost / LP bound";

/// The ratios that the papers state for metric instances.
pub const PROVEN: [Guarantee; 9] = [
    Guarantee::new("sta", 3.16),
    Guarantee::new("chudak", 1.736),
    Guarantee::new("charikar-guha", 1.8526),
    Guarantee::new("local-search", 3.0),
    Guarantee::new("scaled-local-search", 2.415),
    Guarantee::new("jv", 3.0),
    Guarantee::new("mmsv", 1.861),
    Guarantee::new("jms", 1.61),
    Guarantee::new("myz", 1.52),
];

/// The papers' other algorithms, and the textbook model.
const UNPROVEN: [&str; 3] = ["greedy", "myz-drop", "mip"];

/// In place of a time limit, so that the rows do not depend on the machine.
const ITERATIONS_OF_AUTO: u64 = 3;

/// The guarantees of those among `names` that have one.
pub fn guarantees(names: &[&str]) -> Vec<&'static Guarantee> {
    PROVEN
        .iter()
        .filter(|it| names.contains(&it.name))
        .collect()
}

/// `chosen`, and then `auto` and each algorithm that has been added to the crate.
pub fn entrants(chosen: &[&'static str]) -> Vec<&'static str> {
    let is_ours =
        |name: &&str| !UNPROVEN.contains(name) && PROVEN.iter().all(|it| it.name != *name);
    let all = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
    chosen.iter().copied().chain(all.filter(is_ours)).collect()
}

pub fn solve(
    name: &str,
    instance: &Instance,
    parameters: Parameters,
    seed: u64,
) -> Result<Outcome> {
    let options = if name == "auto" {
        untimed(seed).iterations(ITERATIONS_OF_AUTO)
    } else {
        untimed(seed)
    };
    let algorithm =
        Algorithm::named(name).with_context(|| format!("there is no algorithm {name}"))?;
    Ok(algorithm.run(instance, &parameters, &options)?)
}
