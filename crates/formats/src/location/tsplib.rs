//! A TSPLIB file as clients and sites.

use siting::ServiceCosts;
use solve_core::{Distances, Metric};

use super::{Contents, Input, SiteRequest};
use crate::message::{message, setting};
use crate::notes::Notebook;
use crate::tsplib::Purpose;
use crate::{Error, Source, tsplib};

pub(crate) fn read_tsplib(
    source: &Source,
    request: &SiteRequest,
) -> Result<Input<Contents>, Error> {
    request.require_no_tables(source)?;
    let mut notes = Notebook::default();
    let file = tsplib::read(source, request.rounding, Purpose::Sites, &mut notes)?;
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
    let costs = request.restrict(costs, &file.nodes, source)?;
    let notes = notes.spelled(source.dialect.spelling);
    Ok(Input::among(file.nodes, Contents::new(costs), notes))
}

fn service_costs(distances: &Distances) -> Result<ServiceCosts, siting::Error> {
    if let Some(geometry) = distances.geometry() {
        let points = geometry.origins.to_vec();
        return ServiceCosts::from_points(geometry.metric, points.clone(), points);
    }
    let nodes = 0..distances.origins();
    let row = |from| Vec::from_iter(nodes.clone().map(|to| distances.between(from, to)));
    ServiceCosts::from_matrix(nodes.clone().map(row))
}
