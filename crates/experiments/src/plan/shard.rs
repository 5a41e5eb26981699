use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::study::Run;

/// One of several parts of the runs. Parts count from 1.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Shard {
    pub number: usize,
    pub of: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text
            .split_once('/')
            .and_then(|(number, of)| number.parse().ok().zip(of.parse().ok()));
        parts
            .filter(|(number, of)| (1..=*of).contains(number))
            .map(|(number, of)| Self { number, of })
            .ok_or("a shard is I/N with I from 1 to N, such as 2/8")
    }
}

/// The number of each run's shard. Runs are dealt out from the longest down, so the shards take about as long.
pub fn deal(runs: &[Run], shards: usize) -> Vec<usize> {
    let mut longest_first: Vec<usize> = (0..runs.len()).collect();
    longest_first.sort_by(|&left, &right| runs[right].seconds.total_cmp(&runs[left].seconds));
    let mut numbers = vec![0; runs.len()];
    for (place, run) in longest_first.into_iter().enumerate() {
        numbers[run] = place % shards + 1;
    }
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_runs_go_to_different_shards() {
        let runs = [9.0, 1.0, 8.0, 1.0]
            .map(|seconds| Run::new("", 0.0, 0, |_| Ok(Vec::new())).takes(seconds));
        assert_eq!(deal(&runs, 2), [1, 1, 2, 2]);
    }

    #[test]
    fn a_shard_lies_between_1_and_the_count() {
        assert_eq!("2/8".parse(), Ok(Shard { number: 2, of: 8 }));
        assert!(
            ["0/8", "9/8", "1/0", "2", "a/b"]
                .iter()
                .all(|text| text.parse::<Shard>().is_err())
        );
    }
}
