use super::ring::Ring;

/// A ring without one edge: a path from a loose head, at place 0, to a fixed anchor.
///
/// Reversals are only noted, and places are worked out through them, so that trying a move never touches the
/// ring.
pub(super) struct Path<'a> {
    ring: &'a Ring,
    /// The place in the ring of the first head, and the way that the path runs from there.
    origin: usize,
    forward: bool,
    /// The lengths of the prefixes that were reversed, in order.
    pub reversals: Vec<usize>,
}

impl<'a> Path<'a> {
    /// Removes the edge from `anchor` to its next node, or to its previous. `buffer` must be empty.
    #[inline]
    pub fn new(ring: &'a Ring, anchor: usize, forward: bool, buffer: Vec<usize>) -> Self {
        let head = if forward {
            ring.next(anchor)
        } else {
            ring.previous(anchor)
        };
        Self {
            ring,
            origin: ring.place(head),
            forward,
            reversals: buffer,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ring.len()
    }

    #[inline]
    pub fn place(&self, node: usize) -> usize {
        let in_ring = self.ring.place(node);
        let unreversed = self.ring.wrap(if self.forward {
            in_ring + self.len() - self.origin
        } else {
            self.origin + self.len() - in_ring
        });
        self.reversals.iter().fold(unreversed, mirror)
    }

    #[inline]
    pub fn node(&self, place: usize) -> usize {
        let unreversed = self.reversals.iter().rev().fold(place, mirror);
        self.ring.at(if self.forward {
            self.origin + unreversed
        } else {
            self.origin + self.len() - unreversed
        })
    }
}

/// Where a place goes when the first `len` places are reversed.
#[inline]
fn mirror(place: usize, &len: &usize) -> usize {
    if place < len { len - 1 - place } else { place }
}
