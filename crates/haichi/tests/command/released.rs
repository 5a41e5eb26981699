//! Results that a release saved. These files never change: later fields may only be added.

use serde_json::Value;

use crate::{finished, haichi, json, root};

const SAVED: [(&str, &str, i32); 17] = [
    (
        "ufl",
        "ufl fixtures/towns.csv --sites fixtures/warehouses.csv --certificate",
        0,
    ),
    (
        "pmedian",
        "pmedian fixtures/towns.csv --sites fixtures/schools.csv -p 2",
        0,
    ),
    ("pmedian-range", "pmedian fixtures/towns.csv -p 2..3", 0),
    (
        "pmedian-infeasible",
        "pmedian fixtures/towns.csv --sites fixtures/schools.csv -p 1",
        3,
    ),
    (
        "cflp",
        "cflp fixtures/towns.csv --sites fixtures/plants.csv",
        0,
    ),
    (
        "cflp-split",
        "cflp fixtures/towns.csv --sites fixtures/plants.csv --split",
        0,
    ),
    (
        "lscp",
        "lscp fixtures/towns.csv --sites fixtures/warehouses.csv --radius 13",
        0,
    ),
    ("mclp", "mclp fixtures/towns.csv --radius 10 -p 2", 0),
    (
        "mclp-infeasible",
        "mclp fixtures/towns.csv --radius 10 -p 9",
        3,
    ),
    ("pcenter", "pcenter fixtures/towns.csv -p 2", 0),
    (
        "cover",
        "cover fixtures/roads.csv --nodes fixtures/districts.csv",
        0,
    ),
    (
        "tours",
        "tours fixtures/towns.csv --depots fixtures/warehouses.csv -k 2",
        0,
    ),
    (
        "tours-capacity",
        "tours fixtures/deliveries.csv --depots fixtures/yards.csv -k any --capacity 10",
        0,
    ),
    (
        "tours-longest",
        "tours fixtures/towns.csv -k 2 --minimise longest --no-return",
        0,
    ),
    ("tours-one-way", "tours fixtures/one-way.csv", 0),
    (
        "pmedian-roads",
        "pmedian fixtures/town-homes.csv --sites fixtures/town-halls.csv -p 2 --roads fixtures/town.osm.pbf --by foot --measure minutes",
        0,
    ),
    ("schedule", "schedule fixtures/jobs.csv", 0),
];
/// These have one right value. Others may differ between two optimal answers.
const FIXED: [&str; 7] = [
    "schema",
    "problem",
    "algorithm",
    "status",
    "sense",
    "seed",
    "p",
];

fn path(name: &str) -> String {
    format!("crates/haichi/tests/released/{name}.json")
}

#[track_caller]
fn assert_keeps(saved: &Value, now: &Value, place: &str) {
    match (saved, now) {
        (Value::Object(saved), Value::Object(now)) => {
            for (key, value) in saved {
                let present = now
                    .get(key)
                    .unwrap_or_else(|| panic!("{place}.{key} is gone"));
                assert!(
                    !FIXED.contains(&key.as_str()) || present == value,
                    "{place}.{key} is now {present}"
                );
                assert_keeps(value, present, &format!("{place}.{key}"));
            }
        }
        (Value::Array(saved), Value::Array(now)) => {
            assert!(!now.is_empty(), "{place} is empty");
            saved
                .iter()
                .zip(now)
                .for_each(|(saved, now)| assert_keeps(saved, now, &format!("{place}[]")));
        }
        (Value::Number(saved), Value::Number(now)) if place.ends_with(".objective") => {
            assert!(
                (now.as_f64().unwrap() / saved.as_f64().unwrap() - 1.0).abs() < 1e-9,
                "{place} is now {now}"
            );
        }
        _ => assert_eq!(
            std::mem::discriminant(saved),
            std::mem::discriminant(now),
            "{place} is now {now}"
        ),
    }
}

#[test]
fn a_result_has_every_field_that_a_release_wrote() {
    for (name, command, code) in SAVED {
        let saved =
            serde_json::from_slice(&std::fs::read(root().join(path(name))).unwrap()).unwrap();
        assert_keeps(&saved, &json(&mut haichi(command), code), name);
    }
}

#[test]
fn a_solution_that_a_release_saved_still_passes_the_check() {
    for (name, command, _) in SAVED.into_iter().filter(|saved| saved.2 == 0) {
        finished(&mut haichi(&format!("check {} {command}", path(name))), 0);
    }
}
