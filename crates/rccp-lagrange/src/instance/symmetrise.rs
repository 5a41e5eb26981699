//! Makes legs of distances whose two directions may differ.

use solve_core::{Distances, LARGEST_VALUE, Pair};

use crate::Error;
use crate::legs::Legs;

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
    /// Use each as it is. If any two differ, a pair that is listed one way only is a one-way street.
    KeepDirections,
}

/// A distance in one direction.
#[derive(Clone, Copy)]
struct OneWay {
    from: usize,
    to: usize,
    length: f64,
}

/// Two nodes that the list joins, with the length of the way back if that is listed too.
struct Street {
    there: OneWay,
    back: Option<f64>,
}

impl OneWay {
    /// The lower node and the higher.
    fn ends(self) -> (usize, usize) {
        (self.from.min(self.to), self.from.max(self.to))
    }
}

impl Symmetrise {
    /// The matrix of `distance`, with zeros on its diagonal. The last `depots` nodes are the depots.
    pub(super) fn matrix(
        self,
        nodes: usize,
        depots: usize,
        distance: impl Fn(usize, usize) -> f64,
    ) -> Result<Legs, Error> {
        let mut matrix = vec![0.0; nodes * nodes];
        let mut is_directed = false;
        for from in 0..nodes {
            for to in from + 1..nodes {
                let [there, back] =
                    self.combine(from, to, distance(from, to), distance(to, from))?;
                matrix[from * nodes + to] = there;
                matrix[to * nodes + from] = back;
                // No tour goes from one depot to another.
                is_directed |= there != back && from + depots < nodes;
            }
        }
        Ok(legs(
            Distances::from_matrix(nodes, nodes, matrix),
            is_directed,
        ))
    }

    /// The listed pairs that have a customer in them. The last `depots` nodes are the depots.
    pub(super) fn pairs(
        self,
        nodes: usize,
        depots: usize,
        pairs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Legs, Error> {
        let arcs = pairs
            .into_iter()
            .map(|(from, to, length)| OneWay { from, to, length });
        let streets = self.streets(nodes, nodes - depots, arcs.collect())?;
        let differs = |street: &Street| street.back.is_some_and(|back| back != street.there.length);
        let is_directed = streets.iter().any(differs);

        let mut arcs = Vec::with_capacity(2 * streets.len());
        for Street { there, back } in streets {
            arcs.push(there);
            let back = back.or((!is_directed).then_some(there.length));
            arcs.extend(back.map(|length| OneWay {
                from: there.to,
                to: there.from,
                length,
            }));
        }

        let arcs_among = |count: usize| count * (count - 1);
        let is_complete = !arcs.is_empty() && arcs.len() >= arcs_among(nodes) - arcs_among(depots);
        let distances = if is_complete {
            let mut matrix = vec![0.0; nodes * nodes];
            for OneWay { from, to, length } in arcs {
                matrix[from * nodes + to] = length;
            }
            Distances::from_matrix(nodes, nodes, matrix)
        } else {
            let pair = |OneWay { from, to, length }| Pair::new(from, to, length);
            Distances::from_pairs(nodes, nodes, arcs.into_iter().map(pair).collect())
        };
        Ok(legs(distances, is_directed))
    }

    /// A street for each pair of nodes that `arcs` join, but none for a loop or for two depots.
    fn streets(
        self,
        nodes: usize,
        customers: usize,
        mut arcs: Vec<OneWay>,
    ) -> Result<Vec<Street>, Error> {
        arcs.retain(|arc| arc.from != arc.to);
        arcs.sort_unstable_by_key(|arc| (arc.ends(), arc.from));
        let mut streets = Vec::new();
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
                let [length, back] =
                    self.combine(there.from, there.to, there.length, back.length)?;
                streets.push(Street {
                    there: OneWay { length, ..there },
                    back: (listed.len() > 1).then_some(back),
                });
            }
        }
        Ok(streets)
    }

    /// The lengths to use, there and back.
    fn combine(self, from: usize, to: usize, there: f64, back: f64) -> Result<[f64; 2], Error> {
        for value in [there, back] {
            if !(0.0..=LARGEST_VALUE).contains(&value) {
                return Err(Error::Instance(format!(
                    "the distance between nodes {from} and {to} is {value}, which is out of range"
                )));
            }
        }
        let lengths = match self {
            Self::Never if there != back => {
                return Err(Error::Asymmetric {
                    from,
                    to,
                    there,
                    back,
                });
            }
            Self::Mean => [there.midpoint(back); 2],
            Self::Max => [there.max(back); 2],
            Self::Never | Self::KeepDirections => [there, back],
        };
        // -0 would sort apart from 0.
        Ok(lengths.map(f64::abs))
    }
}

fn legs(distances: Distances, is_directed: bool) -> Legs {
    if is_directed {
        Legs::directed(distances)
    } else {
        Legs::new(distances)
    }
}
