//! Places fire stations among 500 villages in three ways, and prints how good each plan is proved to be.

use site_cover::generate::Plane;
use site_cover::{Error, Instance, Options};

fn main() -> Result<(), Error> {
    let villages = Plane::new(500).generate(1)?;
    let questions = [
        (
            "stations that reach all within 200",
            Instance::lscp(villages.clone(), 200.0)?,
        ),
        (
            "people within 200 of five stations",
            Instance::mclp(villages.clone(), 200.0, 5)?,
        ),
        (
            "the longest way to five stations",
            Instance::pcenter(villages, 5)?,
        ),
    ];
    for (name, instance) in questions {
        let outcome = site_cover::solve(&instance, &Options::default())?;
        println!("{name}: {:.0}, {:?}", outcome.objective(), outcome.status());
    }
    Ok(())
}
