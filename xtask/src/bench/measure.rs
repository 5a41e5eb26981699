//! One run of one solver.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde::Deserialize;
use wait4::Wait4;

/// A pause between two looks at the process is its time so far divided by this, which bounds the
/// error of the time, but it is no shorter than `SHORTEST_PAUSE`.
const PRECISION: u32 = 200;
const SHORTEST_PAUSE: Duration = Duration::from_micros(200);
/// The exit code for a result without a solution.
const NO_SOLUTION: i32 = 4;

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
pub struct Measurement {
    pub objective: Option<f64>,
    pub lower_bound: Option<f64>,
    pub upper_bound: Option<f64>,
    pub seconds: f64,
    #[serde(skip)]
    pub megabytes: f64,
}

/// What a command prints.
#[derive(Clone, Copy, PartialEq)]
pub enum Printed {
    /// Haichi's time is that of its whole process.
    Result,
    /// A peer's is what it states.
    PeersResult,
    /// That of `haichi matrix`. The sum of its km stands for the objective.
    Matrix,
}

/// Runs `command` for at most `patience`. Its output goes to files in `scratch`.
pub fn measure(
    command: &mut Command,
    printed: Printed,
    patience: Duration,
    scratch: &Path,
) -> Result<Measurement> {
    let result = scratch.join("result.json");
    let messages = scratch.join("messages.txt");
    let started = Instant::now();
    let mut child = command
        .stdin(Stdio::null())
        .stdout(File::create(&result)?)
        .stderr(File::create(&messages)?)
        .spawn()?;
    let usage = loop {
        if let Some(usage) = child.try_wait4()? {
            break usage;
        } else if started.elapsed() > patience {
            child.kill()?;
        }
        std::thread::sleep((started.elapsed() / PRECISION).max(SHORTEST_PAUSE));
    };
    let elapsed = started.elapsed();
    ensure!(
        elapsed <= patience,
        "stopped after {:.0} s",
        patience.as_secs_f64()
    );
    ensure!(
        matches!(usage.status.code(), Some(0 | NO_SOLUTION)),
        "failed: {}",
        std::fs::read_to_string(messages)?
            .lines()
            .last()
            .unwrap_or("no message")
    );
    let output = BufReader::new(File::open(result)?);
    let stated = match printed {
        Printed::Matrix => Measurement {
            objective: Some(total_km(output)?),
            ..Measurement::default()
        },
        Printed::Result | Printed::PeersResult => serde_json::from_reader(output)?,
    };
    let seconds = if printed == Printed::PeersResult {
        stated.seconds
    } else {
        elapsed.as_secs_f64()
    };
    Ok(Measurement {
        seconds,
        megabytes: usage.rusage.maxrss as f64 / 1e6,
        ..stated
    })
}

fn total_km(matrix: impl BufRead) -> Result<f64> {
    let km = |line: std::io::Result<String>| {
        Ok(line?.rsplit(',').nth(1).unwrap_or("").parse::<f64>()?)
    };
    matrix.lines().skip(1).map(km).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_is_read_and_a_failure_or_an_overrun_is_named() {
        let scratch = tempfile::tempdir().unwrap();
        let run = |script: &str, seconds| {
            measure(
                Command::new("sh").args(["-c", script]),
                Printed::PeersResult,
                Duration::from_secs(seconds),
                scratch.path(),
            )
        };
        let found = run(
            r#"echo '{"objective": 3, "lower_bound": null, "seconds": 7}'"#,
            60,
        )
        .unwrap();
        assert!((found.objective, found.seconds) == (Some(3.0), 7.0) && found.megabytes > 0.0);
        assert_eq!(
            run("echo broken >&2; exit 1", 60).unwrap_err().to_string(),
            "failed: broken"
        );
        assert_eq!(
            run("exec sleep 60", 0).unwrap_err().to_string(),
            "stopped after 0 s"
        );
    }
}
