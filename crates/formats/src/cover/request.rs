use super::BothWays;
use crate::{Columns, Source};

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

    pub(super) fn detect(source: &Source) -> Self {
        if source.text().trim_start().starts_with('<') {
            Self::Tntp
        } else {
            Self::Table
        }
    }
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
