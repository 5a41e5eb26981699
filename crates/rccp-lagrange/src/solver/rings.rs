//! Capacity cuts in Lagrangian form, for sets that lie beyond some distance from the depots.
//!
//! Give each customer a radius r, and the depots 0. The set beyond the radius t needs some number m(t) of
//! tours, and each of them crosses t outward and, if it returns, inward. A *ring* is a range of radii, and
//! ρᵢ is the share of it that lies below rᵢ. The mean over the ring's radii gives
//!
//! ```text
//! Σ over the legs ij of |ρᵢ − ρⱼ| ≥ crossings of a tour × the mean of m(t).
//! ```
//!
//! With a multiplier h ≥ 0 for each ring, customer i has the *height* Σ h ρᵢ, each leg is cheaper by the
//! difference between the heights of its ends, and the right sides are paid. If every h is its ring's width,
//! heights are radii, and what is paid is the radial bound of Haimovich and Rinnooy Kan, "Bounds and
//! heuristics for capacitated routing problems". The forest then adds the legs' sideways parts.

use super::needs::{Demand, Needs};

/// More rings follow the need more closely, and take more steps to settle.
const RINGS: usize = 24;
/// What is paid is lowered by this share, for the rounding in the shares of rings.
const ROUNDING_ALLOWANCE: f64 = 1e-10;
/// A ring's multiplier starts above zero if more than this share of the incumbent's crossings are needed.
const LEAST_NEEDED_SHARE: f64 = 0.5;

/// Without rings, all heights are 0.
#[derive(Default)]
pub(crate) struct Rings {
    pub widths: Vec<f64>,
    /// For each ring, the right side.
    crossings: Vec<f64>,
    /// For each customer, its ring and its ρ there. It lies beyond all earlier rings.
    places: Vec<(usize, f64)>,
}

impl Rings {
    /// Any `radii` that are finite and not negative will do.
    pub fn new(radii: &[f64], needs: &Needs<'_>, returns: bool) -> Self {
        let mut by_radius: Vec<usize> = (0..radii.len()).collect();
        by_radius.sort_by(|&left, &right| radii[left].total_cmp(&radii[right]));
        let quantile = |ring: usize| radii[by_radius[ring * (radii.len() - 1) / RINGS]];
        let mut borders = vec![0.0];
        borders.extend((0..=RINGS).map(quantile));
        borders.dedup();
        let widths: Vec<f64> = borders.windows(2).map(|pair| pair[1] - pair[0]).collect();
        if widths.is_empty() {
            return Self::default();
        }

        let place = |&radius: &f64| {
            let ring = borders.partition_point(|&border| border < radius).max(1) - 1;
            (ring, (radius - borders[ring]) / widths[ring])
        };
        let places: Vec<(usize, f64)> = radii.iter().map(place).collect();

        // Every border is a radius, so the radii between two customers in this order lie in one ring.
        let per_tour = if returns { 2.0 } else { 1.0 };
        let mut crossings = vec![0.0; widths.len()];
        let mut beyond = Demand::NONE;
        for (rank, &customer) in by_radius.iter().enumerate().rev() {
            beyond = beyond.and(needs.of_customer(customer));
            let inner = rank
                .checked_sub(1)
                .map_or(0.0, |rank| radii[by_radius[rank]]);
            let (ring, _) = places[customer];
            let share = (radii[customer] - inner) / widths[ring];
            crossings[ring] += per_tour * needs.tours(beyond) as f64 * share;
        }
        Self {
            widths,
            crossings,
            places,
        }
    }

    /// Each customer's height. Empty without rings.
    pub fn heights(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut below = vec![0.0];
        for (ring, multiplier) in multipliers.iter().enumerate() {
            below.push(below[ring] + multiplier);
        }
        let height = |&(ring, share): &(usize, f64)| below[ring] + share * multipliers[ring];
        self.places.iter().map(height).collect()
    }

    /// Σ h × the right side.
    pub fn paid(&self, multipliers: &[f64]) -> f64 {
        let products = multipliers.iter().zip(&self.crossings);
        let paid: f64 = products
            .map(|(multiplier, crossings)| multiplier * crossings)
            .sum();
        paid * (1.0 - ROUNDING_ALLOWANCE)
    }

    /// For each ring, the right side less the left. `legs` are between customers, and `rooted` are those
    /// with a leg to a depot.
    pub fn subgradient(
        &self,
        legs: impl Iterator<Item = (usize, usize)>,
        rooted: impl Iterator<Item = usize>,
    ) -> Vec<f64> {
        if self.places.is_empty() {
            return Vec::new();
        }
        let mut slopes = self.crossings.clone();
        // A leg adds the ρ of its outer end, and takes away that of its inner.
        let mut ends_in_ring = vec![0.0; slopes.len()];
        let mut count_end = |customer: usize, sign: f64| {
            let (ring, share) = self.places[customer];
            slopes[ring] -= sign * share;
            ends_in_ring[ring] += sign;
        };
        for (from, to) in legs {
            let sign = if self.places[from] > self.places[to] {
                1.0
            } else {
                -1.0
            };
            count_end(from, sign);
            count_end(to, -sign);
        }
        rooted.for_each(|customer| count_end(customer, 1.0));
        let mut ends_beyond = 0.0;
        for (slope, ends) in slopes.iter_mut().zip(ends_in_ring).rev() {
            *slope -= ends_beyond;
            ends_beyond += ends;
        }
        slopes
    }

    /// Multipliers to start from. By complementary slackness a ring deserves one only if a good solution,
    /// which has this `subgradient`, crosses it hardly more often than it must.
    pub fn first_multipliers(&self, subgradient: &[f64]) -> Vec<f64> {
        let first = |ring: usize| {
            let needed_share = self.crossings[ring] / (self.crossings[ring] - subgradient[ring]);
            let share = (needed_share - LEAST_NEEDED_SHARE) / (1.0 - LEAST_NEEDED_SHARE);
            if share > 0.0 {
                share.min(1.0) * self.widths[ring]
            } else {
                0.0
            }
        };
        (0..self.widths.len()).map(first).collect()
    }
}
