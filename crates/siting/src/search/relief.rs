//! The part of a swap's profit that the two sites' own figures miss.
//!
//! Take a client of the open site r that pays d₁ there, d₂ at its second site, and c < d₂ at the closed site
//! a. The loss of r charges it d₂ − d₁, but with a open it never goes to its second site. So
//!
//! ```text
//! service cost saved by the swap = gain(a) − loss(r) + relief(a),   relief(a) = Σ (d₂ − max(d₁, c)).
//! ```

use super::state::State;

/// Scratch for the reliefs that other sites give to one open site.
pub(super) struct Relief {
    /// For each site. All are 0 between two uses.
    amounts: Vec<f64>,
    /// The first `len` are the sites with an amount. There is one spare place.
    sites: Vec<u32>,
    len: usize,
}

impl Relief {
    pub fn new(sites: usize) -> Self {
        Self {
            amounts: vec![0.0; sites],
            sites: vec![0; sites + 1],
            len: 0,
        }
    }

    /// Works out the reliefs for closing `site`, and returns the work of that and of draining them.
    #[inline]
    pub fn collect(&mut self, state: &State<'_>, site: usize) -> usize {
        let space = state.space;
        let mut len = 0;
        let mut work = space.columns.clients(site).len();
        for (client, _) in space.columns.of(site) {
            let service = state.services[client];
            if service.first == site as u32 && service.second_cost > service.first_cost {
                for near in space.lists[client].below(service.second_cost) {
                    let amount = &mut self.amounts[near.site as usize];
                    // Written always and kept only when new, since a branch here is hard to predict.
                    self.sites[len] = near.site;
                    len += usize::from(*amount == 0.0);
                    *amount += service.second_cost - service.first_cost.max(near.cost);
                    work += 1;
                }
            }
        }
        self.len = len;
        work + len
    }

    /// Each site that gives relief, with the amount. It must be read to its end.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = (usize, f64)> {
        let amounts = &mut self.amounts[..];
        self.sites[..self.len].iter().map(move |&site| {
            let site = site as usize;
            (site, std::mem::take(&mut amounts[site]))
        })
    }
}
