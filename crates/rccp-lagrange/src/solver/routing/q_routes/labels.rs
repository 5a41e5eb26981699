//! The cheapest walks from a depot within each number of units, by dynamic programming.

use std::hint::select_unpredictable as select;

use solve_core::Budget;

use super::units::Units;

/// Where a walk comes from that starts here.
const DEPOT: u32 = u32::MAX;

/// The two cheapest walks to a customer that come from different places. The second serves whoever would
/// go straight back to where the first came from.
#[derive(Clone, Copy)]
pub(super) struct Label {
    costs: [f64; 2],
    sources: [u32; 2],
}

impl Label {
    const NONE: Self = Self {
        costs: [f64::INFINITY; 2],
        sources: [DEPOT; 2],
    };

    #[inline]
    pub fn cost(&self) -> f64 {
        self.costs[0]
    }

    /// A walk must be cheaper than this to be kept.
    #[inline]
    pub fn limit(&self) -> f64 {
        self.costs[1]
    }

    #[inline]
    fn choice_toward(&self, next: u32) -> usize {
        usize::from(self.sources[0] == next)
    }

    /// The cheapest walk that may go on to `next`.
    #[inline]
    pub fn cost_toward(&self, next: u32) -> f64 {
        self.costs[self.choice_toward(next)]
    }

    /// Each source may be offered once.
    #[inline]
    pub fn offer(&mut self, cost: f64, source: u32) {
        // Branches here would be mispredicted half the time.
        let is_first = cost < self.costs[0];
        let is_second = cost < self.costs[1];
        self.sources[1] = select(
            is_first,
            self.sources[0],
            select(is_second, source, self.sources[1]),
        );
        self.sources[0] = select(is_first, source, self.sources[0]);
        let dearer = if cost > self.costs[0] {
            cost
        } else {
            self.costs[0]
        };
        self.costs[1] = if dearer < self.costs[1] {
            dearer
        } else {
            self.costs[1]
        };
        self.costs[0] = if cost < self.costs[0] {
            cost
        } else {
            self.costs[0]
        };
    }
}

/// The legs that walks may take.
pub(super) trait Arcs {
    /// A function that offers a customer's label each walk of `layer`, with a leg to that customer.
    fn out_of(&self, layer: &[Label]) -> impl Fn(usize, &mut Label);
}

/// A label for each number of units and each customer.
pub(super) struct Labels<'a> {
    units: &'a Units,
    labels: Vec<Label>,
}

impl<'a> Labels<'a> {
    pub fn new(units: &'a Units) -> Self {
        let labels = vec![Label::NONE; (units.most + 1) * units.of_customers.len()];
        Self { units, labels }
    }

    /// A walk costs its legs, from the first in `ways_out` on, less the `prizes` of its visits.
    pub fn fill(
        &mut self,
        ways_out: &[f64],
        prizes: &[f64],
        arcs: &impl Arcs,
        budget: &Budget,
    ) -> Option<()> {
        let customers = prizes.len();
        for used in 0..self.units.most {
            if budget.is_spent() {
                return None;
            }
            let (done, later) = self.labels.split_at_mut((used + 1) * customers);
            let offer_walks = arcs.out_of(&done[used * customers..]);
            for (customer, &units) in self.units.of_customers.iter().enumerate() {
                if let Some(slot) = later.get_mut((units - 1) * customers + customer) {
                    let mut label = Label::NONE;
                    label.costs[0] = ways_out[customer];
                    offer_walks(customer, &mut label);
                    label.costs = label.costs.map(|cost| cost - prizes[customer]);
                    *slot = label;
                }
            }
        }
        Some(())
    }

    fn label(&self, used: usize, customer: usize) -> &Label {
        &self.labels[used * self.units.of_customers.len() + customer]
    }

    /// That of the cheapest walk that ends at a customer.
    pub fn cost(&self, last: usize) -> f64 {
        self.label(self.units.most, last).cost()
    }

    /// Its visits, from the last to the first.
    pub fn walk(&self, last: usize) -> Vec<u32> {
        let mut walk = Vec::new();
        let mut used = self.units.most;
        let mut here = last as u32;
        while here != DEPOT {
            let label = self.label(used, here as usize);
            let choice = walk.last().map_or(0, |&next| label.choice_toward(next));
            walk.push(here);
            used -= self.units.of_customers[here as usize];
            here = label.sources[choice];
        }
        walk
    }
}
