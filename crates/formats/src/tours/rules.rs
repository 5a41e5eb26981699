//! The rules of an instance: those of the request, else those of the files, else the defaults.

use rccp_lagrange::{Error, Instance, Symmetrise};
use roads::Measure;

use super::Request;
use super::contents::Contents;
use crate::message::{message, option, setting};
use crate::notes::Notebook;

/// The fewest stops on a tour, as the paper has it.
const PLAIN_MIN_STOPS: usize = 2;
/// Under a limit, a heavy or a far customer may need a tour of its own.
const MIN_STOPS_WITH_RULES: usize = 1;
/// With this load for all, the capacity counts the stops.
const DEFAULT_LOAD: f64 = 1.0;

pub(super) struct Rules<'a> {
    contents: &'a Contents,
    request: &'a Request,
    customers: Vec<usize>,
    capacity: Option<f64>,
    loads: Vec<f64>,
    /// None if they are all 0, which leaves a plain instance plain.
    stop_times: Option<Vec<f64>>,
}

impl<'a> Rules<'a> {
    pub fn settle(contents: &'a Contents, request: &'a Request, notes: &mut Notebook) -> Self {
        let customers = contents.customers();
        let capacity = request.capacity.or(contents.capacity);
        if capacity.is_some() && contents.loads.is_none() {
            notes.read("there are no demands or weights, so each customer's load is 1");
        }
        let for_all = |figure: f64| vec![figure; customers.len()];
        let loads = contents.loads.clone();
        let stop_times = contents.stop_times.clone();
        let stop_times = stop_times
            .or(request.stop_time.map(for_all))
            .filter(|times| times.iter().any(|&time| time != 0.0));
        if stop_times.is_some() && contents.nodes.is_geographic() && request.costs.is_none() {
            warn_of_kilometres(request, notes);
        }
        Self {
            contents,
            request,
            capacity,
            loads: loads.unwrap_or_else(|| for_all(DEFAULT_LOAD)),
            stop_times,
            customers,
        }
    }

    pub fn instance(&self, symmetrise: Symmetrise) -> Result<Instance, Error> {
        let Self {
            contents, request, ..
        } = self;
        let has_any_number =
            request.any_number_of_tours || (contents.is_cvrp && request.tours.is_none());
        let mut instance = Instance::from_distances(
            &contents.distances,
            &self.customers,
            &contents.depots,
            request.tours.unwrap_or(contents.tours),
            symmetrise,
        )?
        .with_min_stops(self.min_stops())?
        .minimising(request.minimise);
        if has_any_number {
            instance = instance.with_any_number_of_tours();
        }
        if request.no_return {
            instance = instance.without_return();
        }
        if let Some(capacity) = self.capacity {
            instance = instance.with_capacity(capacity, self.loads.clone())?;
        }
        if let Some(length) = request.max_length.or(contents.max_length) {
            instance = instance.with_max_length(length)?;
        }
        if let Some(stops) = request.max_stops {
            instance = instance.with_max_stops(stops)?;
        }
        if let Some(times) = &self.stop_times {
            instance = instance.with_stop_times(times.clone())?;
        }
        if contents.vehicles.iter().any(Option::is_some) {
            instance = instance.with_vehicles(contents.vehicles.clone())?;
        }
        Ok(instance)
    }

    fn min_stops(&self) -> usize {
        let default = if self.request.has_rules() || self.contents.is_cvrp {
            MIN_STOPS_WITH_RULES
        } else {
            PLAIN_MIN_STOPS
        };
        self.request.min_stops.unwrap_or(default)
    }
}

fn warn_of_kilometres(request: &Request, notes: &mut Notebook) {
    let remedy = match &request.roads {
        Some(file) if file.measure == Measure::Minutes => return,
        Some(_) => setting("measure", "minutes"),
        None => option("costs"),
    };
    notes.warn(message![
        "the stop times are added to kilometres; ",
        remedy,
        " gives travel times"
    ]);
}
