//! From a command line to runs on disk.

mod journal;
mod plan;
mod progress;
mod shard;
mod slurm;
mod workers;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

use self::plan::Findings;
pub use self::plan::Plan;
use self::shard::Shard;
use self::workers::Task;
use crate::origin::Origin;
use crate::report;
use crate::setting::Setting;
use crate::study::Study;

#[derive(clap::Args)]
pub struct Args {
    /// The studies to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(Study::all().iter().map(|study| study.name)))]
    studies: Vec<String>,
    /// Run the papers' own sizes and repeats
    #[arg(long)]
    full: bool,
    /// Show the studies with their cost, and run nothing
    #[arg(long, group = "mode")]
    list: bool,
    /// Run only part I of N, counted from 1, and write no report
    #[arg(long, value_name = "I/N", group = "mode")]
    shard: Option<Shard>,
    /// Write the report from the runs that are on disk, and run nothing
    #[arg(long, group = "mode")]
    report: bool,
    /// Submit N shards as a Slurm job array, and the report as a job that waits for it
    #[arg(long, value_name = "N", group = "mode")]
    slurm: Option<NonZeroUsize>,
    /// Also use runs on disk that other code made; the report says so
    #[arg(long)]
    other_code: bool,
    /// How many runs to do at once [default: one for each core]
    #[arg(long, value_name = "N", conflicts_with = "slurm")]
    threads: Option<NonZeroUsize>,
    /// The public benchmark files; without them, generated instances stand in
    #[arg(long, value_name = "FOLDER", env = "HAICHI_DATA")]
    data: Option<PathBuf>,
    /// Where to keep the runs, and to write the report, the figures and the rows
    #[arg(long, value_name = "FOLDER", default_value = "target/experiments")]
    output: PathBuf,
    /// For sbatch, such as `--partition=long --time=2:00:00`
    #[arg(last = true, requires = "slurm")]
    sbatch_options: Vec<OsString>,
}

pub fn perform(args: &Args) -> Result<()> {
    if args.list {
        return list(args);
    }
    let folder = args.output.join("runs");
    let mut plans = plans(args, args.full)?;
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("{} cannot be created", folder.display()))?;
    if let Some(shards) = args.slurm {
        return slurm::submit(args, shards.get());
    }
    let mut findings = load(&mut plans, &folder, args)?;
    for reason in &findings.left_aside {
        eprintln!("Not used: saved runs {reason}.");
    }
    let failed = if args.report {
        BTreeSet::new()
    } else {
        run_missing(&plans, &folder, args)?
    };
    let mut gaps = Vec::new();
    if args.shard.is_none() {
        if !args.report {
            findings = load(&mut plans, &folder, args)?;
        }
        gaps.extend(
            plans
                .iter()
                .filter_map(|plan| describe_missing(plan, findings.shards)),
        );
        // With nothing to show, an earlier report had better stay.
        if plans.iter().any(|plan| plan.origins().next().is_some()) {
            report::write(&args.output, &plans, &gaps)?;
        }
    }
    ensure!(
        failed.is_empty(),
        "a run failed in {}",
        Vec::from_iter(failed).join(", ")
    );
    ensure!(
        gaps.is_empty(),
        "the report is not complete:\n  {}",
        gaps.join("\n  ")
    );
    Ok(())
}

fn plans(args: &Args, full: bool) -> Result<Vec<Plan>> {
    let is_chosen = |study: &&Study| {
        args.studies.is_empty() || args.studies.iter().any(|name| name == study.name)
    };
    let chosen = Study::all().into_iter().filter(is_chosen);
    chosen
        .map(|study| Plan::new(study, Setting::new(full, args.data.as_deref())))
        .collect()
}

fn load(plans: &mut [Plan], folder: &Path, args: &Args) -> Result<Findings> {
    let mut findings = Findings::default();
    plans
        .iter_mut()
        .try_for_each(|plan| plan.load(folder, args.other_code, &mut findings))?;
    Ok(findings)
}

fn run_missing(plans: &[Plan], folder: &Path, args: &Args) -> Result<BTreeSet<&'static str>> {
    let (origin, shard) = (
        Origin::here(),
        args.shard.unwrap_or(Shard { number: 1, of: 1 }),
    );
    let headers: Vec<_> = plans
        .iter()
        .map(|plan| plan.header(&origin, args.shard))
        .collect();
    let mut tasks = Vec::new();
    for (plan, header) in plans.iter().zip(&headers) {
        let ours = plan
            .missing(shard.of)
            .filter(|&(_, number)| number == shard.number);
        tasks.extend(ours.map(|(run, _)| Task {
            study: plan.study,
            header,
            run,
        }));
    }
    let saved: usize = plans.iter().map(|plan| plan.origins().count()).sum();
    eprintln!(
        "{} runs to do, and {saved} saved already in {}",
        tasks.len(),
        folder.display()
    );
    workers::perform(
        tasks,
        args.threads.map_or_else(num_cpus::get, NonZeroUsize::get),
        folder,
    )
}

fn describe_missing(plan: &Plan, shards: Option<usize>) -> Option<String> {
    let missing: Vec<_> = plan.missing(shards.unwrap_or(1)).collect();
    let (first, _) = missing.first()?;
    let which = match shards {
        Some(shards) => {
            let numbers: BTreeSet<usize> = missing.iter().map(|&(_, number)| number).collect();
            format!(
                "from shard {}",
                Vec::from_iter(numbers.iter().map(|number| format!("{number}/{shards}")))
                    .join(", ")
            )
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

fn list(args: &Args) -> Result<()> {
    let sizes = [plans(args, false)?, plans(args, true)?];
    let print = |name: &str, title: &str, is_counted: &dyn Fn(&Plan) -> bool| {
        let [quick, full] = sizes.each_ref().map(|plans| {
            let runs = || {
                plans
                    .iter()
                    .filter(|plan| is_counted(plan))
                    .flat_map(|plan| &plan.runs)
            };
            format!(
                "{:>6} {:>8}",
                runs().count(),
                spoken(runs().map(|run| run.seconds).sum())
            )
        });
        println!("{name:17} {quick}   {full}   {title}");
    };
    println!("{:17} {:>15}   {:>15}", "", "quick", "--full");
    println!("{:17} {:>6} {:>8}   {1:>6} {2:>8}", "study", "runs", "time");
    for Plan { study, .. } in &sizes[0] {
        print(study.name, study.title, &|plan| {
            plan.study.name == study.name
        });
    }
    print(
        "together",
        "A time is an estimate for one core; divide it by yours.",
        &|_| true,
    );
    Ok(())
}

/// "40 s", "12 min" or "2.5 h".
pub fn spoken(seconds: f64) -> String {
    match seconds {
        ..120.0 => format!("{:.0} s", seconds.max(1.0)),
        ..7200.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}
