//! Which sites are near a client.

use solve_core::{Distances, NearestIndex, Point};

use super::ServiceCosts;
use crate::SiteStatus;
use crate::kernels::positive;
use crate::renumbering::{Renumbering, reordered};

impl ServiceCosts {
    /// The sites that are not closed and may serve `client`, with their distances, in no order.
    #[doc(hidden)]
    pub fn reachable(&self, client: usize) -> Vec<(f64, usize)> {
        self.distances
            .within(client, &self.usable, self.max_distance)
    }

    /// The `count` nearest of the [`reachable`](Self::reachable) sites, nearest first.
    #[doc(hidden)]
    pub fn nearest(&self, client: usize, count: usize) -> Vec<(f64, usize)> {
        self.distances
            .nearest(client, &self.usable, self.max_distance, count)
    }

    /// The nearest site that is not closed, after its distance, even beyond the limit on distances.
    #[doc(hidden)]
    pub fn unlimited_nearest(&self, client: usize) -> Option<(f64, usize)> {
        self.distances
            .nearest(client, &self.usable, f64::INFINITY, 1)
            .pop()
    }

    /// Adds to each site's `savings` how far the client's `multiplier` exceeds its cost there.
    pub(crate) fn add_savings(&self, client: usize, multiplier: f64, savings: &mut [f64]) {
        let weight = self.weights[client];
        let max_distance = self.max_distance;
        // max(0, λ − w·d) never grows with d, so no site beyond one that saves nothing saves anything.
        let saving = |distance: f64| {
            if distance <= max_distance {
                positive(multiplier - weight * distance)
            } else {
                0.0
            }
        };
        self.distances.visit_near(
            client,
            &self.usable,
            |distance| saving(distance) > 0.0,
            |site, distance| savings[site] += saving(distance),
        );
    }

    /// The same costs with neighbours numbered alike, if they come from points.
    pub(crate) fn in_spatial_order(&self) -> Option<(Renumbering, Self)> {
        let geometry = self.distances.geometry()?;
        let order = Renumbering {
            sites: spatial_order(geometry.destinations),
            clients: spatial_order(geometry.origins),
        };
        let distances = Distances::from_points(
            geometry.metric,
            reordered(geometry.origins, &order.clients).into(),
            reordered(geometry.destinations, &order.sites).into(),
        );
        let statuses = reordered(&self.statuses, &order.sites);
        let costs = Self {
            weights: reordered(&self.weights, &order.clients),
            usable: distances.destination_set(|site| statuses[site] != SiteStatus::Closed),
            distances,
            statuses,
            ..*self
        };
        Some((order, costs))
    }

    /// A function that finds a client's nearest site among `open`, which must all exist. If none of them
    /// may serve the client, it is any of them.
    pub(crate) fn nearest_among<'a>(
        &'a self,
        open: &'a [usize],
    ) -> impl Fn(usize) -> Option<usize> + Sync + 'a {
        self.distances.nearest_among(open)
    }
}

fn spatial_order(points: &[Point]) -> Vec<usize> {
    let index = NearestIndex::new(points.iter().copied().enumerate());
    index.order().collect()
}
