use crate::contracted::Contracted;

/// What separates the real tours from the contracted ring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Excess {
    /// The length added because both ends of a tour must use one depot.
    pub detour: f64,
    /// The stops that tours lack.
    pub shortfall: usize,
}

impl Excess {
    /// Measures a ring of `len` nodes, seen through `place_of` and its inverse `node_at`. `root_places` is a
    /// buffer.
    pub fn measure(
        graph: &Contracted<'_>,
        len: usize,
        root_places: &mut Vec<usize>,
        place_of: impl Fn(usize) -> usize,
        node_at: impl Fn(usize) -> usize,
    ) -> Self {
        root_places.clear();
        root_places.extend((graph.customers..len).map(place_of));
        root_places.sort_unstable();
        // The last tour ends at the first root, once round the ring.
        root_places.push(root_places[0] + len);
        let node_at = |place: usize| node_at(if place >= len { place - len } else { place });

        let mut total = Self::default();
        for ends in root_places.windows(2) {
            let stops = ends[1] - ends[0] - 1;
            total.shortfall += graph.instance.min_stops().saturating_sub(stops);
            if stops > 1 && graph.instance.depots() > 1 {
                let first = node_at(ends[0] + 1);
                let last = node_at(ends[1] - 1);
                let to_nearest_depots = graph.to_root[first] + graph.to_root[last];
                total.detour += graph.closing_length(first, last) - to_nearest_depots;
            }
        }
        total
    }
}
