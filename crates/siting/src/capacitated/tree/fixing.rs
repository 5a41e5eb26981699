//! Rules out pairs by what they would add to a node's bound.

use super::node::Pair;
use super::remainder::Remainder;
use crate::capacitated::relaxation::{Column, Knapsack, WORK_PER_ITEM};

/// The part of a knapsack's profit that is added to it, to cover its rounding errors.
const PROFIT_ALLOWANCE: f64 = 1e-11;

/// How much less a knapsack earns, at least, if it must take a client, and if it must not.
#[derive(Clone, Copy, Default)]
struct Loss {
    with: f64,
    without: f64,
}

impl Remainder {
    /// The pairs whose use raises the bound at these `multipliers` by `slack` or more, in ascending order.
    ///
    /// To serve client i from site j puts i into j's knapsack, and keeps it out of all others. The knapsacks
    /// are independent, so
    ///
    /// ```text
    /// cost ≥ L + (what j loses with i) + Σ k ≠ j (what k loses without i).
    /// ```
    pub fn ruled_out_pairs(&self, multipliers: &[f64], slack: f64, work: &mut usize) -> Vec<Pair> {
        let columns = &self.relaxation.columns;
        let losses: Vec<Vec<Loss>> = columns
            .iter()
            .map(|column| self.losses(column, multipliers, slack, work))
            .collect();
        let mut lost_without = vec![0.0; self.free.len()];
        for (column, losses) in columns.iter().zip(&losses) {
            for (&client, loss) in column.clients.iter().zip(losses) {
                lost_without[client as usize] += loss.without;
            }
        }

        let mut ruled_out = Vec::new();
        for (place, losses) in losses.iter().enumerate() {
            for (at, loss) in losses.iter().enumerate() {
                let elsewhere = lost_without[columns[place].clients[at] as usize] - loss.without;
                if loss.with + elsewhere >= slack {
                    ruled_out.push(self.pair(place, at));
                }
            }
        }
        ruled_out.sort_unstable();
        ruled_out
    }

    /// For each pair of the column. A loss is not refined beyond `enough`.
    fn losses(
        &self,
        column: &Column,
        multipliers: &[f64],
        enough: f64,
        work: &mut usize,
    ) -> Vec<Loss> {
        let all: Vec<_> = column.items(self.relaxation.clients(multipliers)).collect();
        let profitable: Vec<_> = all
            .iter()
            .copied()
            .filter(|item| item.profit > 0.0)
            .collect();
        let profit = column.price - column.value;
        let allowance = PROFIT_ALLOWANCE * (column.price + profit);
        let mut is_packed = vec![false; all.len()];
        column
            .packed_places()
            .for_each(|(at, _)| is_packed[at] = true);

        let mut knapsack = Knapsack::default();
        knapsack.fill(column.room, profitable.iter().copied());
        let density = knapsack.critical_density();
        let fractional = knapsack.fractional_profit();
        let mut packed = Vec::new();
        let mut profit_without = |id: usize, room: f64| {
            let others = profitable
                .iter()
                .filter(|item| item.id != id && item.size <= room);
            knapsack.fill(room, others.copied());
            let most = knapsack.pack_whole(&mut packed);
            *work += WORK_PER_ITEM * knapsack.work();
            most
        };

        let mut losses = vec![Loss::default(); all.len()];
        for (item, loss) in all.iter().zip(&mut losses) {
            // With the critical density r, a packing that treats item i otherwise than the fractional one
            // earns at most the fractional profit less |profitᵢ − r · sizeᵢ|.
            let surplus = item.profit - density * item.size;
            let quick_loss = |surplus: f64| profit - (fractional - surplus) - allowance;
            if is_packed[item.id] {
                loss.without = quick_loss(surplus.max(0.0));
                if loss.without < enough {
                    loss.without = profit - profit_without(item.id, column.room) - allowance;
                }
            } else {
                loss.with = quick_loss(-surplus.min(0.0));
                if loss.with < enough {
                    let others = profit_without(item.id, column.room - item.size);
                    loss.with = profit - (item.profit + others) - allowance;
                }
            }
            loss.with = loss.with.max(0.0);
            loss.without = loss.without.max(0.0);
        }
        losses
    }
}
