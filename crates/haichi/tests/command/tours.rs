use crate::{Folder, assert_contains, check_reference_values, finished, haichi, json, text};

const SMALL: &str = "tours fixtures/towns.csv --depots fixtures/warehouses.csv";

#[test]
fn each_tour_has_its_depot_stops_and_length() {
    let result = json(&mut haichi(&format!("{SMALL} -k 2 --min-stops 4")), 0);
    let tours = result["solution"]["tours"].as_array().unwrap();
    assert_eq!(
        [&result["status"], &tours[0]["depot"], &tours[1]["depot"]],
        ["optimal", "west", "east"]
    );
    assert_eq!(tours[0]["stops"].as_array().unwrap().len(), 4);
    assert_eq!(
        tours
            .iter()
            .map(|tour| tour["length"].as_f64().unwrap())
            .sum::<f64>(),
        result["objective"]
    );
}

#[test]
fn too_few_customers_are_explained_in_numbers() {
    let result = json(&mut haichi(&format!("{SMALL} -k 3 --min-stops 3")), 3);
    assert_eq!(
        result["reason"],
        "3 tours of at least 3 stops need 9 customers, and there are 8"
    );
}

#[test]
fn a_lone_customer_needs_min_stops_1_and_the_error_says_so() {
    let folder = Folder::with(&[
        ("a.csv", "id,x,y\na,3,4\n"),
        ("d.csv", "id,x,y\nhome,0,0\n"),
    ]);
    let result = json(
        &mut folder.haichi("tours a.csv --depots d.csv -k 1 --min-stops 1"),
        0,
    );
    assert_eq!(result["objective"], 10.0);
    assert_eq!(result["status"], "optimal");
    let refused = finished(&mut folder.haichi("tours a.csv --depots d.csv -k 1"), 3);
    assert_contains(text(&refused.stderr), "--min-stops 1");
    finished(
        &mut folder.haichi("tours a.csv --depots d.csv --min-stops 0"),
        2,
    );
}

#[test]
fn one_stop_is_suggested_only_where_no_other_minimum_would_do() {
    for (flags, is_suggested) in [
        ("-k 5", true),
        ("-k 8", true),
        ("-k 9", false),
        ("-k 4 --min-stops 3", false),
    ] {
        let refused = finished(&mut haichi(&format!("{SMALL} {flags}")), 3);
        assert_eq!(
            text(&refused.stderr).contains("--min-stops 1"),
            is_suggested,
            "{flags}"
        );
    }
}

#[test]
fn listed_pairs_that_need_a_tour_of_one_stop_get_the_suggestion() {
    let spokes = "from,to,cost\nhome,a,1\nhome,b,1\nhome,c,1\nhome,d,1\na,b,1\na,c,1\n";
    // Without the last pair d is stranded. With it, only the solver finds that two stops are too many.
    for costs in [spokes.to_owned(), format!("{spokes}a,d,1\n")] {
        let folder = Folder::with(&[
            ("places.csv", "id\nhome\na\nb\nc\nd\n"),
            ("costs.csv", &costs),
        ]);
        let arguments = "tours places.csv --costs costs.csv -k 2";
        assert_contains(&folder.says(arguments, 3), "--min-stops 1");
        assert_eq!(
            json(&mut folder.haichi(&format!("{arguments} --min-stops 1")), 0)["objective"],
            6.0
        );
    }
}

#[test]
fn one_stop_tours_are_written_drawn_and_checked() {
    let customers = "id,lat,lon\na,35,139\nb,36,140\nc,36,140.1\n";
    let folder = Folder::with(&[
        ("a.csv", customers),
        ("d.csv", "id,lat,lon\nhome,35,139.1\n"),
    ]);
    let input = "a.csv --depots d.csv -k 2";
    let outputs = ["json", "csv", "svg", "html", "geojson"]
        .map(|kind| format!("--output plan.{kind}"))
        .join(" ");
    let result = json(
        &mut folder.haichi(&format!("tours {input} --min-stops 1 {outputs}")),
        0,
    );
    assert_eq!(
        result["solution"]["tours"][1]["stops"],
        serde_json::json!(["a"])
    );
    assert_eq!(folder.read("plan.csv").lines().count(), 4);
    assert_contains(&folder.read("plan.svg"), "Visit 3 customers in 2 tours");
    assert_contains(&folder.read("plan.html"), "Tour 2");

    let shapes: serde_json::Value = serde_json::from_str(&folder.read("plan.geojson")).unwrap();
    let line = shapes["features"]
        .as_array()
        .unwrap()
        .iter()
        .rfind(|it| it["properties"]["kind"] == "tour")
        .unwrap();
    assert_eq!(line["geometry"]["coordinates"].as_array().unwrap().len(), 3);

    assert_contains(
        &folder.says(&format!("check plan.json {input} --min-stops 1"), 0),
        "keeps every rule",
    );
    assert_contains(
        &folder.says(&format!("check plan.json {input}"), 1),
        "tour 2 has fewer than 2 stops",
    );
}

#[test]
fn public_instances_reach_their_optima() {
    check_reference_values("tours");
}
