//! An allocation as JSON, and as a table.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use siting::Share;

use super::allocation::NamedAllocation;
use crate::Rows;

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
        let open: Vec<&str> = self.open.iter().map(|&site| self.sites.id(site)).collect();
        let written = |share: Share| Assignment {
            client: self.clients.id(share.client),
            site: self.sites.id(share.site),
            share: self.is_split().then_some(share.fraction),
            cost: share.cost(self.costs),
        };
        let assignment: Vec<Assignment<'_>> = self.shares().map(written).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("open", &open)?;
        map.serialize_entry("assignment", &assignment)?;
        map.end()
    }
}

impl<'a> NamedAllocation<'a> {
    /// A row for each client and each site that serves it.
    pub fn rows(self) -> Rows<'a> {
        let width = COLUMNS.len() - usize::from(!self.is_split());
        let row = move |share: Share| {
            let Share { client, site, .. } = share;
            let mut row = vec![
                Rows::text(self.clients.id(client)),
                Rows::text(self.clients.name(client)),
                Rows::text(self.sites.id(site)),
                Rows::text(self.sites.name(site)),
                self.costs.distance(site, client).to_string(),
                share.cost(self.costs).to_string(),
            ];
            row.extend(self.is_split().then(|| share.fraction.to_string()));
            row
        };
        Rows::new(&COLUMNS[..width], self.shares().map(row))
    }
}
