use crate::renumbering::reordered;

/// What limits the sites that open.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule<'a> {
    /// Each site has an opening cost: facility location.
    Prices(&'a [f64]),
    /// Exactly this many open, for free: the p-median.
    Count(usize),
    /// Each site has an opening cost, and exactly this many open.
    PricesAndCount(&'a [f64], usize),
}

impl<'a> Rule<'a> {
    /// How many sites open, if that is fixed.
    #[inline]
    pub fn count(self) -> Option<usize> {
        match self {
            Self::Prices(_) => None,
            Self::Count(count) | Self::PricesAndCount(_, count) => Some(count),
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
            Self::Prices(prices) | Self::PricesAndCount(prices, _) => Some(prices),
            Self::Count(_) => None,
        }
    }

    /// Whether opening a site may cost anything.
    pub(crate) fn has_prices(self) -> bool {
        self.prices().is_some()
    }

    /// What it costs to open all of `sites`.
    pub(crate) fn opening_cost(self, sites: &[usize]) -> f64 {
        sites.iter().map(|&site| self.price(site)).sum()
    }

    /// The same rule, with this `count` if it has one.
    pub(crate) fn with_any_count(self, count: usize) -> Self {
        match self {
            Self::Prices(_) => self,
            Self::Count(_) => Self::Count(count),
            Self::PricesAndCount(prices, _) => Self::PricesAndCount(prices, count),
        }
    }

    /// The same rule for the sites in this `order` of their old numbers. Its prices are kept in `storage`.
    pub(crate) fn renumbered<'b>(self, order: &[usize], storage: &'b mut Vec<f64>) -> Rule<'b> {
        if let Some(prices) = self.prices() {
            *storage = reordered(prices, order);
        }
        match self {
            Self::Prices(_) => Rule::Prices(storage),
            Self::Count(count) => Rule::Count(count),
            Self::PricesAndCount(_, count) => Rule::PricesAndCount(storage, count),
        }
    }
}
