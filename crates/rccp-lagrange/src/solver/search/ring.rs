use crate::contracted::Route;

/// Replaces the edges a–b and c–d, which run the same way, by a–c and b–d.
pub(super) type Flip = [usize; 4];

/// The customers and k copies of the root, in cyclic order.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    /// The node at each place.
    order: Vec<u32>,
    /// The place of each node.
    places: Vec<u32>,
}

impl Ring {
    pub fn new(customers: usize, routes: &[Route]) -> Self {
        let mut order = Vec::with_capacity(customers + routes.len());
        for (root, route) in (customers..).zip(routes) {
            order.push(root as u32);
            order.extend(route.iter().map(|&customer| customer as u32));
        }
        let mut places = vec![0; order.len()];
        for (&node, place) in order.iter().zip(0..) {
            places[node as usize] = place;
        }
        Self { order, places }
    }

    pub fn routes(&self, customers: usize) -> Vec<Route> {
        let first_root = customers;
        let (before, after) = self.order.split_at(self.place(first_root));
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

    /// How many steps lead forward from one node to another.
    #[inline]
    pub fn steps_between(&self, from: usize, to: usize) -> usize {
        self.wrap(self.place(to) + self.len() - self.place(from))
    }

    /// Whether both edges of the flip exist and run the same way.
    pub fn allows(&self, [a, b, c, d]: Flip) -> bool {
        (self.next(a) == b && self.next(c) == d) || (self.previous(a) == b && self.previous(c) == d)
    }

    /// Reverses the shorter of the two paths that the flip cuts.
    pub fn flip(&mut self, [a, b, c, d]: Flip) {
        debug_assert!(self.allows([a, b, c, d]));
        let (first, last) = if self.next(a) == b { (b, c) } else { (c, b) };
        let len = self.len();
        let mut low = self.place(first);
        let mut high = self.place(last);
        let mut count = self.steps_between(first, last) + 1;
        if 2 * count > len {
            (low, high) = (self.wrap(high + 1), self.wrap(low + len - 1));
            count = len - count;
        }
        for _ in 0..count / 2 {
            let left = self.order[low];
            let right = self.order[high];
            self.order[low] = right;
            self.order[high] = left;
            self.places[right as usize] = low as u32;
            self.places[left as usize] = high as u32;
            low = if low + 1 == len { 0 } else { low + 1 };
            high = if high == 0 { len - 1 } else { high - 1 };
        }
    }
}
