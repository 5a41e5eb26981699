use rccp_lagrange::Metric;
use solve_core::Distances;

use super::contents::Contents;
use crate::words::Words;
use crate::{Error, Labels, Source};

/// Cordeau's types with several depots: without time windows, and with them.
const MULTI_DEPOT_TYPES: [f64; 2] = [2.0, 6.0];

pub(super) fn read(source: &Source) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let kind = words.amount("the problem's type")?;
    if !MULTI_DEPOT_TYPES.contains(&kind) {
        return Err(words.error(format!(
            "the problem's type is {kind}, and only 2 and 6 have several depots"
        )));
    }
    let tours = words.count("the number of tours")?;
    let customers = words.count("the number of customers")?;
    let depots = words.count("the number of depots")?;
    // Limits on duration and load, service times and demands are all ignored.
    for depot in 1..=depots {
        words.amount(format_args!("the limits of depot {depot} of {depots}"))?;
        words.line();
    }
    let mut points = Vec::new();
    let mut ids = Vec::new();
    let nodes = customers.saturating_add(depots);
    for node in 1..=nodes {
        ids.push(words.word(format_args!("node {node} of {nodes}"))?);
        points.push(words.point(format_args!("node {node}"))?);
        words.line();
    }
    words.finish()?;
    Ok(Contents {
        nodes: Labels::distinct(&ids, source)?.on_plane(&points),
        distances: Distances::among_points(Metric::Euclidean, points),
        closed: Vec::new(),
        depots: (customers..nodes).collect(),
        tours,
    })
}
