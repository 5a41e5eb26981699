//! Reading and routing on a generated town, beside petgraph's Dijkstra on a plain grid of as many junctions.

use criterion::Criterion;
use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use roads::generate::Town;
use roads::{Direction, Mode, Roads, Spot, Watch};

const SIDE: u32 = 150;
const PLACES: usize = 200;

fn grid() -> DiGraph<(), u64> {
    let east = (0..SIDE * SIDE)
        .filter(|node| node % SIDE + 1 < SIDE)
        .map(|node| (node, node + 1));
    let north = (0..SIDE * (SIDE - 1)).map(|node| (node, node + SIDE));
    let both_ways = |(from, to): (u32, u32)| {
        let cost = u64::from(100 + (7 * from + 13 * to) % 41);
        [(from, to, cost), (to, from, cost)]
    };
    DiGraph::from_edges(east.chain(north).flat_map(both_ways))
}

fn main() {
    let town = Town::new(SIDE as usize);
    let file = town.generate(1);
    let watch = Watch::default();
    let read = || Roads::from_bytes(&file, Mode::Foot, &watch).unwrap();
    let roads = read();
    let spots: Vec<Spot> = town
        .places(PLACES, 1)
        .into_iter()
        .filter_map(|place| roads.snap(place))
        .collect();
    let grid = grid();

    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    criterion.bench_function("read", |bench| bench.iter(read));
    criterion.bench_function("table of 200 rows", |bench| {
        bench.iter(|| roads.table(&spots, &spots, Direction::There, &watch));
    });
    criterion.bench_function("one row by petgraph", |bench| {
        bench.iter(|| dijkstra(&grid, NodeIndex::new(0), None, |arc| *arc.weight()));
    });
    criterion.final_summary();
}
