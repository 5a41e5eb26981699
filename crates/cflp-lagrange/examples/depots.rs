//! Chooses among twenty depots for a hundred shops, and prints how full each is.

use cflp_lagrange::generate::Plane;
use cflp_lagrange::{Error, Options};

fn main() -> Result<(), Error> {
    let instance = Plane::new(20, 100).generate(1)?;
    let outcome = cflp_lagrange::solve(&instance, &Options::default())?;
    println!("{:.1} within {:?}", outcome.objective(), outcome.gap());
    let loads = outcome.solution().loads(&instance);
    for &site in outcome.solution().open() {
        let capacity = instance.capacities()[site];
        println!("depot {site:2}: {} of {capacity}", loads[site]);
    }
    Ok(())
}
