//! A table in memory, with what a data frame or an array has beside its columns.

use crate::Column;
use crate::system::System;
use crate::table::schema::is_coordinate;

/// Named columns, for [`Source::from_frame`](crate::Source::from_frame).
#[derive(Clone, Debug)]
#[must_use]
#[doc(hidden)]
pub struct Frame {
    /// An index comes first. Its name is usually empty.
    pub(crate) columns: Vec<(String, Column)>,
    pub(crate) index: Option<Index>,
    /// Whether its columns too go by their positions.
    pub(crate) is_array: bool,
    pub(crate) system: Option<System>,
}

/// What a frame's index says of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Index {
    /// The user has given it.
    Labels,
    /// It has no name and counts from 0, as an automatic one does. It may be meant as labels or as positions.
    Counting,
    /// The frame has none, so its rows go by their positions. In a matrix, they stand for the rows of another table.
    Positions,
}

impl Frame {
    /// Columns without an index. Their rows count from 1, as a file's do.
    pub fn new(columns: Vec<(String, Column)>) -> Self {
        Self {
            columns,
            index: None,
            is_array: false,
            system: None,
        }
    }

    /// Columns with an index. It names the rows in messages, and serves as their ids unless a column does.
    pub fn indexed((name, index): (String, Column), mut columns: Vec<(String, Column)>) -> Self {
        let is_counting = name.is_empty() && index.counts_from(0);
        columns.insert(0, (name, index));
        Self {
            index: Some(if is_counting {
                Index::Counting
            } else {
                Index::Labels
            }),
            ..Self::new(columns)
        }
    }

    /// Columns whose rows go by their positions, from 0.
    pub fn positional(columns: Vec<(String, Column)>) -> Self {
        let rows = columns.first().map_or(0, |(_, values)| values.len());
        let index = Column::Integers((0..).take(rows).collect());
        Self {
            index: Some(Index::Positions),
            ..Self::indexed((String::new(), index), columns)
        }
    }

    /// An array, from its columns. As costs, it is matched to the tables by position and not by id.
    pub fn array(columns: Vec<Vec<f64>>) -> Self {
        let named = |(number, column): (usize, Vec<f64>)| (number.to_string(), column.into());
        Self {
            is_array: true,
            ..Self::positional(columns.into_iter().enumerate().map(named).collect())
        }
    }

    /// Adds the x and the y of a point for each row. Columns that are called as coordinates give way to them.
    ///
    /// `system` is `EPSG:4326` for degrees, or else names a projection.
    pub fn with_points(mut self, [across, up]: [Vec<f64>; 2], system: Option<&str>) -> Self {
        self.system = system.map(System::of_frame);
        let [x, y] = match &self.system {
            Some(system) if system.is_geographic() => ["lon", "lat"],
            _ => ["x", "y"],
        };
        let mut others = self.columns.split_off(usize::from(self.index.is_some()));
        others.retain(|(header, _)| !is_coordinate(header));
        self.columns.append(&mut others);
        self.columns.push((x.to_owned(), across.into()));
        self.columns.push((y.to_owned(), up.into()));
        self
    }

    pub(crate) fn rows(&self) -> usize {
        self.columns.first().map_or(0, |(_, values)| values.len())
    }

    /// Whether a header or a cell has this text.
    pub(crate) fn mentions(&self, id: &str) -> bool {
        let first = usize::from(self.index == Some(Index::Positions));
        self.columns[first..]
            .iter()
            .any(|(header, values)| header == id || values.has(id))
    }
}
