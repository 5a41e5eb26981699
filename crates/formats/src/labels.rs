use std::collections::{HashMap, HashSet};

use rustc_hash::FxHashMap;
use solve_core::Point;
use unicode_normalization::UnicodeNormalization;

use crate::quoting::{listed, quoted};
use crate::{Cell, Error, Source};

/// The ids of some rows, exactly as in the input, with their names and places if it has any.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    pub(crate) ids: Vec<String>,
    pub(crate) names: Vec<String>,
    /// One for each row, or none.
    pub(crate) places: Vec<[f64; 2]>,
    pub(crate) is_geographic: bool,
    /// What the ids were in a frame.
    pub(crate) kind: Option<IdKind>,
}

/// What ids are to a data frame, which joins only those of one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum IdKind {
    Text,
    Integers,
    Numbers,
}

/// The kind of the ids is left out, since a table is the same in a file and in columns.
impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        self.ids == other.ids
            && self.names == other.names
            && self.places == other.places
            && self.is_geographic == other.is_geographic
    }
}

impl Labels {
    /// Ids that count from 1.
    pub(crate) fn numbered(count: usize) -> Self {
        Self::from_ids(1..=count)
    }

    pub(crate) fn from_ids(ids: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            ids: ids.into_iter().map(|id| id.to_string()).collect(),
            ..Self::default()
        }
    }

    pub(crate) fn of_kind(self, kind: Option<IdKind>) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn distinct(ids: &[&str], source: &Source) -> Result<Self, Error> {
        let mut seen = HashSet::with_capacity(ids.len());
        match ids.iter().find(|&&id| !seen.insert(id)) {
            Some(id) => Err(source.error_at(
                source.line_holding(id),
                format!("the id {} is repeated", quoted(id)),
            )),
            None => Ok(Self::from_ids(ids)),
        }
    }

    pub(crate) fn on_plane(self, points: &[Point]) -> Self {
        Self {
            places: points
                .iter()
                .map(|point| [point.coordinates()[0], point.coordinates()[1]])
                .collect(),
            ..self
        }
    }

    /// Each id's row.
    pub(crate) fn rows(&self) -> FxHashMap<&str, usize> {
        self.ids.iter().map(String::as_str).zip(0..).collect()
    }

    /// Two ids that a person would take for the same.
    pub(crate) fn look_alikes(&self) -> Option<[&str; 2]> {
        let is_plain_number =
            |id: &String| !id.starts_with('0') && id.bytes().all(|byte| byte.is_ascii_digit());
        if self.ids.iter().all(is_plain_number) {
            return None;
        }
        let mut seen = HashMap::new();
        self.ids
            .iter()
            .find_map(|id| Some([seen.insert(likeness(id), id.as_str())?, id]))
    }

    /// The end of a message about an unknown id, if it resembles a known one.
    pub(crate) fn near_miss(&self, unknown: &str) -> String {
        let wanted = likeness(unknown);
        let similar = self.ids.iter().find(|id| likeness(id) == wanted);
        similar
            .map(|id| format!("; there is {}, but ids must match exactly", quoted(id)))
            .unwrap_or_default()
    }

    /// Places are kept only if both have them, in the same form.
    pub(crate) fn append(&mut self, other: Self) {
        let lacks_places = self.places.is_empty() || other.places.len() < other.ids.len();
        let differ_in_form = other.is_located() && self.is_geographic != other.is_geographic;
        if lacks_places || differ_in_form {
            self.places.clear();
        } else {
            self.places.extend(other.places);
        }
        self.names.resize(self.ids.len(), String::new());
        self.ids.extend(other.ids);
        self.names.extend(other.names);
    }

    /// Gives each row the place of the other's row with its id. Unless all have one, none gets a place.
    pub(crate) fn borrow_places(&mut self, other: &Self) {
        let rows = other.rows();
        let place_of = |id: &String| other.place(*rows.get(id.as_str())?);
        let places: Option<Vec<_>> = self.ids.iter().map(place_of).collect();
        self.places = places.unwrap_or_default();
        self.is_geographic = other.is_geographic;
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let (ids, names) = rows
            .iter()
            .map(|&row| (self.id(row).to_owned(), self.name(row).to_owned()))
            .unzip();
        Self {
            ids,
            names,
            places: rows.iter().filter_map(|&row| self.place(row)).collect(),
            ..*self
        }
    }

    /// A row's id; empty if there is no such row.
    pub fn id(&self, row: usize) -> &str {
        self.ids.get(row).map_or("", String::as_str)
    }

    /// The kind that the ids had in their frame. Those of a file are integers if no digit is lost by that.
    #[doc(hidden)]
    pub fn id_kind(&self) -> IdKind {
        let is_integer = |id: &String| {
            id.parse::<i64>()
                .is_ok_and(|number| number.to_string() == *id)
        };
        self.kind.unwrap_or_else(|| {
            if self.ids.iter().all(is_integer) {
                IdKind::Integers
            } else {
                IdKind::Text
            }
        })
    }

    /// Makes the cell of a row's id.
    pub(crate) fn id_cells<'a>(&'a self) -> impl Fn(usize) -> Cell<'a> + Copy {
        let kind = self.id_kind();
        move |row| Cell::Id(self.id(row), kind)
    }

    /// A row's name; empty if it has none.
    pub fn name(&self, row: usize) -> &str {
        self.names.get(row).map_or("", String::as_str)
    }

    /// A row's x and y, or its longitude and latitude.
    pub fn place(&self, row: usize) -> Option<[f64; 2]> {
        self.places.get(row).copied()
    }

    /// Whether the rows have places.
    pub fn is_located(&self) -> bool {
        !self.places.is_empty()
    }

    /// Whether the rows have places, and those are in degrees.
    pub fn is_geographic(&self) -> bool {
        self.is_located() && self.is_geographic
    }

    /// A row's name if it has one, and otherwise its id.
    #[doc(hidden)]
    pub fn short(&self, row: usize) -> &str {
        match self.name(row) {
            "" => self.id(row),
            name => name,
        }
    }

    /// A row's name and id, for a person to read.
    pub fn describe(&self, row: usize) -> String {
        match self.name(row) {
            "" => self.id(row).to_owned(),
            name => format!("{name} ({})", self.id(row)),
        }
    }

    /// The first few of some rows, for a message.
    #[doc(hidden)]
    pub fn describe_some(&self, rows: &[usize]) -> String {
        listed(rows.iter().map(|&row| self.describe(row)))
    }
}

/// An id without what spreadsheets and typists change: letter case, outer zeros, and how Unicode spells it.
fn likeness(id: &str) -> String {
    let id: String = id.nfkc().flat_map(char::to_lowercase).collect();
    let id = if id.contains('.') {
        id.trim_end_matches('0').trim_end_matches('.')
    } else {
        &id
    };
    id.trim_start_matches('0').to_owned()
}
