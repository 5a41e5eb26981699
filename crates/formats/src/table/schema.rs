//! How well a header fits a role.

use super::Columns;
use super::header::{self, Qualifiers, plain};
use super::names::{self, EXPORTED, Names, SYNONYMS};
use crate::message::{Message, mention, option};
use crate::spelling::Value;

pub(super) const LABEL_ROLES: [&str; 2] = ["id", "name"];
const END_ROLES: [&str; 4] = ["from", "to", "site", "client"];
pub(crate) const PLACE_ROLES: [&str; 4] = ["x", "y", "lat", "lon"];

/// The roles of a table of places: the labels and the coordinates, and then its own.
macro_rules! place_table_roles {
    ($($own:literal),+) => {
        &["id", "name", "x", "y", "lat", "lon", $($own),+]
    };
}
pub(crate) use place_table_roles;

/// The roles that one kind of table has, and the options that name its columns and its sheet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schema {
    pub roles: &'static [&'static str],
    /// Synonyms in this kind of table only.
    pub local_names: Names,
    /// What goes before `column` and `sheet` in the names of the options.
    pub option_prefix: &'static str,
}

/// Whether a role's cells are numbers.
pub(crate) fn is_figure(role: &str) -> bool {
    role != "status" && !LABEL_ROLES.contains(&role) && !END_ROLES.contains(&role)
}

/// Whether a role's cells are numbers, and no coordinates.
pub(super) fn is_amount(role: &str) -> bool {
    is_figure(role) && !PLACE_ROLES.contains(&role)
}

/// Whether a role's cells tell the rows apart, or name rows of another table.
pub(crate) fn is_key(role: &str) -> bool {
    role == "id" || END_ROLES.contains(&role)
}

/// The words that may stand around a name of the role.
fn qualifiers_of(role: &str) -> Qualifiers {
    if is_figure(role) {
        Qualifiers {
            before: names::BEFORE_A_FIGURE,
            after: names::AFTER_A_FIGURE,
            allow_years: true,
        }
    } else if END_ROLES.contains(&role) {
        Qualifiers {
            before: "",
            after: names::AFTER_AN_END,
            allow_years: false,
        }
    } else {
        Qualifiers {
            before: names::BEFORE_A_LABEL,
            after: "",
            allow_years: false,
        }
    }
}

fn is_own_name(plain_header: &str, role: &str) -> bool {
    plain_header
        .chars()
        .eq(role.chars().filter(|&letter| letter != '_'))
}

/// Whether a header is a synonym of a coordinate.
pub(crate) fn is_coordinate(header: &str) -> bool {
    let places = Schema {
        roles: &PLACE_ROLES,
        local_names: &[],
        option_prefix: "",
    };
    let plain_header = plain(header);
    PLACE_ROLES
        .iter()
        .any(|role| places.is_synonym(&plain_header, role))
}

impl Schema {
    /// The name of the option that chooses this table's sheet.
    pub fn sheet_option(self) -> String {
        format!("{}sheet", self.option_prefix)
    }

    /// The option that names this table's columns.
    pub fn column_option(self) -> Message {
        option(&format!("{}column", self.option_prefix))
    }

    /// The setting that gives a role this column.
    pub fn choice(self, role: &str, header: &str) -> Message {
        self.choices(&[(role, header)])
    }

    /// The setting that gives each role its column.
    pub fn choices(self, pairs: &[(&str, &str)]) -> Message {
        let owned = |&(role, header): &(&str, &str)| (role.to_owned(), header.to_owned());
        let headers = Value::Headers(pairs.iter().map(owned).collect());
        mention(&format!("{}column", self.option_prefix), headers)
    }

    fn synonyms(self, role: &str) -> impl Iterator<Item = &'static str> {
        names::of(role, SYNONYMS).chain(names::of(role, self.local_names))
    }

    pub(super) fn is_synonym(self, plain_header: &str, role: &str) -> bool {
        is_own_name(plain_header, role) || self.synonyms(role).any(|name| name == plain_header)
    }

    /// Whether a header is a name of the role, with nothing around it but a unit, a year or the like.
    pub(super) fn is_likely(self, header: &str, role: &str) -> bool {
        let is_name = |core: &String| {
            self.is_synonym(core, role) || names::of(role, EXPORTED).any(|name| name == core)
        };
        header::cores(header, qualifiers_of(role))
            .iter()
            .any(is_name)
    }

    /// Whether a header holds a name of the role among other words.
    pub(crate) fn is_hinted(self, header: &str, role: &str) -> bool {
        let words = header::words(header);
        let holds = |name: &str| header::holds(&words, name);
        match role {
            "name" => false,
            // Its synonyms also end the headers of telephone numbers and post codes.
            "id" => holds("id"),
            _ => {
                let mut names = self.synonyms(role).chain(names::of(role, EXPORTED));
                holds(&role.replace('_', "")) || names.any(holds)
            }
        }
    }

    /// Whether `cell` could be one of this table's headers.
    pub fn knows(self, cell: &str, chosen: &Columns) -> bool {
        self.knows_without(&[], cell, chosen)
    }

    /// The same, as if some roles were not there.
    pub(super) fn knows_without(self, absent: &[&str], cell: &str, chosen: &Columns) -> bool {
        let word = cell.chars().any(char::is_alphabetic).then(|| plain(cell));
        let is_named = |header: &String| {
            !header.is_empty() && (header == cell.trim() || Some(plain(header)) == word)
        };
        // A likely label, such as "Depot Town", may as well be data.
        let fits = |word: &String, role: &str| {
            self.is_synonym(word, role) || (is_figure(role) && self.is_likely(cell, role))
        };
        let mut roles = self.roles.iter().filter(|role| !absent.contains(role));
        word.as_ref()
            .is_some_and(|word| roles.any(|role| fits(word, role)))
            || chosen.0.iter().any(|(_, header)| is_named(header))
    }

    /// Whether a header is the role's own name.
    pub(super) fn is_exact(header: &str, role: &str) -> bool {
        is_own_name(&plain(header), role)
    }
}
