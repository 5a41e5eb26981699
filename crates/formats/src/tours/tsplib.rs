use std::collections::HashMap;

use rccp_lagrange::{Metric, Point};

use super::{Contents, Distances};
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::number::parse_number;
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

/// The `KEY: value` lines read so far.
struct Header<'a>(HashMap<&'a str, &'a str>);

impl<'a> Header<'a> {
    fn get(&self, key: &str, words: &Words<'_>) -> Result<&'a str, Error> {
        self.0
            .get(key)
            .copied()
            .ok_or_else(|| words.error(format!("{key} must be given before the data")))
    }

    fn dimension(&self, words: &Words<'_>) -> Result<usize, Error> {
        let text = self.get("DIMENSION", words)?;
        text.parse().ok().filter(|&nodes| nodes > 0).ok_or_else(|| {
            words.error(format!(
                "DIMENSION is {}, which is not a whole number above 0",
                quoted(text)
            ))
        })
    }
}

/// `has_other_depots` says that the user has named the depots.
pub(super) fn read(
    source: &Source,
    has_other_depots: bool,
    notes: &mut Notebook,
) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let mut header = Header(HashMap::new());
    let mut found = None;
    let mut drawn = Vec::new();
    let mut depots = Vec::new();
    while words.peek().is_some_and(|word| word != "EOF") {
        let word = words.word("")?;
        let is_explicit = header.0.get("EDGE_WEIGHT_TYPE") == Some(&"EXPLICIT");
        let mut warn = |warning: Message| {
            notes.warn(
                source
                    .error_at(source.line_holding(word), warning)
                    .message(),
            )
        };
        match word.trim_end_matches(':') {
            section @ ("NODE_COORD_SECTION" | "EDGE_WEIGHT_SECTION")
                if !is_explicit || section == "EDGE_WEIGHT_SECTION" =>
            {
                if found.is_some() {
                    warn(format!("{section} takes the place of the distances before it").into());
                }
                let is_matrix = section == "EDGE_WEIGHT_SECTION";
                found = Some(if is_matrix {
                    matrix(&mut words, &header)?
                } else {
                    coordinates(&mut words, &header, source)?
                });
            }
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION" => drawn = numbers(&mut words)?,
            "DEPOT_SECTION" if has_other_depots => {
                numbers(&mut words)?;
                warn(message![
                    "DEPOT_SECTION is not used: ",
                    option("depots"),
                    " overrules it"
                ]);
            }
            "DEPOT_SECTION" => {
                depots.extend(numbers(&mut words)?.into_iter().filter(|&id| id != "-1"))
            }
            "FIXED_EDGES_SECTION" => {
                return Err(words.error("edges that a tour must use are not supported"));
            }
            "EDGE_DATA_SECTION" => {
                return Err(words.error(message![
                    "EDGE_DATA_SECTION limits the edges, which is not supported; ",
                    "give the edges as a list of pairs with ",
                    option("costs"),
                    ", or delete the section to allow all"
                ]));
            }
            section if section.ends_with("_SECTION") => {
                numbers(&mut words)?;
                warn(format!("{} is not used", quoted(section)).into());
            }
            _ if word.parse::<f64>().is_ok() => {
                return Err(words.error(format!(
                    "{} follows the last value that DIMENSION announces",
                    quoted(word)
                )));
            }
            _ => {
                let (key, attached) = word.split_once(':').unwrap_or((word, ""));
                let rest = words.line().trim_start_matches([' ', '\t', ':']);
                let value = [attached]
                    .into_iter()
                    .chain(rest.split_whitespace())
                    .find(|value| !value.is_empty());
                header.0.insert(key, value.unwrap_or(""));
            }
        }
    }
    if let Some(kind) = header
        .0
        .get("TYPE")
        .filter(|kind| !["TSP", "ATSP"].contains(kind))
    {
        return Err(source.error(format!(
            "TYPE is {}, and only TSP and ATSP can be read",
            quoted(kind)
        )));
    }
    let (distances, mut nodes) = found.ok_or_else(|| {
        source.error("there is neither a NODE_COORD_SECTION nor an EDGE_WEIGHT_SECTION")
    })?;
    if let Some(first) = drawn.first() {
        match drawn_places(&drawn, &nodes).filter(|_| !nodes.is_located()) {
            Some(places) => nodes.places = places,
            None => notes.warn(
                source
                    .error_at(
                        source.line_holding(first),
                        "these places are left off the map",
                    )
                    .message(),
            ),
        }
    }
    let depots = depot_nodes(&depots, &nodes, source)?;
    if !has_other_depots {
        notes.read(format!(
            "{}: tours start at node {}",
            source.name(),
            nodes.describe_some(&depots)
        ));
    }
    Ok(Contents {
        distances,
        nodes,
        depots,
        closed: Vec::new(),
        tours: 1,
    })
}

