//! Projected subgradient steps with momentum, on a node's multipliers.

use super::kernels::{Block, LANES, greater, lesser, total};
use super::node::Node;
use super::table::{Row, Table};

/// How much of its direction a step keeps. More damps zigzags, and turns later.
const MOMENTUM: f32 = 0.65;
/// Keeps the scales positive when every multiplier is 0.
const LEAST_SCALE: f32 = 1e-12;
/// A slope that has decayed below this counts as 0, before it gets too small for full precision.
const LEAST_SLOPE: f32 = 1e-6;
/// Keeps a step finite when the direction is nearly 0.
const LONGEST_STEP: f32 = 1e6;

/// Each field has a figure for each of the table's clients.
#[derive(Default)]
pub(super) struct Subgradient {
    /// What the client pays if no free row opens. Its multiplier stays between 0 and this.
    pub caps: Vec<Block>,
    /// The multipliers to evaluate next.
    pub trial: Vec<Block>,
    direction: Vec<Block>,
    /// How far the multiplier moves for a unit of slope.
    scales: Vec<Block>,
}

impl Subgradient {
    /// Starts from the node's multipliers, lowered to the caps that its open rows set.
    #[inline(always)]
    pub fn start(&mut self, node: &Node) {
        let table = &*node.table;
        table.cheapest(&node.open, &table.caps, &mut self.caps);
        let inherited = node.multipliers.iter().zip(&self.caps);
        self.trial.clear();
        self.trial
            .extend(inherited.map(|(multipliers, caps)| multipliers.zip(*caps, lesser)));

        // A large multiplier has far to move. Adding the mean lets the small ones move too.
        let mean = total(&self.trial) / (LANES * self.trial.len()) as f32;
        let floor = mean + LEAST_SCALE;
        let scale = |multipliers: &Block| multipliers.map(|multiplier| multiplier + floor);
        self.scales.clear();
        self.scales.extend(self.trial.iter().map(scale));

        self.direction.clear();
        self.direction.resize(self.trial.len(), Block::ZERO);
    }

    /// Moves the trial multipliers, at which the relaxation has `chosen` these rows, so far that its value
    /// would grow by `rise` if it were linear (Polyak's step).
    #[inline(always)]
    pub fn advance(&mut self, table: &Table, chosen: &[Row], rise: f32) {
        self.add_subgradient(table, chosen);
        let squared_norm = self.project_direction();
        self.step(lesser(rise / squared_norm, LONGEST_STEP));
    }

    /// A client's subgradient is 1 less the number of chosen rows that cost it less than its multiplier.
    #[inline(always)]
    fn add_subgradient(&mut self, table: &Table, chosen: &[Row]) {
        for slopes in &mut self.direction {
            *slopes = slopes.map(|earlier| MOMENTUM * earlier + 1.0);
        }
        let if_served = |multiplier: f32, cost: f32| if cost < multiplier { -1.0 } else { 0.0 };
        for &row in chosen {
            let clients = self.trial.iter().zip(table.row(row));
            for (slopes, (multipliers, costs)) in self.direction.iter_mut().zip(clients) {
                *slopes = slopes.plus(multipliers.zip(*costs, if_served));
            }
        }
    }

    /// Drops the slopes that push a multiplier past its cap, and returns Σ scale · slope² over the rest.
    #[inline(always)]
    fn project_direction(&mut self) -> f32 {
        let most_slope =
            |multiplier: f32, cap: f32| if multiplier < cap { f32::INFINITY } else { 0.0 };
        let flushed = |slope: f32| {
            if slope.abs() < LEAST_SLOPE {
                0.0
            } else {
                slope
            }
        };
        let mut squares = Block::ZERO;
        let clients = self.trial.iter().zip(&self.caps).zip(&self.scales);
        for (slopes, ((multipliers, caps), scales)) in self.direction.iter_mut().zip(clients) {
            let most = multipliers.zip(*caps, most_slope);
            *slopes = slopes.zip(most, lesser).map(flushed);
            squares = squares.plus(slopes.zip(*scales, |slope, scale| slope * slope * scale));
        }
        squares.sum_after_loop()
    }

    #[inline(always)]
    fn step(&mut self, length: f32) {
        let clamped = |multiplier: f32, cap: f32| lesser(greater(multiplier, 0.0), cap);
        let clients = self.direction.iter().zip(&self.caps).zip(&self.scales);
        for (multipliers, ((slopes, caps), scales)) in self.trial.iter_mut().zip(clients) {
            let shifts = slopes.zip(*scales, |slope, scale| length * slope * scale);
            *multipliers = multipliers.plus(shifts).zip(*caps, clamped);
        }
    }
}
