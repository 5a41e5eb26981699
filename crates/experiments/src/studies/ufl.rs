//! What the two facility location studies share.

use std::time::Duration;

use anyhow::{Context, Result};
use charts::Plot;
use ufl_approx::{Algorithm, Instance, Options, Outcome, Parameters};

use crate::rows::Selection;

pub const RATIO: &str = "cost / LP bound";

/// No run stops on time, so the rows are the same on any machine.
pub fn untimed(seed: u64) -> Options {
    Options::default().time_limit(Duration::MAX).threads(1).seed(seed)
}

pub fn solve(name: &str, instance: &Instance, parameters: Parameters, seed: u64) -> Result<Outcome> {
    let options = if name == "auto" { untimed(seed).iterations(3) } else { untimed(seed) };
    Ok(Algorithm::named(name).with_context(|| format!("there is no algorithm {name}"))?.run(
        instance,
        &parameters,
        &options,
    )?)
}

pub fn ratio_curves(rows: &Selection, x_label: &str, algorithms: &[&str]) -> Plot {
    algorithms.iter().fold(Plot::new(x_label, RATIO), |plot, name| plot.line(name, rows.algorithm(name).curve()))
}
