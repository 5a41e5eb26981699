//! Places for the nodes of a network that has no coordinates.

use std::collections::VecDeque;

const PIVOTS: usize = 30;
/// Up to this many nodes, every pair's distance refines the layout.
const MOST_REFINED: usize = 600;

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
        relax(
            &mut places,
            &(0..nodes)
                .map(|node| hops(&neighbours, node))
                .collect::<Vec<_>>(),
        );
    }
    places
}

/// A node that cannot be reached is a little farther than any that can.
fn hops(neighbours: &[Vec<u32>], from: usize) -> Vec<f32> {
    let (mut hops, mut queue, mut most) = (
        vec![-1.0_f32; neighbours.len()],
        VecDeque::from([from]),
        0.0,
    );
    hops[from] = 0.0;
    while let Some(node) = queue.pop_front() {
        most = hops[node];
        for next in neighbours[node].iter().map(|&next| next as usize) {
            if hops[next] < 0.0 {
                hops[next] = most + 1.0;
                queue.push_back(next);
            }
        }
    }
    hops.into_iter()
        .map(|hops| if hops < 0.0 { most + 2.0 } else { hops })
        .collect()
}

fn by_pivots(neighbours: &[Vec<u32>]) -> Vec<[f64; 2]> {
    let (nodes, mut columns) = (neighbours.len(), Vec::new());
    let (mut nearest, mut pivot) = (
        vec![f32::INFINITY; nodes],
        (0..nodes).max_by_key(|&node| neighbours[node].len()),
    );
    while let Some(from) = pivot.filter(|_| columns.len() < PIVOTS.min(nodes)) {
        let distances = hops(neighbours, from);
        nearest
            .iter_mut()
            .zip(&distances)
            .for_each(|(nearest, &distance)| *nearest = nearest.min(distance));
        pivot = (0..nodes)
            .filter(|&node| !neighbours[node].is_empty())
            .max_by_key(|&node| nearest[node].to_bits());
        let mean = distances.iter().map(|&it| f64::from(it * it)).sum::<f64>() / nodes as f64;
        columns.push(
            distances
                .iter()
                .map(|it| it * it - mean as f32)
                .collect::<Vec<f32>>(),
        );
    }
    for node in 0..nodes {
        let mean = columns.iter().map(|column| column[node]).sum::<f32>() / columns.len() as f32;
        columns.iter_mut().for_each(|column| column[node] -= mean);
    }
    let product = |left: &[f32], right: &[f32]| {
        left.iter()
            .zip(right)
            .map(|(&a, &b)| f64::from(a) * f64::from(b))
            .sum::<f64>()
    };
    let gram: Vec<Vec<f64>> = columns
        .iter()
        .map(|left| columns.iter().map(|right| product(left, right)).collect())
        .collect();
    let first = main_axis(&gram, &[]);
    let axes = [main_axis(&gram, &first), first];
    let along = |axis: &[f64], node: usize| {
        axis.iter()
            .zip(&columns)
            .map(|(share, column)| share * f64::from(column[node]))
            .sum()
    };
    (0..nodes)
        .map(|node| [along(&axes[1], node), along(&axes[0], node)])
        .collect()
}

/// The matrix's leading eigenvector among those at right angles to `taken`, by power iteration.
fn main_axis(matrix: &[Vec<f64>], taken: &[f64]) -> Vec<f64> {
    let dot = |left: &[f64], right: &[f64]| left.iter().zip(right).map(|(a, b)| a * b).sum::<f64>();
    (0..200).fold(
        (0..matrix.len())
            .map(|at| ((at + taken.len()) as f64).sin())
            .collect(),
        |axis: Vec<f64>, _| {
            let mut next: Vec<f64> = matrix.iter().map(|row| dot(row, &axis)).collect();
            let overlap = dot(&next, taken);
            next.iter_mut()
                .zip(taken)
                .for_each(|(share, taken)| *share -= overlap * taken);
            let length = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
            next.into_iter().map(|share| share / length).collect()
        },
    )
}

fn relax(places: &mut [[f64; 2]], hops: &[Vec<f32>]) {
    let (extent, widest) = (
        places
            .iter()
            .map(|place| place[0].abs())
            .fold(1e-9, f64::max),
        hops.iter().flatten().copied().fold(1.0, f32::max),
    );
    for (node, place) in places.iter_mut().enumerate() {
        // The nudge parts nodes that the pivots cannot tell apart.
        let nudge = <[f64; 2]>::from((2.4 * node as f64).sin_cos());
        *place =
            [0, 1].map(|axis| place[axis] / extent * f64::from(widest) / 2.0 + 0.1 * nudge[axis]);
    }
    for node in (0..80 * places.len()).map(|step| step % hops.len()) {
        let (mut sum, mut weights, at) = ([0.0; 2], 0.0, places[node]);
        for (other, wanted) in places
            .iter()
            .zip(&hops[node])
            .filter(|(_, wanted)| **wanted > 0.0)
        {
            let (wanted, apart) = (f64::from(*wanted), [at[0] - other[0], at[1] - other[1]]);
            let stretch = wanted / (apart[0] * apart[0] + apart[1] * apart[1]).sqrt().max(1e-9);
            sum = [0, 1]
                .map(|axis| sum[axis] + (other[axis] + stretch * apart[axis]) / (wanted * wanted));
            weights += 1.0 / (wanted * wanted);
        }
        places[node] = if weights > 0.0 {
            sum.map(|axis| axis / weights)
        } else {
            at
        };
    }
}
