//! Source location: TNTP networks, and tables of links and nodes.

mod both_ways;
mod check;
mod links;
mod written;

pub use both_ways::BothWays;
pub use check::check;
use flow_cover::Instance;
use rustc_hash::FxHashSet;
pub use written::NamedSources;

use self::links::Link;
use crate::message::{message, switch};
use crate::notes::Notebook;
use crate::places::locate_for_map;
use crate::quoting::quoted;
use crate::table::{Schema, Table};
use crate::{Columns, Error, Labels, Notes, Source};

const LINKS: Schema = Schema {
    roles: &["from", "to", "capacity"],
    local_names: &[("from", "node1 u"), ("to", "node2 v")],
    option_prefix: "",
};
const NODES: Schema = Schema {
    roles: &["id", "name", "demand", "cost", "x", "y", "lat", "lon"],
    local_names: &[
        ("id", "node nodeid"),
        ("cost", "fixedcost openingcost 固定費"),
    ],
    option_prefix: "node_",
};

/// The layout of a network's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of links.
    Table,
    /// A `_net.tntp` file.
    Tntp,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[("table", Self::Table), ("tntp", Self::Tntp)];
}

/// How to read a network.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// A table of the nodes. Without it, they are those that a link names.
    pub nodes: Option<Source>,
    /// Every node's demand, if there is no table of them.
    pub demand: f64,
    /// Whether to read the nodes' costs, and so ask for the cheapest sources.
    pub with_costs: bool,
    /// Headers for the links' roles.
    pub columns: Columns,
    /// Headers for the nodes' roles.
    pub node_columns: Columns,
    /// What a link that is listed in both directions carries. Unless it is given, the two add up, and a
    /// table that lists most links so gets a warning.
    pub both_ways: Option<BothWays>,
}

/// An instance with the names of its nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// The nodes' ids.
    pub nodes: Labels,
    /// How the files were read.
    pub notes: Notes,
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input, Error> {
    let is_tntp = request.format.map_or_else(
        || source.text().trim_start().starts_with('<'),
        |format| format == Format::Tntp,
    );
    let mut notes = Notebook::default();
    let mut table = (!is_tntp)
        .then(|| Table::read(source, LINKS, &request.columns))
        .transpose()?;
    if let Some(table) = &mut table {
        table.skip_incomplete(LINKS.roles)?;
    }
    let links = match &table {
        Some(table) => links::from_table(table, &mut notes)?,
        None => links::from_tntp(source, &mut notes)?,
    };
    let nodes = match &request.nodes {
        Some(nodes) => read_nodes(nodes, request, &mut notes)?,
        None if request.with_costs => {
            return Err(
                source.error("the cheapest sources need a table of nodes with a cost column")
            );
        }
        None => {
            let labels = named_by(&links);
            if let Some([one, other]) = labels.look_alikes() {
                notes.warn(format!(
                    "{}: {} and {} look alike, and count as two nodes",
                    source.name(),
                    quoted(one),
                    quoted(other)
                ));
            }
            Nodes {
                demands: vec![request.demand; labels.ids.len()],
                labels,
                costs: None,
                skipped: Vec::new(),
            }
        }
    };
    let mut edges = nodes.edges(&links).map_err(|(row, id)| {
        let file = request.nodes.as_ref().map_or("", Source::name);
        let cause = format!(
            "the link names node {}, which {file} does not list{}",
            quoted(id),
            nodes.labels.near_miss(id)
        );
        match &table {
            Some(table) => table.grid.error_in_row(row, &cause),
            None => source.error_at(source.line_holding(id), &cause),
        }
    })?;
    if edges.len() < links.len() {
        let dropped = links.len() - edges.len();
        notes.warn(format!(
            "{}: {dropped} of {} links left out with their nodes",
            source.name(),
            links.len()
        ));
    }
    match request.both_ways {
        Some(BothWays::Once) => edges = both_ways::once(&edges),
        None if both_ways::mostly_mirrored(&edges) => {
            let fact = message![source.name(), ": ", both_ways::mirrored_advice()];
            // A TNTP file lists each direction by its definition, with the capacity of that direction.
            if is_tntp {
                notes.read(fact)
            } else {
                notes.warn(fact)
            }
        }
        _ => {}
    }
    let instance = Instance::new(nodes.demands, edges).and_then(|instance| {
        nodes
            .costs
            .into_iter()
            .try_fold(instance, Instance::with_costs)
    });
    Ok(Input {
        instance: instance.map_err(|error| source.error(error))?,
        nodes: nodes.labels,
        notes: notes.spelled(source.dialect.spelling),
    })
}

struct Nodes {
    labels: Labels,
    demands: Vec<f64>,
    costs: Option<Vec<f64>>,
    /// The ids of the rows that were left out.
    skipped: Vec<String>,
}

/// Two nodes, and the capacity between them.
type Edge = (usize, usize, f64);

impl Nodes {
    /// The links between nodes that were not left out. The error is a link's row, and its unknown end.
    fn edges<'a>(&self, links: &[Link<'a>]) -> Result<Vec<Edge>, (usize, &'a str)> {
        let numbers = self.labels.rows();
        let skipped: FxHashSet<&str> = self.skipped.iter().map(String::as_str).collect();
        let mut edges = Vec::with_capacity(links.len());
        for (row, link) in links.iter().enumerate() {
            let number = |id: &'a str| match numbers.get(id) {
                None if !skipped.contains(id) => Err((row, id)),
                number => Ok(number.copied()),
            };
            if let (Some(from), Some(to)) = (number(link.ends[0])?, number(link.ends[1])?) {
                edges.push((from, to, link.capacity));
            }
        }
        Ok(edges)
    }
}

fn read_nodes(source: &Source, request: &Request, notes: &mut Notebook) -> Result<Nodes, Error> {
    let mut table = Table::read(source, NODES, &request.node_columns)?;
    table.identify();
    if !request.with_costs {
        table.warn_unused("cost", message![switch("min_cost"), " was not given"]);
    }
    let needed: &[&str] = if request.with_costs {
        &["id", "demand", "cost"]
    } else {
        &["id", "demand"]
    };
    if let Some(role) = needed.iter().find(|role| !table.has(role)) {
        return Err(table.missing(role, ""));
    }
    let skipped = table.skip_incomplete(needed)?;
    let mut labels = table.labels()?;
    let demands = table.amounts("demand")?.unwrap_or_default();
    let costs = table.amounts("cost")?;
    locate_for_map(&mut labels, &mut table, &request.node_columns, notes);
    table.report(notes);
    Ok(Nodes {
        labels,
        demands,
        costs,
        skipped,
    })
}

/// The nodes that the links name, in the order of their first mention.
fn named_by(links: &[Link<'_>]) -> Labels {
    let mut seen = FxHashSet::default();
    Labels::from_ids(
        links
            .iter()
            .flat_map(|link| link.ends)
            .filter(|&id| seen.insert(id)),
    )
}
