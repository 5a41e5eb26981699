//! From the tables to the costs of serving each client from each site.

use siting::{ServiceCosts, SiteStatus};
use solve_core::Metric;

use super::Tables;
use super::tables::SITE_ROLES;
use crate::message::message;
use crate::{Error, places};

impl Tables<'_> {
    /// Reads the clients, the sites and the distances between them.
    pub fn read_costs(&mut self) -> Result<ServiceCosts, Error> {
        let request = self.request;
        let source = self.source;
        let weights;
        let costs;
        if let Some(file) = &request.costs {
            weights = self.read_rows(None)?;
            costs = self.listed_costs(file)?;
        } else {
            let metric = places::required_metric(&self.client_table, &request.columns)?;
            weights = self.read_rows(Some(metric))?;
            costs = self.measured_costs(metric)?;
        }
        let mut costs = costs
            .with_weights(weights)
            .map_err(|error| source.error(error))?;
        if self.site_table().has("status") {
            let statuses = self.site_table().statuses()?;
            costs = costs
                .with_statuses(statuses)
                .map_err(|error| source.error(error))?;
        }
        request.restrict(costs, &self.sites, request.sites.as_ref().unwrap_or(source))
    }

    /// Those of the sites' table, as the request overrules them.
    pub(super) fn statuses(&self) -> Result<Vec<SiteStatus>, Error> {
        let own = if self.site_table().has("status") {
            self.site_table().statuses()?
        } else {
            vec![SiteStatus::Candidate; self.sites.ids.len()]
        };
        let source = self.request.sites.as_ref().unwrap_or(self.source);
        let overruled = self.request.overrule(&own, &self.sites);
        overruled.map_err(|cause| source.error(cause))
    }

    /// Reads the ids and the places, and nothing else.
    pub fn read_places(&mut self) -> Result<(), Error> {
        let metric = places::required_metric(&self.client_table, &self.request.columns)?;
        for table in [&mut self.client_table]
            .into_iter()
            .chain(&mut self.site_table)
        {
            for role in ["weight", "demand"].into_iter().chain(SITE_ROLES) {
                table.roles.ignore(role);
            }
        }
        self.read_labels(Some(metric))?;
        self.locate_all(metric)
    }

    /// `metric` is none where the places serve only the map.
    fn read_labels(&mut self, metric: Option<Metric>) -> Result<(), Error> {
        self.skip_incomplete(metric)?;
        self.clients = self.client_table.labels()?;
        if let Some(table) = &self.site_table {
            self.sites = table.labels()?;
        }
        Ok(())
    }

    /// Reads the labels and the demands, and returns the weights.
    fn read_rows(&mut self, metric: Option<Metric>) -> Result<Vec<f64>, Error> {
        self.read_labels(metric)?;
        self.demands = self.client_table.amounts("demand")?;
        self.weights()
    }

    fn skip_incomplete(&mut self, metric: Option<Metric>) -> Result<(), Error> {
        let mut of_clients = vec!["id", "weight", "demand"];
        let mut of_sites = vec!["id", "opening_cost", "capacity"];
        if let Some(metric) = metric {
            of_clients.extend(places::place_roles(metric));
            of_sites.extend(places::place_roles(metric));
        }
        match &mut self.site_table {
            Some(table) => self.skipped_sites = table.skip_incomplete(&of_sites)?,
            None if metric.is_some() => of_clients.extend(of_sites),
            // Only the clients that the costs name as sites need a site's figures.
            None => {}
        }
        self.skipped_clients = self.client_table.skip_incomplete(&of_clients)?;
        Ok(())
    }

    /// The column of weights, or else the demands, or else 1 for all.
    fn weights(&mut self) -> Result<Vec<f64>, Error> {
        let table = &self.client_table;
        if let Some(weights) = table.amounts("weight")?.or_else(|| self.demands.clone()) {
            return Ok(weights);
        }
        let is_settled = self.request.columns.settles("weight");
        if let Some(header) = table.lone_unused_column().filter(|_| !is_settled) {
            table.grid.warn(message![
                "the only column is not used; ",
                table.schema.choice("weight", header),
                " takes it for the weights"
            ]);
        }
        self.notes.read(message![
            "every client has weight 1; ",
            table.schema.choice("weight", "HEADER"),
            " names a column"
        ]);
        Ok(vec![1.0; table.len()])
    }
}
