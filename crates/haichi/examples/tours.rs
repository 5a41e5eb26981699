//! Two tours through places that are given as columns.

use haichi::{Error, Input, Options, Tours};

fn main() -> Result<(), Error> {
    let places = Input::columns(
        "places",
        [
            ("id", ["yard", "mill", "farm", "dock", "fort"].into()),
            ("x", [0, 4, 5, -3, -4].into()),
            ("y", [0, 1, 3, 2, -1].into()),
        ],
    );
    let answer = Tours::new(places).k(2).solve(&Options::default())?;
    for tour in answer.solution().tours {
        println!("{}: {:.1}", tour.stops.join(" - "), tour.length);
    }
    Ok(())
}
