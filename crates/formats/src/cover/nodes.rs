//! A network's nodes: those of a table, or those that the links name.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::Request;
use super::links::{Edge, Link};
use crate::message::{message, switch};
use crate::notes::Notebook;
use crate::places::locate_for_map;
use crate::quoting::quoted;
use crate::table::{Schema, Table};
use crate::{Error, Labels, Source, threads};

const NODES: Schema = Schema {
    roles: &["id", "name", "demand", "cost", "x", "y", "lat", "lon"],
    local_names: &[
        ("id", "node nodeid"),
        ("cost", "fixedcost openingcost 固定費"),
    ],
    option_prefix: "node_",
};

pub(super) struct Nodes {
    pub labels: Labels,
    pub demands: Vec<f64>,
    pub costs: Option<Vec<f64>>,
    /// The ids of the rows that were left out.
    skipped: Vec<String>,
}

/// An end of a link that is not among the nodes.
pub(super) struct UnknownEnd<'a> {
    pub link: usize,
    pub id: &'a str,
}

impl Nodes {
    pub fn read(
        source: &Source,
        links: &Source,
        request: &Request,
        notes: &mut Notebook,
    ) -> Result<Self, Error> {
        let mut table = Table::read(source, NODES, &request.node_columns)?;
        table.identify(|id| links.may_mention(id));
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
        Ok(Self {
            labels,
            demands,
            costs,
            skipped,
        })
    }

    /// The nodes that the links of `source` name, in the order of their first mention.
    pub fn named_by(
        links: &[Link<'_>],
        demand: f64,
        source: &Source,
        notes: &mut Notebook,
    ) -> Self {
        let mut seen = FxHashSet::default();
        let ends = links.iter().flat_map(|link| link.ends);
        let labels = Labels::from_ids(ends.filter(|&id| seen.insert(id)));
        if let Some([one, other]) = labels.look_alikes() {
            notes.warn(format!(
                "{}: {} and {} look alike, and count as two nodes",
                source.name(),
                quoted(one),
                quoted(other)
            ));
        }
        Self {
            demands: vec![demand; labels.ids.len()],
            labels,
            costs: None,
            skipped: Vec::new(),
        }
    }

    /// The links between nodes that were not left out.
    pub fn edges<'a>(&self, links: &[Link<'a>]) -> Result<Vec<Edge>, UnknownEnd<'a>> {
        let numbers = self.labels.rows();
        let known = |&Link { ends, capacity }: &Link<'_>| {
            let [from, to] = ends.map(|id| numbers.get(id).copied());
            Some(Edge {
                from: from?,
                to: to?,
                capacity,
            })
        };
        if threads::shares(links.len())
            && let Some(edges) = links.par_iter().map(known).collect()
        {
            return Ok(edges);
        }
        let skipped: FxHashSet<&str> = self.skipped.iter().map(String::as_str).collect();
        let mut edges = Vec::with_capacity(links.len());
        for (link, &Link { ends, capacity }) in links.iter().enumerate() {
            let number = |id: &'a str| match numbers.get(id) {
                None if !skipped.contains(id) => Err(UnknownEnd { link, id }),
                number => Ok(number.copied()),
            };
            if let (Some(from), Some(to)) = (number(ends[0])?, number(ends[1])?) {
                edges.push(Edge { from, to, capacity });
            }
        }
        Ok(edges)
    }
}
