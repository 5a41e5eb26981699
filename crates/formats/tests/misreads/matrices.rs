use formats::Source;
use formats::tours::{Input, Request};

use crate::{assert_one_warning, assert_says, client_ids, clients, distances};

const COSTS: [[f64; 3]; 3] = [[0.0, 3.0, 5.0], [3.0, 0.0, 4.0], [5.0, 4.0, 0.0]];

fn tours(text: &str) -> Result<Input, String> {
    formats::tours::read(&Source::from_text("in", text), &Request::default())
        .map_err(|error| error.to_string())
}

#[test]
fn a_square_matrix_alone_is_an_instance() {
    for (text, ids) in [
        (",A,B,C\nA,0,3,5\nB,3,0,4\nC,5,4,0", ["A", "B", "C"]),
        (
            "Minutes\ntown;C;A;B\nA;5;-;3\nB;4;3;-\nC;-;5;4",
            ["A", "B", "C"],
        ),
        (",X,Y,Z\nX,0,3,5\nY,3,0,4\nZ,5,4,0", ["X", "Y", "Z"]),
        (",7,8,9\n7,0,3,5\n8,3,0,4\n9,5,4,0", ["7", "8", "9"]),
        (",A,B,C\nA,0\nB,3,0\nC,5,4,0", ["A", "B", "C"]),
        ("A,B,C\n0,3,5\n3,0,4\n5,4,0", ["A", "B", "C"]),
        ("A 0 3 5\nB 3 0 4\nC 5 4 0", ["A", "B", "C"]),
        (
            "\"A\" \"B\" \"C\"\n\"A\" 0 3 5\n\"B\" 3 0 4\n\"C\" 5 4 0",
            ["A", "B", "C"],
        ),
        ("0 3 5\n3 0 4\n5 4 0", ["1", "2", "3"]),
        ("0,3,5\n3,0,4\n5,4,0", ["1", "2", "3"]),
        (",3,5\n3,,4\n5,4,", ["1", "2", "3"]),
    ] {
        let input = clients(text)
            .try_read()
            .unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(input.notes.warnings, [""; 0], "{text}");
        assert_eq!(client_ids(&input), ids, "{text}");
        assert_eq!(distances(&input), COSTS, "{text}");

        let input = tours(text).unwrap();
        let outcome = rccp_lagrange::solve(&input.instance, &Default::default()).unwrap();
        assert_eq!(
            (input.depots.id(0), outcome.objective()),
            (ids[0], 12.0),
            "{text}"
        );
    }
}

#[test]
fn a_matrixs_rows_are_the_clients_and_its_gaps_cannot_be_used() {
    let input = clients(",A,B,C\nA,0,1,NA\nB,2,0,3\nC,4,5,0").read();
    assert_eq!(
        distances(&input)[..2],
        [[0.0, 1.0, f64::INFINITY], [2.0, 0.0, 3.0]]
    );
    assert_one_warning(&input.notes, &["line 2", "cannot be used"]);
    assert_one_warning(
        &clients("9999 3 5 1\n3 9999 4 1\n5 4 9999 1\n1 1 1 9999")
            .read()
            .notes,
        &["diagonal"],
    );
}

#[test]
fn what_is_square_by_chance_keeps_its_own_error() {
    assert_says(
        &clients("1,10,20\n2,11,20\n3,12,21").refusal(),
        &["--no-header"],
    );
    assert_says(
        &clients("0,3,5\n3,0,4\n5,4,0\n1,1,1").refusal(),
        &["no column for x"],
    );
    assert_says(
        &clients(",A,B\nA,0,x\nB,1,0").refusal(),
        &["line 2", "not a number"],
    );
    assert_says(
        &clients(",A,B\nA,0,2\nB,1,0\nTotal,1,2").refusal(),
        &["line 4", "only one of its edges has \"Total\""],
    );
}

#[test]
fn a_matrix_of_ids_without_costs_is_not_allocated() {
    let ids: Vec<String> = (0..3000).map(|id| format!("n{id}")).collect();
    let text = format!(",{}\n{}", ids.join(","), ids.join("\n"));
    assert_says(&clients(text).refusal(), &["3000 rows is almost empty"]);
}

const NODES: &str =
    "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n3 10 10\n1 0 0\n2 10 0\n4 0 10\n";

#[test]
fn tsplib_tours_start_at_the_listed_depots_or_at_node_1() {
    assert_eq!(tours(NODES).unwrap().depots.id(0), "1");
    let input = tours(&format!("{NODES}DEPOT_SECTION\n2\n4\n-1\nEOF")).unwrap();
    assert_eq!(
        [
            input.depots.id(0),
            input.depots.id(1),
            input.customers.id(1)
        ],
        ["2", "4", "1"]
    );
    assert_says(
        &tours(&format!("{NODES}DEPOT_SECTION\n9\n-1")).unwrap_err(),
        &["line 9", "not a node"],
    );
}

#[test]
fn no_tsplib_section_is_skipped_in_silence() {
    assert_says(
        &tours(&format!("{NODES}EDGE_DATA_SECTION\n1 3\n-1")).unwrap_err(),
        &["EDGE_DATA_SECTION", "--costs"],
    );
    assert_one_warning(
        &tours(&format!("{NODES}DEMAND_SECTION\n1 0\n"))
            .unwrap()
            .notes,
        &["line 8", "DEMAND_SECTION"],
    );
    let header = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 4\n";
    let drawn = tours(&format!(
        "{header}DISPLAY_DATA_SECTION\n1 0 0\n3 3 4\n2 3 0\n"
    ))
    .unwrap();
    assert_eq!(
        (drawn.customers.place(1), drawn.notes.warnings.len()),
        (Some([3.0, 4.0]), 0)
    );
}
