//! What does it save if several depots may share a town?

use haichi::{Cflp, Error, Input, Options};

fn main() -> Result<(), Error> {
    let request = Cflp::new(Input::bytes("depots", include_str!("depots.csv")));
    let whole = request.solve(&Options::default())?;
    let split = request.split(true).solve(&Options::default())?;
    println!(
        "Sharing saves {:.0}.",
        whole.objective() - split.objective()
    );
    for row in split.solution().assignment {
        println!(
            "depot {} serves {:.0}% of town {}",
            row.site,
            100.0 * row.share,
            row.client
        );
    }
    Ok(())
}
