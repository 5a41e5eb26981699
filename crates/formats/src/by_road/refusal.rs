//! The places that cannot be joined to the roads.

use roads::{Roads, Spot};

use super::{Places, RoadFile};
use crate::Error;
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::quoting::listed;

const METRES_PER_KM: f64 = 1000.0;

/// Why a benchmark file or a matrix cannot be measured by road.
pub(crate) fn needs_table() -> Message {
    message![
        option("roads"),
        " needs a table with lat and lon, and this file has distances of its own"
    ]
}

pub(super) fn require_degrees(places: &Places<'_>) -> Result<(), Error> {
    if places.labels.is_geographic() {
        return Ok(());
    }
    let cause = message![
        option("roads"),
        " needs places in lat and lon, and these are x and y in a plane; export them in degrees, or if they are, name them with ",
        option("column")
    ];
    Err(Error::new(&places.file, None, cause))
}

/// A spot for each row. Those that are outside the extract but near a road only get a warning.
pub(super) fn snap_all(
    places: &Places<'_>,
    roads: &Roads,
    file: &RoadFile,
    notes: &mut Notebook,
) -> Result<Vec<Spot>, Error> {
    let labels = places.labels;
    let spots: Option<Vec<Spot>> = labels
        .places
        .iter()
        .map(|&place| roads.snap(place))
        .collect();
    let spots =
        spots.ok_or_else(|| Error::new(&places.file, None, "a place is not on the globe"))?;
    let is_outside = |&row: &usize| !roads.covers(spots[row].place());
    let (far, near): (Vec<usize>, Vec<usize>) = places
        .used()
        .partition(|&row| spots[row].metres_to_road() > file.max_snap);
    let (outside, inside): (Vec<usize>, Vec<usize>) = far.into_iter().partition(is_outside);

    let mut causes = Vec::new();
    if !outside.is_empty() {
        causes.push(outside_extract(places, &outside, roads, file));
    }
    if !inside.is_empty() {
        causes.push(far_from_roads(places, &inside, &spots, file));
    }
    if !causes.is_empty() {
        return Err(Error::new(&places.file, None, Message::join(causes, "; ")));
    }
    let at_edge: Vec<usize> = near.into_iter().filter(is_outside).collect();
    if !at_edge.is_empty() {
        let names = labels.describe_some(&at_edge);
        notes.warn(format!(
            "{}: just outside the area of {}, where roads may be missing: {names}",
            places.file, file.name
        ));
    }
    Ok(spots)
}

fn outside_extract(places: &Places<'_>, rows: &[usize], roads: &Roads, file: &RoadFile) -> Message {
    let labels = places.labels;
    let [[west, south], [east, north]] = roads.corners();
    let area = format!("lat {south:.3} to {north:.3} and lon {west:.3} to {east:.3}");
    let cause = format!(
        "{} outside {}, which covers {area}: {}",
        places_lie(rows),
        file.name,
        labels.describe_some(rows)
    );
    let fits_swapped = |&row: &usize| {
        labels
            .place(row)
            .is_some_and(|[lon, lat]| roads.covers([lat, lon]))
    };
    match rows.iter().all(fits_swapped) {
        true => message![cause, "; lat and lon seem to be swapped"],
        false => cause.into(),
    }
}

fn far_from_roads(places: &Places<'_>, rows: &[usize], spots: &[Spot], file: &RoadFile) -> Message {
    let mut rows = rows.to_vec();
    let metres = |row: &usize| spots[*row].metres_to_road();
    rows.sort_by(|left, right| metres(right).total_cmp(&metres(left)));
    let named = rows.iter().map(|row| {
        format!(
            "{} at {}",
            places.labels.describe(*row),
            length(metres(row).ceil())
        )
    });
    message![
        format!(
            "{} more than {} from a road to travel by {}: ",
            places_lie(&rows),
            length(file.max_snap),
            file.mode.name()
        ),
        listed(named),
        "; ",
        option("max_snap"),
        " sets that limit, in metres"
    ]
}

fn places_lie(rows: &[usize]) -> String {
    match rows.len() {
        1 => "1 place lies".into(),
        count => format!("{count} places lie"),
    }
}

fn length(metres: f64) -> String {
    if metres < 10.0 * METRES_PER_KM {
        format!("{metres} m")
    } else {
        format!("{:.0} km", metres / METRES_PER_KM)
    }
}
