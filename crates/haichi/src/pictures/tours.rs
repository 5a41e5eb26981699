use charts::{Block, Colour, Mark, Scene, Style, contrasting_colours};
use formats::tours::{Input, Visit, visits};
use rccp_lagrange::{Minimise, Solution, Tour};

use super::parts::{Bar, bars_with_spare, ground};
use crate::words::{count, rounded, within};

/// A map, and a chart for each figure that is limited or evened out. Without places, the charts of the
/// tours' lengths and stops stand in for the map.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    let instance = &input.instance;
    let chart = |title, axis, limit: Option<f64>, value: &dyn Fn(&Tour) -> f64| {
        let bar = |(tour, number): (&Tour, usize)| Bar {
            name: format!("Tour {number}, from {}", input.depots.short(tour.depot())),
            value: value(tour),
            limit,
        };
        let bars = solution.tours().iter().zip(1..).map(bar);
        bars_with_spare(title, axis, "to spare", bars)
    };
    let has_map = input.depots.is_located();
    let max_length = instance.max_length();
    let max_stops = max_stops(input);
    let capacity = instance.capacity();

    let mut scenes = Vec::new();
    if has_map {
        scenes.push(map(input, solution.tours()));
    }
    if !has_map || max_length.is_some() || instance.minimise() == Minimise::Longest {
        let length = |tour: &Tour| tour.length(instance);
        scenes.push(chart(
            "How long each tour is",
            &["length"],
            max_length,
            &length,
        ));
    }
    if capacity.is_some() {
        let load = |tour: &Tour| tour.load(instance);
        scenes.push(chart("How full each tour is", &["load"], capacity, &load));
    }
    if !has_map || max_stops.is_some() {
        let stops = |tour: &Tour| tour.stops().len() as f64;
        scenes.push(chart(
            "How many stops each tour has",
            &["stops"],
            max_stops,
            &stops,
        ));
    }
    scenes.into_iter().map(Block::Scene).collect()
}

fn max_stops(input: &Input) -> Option<f64> {
    input.instance.max_stops().map(|stops| stops as f64)
}

fn map(input: &Input, tours: &[Tour]) -> Scene {
    let customers = &input.customers;
    let middle = |tour: &Tour| customers.place(tour.stops()[tour.stops().len() / 2]);
    let colours = contrasting_colours(&tours.iter().filter_map(middle).collect::<Vec<_>>());
    let lines = input.lines(tours).into_iter().enumerate();
    let route = |(tour, line): (usize, Vec<_>)| {
        route(
            input,
            &tours[tour],
            tour + 1,
            Mark::new(line, colours[tour]),
        )
    };

    let stops_of =
        |tour: usize| visits(&tours[tour], &input.instance).map(move |visit| (tour, visit));
    let stops = (0..tours.len()).flat_map(stops_of);
    let stop = |(tour, visit): (usize, Visit)| stop(input, visit, tour + 1, colours[tour]);

    let mut tours_from = vec![0; input.instance.depots()];
    tours.iter().for_each(|tour| tours_from[tour.depot()] += 1);
    let (used, unused): (Vec<usize>, Vec<usize>) =
        (0..tours_from.len()).partition(|&depot| tours_from[depot] > 0);
    let depot = |number: usize| depot(input, number, tours_from[number]);

    let tour_fields = &["depot", "stops", "length", "load"];
    let stop_fields = &["tour", "stop", "length so far", "load so far"];
    Scene::new("The tours", ground(&input.depots))
        .layer("tour", Style::Route, tour_fields, lines, route)
        .layer("customer", Style::Dot, stop_fields, stops, stop)
        .layer("depot not used", Style::Square, &["tours"], unused, depot)
        .layer("depot", Style::Square, &["tours"], used, depot)
}

fn route(input: &Input, tour: &Tour, number: usize, line: Mark) -> Mark {
    let name = format!("Tour {number}");
    let instance = &input.instance;
    let mut details = vec![
        input.depots.describe(tour.depot()),
        within(tour.stops().len() as f64, max_stops(input)),
        within(tour.length(instance), instance.max_length()),
    ];
    if instance.capacity().is_some() {
        details.push(within(tour.load(instance), instance.capacity()));
    }
    line.label(&name).details(name, details)
}

fn stop(input: &Input, visit: Visit, tour: usize, colour: Colour) -> Mark {
    let mut details = vec![count(tour), count(visit.number)];
    if !input.instance.is_plain() {
        details.push(rounded(visit.length_so_far));
    }
    if input.instance.capacity().is_some() {
        details.push(rounded(visit.load_so_far));
    }
    let customers = &input.customers;
    Mark::new(customers.place(visit.customer), colour)
        .details(customers.describe(visit.customer), details)
}

fn depot(Input { depots, .. }: &Input, depot: usize, tours: usize) -> Mark {
    let colour = if tours > 0 {
        Colour::Black
    } else {
        Colour::Grey
    };
    Mark::new(depots.place(depot), colour)
        .label(depots.short(depot))
        .details(depots.describe(depot), [count(tours)])
}
