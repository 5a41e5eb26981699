//! Sorts most of a site's clients into those that surely fit and those that surely do not, by passes that
//! vectorise. Only the few near the critical density are left to rank.

use multiversion::multiversion;

use super::knapsack::Item;
use crate::kernels::positive;

/// The numbers that a pass takes at a time.
const LANES: usize = 8;
/// How often the range of the critical density is halved. Each takes a pass, and leaves half as many to rank.
const HALVINGS: usize = 4;

/// The items of one knapsack. Both lists are padded with zeros to a multiple of [`LANES`].
#[derive(Clone, Debug, Default)]
pub(super) struct Sieve {
    profits: Vec<f64>,
    sizes: Vec<f64>,
    places: Vec<usize>,
}

/// Densities above `high` surely fit, and those up to `low` surely do not.
#[derive(Clone, Copy)]
pub(super) struct Bracket {
    low: f64,
    pub high: f64,
}

impl Sieve {
    #[inline]
    pub fn load(&mut self, profits: impl Iterator<Item = f64>, sizes: impl Iterator<Item = f64>) {
        self.profits.clear();
        self.profits.extend(profits);
        self.sizes.clear();
        self.sizes.extend(sizes);
        let padded = self.sizes.len().next_multiple_of(LANES);
        self.profits.resize(padded, 0.0);
        self.sizes.resize(padded, 0.0);
    }

    /// Σ max(0, profitᵢ − `density` · sizeᵢ).
    pub fn surplus(&self, density: f64) -> f64 {
        surplus(&self.profits, &self.sizes, density)
    }

    /// The total size of the items that are denser than this.
    pub fn size_above(&self, density: f64) -> f64 {
        size_above(&self.profits, &self.sizes, density)
    }

    /// Brackets the critical density, if it is below twice the `guess`.
    pub fn bracket(&self, room: f64, guess: f64) -> Option<Bracket> {
        let mut bracket = Bracket {
            low: 0.0,
            high: 2.0 * guess,
        };
        if self.size_above(bracket.high) > room {
            return None;
        }
        for _ in 0..if guess > 0.0 { HALVINGS } else { 0 } {
            let middle = f64::midpoint(bracket.low, bracket.high);
            if self.size_above(middle) > room {
                bracket.low = middle;
            } else {
                bracket.high = middle;
            }
        }
        Some(bracket)
    }

    /// Puts the places of the items that surely fit into `sure`, and returns those in the `bracket`.
    pub fn sift(&mut self, bracket: Bracket, sure: &mut Vec<usize>) -> impl Iterator<Item = Item> {
        // Every place is written, and kept or not by the count, since a branch would often be mispredicted.
        sure.resize(self.sizes.len() + 1, 0);
        self.places.resize(self.sizes.len() + 1, 0);
        let mut above = 0;
        let mut within = 0;
        for (place, (&profit, &size)) in self.profits.iter().zip(&self.sizes).enumerate() {
            let is_above = profit > bracket.high * size;
            sure[above] = place;
            self.places[within] = place;
            above += usize::from(is_above);
            within += usize::from(!is_above & (profit > bracket.low * size));
        }
        sure.truncate(above);
        self.places[..within].iter().map(|&id| Item {
            id,
            profit: self.profits[id],
            size: self.sizes[id],
        })
    }
}

#[inline(always)]
fn sum_over(profits: &[f64], sizes: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let mut sums = [0.0; LANES];
    for (profits, sizes) in profits
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(sizes.as_chunks::<LANES>().0)
    {
        for lane in 0..LANES {
            sums[lane] += term(profits[lane], sizes[lane]);
        }
    }
    sums.iter().sum()
}

#[multiversion(targets = "simd")]
fn surplus(profits: &[f64], sizes: &[f64], density: f64) -> f64 {
    sum_over(profits, sizes, |profit, size| {
        positive(profit - density * size)
    })
}

#[multiversion(targets = "simd")]
fn size_above(profits: &[f64], sizes: &[f64], density: f64) -> f64 {
    sum_over(profits, sizes, |profit, size| {
        if profit > density * size { size } else { 0.0 }
    })
}
