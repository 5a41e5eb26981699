use crate::{Error, NearList, Rule, ServiceCosts};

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
        if multipliers.len() != costs.clients() {
            return Err(Error::WrongLength {
                what: "multipliers".into(),
                expected: costs.clients(),
                found: multipliers.len(),
            });
        }
        let mut values: Vec<f64> = (0..costs.sites()).map(|site| rule.price(site)).collect();
        let mut len = 16;
        for (client, &multiplier) in multipliers.iter().enumerate() {
            if multiplier.is_nan() || multiplier.abs() > 1e150 {
                return Err(Error::OutOfRange {
                    what: format!("the multiplier of client {client}"),
                    value: multiplier,
                });
            }
            let mut list = NearList::new(costs, client, len);
            while list.beyond < multiplier {
                list = NearList::new(costs, client, 4 * list.entries.len());
            }
            list.below(multiplier).for_each(|near| values[near.site as usize] -= multiplier - near.cost);
            len = 2 * list.below(multiplier).count() + 16;
        }
        let mut chosen = Vec::new();
        rule.choose(costs.statuses(), &values, &mut chosen);
        Ok(Self { bound: safe_bound(rule, &multipliers, &values, &chosen), multipliers })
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

/// The relaxation's value, less an allowance for the rounding errors of the sums behind it.
pub(crate) fn safe_bound(rule: Rule<'_>, multipliers: &[f64], values: &[f64], chosen: &[usize]) -> f64 {
    let (sum, magnitude) = multipliers.iter().fold((0.0, 0.0), |(sum, magnitude), v| (sum + v, magnitude + v.abs()));
    let opened: f64 = chosen.iter().map(|&site| values[site]).sum();
    let savings: f64 = chosen.iter().map(|&site| (rule.price(site) - values[site]).max(values[site])).sum();
    let terms = (multipliers.len() + values.len() + 4) as f64;
    sum + opened - terms * f64::EPSILON * (magnitude + savings)
}
