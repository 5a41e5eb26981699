//! Reduced-cost fixing in a node.
//!
//! Let L be the bound that the node's own multipliers prove, and r_j their reduced costs. L is not
//! `node.bound`, which may be inherited and higher. If one row is decided against the relaxation, the best
//! set changes by that row and, with a fixed count, by one other:
//!
//! ```text
//! j is not chosen, and opens:  cost ≥ L + r_j − displaced
//! j is chosen, and closes:     cost ≥ L − r_j + replacement
//! ```
//!
//! With a fixed count, `displaced` is the largest chosen r, and `replacement` the least other r. With prices
//! both are 0.
//!
//! Where that reaches the cutoff, the row is fixed as the relaxation has it. Each inequality holds for all
//! of the node's solutions, so any number of rows can be fixed at once.

use super::node::Node;
use super::relaxation::{ROUNDING, Relaxed};
use super::table::Row;
use crate::rule::Vacancies;

/// Fixes each free row whose other choice has a bound that the caller `discards`. `relaxed` must be the
/// solution that proved `bound`.
#[inline(always)]
pub(super) fn fix_rows(
    node: &mut Node,
    vacancies: Vacancies,
    relaxed: &mut Relaxed,
    bound: f64,
    mut discards: impl FnMut(f64) -> bool,
) {
    relaxed.chosen.sort_unstable();
    let is_chosen = |row: Row| relaxed.chosen.binary_search(&row).is_ok();
    let reduced_cost = |row: Row| relaxed.reduced_cost(row);

    let free = node.free.iter().copied();
    let chosen = free.clone().filter(|&row| is_chosen(row));
    let unchosen = free.filter(|&row| !is_chosen(row));
    let displaced = vacancies.displaced(chosen.map(reduced_cost));
    let replacement = vacancies.replacement(unchosen.map(reduced_cost));

    node.free.retain(|&row| {
        let opens = is_chosen(row);
        let rise = if opens {
            replacement - reduced_cost(row)
        } else {
            reduced_cost(row) - displaced
        };
        let is_fixed = discards(bound + (1.0 - ROUNDING) * rise);
        if is_fixed && opens {
            node.open.push(row);
        }
        !is_fixed
    });
}
