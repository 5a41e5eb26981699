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

    fn add_terms_at(
        &self,
        customer: usize,
        is_inside: &[bool],
        core: &Core<'_>,
        terms: &mut Vec<(usize, f64)>,
    ) {
        for &link in &core.at[customer] {
            let other = core.far_end(link, customer);
            let factor = if core.is_depot(other) {
                self.to_depot
            } else if !is_inside[other] {
                self.to_customer
            } else if customer < other {
                self.inside
            } else {
                continue;
            };
            terms.push((link, factor));
        }
        let round_trips = core.round_trips[customer].iter();
        terms.extend(round_trips.map(|&link| (link, self.round_trip)));
    }
}

/// The weighted sum of the links is at least `least`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cut {
    /// Sets of customers, each with the factors of the links at it. Those of several sets add up.
    pub sets: Vec<(Vec<usize>, Factors)>,
    /// Some links of the core, each with what is added to its factor.
    pub extras: Vec<(usize, f64)>,
    pub least: f64,
}

impl Cut {
    /// The links at the `set`, with these `factors`, add up to `least` or more.
    pub fn on_set(set: Vec<usize>, factors: Factors, least: f64) -> Self {
        Self {
            sets: vec![(set, factors)],
            extras: Vec::new(),
            least,
        }
    }

    /// x(δ(`set`)) + the extras ≥ `least`.
    pub fn on_boundary(set: Vec<usize>, extras: Vec<(usize, f64)>, least: f64) -> Self {
        Self {
            sets: vec![(set, Factors::BOUNDARY)],
            extras,
            least,
        }
    }

    /// The same cut with fewer terms, if its sets ascend and the core has no round trips. Each customer then has two links, so
    /// x(δ(S)) = 2 |S| − 2 x(links inside S), and a set's boundary may give way to those.
    pub fn sparser(mut self, core: &Core<'_>) -> Self {
        for (set, factors) in &mut self.sets {
            let ends = set.iter().flat_map(|&customer| {
                core.at[customer]
                    .iter()
                    .map(move |&link| core.far_end(link, customer))
            });
            let all_ends = ends.clone().count();
            let inner_ends = ends
                .filter(|other| set.binary_search(other).is_ok())
                .count();
            if *factors == Factors::BOUNDARY && inner_ends / 2 < all_ends - inner_ends {
                *factors = Factors {
                    inside: -2.0,
                    ..Factors::NONE
                };
                self.least -= 2.0 * set.len() as f64;
            }
        }
        self
    }

    /// The core's links with their factors. Those of a link that is listed twice add up.
    pub fn terms(&self, core: &Core<'_>) -> Vec<(usize, f64)> {
        let mut terms = self.extras.clone();
        let mut is_inside = vec![false; core.at.len()];
        for (set, factors) in &self.sets {
            set.iter().for_each(|&customer| is_inside[customer] = true);
            for &customer in set {
                factors.add_terms_at(customer, &is_inside, core, &mut terms);
            }
            set.iter().for_each(|&customer| is_inside[customer] = false);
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
