//! Tours on costs that differ by direction.

use serde_json::json;

use crate::{Folder, assert_contains, json};

/// Round A, C, B costs 3, and the other way round 27.
const RING: &str = ",A,B,C\nA,0,9,1\nB,1,0,9\nC,9,1,0\n";

fn ring() -> Folder {
    Folder::with(&[("ring.csv", RING), ("ids.csv", "id\nA\nB\nC\n")])
}

#[test]
fn each_direction_counts_without_a_flag_and_transpose_turns_them() {
    let folder = ring();
    for (input, stops) in [
        ("ring.csv", ["C", "B"]),
        ("ids.csv --costs ring.csv", ["C", "B"]),
        ("ids.csv --costs ring.csv --transpose", ["B", "C"]),
    ] {
        let result = json(&mut folder.haichi(&format!("tours {input}")), 0);
        assert_eq!(result["objective"], 3.0, "{input}");
        assert_eq!(result["solution"]["tours"][0]["stops"], json!(stops));
    }
    assert_contains(
        &folder.says("tours ring.csv", 0),
        "the costs differ by direction",
    );
}

#[test]
fn a_symmetrised_tour_keeps_its_length_and_takes_its_cheaper_direction() {
    let folder = ring();
    for (input, length, stops) in [
        ("ring.csv --symmetrise mean", 15.0, ["C", "B"]),
        (
            "ids.csv --costs ring.csv --transpose --symmetrise max",
            27.0,
            ["B", "C"],
        ),
    ] {
        let result = json(
            &mut folder.haichi(&format!("tours {input} --output plan.json")),
            0,
        );
        assert_eq!(result["objective"], length);
        assert_eq!(
            result["solution"]["tours"],
            json!([{"depot": "A", "stops": stops, "length": length}])
        );
        assert_contains(
            &folder.says(&format!("tours {input}"), 0),
            "3 is the true length",
        );
        folder.says(&format!("check plan.json {input}"), 0);
    }
}

#[test]
fn a_symmetrised_tour_that_cannot_be_driven_gets_a_warning() {
    let folder = ring();
    folder.write("list.csv", "from,to,cost\nA,B,1\nB,A,5\nB,C,1\nA,C,1\n");
    let said = folder.says("tours ids.csv --costs list.csv --symmetrise mean", 0);
    assert_contains(&said, "there is no true length for tour 1");
    assert_contains(&said, "impossible");

    folder.write("hill.csv", ",A,B\nA,0,9\nB,1,0\n");
    let said = folder.says(
        "tours hill.csv --symmetrise mean --no-return --max-length 6",
        0,
    );
    assert_contains(
        &said,
        "warning: the true length is above the limit of 6: tour 1 has 9",
    );
}

#[test]
fn a_customer_without_a_way_back_is_named() {
    let folder = ring();
    folder.write("list.csv", "from,to,cost\nA,B,1\nB,A,5\nB,C,1\n");
    let result = json(&mut folder.haichi("tours ids.csv --costs list.csv"), 3);
    assert_contains(result["reason"].as_str().unwrap(), " C");
    let open = json(
        &mut folder.haichi("tours ids.csv --costs list.csv --no-return"),
        0,
    );
    assert_eq!(open["objective"], 2.0);
}

#[test]
fn the_papers_algorithms_name_the_way_out() {
    let folder = ring();
    for algorithm in ["double-tree", "lagrangian"] {
        let arguments = format!("tours ring.csv --algorithm {algorithm} --iterations 1");
        assert_contains(
            &folder.says(&arguments, 2),
            "--algorithm auto can, and --symmetrise mean",
        );
        folder.says(&format!("{arguments} --symmetrise mean"), 0);
    }
}
