//! Places for the nodes of a network that has no coordinates.

use std::collections::VecDeque;

/// Each pivot costs one search of the network.
const PIVOTS: usize = 30;
const POWER_ITERATIONS: usize = 200;
/// Up to this many nodes, every pair's distance refines the layout.
const MOST_REFINED: usize = 600;
/// How often the refinement moves each node.
const SWEEPS: usize = 80;
/// Before that, each node is nudged by this part of a link, each in a direction this many radians on.
const NUDGE: f64 = 0.1;
const GOLDEN_ANGLE: f64 = 2.4;
/// The least length that anything is divided by.
const TINY: f64 = 1e-9;

/// Lays a network out so that distance on the page follows the number of links between two nodes. Links
/// to nodes that do not exist are ignored.
///
/// Sources: Brandes and Pich, "Eigensolver methods for progressive multidimensional scaling of large
/// data"; Gansner, Koren and North, "Graph drawing by stress majorization".
pub fn network_layout(
    nodes: usize,
    links: impl IntoIterator<Item = (usize, usize)>,
) -> Vec<[f64; 2]> {
    let mut neighbours = vec![Vec::new(); nodes];
    for (from, to) in links.into_iter().filter(|&(from, to)| from.max(to) < nodes) {
        neighbours[from].push(to as u32);
        neighbours[to].push(from as u32);
    }
    let mut places = by_pivots(&neighbours);
    if nodes <= MOST_REFINED {
        let all_hops = Vec::from_iter((0..nodes).map(|node| hops(&neighbours, node)));
        scale_to_hops(&mut places, &all_hops);
        reduce_stress(&mut places, &all_hops);
    }
    places
}

/// The number of links to each node. One that cannot be reached is a little farther than any that can.
fn hops(neighbours: &[Vec<u32>], from: usize) -> Vec<f32> {
    const UNREACHED: f32 = -1.0;
    let mut hops = vec![UNREACHED; neighbours.len()];
    let mut queue = VecDeque::from([from]);
    let mut depth = 0.0;
    hops[from] = 0.0;
    while let Some(node) = queue.pop_front() {
        depth = hops[node];
        for next in neighbours[node].iter().map(|&next| next as usize) {
            if hops[next] < 0.0 {
                hops[next] = depth + 1.0;
                queue.push_back(next);
            }
        }
    }
    hops.into_iter()
        .map(|hops| if hops < 0.0 { depth + 2.0 } else { hops })
        .collect()
}

/// With C the doubly centred matrix of squared distances to the pivots, the coordinates are C v for
/// the two leading eigenvectors v of CᵀC.
fn by_pivots(neighbours: &[Vec<u32>]) -> Vec<[f64; 2]> {
    let nodes = neighbours.len();
    let mut columns = squared_distances_to_pivots(neighbours);
    centre_twice(&mut columns, nodes);
    let gram = gram_matrix(&columns);
    let first = main_axis(&gram, &[]);
    let second = main_axis(&gram, &first);
    let along = |axis: &[f64], node: usize| {
        axis.iter()
            .zip(&columns)
            .map(|(share, column)| share * f64::from(column[node]))
            .sum()
    };
    (0..nodes)
        .map(|node| [along(&first, node), along(&second, node)])
        .collect()
}

/// The first pivot has the most links, and each later one is the farthest from those before it.
fn squared_distances_to_pivots(neighbours: &[Vec<u32>]) -> Vec<Vec<f32>> {
    let nodes = neighbours.len();
    let mut columns = Vec::new();
    let mut to_nearest_pivot = vec![f32::INFINITY; nodes];
    let mut next = (0..nodes).max_by_key(|&node| neighbours[node].len());
    while let Some(pivot) = next
        && columns.len() < PIVOTS.min(nodes)
    {
        let distances = hops(neighbours, pivot);
        for (nearest, &distance) in to_nearest_pivot.iter_mut().zip(&distances) {
            *nearest = nearest.min(distance);
        }
        next = (0..nodes)
            .filter(|&node| !neighbours[node].is_empty())
            .map(|node| (node, to_nearest_pivot[node]))
            .max_by(|(_, left), (_, right)| left.total_cmp(right))
            .map(|(node, _)| node);
        columns.push(distances.into_iter().map(|it| it * it).collect());
    }
    columns
}

