//! Where must sources stand, and does the answer hold up to a check?

use haichi::{Cover, Error, Input, Options};

fn main() -> Result<(), Error> {
    let request = Cover::new(Input::bytes("links", include_str!("links.csv"))).demand(5.0);
    let answer = request.solve(&Options::default())?;
    println!("Sources: {}", answer.solution().sources.join(", "));

    let saved = Input::bytes("answer", answer.to_json());
    print!("{}", request.check(saved, &Options::default())?);
    Ok(())
}
