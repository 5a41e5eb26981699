mod neighbours;

use solve_core::{DestinationSet, Distances, LARGEST_VALUE, Metric, Pair, Point, TooLarge};

use crate::error::require_len;
use crate::{Error, SiteStatus};

/// Checks that `value` is between 0 and [`LARGEST_VALUE`].
///
/// # Errors
/// If it is not: the error calls it `what`.
pub fn require_amount(value: f64, what: impl FnOnce() -> String) -> Result<(), Error> {
    if (0.0..=LARGEST_VALUE).contains(&value) {
        Ok(())
    } else {
        Err(Error::OutOfRange {
            what: what(),
            value,
        })
    }
}

fn require_distance(distance: f64, site: usize, client: usize) -> Result<(), Error> {
    require_amount(distance, || {
        format!("the cost of client {client} at site {site}")
    })
}

fn require_sizes(sites: usize, clients: usize) -> Result<(), Error> {
    for (kind, count) in [("clients", clients), ("sites", sites)] {
        if count == 0 {
            return Err(Error::Empty(kind));
        } else if count >= u32::MAX as usize {
            return Err(Error::TooMany(kind));
        }
    }
    Ok(())
}

/// Turns -0 into 0, which would otherwise sort apart from it.
fn without_negative_zero(value: f64) -> f64 {
    value + 0.0
}

/// Which sites may serve which clients, and at what cost: the client's weight times a distance.
///
/// Distances come from a matrix, which need not be metric or symmetric, from a list of pairs, or from
/// points. Neither of the last two is turned into a matrix. Sites and clients count from 0.
#[derive(Clone, Debug)]
pub struct ServiceCosts {
    /// From the clients to the sites.
    distances: Distances,
    weights: Vec<f64>,
    statuses: Vec<SiteStatus>,
    /// The sites that are not closed.
    usable: DestinationSet,
    usable_sites: usize,
    max_distance: f64,
}

impl ServiceCosts {
    /// Takes a row for each client, with a column for each site. Every weight is 1.
    ///
    /// # Errors
    /// If the matrix is empty or ragged, or an entry is negative or not finite.
    pub fn from_matrix(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Result<Self, Error> {
        let mut matrix = Vec::new();
        let mut clients = 0;
        let mut sites = 0;
        for row in rows {
            let row = row.as_ref();
            if clients == 0 {
                sites = row.len();
            } else if row.len() != sites {
                let what = format!("costs for client {clients}");
                return Err(Error::WrongLength {
                    what,
                    expected: sites,
                    found: row.len(),
                });
            }
            for (site, &cost) in row.iter().enumerate() {
                require_distance(cost, site, clients)?;
            }
            matrix.extend(row.iter().copied().map(without_negative_zero));
            clients += 1;
        }
        require_sizes(sites, clients)?;
        Ok(Self::unrestricted(Distances::from_matrix(
            clients, sites, matrix,
        )))
    }

    /// Takes triples of a site, a client and their distance. A pair that is left out cannot be used, and of
    /// a repeated one the least distance counts. Every weight is 1.
    ///
    /// # Errors
    /// If a size is 0, a pair lies outside the sizes, or a distance is negative or not finite.
    pub fn from_pairs(
        sites: usize,
        clients: usize,
        pairs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        require_sizes(sites, clients)?;
        let mut listed = Vec::new();
        for (site, client, distance) in pairs {
            if site >= sites || client >= clients {
                return Err(Error::UnknownPair { site, client });
            }
            require_distance(distance, site, client)?;
            listed.push(Pair::new(client, site, without_negative_zero(distance)));
        }
        let distances = Distances::from_pairs(clients, sites, listed);
        Ok(Self::unrestricted(distances.dense_if_complete()))
    }

    /// Measures from points. Every weight is 1.
    ///
    /// # Errors
    /// If there are no sites or no clients, or a coordinate is not finite.
    pub fn from_points(
        metric: Metric,
        sites: Vec<Point>,
        clients: Vec<Point>,
    ) -> Result<Self, Error> {
        for (kind, points) in [("site", &sites), ("client", &clients)] {
            for (at, point) in points.iter().enumerate() {
                require_amount(point.magnitude(), || format!("a coordinate of {kind} {at}"))?;
            }
        }
        require_sizes(sites.len(), clients.len())?;
        let distances = Distances::from_points(metric, clients.into(), sites.into());
        Ok(Self::unrestricted(distances))
    }

    /// Takes the distances from the clients to the sites, which must be in range. Every weight is 1.
    #[doc(hidden)]
    pub fn from_distances(distances: Distances) -> Result<Self, Error> {
        require_sizes(distances.destinations(), distances.origins())?;
        Ok(Self::unrestricted(distances))
    }

    fn unrestricted(distances: Distances) -> Self {
        let sites = distances.destinations();
        Self {
            weights: vec![1.0; distances.origins()],
            statuses: vec![SiteStatus::Candidate; sites],
            usable: distances.destination_set(|_| true),
            usable_sites: sites,
            max_distance: f64::INFINITY,
            distances,
        }
    }

    /// Gives each client a weight.
    ///
    /// # Errors
    /// If there is not one for each client, or one is negative or not finite.
    pub fn with_weights(mut self, weights: Vec<f64>) -> Result<Self, Error> {
        require_len(&weights, self.clients(), "weights")?;
        for (client, &weight) in weights.iter().enumerate() {
            require_amount(weight, || format!("the weight of client {client}"))?;
        }
        self.weights = weights.into_iter().map(without_negative_zero).collect();
        Ok(self)
    }

    /// Says which sites are open already, and which are ruled out.
    ///
    /// # Errors
    /// If there is not one status for each site.
    pub fn with_statuses(self, statuses: Vec<SiteStatus>) -> Result<Self, Error> {
        require_len(&statuses, self.sites(), "statuses")?;
        let is_usable = |site: usize| statuses[site] != SiteStatus::Closed;
        Ok(Self {
            usable: self.distances.destination_set(is_usable),
            usable_sites: (0..statuses.len()).filter(|&site| is_usable(site)).count(),
            statuses,
            ..self
        })
    }

    /// Rules out every pair whose unweighted distance exceeds `limit`.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn with_max_distance(self, limit: f64) -> Result<Self, Error> {
        require_amount(limit, || "the largest distance".into())?;
        Ok(Self {
            max_distance: limit,
            ..self
        })
    }

