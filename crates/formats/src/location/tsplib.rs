//! A TSPLIB file as clients and sites.

use siting::ServiceCosts;
use solve_core::{Distances, Metric};

use super::{Contents, Input, SiteRequest};
use crate::message::{message, setting};
use crate::notes::Notebook;
use crate::{Error, Source, tsplib};

pub(crate) fn read_tsplib(
    source: &Source,
    request: &SiteRequest,
) -> Result<Input<Contents>, Error> {
    request.require_no_tables(source)?;
    let mut notes = Notebook::default();
    let no_depots = Some("every node is a candidate site".into());
    let file = tsplib::read(source, request.rounding, no_depots, &mut notes)?;
    notes.read("each node is a client of weight 1, and a site");
    let metric = file.distances.geometry().map(|geometry| geometry.metric);
    if request.rounding.is_none() && metric == Some(Metric::EuclideanRounded) {
        notes.read(message![
            "distances are rounded to whole numbers, as TSPLIB has it; ",
            setting("round", "none"),
            " keeps them exact"
        ]);
    }
    let costs = service_costs(&file.distances).map_err(|error| source.error(error))?;
    Ok(Input {
        instance: Contents::new(request.restrict(costs, &file.nodes, source)?),
        sites: file.nodes.clone(),
        clients: file.nodes,
        notes: notes.spelled(source.dialect.spelling),
    })
}

fn service_costs(distances: &Distances) -> Result<ServiceCosts, siting::Error> {
    if let Some(geometry) = distances.geometry() {
        let points = geometry.origins.to_vec();
        return ServiceCosts::from_points(geometry.metric, points.clone(), points);
    }
    // No tour uses the diagonal, so files fill it with a placeholder such as 9999.
    let between = |from, to| {
        if from == to {
            0.0
        } else {
            distances.between(from, to)
        }
    };
    let nodes = 0..distances.origins();
    let row = |from| Vec::from_iter(nodes.clone().map(|to| between(from, to)));
    ServiceCosts::from_matrix(nodes.clone().map(row))
}
