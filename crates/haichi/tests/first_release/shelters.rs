//! Chooses six shelters for sixty blocks, and prints how full each is.

use cpmp_kopt::generate::Plane;
use cpmp_kopt::{Error, Options};

pub fn main() -> Result<(), Error> {
    let instance = Plane::new(60, 6).fill(0.9).generate(1)?;
    let outcome = cpmp_kopt::solve(&instance, &Options::default())?;
    println!("{:.1} within {:?}", outcome.objective(), outcome.gap());
    let (loads, capacities) = (
        outcome.solution().loads(&instance),
        instance.capacities().unwrap_or_default(),
    );
    for &site in outcome.solution().open() {
        println!("shelter {site:2}: {} of {}", loads[site], capacities[site]);
    }
    Ok(())
}
