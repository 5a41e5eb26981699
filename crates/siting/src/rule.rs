use crate::{Error, Infeasibility, ServiceCosts, SiteStatus, require_amount};

/// What limits the sites that open.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule<'a> {
    /// Each site has an opening cost: facility location.
    Prices(&'a [f64]),
    /// Exactly this many open, for free: the p-median.
    Count(usize),
}

impl Rule<'_> {
    /// Checks the rule against the number of sites.
    ///
    /// # Errors
    /// If there is not one valid price for each site, or the count cannot be met.
    #[doc(hidden)]
    pub fn validate(self, sites: usize) -> Result<(), Error> {
        match self {
            Self::Prices(prices) if prices.len() != sites => Err(Error::WrongLength {
                what: "opening costs".into(),
                expected: sites,
                found: prices.len(),
            }),
            Self::Prices(prices) => prices.iter().enumerate().try_for_each(|(site, &price)| {
                require_amount(price, || format!("the opening cost of site {site}"))
            }),
            Self::Count(count) if count == 0 || count > sites => {
                Err(Error::BadCount { count, sites })
            }
            Self::Count(_) => Ok(()),
        }
    }

    /// Looks for the causes of infeasibility that need no search.
    ///
    /// # Errors
    /// If the count conflicts with the statuses, or some clients have no site.
    #[doc(hidden)]
    pub fn require_attainable(self, costs: &ServiceCosts) -> Result<(), Infeasibility> {
        let open = costs
            .statuses()
            .iter()
            .filter(|&&status| status == SiteStatus::Open)
            .count();
        match self {
            Self::Count(count) if count > costs.usable_sites() => Err(Infeasibility::TooFewSites {
                count,
                sites: costs.usable_sites(),
            }),
            Self::Count(count) if count < open => Err(Infeasibility::TooManyOpen { count, open }),
            _ if !costs.forbids_pairs() && costs.usable_sites() > 0 => Ok(()),
            _ => {
                let alone: Vec<usize> = (0..costs.clients())
                    .filter(|&client| costs.nearest(client, 1).is_empty())
                    .collect();
                if alone.is_empty() {
                    Ok(())
                } else {
                    Err(Infeasibility::Unreachable(alone))
                }
            }
        }
    }

    /// How many sites open, if that is fixed.
    pub fn count(self) -> Option<usize> {
        match self {
            Self::Prices(_) => None,
            Self::Count(count) => Some(count),
        }
    }

    /// What it costs to open a site.
    ///
    /// # Panics
    /// If there are prices, and none for this site.
    #[inline]
    pub fn price(self, site: usize) -> f64 {
        match self {
            Self::Prices(prices) => prices[site],
            Self::Count(_) => 0.0,
        }
    }

    /// The fewest sites that open.
    pub(crate) fn least_count(self) -> usize {
        if let Self::Count(count) = self {
            count
        } else {
            1
        }
    }

    pub(crate) fn fixes_count(self) -> bool {
        matches!(self, Self::Count(_))
    }

    /// The sites that the Lagrangian relaxation opens, given each one's value in it.
    #[doc(hidden)]
    pub fn choose(self, statuses: &[SiteStatus], values: &[f64], chosen: &mut Vec<usize>) {
        let key = |site: usize| match statuses[site] {
            SiteStatus::Open => f64::NEG_INFINITY,
            SiteStatus::Candidate => values[site],
            SiteStatus::Closed => f64::INFINITY,
        };
        chosen.clear();
        match self {
            Self::Prices(_) => chosen.extend((0..values.len()).filter(|&site| key(site) < 0.0)),
            Self::Count(count) => {
                chosen.extend(0..values.len());
                chosen.select_nth_unstable_by(count - 1, |&left, &right| {
                    key(left).total_cmp(&key(right))
                });
                chosen.truncate(count);
            }
        }
    }

    /// For each site, whether it must open, or the rise in the bound that opening it causes is `affordable`.
    pub(crate) fn promising(
        self,
        statuses: &[SiteStatus],
        values: &[f64],
        affordable: impl Fn(f64) -> bool,
    ) -> Vec<bool> {
        let mut chosen = Vec::new();
        self.choose(statuses, values, &mut chosen);
        let displaced = self.displaced(statuses, values, &chosen);
        let promising = |(value, status): (&f64, &SiteStatus)| match status {
            SiteStatus::Candidate => affordable((value - displaced).max(0.0)),
            decided => *decided == SiteStatus::Open,
        };
        values.iter().zip(statuses).map(promising).collect()
    }

    /// The value that the relaxation gives up when a site that is not `chosen` is forced open.
    #[doc(hidden)]
    pub fn displaced(self, statuses: &[SiteStatus], values: &[f64], chosen: &[usize]) -> f64 {
        let free = chosen
            .iter()
            .filter(|&&site| statuses[site] == SiteStatus::Candidate);
        if self.fixes_count() {
            free.map(|&site| values[site])
                .fold(f64::NEG_INFINITY, f64::max)
        } else {
            0.0
        }
    }
}
