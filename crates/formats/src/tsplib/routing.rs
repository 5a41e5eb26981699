//! What a file says about loads and limits, as those of CVRPLIB do.

use super::header::Header;
use super::nodes::rows_by_number;
use crate::message::{Message, message};
use crate::notes::Notebook;
use crate::number::parse_amount;
use crate::quoting::quoted;
use crate::{Error, Labels, Source};

/// With a capacity, and as LKH has it, also asymmetric or with a greatest length.
pub(super) const TYPES: [&str; 3] = ["CVRP", "ACVRP", "DCVRP"];

/// The keys that are honoured, or that set no rule.
const KNOWN_KEYS: &str = "NAME COMMENT TYPE DIMENSION CAPACITY DISTANCE SERVICE_TIME EDGE_WEIGHT_TYPE \
    EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE";

/// A section's name and its numbers, as they are written.
pub(super) struct Section<'a> {
    pub name: &'a str,
    pub numbers: Vec<&'a str>,
}

/// The lists have a figure for each node.
#[derive(Default)]
pub(crate) struct Routing {
    pub is_cvrp: bool,
    pub capacity: Option<f64>,
    pub max_length: Option<f64>,
    pub demands: Option<Vec<f64>>,
    pub service_times: Option<Vec<f64>>,
}

pub(super) struct Reader<'a> {
    pub source: &'a Source,
    pub header: &'a Header<'a>,
    pub nodes: &'a Labels,
    pub depots: &'a [usize],
}

impl Reader<'_> {
    /// Takes the sections that it uses out of `sections`. Of a file that is no CVRP it uses only the demands,
    /// and only if the request has a capacity.
    pub fn read(
        &self,
        sections: &mut Vec<Section<'_>>,
        has_capacity: bool,
        notes: &mut Notebook,
    ) -> Result<Routing, Error> {
        let kind = self.header.find("TYPE");
        let mut routing = Routing {
            is_cvrp: kind.is_some_and(|kind| TYPES.contains(&kind)),
            ..Routing::default()
        };
        if routing.is_cvrp || has_capacity {
            routing.demands = self.take_figures(sections, "DEMAND_SECTION", "demand")?;
        }
        if !routing.is_cvrp {
            return Ok(routing);
        }
        if routing.demands.is_none() {
            let cause = "a CVRP file needs a DEMAND_SECTION, and this has none";
            return Err(self.source.error(cause));
        }
        routing.capacity = self.amount("CAPACITY")?;
        // Some files write 0 for no limit.
        routing.max_length = self.amount("DISTANCE")?.filter(|&length| length > 0.0);
        let for_all = self.amount("SERVICE_TIME")?;
        let for_each = self.take_figures(sections, "SERVICE_TIME_SECTION", "service time")?;
        if for_all.is_some() && for_each.is_some() {
            let cause = "SERVICE_TIME and SERVICE_TIME_SECTION cannot both be given";
            return Err(self.source.error(cause));
        }
        routing.service_times = for_each.or(for_all.map(|time| vec![time; self.nodes.ids.len()]));
        self.warn_of_other_keys(notes);
        Ok(routing)
    }

    fn amount(&self, key: &str) -> Result<Option<f64>, Error> {
        let parse =
            |text| parse_amount(text).map_err(|fault| self.error(text, message![key, " ", fault]));
        self.header.find(key).map(parse).transpose()
    }

    /// A figure for each node, from rows of its number and the figure. A depot needs no row.
    fn take_figures(
        &self,
        sections: &mut Vec<Section<'_>>,
        name: &str,
        what: &str,
    ) -> Result<Option<Vec<f64>>, Error> {
        let Some(place) = sections.iter().position(|section| section.name == name) else {
            return Ok(None);
        };
        let section = sections.remove(place);
        let (pairs, rest) = section.numbers.as_chunks();
        if !rest.is_empty() {
            let cause = format!("each row of {name} must have a node and its {what}");
            return Err(self.error(section.name, cause));
        }
        let rows = rows_by_number(self.nodes);
        let mut figures = vec![None; self.nodes.ids.len()];
        for &[id, figure] in pairs {
            let Some(&row) = id.parse().ok().and_then(|number| rows.get(&number)) else {
                return Err(self.error(id, format!("{} in {name} is not a node", quoted(id))));
            };
            let refuse =
                |fault| self.error(id, message!["the ", what, " of node ", id, " ", fault]);
            if figures[row].is_some() {
                return Err(refuse("is given twice".into()));
            }
            figures[row] = Some(parse_amount(figure).map_err(refuse)?);
        }
        for &depot in self.depots {
            figures[depot].get_or_insert(0.0);
        }
        if let Some(row) = figures.iter().position(Option::is_none) {
            let cause = format!("{name} has no {what} for node {}", self.nodes.id(row));
            return Err(self.error(section.name, cause));
        }
        Ok(figures.into_iter().collect())
    }

    fn warn_of_other_keys(&self, notes: &mut Notebook) {
        for key in self.header.keys() {
            if !KNOWN_KEYS.split(' ').any(|known| known == key) {
                let warning = self.error(key, format!("{} is not used", quoted(key)));
                notes.warn(warning.message());
            }
        }
    }

    /// `word` is a piece of the file's own text, which gives the line.
    fn error(&self, word: &str, cause: impl Into<Message>) -> Error {
        self.source.error_at(self.source.line_holding(word), cause)
    }
}
