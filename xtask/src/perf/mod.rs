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

/// One benchmark's timings in the baseline and now.
#[derive(Clone, Copy)]
struct Pair {
    old: Timing,
    new: Timing,
}

#[derive(Default)]
struct Results {
    timings: BTreeMap<String, Timing>,
    compared: usize,
    regressions: Vec<String>,
}

pub fn perform(args: &Args) -> Result<()> {
    let home = target()?.join("perf");
    let baseline = match &args.against {
        Some(name) => Some(Baseline::open(&home, name)?),
        None => None,
    };
    std::fs::create_dir_all(&home)?;
    let stage = tempfile::tempdir_in(&home)?;
    programs::build(args.revision.as_deref(), stage.path())?;

    let mut results = Results::default();
    for program in files_in(stage.path()) {
        results.add_program(&program, baseline.as_ref(), args)?;
    }
    ensure!(!results.timings.is_empty(), "no benchmark has such a name");
    if let Some(name) = &args.save {
        let timings = serde_json::to_vec_pretty(&results.timings)?;
        std::fs::write(stage.path().join(TIMINGS), timings)?;
        _ = std::fs::remove_dir_all(home.join(name));
        std::fs::rename(stage.keep(), home.join(name))?;
        println!("Saved. `cargo xtask perf --against {name}` compares with it.");
    }
    ensure!(
        baseline.is_none() || results.compared > 0,
        "the baseline has none of these benchmarks"
    );
    ensure!(
        results.regressions.is_empty(),
        "slower than the baseline, beyond the noise:\n  {}",
        results.regressions.join("\n  ")
    );
    Ok(())
}

impl Results {
    /// Measures the program's chosen benchmarks, and prints a line for each.
    fn add_program(
        &mut self,
        program: &Path,
        baseline: Option<&Baseline>,
        args: &Args,
    ) -> Result<()> {
        let noise = f64::from(args.noise) / 100.0;
        let package = program.file_stem().unwrap_or_default().display();
        for id in programs::list(program)? {
            let label = format!("{package}: {id}");
            if !args.names.is_empty() && !args.names.iter().any(|name| label.contains(name)) {
                continue;
            }
            let mut timing = measure(program, &id)?;
            let mut remark = String::new();
            if let Some(baseline) = baseline
                && let Some(&old) = baseline.timings.get(&label)
            {
                let again = || baseline.measure_both(program, &id);
                let pair = settle(Pair { old, new: timing }, noise, again)?;
                timing = pair.new;
                remark = self.compare(&label, pair, noise);
            } else if baseline.is_some() {
                remark = "not in the baseline".into();
            }
            let line = format!("{label:52} {:>10}  {remark}", shown(middle(timing)));
            println!("{}", line.trim_end());
            self.timings.insert(label, timing);
        }
        Ok(())
    }

    /// Returns the change in words.
    fn compare(&mut self, label: &str, pair: Pair, noise: f64) -> String {
        self.compared += 1;
        let change = 100.0 * (middle(pair.new) / middle(pair.old) - 1.0);
        let mut remark = format!("{change:+5.0}%");
        if pair.is_slower(noise) {
            self.regressions.push(label.to_owned());
            remark += "  REGRESSION";
        }
        remark
    }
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

    /// Measures our copy of `program`, and then `program`.
    fn measure_both(&self, program: &Path, id: &str) -> Result<Pair> {
        let old_program = self.folder.join(program.file_name().unwrap_or_default());
        Ok(Pair {
            old: measure(&old_program, id)?,
            new: measure(program, id)?,
        })
    }
}

impl Pair {
    fn is_slower(self, noise: f64) -> bool {
        self.new.lower_bound > self.old.upper_bound * (1.0 + noise)
    }
}

/// Measures again for as long as the new one looks slower. Returns the last pair that it saw.
fn settle(mut pair: Pair, noise: f64, mut again: impl FnMut() -> Result<Pair>) -> Result<Pair> {
    for _ in 0..ROUNDS {
        if pair.is_slower(noise) {
            pair = again()?;
        }
    }
    Ok(pair)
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
        let mut pairs = pairs.iter().map(|&[old, new]| Pair {
            old: timing(old),
            new: timing(new),
        });
        settle(pairs.next().unwrap(), 0.1, || Ok(pairs.next().unwrap()))
            .unwrap()
            .is_slower(0.1)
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
