use solve_core::{Distances, Pair};

/// The length of the leg from any node to any other.
#[derive(Clone, Debug)]
pub(crate) struct Legs {
    pub distances: Distances,
    /// What a pair that is left out measures: infinity, or a penalty for the solver's own use.
    pub missing: f64,
    /// Whether some leg at a customer differs from the way back.
    pub is_directed: bool,
}

impl Legs {
    /// Takes distances that are the same in both directions.
    pub fn new(distances: Distances) -> Self {
        Self {
            distances,
            missing: f64::INFINITY,
            is_directed: false,
        }
    }

    pub fn directed(distances: Distances) -> Self {
        Self {
            is_directed: true,
            ..Self::new(distances)
        }
    }

    /// The legs among some of the nodes, each under its position in `nodes`.
    pub fn among(&self, nodes: &[usize]) -> Self {
        let count = nodes.len();
        let distances = if let Some(geometry) = self.distances.geometry() {
            let points = nodes.iter().map(|&node| geometry.origins[node]).collect();
            Distances::among_points(geometry.metric, points)
        } else if self.distances.has_gaps() {
            let pairs = pairs_among(&self.distances, nodes).into_iter();
            let pairs = pairs.map(|(from, to, length)| Pair::new(from, to, length));
            Distances::from_pairs(count, count, pairs.collect())
        } else {
            let row = |&from: &usize| nodes.iter().map(move |&to| self.length(from, to));
            Distances::from_matrix(count, count, nodes.iter().flat_map(row).collect())
        };
        Self { distances, ..*self }
    }

    /// Every leg turned round.
    pub fn reversed(&self) -> Self {
        let distances = self.rearranged(|from, to| self.distances.between(to, from));
        Self { distances, ..*self }
    }

    /// Each leg as short as the shorter of its two directions.
    pub fn undirected(&self) -> Self {
        let between = |from, to| self.distances.between(from, to);
        Self {
            distances: self.rearranged(|from, to| between(from, to).min(between(to, from))),
            missing: self.missing,
            is_directed: false,
        }
    }

    /// The finite values of `length`, of which there are none but on these legs in either direction.
    fn rearranged(&self, length: impl Fn(usize, usize) -> f64) -> Distances {
        let nodes = self.distances.origins();
        if !self.distances.has_gaps() {
            let all = (0..nodes * nodes).map(|at| length(at / nodes, at % nodes));
            return Distances::from_matrix(nodes, nodes, all.collect());
        }
        let mut pairs = Vec::new();
        for one in 0..nodes {
            for other in self.neighbours(one).iter().map(|&other| other as usize) {
                for (from, to) in [(one, other), (other, one)] {
                    let length = Some(length(from, to)).filter(|length| length.is_finite());
                    pairs.extend(length.map(|length| Pair::new(from, to, length)));
                }
            }
        }
        Distances::from_pairs(nodes, nodes, pairs)
    }

    /// The nodes to which a leg is listed, in ascending order. There are none if the legs are not a list.
    pub fn neighbours(&self, node: usize) -> &[u32] {
        self.distances.listed(node).unwrap_or_default()
    }

    #[inline]
    pub fn length(&self, from: usize, to: usize) -> f64 {
        let unlisted = || if from == to { 0.0 } else { self.missing };
        self.distances.between_or_else(from, to, unlisted)
    }
}

/// The pairs with both ends among `places`, each end under its position there.
pub(crate) fn pairs_among(distances: &Distances, places: &[usize]) -> Vec<(usize, usize, f64)> {
    let mut positions = vec![None; distances.origins()];
    for (position, &place) in places.iter().enumerate() {
        positions[place] = Some(position);
    }
    let mut pairs = Vec::new();
    for (from, &place) in places.iter().enumerate() {
        distances.visit_row(place, |destination, distance| {
            if let Some(to) = positions[destination] {
                pairs.push((from, to, distance));
            }
        });
    }
    pairs
}
