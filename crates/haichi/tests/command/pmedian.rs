use crate::{check_reference_values, finished, haichi, json, text};

#[test]
fn the_summary_shows_each_load() {
    let output = finished(
        &mut haichi("pmedian fixtures/towns.csv --sites fixtures/schools.csv -p 2"),
        0,
    );
    let summary = text(&output.stdout);
    assert!(
        summary.contains("proved optimal") && summary.contains("110 of 120"),
        "{summary}"
    );
}

#[test]
fn infeasibility_is_exit_code_3_with_the_clients_name() {
    let result = json(
        &mut haichi("pmedian fixtures/towns.csv -p 8 --capacity 44"),
        3,
    );
    assert_eq!(result["status"], "infeasible");
    assert_eq!(
        result["reason"],
        "client Larch (006) has a demand of 45, and the largest capacity open to it is 44; \
         cflp with --split would let several sites share it"
    );
    assert!(result["objective"].is_null() && result["solution"].is_null());
}

#[test]
fn without_capacities_there_is_a_certificate() {
    let result = json(
        &mut haichi("pmedian fixtures/towns.csv -p 3 --certificate --iterations 5"),
        0,
    );
    assert!(result["certificate"]["bound"].as_f64() <= result["lower_bound"].as_f64());
    assert_eq!(
        result["certificate"]["multipliers"]
            .as_object()
            .unwrap()
            .len(),
        8
    );
}

#[test]
fn a_range_warns_only_once_that_it_has_no_certificates() {
    let range = "pmedian fixtures/towns.csv -p 2..4 --capacity 150 --certificate --iterations 5";
    let output = finished(&mut haichi(range), 0);
    assert_eq!(text(&output.stderr).matches("no certificate").count(), 1);
}

#[test]
fn a_range_above_the_number_of_sites_is_not_said_to_stop_there() {
    let output = finished(&mut haichi("pmedian fixtures/towns.csv -p 20..30"), 3);
    assert!(!text(&output.stderr).contains("the range stops"));
}

#[test]
fn public_instances_reach_their_optima() {
    check_reference_values("pmedian");
}
