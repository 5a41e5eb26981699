//! Chooses warehouses for a few towns, and compares the default solver with the papers' algorithms.

use ufl_approx::{Algorithm, Error, Instance, Metric, Options, Parameters, Point, ServiceCosts};

pub fn main() -> Result<(), Error> {
    let towns = [
        ("Sapporo", 43.06, 141.35, 1.9),
        ("Sendai", 38.27, 140.87, 1.1),
        ("Tokyo", 35.69, 139.69, 9.7),
        ("Nagoya", 35.18, 136.91, 2.3),
        ("Osaka", 34.69, 135.50, 2.7),
        ("Hiroshima", 34.40, 132.45, 1.2),
        ("Fukuoka", 33.60, 130.42, 1.6),
    ];
    let places: Vec<Point> = towns
        .iter()
        .map(|town| Point::geographic(town.1, town.2))
        .collect();
    let costs = ServiceCosts::from_points(Metric::GreatCircle, places.clone(), places)?
        .with_weights(towns.iter().map(|town| town.3).collect())?;
    let instance = Instance::new(vec![600.0; towns.len()], costs)?;

    for algorithm in Algorithm::ALL {
        let outcome = algorithm.run(&instance, &Parameters::default(), &Options::default())?;
        let open: Vec<&str> = outcome
            .solution()
            .open()
            .iter()
            .map(|&site| towns[site].0)
            .collect();
        println!(
            "{:20} {:7.1}  {}",
            algorithm.name(),
            outcome.objective(),
            open.join(", ")
        );
    }
    Ok(())
}
