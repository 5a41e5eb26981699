//! Random networks. The same seed always gives the same instance.
//!
//! Unless said otherwise, capacities are whole and from 1 to 100, and a node asks for up to 110% of what its
//! own edges carry, though usually for far less.

use rand::RngExt;
use solve_core::{NearestIndex, Point, random_stream};

use crate::{Error, Instance, OutOfRange};

/// A square grid.
///
/// # Errors
/// If the size is beyond 100 million nodes.
pub fn grid(side: usize, seed: u64) -> Result<Instance, Error> {
    with_random_numbers(counted(side.saturating_mul(side))?, grid_edges(side), seed)
}

/// Random points in a square, each joined to its three nearest.
///
/// # Errors
/// If the size is beyond 100 million nodes.
pub fn geometric(nodes: usize, seed: u64) -> Result<Instance, Error> {
    let mut random = random_stream(seed, 1);
    let points: Vec<Point> = (0..counted(nodes)?)
        .map(|_| Point::planar(random.random(), random.random()))
        .collect();
    let index = NearestIndex::new(points.iter().copied().enumerate());
    with_random_numbers(
        nodes,
        (0..nodes).flat_map(|from| {
            index
                .nearest(points[from], 4)
                .skip(1)
                .map(move |to| (from, to))
        }),
        seed,
    )
}

/// A square grid of unit capacities in which every node asks for 2, so that one source serves all from afar.
///
/// # Errors
/// If the size is beyond 100 million nodes.
pub fn even_grid(side: usize) -> Result<Instance, Error> {
    Instance::new(
        vec![2.0; counted(side.saturating_mul(side))?],
        grid_edges(side).map(|(from, to)| (from, to, 1.0)),
    )
}

/// A ring of unit capacities in which every node asks for 2, so that each flow goes both ways round.
///
/// # Errors
/// If the size is beyond 100 million nodes.
pub fn even_ring(nodes: usize) -> Result<Instance, Error> {
    Instance::new(
        vec![2.0; counted(nodes)?],
        (0..nodes).map(|from| (from, (from + 1) % nodes, 1.0)),
    )
}

/// The same instance with whole costs from 1 to 100.
///
/// # Errors
/// Those of [`Instance::with_costs`].
pub fn with_random_costs(instance: Instance, seed: u64) -> Result<Instance, Error> {
    let mut random = random_stream(seed, 2);
    let costs = (0..instance.nodes())
        .map(|_| random.random_range(1..=100).into())
        .collect();
    instance.with_costs(costs)
}

/// The paper's reduction from the knapsack problem, with the optimum. It is a star whose dear centre asks for
/// half of what its edges carry, and each leaf costs about as much as its edge carries.
///
/// # Errors
/// If there are more than 10,000 items, since the optimum takes quadratic time.
pub fn knapsack(items: usize, seed: u64) -> Result<(Instance, f64), Error> {
    OutOfRange::unless(
        items <= 10_000,
        "the number of items",
        items as f64,
        "at most 10,000",
    )?;
    let mut random = random_stream(seed, 0);
    let sizes: Vec<usize> = (0..items).map(|_| random.random_range(1..=100)).collect();
    let mut costs: Vec<f64> = sizes
        .iter()
        .map(|size| (size + random.random_range(0..=20_usize)) as f64)
        .collect();
    let demand = sizes.iter().sum::<usize>() / 2;
    let mut cheapest = vec![f64::INFINITY; demand + 1];
    cheapest[0] = 0.0;
    for (&size, cost) in sizes.iter().zip(&costs) {
        (1..=demand).rev().for_each(|wanted| {
            cheapest[wanted] = cheapest[wanted].min(cheapest[wanted.saturating_sub(size)] + cost)
        });
    }
    costs.push(costs.iter().sum::<f64>() + 1.0);
    let demands = [vec![0.0; items], vec![demand as f64]].concat();
    Ok((
        Instance::new(
            demands,
            sizes
                .iter()
                .enumerate()
                .map(|(leaf, &size)| (leaf, items, size as f64)),
        )?
        .with_costs(costs)?,
        cheapest[demand],
    ))
}

fn counted(nodes: usize) -> Result<usize, OutOfRange> {
    OutOfRange::if_vast("the number of nodes", nodes).map(|()| nodes)
}

fn grid_edges(side: usize) -> impl Iterator<Item = (usize, usize)> {
    let across = (0..side * side)
        .filter(move |node| node % side + 1 < side)
        .map(|node| (node, node + 1));
    across.chain((side..side * side).map(move |node| (node - side, node)))
}

fn with_random_numbers(
    nodes: usize,
    edges: impl Iterator<Item = (usize, usize)>,
    seed: u64,
) -> Result<Instance, Error> {
    let (mut random, mut around) = (random_stream(seed, 0), vec![0.0; nodes]);
    let edges: Vec<(usize, usize, f64)> = edges
        .map(|(from, to)| (from, to, random.random_range(1..=100).into()))
        .collect();
    edges.iter().for_each(|&(from, to, capacity)| {
        [from, to]
            .into_iter()
            .for_each(|end| around[end] += capacity)
    });
    let demands: Vec<f64> = around
        .iter()
        .map(|around| (around * 1.1 * random.random::<f64>().powi(2)).ceil())
        .collect();
    Instance::new(demands, edges)
}
