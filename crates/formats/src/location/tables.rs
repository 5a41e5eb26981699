use rustc_hash::FxHashSet;
use siting::ServiceCosts;
use solve_core::Metric;

use super::{Input, SiteRequest};
use crate::costs::{Costs, KnownIds, Listed, Rows};
use crate::message::{Message, message, option, switch};
use crate::notes::Notebook;
use crate::places::{self, locate, locate_for_map, metric_of, no_places, points};
use crate::table::{Schema, Table};
use crate::{CostFile, Error, Labels, Source};

/// Without a table of sites, the clients' table describes them too.
const CLIENTS: Schema = Schema {
    roles: &[
        "id",
        "name",
        "x",
        "y",
        "lat",
        "lon",
        "weight",
        "demand",
        "opening_cost",
        "capacity",
        "status",
    ],
    local_names: &[("id", "client customer clientid customerid")],
    option_prefix: "",
};
const SITE_ROLES: [&str; 3] = ["opening_cost", "capacity", "status"];
const SITES: Schema = Schema {
    roles: &[
        "id",
        "name",
        "x",
        "y",
        "lat",
        "lon",
        "opening_cost",
        "capacity",
        "status",
    ],
    local_names: &[
        ("id", "site facility store warehouse siteid facilityid"),
        ("opening_cost", "cost 費用"),
    ],
    option_prefix: "site_",
};

