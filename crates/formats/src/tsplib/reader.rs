use solve_core::{Distances, Metric, Point};

use super::Rounding;
use super::header::Header;
use super::nodes::{depot_nodes, drawn_places};
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::words::Words;
use crate::{Error, Labels, Source};

const END_OF_DEPOTS: &str = "-1";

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

/// What a file says.
pub(crate) struct File {
    pub distances: Distances,
    pub nodes: Labels,
    /// Those of the DEPOT_SECTION, or else node 1.
    pub depots: Vec<usize>,
}

/// `no_depots` says why the file's depots are not used, if they are not.
pub(crate) fn read(
    source: &Source,
    rounding: Option<Rounding>,
    no_depots: Option<Message>,
    notes: &mut Notebook,
) -> Result<File, Error> {
    let mut reader = Reader {
        source,
        no_depots,
        notes,
        words: Words::new(source),
        header: Header::default(),
        distances: None,
        drawn: Vec::new(),
        depots: Vec::new(),
    };
    while reader.words.peek().is_some_and(|word| word != "EOF") {
        reader.read_entry()?;
    }
    let mut file = reader.finish()?;
    if let Some(rounding) = rounding {
        file.distances = rounding.apply(&file.distances, source)?;
    }
    Ok(file)
}

/// A file, as far as it has been read.
struct Reader<'a> {
    source: &'a Source,
    no_depots: Option<Message>,
    notes: &'a mut Notebook,
    words: Words<'a>,
    header: Header<'a>,
    distances: Option<(Distances, Labels)>,
    /// The numbers of the section that places the nodes only for a drawing.
    drawn: Vec<&'a str>,
    /// The ids in the DEPOT_SECTION.
    depots: Vec<&'a str>,
}

impl Reader<'_> {
    /// Reads a section, or a line of the header.
    fn read_entry(&mut self) -> Result<(), Error> {
        let word = self.words.word("")?;
        let is_explicit = self.header.find("EDGE_WEIGHT_TYPE") == Some("EXPLICIT");
        match word.trim_end_matches(':') {
            section @ "EDGE_WEIGHT_SECTION" => {
                self.warn_of_replacement(section);
                self.distances = Some(matrix(&mut self.words, &self.header)?);
            }
            section @ "NODE_COORD_SECTION" if !is_explicit => {
                self.warn_of_replacement(section);
                self.distances = Some(coordinates(&mut self.words, &self.header, self.source)?);
            }
            "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION" => self.drawn = numbers(&mut self.words)?,
            "DEPOT_SECTION" => {
                let ids = numbers(&mut self.words)?.into_iter();
                match self.no_depots.clone() {
                    Some(why) => self.warn_at(word, message!["DEPOT_SECTION is not used: ", why]),
                    None => self.depots.extend(ids.filter(|&id| id != END_OF_DEPOTS)),
                }
            }
            "FIXED_EDGES_SECTION" => {
                let cause = "edges that a tour must use are not supported";
                return Err(self.words.error(cause));
            }
            "EDGE_DATA_SECTION" => {
                return Err(self.words.error(message![
                    "EDGE_DATA_SECTION limits the edges, which is not supported; ",
                    "give the edges as a list of pairs with ",
                    option("costs"),
                    ", or delete the section to allow all"
                ]));
            }
            section if section.ends_with("_SECTION") => {
                numbers(&mut self.words)?;
                self.warn_at(word, format!("{} is not used", quoted(section)));
            }
            _ if word.parse::<f64>().is_ok() => {
                let word = quoted(word);
                let cause = format!("{word} follows the last value that DIMENSION announces");
                return Err(self.words.error(cause));
            }
            _ => self.header.add(word, self.words.line()),
        }
        Ok(())
    }

    fn finish(mut self) -> Result<File, Error> {
        let source = self.source;
        if let Some(kind) = self.header.find("TYPE")
            && !["TSP", "ATSP"].contains(&kind)
        {
            let kind = quoted(kind);
            return Err(source.error(format!("TYPE is {kind}, and only TSP and ATSP can be read")));
        }
        let Some((distances, mut nodes)) = self.distances.take() else {
            let cause = "there is neither a NODE_COORD_SECTION nor an EDGE_WEIGHT_SECTION";
            return Err(source.error(cause));
        };
        if let Some(first) = self.drawn.first() {
            match drawn_places(&self.drawn, &nodes) {
                Some(places) if !nodes.is_located() => nodes.places = places,
                _ => self.warn_at(first, "these places are left off the map"),
            }
        }
        let depots = depot_nodes(&self.depots, &nodes, source)?;
        Ok(File {
            distances,
            nodes,
            depots,
        })
    }

    fn warn_of_replacement(&mut self, section: &str) {
        if self.distances.is_some() {
            let warning = format!("{section} takes the place of the distances before it");
            self.warn_at(section, warning);
        }
    }

    /// `word` is a piece of the file's own text, which gives the line.
    fn warn_at(&mut self, word: &str, warning: impl Into<Message>) {
        let line = self.source.line_holding(word);
        self.notes
            .warn(self.source.error_at(line, warning).message());
    }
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

fn coordinates(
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

fn matrix(words: &mut Words<'_>, header: &Header<'_>) -> Result<(Distances, Labels), Error> {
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
        values.push(words.amount(format_args!("the distance from node {from} to node {to}"))?);
    }
    // Only now is it known that the file holds what DIMENSION promises.
    let mut rows = vec![vec![0.0; nodes]; nodes];
    for ((row, column), value) in cells().zip(values) {
        rows[row][column] = value;
        if layout != "FULL_MATRIX" {
            rows[column][row] = value;
        }
    }
    let distances = Distances::from_matrix(nodes, nodes, rows.concat());
    Ok((distances, Labels::numbered(nodes)))
}
