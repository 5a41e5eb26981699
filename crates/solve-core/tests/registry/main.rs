//! An algorithm joins a registry by a closure, or by a file and one line.
#![allow(dead_code, clippy::result_unit_err)]

use solve_core::Options;

type Instance = i32;
type Parameters = ();
type Outcome = i32;
type Error = ();

solve_core::algorithm_registry! {
    "next", "adds 1" => |number, _, _| Ok(number + 1),
    "twice", "doubles" => mod twice,
}

#[test]
fn both_kinds_of_line_are_listed_and_run() {
    let run = |algorithm: &Algorithm| {
        (
            algorithm.name(),
            algorithm.run(&5, &(), &Options::default()),
        )
    };
    assert_eq!(
        Vec::from_iter(Algorithm::ALL.iter().map(run)),
        [("next", Ok(6)), ("twice", Ok(10))]
    );
}
