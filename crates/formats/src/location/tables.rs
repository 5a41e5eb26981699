use siting::ServiceCosts;

use super::Input;
use crate::places::{metric_of, read_places};
use crate::table::{Schema, Table};
use crate::{Columns, Error, Notes, Source};

const CLIENTS: Schema = Schema { roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand"], flag: "--column" };
const SITES: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "opening_cost", "capacity", "status"],
    flag: "--site-column",
};
const CLIENTS_AS_SITES: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand", "opening_cost", "capacity", "status"],
    flag: "--column",
};

/// How to read a table of clients.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableRequest {
    /// The candidate sites. Without them, every client is one.
    pub sites: Option<Source>,
    /// Headers for the clients' roles.
    pub columns: Columns,
    /// Headers for the sites' roles.
    pub site_columns: Columns,
}

impl TableRequest {
    /// Fails if the request says anything, since a benchmark file holds its own sites and has no headers.
    pub(crate) fn require_unused(&self, source: &Source) -> Result<(), Error> {
        if self.sites.is_none() && self.columns.is_empty() && self.site_columns.is_empty() {
            return Ok(());
        }
        Err(source.error(
            "this is a benchmark file, and --sites, --column and --site-column are for tables; a table needs a header",
        ))
    }
}

/// Clients and sites with their service costs. Each problem reads the columns that only it has.
pub(crate) struct Tables<'a> {
    clients: Table<'a>,
    sites: Option<Table<'a>>,
    pub notes: Notes,
}

impl<'a> Tables<'a> {
    pub fn read(source: &'a Source, request: &'a TableRequest) -> Result<(Self, ServiceCosts), Error> {
        if request.sites.is_none() && !request.site_columns.is_empty() {
            return Err(source.error("--site-column needs --sites; use --column for this file"));
        }
        let mut clients =
            Table::read(source, if request.sites.is_some() { CLIENTS } else { CLIENTS_AS_SITES }, &request.columns)?;
        let mut sites =
            request.sites.as_ref().map(|sites| Table::read(sites, SITES, &request.site_columns)).transpose()?;
        let metric = metric_of(&clients, &request.columns)?;
        let client_places = read_places(&mut clients, metric)?;
        let site_places =
            sites.as_mut().map_or_else(|| Ok(client_places.clone()), |sites| read_places(sites, metric))?;
        let weights = clients.amounts(if clients.has("weight") { "weight" } else { "demand" })?;

        let mut tables = Self { clients, sites, notes: Notes::default() };
        let weights = weights.unwrap_or_else(|| {
            tables.notes.readings.push("every client has weight 1; --column weight=HEADER names a column".into());
            vec![1.0; client_places.len()]
        });
        tables.warn_unused("status", "every site counts as a candidate");
        let costs =
            ServiceCosts::from_points(metric, site_places, client_places).and_then(|costs| costs.with_weights(weights));
        Ok((tables, costs.map_err(|error| source.error(error))?))
    }

    pub fn sites(&self) -> &Table<'a> {
        self.sites.as_ref().unwrap_or(&self.clients)
    }

    /// Warns if the sites have a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: &str) {
        self.sites.as_mut().unwrap_or(&mut self.clients).warn_unused(role, reason, &mut self.notes);
    }

    /// A figure for each site: `for_all` if the user gave it with `flag`, and otherwise the role's column.
    pub fn site_amounts(&mut self, role: &str, for_all: Option<f64>, flag: &str) -> Result<Option<Vec<f64>>, Error> {
        let Some(value) = for_all else { return self.sites().amounts(role) };
        self.warn_unused(role, &format!("{flag} overrules it"));
        Ok(Some(vec![value; self.sites().len()]))
    }

    pub fn demands(&self) -> Result<Option<Vec<f64>>, Error> {
        self.clients.amounts("demand")
    }

    pub fn finish<I>(mut self, instance: I) -> Result<Input<I>, Error> {
        let clients = self.clients.labels()?;
        let sites = self.sites.as_ref().map_or_else(|| Ok(clients.clone()), Table::labels)?;
        self.notes
            .readings
            .splice(0..0, [Some(&self.clients), self.sites.as_ref()].into_iter().flatten().map(Table::reading));
        Ok(Input { instance, sites, clients, notes: self.notes })
    }
}
