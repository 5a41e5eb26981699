use crate::contracted::{Contracted, Route};

/// Replaces the edges a–b and c–d, which run the same way, by a–c and b–d.
pub(super) type Flip = [usize; 4];

/// What separates the real tours from the contracted ring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Excess {
    /// The length added because both ends of a tour must use one depot.
    pub detour: f64,
    /// The stops that tours lack.
    pub shortfall: usize,
}

/// The customers and k copies of the root, in cyclic order.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    order: Vec<u32>,
    places: Vec<u32>,
}

impl Ring {
    pub fn new(customers: usize, routes: &[Route]) -> Self {
        let nodes = routes
            .iter()
            .enumerate()
            .flat_map(|(tour, route)| [customers + tour].into_iter().chain(route.iter().copied()));
        let order: Vec<u32> = nodes.map(|node| node as u32).collect();
        let mut places = vec![0; order.len()];
        order
            .iter()
            .zip(0..)
            .for_each(|(&node, place)| places[node as usize] = place);
        Self { order, places }
    }

    pub fn routes(&self, customers: usize) -> Vec<Route> {
        let (before, after) = self.order.split_at(self.place(customers));
        let nodes: Vec<usize> = after[1..]
            .iter()
            .chain(before)
            .map(|&node| node as usize)
            .collect();
        nodes
            .split(|&node| node >= customers)
            .map(<[usize]>::to_vec)
            .collect()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub fn place(&self, node: usize) -> usize {
        self.places[node] as usize
    }

    /// Brings a place below twice the length back into the ring.
    #[inline]
    pub fn wrap(&self, place: usize) -> usize {
        if place >= self.len() {
            place - self.len()
        } else {
            place
        }
    }

    #[inline]
    pub fn at(&self, place: usize) -> usize {
        self.order[self.wrap(place)] as usize
    }

    #[inline]
    pub fn next(&self, node: usize) -> usize {
        self.at(self.place(node) + 1)
    }

    #[inline]
    pub fn previous(&self, node: usize) -> usize {
        self.at(self.place(node) + self.len() - 1)
    }

    /// Whether both edges of the flip exist and run the same way.
    pub fn allows(&self, [a, b, c, d]: Flip) -> bool {
        (self.next(a) == b && self.next(c) == d) || (self.previous(a) == b && self.previous(c) == d)
    }

    /// Reverses the shorter of the two paths that the flip cuts.
    pub fn flip(&mut self, [a, b, c, d]: Flip) {
        debug_assert!(self.allows([a, b, c, d]));
        let (first, last) = if self.next(a) == b { (b, c) } else { (c, b) };
        let (mut low, mut high) = (self.place(first), self.place(last));
        let (len, mut count) = (self.len(), self.wrap(high + self.len() - low) + 1);
        if 2 * count > len {
            (low, high, count) = (self.wrap(high + 1), self.wrap(low + len - 1), len - count);
        }
        for _ in 0..count / 2 {
            let (left, right) = (self.order[low], self.order[high]);
            (self.order[low], self.order[high]) = (right, left);
            (self.places[right as usize], self.places[left as usize]) = (low as u32, high as u32);
            low = if low + 1 == len { 0 } else { low + 1 };
            high = if high == 0 { len - 1 } else { high - 1 };
        }
    }
}

/// The excess of a ring of `len` nodes, seen through `place` and its inverse `node`.
pub(super) fn excess(
    graph: &Contracted<'_>,
    len: usize,
    roots: &mut Vec<usize>,
    place: impl Fn(usize) -> usize,
    node: impl Fn(usize) -> usize,
) -> Excess {
    roots.clear();
    roots.extend((graph.customers..len).map(place));
    roots.sort_unstable();
    roots.push(roots[0] + len);
    let (mut total, wrapped) = (Excess::default(), |place: usize| {
        node(if place >= len { place - len } else { place })
    });
    for pair in roots.windows(2) {
        let stops = pair[1] - pair[0] - 1;
        total.shortfall += graph.instance.min_stops().saturating_sub(stops);
        if stops > 1 && graph.instance.depots() > 1 {
            let (first, last) = (wrapped(pair[0] + 1), wrapped(pair[1] - 1));
            total.detour +=
                graph.closing(first, last).1 - (graph.to_root[first] + graph.to_root[last]);
        }
    }
    total
}
