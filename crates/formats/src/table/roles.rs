//! Which column serves which role.
//!
//! The user's choice comes first, then a synonym, then the only likely header. Any other header that holds a
//! name of a role is a hint: it is never used, and the user is told of it.

use super::header::plain;
use super::schema::{PLACE_ROLES, is_figure};
use super::{Columns, Schema};
use crate::message::{Message, message, switch};
use crate::quoting::{listed, quoted};

/// A role, and the role that does its work in a table without it.
const STAND_INS: [(&str, &str); 2] = [("weight", "demand"), ("demand", "weight")];

/// A role with the columns that could serve it.
#[derive(Clone, Debug)]
struct Match {
    role: &'static str,
    columns: Vec<usize>,
}

/// The roles of a table's columns.
#[derive(Clone, Debug)]
pub(crate) struct Roles {
    schema: Schema,
    headers: Vec<String>,
    /// Several columns in one match are an error once the role is used.
    matches: Vec<Match>,
    /// The roles whose column is only likely.
    guessed: Vec<&'static str>,
    hints: Vec<Match>,
}

impl Roles {
    /// `suits` says whether a column's cells are of the kind that a role has.
    pub fn find(
        schema: Schema,
        headers: &[&str],
        chosen: &Columns,
        suits: impl Fn(&str, usize) -> bool,
    ) -> Result<Self, Message> {
        if let Some((role, _)) = chosen
            .0
            .iter()
            .find(|(role, _)| !schema.roles.contains(&role.as_str()))
        {
            return Err(message![
                schema.column_option(),
                format!(
                    " names the role {}; the roles are {}",
                    quoted(role),
                    schema.roles.join(", ")
                )
            ]);
        }
        let headers = headers.iter().map(|&header| header.to_owned()).collect();
        let mut roles = Self {
            schema,
            headers,
            matches: Vec::new(),
            guessed: Vec::new(),
            hints: Vec::new(),
        };
        roles.take_chosen(chosen)?;
        let open_roles: Vec<&str> = schema
            .roles
            .iter()
            .copied()
            .filter(|role| chosen.header(role).is_none())
            .collect();
        roles.take_synonyms(&open_roles);
        roles.take_likely(&open_roles, &suits);
        roles.collect_hints(&open_roles, &suits);
        roles
            .matches
            .sort_by_key(|found| schema.roles.iter().position(|role| *role == found.role));
        Ok(roles)
    }

    fn columns_where(&self, fits: impl Fn(&str) -> bool) -> Vec<usize> {
        let fits = |header: &str| !header.is_empty() && fits(header);
        (0..self.headers.len())
            .filter(|&column| fits(&self.headers[column]))
            .collect()
    }

    fn take_chosen(&mut self, chosen: &Columns) -> Result<(), Message> {
        for &role in self.schema.roles {
            let Some(named) = chosen.header(role).filter(|named| !named.is_empty()) else {
                continue;
            };
            let mut columns = self.columns_where(|header| header == named);
            if columns.is_empty() {
                columns = self.columns_where(|header| plain(header) == plain(named));
            }
            if columns.is_empty() {
                let mut cause = message![format!(
                    "no column is called {}; there are {}",
                    quoted(named),
                    self.all_headers()
                )];
                if named.parse::<usize>().is_ok() {
                    cause = message![cause, "; columns go by number with ", switch("no_header")];
                }
                return Err(cause);
            }
            self.add(role, columns);
        }
        Ok(())
    }

