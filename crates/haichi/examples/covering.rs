//! How many clinics put every town within 200 km, and what would fewer achieve?

use haichi::{Error, Input, Lscp, Mclp, Options, Pcenter};

const RADIUS: f64 = 200.0;

fn main() -> Result<(), Error> {
    let towns = Input::bytes("towns", include_str!("towns.csv"));
    let options = Options::default();

    // With the opening costs, it would find the cheapest clinics and not the fewest.
    let everyone = Lscp::new(towns.clone()).column("opening_cost", "");
    let needed = everyone.radius(RADIUS).solve(&options)?.objective();
    println!("{needed} clinics reach everyone");

    let most = Mclp::new(towns.clone()).radius(RADIUS).p(2);
    let uncovered = most.solve(&options)?.solution().uncovered;
    println!("2 clinics leave out {} towns", uncovered.len());

    let longest = Pcenter::new(towns).p(2).solve(&options)?.objective();
    println!("2 clinics reach everyone within {longest:.0} km");
    Ok(())
}
