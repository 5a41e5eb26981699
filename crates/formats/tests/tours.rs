//! Files of customers, with their real quirks.

use formats::Source;
use formats::tours::{Input, Request, read};
use rccp_lagrange::Symmetrise;

fn parse(text: &str, adjust: impl FnOnce(&mut Request)) -> Result<Input, String> {
    let mut request = Request::default();
    adjust(&mut request);
    read(&Source::from_text("in", text), &request).map_err(|error| error.to_string())
}

fn explicit(layout: &str, numbers: &str) -> String {
    format!(
        "NAME: x\nDIMENSION:4\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout} \nEDGE_WEIGHT_SECTION\n{numbers}\nDISPLAY_DATA_SECTION\n1 0.5 0.5\n"
    )
}

#[test]
fn every_matrix_layout_gives_the_same_distances() {
    let upper = "12 13\n14 23 24 34";
    let lower = "12 13 23 14 24\n3.4e1";
    let upper_diagonal = "0 12 13 14 0 23 24 0 34 0";
    let lower_diagonal = "0 12 0 13 23 0 14 24 34 0";
    let layouts = [
        (
            "FULL_MATRIX",
            "9999 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
        ),
        ("UPPER_ROW", upper),
        ("LOWER_COL", upper),
        ("LOWER_ROW", lower),
        ("UPPER_COL", lower),
        ("UPPER_DIAG_ROW", upper_diagonal),
        ("LOWER_DIAG_COL", upper_diagonal),
        ("LOWER_DIAG_ROW", lower_diagonal),
        ("UPPER_DIAG_COL", lower_diagonal),
    ];
    for (layout, numbers) in layouts {
        let Input {
            instance, depots, ..
        } = parse(&explicit(layout, numbers), |_| {}).unwrap();
        // Node 1 is the depot, so it comes last.
        let distances = [(3, 0), (1, 3), (3, 2), (0, 1), (2, 0), (1, 2)]
            .map(|(from, to)| instance.distance(from, to));
        assert_eq!(
            (distances, depots.id(0)),
            ([12.0, 13.0, 14.0, 23.0, 24.0, 34.0], "1"),
            "{layout}"
        );
    }
}

#[test]
fn every_metric_has_its_own_rounding() {
    let plane = "1 0 0\n2 3.0e1 41.3";
    let space = "1 0 0 0\n2 30 41.3 50";
    // The last is the first two nodes of burma14.
    let cases = [
        ("EUC_2D", plane, 51.0),
        ("CEIL_2D", plane, 52.0),
        ("ATT", plane, 17.0),
        ("MAN_2D", plane, 71.0),
        ("MAX_2D", plane, 41.0),
        ("EUC_3D", space, 71.0),
        ("MAN_3D", space, 121.0),
        ("MAX_3D", space, 50.0),
        ("GEO", "1 16.47 96.10\n2 16.47 94.44", 153.0),
    ];
    for (metric, nodes, expected) in cases {
        let text = format!(
            "COMMENT : 2 nodes: EOF\nTYPE: TSP (by hand)\nDIMENSION : 2\nEDGE_WEIGHT_TYPE:{metric}\nNODE_COORD_SECTION :\n{nodes}\nEOF"
        );
        assert_eq!(
            parse(&text, |_| {}).unwrap().instance.distance(0, 1),
            expected,
            "{metric}"
        );
    }
}

#[test]
fn an_asymmetric_matrix_is_refused_unless_it_is_symmetrised() {
    let text = explicit("FULL_MATRIX", "0 1 1 1 1 0 2 1 1 6 0 1 1 1 1 0");
    assert_eq!(
        parse(&text, |_| {}).unwrap_err(),
        "in: the costs are asymmetric: from \"2\" to \"3\" is 2, and back 6; --symmetrise mean or max accepts them"
    );
    let distance = |how| {
        parse(&text, |request| request.symmetrise = how)
            .unwrap()
            .instance
            .distance(0, 1)
    };
    assert_eq!(
        [distance(Symmetrise::Mean), distance(Symmetrise::Max)],
        [4.0, 6.0]
    );
}

#[test]
fn depots_come_from_the_file_from_ids_or_from_a_table() {
    let cordeau = parse(
        "2 3 2 1\n0 80\n1 0 0 0 7 1 4 1 2\n2 -3 4 0 9\n3 0 0.5 0 0\n",
        |_| {},
    )
    .unwrap();
    assert_eq!(
        (
            cordeau.instance.tours(),
            cordeau.depots.id(0),
            cordeau.instance.distance(0, 2)
        ),
        (3, "3", 0.5)
    );
    let by_id = parse(&explicit("UPPER_ROW", "1 2 3 4 5 6"), |request| {
        request.depots = Some(Source::from_text("depots", "id\n4\n2"))
    })
    .unwrap();
    assert_eq!(
        [
            by_id.depots.id(0),
            by_id.depots.id(1),
            by_id.customers.id(0)
        ],
        ["4", "2", "1"]
    );
    let tables = parse("x,y\n0,0\n1,1", |request| {
        request.depots = Some(Source::from_text("depots", "name,x,y\nHome,3,4"))
    })
    .unwrap();
    assert_eq!(
        (
            tables.depots.describe(0).as_str(),
            tables.instance.distance(0, 2)
        ),
        ("Home (1)", 5.0)
    );
}

#[test]
fn each_fault_names_its_cause() {
    let points = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n";
    for (text, expected) in [
        (
            format!("{points}EOF"),
            "in, line 4: the file ends before node 2 of 2",
        ),
        (
            format!("{points}1 5 5"),
            "in, line 5: the id \"1\" is repeated",
        ),
        (
            format!("{points}2 5 5\n3 6 6"),
            "in, line 6: \"3\" follows the last value",
        ),
        (
            points.replace("EUC_2D", "XRAY1"),
            "in, line 3: the EDGE_WEIGHT_TYPE \"XRAY1\" is not supported",
        ),
        (
            explicit("UPPER_ROW", "1 2 -3"),
            "in, line 6: the distance from node 1 to node 4 is -3, which is negative",
        ),
        (
            explicit("UPPER_ROW", "1").replace(":4", ":99999999999"),
            "in, line 7: the distance from node 1 to node 3",
        ),
    ] {
        let message = parse(&text, |_| {}).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}
