//! What a person reads of a covering problem's answer.

use formats::covering::{Input, NamedCoverage, Way};
use formats::location::{NamedAllocation, Served};
use site_cover::{Instance, Question, Solution};

use super::unreachable;
use super::ways::Ways;
use crate::answer::{Summary, Table};
use crate::problem::Found;
use crate::problems::location::opening;
use crate::words::{at_least, count, counted, figure, portion, rounded, rounded_up};

/// What stands before the objective in a summary, and in a check.
pub(super) fn objective_label(instance: &Instance) -> &'static str {
    match instance.question() {
        Question::Lscp if instance.opening_costs().is_some() => "Cost",
        Question::Lscp => "Sites",
        Question::Mclp => "Covered",
        _ => "Longest",
    }
}

/// `unit` follows each distance.
pub(super) fn summary(found: &Found<Input, Solution>, unit: &str) -> Summary {
    let Found {
        input,
        outcome,
        record,
    } = found;
    let coverage = input.name(outcome.solution());
    let ways = Ways::of(coverage);
    let mut summary = objective(coverage, outcome.objective(), unit);
    summary.spelling = record.spelling;
    if coverage.may_leave_out() {
        summary = with_uncovered(summary, coverage.allocation, &ways.uncovered());
        summary = unreachable::remark(summary, input, outcome.solution(), unit);
    }
    with_distances(summary, coverage, &ways, unit)
        .quality(outcome, record)
        .origin(record, &input.notes)
        .table(open_sites(coverage.allocation))
}

/// The headline, and what the objective is.
fn objective(coverage: NamedCoverage<'_>, objective: f64, unit: &str) -> Summary {
    let instance = coverage.instance;
    let label = objective_label(instance);
    // The p-centre's figure serves as a radius for the other two, so it must not fall short.
    let radius = instance.radius().unwrap_or_else(|| at_least(objective));
    let headline = |whom: String| {
        let opening = opening(coverage.allocation);
        Summary::new(format!("{opening} to put {whom} within {radius}{unit}."))
    };
    let everyone = || headline(counted(instance.clients(), "client"));
    let exact = figure(objective);
    match instance.question() {
        Question::Lscp if instance.opening_costs().is_some() => everyone()
            .fact(
                label,
                format!("{exact}; the objective is the sites' opening cost"),
            )
            .key_figure("Opening cost", rounded(objective)),
        Question::Lscp => everyone()
            .fact(label, format!("{exact}; the objective is their number"))
            .key_figure("Open sites", exact),
        Question::Mclp => {
            let total: f64 = instance.service_costs().weights().iter().sum();
            let share = portion(objective, total);
            headline(format!("{share} of the weight"))
                .fact(
                    label,
                    format!("a weight of {exact}, out of {}", figure(total)),
                )
                .key_figure("Covered weight", rounded(objective))
        }
        _ => everyone().fact(
            label,
            format!("{exact}{unit}; the objective is the longest way"),
        ),
    }
}

/// `uncovered` has the heaviest first.
fn with_uncovered(summary: Summary, named: NamedAllocation<'_>, uncovered: &[&Way]) -> Summary {
    let summary = summary.key_figure("Not covered", counted(uncovered.len(), "client"));
    if uncovered.is_empty() {
        return summary.fact("Left out", "nobody");
    }
    let clients: Vec<usize> = uncovered.iter().map(|way| way.client).collect();
    let fact = format!(
        "{} of {}: {}",
        count(clients.len()),
        counted(named.costs.clients(), "client"),
        named.clients.describe_some(&clients)
    );
    let row = |way: &&Way| {
        vec![
            named.clients.describe(way.client),
            way.site
                .map_or("none".into(), |site| named.sites.describe(site)),
            way.site.map_or(String::new(), |_| rounded_up(way.distance)),
            rounded(way.weight),
        ]
    };
    let header = &["client", "nearest open site", "distance", "weight"];
    let table = Table::new("Who is not covered", header, uncovered.iter().map(row));
    let mut summary = summary.fact("Left out", fact);
    summary.appendix = Some(table.with_word_columns(2));
    summary
}

fn with_distances(
    summary: Summary,
    coverage: NamedCoverage<'_>,
    ways: &Ways,
    unit: &str,
) -> Summary {
    let Some((longest, site)) = ways.longest().and_then(|way| Some((way, way.site?))) else {
        return summary;
    };
    let NamedAllocation { sites, clients, .. } = coverage.allocation;
    let mean = rounded(ways.mean()) + unit;
    let whose = if coverage.may_leave_out() {
        ", covered or not"
    } else {
        ""
    };
    let distance = rounded_up(longest.distance) + unit;
    let farthest = format!(
        "{} is {distance} from {}",
        clients.describe(longest.client),
        sites.describe(site)
    );
    let client = clients.short(longest.client);
    summary
        .fact("Distance", format!("{mean} on average by weight{whose}"))
        .fact("Farthest", farthest)
        .key_figure(&format!("Farthest client ({client})"), distance)
        .key_figure("Mean distance", mean)
}

/// A row for each open site, the one that covers the most weight first.
fn open_sites(allocation: NamedAllocation<'_>) -> Table {
    let served = allocation.served();
    let header: &[&str] = if served.iter().any(|site| site.opening_cost.is_some()) {
        &["site", "clients", "weight", "farthest", "opening"]
    } else {
        &["site", "clients", "weight", "farthest"]
    };
    let row = |served: &Served| {
        let mut row = vec![
            allocation.sites.describe(served.site),
            count(served.clients),
            rounded(served.weight),
            rounded_up(served.farthest),
        ];
        row.extend(served.opening_cost.map(rounded));
        row
    };
    Table::new("The open sites", header, served.iter().map(row))
}
