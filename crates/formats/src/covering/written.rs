//! A coverage as JSON, and as a table.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{NamedCoverage, Way};
use crate::{Cell, Rows};

/// The last is there only if a client may be left out.
const COLUMNS: &[&str] = &[
    "client",
    "client_name",
    "site",
    "site_name",
    "distance",
    "weight",
    "covered",
];

impl Serialize for NamedCoverage<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let allocation = self.allocation;
        let mut map = serializer.serialize_map(None)?;
        allocation.serialize_entries(&mut map, |share| {
            allocation.costs.distance(share.site, share.client)
        })?;
        if self.may_leave_out() {
            let uncovered: Vec<&str> = (0..self.assignment.len())
                .filter(|&client| self.assignment[client].is_none())
                .map(|client| allocation.clients.id(client))
                .collect();
            map.serialize_entry("uncovered", &uncovered)?;
        }
        map.end()
    }
}

impl<'a> NamedCoverage<'a> {
    /// A row for each client. One that is not covered has its nearest open site.
    pub fn rows(self) -> Rows<'a> {
        let width = COLUMNS.len() - usize::from(!self.may_leave_out());
        let name_cells = self.allocation.name_cells();
        let row = move |way: Way| {
            let mut row = name_cells(way.client, way.site);
            row.push(
                way.site
                    .map_or(Cell::NO_NUMBER, |_| Cell::Number(way.distance)),
            );
            row.push(Cell::Number(way.weight));
            row.extend(self.may_leave_out().then_some(Cell::Flag(way.is_covered)));
            row
        };
        Rows::new(&COLUMNS[..width], self.ways().into_iter().map(row))
    }
}
