//! What sites cost a client when each charges a toll for a unit of demand.
//!
//! A toll is the multiplier of a site's capacity. Where sites are full, a client's nearest sites are
//! of little interest, and the cheapest with tolls are what the bound and the transport need.

use rayon::prelude::*;
use solve_core::{Tolled, Trip};

use super::problem::Problem;

/// Fewer clients than this are not worth handing to another thread.
const CLIENTS_PER_TASK: usize = 2048;

/// A site as one client sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Quote {
    pub site: usize,
    /// The service cost.
    pub cost: f64,
    /// The service cost, and the toll on the client's demand.
    pub price: f64,
}

pub(super) struct TolledSites<'a> {
    problem: Problem<'a>,
    sites: Tolled<'a>,
}

impl<'a> TolledSites<'a> {
    /// Takes a toll for each site. Sites with an infinite one are left out, and closed ones must be.
    pub fn new(problem: Problem<'a>, tolls: Vec<f64>) -> Self {
        Self {
            problem,
            sites: Tolled::new(problem.service_costs.distances(), tolls),
        }
    }

    /// Just these `sites`, each with its `toll`.
    pub fn among(problem: Problem<'a>, sites: &[usize], toll: impl Fn(usize) -> f64) -> Self {
        let mut tolls = vec![f64::INFINITY; problem.sites()];
        for &site in sites {
            tolls[site] = toll(site);
        }
        Self::new(problem, tolls)
    }

    /// Each client's `count` cheapest sites, the cheapest first.
    pub fn cheapest_for_all(&self, count: usize) -> Vec<Vec<Quote>> {
        let cheapest = |client: usize| {
            let mut quotes = Vec::with_capacity(count + 1);
            self.find_cheapest(client, count, &mut quotes);
            quotes
        };
        let clients = (0..self.problem.clients()).into_par_iter();
        clients
            .with_min_len(CLIENTS_PER_TASK)
            .map(cheapest)
            .collect()
    }

    /// Visits the sites that may serve `client` at a price up to the limit, which each visit returns anew.
    #[inline]
    fn visit(&self, client: usize, limit: f64, mut visit: impl FnMut(Quote) -> f64) {
        let costs = self.problem.service_costs;
        let trip = Trip {
            from: client,
            per_distance: costs.weights()[client],
            per_toll: self.problem.demands[client],
            max_distance: costs.max_distance().unwrap_or(f64::INFINITY),
        };
        self.sites
            .visit_cheap(trip, limit, |site, distance, price| {
                let cost = trip.per_distance * distance;
                visit(Quote { site, cost, price })
            });
    }

    /// Visits the sites that may serve `client` at a price up to `limit`, in no order.
    #[inline]
    pub fn visit_up_to(&self, client: usize, limit: f64, mut visit: impl FnMut(Quote)) {
        self.visit(client, limit, |quote| {
            visit(quote);
            limit
        });
    }

    /// The least price above `price` among the sites that may serve `client`, or infinity.
    pub fn least_price_above(&self, client: usize, price: f64) -> f64 {
        let mut least = f64::INFINITY;
        self.visit(client, least, |quote| {
            if quote.price > price {
                least = least.min(quote.price);
            }
            least
        });
        least
    }

    /// Fills `cheapest` with the `count` cheapest sites that may serve `client`, the cheapest first.
    pub fn find_cheapest(&self, client: usize, count: usize, cheapest: &mut Vec<Quote>) {
        cheapest.clear();
        self.visit(client, f64::INFINITY, |quote| {
            let place = cheapest.partition_point(|other| other.price <= quote.price);
            cheapest.insert(place, quote);
            cheapest.truncate(count);
            // A tie with the last is of no use, and many sites may tie.
            let last = cheapest.get(count - 1);
            last.map_or(f64::INFINITY, |last| last.price.next_down())
        });
    }
}
