use crate::{Error, require_amount};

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
    pub fn validate(self, sites: usize) -> Result<(), Error> {
        match self {
            Self::Prices(prices) if prices.len() != sites => {
                Err(Error::WrongLength { what: "opening costs".into(), expected: sites, found: prices.len() })
            }
            Self::Prices(prices) => prices
                .iter()
                .enumerate()
                .try_for_each(|(site, &price)| require_amount(price, || format!("the opening cost of site {site}"))),
            Self::Count(count) if count == 0 || count > sites => Err(Error::BadCount { count, sites }),
            Self::Count(_) => Ok(()),
        }
    }

    #[inline]
    pub(crate) fn price(self, site: usize) -> f64 {
        match self {
            Self::Prices(prices) => prices[site],
            Self::Count(_) => 0.0,
        }
    }

    pub(crate) fn fixes_count(self) -> bool {
        matches!(self, Self::Count(_))
    }

    /// The sites that the Lagrangian relaxation opens, given each one's value in it.
    #[doc(hidden)]
    pub fn choose(self, values: &[f64], chosen: &mut Vec<usize>) {
        chosen.clear();
        match self {
            Self::Prices(_) => chosen.extend((0..values.len()).filter(|&site| values[site] < 0.0)),
            Self::Count(count) => {
                chosen.extend(0..values.len());
                chosen.select_nth_unstable_by(count - 1, |&left, &right| values[left].total_cmp(&values[right]));
                chosen.truncate(count);
            }
        }
    }
}
