//! Guards the speed. A baseline keeps its programs beside its timings, so that a benchmark that looks slower
//! can be measured again in turns with the old one, on the machine as it is now.

mod programs;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use self::programs::{Timing, measure};
use crate::cargo::{files_in, target};

/// A benchmark that looks slower is a regression only if it is so in each of these rounds too.
const ROUNDS: usize = 3;
const TIMINGS: &str = "timings.json";

#[derive(clap::Args)]
pub struct Args {
    /// Run only the benchmarks whose crate or name contains one of these
    names: Vec<String>,
    /// Keep the results as a baseline of this name
    #[arg(long, value_name = "NAME", value_parser = plain_name)]
    save: Option<String>,
    /// Measure this commit, and not the working tree
    #[arg(long, value_name = "COMMIT")]
    revision: Option<String>,
    /// Compare with this baseline, and fail on a regression
    #[arg(long, value_name = "NAME", value_parser = plain_name)]
    against: Option<String>,
    /// How far two builds of the same code may differ, beyond their confidence intervals
    #[arg(long, value_name = "PERCENT", default_value_t = 10)]
    noise: u16,
}

fn plain_name(name: &str) -> Result<String, &'static str> {
    let is_plain = name.starts_with(char::is_alphanumeric) && !name.contains(['/', '\\']);
    is_plain
        .then(|| name.to_owned())
        .ok_or("a name starts with a letter or a digit, and has no slash")
}

struct Baseline {
    folder: PathBuf,
    timings: BTreeMap<String, Timing>,
}

pub fn perform(args: &Args) -> Result<()> {
    let home = target()?.join("perf");
    let baseline = args
        .against
        .as_ref()
        .map(|name| Baseline::open(&home, name))
        .transpose()?;
    std::fs::create_dir_all(&home)?;
    let stage = tempfile::tempdir_in(&home)?;
    programs::build(args.revision.as_deref(), stage.path())?;

    let (mut timings, mut regressions, mut compared) = (BTreeMap::new(), Vec::new(), 0);
    for program in files_in(stage.path()) {
        for id in programs::list(&program)? {
            let label = format!(
                "{}: {id}",
                program.file_stem().unwrap_or_default().display()
            );
            if !args.names.is_empty() && !args.names.iter().any(|name| label.contains(name)) {
                continue;
            }
            let mut timing = measure(&program, &id)?;
            let mut remark = if baseline.is_some() {
                "not in the baseline".into()
            } else {
                String::new()
            };
            if let Some((baseline, &old)) = baseline
                .as_ref()
                .and_then(|it| Some((it, it.timings.get(&label)?)))
            {
                let old_program = baseline
                    .folder
                    .join(program.file_name().unwrap_or_default());
                let again = || Ok([measure(&old_program, &id)?, measure(&program, &id)?]);
                let ([old, new], is_regression) =
                    settle([old, timing], f64::from(args.noise) / 100.0, again)?;
                let change = 100.0 * (middle(new) / middle(old) - 1.0);
                remark = format!(
                    "{change:+5.0}%{}",
                    if is_regression { "  REGRESSION" } else { "" }
                );
                regressions.extend(is_regression.then(|| label.clone()));
                (timing, compared) = (new, compared + 1);
            }
            println!(
                "{}",
                format!("{label:52} {:>10}  {remark}", shown(middle(timing))).trim_end()
            );
            timings.insert(label, timing);
        }
    }
    ensure!(!timings.is_empty(), "no benchmark has such a name");
    if let Some(name) = &args.save {
        std::fs::write(
            stage.path().join(TIMINGS),
            serde_json::to_vec_pretty(&timings)?,
        )?;
        _ = std::fs::remove_dir_all(home.join(name));
        std::fs::rename(stage.keep(), home.join(name))?;
        println!("Saved. `cargo xtask perf --against {name}` compares with it.");
    }
    ensure!(
        baseline.is_none() || compared > 0,
        "the baseline has none of these benchmarks"
    );
    ensure!(
        regressions.is_empty(),
        "slower than the baseline, beyond the noise:\n  {}",
        regressions.join("\n  ")
    );
    Ok(())
}

impl Baseline {
    fn open(home: &Path, name: &str) -> Result<Self> {
        let folder = home.join(name);
        ensure!(
            folder.is_dir(),
            "there is no baseline {name}; `cargo xtask perf --save {name}` makes it"
        );
        Ok(Self {
            timings: programs::read(&folder.join(TIMINGS))?,
            folder,
        })
    }
}

/// Takes an old and a new timing. Returns the last pair that it saw, and whether the new was slower in all.
fn settle(
    mut pair: [Timing; 2],
    noise: f64,
    mut again: impl FnMut() -> Result<[Timing; 2]>,
) -> Result<([Timing; 2], bool)> {
    let is_slower = |[old, new]: [Timing; 2]| new.lower_bound > old.upper_bound * (1.0 + noise);
    for _ in 0..ROUNDS {
        if is_slower(pair) {
            pair = again()?;
        }
    }
    Ok((pair, is_slower(pair)))
}

fn middle(timing: Timing) -> f64 {
    timing.lower_bound.midpoint(timing.upper_bound)
}

fn shown(nanoseconds: f64) -> String {
    format!(
        "{:.1?}",
        std::time::Duration::from_secs_f64(nanoseconds / 1e9)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first pair is the first look, and the others are the rounds.
    fn is_regression(pairs: &[[f64; 2]]) -> bool {
        let timing = |time: f64| Timing {
            lower_bound: time - 1.0,
            upper_bound: time + 1.0,
        };
        let mut pairs = pairs.iter().map(|pair| pair.map(timing));
        settle(pairs.next().unwrap(), 0.1, || Ok(pairs.next().unwrap()))
            .unwrap()
            .1
    }

    #[test]
    fn only_a_loss_that_lasts_and_exceeds_the_noise_is_a_regression() {
        assert!(is_regression(&[[100.0, 115.0]; 1 + ROUNDS]));
        assert!(!is_regression(&[[100.0, 112.0]]));
        assert!(!is_regression(&[
            [100.0, 150.0],
            [100.0, 140.0],
            [100.0, 101.0]
        ]));
        // The whole machine is slower than it was.
        assert!(!is_regression(&[[100.0, 150.0], [150.0, 150.0]]));
    }
}