/// Clients and sites. A problem first says which roles it does not use, then reads the costs, and then the
/// columns that only it has.
pub(crate) struct Tables<'a> {
    source: &'a Source,
    request: &'a SiteRequest,
    client_table: Table<'a>,
    site_table: Option<Table<'a>>,
    clients: Labels,
    sites: Labels,
    /// The ids of the rows that were left out.
    skipped_clients: Vec<String>,
    skipped_sites: Vec<String>,
    pub demands: Option<Vec<f64>>,
    notes: Notebook,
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
        let mut site_table = request
            .sites
            .as_ref()
            .map(|sites| Table::read(sites, SITES, &request.site_columns))
            .transpose()?;
        if request.costs.is_some() {
            site_table
                .iter_mut()
                .chain([&mut client_table])
                .for_each(Table::identify);
        }
        for role in SITE_ROLES.into_iter().filter(|_| site_table.is_some()) {
            client_table.warn_unused(role, message![option("sites"), " describes the sites"]);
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
        })
    }

    /// Reads the clients, the sites and the distances between them.
    pub fn read_costs(&mut self) -> Result<ServiceCosts, Error> {
        let source = self.source;
        let metric = match self.request.costs {
            Some(_) => None,
            None => Some(places::required_metric(
                &self.client_table,
                &self.request.columns,
            )?),
        };
        self.skip_incomplete(metric)?;
        self.clients = self.client_table.labels()?;
        self.demands = self.client_table.amounts("demand")?;
        let weights = self
            .client_table
            .amounts("weight")?
            .or_else(|| self.demands.clone())
            .unwrap_or_else(|| {
                self.notes.read(message![
                    "every client has weight 1; ",
                    CLIENTS.choice("weight", "HEADER"),
                    " names a column"
                ]);
                vec![1.0; self.client_table.len()]
            });
        self.sites = self
            .site_table
            .as_ref()
            .map(Table::labels)
            .transpose()?
            .unwrap_or_default();

        let costs = match (&self.request.costs, metric) {
            (Some(file), _) => self.listed_costs(file)?,
            (None, metric) => {
                self.measured_costs(metric.ok_or_else(|| no_places(&self.client_table))?)?
            }
        };
        let mut costs = costs
            .with_weights(weights)
            .map_err(|error| source.error(error))?;
        if self.site_table().has("status") {
            let statuses = self.site_table().statuses()?;
            costs = costs
                .with_statuses(statuses)
                .map_err(|error| source.error(error))?;
        }
        self.request.restrict(
            costs,
            &self.sites,
            self.request.sites.as_ref().unwrap_or(source),
        )
    }

    /// `metric` is none where the places serve only the map.
    fn skip_incomplete(&mut self, metric: Option<Metric>) -> Result<(), Error> {
        let mut of_clients = vec!["id", "weight", "demand"];
        let mut of_sites = vec!["id", "opening_cost", "capacity"];
        of_clients.extend(metric.into_iter().flat_map(places::place_roles));
        of_sites.extend(metric.into_iter().flat_map(places::place_roles));
        match &mut self.site_table {
            Some(table) => self.skipped_sites = table.skip_incomplete(&of_sites)?,
            None if metric.is_some() => of_clients.extend(of_sites),
            // Only the clients that the costs name as sites need a site's figures.
            None => {}
        }
        self.skipped_clients = self.client_table.skip_incomplete(&of_clients)?;
        Ok(())
    }

    fn measured_costs(&mut self, metric: Metric) -> Result<ServiceCosts, Error> {
        locate(&mut self.clients, &mut self.client_table, metric)?;
        match &mut self.site_table {
            None => self.sites = self.clients.clone(),
            Some(table) if metric_of(table, &self.request.site_columns).is_some() => {
                places::require_one_system(&self.client_table, table, metric)?;
                locate(&mut self.sites, table, metric)?
            }
            Some(table) => {
                if !table.has("id") || !borrow_places(&mut self.sites, &self.clients) {
                    return Err(no_places(table));
                }
                self.notes
                    .read("each site stands at the client with its id");
            }
        }
        let tables: Vec<&Table<'_>> = [&self.client_table]
            .into_iter()
            .chain(&self.site_table)
            .collect();
        places::warn_of_degrees(
            &tables,
            &[&self.clients, &self.sites],
            &self.request.columns,
        );
        ServiceCosts::from_points(metric, points(&self.sites), points(&self.clients))
            .map_err(|error| self.source.error(error))
    }

    fn listed_costs(&mut self, file: &CostFile) -> Result<ServiceCosts, Error> {
        locate_for_map(
            &mut self.clients,
            &mut self.client_table,
            &self.request.columns,
            &mut self.notes,
        );
        let known = KnownIds {
            labels: &[&self.clients, &self.sites],
            are_all: self.site_table.is_some(),
        };
        let costs = Costs::open(file, &["client", "site", "cost"], &known)?;
        let grid = &costs.table.grid;
        let mut listed = Listed::read(&costs, &mut self.notes)?;
        self.orient(&mut listed, file);
        let [of_clients, of_sites] = &listed.sides;
        let clients = Rows {
            kind: "clients",
            table: &self.client_table,
            labels: &self.clients,
            skipped: &self.skipped_clients,
        };
        let client_rows = of_clients.rows_among(&clients, grid)?;
        match &mut self.site_table {
            Some(site_table) => {
                locate_for_map(
                    &mut self.sites,
                    site_table,
                    &self.request.site_columns,
                    &mut self.notes,
                );
                if !self.sites.is_located() {
                    borrow_places(&mut self.sites, &self.clients);
                }
            }
            None => self.adopt_sites(&of_sites.ids),
        }
        let sites = Rows {
            kind: "sites",
            table: self.site_table(),
            labels: &self.sites,
            skipped: &self.skipped_sites,
        };
        let site_rows = of_sites.rows_among(&sites, grid)?;

        let mut is_listed = vec![false; self.sites.ids.len()];
        site_rows
            .iter()
            .flatten()
            .for_each(|&site| is_listed[site] = true);
        let idle: Vec<usize> = (0..is_listed.len())
            .filter(|&site| !is_listed[site])
            .collect();
        if !idle.is_empty() {
            self.notes.warn(format!(
                "{}: no client can use {}",
                grid.name(),
                self.sites.describe_some(&idle)
            ));
        }
        let pairs = listed.pairs.iter().filter_map(|pair| {
            let [client, site] = pair.ends.map(|end| end as usize);
            Some((site_rows[site]?, client_rows[client]?, pair.cost))
        });
        ServiceCosts::from_pairs(self.sites.ids.len(), self.clients.ids.len(), pairs)
            .map_err(|error| file.source.error(error))
    }

    /// Turns the costs so that their first side is the clients.
    fn orient(&mut self, listed: &mut Listed<'_>, file: &CostFile) {
        let known = [&self.clients, &self.sites].map(Labels::rows);
        let fit = |side: usize, kind: usize| {
            listed.sides[side]
                .ids
                .iter()
                .filter(|id| known[kind].contains_key(*id))
                .count()
        };
        let [straight, turned] = [0, 1].map(|side| (fit(side, 0) + fit(1 - side, 1), fit(side, 0)));
        if turned > straight || (turned == straight && file.transpose) {
            listed.turn();
        }
        let (name, place) = (file.source.name(), &listed.sides[0].place);
        if turned == straight {
            let advice = if file.transpose {
                message!["as ", switch("transpose"), " says"]
            } else {
                message!["and ", switch("transpose"), " turns that"]
            };
            self.notes.read(message![
                format!("{name}: the clients are taken from {place}, "),
                advice
            ]);
        } else if turned > straight {
            self.notes.read(format!(
                "{name}: the ids show that the clients are in {place}"
            ));
        } else if file.transpose {
            self.notes.warn(message![
                name,
                ": ",
                switch("transpose"),
                " is not used: the ids show that the clients are in ",
                place
            ]);
        }
    }

    /// Takes the sites from the costs. If they are all clients, the clients' table describes them.
    fn adopt_sites(&mut self, ids: &[&str]) {
        let clients = self.clients.rows();
        let skipped: FxHashSet<&str> = self.skipped_clients.iter().map(String::as_str).collect();
        let kept = ids
            .iter()
            .filter(|id| clients.contains_key(*id) || !skipped.contains(*id));
        let rows = kept
            .map(|id| clients.get(id).copied())
            .collect::<Option<Vec<usize>>>();
        if let Some(rows) = rows.filter(|rows| !rows.is_empty()) {
            self.skipped_sites.clone_from(&self.skipped_clients);
            self.sites = self.clients.select(&rows);
            self.client_table.select(rows);
            return;
        }
        self.sites = Labels::from_ids(ids);
        if let Some([one, other]) = self.sites.look_alikes() {
            self.notes.warn(format!(
                "the sites {one} and {other} look alike, and count as two"
            ));
        }
        for role in SITE_ROLES {
            self.warn_unused(
                role,
                message![
                    "the sites of ",
                    option("costs"),
                    " are not these rows; ",
                    option("sites"),
                    " describes them"
                ],
            );
        }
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
        [&self.client_table]
            .into_iter()
            .chain(&self.site_table)
            .for_each(|table| table.report(&mut notes));
        notes.append(self.notes);
        Input {
            instance,
            sites: self.sites,
            clients: self.clients,
            notes: notes.spelled(self.source.dialect.spelling),
        }
    }
}

/// Gives each site the place of the client with its id, if there is one for every site.
fn borrow_places(sites: &mut Labels, clients: &Labels) -> bool {
    let rows = clients.rows();
    let places: Option<Vec<_>> = sites
        .ids
        .iter()
        .map(|id| clients.place(*rows.get(id.as_str())?))
        .collect();
    (sites.places, sites.is_geographic) = (places.unwrap_or_default(), clients.is_geographic);
    sites.is_located()
}
