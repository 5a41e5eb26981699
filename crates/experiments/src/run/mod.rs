//! From a command line to runs on disk.

mod args;
mod list;
mod progress;
mod sbatch;
mod slurm;
mod workers;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result, ensure};

pub use self::args::Args;
use self::workers::Task;
use crate::origin::Origin;
use crate::plan::shard::Shard;
use crate::plan::{Findings, Plan};
use crate::report;

pub fn perform(args: &Args) -> Result<()> {
    if args.list {
        return list::print(args);
    }
    let folder = args.output.join("runs");
    let mut plans = args.plans(args.full)?;
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("{} cannot be created", folder.display()))?;
    if let Some(shards) = args.slurm {
        return slurm::submit(args, shards.get());
    }
    let findings = load(&mut plans, &folder, args)?;
    for reason in &findings.left_aside {
        eprintln!("Not used: saved runs {reason}.");
    }
    if args.report {
        let gaps = write_report(&plans, &findings, args)?;
        return ensure_complete(&gaps);
    }
    let failed = run_missing(&plans, &folder, args)?;
    if args.shard.is_some() {
        return ensure_none_failed(failed);
    }
    let findings = load(&mut plans, &folder, args)?;
    let gaps = write_report(&plans, &findings, args)?;
    ensure_none_failed(failed)?;
    ensure_complete(&gaps)
}

fn load(plans: &mut [Plan], folder: &Path, args: &Args) -> Result<Findings> {
    let mut findings = Findings::default();
    for plan in plans {
        plan.load(folder, args.other_code, &mut findings)?;
    }
    Ok(findings)
}

/// Returns the studies in which a run failed.
fn run_missing(plans: &[Plan], folder: &Path, args: &Args) -> Result<BTreeSet<&'static str>> {
    let origin = Origin::here();
    let shard = args.shard.unwrap_or(Shard { number: 1, of: 1 });
    let headers = Vec::from_iter(plans.iter().map(|plan| plan.header(&origin, args.shard)));
    let mut tasks = Vec::new();
    for (plan, header) in plans.iter().zip(&headers) {
        let study = plan.study;
        for (run, number) in plan.missing(shard.of) {
            if number == shard.number {
                tasks.push(Task { study, header, run });
            }
        }
    }
    let saved: usize = plans.iter().map(|plan| plan.origins().count()).sum();
    eprintln!(
        "{} runs to do, and {saved} saved already in {}",
        tasks.len(),
        folder.display()
    );
    let threads = args.threads.map_or_else(num_cpus::get, NonZeroUsize::get);
    workers::perform(tasks, threads, folder)
}

/// Returns a sentence for each study that lacks runs.
fn write_report(plans: &[Plan], findings: &Findings, args: &Args) -> Result<Vec<String>> {
    let gap = |plan| describe_missing(plan, findings.shards);
    let gaps: Vec<String> = plans.iter().filter_map(gap).collect();
    // With nothing to show, an earlier report had better stay.
    if plans.iter().any(|plan| plan.origins().next().is_some()) {
        report::write(&args.output, plans, &gaps)?;
    }
    Ok(gaps)
}

fn describe_missing(plan: &Plan, shards: Option<usize>) -> Option<String> {
    let missing: Vec<_> = plan.missing(shards.unwrap_or(1)).collect();
    let (first, _) = missing.first()?;
    let which = match shards {
        Some(shards) => {
            let numbers: BTreeSet<usize> = missing.iter().map(|&(_, number)| number).collect();
            let names = Vec::from_iter(numbers.iter().map(|number| format!("{number}/{shards}")));
            format!("from shard {}", names.join(", "))
        }
        None => format!("such as {}", first.key(plan.study)),
    };
    Some(format!(
        "{} lacks {} of its {} runs, {which}.",
        plan.study.name,
        missing.len(),
        plan.runs.len()
    ))
}

fn ensure_none_failed(studies: BTreeSet<&str>) -> Result<()> {
    let studies = Vec::from_iter(studies);
    ensure!(studies.is_empty(), "a run failed in {}", studies.join(", "));
    Ok(())
}

fn ensure_complete(gaps: &[String]) -> Result<()> {
    ensure!(
        gaps.is_empty(),
        "the report is not complete:\n  {}",
        gaps.join("\n  ")
    );
    Ok(())
}
