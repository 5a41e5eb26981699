use rccp_lagrange::{Solution, Tour};
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Input;
use crate::{Rows, Shapes, shapes};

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
}

impl Serialize for NamedTours<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Input {
            instance,
            customers,
            depots,
            ..
        } = self.input;
        let written = |tour: &Tour| WrittenTour {
            depot: depots.id(tour.depot()),
            stops: tour
                .stops()
                .iter()
                .map(|&stop| customers.id(stop))
                .collect(),
            length: tour.length(instance),
        };
        serializer.collect_map([(
            "tours",
            self.solution
                .tours()
                .iter()
                .map(written)
                .collect::<Vec<_>>(),
        )])
    }
}

impl<'a> NamedTours<'a> {
    /// A point for each depot and each customer, and a line for each tour.
    pub fn shapes(self) -> Shapes<'a> {
        let Input {
            instance,
            customers,
            depots,
            ..
        } = self.input;
        let bases = (0..instance.depots()).filter_map(|depot| {
            Some(shapes::point(
                depots.place(depot)?,
                json!({ "kind": "depot", "id": depots.id(depot), "name": depots.name(depot) }),
            ))
        });
        let tours = self.solution.tours().iter().zip(1_usize..).flat_map(move |(tour, number)| {
            let (depot, stops) = (depots.place(tour.depot()), tour.stops().iter().filter_map(|&stop| customers.place(stop)));
            let properties = json!({
                "kind": "tour", "tour": number, "depot": depots.id(tour.depot()), "stops": tour.stops().len(), "length": tour.length(instance),
            });
            let visits = tour.stops().iter().zip(1_usize..).filter_map(move |(&stop, order)| {
                let (id, name) = (customers.id(stop), customers.name(stop));
                Some(shapes::point(customers.place(stop)?, json!({ "kind": "customer", "id": id, "name": name, "tour": number, "stop": order })))
            });
            [shapes::line(depot.into_iter().chain(stops).chain(depot), properties)].into_iter().chain(visits)
        });
        Shapes::new(bases.chain(tours))
    }

    /// A row for each stop, with the distance from the stop or depot before it.
    pub fn rows(self) -> Rows<'a> {
        let Input {
            instance,
            customers,
            depots,
            ..
        } = self.input;
        let rows = self
            .solution
            .tours()
            .iter()
            .zip(1_usize..)
            .flat_map(move |(tour, number)| {
                let previous = [instance.customers().saturating_add(tour.depot())]
                    .into_iter()
                    .chain(tour.stops().iter().copied());
                tour.stops().iter().zip(previous).zip(1_usize..).map(
                    move |((&stop, previous), place)| {
                        let [depot, id, name] = [
                            depots.id(tour.depot()),
                            customers.id(stop),
                            customers.name(stop),
                        ]
                        .map(Rows::text);
                        vec![
                            number.to_string(),
                            depot,
                            place.to_string(),
                            id,
                            name,
                            instance.distance(previous, stop).to_string(),
                        ]
                    },
                )
            });
        Rows::new(
            &[
                "tour",
                "depot",
                "stop",
                "customer",
                "customer_name",
                "distance",
            ],
            rows,
        )
    }
}
