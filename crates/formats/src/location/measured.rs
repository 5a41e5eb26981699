//! Costs that the tables' coordinates give: along straight lines, or by road.

use siting::ServiceCosts;
use solve_core::Metric;

use super::Tables;
use crate::by_road::Places;
use crate::places::{self, locate, metric_of, no_places, points};
use crate::{Error, OnRoads, RoadFile};

impl Tables<'_> {
    pub(super) fn measured_costs(&mut self, metric: Metric) -> Result<ServiceCosts, Error> {
        self.locate_all(metric)?;
        let costs = if let Some(file) = &self.request.roads {
            let joined = self.join(file)?;
            let distances = file.distances(&joined, &mut self.notes)?;
            self.on_roads = Some(joined);
            ServiceCosts::from_distances(distances)
        } else {
            let labels = [&self.clients, &self.sites];
            places::warn_of_degrees(&self.all(), &labels, &self.request.columns);
            ServiceCosts::from_points(metric, points(&self.sites), points(&self.clients))
        };
        costs.map_err(|error| self.source.error(error))
    }

    /// The clients and the sites must have their places.
    pub fn join(&mut self, file: &RoadFile) -> Result<OnRoads, Error> {
        let tables = [Some(&self.client_table), self.site_table.as_ref()]
            .into_iter()
            .flatten();
        let places = tables
            .zip([&self.clients, &self.sites])
            .map(|(table, labels)| Places {
                file: table.grid.name().to_string(),
                labels,
                unused: &[],
            });
        file.join(&places.collect::<Vec<_>>(), &mut self.notes)
    }

    pub(super) fn locate_all(&mut self, metric: Metric) -> Result<(), Error> {
        locate(&mut self.clients, &mut self.client_table, metric)?;
        self.locate_sites(metric)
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
