use siting::ServiceCosts;

use super::{Input, SiteRequest, parse_status};
use crate::costs::{self, Listed};
use crate::places::{locate, locate_for_map, metric_of, no_places, points};
use crate::table::{Schema, Table};
use crate::{CostFile, Error, Labels, Notes, Source};

/// Without a table of sites, the clients' table describes them too.
const CLIENTS: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "weight", "demand", "opening_cost", "capacity", "status"],
    local_names: &[("id", "client customer clientid customerid")],
    flag_prefix: "",
};
const SITE_ROLES: [&str; 3] = ["opening_cost", "capacity", "status"];
const SITES: Schema = Schema {
    roles: &["id", "name", "x", "y", "lat", "lon", "opening_cost", "capacity", "status"],
    local_names: &[("id", "site facility store warehouse siteid facilityid"), ("opening_cost", "cost 費用")],
    flag_prefix: "site-",
};

/// Clients and sites. Each problem reads the columns that only it has.
pub(crate) struct Tables<'a> {
    request: &'a SiteRequest,
    client_table: Table<'a>,
    site_table: Option<Table<'a>>,
    clients: Labels,
    sites: Labels,
    pub demands: Option<Vec<f64>>,
    notes: Notes,
}

impl<'a> Tables<'a> {
    pub fn read(source: &'a Source, request: &'a SiteRequest) -> Result<(Self, ServiceCosts), Error> {
        if request.sites.is_none() && !request.site_columns.is_empty() {
            return Err(source.error("--site-column needs --sites; use --column for this file"));
        }

        let mut client_table = Table::read(source, CLIENTS, &request.columns)?;
        let mut site_table =
            request.sites.as_ref().map(|sites| Table::read(sites, SITES, &request.site_columns)).transpose()?;
        if request.costs.is_some() {
            site_table.iter_mut().chain([&mut client_table]).for_each(Table::identify_by_name);
        }
        let (clients, demands, mut notes) = (client_table.labels()?, client_table.amounts("demand")?, Notes::default());
        let weights = client_table.amounts("weight")?.or_else(|| demands.clone()).unwrap_or_else(|| {
            notes.readings.push("every client has weight 1; --column weight=HEADER names a column".into());
            vec![1.0; client_table.len()]
        });
        for role in SITE_ROLES.into_iter().filter(|_| site_table.is_some()) {
            client_table.warn_unused(role, "--sites describes the sites", &mut notes);
        }
        let sites = site_table.as_ref().map(Table::labels).transpose()?.unwrap_or_default();
        let mut tables = Self { request, client_table, site_table, clients, sites, demands, notes };

        let costs = match &request.costs {
            Some(file) => tables.listed_costs(file)?,
            None => tables.measured_costs(source)?,
        };
        let mut costs = costs.with_weights(weights).map_err(|error| source.error(error))?;
        if tables.site_table().has("status") {
            let flag = tables.site_table().schema.flag("column");
            let statuses = tables.site_table().cells("status", |cell| parse_status(cell, &flag))?;
            costs = costs.with_statuses(statuses).map_err(|error| source.error(error))?;
        }
        let costs = request.restrict(costs, &tables.sites, request.sites.as_ref().unwrap_or(source))?;
        Ok((tables, costs))
    }

    fn measured_costs(&mut self, source: &Source) -> Result<ServiceCosts, Error> {
        let metric =
            metric_of(&self.client_table, &self.request.columns).ok_or_else(|| no_places(&self.client_table))?;
        locate(&mut self.clients, &mut self.client_table, metric)?;
        match &mut self.site_table {
            None => self.sites = self.clients.clone(),
            Some(table) if metric_of(table, &self.request.site_columns).is_some() => {
                locate(&mut self.sites, table, metric)?
            }
            Some(table) => {
                if !table.has("id") || !borrow_places(&mut self.sites, &self.clients) {
                    return Err(no_places(table));
                }
                self.notes.readings.push("each site stands at the client with its id".into());
            }
        }
        ServiceCosts::from_points(metric, points(&self.sites), points(&self.clients))
            .map_err(|error| source.error(error))
    }

