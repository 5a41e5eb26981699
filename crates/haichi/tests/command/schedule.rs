use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::{finished, haichi, json, text};

#[test]
fn the_summary_gives_the_cost_and_the_waits() {
    let output = finished(&mut haichi("schedule fixtures/jobs.csv"), 0);
    let summary = text(&output.stdout);
    assert!(
        ["416,", "proved optimal", "2.25 on average, and 5 at most"]
            .iter()
            .all(|part| summary.contains(part)),
        "{summary}"
    );
    let result = json(
        &mut haichi("schedule fixtures/jobs.csv --algorithm delayed-swpt"),
        0,
    );
    assert_eq!(
        [&result["objective"], &result["lower_bound"]],
        [506.0, 365.0]
    );
    assert_eq!(
        result["solution"]["jobs"][0],
        serde_json::json!({"id": "2", "start": 4.0, "completion": 8.0})
    );
}

#[test]
fn a_bad_job_is_named() {
    let output = finished(
        &mut haichi("schedule fixtures/jobs.csv --column processing=release"),
        2,
    );
    assert!(
        text(&output.stderr).contains("line 5: for job \"4\", the processing time is 0"),
        "{output:?}"
    );
}

#[test]
fn a_stream_answers_while_its_input_is_open_and_names_a_line_out_of_order() {
    let mut command = haichi("schedule - --stream --algorithm online-swpt");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    input
        .write_all("\u{feff}id;processing;release\r\n\"a;1\";2;1\r\nb;1;2\r\n".as_bytes())
        .unwrap();
    assert_eq!(
        answers.next().unwrap().unwrap(),
        r#"{"id":"a;1","start":1.0,"completion":3.0}"#
    );
    input.write_all(b"c;1;1.5\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        text(&output.stderr),
        "error: standard input, line 4: jobs must come in order of release, and 1.5 follows 2\n"
    );
}