/// A section's numbers, as they are written.
fn numbers<'a>(words: &mut Words<'a>) -> Result<Vec<&'a str>, Error> {
    words.skip(":");
    let mut numbers = Vec::new();
    while words.peek().is_some_and(|word| word.parse::<f64>().is_ok()) {
        numbers.push(words.word("")?);
    }
    Ok(numbers)
}

/// The row of each node by its number, which some files write with zeros before it.
fn rows_by_number(nodes: &Labels) -> HashMap<u64, usize> {
    nodes
        .ids
        .iter()
        .zip(0..)
        .filter_map(|(id, row)| Some((id.parse().ok()?, row)))
        .collect()
}

/// The nodes that are `named`, or else node 1, or else the first.
fn depot_nodes(named: &[&str], nodes: &Labels, source: &Source) -> Result<Vec<usize>, Error> {
    let rows = rows_by_number(nodes);
    let mut depots = Vec::new();
    for id in named {
        let unknown = || {
            source.error_at(
                source.line_holding(id),
                format!("the depot {} is not a node", quoted(id)),
            )
        };
        depots.push(
            *id.parse()
                .ok()
                .and_then(|number| rows.get(&number))
                .ok_or_else(unknown)?,
        );
    }
    depots.sort_unstable();
    depots.dedup();
    if depots.is_empty() {
        depots.push(rows.get(&1).copied().unwrap_or(0));
    }
    Ok(depots)
}

/// A place for each node, from rows of a number, x and y.
fn drawn_places(numbers: &[&str], nodes: &Labels) -> Option<Vec<[f64; 2]>> {
    let rows = rows_by_number(nodes);
    let mut places = vec![None; nodes.ids.len()];
    let (triples, rest) = numbers.as_chunks();
    for [id, x, y] in triples {
        places[*rows.get(&id.parse().ok()?)?] =
            Some([parse_number(x).ok()?, parse_number(y).ok()?]);
    }
    places
        .into_iter()
        .collect::<Option<_>>()
        .filter(|_| rest.is_empty())
}

fn coordinates(
    words: &mut Words<'_>,
    header: &Header<'_>,
    source: &Source,
) -> Result<(Distances, Labels), Error> {
    let (nodes, kind) = (
        header.dimension(words)?,
        header.get("EDGE_WEIGHT_TYPE", words)?,
    );
    let metric = METRICS
        .iter()
        .find(|(name, _)| *name == kind)
        .ok_or_else(|| {
            words.error(format!(
                "the EDGE_WEIGHT_TYPE {} is not supported",
                quoted(kind)
            ))
        })?
        .1;
    let (mut ids, mut points, mut places) = (Vec::new(), Vec::new(), Vec::new());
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
        places.push(if kind == "GEO" {
            [degrees(y), degrees(x)]
        } else {
            [x, y]
        });
        points.push(if kind == "GEO" {
            Point::geographic(degrees(x), degrees(y))
        } else {
            Point::spatial(x, y, z)
        });
    }
    let is_geographic = kind == "GEO"
        && places
            .iter()
            .all(|[lon, lat]| lon.abs() <= 360.0 && lat.abs() <= 90.0);
    Ok((
        Distances::Points(metric, points),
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

fn matrix(words: &mut Words<'_>, header: &Header<'_>) -> Result<(Distances, Labels), Error> {
    let (nodes, layout) = (
        header.dimension(words)?,
        header.get("EDGE_WEIGHT_FORMAT", words)?,
    );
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
    let values: Vec<f64> = cells()
        .map(|(row, column)| {
            words.amount(format_args!(
                "the distance from node {} to node {}",
                row + 1,
                column + 1
            ))
        })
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
