//! Which towns should get a warehouse?

use haichi::{Error, Input, Options, Ufl};

fn main() -> Result<(), Error> {
    let towns = Input::bytes("towns", include_str!("towns.csv"));
    let answer = Ufl::new(towns).solve(&Options::default())?;
    print!("{answer}");
    Ok(())
}