    /// The number of sites, whatever their status.
    #[inline]
    pub fn sites(&self) -> usize {
        self.statuses.len()
    }

    /// Where the sites and the clients lie, if the distances come from points.
    pub fn points(&self) -> Option<(&[Point], &[Point])> {
        let geometry = self.distances.geometry()?;
        Some((geometry.destinations, geometry.origins))
    }

    /// From the clients to the sites, with no limit.
    #[doc(hidden)]
    pub fn distances(&self) -> &Distances {
        &self.distances
    }

    /// Each site's status.
    pub fn statuses(&self) -> &[SiteStatus] {
        &self.statuses
    }

    pub(crate) fn usable_sites(&self) -> usize {
        self.usable_sites
    }

    /// The limit on distances, if there is one.
    pub fn max_distance(&self) -> Option<f64> {
        self.max_distance.is_finite().then_some(self.max_distance)
    }

    /// Whether a limit on distances, or a list with gaps, may keep a site from serving a client.
    pub fn forbids_pairs(&self) -> bool {
        self.max_distance.is_finite() || self.distances.has_gaps()
    }

    /// No pair that may be used is longer than this.
    #[doc(hidden)]
    pub fn longest_distance(&self) -> f64 {
        self.distances.upper_bound().min(self.max_distance)
    }

    /// Refuses more than `limit` pairs of a site and a client.
    #[doc(hidden)]
    pub fn require_pairs_within(&self, limit: usize) -> Result<(), TooLarge> {
        TooLarge::if_above(
            limit,
            self.sites().saturating_mul(self.clients()),
            "pairs of a site and a client",
        )
    }

    /// Whether any site has a status, or any pair may be ruled out.
    pub fn is_restricted(&self) -> bool {
        self.forbids_pairs()
            || self
                .statuses
                .iter()
                .any(|&status| status != SiteStatus::Candidate)
    }

    /// The number of clients.
    pub fn clients(&self) -> usize {
        self.weights.len()
    }

    /// Each client's weight.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The unweighted distance, or infinity if the pair may not be used or does not exist.
    #[inline]
    pub fn distance(&self, site: usize, client: usize) -> f64 {
        let distance = self.unlimited_distance(site, client);
        if distance <= self.max_distance {
            distance
        } else {
            f64::INFINITY
        }
    }

    /// As [`distance`](Self::distance), but also beyond the limit on distances.
    #[inline]
    #[doc(hidden)]
    pub fn unlimited_distance(&self, site: usize, client: usize) -> f64 {
        self.distances.between(client, site)
    }

    /// The weighted distance, or infinity if the pair may not be used or does not exist.
    #[inline]
    pub fn cost(&self, site: usize, client: usize) -> f64 {
        let distance = self.distance(site, client);
        if distance.is_finite() {
            self.weights[client] * distance
        } else {
            distance
        }
    }

    /// Whether every cost is known to be a whole number, so that a bound may be rounded up.
    #[doc(hidden)]
    pub fn are_whole(&self) -> bool {
        self.weights.iter().all(|weight| weight.fract() == 0.0) && self.distances.are_whole()
    }
}
