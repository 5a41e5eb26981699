//! The names of the values that some options take.

use crate::{Decimal, Improvement, Minimise, Symmetrise};

pub const DECIMALS: &[(&str, Decimal)] = &[("point", Decimal::Point), ("comma", Decimal::Comma)];
pub const IMPROVEMENTS: &[(&str, Improvement)] = &[
    ("greedy", Improvement::Greedy),
    ("greedy-drop", Improvement::GreedyDrop),
];
pub const OBJECTIVES: &[(&str, Minimise)] =
    &[("total", Minimise::Total), ("longest", Minimise::Longest)];
pub const SYMMETRISERS: &[(&str, Symmetrise)] =
    &[("mean", Symmetrise::Mean), ("max", Symmetrise::Max)];
