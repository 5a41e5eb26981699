//! An inequality on the links, in a form that also gives the factor of a link that the core lacks.

use super::core_graph::Core;

/// The factor of a link at a set of customers, by where its other end is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Factors {
    pub inside: f64,
    pub to_customer: f64,
    pub to_depot: f64,
    pub round_trip: f64,
}

impl Factors {
    pub const NONE: Self = Self {
        inside: 0.0,
        to_customer: 0.0,
        to_depot: 0.0,
        round_trip: 0.0,
    };

    /// x(δ(S)), which leaves the round trips out.
    pub const BOUNDARY: Self = Self {
        to_customer: 1.0,
        to_depot: 1.0,
        ..Self::NONE
    };
}

/// The weighted sum of the links is at least `least`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cut {
    pub set: Vec<usize>,
    pub factors: Factors,
    /// Some links of the core, each with what is added to its factor.
    pub extras: Vec<(usize, f64)>,
    pub least: f64,
}

impl Cut {
    /// x(δ(`set`)) + the extras ≥ `least`.
    pub fn on_boundary(set: Vec<usize>, extras: Vec<(usize, f64)>, least: f64) -> Self {
        Self {
            set,
            factors: Factors::BOUNDARY,
            extras,
            least,
        }
    }

    /// The core's links with their factors. Those of a link that is listed twice add up.
    pub fn terms(&self, core: &Core<'_>) -> Vec<(usize, f64)> {
        let mut is_inside = vec![false; core.at.len()];
        for &customer in &self.set {
            is_inside[customer] = true;
        }
        let mut terms = self.extras.clone();
        for &customer in &self.set {
            for &link in &core.at[customer] {
                let other = core.far_end(link, customer);
                let factor = if core.is_depot(other) {
                    self.factors.to_depot
                } else if !is_inside[other] {
                    self.factors.to_customer
                } else if customer < other {
                    self.factors.inside
                } else {
                    continue;
                };
                terms.push((link, factor));
            }
            let round_trips = core.round_trips[customer].iter();
            terms.extend(round_trips.map(|&link| (link, self.factors.round_trip)));
        }
        terms.retain(|&(_, factor)| factor != 0.0);
        terms
    }

    /// The cut in a core that has only some of the links, under these numbers.
    pub fn renumbered(mut self, numbers: &[Option<usize>]) -> Self {
        let kept = |&(link, factor): &(usize, f64)| Some((numbers[link]?, factor));
        self.extras = self.extras.iter().filter_map(kept).collect();
        self
    }
}

/// By how much `values` exceed `least` in these terms.
pub(super) fn slack(terms: &[(usize, f64)], least: f64, values: &[f64]) -> f64 {
    let products = terms.iter().map(|&(link, factor)| factor * values[link]);
    products.sum::<f64>() - least
}
