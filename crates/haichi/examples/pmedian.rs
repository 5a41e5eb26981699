//! What does each further school save?

use haichi::{Error, Input, Options, Pmedian};

fn main() -> Result<(), Error> {
    let towns = Input::bytes("towns", include_str!("towns.csv"));
    let request = Pmedian::new(towns)
        .column("opening_cost", "")
        .p_range(1..=4);
    for figures in request.solve(&Options::default())?.range() {
        println!(
            "{} schools: {:.0}",
            figures.p.unwrap_or_default(),
            figures.objective
        );
    }
    Ok(())
}
