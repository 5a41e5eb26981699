//! Plans four patrols from three offices, and shows two ways to even them out.

use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Error, Instance, Minimise, Options};

fn main() -> Result<(), Error> {
    let town = Plane::new(40, 3, 4).generate(1)?;
    show("the least total", &town)?;
    show("at least 8 stops each", &town.clone().with_min_stops(8)?)?;
    show(
        "the shortest longest patrol",
        &town.minimising(Minimise::Longest),
    )
}

fn show(title: &str, instance: &Instance) -> Result<(), Error> {
    let outcome = rccp_lagrange::solve(instance, &Options::default().iterations(10))?;
    println!(
        "{title}: {:.1} within {:?}",
        outcome.objective(),
        outcome.gap()
    );
    for tour in outcome.solution().tours() {
        println!(
            "  office {}: {} stops, {:.1} long",
            tour.depot(),
            tour.stops().len(),
            tour.length(instance)
        );
    }
    Ok(())
}
