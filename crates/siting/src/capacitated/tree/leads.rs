//! The cheapest flows that the tree has come across. Whole clients are searched for near them.

use crate::capacitated::best::Cutoff;
use crate::capacitated::transport::Shipment;

/// More give variety, and each fewer turns.
const MOST_LEADS: usize = 8;

/// Flows to different sites, the cheapest first.
#[derive(Default)]
pub(super) struct Leads(Vec<Shipment>);

impl Leads {
    pub fn add(&mut self, flow: Shipment) {
        if self
            .0
            .iter()
            .all(|lead| lead.allocation.open != flow.allocation.open)
        {
            let place = self.0.partition_point(|lead| lead.cost <= flow.cost);
            self.0.insert(place, flow);
            self.0.truncate(MOST_LEADS);
        }
    }

    pub fn take_from(&mut self, other: &mut Self) {
        for flow in other.0.drain(..) {
            self.add(flow);
        }
    }

    /// Among those whose sites may still beat the `cutoff`, the cheapest has every other `turn`, the next every
    /// other of the rest, and so on.
    pub fn pick(&mut self, turn: u64, cutoff: Cutoff) -> Option<&Shipment> {
        self.0.retain(|lead| !cutoff.rules_out(lead.lower_bound));
        let rank = turn.trailing_ones() as usize;
        self.0.get(rank.checked_rem(self.0.len())?)
    }
}
