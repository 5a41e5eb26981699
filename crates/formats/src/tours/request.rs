use rccp_lagrange::{Minimise, Symmetrise};

use crate::{Columns, CostFile, RoadFile, Rounding, Source, tsplib};

/// The layout of a file of customers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table.
    Table,
    /// Cordeau's multi-depot files.
    Cordeau,
    /// TSPLIB and CVRPLIB, with coordinates or a matrix.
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
    /// Roads to measure along. They are not used if there are `costs`.
    pub roads: Option<RoadFile>,
    /// Headers for the customers' roles.
    pub columns: Columns,
    /// Headers for the depots' roles.
    pub depot_columns: Columns,
    /// The number of tours, in place of the file's or of 1.
    pub tours: Option<usize>,
    /// Leaves the number of tours to the solver, whatever `tours` says.
    pub any_number_of_tours: bool,
    /// The fewest stops on a tour, in place of 2 for the plain problem and 1 for any other.
    pub min_stops: Option<usize>,
    /// The most stops on a tour.
    pub max_stops: Option<usize>,
    /// What the tours should make least.
    pub minimise: Minimise,
    /// The most that a tour carries, in place of the file's.
    pub capacity: Option<f64>,
    /// The greatest length of a tour, in place of the file's.
    pub max_length: Option<f64>,
    /// The time at each stop for which a table has none, and in place of a CVRP file's.
    pub stop_time: Option<f64>,
    /// Ends each tour at its last stop.
    pub no_return: bool,
    /// What to make of costs that differ by direction.
    pub symmetrise: Symmetrise,
    /// How to round a TSPLIB file's straight lines, in place of its own rule.
    pub rounding: Option<Rounding>,
}

impl Request {
    pub(super) fn is_for_one_file(&self) -> bool {
        self.columns.is_empty() && self.costs.is_none() && self.roads.is_none()
    }

    /// Whether it asks for more than the plain problem.
    pub(super) fn has_rules(&self) -> bool {
        self.any_number_of_tours
            || self.max_stops.is_some()
            || self.minimise != Minimise::Total
            || self.capacity.is_some()
            || self.max_length.is_some()
            || self.stop_time.is_some()
            || self.no_return
            || self.columns.names("stop_time")
            || self.depot_columns.names("vehicles")
    }
}
