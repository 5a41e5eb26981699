use crate::{Error, Instance, Options, Outcome, Parameters};

pub fn run(number: &Instance, _: &Parameters, _: &Options) -> Result<Outcome, Error> {
    Ok(2 * number)
}
