//! Tours as a table, with a row for each stop.

use rccp_lagrange::{Instance, Solution, Tour};

use super::Input;
use super::visits::{Visit, has_stop_times, visits};
use crate::{Cell, IdKind, Rows};

const LABELS: [&str; 5] = ["tour", "depot", "stop", "customer", "customer_name"];

/// What the figures of a row are taken from.
struct Stop<'a> {
    instance: &'a Instance,
    visit: Visit,
    tour_length: f64,
    tour_load: f64,
    tour_stops: usize,
}

/// A header, and the figure under it.
type Column = (&'static str, fn(&Stop<'_>) -> f64);

/// The columns after the labels. Each is there only if it applies.
fn figure_columns(instance: &Instance) -> Vec<Column> {
    let mut columns: Vec<Column> = vec![("distance", |stop| stop.visit.distance)];
    if instance.is_plain() {
        return columns;
    }
    if has_stop_times(instance) {
        columns.push(("stop_time", |stop| {
            stop.instance.stop_time(stop.visit.customer)
        }));
    }
    columns.push(("length_so_far", |stop| stop.visit.length_so_far));
    columns.push(("tour_length", |stop| stop.tour_length));
    if instance.max_length().is_some() {
        columns.push(("max_length", |stop| {
            stop.instance.max_length().unwrap_or_default()
        }));
    }
    if instance.capacity().is_some() {
        columns.push(("load", |stop| stop.instance.load(stop.visit.customer)));
        columns.push(("load_so_far", |stop| stop.visit.load_so_far));
        columns.push(("tour_load", |stop| stop.tour_load));
        columns.push(("capacity", |stop| {
            stop.instance.capacity().unwrap_or_default()
        }));
    }
    if instance.max_stops().is_some() {
        columns.push(("tour_stops", |stop| stop.tour_stops as f64));
        columns.push(("max_stops", |stop| {
            stop.instance.max_stops().unwrap_or_default() as f64
        }));
    }
    columns
}

pub(super) fn rows<'a>(input: &'a Input, solution: &'a Solution) -> Rows<'a> {
    let columns = figure_columns(&input.instance);
    let mut header = LABELS.to_vec();
    header.extend(columns.iter().map(|(name, _)| name));
    let tours = solution.tours().iter().zip(1..);
    let kinds = [input.depots.id_kind(), input.customers.id_kind()];
    let rows =
        tours.flat_map(move |(tour, number)| rows_of(input, kinds, tour, number, columns.clone()));
    Rows::new(&header, rows)
}

fn rows_of<'a>(
    input: &'a Input,
    [depot_kind, customer_kind]: [IdKind; 2],
    tour: &'a Tour,
    number: usize,
    columns: Vec<Column>,
) -> impl Iterator<Item = Vec<Cell<'a>>> + 'a {
    let instance = &input.instance;
    let tour_length = tour.length(instance);
    let tour_load = tour.load(instance);
    visits(tour, instance).map(move |visit| {
        let stop = Stop {
            instance,
            visit,
            tour_length,
            tour_load,
            tour_stops: tour.stops().len(),
        };
        let mut row = vec![
            Cell::Count(Some(number)),
            Cell::Id(input.depots.id(tour.depot()), depot_kind),
            Cell::Count(Some(visit.number)),
            Cell::Id(input.customers.id(visit.customer), customer_kind),
            Cell::Text(input.customers.name(visit.customer)),
        ];
        row.extend(
            columns
                .iter()
                .map(|(_, figure)| Cell::Number(figure(&stop))),
        );
        row
    })
}
