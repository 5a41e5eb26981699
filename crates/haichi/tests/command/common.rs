use std::fs;

use crate::{Folder, assert_contains, finished, haichi, json, root, text};

const SMALL: &str = "ufl fixtures/towns.csv --sites fixtures/warehouses.csv";

#[test]
fn bad_input_gets_one_line_and_exit_code_2() {
    for (arguments, expected) in [
        ("ufl nowhere.csv", "error: nowhere.csv: cannot be read"),
        (
            "ufl fixtures/japan.csv",
            "error: fixtures/japan.csv, line 1: no column for opening_cost",
        ),
        (
            "ufl fixtures/japan.csv --column weight=people",
            "error: fixtures/japan.csv, line 1: no column is called \"people\"",
        ),
        (
            "ufl fixtures/japan.csv --delta 2",
            "error: --delta is for charikar-guha",
        ),
        (
            "mclp fixtures/towns.csv --radius 10",
            "error: fixtures/towns.csv: the file does not say how many sites",
        ),
        (
            "lscp fixtures/towns.csv --radius 1e60",
            "error: fixtures/towns.csv: the radius is",
        ),
        (
            "ufl fixtures/towns.csv --output fixtures/towns.csv",
            "error: fixtures/towns.csv: this is an input",
        ),
        (
            "ufl fixtures/towns.csv --output nowhere/plan.json",
            "error: nowhere/plan.json: cannot be written",
        ),
    ] {
        let output = finished(&mut haichi(arguments), 2);
        let message = text(&output.stderr);
        assert!(
            message.starts_with(expected)
                && message.lines().count() == 1
                && output.stdout.is_empty(),
            "{message}"
        );
    }
}

#[test]
fn output_files_hold_the_result_and_nothing_is_left_beside_them() {
    let folder = tempfile::tempdir().unwrap();
    let [as_json, as_csv] = ["plan.json", "plan.csv"].map(|name| folder.path().join(name));
    let printed = json(
        haichi(SMALL)
            .arg("--output")
            .arg(&as_json)
            .arg("--output")
            .arg(&as_csv),
        0,
    );
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&fs::read(as_json).unwrap()).unwrap(),
        printed
    );
    assert_eq!(
        fs::read_to_string(as_csv).unwrap().lines().nth(1),
        Some("001,Alder,west,West yard,5,200")
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn standard_input_serves_as_the_file() {
    let towns = fs::File::open(root().join("fixtures/towns.csv")).unwrap();
    let piped = json(
        haichi("ufl - --sites fixtures/warehouses.csv").stdin(towns),
        0,
    );
    assert_eq!(piped["solution"], json(&mut haichi(SMALL), 0)["solution"]);
}

#[test]
fn every_command_refuses_standard_input_for_two_files() {
    let folder = Folder::with(&[("plan.json", r#"{"open": ["west"]}"#)]);
    for arguments in [
        "ufl - --sites -",
        "check plan.json - --sites -",
        "matrix - --sites - --roads town.osm.pbf",
    ] {
        assert_contains(&folder.says(arguments, 2), "only one of the files");
    }

    folder.says("pmedian towns.csv -p 2 --output saved.json", 0);
    let saved = fs::File::open(folder.0.path().join("saved.json")).unwrap();
    let refused = finished(folder.haichi("check - -").stdin(saved), 2);
    assert_contains(text(&refused.stderr), "only one of the files");
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_search_and_still_gives_the_best_solution() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    // This algorithm runs until it is stopped. The warning comes once Ctrl-C is caught.
    let mut command = haichi(
        "pmedian fixtures/towns.csv --sites fixtures/warehouses.csv -p 2 --algorithm kopt-mls --time-limit 60 --json",
    );
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stderr.take().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(
        output.status.success()
            && result["status"] == "feasible"
            && result["seconds"].as_f64() < Some(50.0),
        "{result}"
    );
}
