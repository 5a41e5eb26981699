//! Plans four patrols from three offices, and shows how a least number of stops evens them out.

use rccp_lagrange::generate::Plane;
use rccp_lagrange::{Error, Options};

pub fn main() -> Result<(), Error> {
    for min_stops in [2, 8] {
        let instance = Plane::new(40, 3, 4)
            .generate(1)?
            .with_min_stops(min_stops)?;
        let outcome = rccp_lagrange::solve(&instance, &Options::default().iterations(10))?;
        println!(
            "at least {min_stops} stops: {:.1} within {:?}",
            outcome.objective(),
            outcome.gap()
        );
        for tour in outcome.solution().tours() {
            println!(
                "  office {}: {} stops, {:.1} long",
                tour.depot(),
                tour.stops().len(),
                tour.length(&instance)
            );
        }
    }
    Ok(())
}
