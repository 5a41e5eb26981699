//! How a rule lets the search change a plan.

use super::definition::Rule;
use crate::NearList;

/// A change of one site, or of one for another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MoveKind {
    Add,
    Drop,
    Swap,
}

impl MoveKind {
    /// The kind of move that opens `add` and closes `drop`, unless it does neither.
    pub fn of(add: Option<usize>, drop: Option<usize>) -> Option<Self> {
        match (add, drop) {
            (Some(_), None) => Some(Self::Add),
            (None, Some(_)) => Some(Self::Drop),
            (Some(_), Some(_)) => Some(Self::Swap),
            (None, None) => None,
        }
    }
}

/// How to mend a plan that leaves some clients without a site.
pub(crate) enum Repair {
    /// Open the nearest site of each.
    AddSites,
    /// Look for other sites, `count` in all, that reach everyone. There may be none.
    Relocate { count: usize },
}

impl Rule<'_> {
    /// Whether the number of open sites may change by this much, provided that one stays open.
    #[inline]
    pub(crate) fn allows_count_change(self, change: i64) -> bool {
        change == 0 || self.count().is_none()
    }

    /// Whether the search may make such a move, provided that one site stays open.
    #[inline]
    pub(crate) fn allows(self, kind: MoveKind) -> bool {
        self.allows_count_change(match kind {
            MoveKind::Add => 1,
            MoveKind::Drop => -1,
            MoveKind::Swap => 0,
        })
    }

    /// The kind of kick to make when chance has `drawn` this one.
    #[inline]
    pub(crate) fn kick(self, drawn: MoveKind) -> MoveKind {
        if self.allows(drawn) {
            drawn
        } else {
            MoveKind::Swap
        }
    }

    /// What it costs to make room for one more site, given the `closing_costs` of those that may close:
    /// the least of them if one has to, and otherwise 0.
    pub(crate) fn cost_of_room(self, closing_costs: impl Iterator<Item = f64>) -> f64 {
        match self.count() {
            None => 0.0,
            Some(_) => closing_costs.fold(f64::INFINITY, f64::min),
        }
    }

    pub(crate) fn repair(self) -> Repair {
        match self.count() {
            None => Repair::AddSites,
            Some(count) => Repair::Relocate { count },
        }
    }

    /// The most that a plan has to pay to reach a client that it leaves out. The client's `list` is
    /// complete, and serving every client from its dearest site costs `worst_service`.
    pub(crate) fn cost_to_reach(self, list: &NearList, worst_service: f64) -> f64 {
        match self {
            // One more site will do. The client may then be served from any on its list.
            Self::Prices(prices) => list
                .entries
                .iter()
                .map(|near| near.cost + prices[near.site as usize])
                .fold(f64::INFINITY, f64::min)
                .max(list.horizon()),
            // Every site may have to move.
            Self::Count(_) => worst_service,
            Self::PricesAndCount(prices, _) => worst_service + prices.iter().sum::<f64>(),
        }
    }
}
