use rccp_lagrange::Metric;

use super::{Contents, Distances};
use crate::words::Words;
use crate::{Error, Labels, Source};

pub(super) fn read(source: &Source) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let kind = words.amount("the problem's type")?;
    if kind != 2.0 && kind != 6.0 {
        return Err(words.error(format!(
            "the problem's type is {kind}, and only 2 and 6 have several depots"
        )));
    }
    let (tours, customers, depots) = (
        words.count("the number of tours")?,
        words.count("the number of customers")?,
        words.count("the number of depots")?,
    );
    // Limits on duration and load, service times and demands are all ignored.
    for depot in 1..=depots {
        words.amount(format_args!("the limits of depot {depot} of {depots}"))?;
        words.line();
    }
    let (mut points, mut ids, nodes) = (Vec::new(), Vec::new(), customers.saturating_add(depots));
    for node in 1..=nodes {
        ids.push(words.word(format_args!("node {node} of {nodes}"))?);
        points.push(words.point(format_args!("node {node}"))?);
        words.line();
    }
    words.finish()?;
    Ok(Contents {
        nodes: Labels::distinct(&ids, source)?.on_plane(&points),
        distances: Distances::Points(Metric::Euclidean, points),
        closed: Vec::new(),
        depots: (customers..nodes).collect(),
        tours,
    })
}
