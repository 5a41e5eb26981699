use std::collections::HashMap;

use rccp_lagrange::{Metric, Point};

use super::Distances;
use crate::error::quoted;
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

/// The `KEY: value` lines read so far.
struct Header<'a>(HashMap<&'a str, &'a str>);

impl<'a> Header<'a> {
    fn get(&self, key: &str, words: &Words<'_>) -> Result<&'a str, Error> {
        self.0.get(key).copied().ok_or_else(|| words.error(format!("{key} must be given before the data")))
    }

    fn dimension(&self, words: &Words<'_>) -> Result<usize, Error> {
        let text = self.get("DIMENSION", words)?;
        text.parse()
            .ok()
            .filter(|&nodes| nodes > 0)
            .ok_or_else(|| words.error(format!("DIMENSION is {}, which is not a whole number above 0", quoted(text))))
    }
}

pub(super) fn read(source: &Source) -> Result<(Distances, Labels), Error> {
    let (mut words, mut header, mut found) = (Words::new(source), Header(HashMap::new()), None);
    while words.peek().is_some_and(|word| word != "EOF") {
        let word = words.word("")?;
        let is_explicit = header.0.get("EDGE_WEIGHT_TYPE") == Some(&"EXPLICIT");
        match word.trim_end_matches(':') {
            "NODE_COORD_SECTION" if !is_explicit => found = Some(coordinates(&mut words, &header, source)?),
            "EDGE_WEIGHT_SECTION" => found = Some(matrix(&mut words, &header)?),
            "FIXED_EDGES_SECTION" => return Err(words.error("edges that a tour must use are not supported")),
            section if section.ends_with("_SECTION") => {
                while words.peek().is_some_and(|word| word.parse::<f64>().is_ok()) {
                    words.word("")?;
                }
            }
            _ if word.parse::<f64>().is_ok() => {
                return Err(words.error(format!("{} follows the last value that DIMENSION announces", quoted(word))));
            }
            _ => {
                let (key, attached) = word.split_once(':').unwrap_or((word, ""));
                let rest = words.line().trim_start_matches([' ', '\t', ':']);
                header.0.insert(
                    key,
                    [attached].into_iter().chain(rest.split_whitespace()).find(|value| !value.is_empty()).unwrap_or(""),
                );
            }
        }
    }
    match header.0.get("TYPE") {
        Some(&kind) if !["TSP", "ATSP"].contains(&kind) => {
            Err(source.error(format!("TYPE is {}, and only TSP and ATSP can be read", quoted(kind))))
        }
        _ => found.ok_or_else(|| source.error("there is neither a NODE_COORD_SECTION nor an EDGE_WEIGHT_SECTION")),
    }
}

fn coordinates(words: &mut Words<'_>, header: &Header<'_>, source: &Source) -> Result<(Distances, Labels), Error> {
    let (nodes, kind) = (header.dimension(words)?, header.get("EDGE_WEIGHT_TYPE", words)?);
    let metric = METRICS
        .iter()
        .find(|(name, _)| *name == kind)
        .ok_or_else(|| words.error(format!("the EDGE_WEIGHT_TYPE {} is not supported", quoted(kind))))?
        .1;
    let (mut ids, mut points, mut places) = (Vec::new(), Vec::new(), Vec::new());
    words.skip(":");
    for node in 1..=nodes {
        if words.peek() == Some("EOF") {
            return Err(words.error(format!("the file ends before node {node} of {nodes}")));
        }
        ids.push(words.word(format_args!("node {node} of {nodes}"))?);
        let [x, y, _] = words.point(format_args!("node {node}"))?.coordinates();
        let z = if kind.ends_with("3D") { words.number(format_args!("the z of node {node}"))? } else { 0.0 };
        places.push(if kind == "GEO" { [degrees(y), degrees(x)] } else { [x, y] });
        points.push(if kind == "GEO" { Point::geographic(degrees(x), degrees(y)) } else { Point::spatial(x, y, z) });
    }
    let is_geographic = kind == "GEO" && places.iter().all(|[lon, lat]| lon.abs() <= 360.0 && lat.abs() <= 90.0);
    Ok((Distances::Points(metric, points), Labels { places, is_geographic, ..Labels::distinct(&ids, source)? }))
}

/// TSPLIB writes degrees and minutes as DDD.MM, and its published optima rest on its own value of π.
#[expect(clippy::approx_constant)]
fn degrees(written: f64) -> f64 {
    (3.141592 * (written.trunc() + 5.0 * written.fract() / 3.0) / 180.0).to_degrees()
}

fn matrix(words: &mut Words<'_>, header: &Header<'_>) -> Result<(Distances, Labels), Error> {
    let (nodes, layout) = (header.dimension(words)?, header.get("EDGE_WEIGHT_FORMAT", words)?);
    // A triangle by columns is the other triangle by rows.
    let columns: fn(usize, usize) -> std::ops::Range<usize> = match layout {
        "FULL_MATRIX" => |_, nodes| 0..nodes,
        "UPPER_ROW" | "LOWER_COL" => |row, nodes| row + 1..nodes,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, nodes| row..nodes,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        _ => return Err(words.error(format!("the EDGE_WEIGHT_FORMAT {} is not supported", quoted(layout)))),
    };
    let cells = || (0..nodes).flat_map(|row| columns(row, nodes).map(move |column| (row, column)));
    words.skip(":");
    let values: Vec<f64> = cells()
        .map(|(row, column)| words.amount(format_args!("the distance from node {} to node {}", row + 1, column + 1)))
        .collect::<Result<_, _>>()?;
    let mut rows = vec![vec![0.0; nodes]; nodes];
    for ((row, column), value) in cells().zip(values) {
        rows[row][column] = value;
        if layout != "FULL_MATRIX" {
            rows[column][row] = value;
        }
    }
    Ok((Distances::Matrix(rows), Labels::numbered(nodes)))
}
