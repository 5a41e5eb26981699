//! Costs that the tables' coordinates give: along straight lines, or by road.

use siting::{ServiceCosts, SiteStatus};
use solve_core::Metric;

use super::Tables;
use crate::by_road::Places;
use crate::places::{self, locate, metric_of, no_places, points};
use crate::{Error, Labels, OnRoads, RoadFile};

impl Tables<'_> {
    pub(super) fn measured_costs(&mut self, metric: Metric) -> Result<ServiceCosts, Error> {
        self.locate_all(metric)?;
        let costs = if let Some(file) = &self.request.roads {
            let joined = self.join(file, &self.closed_sites()?)?;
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

    /// The clients and the sites must have their places. Of a table of sites, those that are `closed` may lie anywhere.
    pub fn join(&mut self, file: &RoadFile, closed: &[usize]) -> Result<OnRoads, Error> {
        let names = self.all().into_iter().map(|table| table.grid.name());
        let rows: [(&Labels, &[usize]); 2] = [(&self.clients, &[]), (&self.sites, closed)];
        let places_of = |(name, (labels, unused)): (&str, _)| Places {
            file: name.to_owned(),
            labels,
            unused,
        };
        let places: Vec<Places<'_>> = names.zip(rows).map(places_of).collect();
        file.join(&places, &mut self.notes)
    }

    fn closed_sites(&self) -> Result<Vec<usize>, Error> {
        let statuses = self.statuses()?;
        let is_closed = |&site: &usize| statuses[site] == SiteStatus::Closed;
        Ok((0..statuses.len()).filter(is_closed).collect())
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
        if table.has("id") && !table.has_counted_ids() {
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
