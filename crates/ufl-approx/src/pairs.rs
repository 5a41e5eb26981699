//! The pairs of a site and a client, the nearest first.

use solve_core::Key;

use crate::table::Table;

/// The sorted part grows by this factor, and by this many pairs. Larger steps pass over the rest less often,
/// and sort more that is never read.
const SORTED_GROWTH: usize = 4;
const SORTED_STEP: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pair {
    distance: Key,
    site: u32,
    client: u32,
}

impl Pair {
    pub fn distance(self) -> f64 {
        self.distance.value()
    }

    pub fn site(self) -> usize {
        self.site as usize
    }

    pub fn client(self) -> usize {
        self.client as usize
    }
}

/// Every pair in ascending order, sorted a batch at a time: most are never read.
pub(crate) fn by_distance(table: &Table<'_>) -> impl Iterator<Item = Pair> {
    let mut pairs = Vec::with_capacity(table.sites() * table.clients());
    for site in 0..table.sites() {
        let distances = table.distances(site).iter().enumerate();
        pairs.extend(distances.map(|(client, &distance)| Pair {
            distance: Key::new(distance),
            site: site as u32,
            client: client as u32,
        }));
    }
    let mut sorted = 0;
    (0..pairs.len()).map(move |at| {
        if at == sorted {
            sorted = (SORTED_GROWTH * sorted + SORTED_STEP).min(pairs.len());
            pairs[at..].select_nth_unstable(sorted - at - 1);
            pairs[at..sorted].sort_unstable();
        }
        pairs[at]
    })
}
