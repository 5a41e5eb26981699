//! However the runs are done, the rows are those of a plain run.

mod cluster;
mod slurm;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use tempfile::{TempDir, tempdir};

/// None of its runs stops on time.
const STUDY: &str = "ufl-rounding";
const RUNS: usize = 12;

/// The folder's text files, after a plain run.
static PLAIN: LazyLock<Vec<(PathBuf, String)>> = LazyLock::new(|| {
    let folder = tempdir().unwrap();
    succeed(experiments(folder.path()).args(["--threads", "2"]));
    let named = |path: PathBuf| (path.strip_prefix(&folder).unwrap().to_owned(), read(&path));
    files(folder.path())
        .into_iter()
        .filter(|path| path.is_file())
        .chain(journals(folder.path()))
        .map(named)
        .collect()
});

fn plain(name: &str) -> &'static str {
    &PLAIN
        .iter()
        .find(|(path, _)| path.to_str().unwrap().ends_with(name))
        .unwrap()
        .1
}

fn experiments(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_experiments"));
    command
        .args(["experiments", STUDY, "--output"])
        .arg(folder)
        .env_remove("HAICHI_DATA");
    command
}

/// Whether it succeeded, and all that it printed.
fn attempt(command: &mut Command) -> (bool, String) {
    let output = command.output().unwrap();
    (
        output.status.success(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn succeed(command: &mut Command) -> String {
    let (succeeded, printed) = attempt(command);
    assert!(succeeded, "{printed}");
    printed
}

fn fail(command: &mut Command) -> String {
    let (succeeded, printed) = attempt(command);
    assert!(!succeeded, "{printed}");
    printed
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path())
        .collect()
}

fn journals(folder: &Path) -> Vec<PathBuf> {
    files(&folder.join("runs"))
}

fn runs_on_disk(folder: &Path) -> usize {
    journals(folder)
        .iter()
        .map(|path| read(path).matches('\n').count().saturating_sub(1))
        .sum()
}

fn wait_until(what: &str, is_so: impl Fn() -> bool) {
    let started = Instant::now();
    while !is_so() {
        assert!(
            started.elapsed() < Duration::from_secs(180),
            "waited in vain until {what}"
        );
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// The rows are the same, and no run was done twice.
fn assert_as_plain(folder: &Path) {
    assert_eq!(read(&folder.join(format!("{STUDY}.csv"))), plain(".csv"));
    assert_eq!(runs_on_disk(folder), RUNS);
}

fn with_journal(text: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("runs")).unwrap();
    fs::write(folder.path().join("runs/0.jsonl"), text).unwrap();
    folder
}

#[test]
fn a_plain_run_writes_tidy_rows_and_a_report_that_opens_with_the_claims() {
    let rows: Vec<_> = csv::Reader::from_reader(plain(".csv").as_bytes())
        .records()
        .map(Result::unwrap)
        .collect();
    assert!(plain(".csv").starts_with(
        "study,size,case,x,repeat,seed,algorithm,measure,value,commit,code,hardware\n"
    ));
    assert!(rows.len() >= RUNS * 7 * 3 && rows.iter().flatten().all(|cell| !cell.is_empty()));
    let report = plain("report.html");
    assert!(
        report.find("The proven ratios are always met").unwrap() < report.find("<h2>").unwrap()
    );
    assert!(report.contains("At the quick size, on its own generated instances."));
    assert!(report.contains(plain("figure-5.svg")) && !report.contains("NaN"));
}

#[test]
fn a_killed_run_goes_on_and_loses_and_repeats_nothing() {
    let folder = tempdir().unwrap();
    let mut child = experiments(folder.path())
        .args(["--threads", "1"])
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until("three runs are saved", || runs_on_disk(folder.path()) >= 3);
    child.kill().unwrap();
    child.wait().unwrap();
    let saved = runs_on_disk(folder.path());
    assert!(saved < RUNS);
    // What a kill in the middle of a line would leave.
    let journal = &journals(folder.path())[0];
    fs::write(journal, read(journal) + "{\"key\":\"ufl-rou").unwrap();
    fs::write(folder.path().join("runs/0.jsonl"), "{\"form").unwrap();

    assert!(
        succeed(&mut experiments(folder.path())).contains(&format!("{} runs to do", RUNS - saved))
    );
    assert_as_plain(folder.path());
}

#[test]
fn shards_merge_and_the_report_names_the_missing_ones() {
    let here = tempdir().unwrap();
    let elsewhere = tempdir().unwrap();
    succeed(experiments(here.path()).args(["--shard", "2/3"]));
    let complaint = "ufl-rounding lacks 8 of its 12 runs, from shard 1/3, 3/3.";
    assert!(fail(experiments(here.path()).arg("--report")).contains(complaint));
    let report = read(&here.path().join("report.html"));
    assert!(report.contains(complaint) && !report.contains("The proven ratios"));

    succeed(experiments(here.path()).args(["--shard", "3/3"]));
    succeed(experiments(elsewhere.path()).args(["--shard", "1/3"]));
    for journal in journals(elsewhere.path()) {
        fs::copy(
            &journal,
            here.path().join("runs").join(journal.file_name().unwrap()),
        )
        .unwrap();
    }
    succeed(experiments(here.path()).arg("--report"));
    assert_as_plain(here.path());
}

#[test]
fn runs_of_other_settings_are_never_used_and_those_of_other_code_only_on_request() {
    let changes = [
        ("\"size\":\"quick", "\"size\":\"full", "full size"),
        ("generated", "0a1b", "other instances"),
    ];
    for (from, to, reason) in changes {
        let folder = with_journal(&plain(".jsonl").replace(from, to));
        let printed = fail(experiments(folder.path()).args(["--report", "--other-code"]));
        assert!(
            printed.contains(reason) && printed.contains("lacks 12 of"),
            "{printed}"
        );
        assert!(!folder.path().join("report.html").exists());
    }
    let older: String = plain(".jsonl")
        .replace("\"code\":\"", "\"code\":\"old")
        .split_inclusive('\n')
        .take(12)
        .collect();
    let folder = with_journal(&older);
    let printed = fail(experiments(folder.path()).arg("--report"));
    assert!(
        printed.contains("from other code") && printed.contains("lacks 12 of"),
        "{printed}"
    );
    assert!(succeed(experiments(folder.path()).arg("--other-code")).contains("1 runs to do"));
    assert!(read(&folder.path().join("report.html")).contains("They mix 2 versions of the code."));
}

#[test]
fn a_damaged_line_is_named() {
    let folder = with_journal(&plain(".jsonl").replacen("\"seconds\"", "", 1));
    assert!(fail(&mut experiments(folder.path())).contains("line 2 of"));
}

#[test]
fn a_journal_of_the_first_format_still_opens_whole() {
    let journal = include_str!("format-1.jsonl");
    let folder = with_journal(journal);
    succeed(experiments(folder.path()).args(["--report", "--other-code"]));
    let rows = read(&folder.path().join(format!("{STUDY}.csv")));
    assert_eq!(
        rows.lines().count(),
        1 + journal.matches("\"value\"").count()
    );
}
