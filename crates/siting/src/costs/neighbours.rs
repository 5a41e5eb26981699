//! What is near to what, found without a matrix.

use solve_core::{Metric, NearestIndex, Point};

use super::{Distances, ServiceCosts};
use crate::SiteStatus;
use crate::kernels::positive;
use crate::renumbering::{Renumbering, reordered};

impl ServiceCosts {
    /// The sites that are not closed and may serve `client`, with their distances, in no order.
    #[doc(hidden)]
    pub fn reachable(&self, client: usize) -> Vec<(f64, usize)> {
        let usable = |site: usize| {
            let distance = self.distance(site, client);
            (distance.is_finite() && self.statuses[site] != SiteStatus::Closed)
                .then_some((distance, site))
        };
        match &self.distances {
            Distances::Pairs(pairs) => pairs
                .columns(client)
                .iter()
                .filter_map(|&site| usable(site as usize))
                .collect(),
            _ => (0..self.sites()).filter_map(usable).collect(),
        }
    }

    /// The `count` nearest of the [`reachable`](Self::reachable) sites, nearest first.
    pub(crate) fn nearest(&self, client: usize, count: usize) -> Vec<(f64, usize)> {
        match &self.distances {
            Distances::Points {
                metric,
                clients,
                index,
                ..
            } if metric.follows_straight_line() => {
                let measured = index
                    .nearest(clients[client], count)
                    .map(|site| (self.distance(site, client), site));
                measured
                    .take_while(|(distance, _)| distance.is_finite())
                    .collect()
            }
            _ => {
                let order = |left: &(f64, usize), right: &(f64, usize)| {
                    left.0.total_cmp(&right.0).then(left.1.cmp(&right.1))
                };
                let mut all = self.reachable(client);
                if count < all.len() {
                    all.select_nth_unstable_by(count, order);
                    all.truncate(count);
                }
                all.sort_unstable_by(order);
                all
            }
        }
    }

    /// Adds to each site's `savings` how far the client's `multiplier` exceeds its cost there.
    pub(crate) fn add_savings(&self, client: usize, multiplier: f64, savings: &mut [f64]) {
        let saving = |distance: f64| {
            if distance <= self.max_distance {
                positive(multiplier - self.weights[client] * distance)
            } else {
                0.0
            }
        };
        match &self.distances {
            Distances::Points {
                metric,
                clients,
                index,
                ..
            } => {
                let (place, near) = (clients[client], |offset| {
                    saving(metric.distance(offset, Point::planar(0.0, 0.0))) > 0.0
                });
                // The usual metric gets a loop of its own, without a choice in it.
                if *metric == Metric::Euclidean {
                    index.visit_near(place, &near, &mut |site, at| {
                        savings[site] += saving(Metric::Euclidean.distance(at, place))
                    });
                } else {
                    index.visit_near(place, &near, &mut |site, at| {
                        savings[site] += saving(metric.distance(at, place))
                    });
                }
            }
            _ => self
                .reachable(client)
                .into_iter()
                .for_each(|(distance, site)| savings[site] += saving(distance)),
        }
    }

    /// The same costs with neighbours numbered alike, if they come from points.
    pub(crate) fn in_spatial_order(&self) -> Option<(Renumbering, Self)> {
        let Distances::Points {
            metric,
            sites,
            clients,
            ..
        } = &self.distances
        else {
            return None;
        };
        let order = |points: &[Point]| {
            NearestIndex::new(points.iter().copied().enumerate())
                .order()
                .collect::<Vec<_>>()
        };
        let order = Renumbering {
            sites: order(sites),
            clients: order(clients),
        };
        let costs = Self::from_points(
            *metric,
            reordered(sites, &order.sites),
            reordered(clients, &order.clients),
        );
        let costs = costs
            .and_then(|costs| costs.with_statuses(reordered(&self.statuses, &order.sites)))
            .ok()?;
        let weights = reordered(&self.weights, &order.clients);
        Some((
            order,
            Self {
                weights,
                max_distance: self.max_distance,
                ..costs
            },
        ))
    }

    /// A function that finds a client's nearest site among `open`, which must all exist. If none of them
    /// may serve the client, it is any of them.
    pub(crate) fn nearest_among<'a>(
        &'a self,
        open: &'a [usize],
    ) -> impl Fn(usize) -> Option<usize> + Sync + 'a {
        let (mut index, mut is_open) = (None, Vec::new());
        match &self.distances {
            Distances::Points { metric, sites, .. }
                if metric.follows_straight_line() && open.len() > 64 =>
            {
                index = Some(NearestIndex::new(
                    open.iter().map(|&site| (site, sites[site])),
                ));
            }
            Distances::Pairs(_) => {
                is_open.resize(self.sites(), false);
                open.iter().for_each(|&site| is_open[site] = true);
            }
            _ => {}
        }
        move |client| {
            let distance = |site: &usize| self.unlimited_distance(*site, client).to_bits();
            match (&self.distances, &index) {
                (Distances::Points { clients, .. }, Some(index)) => {
                    index.nearest(clients[client], 1).next()
                }
                (Distances::Pairs(pairs), _) => {
                    let listed = pairs.columns(client).iter().map(|&site| site as usize);
                    listed
                        .filter(|&site| is_open[site])
                        .min_by_key(distance)
                        .or(open.first().copied())
                }
                _ => open.iter().copied().min_by_key(distance),
            }
        }
    }
}
