//! TSPLIB files in every problem that reads them, and `--round`.

use crate::{Folder, assert_contains, json};

/// The middle node is √13 = 3.606 from both others.
const POINTS: &str = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 2 3\n3 4 6\nEOF\n";
const MATRIX: &str = "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
    EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n9999 5\n3 9999\nEOF\n";

fn objective(folder: &Folder, arguments: &str) -> f64 {
    json(&mut folder.haichi(arguments), 0)["objective"]
        .as_f64()
        .unwrap()
}

#[test]
fn every_problem_rounds_as_it_is_told() {
    let folder = Folder::with(&[("in.tsp", POINTS)]);
    let exact = 13_f64.sqrt();
    for (round, step, both_steps) in [
        ("", 4.0, 7.0),
        ("--round nearest", 4.0, 7.0),
        ("--round down", 3.0, 7.0),
        ("--round none", exact, 2.0 * exact),
    ] {
        let is_near = step < 4.0;
        for (problem, expected) in [
            ("ufl --opening-cost 10", 10.0 + 2.0 * step),
            ("pmedian -p 1", 2.0 * step),
            ("cflp --capacity 3 -p 1", 2.0 * step),
            ("lscp --radius 3.7", if is_near { 1.0 } else { 3.0 }),
            ("mclp --radius 3.7 -p 1", if is_near { 3.0 } else { 1.0 }),
            ("pcenter -p 1", step),
            ("tours", 2.0 * step + both_steps),
        ] {
            let found = objective(&folder, &format!("{problem} in.tsp {round}"));
            assert!(
                (found - expected).abs() < 1e-9,
                "{problem} {round}: {found}"
            );
        }
    }
}

#[test]
fn a_matrix_leads_from_its_rows_and_its_diagonal_is_0() {
    let folder = Folder::with(&[("in.atsp", MATRIX)]);
    assert_eq!(objective(&folder, "pcenter in.atsp -p 1 --open 1"), 3.0);
    assert_eq!(objective(&folder, "pcenter in.atsp -p 2"), 0.0);
}

#[test]
fn what_does_not_fit_the_file_is_refused() {
    let folder = Folder::with(&[
        ("in.tsp", POINTS),
        ("in.atsp", MATRIX),
        ("att.tsp", &POINTS.replace("EUC_2D", "ATT")),
        ("cap.txt", "1 1\n5 5\n1\n2\n"),
    ]);
    let not_tsplib = "--round is for TSPLIB files";
    let not_straight = "--round is for the straight lines of EUC_2D";
    for (arguments, error) in [
        ("pcenter towns.csv -p 1 --round none", not_tsplib),
        ("ufl cap.txt --round none", not_tsplib),
        ("cflp cap.txt --round none", not_tsplib),
        ("tours towns.csv --round none", not_tsplib),
        ("tours att.tsp --round none", not_straight),
        ("pmedian in.atsp -p 1 --round down", not_straight),
        ("ufl in.tsp", "give one cost for all with --opening-cost"),
        ("pcenter in.tsp", "does not say how many sites"),
        (
            "lscp in.tsp --radius 1 --sites towns.csv",
            "this is a benchmark file",
        ),
    ] {
        assert_contains(&folder.says(arguments, 2), error);
    }
}
