//! What a dispatcher adds to the plain problem: limits, times at the stops, and another objective.

use std::ops::RangeInclusive;

use solve_core::LARGEST_VALUE;

use crate::{Error, Instance};

/// A sum keeps its limit if it exceeds it by no more than this share, so that 0.1 + 0.2 fits into 0.3.
const LIMIT_TOLERANCE: f64 = 1e-10;

/// What the tours should make least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimise {
    /// The sum of their lengths.
    #[default]
    Total,
    /// The length of the longest, and among plans that tie, the total.
    Longest,
}

/// The default is the plain problem. A list is empty unless it was given.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Rules {
    minimise: Minimise,
    any_number_of_tours: bool,
    capacity: Option<f64>,
    loads: Vec<f64>,
    max_length: Option<f64>,
    max_stops: Option<usize>,
    stop_times: Vec<f64>,
    vehicles: Vec<Option<usize>>,
    ends_at_last_stop: bool,
}

impl Rules {
    /// The same rules, where customer i is the one that was `old_numbers[i]`.
    pub fn renumbered(&self, old_numbers: &[usize]) -> Self {
        let pick = |values: &[f64]| {
            let picked = old_numbers.iter().filter_map(|&old| values.get(old));
            picked.copied().collect()
        };
        Self {
            loads: pick(&self.loads),
            stop_times: pick(&self.stop_times),
            ..self.clone()
        }
    }
}

/// The greatest sum that keeps `limit`: infinity if there is no limit.
pub(crate) fn tolerated(limit: Option<f64>) -> f64 {
    limit.map_or(f64::INFINITY, |limit| limit * (1.0 + LIMIT_TOLERANCE))
}

impl Instance {
    /// Sets the objective, which is the total at first.
    #[must_use]
    pub fn minimising(mut self, minimise: Minimise) -> Self {
        self.rules.minimise = minimise;
        self
    }

    /// Leaves the number of tours to the solver, in place of k.
    #[must_use]
    pub fn with_any_number_of_tours(mut self) -> Self {
        self.rules.any_number_of_tours = true;
        self
    }

    /// Gives each customer a load, and lets no tour carry more than `capacity`.
    ///
    /// # Errors
    /// If there is not one load for each customer, or a number is negative or not finite.
    pub fn with_capacity(mut self, capacity: f64, loads: Vec<f64>) -> Result<Self, Error> {
        self.rules.capacity = Some(in_range("the capacity", capacity)?);
        self.rules.loads = self.one_for_each_customer("load", loads)?;
        Ok(self)
    }

