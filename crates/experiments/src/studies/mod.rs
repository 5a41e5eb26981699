//! One file for each study, and one line here to register it.

mod cover;
mod pmedian;
mod schedule;
mod tours;
mod ufl;
mod ufl_dual_fitting;
mod ufl_rounding;

use crate::study::Study;

pub const STUDIES: &[Study] =
    &[ufl_rounding::STUDY, ufl_dual_fitting::STUDY, pmedian::STUDY, tours::STUDY, schedule::STUDY, cover::STUDY];

/// "a 1.02, b 1.05".
fn listed<T>(items: impl IntoIterator<Item = T>, describe: impl Fn(T) -> String) -> String {
    items.into_iter().map(describe).collect::<Vec<_>>().join(", ")
}
