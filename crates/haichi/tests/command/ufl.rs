use crate::{check_reference_values, finished, haichi, json, text};

#[test]
fn the_first_example_opens_27_cities() {
    let output = finished(
        &mut haichi(
            "ufl fixtures/japan.csv --opening-cost 1e8 --column weight=population --iterations 50 --threads 2",
        ),
        0,
    );
    let summary = text(&output.stdout);
    for expected in [
        "Open 27 of 1,300 sites",
        "6,428,340,617.965",
        "proved optimal",
        "\"population\" as weight",
        "Tokyo",
    ] {
        assert!(summary.contains(expected), "{summary}");
    }
    assert_eq!(text(&output.stderr), "");
}

#[test]
fn the_result_has_the_documented_fields() {
    let mut result = json(
        &mut haichi(
            "ufl fixtures/towns.csv --sites fixtures/warehouses.csv --certificate --seed 3",
        ),
        0,
    );
    assert_eq!(
        result["certificate"]["multipliers"]
            .as_object()
            .unwrap()
            .len(),
        8
    );
    assert_eq!(
        result["solution"]["assignment"][0],
        serde_json::json!({"client": "001", "site": "west", "cost": 200.0})
    );
    assert_eq!(
        result["solution"]["open"],
        serde_json::json!(["west", "east"])
    );
    for (field, expected) in [
        ("problem", "ufl"),
        ("algorithm", "auto"),
        ("status", "optimal"),
    ] {
        assert_eq!(result[field].take(), expected);
    }
    assert_eq!([&result["schema"], &result["seed"]], [1, 3]);
    assert!(
        ["objective", "lower_bound", "gap", "seconds"]
            .iter()
            .all(|field| result[field].is_f64())
    );
}

#[test]
fn an_algorithm_without_a_bound_says_so() {
    let result = json(
        &mut haichi(
            "ufl fixtures/towns.csv --sites fixtures/warehouses.csv --algorithm myz --delta 1.2 --improve greedy-drop",
        ),
        0,
    );
    assert!(
        result["lower_bound"].is_null()
            && result["gap"].is_null()
            && result["status"] == "feasible"
    );
}

#[test]
fn no_solution_in_time_is_exit_code_4() {
    let result = json(
        &mut haichi("ufl fixtures/towns.csv --opening-cost 5 --algorithm mip --time-limit 0"),
        4,
    );
    assert!(
        result["status"] == "unknown"
            && result["solution"].is_null()
            && result["reason"].is_string()
    );
}

#[test]
fn public_instances_reach_their_optima() {
    check_reference_values("ufl");
}
