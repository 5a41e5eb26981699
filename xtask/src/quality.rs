//! Guards the quality of the answers. Fixed iterations on one thread make it independent of the machine's speed.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::cargo::{output, root};

const FILE: &str = "bench/quality.toml";
const PREFACE: &str = "# What `cargo xtask quality` checks. An instance is what `cargo xtask data` takes. To add a case, give its\n\
                       # instance, its iterations and any flags, and run `cargo xtask quality --record`.\n\n";
const SEEDS: [&str; 3] = ["1", "2", "3"];
/// Each of the objective and the bound may lose this part of the recorded gap, beyond the noise between seeds.
const ALLOWANCE: f64 = 0.1;
/// Values that differ by less than this part of the objective count as equal.
const ROUNDING: f64 = 1e-6;

#[derive(Default, clap::Args)]
pub struct Args {
    /// Write the results to bench/quality.toml, as the ones to keep up with
    #[arg(long)]
    record: bool,
}

#[derive(Deserialize, Serialize)]
struct Record {
    cases: Vec<Case>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Case {
    instance: String,
    /// More flags for `haichi`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    flags: String,
    iterations: u64,
    /// One for each seed.
    #[serde(default)]
    objectives: Vec<f64>,
    #[serde(default)]
    lower_bounds: Vec<f64>,
}

#[derive(Deserialize)]
struct Answer {
    objective: f64,
    lower_bound: f64,
}

pub fn perform(args: &Args, programs: &Path) -> Result<()> {
    let path = root().join(FILE);
    let recorded: Record = toml::from_str(&std::fs::read_to_string(&path)?).context(FILE)?;
    let mut cases = Vec::new();
    let mut faults = 0;
    println!("{:>9} {:>9}  instance", "recorded", "gap now");
    for old in &recorded.cases {
        let new = solve(old, programs).with_context(|| format!("{} failed", old.instance))?;
        let fault = new.fault_against(old);
        let remark = fault.map(|fault| format!(": {fault}")).unwrap_or_default();
        println!(
            "{:8.3}% {:8.3}%  {} {}{remark}",
            100.0 * old.gap(),
            100.0 * new.gap(),
            old.instance,
            old.flags
        );
        faults += usize::from(fault.is_some());
        cases.push(new);
    }
    if args.record {
        let text = PREFACE.to_owned() + &toml::to_string(&Record { cases })?;
        return Ok(std::fs::write(path, text)?);
    }
    ensure!(
        faults == 0,
        "{faults} cases fell behind {FILE}; if that is meant, run `cargo xtask quality --record`"
    );
    Ok(())
}

fn solve(case: &Case, programs: &Path) -> Result<Case> {
    let folder = tempfile::tempdir()?;
    let mut generate = Command::new(programs.join("experiments"));
    let command = output(
        generate
            .current_dir(&folder)
            .arg("data")
            .args(case.instance.split_whitespace()),
    )?;
    let iterations = case.iterations.to_string();
    let answer = |seed: &str| {
        let mut haichi = Command::new(programs.join("haichi"));
        haichi
            .current_dir(&folder)
            .args(command.split_whitespace().skip(1))
            .args(case.flags.split_whitespace())
            .args(["--json", "--threads", "1"])
            .args(["--seed", seed])
            .args(["--iterations", &iterations]);
        anyhow::Ok(serde_json::from_str::<Answer>(&output(&mut haichi)?)?)
    };
    let answers = std::thread::scope(|scope| {
        let threads = SEEDS.map(|seed| scope.spawn(move || answer(seed)));
        threads.map(|thread| thread.join().ok().context("it panicked")?)
    });
    let answers: Vec<Answer> = answers.into_iter().collect::<Result<_>>()?;
    Ok(Case {
        instance: case.instance.clone(),
        flags: case.flags.clone(),
        iterations: case.iterations,
        objectives: answers.iter().map(|answer| answer.objective).collect(),
        lower_bounds: answers.iter().map(|answer| answer.lower_bound).collect(),
    })
}

impl Case {
    fn gap(&self) -> f64 {
        1.0 - mean(&self.lower_bounds) / mean(&self.objectives)
    }

    fn fault_against(&self, old: &Self) -> Option<&'static str> {
        if old.objectives.is_empty() || old.lower_bounds.is_empty() {
            return Some("nothing is recorded");
        }
        let rounding = ROUNDING * mean(&old.objectives);
        let slack = |values: &[f64]| {
            most(values) - least(values) + ALLOWANCE * old.gap() * mean(&old.objectives) + rounding
        };
        // On one instance, bound ≤ optimum ≤ objective holds across all runs, old and new.
        let best_bound = most(&self.lower_bounds).max(most(&old.lower_bounds));
        let best_objective = least(&self.objectives).min(least(&old.objectives));
        if best_bound > best_objective + rounding {
            Some(
                "a bound lies above a solution, so one of them is false or the instance has changed",
            )
        } else if mean(&self.objectives) > mean(&old.objectives) + slack(&old.objectives) {
            Some("the solutions are worse")
        } else if mean(&self.lower_bounds) < mean(&old.lower_bounds) - slack(&old.lower_bounds) {
            Some("the bounds are weaker")
        } else {
            None
        }
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

fn most(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loss_beyond_the_noise_or_a_false_bound_is_a_fault() {
        let case = |objectives: [f64; 2], bound: f64| Case {
            instance: String::new(),
            flags: String::new(),
            iterations: 1,
            objectives: objectives.into(),
            lower_bounds: vec![bound; 2],
        };
        let fault = |new: Case| {
            new.fault_against(&case([1000.0, 1002.0], 980.0))
                .unwrap_or("none")
        };
        assert_eq!(fault(case([1003.0, 1005.0], 979.0)), "none");
        assert_eq!(fault(case([990.0, 990.0], 990.0)), "none");
        assert_eq!(
            fault(case([1006.0, 1006.0], 999.0)),
            "the solutions are worse"
        );
        assert_eq!(fault(case([990.0, 990.0], 977.0)), "the bounds are weaker");
        assert!(fault(case([1001.0, 1001.0], 1001.0)).contains("false"));
    }
}