/// Takes each column's mean from it, and then each row's.
fn centre_twice(columns: &mut [Vec<f32>], rows: usize) {
    for column in columns.iter_mut() {
        let mean = column.iter().copied().map(f64::from).sum::<f64>() / rows as f64;
        column.iter_mut().for_each(|entry| *entry -= mean as f32);
    }
    for row in 0..rows {
        let mean = columns.iter().map(|column| column[row]).sum::<f32>() / columns.len() as f32;
        columns.iter_mut().for_each(|column| column[row] -= mean);
    }
}

fn gram_matrix(columns: &[Vec<f32>]) -> Vec<Vec<f64>> {
    let product = |left: &[f32], right: &[f32]| {
        let pairs = left.iter().zip(right);
        pairs.map(|(&a, &b)| f64::from(a) * f64::from(b)).sum()
    };
    columns
        .iter()
        .map(|left| columns.iter().map(|right| product(left, right)).collect())
        .collect()
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// The matrix's leading eigenvector among those at right angles to `taken`, by power iteration.
fn main_axis(matrix: &[Vec<f64>], taken: &[f64]) -> Vec<f64> {
    // An arbitrary start, and another one for the second axis.
    let start = |at: usize| ((at + taken.len()) as f64).sin();
    let mut axis: Vec<f64> = (0..matrix.len()).map(start).collect();
    for _ in 0..POWER_ITERATIONS {
        axis = matrix.iter().map(|row| dot(row, &axis)).collect();
        let overlap = dot(&axis, taken);
        for (share, taken) in axis.iter_mut().zip(taken) {
            *share -= overlap * taken;
        }
        let length = dot(&axis, &axis).sqrt().max(f64::MIN_POSITIVE);
        axis.iter_mut().for_each(|share| *share /= length);
    }
    axis
}

/// Makes the layout about as wide as the network's diameter.
fn scale_to_hops(places: &mut [[f64; 2]], hops: &[Vec<f32>]) {
    let extent = places.iter().map(|[x, _]| x.abs()).fold(TINY, f64::max);
    let diameter = f64::from(hops.iter().flatten().copied().fold(1.0, f32::max));
    for (node, place) in places.iter_mut().enumerate() {
        // The nudge parts nodes that the pivots cannot tell apart.
        let direction = <[f64; 2]>::from((GOLDEN_ANGLE * node as f64).sin_cos());
        *place = [0, 1].map(|axis| place[axis] / extent * diameter / 2.0 + NUDGE * direction[axis]);
    }
}

/// Lowers the stress, Σ (‖xᵢ − xⱼ‖ − dᵢⱼ)² / dᵢⱼ², one node at a time.
fn reduce_stress(places: &mut [[f64; 2]], hops: &[Vec<f32>]) {
    for _ in 0..SWEEPS {
        for (node, hops) in hops.iter().enumerate() {
            places[node] = better_place(places[node], places, hops);
        }
    }
}

/// Each other node would have this one at distance d from it, in the direction where it is now.
/// The result is the mean of those places, with weights 1 / d².
fn better_place(at: [f64; 2], places: &[[f64; 2]], hops: &[f32]) -> [f64; 2] {
    let mut sum = [0.0; 2];
    let mut weights = 0.0;
    for (other, &hops) in places.iter().zip(hops).filter(|(_, hops)| **hops > 0.0) {
        let wanted = f64::from(hops);
        let apart = [at[0] - other[0], at[1] - other[1]];
        let distance = (apart[0] * apart[0] + apart[1] * apart[1]).sqrt();
        let stretch = wanted / distance.max(TINY);
        for axis in 0..2 {
            sum[axis] += (other[axis] + stretch * apart[axis]) / (wanted * wanted);
        }
        weights += 1.0 / (wanted * wanted);
    }
    if weights > 0.0 {
        sum.map(|axis| axis / weights)
    } else {
        at
    }
}
