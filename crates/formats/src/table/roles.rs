//! Which column serves which role, and what to tell the user about it.

use super::Schema;
use crate::message::{Message, message};
use crate::quoting::{listed, quoted};

/// How many of the headers that may be meant for a role a message names.
const MOST_NAMED_HINTS: usize = 3;

/// A role with the columns that could serve it.
#[derive(Clone, Debug)]
pub(super) struct Match {
    pub role: &'static str,
    pub columns: Vec<usize>,
}

/// The roles of a table's columns.
#[derive(Clone, Debug)]
pub(crate) struct Roles {
    pub(super) schema: Schema,
    pub(super) headers: Vec<String>,
    /// Several columns in one match are an error once the role is used.
    matches: Vec<Match>,
    /// The roles whose column is only likely.
    pub(super) guessed: Vec<&'static str>,
    pub(super) hints: Vec<Match>,
}

impl Roles {
    /// No column has a role yet.
    pub(super) fn new(schema: Schema, headers: &[&str]) -> Self {
        Self {
            schema,
            headers: headers.iter().map(|&header| header.to_owned()).collect(),
            matches: Vec::new(),
            guessed: Vec::new(),
            hints: Vec::new(),
        }
    }

    pub(super) fn columns_where(&self, fits: impl Fn(&str) -> bool) -> Vec<usize> {
        let fits = |header: &str| !header.is_empty() && fits(header);
        (0..self.headers.len())
            .filter(|&column| fits(&self.headers[column]))
            .collect()
    }

    /// Keeps the matches in the schema's order.
    pub(super) fn insert(&mut self, role: &'static str, columns: Vec<usize>) {
        let order = self.schema.roles;
        self.matches.push(Match { role, columns });
        self.matches
            .sort_by_key(|found| order.iter().position(|role| *role == found.role));
    }

    /// The columns with a header and without a role.
    pub fn free_columns(&self) -> Vec<usize> {
        let has_role = |column: &usize| {
            self.matches
                .iter()
                .any(|found| found.columns.contains(column))
        };
        let mut columns = self.columns_where(|_| true);
        columns.retain(|column| !has_role(column));
        columns
    }

    pub fn has(&self, role: &str) -> bool {
        !self.columns(role).is_empty()
    }

    pub fn header(&self, column: usize) -> &str {
        &self.headers[column]
    }

    pub fn is_guessed(&self, role: &str) -> bool {
        self.guessed.contains(&role)
    }

    /// The columns that could serve a role.
    pub fn columns(&self, role: &str) -> &[usize] {
        columns_of(&self.matches, role)
    }

    /// The first column that could serve a role.
    pub fn first(&self, role: &str) -> Option<usize> {
        self.columns(role).first().copied()
    }

    /// The columns whose headers hold a name of the role, and which do not serve it.
    pub fn hinted(&self, role: &str) -> &[usize] {
        columns_of(&self.hints, role)
    }

    /// Each role that has a column, with the first that could serve it.
    pub fn served(&self) -> impl Iterator<Item = (&'static str, usize)> + Clone {
        self.matches
            .iter()
            .map(|found| (found.role, found.columns[0]))
    }

    /// The first column of each role of some kind.
    pub fn columns_serving(&self, is_of_kind: impl Fn(&str) -> bool) -> Vec<usize> {
        self.served()
            .filter(|(role, _)| is_of_kind(role))
            .map(|(_, column)| column)
            .collect()
    }

    /// The one column of a role.
    pub fn column(&self, role: &str) -> Result<usize, Message> {
        match *self.columns(role) {
            [] => Err(self.missing(role)),
            [column] => Ok(column),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|column| quoted(&self.headers[column]));
                Err(message![
                    format!("both {first} and {second} could be {role}; choose with "),
                    self.schema.choice(role, "HEADER")
                ])
            }
        }
    }

    /// Gives a role this column, which leaves the role that it had.
    pub fn assign(&mut self, role: &'static str, column: usize) {
        self.matches
            .retain(|found| found.role != role && found.columns != [column]);
        self.ignore_hints(role);
        self.insert(role, vec![column]);
    }

    /// Treats a role as absent, and says nothing of its hints.
    pub fn ignore(&mut self, role: &str) {
        self.matches.retain(|found| found.role != role);
        self.ignore_hints(role);
    }

    pub fn ignore_hints(&mut self, role: &str) {
        self.hints.retain(|found| found.role != role);
    }

    /// Says that a role has no column, and how to give it one.
    pub fn missing(&self, role: &str) -> Message {
        let way_on = match self.hinted(role) {
            [] => message!["name one with ", self.schema.choice(role, "HEADER")],
            hinted => message![
                self.either(hinted),
                " may be it: ",
                self.schema.choice(role, &self.headers[hinted[0]])
            ],
        };
        message![
            format!("no column for {role} among {}; ", self.all_headers()),
            way_on
        ]
    }

    /// A sentence for each role that a column without a role may have been meant for.
    pub fn doubts(&self) -> impl Iterator<Item = Message> {
        self.hints.iter().filter_map(|hint| self.doubt(hint))
    }

    fn doubt(&self, hint: &Match) -> Option<Message> {
        let role = hint.role;
        let mut unused = self.free_columns();
        unused.retain(|column| hint.columns.contains(column));
        let hinted_header = &self.headers[*unused.first()?];
        let serving_header = self.first(role).map_or("", |column| &self.headers[column]);
        Some(message![
            self.either(&unused),
            format!(" may be meant as {role}, and is not used; "),
            self.schema.choice(role, hinted_header),
            " uses it, and ",
            self.schema.choice(role, serving_header),
            " does not",
        ])
    }

    fn either(&self, columns: &[usize]) -> String {
        let headers = columns
            .iter()
            .take(MOST_NAMED_HINTS)
            .map(|&column| quoted(&self.headers[column]));
        headers.collect::<Vec<_>>().join(" or ")
    }

    pub(super) fn all_headers(&self) -> String {
        let headers = self.headers.iter().filter(|header| !header.is_empty());
        listed(headers.map(|header| quoted(header)))
    }
}

fn columns_of<'a>(matches: &'a [Match], role: &str) -> &'a [usize] {
    matches
        .iter()
        .find(|found| found.role == role)
        .map_or(&[], |found| &found.columns)
}
