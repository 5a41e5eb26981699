//! Random networks. The same seed always gives the same instance.
//!
//! Unless said otherwise, capacities are whole and from 1 to 100, and a node asks for up to 110% of what its
//! own edges carry, though usually for far less.

use rand::RngExt;
use solve_core::{NearestIndex, Point, random_stream};

use crate::{Error, Instance, OutOfRange};

/// The largest capacity, cost or item size that is drawn.
const LARGEST_DRAW: i32 = 100;
/// The most that a node asks for, as a multiple of what its edges carry. Above 1, some must be sources.
const LARGEST_DEMAND: f64 = 1.1;
/// How many of its nearest a random point is joined to.
const NEIGHBOURS: usize = 3;
/// The most by which an item's cost exceeds its size.
const LARGEST_SURCHARGE: usize = 20;
const MOST_ITEMS: usize = 10_000;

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
    let edges_from = |from: usize| {
        // The nearest of all is the point itself.
        let neighbours = index.nearest(points[from], NEIGHBOURS + 1).skip(1);
        neighbours.map(move |to| (from, to))
    };
    with_random_numbers(nodes, (0..nodes).flat_map(edges_from), seed)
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
        .map(|_| random.random_range(1..=LARGEST_DRAW).into())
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
        items <= MOST_ITEMS,
        "the number of items",
        items as f64,
        "at most 10,000",
    )?;
    let mut random = random_stream(seed, 0);
    let sizes: Vec<usize> = (0..items)
        .map(|_| random.random_range(1..=LARGEST_DRAW as usize))
        .collect();
    let mut costs: Vec<f64> = sizes
        .iter()
        .map(|size| (size + random.random_range(0..=LARGEST_SURCHARGE)) as f64)
        .collect();
    let demand = sizes.iter().sum::<usize>() / 2;
    let optimum = cheapest_cover(&sizes, &costs, demand);

    // The centre comes after the leaves, and costs more than all of them.
    let centre = items;
    costs.push(costs.iter().sum::<f64>() + 1.0);
    let mut demands = vec![0.0; items];
    demands.push(demand as f64);
    let edges = (0..items).map(|leaf| (leaf, centre, sizes[leaf] as f64));
    Ok((Instance::new(demands, edges)?.with_costs(costs)?, optimum))
}

/// The least cost of items whose sizes add up to at least `demand`.
fn cheapest_cover(sizes: &[usize], costs: &[f64], demand: usize) -> f64 {
    let mut cheapest = vec![f64::INFINITY; demand + 1];
    cheapest[0] = 0.0;
    for (&size, cost) in sizes.iter().zip(costs) {
        for wanted in (1..=demand).rev() {
            let with_item = cheapest[wanted.saturating_sub(size)] + cost;
            cheapest[wanted] = cheapest[wanted].min(with_item);
        }
    }
    cheapest[demand]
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
    let mut random = random_stream(seed, 0);
    let mut capacity_at = vec![0.0; nodes];
    let mut links = Vec::new();
    for (from, to) in edges {
        let capacity = f64::from(random.random_range(1..=LARGEST_DRAW));
        capacity_at[from] += capacity;
        capacity_at[to] += capacity;
        links.push((from, to, capacity));
    }
    let demand = |capacity: f64| {
        // Squaring makes most demands small.
        let share = random.random::<f64>().powi(2);
        (capacity * LARGEST_DEMAND * share).ceil()
    };
    Instance::new(capacity_at.into_iter().map(demand).collect(), links)
}
