/// An edge between two customers, with its plain length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub from: u32,
    pub to: u32,
    pub length: f64,
}

impl Edge {
    #[inline]
    pub fn new(from: usize, to: usize, length: f64) -> Self {
        Self {
            from: from as u32,
            to: to as u32,
            length,
        }
    }

    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.from as usize, self.to as usize)
    }

    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            ..self
        }
    }

    /// The edge, shorter by the difference between its ends' heights, if there are any.
    #[inline]
    pub fn discounted(self, heights: &[f64]) -> Self {
        if heights.is_empty() {
            return self;
        }
        let climb = (heights[self.from as usize] - heights[self.to as usize]).abs();
        Self {
            length: self.length - climb,
            ..self
        }
    }

    /// Its length plus the penalties of both ends. "Light" and "heavy" speak of this.
    #[inline]
    pub fn weight(self, penalties: &[f64]) -> f64 {
        self.length + (penalties[self.from as usize] + penalties[self.to as usize])
    }
}

/// Keeps each edge once, from its lower end to its higher, in order of the ends.
pub(super) fn make_distinct(edges: &mut Vec<Edge>) {
    for edge in edges.iter_mut() {
        if edge.from > edge.to {
            *edge = edge.reversed();
        }
    }
    // Most are in order already, which the stable sort makes use of.
    edges.sort_by_key(|edge| edge.ends());
    edges.dedup();
}
