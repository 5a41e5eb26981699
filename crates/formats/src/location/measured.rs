//! Costs that the tables' coordinates give.

use siting::ServiceCosts;
use solve_core::Metric;

use super::Tables;
use crate::Error;
use crate::places::{self, locate, metric_of, no_places, points};

impl Tables<'_> {
    pub(super) fn measured_costs(&mut self, metric: Metric) -> Result<ServiceCosts, Error> {
        locate(&mut self.clients, &mut self.client_table, metric)?;
        self.locate_sites(metric)?;
        let labels = [&self.clients, &self.sites];
        places::warn_of_degrees(&self.all(), &labels, &self.request.columns);
        ServiceCosts::from_points(metric, points(&self.sites), points(&self.clients))
            .map_err(|error| self.source.error(error))
    }

    fn locate_sites(&mut self, metric: Metric) -> Result<(), Error> {
        let Some(table) = &mut self.site_table else {
            self.sites = self.clients.clone();
            return Ok(());
        };
        if metric_of(table, &self.request.site_columns).is_some() {
            places::require_one_system(&self.client_table, table, metric)?;
            return locate(&mut self.sites, table, metric);
        }
        if table.has("id") {
            self.sites.borrow_places(&self.clients);
        }
        if !self.sites.is_located() {
            return Err(no_places(table));
        }
        self.notes
            .read("each site stands at the client with its id");
        Ok(())
    }
}
