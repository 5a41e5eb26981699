use rccp_lagrange::Symmetrise;

use crate::{Columns, CostFile, Rounding, Source, tsplib};

/// The layout of a file of customers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table.
    Table,
    /// Cordeau's multi-depot files.
    Cordeau,
    /// TSPLIB, with coordinates or a matrix.
    Tsplib,
    /// A square matrix of costs, with or without ids.
    Matrix,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("cordeau", Self::Cordeau),
        ("tsplib", Self::Tsplib),
        ("matrix", Self::Matrix),
    ];

    pub(super) fn detect(source: &Source) -> Self {
        let are_counts = |words: Vec<&str>| words.iter().all(|word| word.parse::<usize>().is_ok());
        if tsplib::is_in(source) {
            Self::Tsplib
        } else if source.worded_lines().next().is_some_and(are_counts) {
            Self::Cordeau
        } else {
            Self::Table
        }
    }
}

/// How to read a file of customers.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// A table of depots: with coordinates of their own, or with the ids of the file's rows.
    pub depots: Option<Source>,
    /// Distances or times, in place of those that a table's coordinates give.
    pub costs: Option<CostFile>,
    /// Headers for the customers' roles.
    pub columns: Columns,
    /// Headers for the depots' roles.
    pub depot_columns: Columns,
    /// The number of tours, in place of the file's or of 1.
    pub tours: Option<usize>,
    /// The fewest stops on a tour, in place of 2.
    pub min_stops: Option<usize>,
    /// What to make of an asymmetric matrix.
    pub symmetrise: Symmetrise,
    /// How to round a TSPLIB file's straight lines, in place of its own rule.
    pub rounding: Option<Rounding>,
}

impl Request {
    pub(super) fn is_for_one_file(&self) -> bool {
        self.columns.is_empty() && self.costs.is_none()
    }
}
