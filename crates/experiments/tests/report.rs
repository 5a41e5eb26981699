//! One small study, from the command to its files.

use std::process::Command;

#[test]
fn a_study_writes_the_same_rows_each_time_with_its_figures_and_verdicts() {
    let [first, second] = [1, 2].map(|threads| {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_experiments"));
        let output = command
            .args(["ufl-rounding", "--output"])
            .arg(folder.path())
            .env("RAYON_NUM_THREADS", threads.to_string())
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("report.html"), "{output:?}");
        folder
    });
    let read = |folder: &tempfile::TempDir, name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let rows = read(&first, "ufl-rounding.csv");
    assert_eq!(rows, read(&second, "ufl-rounding.csv"));
    assert_eq!(rows.lines().count(), 1 + 12 * 7 * 3);
    let report = read(&first, "report.html");
    assert!(report.contains(&read(&first, "ufl-rounding-figure-5.svg")));
    assert!(report.contains("of 5 claims held") && !report.contains("NaN"));
}