    fn take_synonyms(&mut self, open_roles: &[&'static str]) {
        let free = self.free_columns();
        let plain_headers: Vec<String> = self.headers.iter().map(|header| plain(header)).collect();
        for &role in open_roles {
            let fits = |&column: &usize| self.schema.is_synonym(&plain_headers[column], role);
            let columns = free.iter().copied().filter(fits).collect();
            self.add(role, columns);
        }
    }

    fn take_likely(&mut self, open_roles: &[&'static str], suits: &impl Fn(&str, usize) -> bool) {
        let is_wanted = |role: &&str| {
            !self.has(role) && !self.is_placed_without(role) && !self.has_stand_in(role)
        };
        // Rows without an id go by their numbers, which saved solutions hold.
        let wanted: Vec<&str> = open_roles
            .iter()
            .copied()
            .filter(is_wanted)
            .filter(|role| *role != "id")
            .collect();
        for role in wanted {
            let mut columns = self.free_columns();
            columns.retain(|&column| {
                self.schema.is_likely(&self.headers[column], role) && suits(role, column)
            });
            if columns.len() == 1 || (role == "name" && !columns.is_empty()) {
                self.add(role, columns);
                self.guessed.push(role);
            }
        }
    }

    fn collect_hints(&mut self, open_roles: &[&'static str], suits: &impl Fn(&str, usize) -> bool) {
        let free = self.free_columns();
        for &role in open_roles {
            let serving = self
                .columns(role)
                .first()
                .map(|&column| self.headers[column].as_str());
            let is_hint = |header: &str| match serving {
                None => self.schema.is_likely(header, role) || self.schema.is_hinted(header, role),
                // Beside `households`, `POP2020` is a rival. Beside `weight`, it is not.
                Some(serving) => {
                    let is_amount = is_figure(role) && !PLACE_ROLES.contains(&role);
                    is_amount
                        && !Schema::is_exact(serving, role)
                        && self.schema.is_likely(header, role)
                }
            };
            let mut columns = free.clone();
            columns.retain(|&column| is_hint(&self.headers[column]) && suits(role, column));
            if !columns.is_empty() && !self.is_placed_without(role) {
                self.hints.push(Match { role, columns });
            }
        }
    }

    fn is_placed_without(&self, role: &str) -> bool {
        match role {
            "x" | "y" => self.has("lat") && self.has("lon"),
            "lat" | "lon" => self.has("x") && self.has("y"),
            _ => false,
        }
    }

    fn has_stand_in(&self, role: &str) -> bool {
        STAND_INS
            .iter()
            .any(|&(of, stand_in)| of == role && self.has(stand_in))
    }

    fn add(&mut self, role: &'static str, mut columns: Vec<usize>) {
        // No figure depends on which label is shown, so the likeliest will do.
        if ["id", "name"].contains(&role) && columns.len() > 1 {
            let first = columns[0];
            columns.retain(|&column| Schema::is_exact(&self.headers[column], role));
            if columns.is_empty() {
                columns.push(first);
            }
        }
        if !columns.is_empty() {
            self.matches.push(Match { role, columns });
        }
    }

    /// The columns with a header and without a role.
    pub fn free_columns(&self) -> Vec<usize> {
        let mut columns = self.columns_where(|_| true);
        columns.retain(|column| {
            !self
                .matches
                .iter()
                .any(|found| found.columns.contains(column))
        });
        columns
    }

    pub fn has(&self, role: &str) -> bool {
        !self.columns(role).is_empty()
    }

    pub fn is_guessed(&self, role: &str) -> bool {
        self.guessed.contains(&role)
    }

    /// The columns that could serve a role.
    pub fn columns(&self, role: &str) -> &[usize] {
        columns_of(&self.matches, role)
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
        self.hints.retain(|found| found.role != role);
        self.matches.push(Match {
            role,
            columns: vec![column],
        });
        self.matches.sort_by_key(|found| {
            self.schema
                .roles
                .iter()
                .position(|role| *role == found.role)
        });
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
        let serving_header = self
            .columns(role)
            .first()
            .map_or("", |&column| &self.headers[column]);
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
        const MOST_NAMED: usize = 3;
        let headers = columns
            .iter()
            .take(MOST_NAMED)
            .map(|&column| quoted(&self.headers[column]));
        headers.collect::<Vec<_>>().join(" or ")
    }

    fn all_headers(&self) -> String {
        listed(
            self.headers
                .iter()
                .filter(|header| !header.is_empty())
                .map(|header| quoted(header)),
        )
    }
}

fn columns_of<'a>(matches: &'a [Match], role: &str) -> &'a [usize] {
    matches
        .iter()
        .find(|found| found.role == role)
        .map_or(&[], |found| &found.columns)
}
