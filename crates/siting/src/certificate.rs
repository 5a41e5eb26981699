use rayon::prelude::*;

use crate::error::require_len;
use crate::kernels::sum_and_magnitude;
use crate::{Error, Rule, ServiceCosts};

/// The clients are summed in this many parts, whatever the number of threads, so that rounding is alike.
const PARTS: usize = 8;
/// Clients between two looks at whether to stop.
const CLIENTS_BETWEEN_LOOKS: usize = 64;
/// Sums of multipliers up to this size cannot overflow.
const LARGEST_MULTIPLIER: f64 = 1e150;
/// The roundings in a bound beside one for each client and site.
const OTHER_ROUNDINGS: usize = 4;

/// A lower bound that anyone can verify, from one multiplier for each client.
///
/// A site's value is its opening cost plus Σ min(0, cost − multiplier) over all clients. The bound is
/// the sum of the multipliers and of all negative values or, with a fixed count p, the p least. Only
/// pairs that may be used count; a site whose status is open always does, and a closed one never.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub(crate) bound: f64,
    pub(crate) multipliers: Vec<f64>,
}

impl Certificate {
    /// Works out the bound that any `multipliers` prove, over every site and client.
    ///
    /// # Errors
    /// If the rule does not fit, or there is not one finite multiplier for each client.
    pub fn new(costs: &ServiceCosts, rule: Rule<'_>, multipliers: Vec<f64>) -> Result<Self, Error> {
        rule.validate(costs.sites())?;
        require_len(&multipliers, costs.clients(), "multipliers")?;
        let is_out_of_range =
            |multiplier: &f64| multiplier.is_nan() || multiplier.abs() > LARGEST_MULTIPLIER;
        if let Some(client) = multipliers.iter().position(is_out_of_range) {
            return Err(Error::OutOfRange {
                what: format!("the multiplier of client {client}"),
                value: multipliers[client],
            });
        }
        let values = site_values(costs, rule, &multipliers, || false).unwrap_or_default();
        Ok(Self::from_values(costs, rule, multipliers, &values))
    }

    /// `values` must be the sites' values at `multipliers`, over all pairs.
    pub(crate) fn from_values(
        costs: &ServiceCosts,
        rule: Rule<'_>,
        multipliers: Vec<f64>,
        values: &[f64],
    ) -> Self {
        let mut chosen = Vec::new();
        rule.choose(costs.statuses(), values, &mut chosen);
        Self {
            bound: safe_bound(rule, Paid::new(&multipliers), values, &chosen),
            multipliers,
        }
    }

    /// The bound that the multipliers prove.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// One multiplier for each client.
    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }
}

/// Each site's value over all pairs, without a list of them; none if it is told to `stop` first.
pub(crate) fn site_values(
    costs: &ServiceCosts,
    rule: Rule<'_>,
    multipliers: &[f64],
    stop: impl Fn() -> bool + Sync,
) -> Option<Vec<f64>> {
    let len = multipliers.len().div_ceil(PARTS);
    let savings_in = |(part, multipliers): (usize, &[f64])| {
        let mut savings = vec![0.0; costs.sites()];
        for (client, &multiplier) in (part * len..).zip(multipliers) {
            if client % CLIENTS_BETWEEN_LOOKS == 0 && stop() {
                return None;
            }
            costs.add_savings(client, multiplier, &mut savings);
        }
        Some(savings)
    };
    // Outside a solver's pool, as for the papers' algorithms, nobody has asked for threads.
    let parts: Option<Vec<Vec<f64>>> = match rayon::current_thread_index() {
        Some(_) => multipliers
            .par_chunks(len)
            .enumerate()
            .map(savings_in)
            .collect(),
        None => multipliers
            .chunks(len)
            .enumerate()
            .map(savings_in)
            .collect(),
    };
    let parts = parts?;
    let value = |site: usize| {
        let savings: f64 = parts.iter().map(|part| part[site]).sum();
        rule.price(site) - savings
    };
    Some((0..costs.sites()).map(value).collect())
}

/// The multipliers together.
#[derive(Clone, Copy)]
pub(crate) struct Paid {
    pub sum: f64,
    magnitude: f64,
    clients: usize,
}

impl Paid {
    pub fn new(multipliers: &[f64]) -> Self {
        let (sum, magnitude) = sum_and_magnitude(multipliers);
        Self {
            sum,
            magnitude,
            clients: multipliers.len(),
        }
    }
}

/// The relaxation's value, Σ multipliers + Σ chosen values, less an allowance for rounding.
///
/// A sum of n terms is off by at most n · ε · Σ |term|. The terms here are the multipliers and, for each
/// chosen site, its savings (price − value) or its value, whichever is larger. The errors in the values of
/// other sites, and in a rise that is added to this bound, have no term of their own. They rely on ε being
/// twice the unit roundoff.
pub(crate) fn safe_bound(rule: Rule<'_>, paid: Paid, values: &[f64], chosen: &[usize]) -> f64 {
    let opened: f64 = chosen.iter().map(|&site| values[site]).sum();
    let magnitude = |&site: &usize| (rule.price(site) - values[site]).max(values[site]);
    let opened_magnitude: f64 = chosen.iter().map(magnitude).sum();
    let terms = (paid.clients + values.len() + OTHER_ROUNDINGS) as f64;
    paid.sum + opened - terms * f64::EPSILON * (paid.magnitude + opened_magnitude)
}
