use charts::{Block, Colour, Mark, Scene, Style, contrasting_colours};
use formats::tours::Input;
use rccp_lagrange::{Solution, Tour};

use super::{Bar, bars, ground};
use crate::summary::{count, rounded};

/// A map, or without places, charts of the tours' lengths and stops.
pub fn pictures(input: &Input, solution: &Solution) -> Vec<Block> {
    if input.customers.is_located() {
        return vec![Block::Scene(map(input, solution))];
    }
    let chart = |title, axis, value: &dyn Fn(&Tour) -> f64| {
        let bar = |(tour, number): (&Tour, usize)| Bar {
            name: format!("Tour {number}, from {}", input.depots.short(tour.depot())),
            value: value(tour),
            limit: None,
        };
        Block::Scene(bars(title, axis, solution.tours().iter().zip(1..).map(bar)))
    };
    vec![
        chart("How long each tour is", &["length"], &|tour| {
            tour.length(&input.instance)
        }),
        chart("How many stops each tour has", &["stops"], &|tour| {
            tour.stops().len() as f64
        }),
    ]
}

fn map(
    Input {
        instance,
        customers,
        depots,
        ..
    }: &Input,
    solution: &Solution,
) -> Scene {
    let middles: Vec<[f64; 2]> = solution
        .tours()
        .iter()
        .filter_map(|tour| customers.place(tour.stops()[tour.stops().len() / 2]))
        .collect();
    let colours = contrasting_colours(&middles);
    let tours = || {
        solution
            .tours()
            .iter()
            .zip(1_usize..)
            .zip(colours.iter().copied())
    };
    let route = |((tour, number), colour): ((&Tour, usize), Colour)| {
        let (depot, name) = (depots.place(tour.depot()), format!("Tour {number}"));
        let stops = tour
            .stops()
            .iter()
            .filter_map(|&stop| customers.place(stop));
        let figures = [
            depots.describe(tour.depot()),
            count(tour.stops().len()),
            rounded(tour.length(instance)),
        ];
        Mark::new(depot.into_iter().chain(stops).chain(depot), colour)
            .label(&name)
            .details(name, figures)
    };
    let visits = tours().flat_map(|((tour, number), colour)| {
        tour.stops()
            .iter()
            .zip(1..)
            .map(move |visit| (visit, number, colour))
    });
    let visit = |((&stop, order), number, colour)| {
        Mark::new(customers.place(stop), colour)
            .details(customers.describe(stop), [count(number), count(order)])
    };
    let mut starts = vec![0; instance.depots()];
    solution
        .tours()
        .iter()
        .for_each(|tour| starts[tour.depot()] += 1);
    let those = |is_used: bool| {
        starts
            .iter()
            .enumerate()
            .filter(move |(_, tours)| (**tours > 0) == is_used)
    };
    let depot = |(depot, &tours): (usize, &usize)| {
        Mark::new(
            depots.place(depot),
            if tours > 0 {
                Colour::Black
            } else {
                Colour::Grey
            },
        )
        .label(depots.short(depot))
        .details(depots.describe(depot), [count(tours)])
    };
    Scene::new("The tours", ground(customers))
        .layer(
            "tour",
            Style::Line,
            &["depot", "stops", "length"],
            tours(),
            route,
        )
        .layer("customer", Style::Dot, &["tour", "stop"], visits, visit)
        .layer(
            "depot not used",
            Style::Square,
            &["tours"],
            those(false),
            depot,
        )
        .layer("depot", Style::Square, &["tours"], those(true), depot)
}
