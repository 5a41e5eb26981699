//! The tables of a summary: a row for each tour, and one for each stop.

use formats::tours::{Input, Visit, has_stop_times, visits};
use rccp_lagrange::{Instance, Solution, Tour};

use crate::answer::Table;
use crate::words::{count, rounded, within};

pub(super) fn each_tour(input: &Input, solution: &Solution) -> Table {
    let Input {
        instance, directed, ..
    } = input;
    let has_stop_times = has_stop_times(instance);
    let mut header = vec!["tour", "depot", "stops", "length"];
    if has_stop_times {
        header.extend(["on the way", "at stops"]);
    }
    header.extend(directed.as_ref().map(|_| "true length"));
    header.extend(instance.capacity().map(|_| "load"));

    let max_stops = instance.max_stops().map(|stops| stops as f64);
    let row = |(number, tour): (usize, &Tour)| {
        let mut row = vec![
            count(number + 1),
            input.depots.describe(tour.depot()),
            within(tour.stops().len() as f64, max_stops),
            within(tour.length(instance), instance.max_length()),
        ];
        if has_stop_times {
            row.push(rounded(travel(tour, instance)));
            row.push(rounded(time_at_stops(tour, instance)));
        }
        row.extend(directed.as_ref().map(|it| true_length(tour, it)));
        if instance.capacity().is_some() {
            row.push(within(tour.load(instance), instance.capacity()));
        }
        row
    };
    let rows = solution.tours().iter().enumerate().map(row);
    Table::new("Each tour", &header, rows).with_word_columns(2)
}

pub(super) fn each_stop(input: &Input, solution: &Solution) -> Table {
    let instance = &input.instance;
    let mut header = vec!["tour", "stop", "customer", "length so far"];
    header.extend(instance.capacity().map(|_| "load so far"));
    let mut stops = Vec::new();
    for (tour, number) in solution.tours().iter().zip(1..) {
        stops.extend(visits(tour, instance).map(|visit| (number, visit)));
    }
    let row = |(tour, visit): (usize, Visit)| {
        let mut row = vec![
            count(tour),
            count(visit.number),
            input.customers.describe(visit.customer),
            rounded(visit.length_so_far),
        ];
        row.extend(instance.capacity().map(|_| rounded(visit.load_so_far)));
        row
    };
    Table::new("Each stop", &header, stops.into_iter().map(row)).with_word_columns(3)
}

pub(super) fn time_at_stops(tour: &Tour, instance: &Instance) -> f64 {
    tour.stops()
        .iter()
        .map(|&stop| instance.stop_time(stop))
        .sum()
}

/// Summed anew, since the length less the stop times would show its rounding.
pub(super) fn travel(tour: &Tour, instance: &Instance) -> f64 {
    let way_out: f64 = visits(tour, instance).map(|visit| visit.distance).sum();
    let depot = instance.customers() + tour.depot();
    let last = tour.stops().last().filter(|_| instance.returns());
    way_out + last.map_or(0.0, |&last| instance.distance(last, depot))
}

fn true_length(tour: &Tour, directed: &Instance) -> String {
    match tour.length(directed) {
        f64::INFINITY => "impossible".into(),
        length => rounded(length),
    }
}
