//! Source location: TNTP networks, and tables of links and nodes.

mod check;
mod links;
mod written;

pub use check::check;
use flow_cover::Instance;
pub use written::NamedSources;

use self::links::Link;
use crate::error::quoted;
use crate::places::locate_for_map;
use crate::table::{Schema, Table};
use crate::{Columns, Error, Labels, Notes, Source};

const LINKS: Schema = Schema {
    roles: &["from", "to", "capacity"],
    local_names: &[("from", "node1 u"), ("to", "node2 v")],
    flag_prefix: "",
};
const NODES: Schema = Schema {
    roles: &["id", "name", "demand", "cost", "x", "y", "lat", "lon"],
    local_names: &[("id", "node nodeid"), ("cost", "fixedcost openingcost 固定費")],
    flag_prefix: "node-",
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
    let is_tntp =
        request.format.map_or_else(|| source.text().trim_start().starts_with('<'), |format| format == Format::Tntp);
    let table = (!is_tntp).then(|| Table::read(source, LINKS, &request.columns)).transpose()?;
    let links = table.as_ref().map_or_else(|| links::from_tntp(source), links::from_table)?;
    let mut notes = Notes::default();
    notes.readings.extend(table.as_ref().map(Table::reading));

    let (nodes, demands, costs) = match &request.nodes {
        Some(nodes) => read_nodes(nodes, request, &mut notes)?,
        None if request.with_costs => {
            return Err(source.error("the cheapest sources need a table of nodes with a cost column"));
        }
        None => {
            let nodes = named_by(&links);
            notes.warnings.extend(nodes.look_alikes().map(|[one, other]| {
                format!("{}: {} and {} look alike, and count as two nodes", source.name(), quoted(one), quoted(other))
            }));
            let demands = vec![request.demand; nodes.ids.len()];
            (nodes, demands, None)
        }
    };
    let (numbers, mut edges) = (nodes.rows(), Vec::with_capacity(links.len()));
    for (row, link) in links.iter().enumerate() {
        let [from, to] = link.ends.map(|id| {
            numbers.get(id).copied().ok_or_else(|| {
                let cause = format!(
                    "the link names node {}, which {} does not list{}",
                    quoted(id),
                    request.nodes.as_ref().map_or("", Source::name),
                    nodes.near_miss(id)
                );
                table.as_ref().map_or_else(
                    || source.error_at(source.line_holding(id), &cause),
                    |table| table.grid.error_in_row(row, &cause),
                )
            })
        });
        edges.push((from?, to?, link.capacity));
    }
    let instance =
        Instance::new(demands, edges).and_then(|instance| costs.into_iter().try_fold(instance, Instance::with_costs));
    Ok(Input { instance: instance.map_err(|error| source.error(error))?, nodes, notes })
}

/// The nodes' labels, demands and costs.
type Nodes = (Labels, Vec<f64>, Option<Vec<f64>>);

fn read_nodes(source: &Source, request: &Request, notes: &mut Notes) -> Result<Nodes, Error> {
    let mut table = Table::read(source, NODES, &request.node_columns)?;
    table.identify_by_name();
    if !request.with_costs {
        table.warn_unused("cost", "--min-cost was not given", notes);
    }
    if let Some(role) =
        ["id", "demand"].into_iter().chain(request.with_costs.then_some("cost")).find(|role| !table.has(role))
    {
        return Err(table.missing(role, ""));
    }
    let (mut labels, demands, costs) =
        (table.labels()?, table.amounts("demand")?.unwrap_or_default(), table.amounts("cost")?);
    locate_for_map(&mut labels, &mut table, &request.node_columns, notes);
    notes.readings.push(table.reading());
    Ok((labels, demands, costs))
}

/// The nodes that the links name, in the order of their first mention.
fn named_by(links: &[Link<'_>]) -> Labels {
    let mut seen = rustc_hash::FxHashSet::default();
    Labels::from_ids(links.iter().flat_map(|link| link.ends).filter(|&id| seen.insert(id)))
}
