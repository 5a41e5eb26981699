use super::{Input, SiteRequest};
use crate::message::{Message, message, option};
use crate::notes::Notebook;
use crate::table::schema::place_table_roles;
use crate::table::{Schema, Table};
use crate::{Error, Labels, OnRoads, Source};

/// Without a table of sites, the clients' table describes them too.
const CLIENTS: Schema = Schema {
    roles: place_table_roles!["weight", "demand", "opening_cost", "capacity", "status"],
    local_names: &[("id", "client customer clientid customerid")],
    option_prefix: "",
};
pub(super) const SITE_ROLES: [&str; 3] = ["opening_cost", "capacity", "status"];
const SITES: Schema = Schema {
    roles: place_table_roles!["opening_cost", "capacity", "status"],
    local_names: &[
        ("id", "site facility store warehouse siteid facilityid"),
        ("opening_cost", "cost 費用"),
    ],
    option_prefix: "site_",
};

/// Clients and sites. A problem first says which roles it does not use, then reads the costs, and then the
/// columns that only it has.
pub(crate) struct Tables<'a> {
    pub(super) source: &'a Source,
    pub(super) request: &'a SiteRequest,
    pub(super) client_table: Table<'a>,
    pub(super) site_table: Option<Table<'a>>,
    pub(super) clients: Labels,
    pub(super) sites: Labels,
    /// The ids of the rows that were left out.
    pub(super) skipped_clients: Vec<String>,
    pub(super) skipped_sites: Vec<String>,
    pub demands: Option<Vec<f64>>,
    pub(super) notes: Notebook,
    pub(super) on_roads: Option<OnRoads>,
}

impl<'a> Tables<'a> {
    pub fn open(source: &'a Source, request: &'a SiteRequest) -> Result<Self, Error> {
        if request.sites.is_none() && !request.site_columns.is_empty() {
            return Err(source.error(message![
                option("site_column"),
                " needs ",
                option("sites"),
                "; use ",
                option("column"),
                " for this file"
            ]));
        }
        let mut client_table = Table::read(source, CLIENTS, &request.columns)?;
        let mut site_table = match &request.sites {
            Some(sites) => Some(Table::read(sites, SITES, &request.site_columns)?),
            None => None,
        };
        if let Some(costs) = &request.costs {
            for table in [&mut client_table].into_iter().chain(&mut site_table) {
                table.identify(|id| costs.source.may_mention(id));
            }
        }
        if site_table.is_some() {
            for role in SITE_ROLES {
                client_table.warn_unused(role, message![option("sites"), " describes the sites"]);
            }
        }
        Ok(Self {
            source,
            request,
            client_table,
            site_table,
            clients: Labels::default(),
            sites: Labels::default(),
            skipped_clients: Vec::new(),
            skipped_sites: Vec::new(),
            demands: None,
            notes: Notebook::default(),
            on_roads: None,
        })
    }

    /// The clients' table, and then the sites' if they have their own.
    pub(super) fn all(&self) -> Vec<&Table<'a>> {
        [&self.client_table]
            .into_iter()
            .chain(&self.site_table)
            .collect()
    }

    pub fn site_table(&self) -> &Table<'a> {
        self.site_table.as_ref().unwrap_or(&self.client_table)
    }

    /// Warns if the sites have a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: impl Into<Message>) {
        self.site_table
            .as_mut()
            .unwrap_or(&mut self.client_table)
            .warn_unused(role, reason);
    }

    /// Warns if the clients have demands beside their weights, for a problem without capacities.
    pub fn warn_of_demands(&mut self) {
        if self.client_table.has("weight") {
            self.client_table
                .warn_unused("demand", "there are no capacities");
        }
    }

    /// Sets a column of the sites aside if the user has given one figure `for_all` with the option of the same name.
    pub fn overrule(&mut self, role: &str, for_all: Option<f64>) {
        if for_all.is_some() {
            self.warn_unused(role, message![option(role), " overrules it"]);
        }
    }

    /// A figure for each site: the one `for_all`, or else the role's column.
    pub fn site_amounts(
        &self,
        role: &str,
        for_all: Option<f64>,
    ) -> Result<Option<Vec<f64>>, Error> {
        match for_all {
            Some(value) => Ok(Some(vec![value; self.sites.ids.len()])),
            None => self.site_table().amounts(role),
        }
    }

    pub fn finish<I>(self, instance: I) -> Input<I> {
        let mut notes = Notebook::default();
        for table in self.all() {
            table.report(&mut notes);
        }
        notes.append(self.notes);
        Input {
            instance,
            sites: self.sites,
            clients: self.clients,
            notes: notes.spelled(self.source.dialect.spelling),
            on_roads: self.on_roads,
        }
    }
}
