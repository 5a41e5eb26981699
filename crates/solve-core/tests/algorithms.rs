//! An algorithm joins a problem's table as a closure or as a function.

use solve_core::{Algorithm, Options, Outcome, Problem};

struct Number(f64);

impl Problem for Number {
    type Parameters = ();
    type Solution = ();
    type Error = ();

    const ALGORITHMS: &[Algorithm<Self>] = &[
        Algorithm::new("next", "adds 1", |number, _, _| {
            Ok(Outcome::new((), number.0 + 1.0, None))
        }),
        Algorithm::new("twice", "doubles", twice),
    ];
}

fn twice(number: &Number, _: &(), _: &Options) -> Result<Outcome<()>, ()> {
    Ok(Outcome::new((), 2.0 * number.0, None))
}

#[test]
fn both_kinds_of_entry_are_listed_and_run() {
    let run = |algorithm: &Algorithm<Number>| {
        let outcome = algorithm.run(&Number(5.0), &(), &Options::default());
        (algorithm.name(), outcome.unwrap().objective())
    };
    assert_eq!(
        Vec::from_iter(Algorithm::ALL.iter().map(run)),
        [("next", 6.0), ("twice", 10.0)]
    );
}

#[test]
fn an_algorithm_is_found_by_its_name() {
    let guarantee = |name| Algorithm::<Number>::named(name).map(Algorithm::guarantee);
    assert_eq!(guarantee("twice"), Some("doubles"));
    assert_eq!(guarantee("thrice"), None);
}
