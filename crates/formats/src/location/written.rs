//! An allocation as JSON, and as a table.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use siting::Share;

use super::allocation::NamedAllocation;
use crate::{Cell, Rows};

/// The last is there only if sites may share a client.
const COLUMNS: &[&str] = &[
    "client",
    "client_name",
    "site",
    "site_name",
    "distance",
    "cost",
    "share",
];

#[derive(Serialize)]
struct Assignment<'a> {
    client: &'a str,
    site: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    share: Option<f64>,
    cost: f64,
}

impl Serialize for NamedAllocation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.serialize_entries(&mut map, |share| share.cost(self.costs))?;
        map.end()
    }
}

impl<'a> NamedAllocation<'a> {
    /// Adds `open`, and `assignment` with this `cost` in each row.
    pub(crate) fn serialize_entries<M: SerializeMap>(
        self,
        map: &mut M,
        cost: impl Fn(Share) -> f64,
    ) -> Result<(), M::Error> {
        let open: Vec<&str> = self.open.iter().map(|&site| self.sites.id(site)).collect();
        let written = |share: Share| Assignment {
            client: self.clients.id(share.client),
            site: self.sites.id(share.site),
            share: self.is_split().then_some(share.fraction),
            cost: cost(share),
        };
        let assignment: Vec<Assignment<'_>> = self.shares().map(written).collect();
        map.serialize_entry("open", &open)?;
        map.serialize_entry("assignment", &assignment)
    }

    /// A row for each client and each site that serves it.
    pub fn rows(self) -> Rows<'a> {
        let width = COLUMNS.len() - usize::from(!self.is_split());
        let name_cells = self.name_cells();
        let row = move |share: Share| {
            let Share { client, site, .. } = share;
            let mut row = name_cells(client, Some(site));
            row.push(Cell::Number(self.costs.distance(site, client)));
            row.push(Cell::Number(share.cost(self.costs)));
            row.extend(self.is_split().then_some(Cell::Number(share.fraction)));
            row
        };
        Rows::new(&COLUMNS[..width], self.shares().map(row))
    }

    /// Makes the start of a row: the id and the name of a client, and those of its site.
    pub(crate) fn name_cells(self) -> impl Fn(usize, Option<usize>) -> Vec<Cell<'a>> {
        let client_id = self.clients.id_cells();
        let site_kind = self.sites.id_kind();
        move |client, site| {
            vec![
                client_id(client),
                Cell::Text(self.clients.name(client)),
                Cell::Id(site.map_or("", |site| self.sites.id(site)), site_kind),
                Cell::Text(site.map_or("", |site| self.sites.name(site))),
            ]
        }
    }
}
