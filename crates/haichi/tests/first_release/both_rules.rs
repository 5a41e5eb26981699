//! The same places, with a price for each site and with a fixed count.

use siting::{Rule, ServiceCosts};
use solve_core::{Budget, Metric, Options, Point};

pub fn main() -> Result<(), siting::Unsolved> {
    let places: Vec<Point> = (0..100)
        .map(|at| Point::planar(f64::from(at * 37 % 101), f64::from(at * at % 89)))
        .collect();
    let costs = ServiceCosts::from_points(Metric::Euclidean, places.clone(), places)?;
    for rule in [Rule::Prices(&[200.0; 100]), Rule::Count(3)] {
        let outcome = siting::solve(&costs, rule, &Budget::start(&Options::default()))?;
        println!(
            "Open {:?} for {:.1}: {:?}",
            outcome.solution().open(),
            outcome.objective(),
            outcome.status()
        );
    }
    Ok(())
}
