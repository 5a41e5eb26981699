//! The sections that give the distances: coordinates, or a matrix.

use solve_core::{Distances, Metric, Point};

use super::header::Header;
use crate::quoting::quoted;
use crate::words::Words;
use crate::{Error, Labels, Source};

const METRICS: [(&str, Metric); 9] = [
    ("EUC_2D", Metric::EuclideanRounded),
    ("EUC_3D", Metric::EuclideanRounded),
    ("CEIL_2D", Metric::EuclideanCeiling),
    ("ATT", Metric::PseudoEuclidean),
    ("MAN_2D", Metric::ManhattanRounded),
    ("MAN_3D", Metric::ManhattanRounded),
    ("MAX_2D", Metric::MaximumRounded),
    ("MAX_3D", Metric::MaximumRounded),
    ("GEO", Metric::GreatCircleWhole),
];

pub(super) fn coordinates(
    words: &mut Words<'_>,
    header: &Header<'_>,
    source: &Source,
) -> Result<(Distances, Labels), Error> {
    let nodes = header.dimension(words)?;
    let kind = header.get("EDGE_WEIGHT_TYPE", words)?;
    let Some(&(_, metric)) = METRICS.iter().find(|(name, _)| *name == kind) else {
        let cause = format!("the EDGE_WEIGHT_TYPE {} is not supported", quoted(kind));
        return Err(words.error(cause));
    };
    let mut ids = Vec::new();
    let mut points = Vec::new();
    let mut places = Vec::new();
    words.skip(":");
    for node in 1..=nodes {
        if words.peek() == Some("EOF") {
            return Err(words.error(format!("the file ends before node {node} of {nodes}")));
        }
        ids.push(words.word(format_args!("node {node} of {nodes}"))?);
        let [x, y, _] = words.point(format_args!("node {node}"))?.coordinates();
        let z = if kind.ends_with("3D") {
            words.number(format_args!("the z of node {node}"))?
        } else {
            0.0
        };
        if kind == "GEO" {
            places.push([degrees(y), degrees(x)]);
            points.push(Point::geographic(degrees(x), degrees(y)));
        } else {
            places.push([x, y]);
            points.push(Point::spatial(x, y, z));
        }
    }
    let is_geographic = kind == "GEO"
        && places
            .iter()
            .all(|[lon, lat]| lon.abs() <= 360.0 && lat.abs() <= 90.0);
    Ok((
        Distances::among_points(metric, points),
        Labels {
            places,
            is_geographic,
            ..Labels::distinct(&ids, source)?
        },
    ))
}

/// TSPLIB writes degrees and minutes as DDD.MM, and its published optima rest on its own value of π.
#[expect(clippy::approx_constant)]
fn degrees(written: f64) -> f64 {
    (3.141592 * (written.trunc() + 5.0 * written.fract() / 3.0) / 180.0).to_degrees()
}

pub(super) fn matrix(
    words: &mut Words<'_>,
    header: &Header<'_>,
) -> Result<(Distances, Labels), Error> {
    let nodes = header.dimension(words)?;
    let layout = header.get("EDGE_WEIGHT_FORMAT", words)?;
    // A triangle by columns is the other triangle by rows.
    let columns: fn(usize, usize) -> std::ops::Range<usize> = match layout {
        "FULL_MATRIX" => |_, nodes| 0..nodes,
        "UPPER_ROW" | "LOWER_COL" => |row, nodes| row + 1..nodes,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, nodes| row..nodes,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        _ => {
            return Err(words.error(format!(
                "the EDGE_WEIGHT_FORMAT {} is not supported",
                quoted(layout)
            )));
        }
    };
    let cells = || (0..nodes).flat_map(|row| columns(row, nodes).map(move |column| (row, column)));
    words.skip(":");
    let mut values = Vec::new();
    for (row, column) in cells() {
        let [from, to] = [row, column].map(|node| node + 1);
        // The diagonal holds a placeholder, such as 9999, -1 or inf.
        if row == column && words.peek().is_some_and(|word| word.parse::<f64>().is_ok()) {
            words.word("")?;
            values.push(0.0);
            continue;
        }
        values.push(words.amount(format_args!("the distance from node {from} to node {to}"))?);
    }
    // Only now is it known that the file holds what DIMENSION promises.
    let mut rows = vec![0.0; nodes * nodes];
    for ((row, column), value) in cells().zip(values) {
        rows[row * nodes + column] = value;
        if layout != "FULL_MATRIX" {
            rows[column * nodes + row] = value;
        }
    }
    let distances = Distances::from_matrix(nodes, nodes, rows);
    Ok((distances, Labels::numbered(nodes)))
}
