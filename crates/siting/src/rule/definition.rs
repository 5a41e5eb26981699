use crate::renumbering::reordered;

/// What limits the sites that open.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule<'a> {
    /// Each site has an opening cost: facility location.
    Prices(&'a [f64]),
    /// Exactly this many open, for free: the p-median.
    Count(usize),
}

impl<'a> Rule<'a> {
    /// How many sites open, if that is fixed.
    #[inline]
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
        self.prices().map_or(0.0, |prices| prices[site])
    }

    /// Each site's opening cost, unless they all open for free.
    #[inline]
    pub(super) fn prices(self) -> Option<&'a [f64]> {
        match self {
            Self::Prices(prices) => Some(prices),
            Self::Count(_) => None,
        }
    }

    /// What it costs to open all of `sites`.
    pub(crate) fn opening_cost(self, sites: &[usize]) -> f64 {
        sites.iter().map(|&site| self.price(site)).sum()
    }

    /// The same rule for the sites in this `order` of their old numbers. Its prices are kept in `storage`.
    pub(crate) fn renumbered<'b>(self, order: &[usize], storage: &'b mut Vec<f64>) -> Rule<'b> {
        match self {
            Self::Prices(prices) => {
                *storage = reordered(prices, order);
                Rule::Prices(storage)
            }
            Self::Count(count) => Rule::Count(count),
        }
    }
}
