//! Places the fewest bases on a small road network, and says why each is needed.

use flow_cover::{Error, Instance, Options};
use petgraph::graph::UnGraph;

pub fn main() -> Result<(), Error> {
    let towns = [
        ("harbour", 9.0),
        ("market", 6.0),
        ("bridge", 2.0),
        ("hill", 5.0),
        ("farm", 4.0),
    ];
    let mut roads = UnGraph::<f64, f64>::default();
    towns.iter().for_each(|town| _ = roads.add_node(town.1));
    roads.extend_with_edges([(0, 1, 10.0), (1, 2, 4.0), (2, 3, 3.0), (3, 4, 8.0)]);
    let instance = Instance::from_graph(&roads, |demand| *demand, |capacity| *capacity)?;

    let solution = flow_cover::solve(&instance, &Options::default())?.into_solution();
    for (place, &source) in solution.sources().iter().enumerate() {
        println!(
            "{}: {:?}",
            towns[source].0,
            solution.bottleneck(&instance, place)
        );
    }
    Ok(())
}
