//! Gives some bytes to one reader, under options that their first few choose. The fuzzer uses this too.

mod choices;
mod requests;
mod sources;

use formats::Error;
use solve_core::{Budget, Options};

pub use self::choices::CHOOSING_BYTES;
use self::choices::Choices;
use self::sources::Sources;

/// A table is read on several threads from 20,000 rows on.
const LONG_TABLE_ROWS: usize = 21_000;
/// Only a short table is made long, to keep the runs quick.
const MOST_BYTES_TO_REPEAT: usize = 100;

/// Returns whether the reader took the bytes, and panics if it refuses them in more than one line.
pub fn read(bytes: &[u8]) -> bool {
    let Some((choosing, file)) = bytes.split_first_chunk::<CHOOSING_BYTES>() else {
        return false;
    };
    let mut choices = Choices::new(*choosing);
    let is_long = choices.pick_among(1024) == 1 && file.len() <= MOST_BYTES_TO_REPEAT;
    let result = if is_long {
        read_alone_and_on_threads(&lengthened(file), &choices)
    } else {
        read_once(file, choices)
    };
    result
        .inspect_err(|error| assert!(!error.to_string().contains('\n'), "{error}"))
        .is_ok()
}

fn read_once(file: &[u8], mut choices: Choices) -> Result<(), Error> {
    let sources = Sources::new(file, &mut choices)?;
    requests::read(&sources, &mut choices)
}

fn read_alone_and_on_threads(file: &[u8], choices: &Choices) -> Result<(), Error> {
    let [alone, shared] = [1, 2].map(|threads| {
        let budget = Budget::start(&Options::default().threads(threads));
        budget.in_pool(|| read_once(file, choices.clone()))
    });
    let refusal = |result: &Result<(), Error>| result.as_ref().err().map(Error::to_string);
    assert_eq!(refusal(&alone), refusal(&shared));
    shared
}

/// The first line, and then the others again and again, each after a number that keeps the ids apart.
fn lengthened(file: &[u8]) -> Vec<u8> {
    let mut lines = file.trim_ascii_end().split(|&byte| byte == b'\n');
    let mut long = lines.next().unwrap_or_default().to_vec();
    for (line, number) in lines.cycle().zip(1..=LONG_TABLE_ROWS) {
        long.extend(format!("\n{number}").bytes());
        long.extend(line);
    }
    long
}
