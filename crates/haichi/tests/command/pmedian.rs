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
fn public_instances_reach_their_optima() {
    check_reference_values("pmedian");
}
