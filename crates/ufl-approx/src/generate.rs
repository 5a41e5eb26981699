//! The papers' random instances. The same seed always gives the same instance.

use std::ops::RangeInclusive;

use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};
use rand::RngExt;
use solve_core::{Metric, Point, Random, random_stream};

use crate::{Error, Instance, OutOfRange, ServiceCosts};

/// Sites and clients at random whole coordinates in a rectangle, with whole opening costs.
///
/// The default is the standard input of Asano, Kamigahara and Kunori: 100 sites and 100 clients in a
/// square of side 500, with opening costs from 1 to 1,000.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Plane {
    sites: usize,
    clients: usize,
    width: u32,
    height: u32,
    opening_costs: RangeInclusive<u32>,
}

impl Default for Plane {
    fn default() -> Self {
        Self {
            sites: 100,
            clients: 100,
            width: 500,
            height: 500,
            opening_costs: 1..=1000,
        }
    }
}

impl Plane {
    /// The input of Takada and Asano: a rectangle of 400 by 300, and opening costs from 500 to 800.
    pub fn takada_asano() -> Self {
        Self::default().area(400, 300).opening_costs(500..=800)
    }

    /// Sets the numbers of sites and clients.
    pub fn size(self, sites: usize, clients: usize) -> Self {
        Self {
            sites,
            clients,
            ..self
        }
    }

    /// Sets the largest coordinates.
    pub fn area(self, width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            ..self
        }
    }

    /// Sets the range of the opening costs. An empty range counts as its start.
    pub fn opening_costs(self, opening_costs: RangeInclusive<u32>) -> Self {
        Self {
            opening_costs,
            ..self
        }
    }

    /// An instance with straight-line distances.
    ///
    /// # Errors
    /// If there are no sites or no clients, or far too many.
    pub fn generate(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast(
            "the number of points",
            self.sites.saturating_add(self.clients),
        )?;
        let mut random = random_stream(seed, 0);
        let mut point = |_| {
            Point::planar(
                random.random_range(0..=self.width).into(),
                random.random_range(0..=self.height).into(),
            )
        };
        let sites = (0..self.sites).map(&mut point).collect();
        let clients = (0..self.clients).map(&mut point).collect();
        Instance::new(
            self.draw_opening_costs(&mut random),
            ServiceCosts::from_points(Metric::Euclidean, sites, clients)?,
        )
    }

    /// An instance whose distances are shortest paths, in a graph that joins each site to each client by
    /// a random whole length up to the rectangle's diagonal: the second paper's third experiment.
    ///
    /// # Errors
    /// If there are no sites or no clients, or far too many.
    pub fn generate_shortest_paths(&self, seed: u64) -> Result<Instance, Error> {
        OutOfRange::if_vast(
            "the number of pairs",
            self.sites.max(1).saturating_mul(self.clients.max(1)),
        )?;
        let mut random = random_stream(seed, 0);
        let longest = f64::from(self.width).hypot(self.height.into()) as u64;
        let mut graph = UnGraph::<(), u64>::default();
        let mut nodes = |count: usize| {
            (0..count)
                .map(|_| graph.add_node(()))
                .collect::<Vec<NodeIndex>>()
        };
        let sites = nodes(self.sites);
        let clients = nodes(self.clients);
        for &site in &sites {
            for &client in &clients {
                graph.add_edge(site, client, random.random_range(0..=longest));
            }
        }
        let row = |&client: &NodeIndex| {
            let lengths = dijkstra(&graph, client, None, |edge| *edge.weight());
            sites
                .iter()
                .map(|site| lengths[site] as f64)
                .collect::<Vec<f64>>()
        };
        Instance::from_matrix(
            self.draw_opening_costs(&mut random),
            clients.iter().map(row),
        )
    }

    fn draw_opening_costs(&self, random: &mut Random) -> Vec<f64> {
        let least = *self.opening_costs.start();
        let most = least.max(*self.opening_costs.end());
        (0..self.sites)
            .map(|_| random.random_range(least..=most).into())
            .collect()
    }
}
