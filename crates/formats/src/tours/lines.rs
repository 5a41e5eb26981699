//! The lines that tours follow on a map.

use rccp_lagrange::Tour;

use super::Input;

impl Input {
    /// One for each tour: along the roads if the distances are by road, and else straight from stop to stop.
    #[doc(hidden)]
    pub fn lines(&self, tours: &[Tour]) -> Vec<Vec<[f64; 2]>> {
        let all_nodes: Vec<Vec<usize>> = tours.iter().map(|tour| self.nodes(tour)).collect();
        let straight = |nodes: &[usize]| {
            nodes
                .iter()
                .filter_map(|&node| self.place(node))
                .collect::<Vec<_>>()
        };
        let Some(on_roads) = &self.on_roads else {
            return all_nodes.iter().map(|nodes| straight(nodes)).collect();
        };
        let legs = all_nodes.iter().flat_map(|nodes| nodes.windows(2));
        let legs: Vec<[usize; 2]> = legs.map(|leg| [leg[0], leg[1]]).collect();
        let paths = on_roads.paths(&legs).into_iter().zip(&legs);
        let mut paths = paths.map(|(path, leg)| path.unwrap_or_else(|| straight(leg)));
        let line = |nodes: &Vec<usize>| {
            let mut line: Vec<[f64; 2]> = paths
                .by_ref()
                .take(nodes.len().saturating_sub(1))
                .flatten()
                .collect();
            line.dedup();
            // A line needs two places, even if the tour never leaves its depot.
            if let [only] = line[..] {
                line.push(only);
            }
            line
        };
        all_nodes.iter().map(line).collect()
    }

    /// As the instance numbers them, with the depot at the start and, if the tour returns, at the end. Those that
    /// it does not have are left out.
    fn nodes(&self, tour: &Tour) -> Vec<usize> {
        let customers = self.instance.customers();
        let depot = (tour.depot() < self.instance.depots()).then(|| customers + tour.depot());
        let end = depot.filter(|_| self.instance.returns());
        let stops = tour
            .stops()
            .iter()
            .copied()
            .filter(|&stop| stop < customers);
        depot.into_iter().chain(stops).chain(end).collect()
    }

    fn place(&self, node: usize) -> Option<[f64; 2]> {
        match node.checked_sub(self.instance.customers()) {
            Some(depot) => self.depots.place(depot),
            None => self.customers.place(node),
        }
    }
}
