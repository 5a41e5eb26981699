use rccp_lagrange::{Solution, Tour};
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Input;
use super::rows::rows;
use crate::shapes::Shape;
use crate::{Rows, Shapes};

/// Tours under the input's ids. They serialise as the `solution` of a result.
#[derive(Clone, Copy, Debug)]
pub struct NamedTours<'a> {
    input: &'a Input,
    solution: &'a Solution,
}

impl Input {
    /// A solution for this input, under its ids.
    pub fn name<'a>(&'a self, solution: &'a Solution) -> NamedTours<'a> {
        NamedTours {
            input: self,
            solution,
        }
    }
}

#[derive(Serialize)]
struct WrittenTour<'a> {
    depot: &'a str,
    stops: Vec<&'a str>,
    length: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    load: Option<f64>,
}

impl Serialize for NamedTours<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let input = self.input;
        let id = |&stop: &usize| input.customers.id(stop);
        let written = |tour: &Tour| WrittenTour {
            depot: input.depots.id(tour.depot()),
            stops: tour.stops().iter().map(id).collect(),
            length: tour.length(&input.instance),
            load: self.load(tour),
        };
        let tours: Vec<WrittenTour<'_>> = self.solution.tours().iter().map(written).collect();
        serializer.collect_map([("tours", tours)])
    }
}

impl<'a> NamedTours<'a> {
    /// Each tour with its number from 1.
    fn numbered(self) -> impl Iterator<Item = (&'a Tour, usize)> {
        self.solution.tours().iter().zip(1..)
    }

    /// Only a tour with a capacity has a load.
    fn load(self, tour: &Tour) -> Option<f64> {
        let instance = &self.input.instance;
        instance.capacity().map(|_| tour.load(instance))
    }

    /// A point for each depot and each customer, and a line for each tour.
    pub fn shapes(self) -> Shapes<'a> {
        let depots =
            (0..self.input.instance.depots()).filter_map(move |depot| self.depot_point(depot));
        let lines = self.input.lines(self.solution.tours());
        let tours = self
            .numbered()
            .zip(lines)
            .flat_map(move |((tour, number), line)| {
                std::iter::once(self.line(tour, number, line)).chain(self.stop_points(tour, number))
            });
        Shapes::new(depots.chain(tours))
    }

    fn depot_point(self, depot: usize) -> Option<Shape> {
        let depots = &self.input.depots;
        let properties = json!({
            "kind": "depot",
            "id": depots.id(depot),
            "name": depots.name(depot),
        });
        Some(Shape::Point(depots.place(depot)?, properties))
    }

    fn line(self, tour: &Tour, number: usize, line: Vec<[f64; 2]>) -> Shape {
        let input = self.input;
        let mut properties = json!({
            "kind": "tour",
            "tour": number,
            "depot": input.depots.id(tour.depot()),
            "stops": tour.stops().len(),
            "length": tour.length(&input.instance),
        });
        if let Some(load) = self.load(tour) {
            properties["load"] = load.into();
        }
        Shape::Line(line, properties)
    }

    fn stop_points(self, tour: &'a Tour, number: usize) -> impl Iterator<Item = Shape> {
        let customers = &self.input.customers;
        let point = move |(&stop, place): (&usize, usize)| {
            let properties = json!({
                "kind": "customer",
                "id": customers.id(stop),
                "name": customers.name(stop),
                "tour": number,
                "stop": place,
            });
            Some(Shape::Point(customers.place(stop)?, properties))
        };
        tour.stops().iter().zip(1..).filter_map(point)
    }

    /// A row for each stop, with the distance from the stop or depot before it. Unless the instance is
    /// plain, the running totals follow, and the tour's figures with their limits.
    pub fn rows(self) -> Rows<'a> {
        rows(self.input, self.solution)
    }
}
