//! The p-median for each p of a range.

use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use charts::{Block, Plot};
use cpmp_kopt::{Outcome, Status};
use formats::pmedian::Input;
use formats::{Notes, Rows};

use super::location::distances;
use super::pmedian::Args;
use crate::answer::Answer;
use crate::run::{Failure, Run};
use crate::summary::{Summary, count, percent, rounded};

/// The widest bar of the curve in the terminal, in letters.
const CURVE_WIDTH: f64 = 24.0;

/// What one p gave.
struct Step {
    count: usize,
    elapsed: Duration,
    result: Result<(Outcome, [f64; 2]), Failure>,
}

impl Step {
    fn cost(&self) -> Option<f64> {
        self.result
            .as_ref()
            .ok()
            .map(|(outcome, _)| outcome.objective())
    }
}

pub fn run(
    args: &Args,
    counts: RangeInclusive<usize>,
    mut input: Input,
    mut run: Run<'_>,
) -> Result<ExitCode> {
    run.require_degrees_for_geojson(false, "a range of p has no one plan to draw")?;
    let (name, last) = (
        args.algorithm.name(),
        input.instance.sites().clamp(*counts.start(), *counts.end()),
    );
    if last < *counts.end() {
        run.warn(format_args!(
            "the range stops at {last}, since there are only {} sites",
            input.instance.sites()
        ));
    }
    let (mut steps, mut next) = (Vec::new(), Some(run.start_solving(&input.notes)));
    for count in *counts.start()..=last {
        let Some(options) = next else { break };
        input.instance = input.instance.with_count(count)?;
        let result = args.solve(&input, &options)?.map(|outcome| {
            let distances = distances(&input.name(outcome.solution()));
            (outcome, distances)
        });
        steps.push(Step {
            count,
            elapsed: run.elapsed(),
            result,
        });
        next = run.restart(format!("p = {} ", count + 1));
    }

    let reports = steps.iter().map(|step| {
        let mut report = match &step.result {
            Err(failure) => run.stamp(failure.report("pmedian", name)),
            Ok((outcome, _)) => args.report(input.name(outcome.solution()), outcome, &run),
        };
        (report.count, report.seconds) = (Some(step.count), step.elapsed.as_secs_f64());
        report
    });
    let reports: Vec<_> = reports.collect();
    let failures: Vec<&Failure> = steps
        .iter()
        .filter_map(|step| step.result.as_ref().err())
        .collect();
    // One p that was not ruled out means that a solution may exist.
    let undecided = failures
        .iter()
        .find(|failure| matches!(failure, Failure::Unknown(_)));
    if let Some(failure) = undecided
        .or(failures.last())
        .filter(|_| failures.len() == steps.len())
    {
        return run.give_up(&reports, failure);
    }
    run.deliver(&Answer {
        report: reports,
        summary: &|| summary(&steps, name, &input.notes),
        rows: &|| {
            Rows::new(
                &[
                    "p",
                    "status",
                    "cost",
                    "lower_bound",
                    "mean_distance",
                    "farthest",
                ],
                steps.iter().map(row),
            )
        },
        shapes: None,
        pictures: &|| curve(&steps).into_iter().collect(),
    })
}

fn row(step: &Step) -> Vec<String> {
    let (status, figures) = match &step.result {
        Ok((outcome, [mean, longest])) => (
            if outcome.status() == Status::Optimal {
                "optimal"
            } else {
                "feasible"
            },
            [
                Some(outcome.objective()),
                outcome.lower_bound(),
                Some(*mean),
                Some(*longest),
            ],
        ),
        Err(Failure::Infeasible(_)) => ("infeasible", [None; 4]),
        Err(Failure::Unknown(_)) => ("unknown", [None; 4]),
    };
    let figures = figures.map(|figure| figure.map(|figure| figure.to_string()).unwrap_or_default());
    [step.count.to_string(), status.to_owned()]
        .into_iter()
        .chain(figures)
        .collect()
}

fn summary(steps: &[Step], algorithm: &str, notes: &Notes) -> Summary {
    let dearest = steps.iter().filter_map(Step::cost).fold(0.0, f64::max);
    let rows = steps.iter().enumerate().map(|(at, step)| {
        let Ok((outcome, [mean, longest])) = &step.result else {
            return [count(step.count), String::new(), "none".into()]
                .into_iter()
                .chain([""; 4].map(String::from))
                .collect();
        };
        let bar = "█".repeat((CURVE_WIDTH * outcome.objective() / dearest).round() as usize);
        let saving = at
            .checked_sub(1)
            .and_then(|before| steps[before].cost())
            .map(|cost| rounded(cost - outcome.objective()));
        let gap = if outcome.status() == Status::Optimal {
            "optimal".into()
        } else {
            outcome.gap().map_or("unknown".into(), percent)
        };
        vec![
            count(step.count),
            bar,
            rounded(outcome.objective()),
            saving.unwrap_or_default(),
            gap,
            rounded(*mean),
            rounded(*longest),
        ]
    });
    let (first, last) = (steps[0].count, steps[steps.len() - 1].count);
    let mut summary = Summary::new(format!(
        "The cost of opening {} to {} sites.",
        count(first),
        count(last)
    ))
    .origin(
        algorithm,
        steps.iter().map(|step| step.elapsed).sum(),
        notes,
    )
    .table(
        "Each number of sites",
        &[
            "p",
            "",
            "cost",
            "saving",
            "gap",
            "mean distance",
            "farthest",
        ],
        rows,
    );
    summary.table.words = 2;
    summary.assurance =
        "The gap is the most that a better answer with as many sites could save.".into();
    let solved = || {
        steps
            .iter()
            .filter_map(|step| Some((step.count, step.cost()?)))
    };
    for (sites, cost) in [solved().next(), solved().skip(1).last()]
        .into_iter()
        .flatten()
    {
        summary = summary.key_figure(&format!("Cost with {sites}"), rounded(cost));
    }
    match steps.iter().rev().find_map(|step| {
        step.result
            .as_ref()
            .err()
            .map(|failure| (step.count, failure))
    }) {
        Some((sites, failure)) => summary.fact("Note", format!("with {sites}, {failure}")),
        None => summary,
    }
}

fn curve(steps: &[Step]) -> Option<Block> {
    let solved = || {
        steps
            .iter()
            .filter_map(|step| Some((step.count as f64, &step.result.as_ref().ok()?.0)))
    };
    let dearest = steps.iter().filter_map(Step::cost).fold(0.0, f64::max);
    let units = [
        (1e12, "cost, in trillions"),
        (1e9, "cost, in billions"),
        (1e6, "cost, in millions"),
    ];
    let (unit, label) = units
        .into_iter()
        .find(|&(unit, _)| dearest >= 2.0 * unit)
        .unwrap_or((1.0, "cost"));
    let costs = solved().map(|(count, it)| (count, it.objective() / unit));
    let mut plot = Plot::new("open sites, p", label)
        .whole_x()
        .line("best found", costs);
    if solved().any(|(_, it)| it.status() != Status::Optimal && it.lower_bound().is_some()) {
        plot = plot.line(
            "lower bound",
            solved().filter_map(|(count, it)| Some((count, it.lower_bound()? / unit))),
        );
    }
    Some(Block::Figure {
        svg: plot.to_svg().ok()?,
        caption: "The cost against the number of open sites.".into(),
    })
}
