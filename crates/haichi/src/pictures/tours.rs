use charts::{Block, Colour, Mark, Scene, Style, contrasting_colours};
use formats::tours::Input;
use rccp_lagrange::{Solution, Tour};

use super::parts::{Bar, bars, ground};
use crate::words::{count, rounded};

/// A map, or without places, charts of the tours' lengths and stops.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    if input.customers.is_located() {
        return vec![Block::Scene(map(input, solution.tours()))];
    }
    let chart = |title, axis, value: &dyn Fn(&Tour) -> f64| {
        let bar = |(tour, number): (&Tour, usize)| Bar {
            name: format!("Tour {number}, from {}", input.depots.short(tour.depot())),
            value: value(tour),
            limit: None,
        };
        Block::Scene(bars(title, axis, solution.tours().iter().zip(1..).map(bar)))
    };
    let length = |tour: &Tour| tour.length(&input.instance);
    let stops = |tour: &Tour| tour.stops().len() as f64;
    vec![
        chart("How long each tour is", &["length"], &length),
        chart("How many stops each tour has", &["stops"], &stops),
    ]
}

fn map(input: &Input, tours: &[Tour]) -> Scene {
    let customers = &input.customers;
    let middle = |tour: &Tour| customers.place(tour.stops()[tour.stops().len() / 2]);
    let colours = contrasting_colours(&tours.iter().filter_map(middle).collect::<Vec<_>>());
    let route = |tour: usize| route(input, &tours[tour], tour + 1, colours[tour]);

    let stops_of = |tour: usize| (0..tours[tour].stops().len()).map(move |place| (tour, place));
    let visits = (0..tours.len()).flat_map(stops_of);
    let visit = |(tour, place): (usize, usize)| {
        let customer = tours[tour].stops()[place];
        let details = [count(tour + 1), count(place + 1)];
        Mark::new(customers.place(customer), colours[tour])
            .details(customers.describe(customer), details)
    };

    let mut tours_from = vec![0; input.instance.depots()];
    tours.iter().for_each(|tour| tours_from[tour.depot()] += 1);
    let (used, unused): (Vec<usize>, Vec<usize>) =
        (0..tours_from.len()).partition(|&depot| tours_from[depot] > 0);
    let depot = |number: usize| depot(input, number, tours_from[number]);

    let tour_fields = &["depot", "stops", "length"];
    Scene::new("The tours", ground(customers))
        .layer("tour", Style::Line, tour_fields, 0..tours.len(), route)
        .layer("customer", Style::Dot, &["tour", "stop"], visits, visit)
        .layer("depot not used", Style::Square, &["tours"], unused, depot)
        .layer("depot", Style::Square, &["tours"], used, depot)
}

fn route(input: &Input, tour: &Tour, number: usize, colour: Colour) -> Mark {
    let name = format!("Tour {number}");
    let depot = input.depots.place(tour.depot());
    let stops = tour
        .stops()
        .iter()
        .filter_map(|&stop| input.customers.place(stop));
    let details = [
        input.depots.describe(tour.depot()),
        count(tour.stops().len()),
        rounded(tour.length(&input.instance)),
    ];
    Mark::new(depot.into_iter().chain(stops).chain(depot), colour)
        .label(&name)
        .details(name, details)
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
