//! Makes distances the same in both directions, as the solvers need them.

use solve_core::{Distances, LARGEST_VALUE, Pair};

use crate::Error;

/// What to make of a matrix whose two directions differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetrise {
    /// Refuse it.
    #[default]
    Never,
    /// Use the mean of the two.
    Mean,
    /// Use the larger of the two.
    Max,
}

/// A distance in one direction.
#[derive(Clone, Copy)]
struct OneWay {
    from: usize,
    to: usize,
    length: f64,
}

impl OneWay {
    /// The lower node and the higher.
    fn ends(self) -> (usize, usize) {
        (self.from.min(self.to), self.from.max(self.to))
    }
}

impl Symmetrise {
    /// The matrix of `distance`, with zeros on its diagonal.
    pub(super) fn matrix(
        self,
        nodes: usize,
        distance: impl Fn(usize, usize) -> f64,
    ) -> Result<Distances, Error> {
        let mut matrix = vec![0.0; nodes * nodes];
        for from in 0..nodes {
            for to in from + 1..nodes {
                let length = self.combine(from, to, distance(from, to), distance(to, from))?;
                matrix[from * nodes + to] = length;
                matrix[to * nodes + from] = length;
            }
        }
        Ok(Distances::from_matrix(nodes, nodes, matrix))
    }

    /// The listed pairs that have a customer in them, each in both directions. The last `depots` nodes are
    /// the depots.
    pub(super) fn pairs(
        self,
        nodes: usize,
        depots: usize,
        pairs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Distances, Error> {
        let arcs = pairs
            .into_iter()
            .map(|(from, to, length)| OneWay { from, to, length });
        let legs = self.legs(nodes, nodes - depots, arcs.collect())?;
        let pairs_among = |count: usize| count * (count - 1) / 2;
        let is_complete =
            !legs.is_empty() && legs.len() >= pairs_among(nodes) - pairs_among(depots);
        if is_complete {
            let mut matrix = vec![0.0; nodes * nodes];
            for OneWay { from, to, length } in legs {
                matrix[from * nodes + to] = length;
                matrix[to * nodes + from] = length;
            }
            return Ok(Distances::from_matrix(nodes, nodes, matrix));
        }
        let both_ways = |OneWay { from, to, length }| {
            [Pair::new(from, to, length), Pair::new(to, from, length)]
        };
        let pairs = legs.into_iter().flat_map(both_ways).collect();
        Ok(Distances::from_pairs(nodes, nodes, pairs))
    }

    /// One arc for each pair of nodes that `arcs` join, but none for a loop or for two depots.
    fn legs(
        self,
        nodes: usize,
        customers: usize,
        mut arcs: Vec<OneWay>,
    ) -> Result<Vec<OneWay>, Error> {
        arcs.retain(|arc| arc.from != arc.to);
        arcs.sort_unstable_by_key(|arc| (arc.ends(), arc.from));
        let mut legs = Vec::new();
        for listed in arcs.chunk_by(|left, right| left.ends() == right.ends()) {
            // These are the same arc if the pair is listed one way only.
            let there = listed[0];
            let back = listed[listed.len() - 1];
            let (low, high) = there.ends();
            let is_repeated = listed
                .windows(2)
                .any(|twins| twins[0].from == twins[1].from);
            if high >= nodes || is_repeated {
                return Err(Error::Instance(format!(
                    "the pair of nodes {low} and {high} is repeated, or does not exist"
                )));
            }
            if low < customers {
                let length = self.combine(there.from, there.to, there.length, back.length)?;
                legs.push(OneWay { length, ..there });
            }
        }
        Ok(legs)
    }

    fn combine(self, from: usize, to: usize, there: f64, back: f64) -> Result<f64, Error> {
        for value in [there, back] {
            if !(0.0..=LARGEST_VALUE).contains(&value) {
                return Err(Error::Instance(format!(
                    "the distance between nodes {from} and {to} is {value}, which is out of range"
                )));
            }
        }
        let length = match self {
            Self::Never if there != back => {
                return Err(Error::Asymmetric {
                    from,
                    to,
                    there,
                    back,
                });
            }
            Self::Mean => there.midpoint(back),
            Self::Never | Self::Max => there.max(back),
        };
        // -0 would sort apart from 0.
        Ok(length.abs())
    }
}
