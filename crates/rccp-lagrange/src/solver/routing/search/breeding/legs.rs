use rand::RngExt;
use solve_core::Random;

use crate::Tour;
use crate::solver::routing::search::network::Network;

/// Some legs. The node after the customers stands for all depots.
#[derive(Clone)]
pub(super) struct Legs {
    /// Where the legs from each node lead. Without a direction, each is listed at both ends.
    ends: Vec<Vec<usize>>,
    has_direction: bool,
}

impl Legs {
    pub fn none(network: &Network<'_>) -> Self {
        Self {
            ends: vec![Vec::new(); network.customers + 1],
            has_direction: network.instance.has_direction(),
        }
    }

    pub fn of(network: &Network<'_>, tours: &[Tour], count: usize) -> Self {
        let mut legs = Self::none(network);
        legs_of(tours, count, network.customers).for_each(|(from, to)| legs.add(from, to));
        legs
    }

    pub fn nodes(&self) -> usize {
        self.ends.len()
    }

    pub fn add(&mut self, from: usize, to: usize) {
        self.ends[from].push(to);
        if !self.has_direction {
            self.ends[to].push(from);
        }
    }

    /// Says whether it was there.
    pub fn remove(&mut self, from: usize, to: usize) -> bool {
        let mut remove_end = |node: usize, end: usize| {
            let at = self.ends[node].iter().position(|&known| known == end);
            at.map(|at| self.ends[node].swap_remove(at)).is_some()
        };
        remove_end(from, to) && (self.has_direction || remove_end(to, from))
    }

    /// Removes one of the legs from a node, and gives its other end.
    pub fn take(&mut self, from: usize, random: &mut Random) -> Option<usize> {
        let ends = &self.ends[from];
        let to = *ends.get(random.random_range(0..ends.len().max(1)))?;
        self.remove(from, to);
        Some(to)
    }

    /// Removes the legs from `start` round to it again, and gives the nodes in between.
    pub fn take_loop(&mut self, start: usize, random: &mut Random) -> Option<Vec<usize>> {
        let mut nodes = Vec::new();
        let mut here = self.take(start, random)?;
        while here != start {
            nodes.push(here);
            here = self.take(here, random)?;
        }
        Some(nodes)
    }
}

/// Those of `count` tours, of which the last ones may be empty.
pub(super) fn legs_of(
    tours: &[Tour],
    count: usize,
    depot: usize,
) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |number| {
        let stops = tours
            .get(number)
            .map_or(&[][..], Tour::stops)
            .iter()
            .copied();
        [depot]
            .into_iter()
            .chain(stops.clone())
            .zip(stops.chain([depot]))
    })
}
