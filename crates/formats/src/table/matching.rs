//! How columns get their roles.
//!
//! The user's choice comes first, then a synonym, then the only likely header. Any other header that holds a
//! name of a role is a hint: it is never used, and the user is told of it.

use super::header::plain;
use super::roles::{Match, Roles};
use super::schema::{LABEL_ROLES, is_amount};
use super::{Columns, Schema};
use crate::message::{Message, message, switch};
use crate::quoting::quoted;

/// A role, and the role that does its work in a table without it.
const STAND_INS: [(&str, &str); 2] = [("weight", "demand"), ("demand", "weight")];

impl Roles {
    /// `suits` says whether a column's cells are of the kind that a role has.
    pub fn find(
        schema: Schema,
        headers: &[&str],
        chosen: &Columns,
        suits: impl Fn(&str, usize) -> bool,
    ) -> Result<Self, Message> {
        require_known_roles(schema, chosen)?;
        let mut open_roles = schema.roles.to_vec();
        open_roles.retain(|role| chosen.header(role).is_none());

        let mut roles = Self::new(schema, headers);
        roles.take_chosen(chosen)?;
        roles.take_free(&open_roles, suits);
        Ok(roles)
    }

    /// Looks for the columns of `open_roles` among those that have no role yet.
    pub(super) fn take_free(
        &mut self,
        open_roles: &[&'static str],
        suits: impl Fn(&str, usize) -> bool,
    ) {
        self.take_synonyms(open_roles);
        self.take_likely(open_roles, &suits);
        self.collect_hints(open_roles, &suits);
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
        let mut wanted = open_roles.to_vec();
        wanted.retain(|role| {
            !self.has(role) && !self.is_placed_without(role) && !self.has_stand_in(role)
        });
        // Rows without an id go by their numbers, which saved solutions hold.
        wanted.retain(|role| *role != "id");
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
            let mut columns = free.clone();
            columns
                .retain(|&column| self.is_hint(&self.headers[column], role) && suits(role, column));
            if !columns.is_empty() && !self.is_placed_without(role) {
                self.hints.push(Match { role, columns });
            }
        }
    }

    fn is_hint(&self, header: &str, role: &str) -> bool {
        let Some(serving) = self.first(role) else {
            return self.schema.is_likely(header, role) || self.schema.is_hinted(header, role);
        };
        // Beside `households`, `POP2020` is a rival. Beside `weight`, it is not.
        is_amount(role)
            && !Schema::is_exact(&self.headers[serving], role)
            && self.schema.is_likely(header, role)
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
        if LABEL_ROLES.contains(&role) && columns.len() > 1 {
            let first = columns[0];
            columns.retain(|&column| Schema::is_exact(&self.headers[column], role));
            if columns.is_empty() {
                columns.push(first);
            }
        }
        if !columns.is_empty() {
            self.insert(role, columns);
        }
    }
}

fn require_known_roles(schema: Schema, chosen: &Columns) -> Result<(), Message> {
    let mut named = chosen.0.iter().map(|(role, _)| role.as_str());
    match named.find(|role| !schema.roles.contains(role)) {
        Some(role) => Err(message![
            schema.column_option(),
            " names the role ",
            quoted(role),
            "; the roles are ",
            schema.roles.join(", ")
        ]),
        None => Ok(()),
    }
}
