use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use crate::error::quoted;
use crate::{Error, Source};

/// The ids of some rows, exactly as in the input, and their names if it has any.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels {
    pub(crate) ids: Vec<String>,
    pub(crate) names: Vec<String>,
}

impl Labels {
    /// Ids that count from 1.
    pub fn numbered(count: usize) -> Self {
        Self { ids: (1..=count).map(|number| number.to_string()).collect(), names: Vec::new() }
    }

    pub(crate) fn distinct(ids: &[&str], source: &Source) -> Result<Self, Error> {
        let mut seen = HashSet::with_capacity(ids.len());
        match ids.iter().find(|&&id| !seen.insert(id)) {
            Some(id) => Err(source.error_at(source.line_holding(id), format!("the id {} is repeated", quoted(id)))),
            None => Ok(Self { ids: ids.iter().map(ToString::to_string).collect(), names: Vec::new() }),
        }
    }

    /// Two ids that differ only in letter case, in a final full stop, or in how Unicode spells them.
    pub(crate) fn look_alikes(&self) -> Option<[&str; 2]> {
        if self.ids.iter().all(|id| id.bytes().all(|byte| byte.is_ascii_digit())) {
            return None;
        }
        let mut seen = HashMap::new();
        self.ids.iter().find_map(|id| {
            Some([
                seen.insert(
                    id.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect::<String>(),
                    id.as_str(),
                )?,
                id,
            ])
        })
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.names.resize(self.ids.len(), String::new());
        self.ids.extend(other.ids);
        self.names.extend(other.names);
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let (ids, names) = rows.iter().map(|&row| (self.id(row).to_owned(), self.name(row).to_owned())).unzip();
        Self { ids, names }
    }

    /// A row's id; empty if there is no such row.
    pub fn id(&self, row: usize) -> &str {
        self.ids.get(row).map_or("", String::as_str)
    }

    /// A row's name; empty if it has none.
    pub fn name(&self, row: usize) -> &str {
        self.names.get(row).map_or("", String::as_str)
    }

    /// A row's name and id, for a person to read.
    pub fn describe(&self, row: usize) -> String {
        match self.name(row) {
            "" => self.id(row).to_owned(),
            name => format!("{name} ({})", self.id(row)),
        }
    }
}