    /// Lets no tour be longer than `length`, with the times at its stops.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn with_max_length(mut self, length: f64) -> Result<Self, Error> {
        self.rules.max_length = Some(in_range("the greatest length", length)?);
        Ok(self)
    }

    /// Lets no tour visit more customers than `stops`.
    ///
    /// # Errors
    /// If it is 0.
    pub fn with_max_stops(mut self, stops: usize) -> Result<Self, Error> {
        if stops == 0 {
            return Err(Error::Instance(
                "a tour must be allowed at least 1 stop, not 0".into(),
            ));
        }
        self.rules.max_stops = Some(stops);
        Ok(self)
    }

    /// Gives each customer a time, in the unit of the distances, that counts in the length of its tour.
    ///
    /// # Errors
    /// If there is not one time for each customer, or one is negative or not finite.
    pub fn with_stop_times(mut self, times: Vec<f64>) -> Result<Self, Error> {
        self.rules.stop_times = self.one_for_each_customer("stop time", times)?;
        Ok(self)
    }

    /// Sets the most tours that each depot sends. `None` is any number.
    ///
    /// # Errors
    /// If there is not one entry for each depot.
    pub fn with_vehicles(mut self, vehicles: Vec<Option<usize>>) -> Result<Self, Error> {
        if vehicles.len() != self.depots {
            return Err(Error::Instance(format!(
                "there are {} numbers of vehicles for {} depots",
                vehicles.len(),
                self.depots
            )));
        }
        self.rules.vehicles = vehicles;
        Ok(self)
    }

    /// Ends each tour at its last stop.
    #[must_use]
    pub fn without_return(mut self) -> Self {
        self.rules.ends_at_last_stop = true;
        self
    }

    /// What the tours should make least.
    pub fn minimise(&self) -> Minimise {
        self.rules.minimise
    }

    /// Whether the number of tours is left to the solver, so that [`tours`](Self::tours) does not count.
    pub fn has_any_number_of_tours(&self) -> bool {
        self.rules.any_number_of_tours
    }

    /// The most that a tour carries.
    pub fn capacity(&self) -> Option<f64> {
        self.rules.capacity
    }

    /// A customer's load: 0 without a capacity.
    pub fn load(&self, customer: usize) -> f64 {
        self.rules.loads.get(customer).copied().unwrap_or(0.0)
    }

    /// The greatest length of a tour.
    pub fn max_length(&self) -> Option<f64> {
        self.rules.max_length
    }

    /// The most customers that a tour visits.
    pub fn max_stops(&self) -> Option<usize> {
        self.rules.max_stops
    }

    /// The time at a customer: 0 unless given.
    pub fn stop_time(&self, customer: usize) -> f64 {
        self.rules.stop_times.get(customer).copied().unwrap_or(0.0)
    }

    /// The most tours that a depot sends.
    pub fn vehicles(&self, depot: usize) -> Option<usize> {
        self.rules.vehicles.get(depot).copied().flatten()
    }

    /// Whether a tour goes back to its depot.
    pub fn returns(&self) -> bool {
        !self.rules.ends_at_last_stop
    }

    /// Whether this is the paper's problem: symmetric distances, and no rule but k and the fewest stops.
    pub fn is_plain(&self) -> bool {
        self.rules == Rules::default() && !self.is_directed()
    }

    /// Whether a tour can be shorter in one direction than in the other.
    pub(crate) fn has_direction(&self) -> bool {
        self.is_directed() || !self.returns()
    }

    /// Whether a single tour's length matters, and not only the total.
    pub(crate) fn limits_length(&self) -> bool {
        self.max_length().is_some() || self.minimise() == Minimise::Longest
    }

    pub(crate) fn all_stop_times(&self) -> f64 {
        self.rules
            .stop_times
            .iter()
            .fold(0.0, |sum, time| sum + time)
    }

    /// Any solution's objective is ≥ its total over this: the longest tour is no shorter than the mean.
    pub(crate) fn total_per_objective(&self) -> f64 {
        match self.minimise() {
            Minimise::Total => 1.0,
            Minimise::Longest => *self.tour_counts().end() as f64,
        }
    }

    /// The most tours that a depot sends, where there are no more than `tours` in all.
    pub(crate) fn vehicles_up_to(&self, depot: usize, tours: usize) -> usize {
        self.vehicles(depot)
            .map_or(tours, |vehicles| vehicles.min(tours))
    }

    /// The vehicles of all depots together, if each has a limit.
    pub(crate) fn fleet(&self) -> Option<usize> {
        (0..self.depots).try_fold(0_usize, |sum, depot| {
            Some(sum.saturating_add(self.vehicles(depot)?))
        })
    }

    /// The numbers of tours that k, the fleet and the fewest stops allow.
    pub(crate) fn tour_counts(&self) -> RangeInclusive<usize> {
        if !self.has_any_number_of_tours() {
            return self.tours..=self.tours;
        }
        let most = self.customers / self.min_stops;
        self.customers.min(1)..=self.fleet().map_or(most, |fleet| fleet.min(most))
    }

    fn one_for_each_customer(&self, what: &str, values: Vec<f64>) -> Result<Vec<f64>, Error> {
        if values.len() != self.customers {
            return Err(Error::Instance(format!(
                "there are {} {what}s for {} customers",
                values.len(),
                self.customers
            )));
        }
        let checked =
            |(customer, value)| in_range(format_args!("the {what} of customer {customer}"), value);
        values.into_iter().enumerate().map(checked).collect()
    }
}

fn in_range(what: impl std::fmt::Display, value: f64) -> Result<f64, Error> {
    if (0.0..=LARGEST_VALUE).contains(&value) {
        // -0 would print with its sign.
        Ok(value.abs())
    } else {
        Err(Error::Instance(format!(
            "{what} is {value}, which is out of range"
        )))
    }
}
