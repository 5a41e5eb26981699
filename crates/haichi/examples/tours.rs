//! Tours within a capacity, through places that are given as columns.

use haichi::{Error, Input, Options, Tours};

fn main() -> Result<(), Error> {
    let places = Input::columns(
        "places",
        [
            ("id", ["yard", "mill", "farm", "dock", "fort"].into()),
            ("x", [0, 4, 5, -3, -4].into()),
            ("y", [0, 1, 3, 2, -1].into()),
            ("demand", [0, 3, 4, 2, 5].into()),
        ],
    );
    let request = Tours::new(places).k_any().capacity(8.0);
    let answer = request.solve(&Options::default())?;
    for tour in answer.solution().tours {
        let stops = tour.stops.join(" - ");
        let load = tour.load.unwrap_or_default();
        println!("{stops}: length {:.1}, load {load}", tour.length);
    }
    Ok(())
}
