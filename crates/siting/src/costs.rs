use solve_core::{Metric, NearestIndex, Point};

use crate::Error;

/// No cost, weight or coordinate may exceed this, so that no sum or product overflows.
pub const LARGEST_VALUE: f64 = 1e50;

/// Checks that `value` is between 0 and [`LARGEST_VALUE`].
///
/// # Errors
/// If it is not: the error calls it `what`.
pub fn require_amount(value: f64, what: impl FnOnce() -> String) -> Result<(), Error> {
    if (0.0..=LARGEST_VALUE).contains(&value) { Ok(()) } else { Err(Error::OutOfRange { what: what(), value }) }
}

/// What it costs to serve each client from each site: the client's weight times a distance.
///
/// Distances come from a matrix, which need not be metric or symmetric, or from points, which are
/// never turned into a matrix. Sites and clients count from 0.
#[derive(Clone, Debug)]
pub struct ServiceCosts {
    distances: Distances,
    weights: Vec<f64>,
    sites: usize,
}

#[derive(Clone, Debug)]
enum Distances {
    /// A row for each client.
    Matrix(Vec<f64>),
    Points {
        metric: Metric,
        sites: Vec<Point>,
        clients: Vec<Point>,
        index: NearestIndex,
    },
}

impl ServiceCosts {
    /// Takes a row for each client, with a column for each site. Every weight is 1.
    ///
    /// # Errors
    /// If the matrix is empty or ragged, or an entry is negative or not finite.
    pub fn from_matrix(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Result<Self, Error> {
        let (mut matrix, mut clients, mut sites) = (Vec::new(), 0, 0);
        for row in rows {
            let row = row.as_ref();
            if clients == 0 {
                sites = row.len();
            } else if row.len() != sites {
                let what = format!("costs for client {clients}");
                return Err(Error::WrongLength { what, expected: sites, found: row.len() });
            }
            for (site, &cost) in row.iter().enumerate() {
                require_amount(cost, || format!("the cost of client {clients} at site {site}"))?;
            }
            // Adding 0 turns -0 into 0, which would otherwise sort apart from it.
            matrix.extend(row.iter().map(|cost| cost + 0.0));
            clients += 1;
        }
        Self::new(Distances::Matrix(matrix), sites, clients)
    }

    /// Measures from points. Every weight is 1.
    ///
    /// # Errors
    /// If there are no sites or no clients, or a coordinate is not finite.
    pub fn from_points(metric: Metric, sites: Vec<Point>, clients: Vec<Point>) -> Result<Self, Error> {
        for (kind, points) in [("site", &sites), ("client", &clients)] {
            for (at, point) in points.iter().enumerate() {
                require_amount(point.magnitude(), || format!("a coordinate of {kind} {at}"))?;
            }
        }
        let (site_count, client_count) = (sites.len(), clients.len());
        let index = NearestIndex::new(sites.iter().copied().enumerate());
        Self::new(Distances::Points { metric, sites, clients, index }, site_count, client_count)
    }

    fn new(distances: Distances, sites: usize, clients: usize) -> Result<Self, Error> {
        for (kind, count) in [("clients", clients), ("sites", sites)] {
            if count == 0 {
                return Err(Error::Empty(kind));
            } else if count >= u32::MAX as usize {
                return Err(Error::TooMany(kind));
            }
        }
        Ok(Self { distances, weights: vec![1.0; clients], sites })
    }

    /// Gives each client a weight.
    ///
    /// # Errors
    /// If there is not one for each client, or one is negative or not finite.
    pub fn with_weights(mut self, weights: Vec<f64>) -> Result<Self, Error> {
        if weights.len() != self.clients() {
            return Err(Error::WrongLength { what: "weights".into(), expected: self.clients(), found: weights.len() });
        }
        for (client, &weight) in weights.iter().enumerate() {
            require_amount(weight, || format!("the weight of client {client}"))?;
        }
        self.weights = weights.into_iter().map(|weight| weight + 0.0).collect();
        Ok(self)
    }

    /// The number of candidate sites.
    pub fn sites(&self) -> usize {
        self.sites
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.weights.len()
    }

    /// Each client's weight.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The unweighted distance, or infinity if there is no such site or client.
    #[inline]
    pub fn distance(&self, site: usize, client: usize) -> f64 {
        if site >= self.sites || client >= self.clients() {
            return f64::INFINITY;
        }
        match &self.distances {
            Distances::Matrix(matrix) => matrix[client * self.sites + site],
            Distances::Points { metric, sites, clients, .. } => metric.distance(sites[site], clients[client]),
        }
    }

    /// The weighted distance, or infinity if there is no such site or client.
    #[inline]
    pub fn cost(&self, site: usize, client: usize) -> f64 {
        let distance = self.distance(site, client);
        if distance.is_finite() { self.weights[client] * distance } else { distance }
    }

    /// Whether every cost is known to be a whole number, so that a bound may be rounded up.
    pub fn are_whole(&self) -> bool {
        let whole = |values: &[f64]| values.iter().all(|value| value.fract() == 0.0);
        whole(&self.weights)
            && match &self.distances {
                Distances::Matrix(matrix) => whole(matrix),
                Distances::Points { metric, .. } => metric.is_whole(),
            }
    }

    /// The `count` sites nearest to `client` with their distances, nearest first.
    pub(crate) fn nearest(&self, client: usize, count: usize) -> Vec<(f64, usize)> {
        let measured = |site| (self.distance(site, client), site);
        match &self.distances {
            // The index costs far more for each site that it yields than a scan for each that it reads.
            Distances::Points { metric, clients, index, .. }
                if metric.follows_straight_line() && count < self.sites / 16 =>
            {
                index.around(clients[client]).take(count).map(measured).collect()
            }
            _ => {
                let order =
                    |left: &(f64, usize), right: &(f64, usize)| left.0.total_cmp(&right.0).then(left.1.cmp(&right.1));
                let mut all: Vec<_> = (0..self.sites).map(measured).collect();
                if count < all.len() {
                    all.select_nth_unstable_by(count, order);
                    all.truncate(count);
                }
                all.sort_unstable_by(order);
                all
            }
        }
    }

    /// A function that finds a client's nearest site among `open`, which must all exist.
    pub(crate) fn nearest_among<'a>(&'a self, open: &'a [usize]) -> impl Fn(usize) -> Option<usize> + Sync + 'a {
        let indexed = match &self.distances {
            Distances::Points { metric, sites, clients, .. } if metric.follows_straight_line() && open.len() > 64 => {
                Some((NearestIndex::new(open.iter().map(|&site| (site, sites[site]))), clients))
            }
            _ => None,
        };
        move |client| match &indexed {
            Some((index, clients)) => index.around(clients[client]).next(),
            None => {
                let measured = open.iter().map(|&site| (self.distance(site, client), site));
                measured.min_by(|left, right| left.0.total_cmp(&right.0)).map(|(_, site)| site)
            }
        }
    }
}
