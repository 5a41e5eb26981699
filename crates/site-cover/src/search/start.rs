//! Carries a solution over to another table, for a search to start from.

use rustc_hash::FxHashMap;

use crate::Instance;
use crate::table::Table;

/// How well a column stands for a site. The greater is the better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    /// How many of the site's clients it covers.
    shared: usize,
    is_same_site: bool,
    column: usize,
}

/// Columns that stand for some `sites`, which the table may not have: for each, the one that covers the most of
/// its clients.
pub(crate) fn columns_like(instance: &Instance, table: &Table, sites: &[usize]) -> Vec<usize> {
    let nearest = instance.service_costs().distances().nearest_among(sites);
    let place_of: FxHashMap<usize, usize> = sites.iter().copied().zip(0..).collect();
    // For each row, the place of its nearest site.
    let owners = table
        .rows
        .iter()
        .map(|row| nearest(row.client).map(|site| place_of[&site]));
    let Some(owners) = owners.collect::<Option<Vec<usize>>>() else {
        return Vec::new();
    };

    let mut best = vec![Likeness::default(); sites.len()];
    let mut counts = vec![0_usize; sites.len()];
    for column in 0..table.columns.len() {
        let places = table.covered.of(column).map(|row| owners[row]);
        places.clone().for_each(|place| counts[place] += 1);
        for place in places {
            best[place] = best[place].max(Likeness {
                shared: std::mem::take(&mut counts[place]),
                is_same_site: table.columns[column].site == sites[place],
                column,
            });
        }
    }
    let found = best.into_iter().filter(|best| best.shared > 0);
    let mut columns: Vec<usize> = found.map(|best| best.column).collect();
    columns.sort_unstable();
    columns.dedup();
    columns
}
