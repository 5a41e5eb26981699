//! The list of studies, and a study whose public files are missing.

use std::process::Command;

fn experiments(arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_experiments"));
    let output = command
        .arg("experiments")
        .args(arguments)
        .env_remove("HAICHI_DATA")
        .output()
        .unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn every_study_is_listed_with_its_cost_at_both_sizes() {
    let listed = experiments(&["--list"]);
    for study in [
        "cover",
        "pmedian",
        "schedule",
        "tours",
        "ufl-dual-fitting",
        "ufl-rounding",
        "worst-case",
    ] {
        let line = listed
            .lines()
            .find(|line| line.starts_with(study))
            .expect(&listed);
        assert!(
            line.split_whitespace()
                .filter(|word| ["s", "min", "h"].contains(word))
                .count()
                >= 2,
            "{line}"
        );
    }
}

#[test]
fn stand_ins_are_named_and_settle_no_claim_about_the_public_files() {
    let folder = tempfile::tempdir().unwrap();
    let printed = experiments(&["tours", "--output", folder.path().to_str().unwrap()]);
    let claims = std::fs::read_to_string(folder.path().join("claims.md")).expect(&printed);
    assert!(
        claims.contains("generated instances standing in for 7 public files"),
        "{claims}"
    );
    let mut about_lengths = claims
        .lines()
        .filter(|line| line.contains(" bounds average"));
    assert!(
        about_lengths.clone().count() == 4
            && about_lengths.all(|line| line.ends_with("| not tested here |"))
    );
}

#[test]
fn a_data_folder_that_lacks_a_file_is_an_error() {
    let printed = experiments(&["tours", "--list", "--data", "src"]);
    assert!(
        printed.contains("src/tours/p01 cannot be read; `cargo xtask data --download`"),
        "{printed}"
    );
}
