//! Tables of jobs, whole and as a stream.

use formats::schedule::{JobStream, read};
use formats::{Dialect, Error, Source};
use online_sched::Job;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const JOBS: &str = "id,processing,weight,release\n旋盤加工,1.5,2,0\nb,1200,1,3\n";

fn whole(bytes: &[u8]) -> Result<Vec<(String, Job)>, Error> {
    let input = read(
        &Source::from_bytes("in", bytes.to_vec(), &Dialect::default())?,
        &formats::schedule::Request::default(),
    )?;
    Ok(input
        .instance
        .jobs()
        .iter()
        .enumerate()
        .map(|(row, &job)| (input.jobs.id(row).to_owned(), job))
        .collect())
}

fn streamed(bytes: &[u8]) -> Result<Vec<(String, Job)>, Error> {
    let mut stream = JobStream::new(
        "in",
        bytes,
        &formats::schedule::Request::default(),
        &Dialect::default(),
    )?;
    std::iter::from_fn(|| stream.next_job().transpose()).collect()
}

#[test]
fn a_stream_reads_what_a_whole_table_does() {
    let expected = whole(JOBS.as_bytes()).unwrap();
    for bytes in [
        JOBS.replace('\n', "\r").into_bytes(),
        format!("\u{feff}Week 12\r\n\r\n{}", JOBS.replace('\n', "\r\n")).into_bytes(),
        "Job;Duration;Weight;Arrival\n旋盤加工;1,5;2;0\n \"b\" ;1.200;１;3".into(),
        format!("\u{feff}{JOBS}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        encoding_rs::SHIFT_JIS.encode(JOBS).0.into_owned(),
    ] {
        assert_eq!(
            [whole(&bytes).unwrap(), streamed(&bytes).unwrap()],
            [expected.clone(), expected.clone()]
        );
    }
    let with_total = format!("{JOBS}Total,1201.5,3,3");
    assert_eq!(whole(with_total.as_bytes()).unwrap(), expected);
    assert_eq!(streamed(with_total.as_bytes()).unwrap(), expected);
    let faulty = format!("{JOBS}c,,1,4");
    assert_eq!(
        streamed(faulty.as_bytes()).unwrap_err(),
        whole(faulty.as_bytes()).unwrap_err()
    );
}

#[test]
fn a_column_of_deadlines_gets_a_warning() {
    let input = read(
        &Source::from_text("in", "processing,Due date\n1,5"),
        &formats::schedule::Request::default(),
    )
    .unwrap();
    assert_eq!(
        input.notes.warnings,
        ["in: the column \"Due date\" is not used: the schedule has no deadlines"]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_bytes_are_read_or_refused_in_one_line(
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), 8..64_u8]), 1..4),
    ) {
        let mut bytes = JOBS.as_bytes().to_vec();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        for message in [whole(&bytes), streamed(&bytes)].into_iter().filter_map(Result::err).map(|error| error.to_string()) {
            prop_assert!(message.starts_with("in") && !message.contains('\n'), "{message}");
        }
    }
}
