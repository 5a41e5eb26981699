use solve_core::Distances;

use super::Rounding;
use super::distances::{coordinates, matrix};
use super::header::Header;
use super::nodes::{depot_nodes, drawn_places};
use super::routing::{self, Routing, Section};
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::words::Words;
use crate::{Error, Labels, Source};

const END_OF_DEPOTS: &str = "-1";

/// What a file says.
pub(crate) struct File {
    pub distances: Distances,
    pub nodes: Labels,
    /// Those of the DEPOT_SECTION, or else node 1.
    pub depots: Vec<usize>,
    pub routing: Routing,
}

/// What a file is read for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Sites,
    /// With what the request gives beside the file.
    Tours {
        has_depots: bool,
        has_capacity: bool,
    },
}

impl Purpose {
    /// Why the file's depots are not used, if they are not.
    fn no_depots(self) -> Option<Message> {
        match self {
            Self::Sites => Some("every node is a candidate site".into()),
            Self::Tours { has_depots, .. } => {
                has_depots.then(|| message![option("depots"), " overrules it"])
            }
        }
    }
}

pub(crate) fn read(
    source: &Source,
    rounding: Option<Rounding>,
    purpose: Purpose,
    notes: &mut Notebook,
) -> Result<File, Error> {
    let mut reader = Reader {
        source,
        purpose,
        notes,
        words: Words::new(source),
        header: Header::default(),
        distances: None,
        drawn: Vec::new(),
        depots: Vec::new(),
        sections: Vec::new(),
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
    purpose: Purpose,
    notes: &'a mut Notebook,
    words: Words<'a>,
    header: Header<'a>,
    distances: Option<(Distances, Labels)>,
    /// The numbers of the section that places the nodes only for a drawing.
    drawn: Vec<&'a str>,
    /// The ids in the DEPOT_SECTION.
    depots: Vec<&'a str>,
    /// The sections that do not describe the nodes' places.
    sections: Vec<Section<'a>>,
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
                match self.purpose.no_depots() {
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
            name if name.ends_with("_SECTION") => {
                let numbers = numbers(&mut self.words)?;
                self.sections.push(Section { name, numbers });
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
        self.require_known_type()?;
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
        let routing = match self.purpose {
            Purpose::Sites => Routing::default(),
            Purpose::Tours { has_capacity, .. } => {
                let reader = routing::Reader {
                    source,
                    header: &self.header,
                    nodes: &nodes,
                    depots: &depots,
                };
                reader.read(&mut self.sections, has_capacity, self.notes)?
            }
        };
        for Section { name, .. } in std::mem::take(&mut self.sections) {
            let why = match name {
                "TIME_WINDOW_SECTION" => ": time windows are not supported",
                _ => "",
            };
            self.warn_at(name, format!("{} is not used{why}", quoted(name)));
        }
        Ok(File {
            distances,
            nodes,
            depots,
            routing,
        })
    }

    fn require_known_type(&self) -> Result<(), Error> {
        let kind = self.header.find("TYPE").unwrap_or("TSP");
        let known = match self.purpose {
            _ if ["TSP", "ATSP"].contains(&kind) => return Ok(()),
            Purpose::Sites => "TSP and ATSP",
            Purpose::Tours { .. } if routing::TYPES.contains(&kind) => return Ok(()),
            Purpose::Tours { .. } => "TSP, ATSP and CVRP",
        };
        let cause = format!("TYPE is {}, and only {known} can be read", quoted(kind));
        let error = self.source.error(cause);
        if kind.ends_with("TW") {
            return Err(error.with_advice("time windows are not supported"));
        }
        Err(error)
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
