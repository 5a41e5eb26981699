//! Re-solving a few neighbouring clusters at a time, on a small dense table of their own.
//!
//! `table` cuts the region out. `anneal` then alternates a random change (`kick`) with a local
//! search (`descent`), both on the solution in `state`.

mod anneal;
mod descent;
mod kernels;
mod kick;
mod state;
mod table;

use solve_core::{Budget, Random};

use self::kernels::LANES;
use self::table::Region;
pub(super) use self::table::Surroundings;
use super::patch::Patch;
use crate::capacitated::problem::Problem;

/// With a free count, a region leaves this many lanes empty for sites that it may open.
const SPARE_LANES: usize = 2;

/// The most clusters that a region starts with.
pub(super) fn most_clusters(problem: Problem<'_>) -> usize {
    if problem.has_free_count() {
        LANES - SPARE_LANES
    } else {
        LANES
    }
}

/// Searches `clusters` for about `work` steps. There is no patch if nothing better turned up.
pub(super) fn improve(
    around: &Surroundings<'_>,
    clusters: Vec<usize>,
    work: usize,
    random: &mut Random,
    budget: &Budget,
) -> Option<Patch> {
    let region = Region::new(around, clusters, random);
    let best = anneal::anneal(&region, work, random, budget)?;
    Some(region.patch_to(&best))
}
