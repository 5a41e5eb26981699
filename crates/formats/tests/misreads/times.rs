use formats::schedule::{Input, JobStream, Request};
use formats::{Dialect, Source};

use crate::{assert_one_warning, assert_says};

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Input, String> {
    let source = Source::from_bytes("in", bytes.as_ref().to_vec(), &Dialect::default()).unwrap();
    formats::schedule::read(&source, &Request::default()).map_err(|error| error.to_string())
}

/// Each job's processing time and release.
pub fn times(input: &Input) -> Vec<[f64; 2]> {
    input
        .instance
        .jobs()
        .iter()
        .map(|job| [job.processing(), job.release()])
        .collect()
}

fn streamed(text: &str, request: &Request, dialect: &Dialect) -> (Vec<[f64; 2]>, Vec<String>) {
    let mut stream = JobStream::new("in", text.as_bytes(), request, dialect).unwrap();
    let jobs = std::iter::from_fn(|| stream.next_job().unwrap())
        .map(|(_, job)| [job.processing(), job.release()]);
    (jobs.collect(), stream.take_warnings())
}

#[test]
fn clock_times_are_minutes_in_a_table_and_in_a_stream() {
    for (text, second_release) in [
        ("processing,release\n1:30,08:00\n0:30,13:00", 780.0),
        (
            "processing,release\n01:30:00,8:00 AM\n00:30:00,1:00:30 PM",
            780.5,
        ),
        ("processing,release\n90,08:00\n30,25:00", 1500.0),
        ("Duration (h),release\n1.5,08:00\n0.5,09:00", 540.0),
        (
            "processing,release\n90,2026-02-28 08:00\n30,2026-03-01T09:00:00",
            1980.0,
        ),
        (
            "processing,release\n90,2026-03-01T08:00+09:00\n30,2026-03-01T00:00Z",
            540.0,
        ),
        (
            "processing,release\n90,28.02.2026 08:00\n30,01.03.2026",
            1440.0,
        ),
        (
            "processing,release\n90,3/12/2026 8:00 AM\n30,3/13/2026 9:00 AM",
            1980.0,
        ),
        (
            "processing,release\n90,13 Mar 2026 08:00\n30,\"March 14, 2026 9:00 AM\"",
            1980.0,
        ),
        ("processing,release\n90,3/1/26 8:00\n30,3/1/26 9:00", 540.0),
        (
            "処理時間,到着時刻\n1時間30分,2026年3月1日 8時\n30分,2026/3/2 9:00",
            1980.0,
        ),
    ] {
        let input = read(text).unwrap();
        let expected = [[90.0, 480.0], [30.0, second_release]];
        assert_eq!(
            (times(&input), input.notes.warnings.len()),
            (expected.to_vec(), 0),
            "{text}"
        );
        assert_eq!(
            streamed(text, &Request::default(), &Dialect::default()).0,
            expected,
            "{text}"
        );
    }
}

#[test]
fn the_clock_shows_minutes_as_the_file_had_them() {
    assert!(read("Duration (h),release\n1.5,8").unwrap().clock.is_none());
    let clock = read("processing\n1:30").unwrap().clock.unwrap();
    assert_eq!(
        [570.0, 570.25, 1500.0].map(|minutes| clock.show(minutes)),
        ["09:30", "09:30:15", "01:00 +1d"]
    );
    let dated = read("processing,release\n1,2026-03-01 08:00\n1,2026-02-28 23:00").unwrap();
    assert_eq!(times(&dated), [[1.0, 1920.0], [1.0, 1380.0]]);
    assert_eq!(dated.clock.unwrap().show(1920.0), "2026-03-01 08:00");
}

#[test]
fn times_that_could_mean_two_things_are_refused_or_shown() {
    assert_says(
        &read("processing,release\n1,1/2/2026 8:00\n1,1/3/2026 8:00").unwrap_err(),
        &["line 3", "month"],
    );
    assert_says(
        &read("processing,release\n1,2026-03-01 8:00\n1,9:00").unwrap_err(),
        &["line 3", "date"],
    );
    assert_says(
        &read("processing\n2026-03-01 8:00").unwrap_err(),
        &["line 2", "only a release"],
    );
    assert_one_warning(
        &read("processing,release\n1,8\n1,9:30").unwrap().notes,
        &["line 2", "8 minutes"],
    );
    assert_one_warning(
        &read("processing,release\n1:30,46094.375").unwrap().notes,
        &["spreadsheet's days"],
    );
}

#[test]
fn a_stream_skips_and_numbers_as_a_table_does() {
    let mut dialect = Dialect::default();
    dialect.no_header = true;
    dialect.skip_incomplete = true;
    let mut request = Request::default();
    request.columns = crate::columns(&[("id", "1"), ("processing", "2")]);
    let (jobs, warnings) = streamed("a,1.4\nb,\nc,1.4\nd,1.4\nTotal,4", &request, &dialect);
    assert_eq!(jobs, [[1.4, 0.0]; 3]);
    assert_says(&warnings.join("\n"), &["line 2", "line 5: \"Total\""]);
}

#[test]
fn plain_times_in_two_units_get_a_warning() {
    let text = "Duration (h),Release (min)\n2,0\n1,90";
    assert_one_warning(&read(text).unwrap().notes, &["different units"]);
    let (_, warnings) = streamed(text, &Request::default(), &Dialect::default());
    assert_eq!(warnings.len(), 1);
    assert_says(&warnings[0], &["different units"]);
    let alike = read("Duration (h),Release (hours)\n2,0").unwrap();
    assert!(alike.notes.warnings.is_empty());
}

#[test]
fn an_infinite_first_figure_is_not_taken_for_a_unit() {
    let refusal = read("id,processing\na,inf\nb,2").unwrap_err();
    assert!(refusal.ends_with("which is not finite"), "{refusal}");
}