    fn listed_costs(&mut self, file: &CostFile) -> Result<ServiceCosts, Error> {
        locate_for_map(&mut self.clients, &mut self.client_table, &self.request.columns, &mut self.notes);
        let table = costs::open(file, &["client", "site", "cost"])?;
        let mut listed = Listed::read(&table, file, &mut self.notes)?;
        self.orient(&mut listed, file);
        let [of_clients, of_sites] = &listed.sides;
        let client_rows = of_clients.rows_among(&self.clients, "clients", &table.grid)?;
        let site_rows = match &mut self.site_table {
            Some(site_table) => {
                locate_for_map(&mut self.sites, site_table, &self.request.site_columns, &mut self.notes);
                if !self.sites.is_located() {
                    borrow_places(&mut self.sites, &self.clients);
                }
                of_sites.rows_among(&self.sites, "sites", &table.grid)?
            }
            None => {
                self.adopt_sites(&of_sites.ids);
                (0..of_sites.ids.len()).collect()
            }
        };
        if site_rows.len() < self.sites.ids.len() {
            let mut is_listed = vec![false; self.sites.ids.len()];
            site_rows.iter().for_each(|&site| is_listed[site] = true);
            let idle: Vec<usize> = (0..is_listed.len()).filter(|&site| !is_listed[site]).collect();
            self.notes.warnings.push(format!(
                "{}: no client can use {}",
                table.grid.name(),
                self.sites.describe_some(&idle)
            ));
        }
        let pairs = listed
            .pairs
            .iter()
            .map(|pair| (site_rows[pair.ends[1] as usize], client_rows[pair.ends[0] as usize], pair.cost));
        ServiceCosts::from_pairs(self.sites.ids.len(), self.clients.ids.len(), pairs)
            .map_err(|error| file.source.error(error))
    }

    /// Turns the costs so that their first side is the clients.
    fn orient(&mut self, listed: &mut Listed<'_>, file: &CostFile) {
        let known = [&self.clients, &self.sites].map(Labels::rows);
        let fit =
            |side: usize, kind: usize| listed.sides[side].ids.iter().filter(|id| known[kind].contains_key(*id)).count();
        let [straight, turned] = [0, 1].map(|side| (fit(side, 0) + fit(1 - side, 1), fit(side, 0)));
        if turned > straight || (turned == straight && file.transpose) {
            listed.turn();
        }
        let (name, place) = (file.source.name(), &listed.sides[0].place);
        if turned == straight {
            let advice = if file.transpose { "as --transpose says" } else { "and --transpose turns that" };
            self.notes.readings.push(format!("{name}: the clients are taken from {place}, {advice}"));
        } else if turned > straight {
            self.notes.readings.push(format!("{name}: the ids show that the clients are in {place}"));
        } else if file.transpose {
            self.notes
                .warnings
                .push(format!("{name}: --transpose is not used: the ids show that the clients are in {place}"));
        }
    }

    /// Takes the sites from the costs. If they are all clients, the clients' table describes them.
    fn adopt_sites(&mut self, ids: &[&str]) {
        let clients = self.clients.rows();
        if let Some(rows) = ids.iter().map(|id| clients.get(id).copied()).collect::<Option<Vec<usize>>>() {
            self.sites = self.clients.select(&rows);
            self.client_table.select(rows);
            return;
        }
        self.sites = Labels::from_ids(ids);
        self.notes.warnings.extend(
            self.sites
                .look_alikes()
                .map(|[one, other]| format!("the sites {one} and {other} look alike, and count as two")),
        );
        for role in SITE_ROLES {
            self.warn_unused(role, "the sites of --costs are not these rows; --sites describes them");
        }
    }

    pub fn site_table(&self) -> &Table<'a> {
        self.site_table.as_ref().unwrap_or(&self.client_table)
    }

    /// Warns if the sites have a column that `reason` leaves without effect.
    pub fn warn_unused(&mut self, role: &str, reason: &str) {
        self.site_table.as_mut().unwrap_or(&mut self.client_table).warn_unused(role, reason, &mut self.notes);
    }

    /// Warns if the clients have demands beside their weights, for a problem without capacities.
    pub fn warn_of_demands(&mut self) {
        if self.client_table.has("weight") {
            self.client_table.warn_unused("demand", "there are no capacities", &mut self.notes);
        }
    }

    /// A figure for each site: `for_all` if the user gave it with `flag`, and otherwise the role's column.
    pub fn site_amounts(&mut self, role: &str, for_all: Option<f64>, flag: &str) -> Result<Option<Vec<f64>>, Error> {
        let Some(value) = for_all else { return self.site_table().amounts(role) };
        self.warn_unused(role, &format!("{flag} overrules it"));
        Ok(Some(vec![value; self.sites.ids.len()]))
    }

    pub fn finish<I>(mut self, instance: I) -> Input<I> {
        let tables = [Some(&self.client_table), self.site_table.as_ref()];
        self.notes.readings.splice(0..0, tables.into_iter().flatten().map(Table::reading));
        Input { instance, sites: self.sites, clients: self.clients, notes: self.notes }
    }
}

/// Gives each site the place of the client with its id, if there is one for every site.
fn borrow_places(sites: &mut Labels, clients: &Labels) -> bool {
    let rows = clients.rows();
    let places: Option<Vec<_>> = sites.ids.iter().map(|id| clients.place(*rows.get(id.as_str())?)).collect();
    (sites.places, sites.is_geographic) = (places.unwrap_or_default(), clients.is_geographic);
    sites.is_located()
}
