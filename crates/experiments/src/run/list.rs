//! The studies with their cost.

use anyhow::Result;

use super::args::Args;
use crate::duration::spoken;
use crate::plan::Plan;

pub fn print(args: &Args) -> Result<()> {
    let quick = args.plans(false)?;
    let full = args.plans(true)?;
    println!("{:17} {:>15}   {:>15}", "", "quick", "--full");
    println!("{:17} {:>6} {:>8}   {1:>6} {2:>8}", "study", "runs", "time");
    for (quick, full) in quick.iter().zip(&full) {
        let study = quick.study;
        print_line(study.name, &cost([quick]), &cost([full]), study.title);
    }
    let remark = "A time is an estimate for one core; divide it by yours.";
    print_line("together", &cost(&quick), &cost(&full), remark);
    Ok(())
}

fn print_line(name: &str, quick: &str, full: &str, remark: &str) {
    println!("{name:17} {quick}   {full}   {remark}");
}

/// The number of runs, and their estimated time.
fn cost<'a>(plans: impl IntoIterator<Item = &'a Plan>) -> String {
    let runs = Vec::from_iter(plans.into_iter().flat_map(|plan| &plan.runs));
    let seconds = runs.iter().map(|run| run.seconds).sum();
    format!("{:>6} {:>8}", runs.len(), spoken(seconds))
}
