//! The built command, as a user runs it.

mod browser;
mod cflp;
mod check;
mod common;
mod cover;
mod covering;
mod manual;
mod outputs;
mod pages;
mod pmedian;
mod questions;
mod reading;
mod released;
mod roads;
mod schedule;
mod tour_directions;
mod tour_rules;
mod tours;
mod tsplib;
mod ufl;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The command with these arguments, run from the top of the repository.
fn haichi(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_haichi"));
    command
        .args(arguments.split_whitespace())
        .current_dir(root());
    command
}

/// A temporary folder with these files in it.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files
            .iter()
            .for_each(|(name, contents)| folder.write(name, contents));
        for fixture in std::fs::read_dir(root().join("fixtures"))
            .unwrap()
            .flatten()
        {
            std::fs::copy(fixture.path(), folder.0.path().join(fixture.file_name())).unwrap();
        }
        folder
    }

    fn haichi(&self, arguments: &str) -> Command {
        let mut command = haichi(arguments);
        command.current_dir(self.0.path());
        command
    }

    fn write(&self, name: &str, contents: &str) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// Everything that the command says, once it has ended with `code`.
    fn says(&self, arguments: &str, code: i32) -> String {
        let output = finished(&mut self.haichi(arguments), code);
        format!("{}{}", text(&output.stderr), text(&output.stdout))
    }
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn finished(command: &mut Command, code: i32) -> Output {
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(code), "{}", text(&output.stderr));
    output
}

fn json(command: &mut Command, code: i32) -> Value {
    serde_json::from_slice(&finished(command.arg("--json"), code).stdout).unwrap()
}

/// Solves each public instance of `problem` in `fixtures/reference.csv`, if `HAICHI_DATA` holds them.
fn check_reference_values(problem: &str) {
    let Some(data) = std::env::var_os("HAICHI_DATA") else {
        return eprintln!("skipped: HAICHI_DATA is not set");
    };
    let references = std::fs::read_to_string(root().join("fixtures/reference.csv")).unwrap();
    let rows: Vec<Vec<&str>> = references
        .lines()
        .map(|line| line.split(',').collect())
        .filter(|row: &Vec<_>| row[0] == problem)
        .collect();
    assert!(!rows.is_empty());
    let folder = root().join(data);
    for row in rows {
        let result = json(
            haichi(&format!("{problem} --threads 2 {} {}", row[2], row[1])).current_dir(&folder),
            0,
        );
        let optimum: f64 = row[3].parse().unwrap();
        assert!(
            (result["objective"].as_f64().unwrap() - optimum).abs() <= 1e-6 * optimum + 1e-3,
            "{row:?}: {}",
            result["objective"]
        );
        let bound_holds = match result.get("upper_bound") {
            Some(bound) => bound.as_f64().unwrap() >= optimum - 1e-3,
            None => result["lower_bound"].as_f64().unwrap() <= optimum + 1e-3,
        };
        assert!(bound_holds, "{row:?}");
    }
}
