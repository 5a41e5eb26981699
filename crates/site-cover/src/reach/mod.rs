//! From an instance to tables, without a matrix. The sites that are open already, and the clients that they cover,
//! are left out.

mod cells;
mod coarse;
mod patterns;
mod survey;

use rayon::prelude::*;
use solve_core::{Geometry, Point};

use self::cells::Places;
pub(crate) use self::coarse::Coarse;
use self::patterns::{Merging, Search};
pub(crate) use self::survey::{Survey, Way, farthest_of_each_site};
use crate::table::{Column, Lists, Row, Table};
use crate::{Instance, SiteStatus};

/// The most entries of a table that is made from points. It takes 8 bytes for each, and there are a few copies.
pub(crate) const MOST_ENTRIES: usize = 30_000_000;

pub(crate) struct Reach<'a> {
    pub instance: &'a Instance,
    pub existing: Vec<usize>,
    candidates: Vec<usize>,
    /// The candidates, if they are points.
    places: Option<Places<'a>>,
}

/// What the existing sites leave to maximal covering.
pub(crate) struct Stakes {
    /// Those with a weight that they do not cover.
    pub clients: Vec<usize>,
    /// The weight that they do cover.
    pub secured: f64,
}

impl<'a> Reach<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let candidates = instance.sites_with(SiteStatus::Candidate);
        let geometry = instance.service_costs().distances().geometry();
        Self {
            instance,
            existing: instance.sites_with(SiteStatus::Open),
            places: geometry
                .map(|geometry| Places::new(geometry.metric, geometry.destinations, &candidates)),
            candidates,
        }
    }

    /// The existing sites, and then the `sites`.
    pub fn with_existing(&self, sites: &[usize]) -> Vec<usize> {
        [&self.existing[..], sites].concat()
    }

    /// What the existing sites add to the objective of set covering.
    pub fn existing_cost(&self) -> f64 {
        let price = |&site: &usize| self.instance.price(site);
        self.existing.iter().map(price).sum()
    }

    /// How many sites are to open beside the existing ones, if there is a p.
    pub fn vacancies(&self) -> Option<usize> {
        Some(self.instance.count()? - self.existing.len())
    }

    fn geometry(&self) -> Option<Geometry<'a>> {
        self.instance.service_costs().distances().geometry()
    }

    /// The `clients`, if they are points.
    fn client_places(&self, clients: &[usize]) -> Option<Places<'a>> {
        let geometry = self.geometry()?;
        Some(Places::new(geometry.metric, geometry.origins, clients))
    }

    /// The `clients` that are farther than `radius` from all of the `sites`.
    pub fn beyond(&self, clients: &[usize], sites: &[usize], radius: f64) -> Vec<usize> {
        let distances = self.instance.service_costs().distances();
        let nearest = distances.nearest_among(sites);
        let is_beyond = |&client: &usize| {
            nearest(client).is_none_or(|site| distances.between(client, site) > radius)
        };
        clients.par_iter().copied().filter(is_beyond).collect()
    }

    /// Some of the `clients`, so that each of them is within `width` of one. All are kept unless they are points.
    pub fn thinned(&self, clients: &[usize], width: f64) -> Vec<usize> {
        let Some(places) = self.client_places(clients) else {
            return clients.to_vec();
        };
        places
            .groups(width)
            .into_iter()
            .map(|group| places.central(group))
            .collect()
    }

    /// A required row for each of the `clients`, unless that takes more than `most_entries`.
    pub fn covering(&self, clients: &[usize], radius: f64, most_entries: usize) -> Option<Table> {
        let clients = self.beyond(clients, &self.existing, radius);
        let row = |&client: &usize| Row::new(client, f64::INFINITY);
        let price = |site: usize| self.instance.price(site);
        let Some((places, clients)) = self.places.as_ref().zip(self.client_places(&clients)) else {
            return Some(self.listed(clients.iter().map(row).collect(), radius, price));
        };

        let search = Search {
            places,
            value: price,
            merging: Merging::Dominated,
            others: &points_of(&clients.order, clients.points),
            radius,
        };
        let patterns = search.patterns(most_entries)?;
        let columns = patterns
            .members
            .iter()
            .map(|&(site, cost)| Column::new(site, cost));
        Some(Table::from_columns(
            clients.order.iter().map(row).collect(),
            columns.collect(),
            patterns.reached,
        ))
    }

    pub fn stakes(&self) -> Stakes {
        let weights = self.instance.service_costs().weights();
        let mut weighted = Vec::from_iter(0..weights.len());
        weighted.retain(|&client| weights[client] > 0.0);
        let clients = self.beyond(&weighted, &self.existing, self.instance.reach());
        let covered = weighted
            .into_iter()
            .filter(|client| clients.binary_search(client).is_err());
        let secured = covered.fold(0.0, |sum, client| sum + weights[client]);
        Stakes { clients, secured }
    }

    /// The table of maximal covering for those of the `clients` that a site reaches, unless it is too large.
    pub fn maximal(&self, clients: &[usize], most_entries: usize) -> Option<Table> {
        let weights = self.instance.service_costs().weights();
        let radius = self.instance.reach();
        let Some(places) = &self.places else {
            let reached = self.reached(clients, radius);
            let rows = reached
                .iter()
                .map(|&client| Row::new(client, weights[client]));
            return Some(self.with_vacancies(self.listed(rows.collect(), radius, |_| 0.0)));
        };
        self.maximal_on_points(clients, weights, &places.order, radius, most_entries)
    }

    fn maximal_on_points(
        &self,
        clients: &[usize],
        weights: &[f64],
        sites: &[usize],
        radius: f64,
        most_entries: usize,
    ) -> Option<Table> {
        let geometry = self.geometry()?;
        let search = Search {
            places: &self.client_places(clients)?,
            value: |client: usize| weights[client],
            merging: Merging::Alike,
            others: &points_of(sites, geometry.destinations),
            radius,
        };
        let patterns = search.patterns(most_entries)?;
        let rows = patterns
            .members
            .iter()
            .map(|&(client, weight)| Row::new(client, weight));
        let columns = sites.iter().map(|&site| Column::new(site, 0.0));
        Some(self.with_vacancies(Table::from_rows(
            rows.collect(),
            columns.collect(),
            patterns.reached,
        )))
    }

    fn with_vacancies(&self, table: Table) -> Table {
        let vacancies = self.vacancies();
        Table { vacancies, ..table }
    }

    fn reached(&self, clients: &[usize], radius: f64) -> Vec<usize> {
        let is_reached = |&client: &usize| {
            self.instance
                .nearest_site(client)
                .is_some_and(|(_, distance)| distance <= radius)
        };
        clients.par_iter().copied().filter(is_reached).collect()
    }

    /// From distances that do not come from points.
    fn listed(&self, rows: Vec<Row>, radius: f64, cost: impl Fn(usize) -> f64) -> Table {
        let mut column_of = vec![None; self.instance.sites()];
        for (column, &site) in self.candidates.iter().enumerate() {
            column_of[site] = Some(column as u32);
        }
        let mut covering = Lists::default();
        let mut columns = Vec::new();
        for row in &rows {
            self.instance.service_costs().distances().visit_within(
                row.client,
                radius,
                |site, _| columns.extend(column_of[site]),
            );
            columns.sort_unstable();
            covering.push(columns.drain(..));
        }
        let columns = self
            .candidates
            .iter()
            .map(|&site| Column::new(site, cost(site)));
        Table::from_rows(rows, columns.collect(), covering)
    }
}

fn points_of(members: &[usize], points: &[Point]) -> Vec<Point> {
    members.iter().map(|&member| points[member]).collect()
}
