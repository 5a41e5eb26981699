//! Local searches on a table. Both swap one column for another, and find the best one to drop in one pass over
//! the new column's rows (`state`).

mod annealing;
mod state;
mod weighting;

use rustc_hash::FxHashMap;

pub(crate) use self::annealing::Annealing;
pub(crate) use self::weighting::Weighting;
use crate::Instance;
use crate::table::Table;

/// Columns that stand for some `sites`, which the table may not have: for each, the one that covers the most of
/// its clients.
pub(crate) fn columns_like(instance: &Instance, table: &Table, sites: &[usize]) -> Vec<usize> {
    let nearest = instance.service_costs().distances().nearest_among(sites);
    let places: FxHashMap<usize, usize> = sites
        .iter()
        .enumerate()
        .map(|(place, &site)| (site, place))
        .collect();
    let place_of = |client| nearest(client).map(|site| places[&site]);
    let Some(labels) = table
        .rows
        .iter()
        .map(|row| place_of(row.client))
        .collect::<Option<Vec<usize>>>()
    else {
        return Vec::new();
    };

    let mut best = vec![(0, false, 0); sites.len()];
    let mut counts = vec![0_usize; sites.len()];
    for (at, column) in table.columns.iter().enumerate() {
        let labels = table.covered.of(at).map(|row| labels[row]);
        labels.clone().for_each(|label| counts[label] += 1);
        for label in labels {
            let is_same = column.site == sites[label];
            best[label] = best[label].max((std::mem::take(&mut counts[label]), is_same, at));
        }
    }
    let found = best.into_iter().filter(|&(count, ..)| count > 0);
    let mut columns: Vec<usize> = found.map(|(.., column)| column).collect();
    columns.sort_unstable();
    columns.dedup();
    columns
}
