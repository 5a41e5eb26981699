use serde_json::json as expected;

use crate::{check_reference_values, finished, haichi, json, text};

const SMALL: &str = "cover fixtures/roads.csv --nodes fixtures/districts.csv";

#[test]
fn the_fewest_sources_come_with_their_certificate_and_the_cheapest_without() {
    let sets = expected!([["harbour", "market", "bridge"], ["hill", "farm"]]);
    assert_eq!(
        json(&mut haichi(SMALL), 0)["solution"],
        expected!({"sources": ["harbour", "hill"], "deficient_sets": sets})
    );
    let cheapest = json(&mut haichi(&format!("{SMALL} --min-cost")), 0);
    assert_eq!(
        (&cheapest["solution"], &cheapest["status"]),
        (
            &expected!({"sources": ["market", "farm"]}),
            &expected!("optimal")
        )
    );
}

#[test]
fn the_summary_names_each_bottleneck() {
    let output = finished(&mut haichi(SMALL), 0);
    assert_eq!(
        text(&output.stdout)
            .lines()
            .last()
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>(),
        ["hill", "2", "5", "3"]
    );
}

#[test]
fn a_link_to_an_unlisted_node_is_reported() {
    let output = finished(
        &mut haichi(
            "cover fixtures/roads.csv --nodes fixtures/towns.csv --node-column demand=weight",
        ),
        2,
    );
    assert_eq!(
        text(&output.stderr),
        "error: fixtures/roads.csv, line 2: the link names node \"harbour\", which fixtures/towns.csv does not list\n"
    );
}

#[test]
fn public_instances_reach_their_optima() {
    check_reference_values("cover");
}
