//! The tests' oracle: it tries every plan, and shares no method with the solver.

use super::score::Score;
use crate::{Instance, Minimise};

/// Limits are kept, and longest tours tie, within this.
const TOLERANCE: f64 = 1e-9;

/// The best score, if there is any solution.
pub(super) fn enumerated(instance: &Instance) -> Option<Score> {
    let mut plans = Plans {
        instance,
        is_visited: vec![false; instance.customers()],
        tours: Vec::new(),
        best: None,
    };
    plans.start_tours(0);
    plans.best
}

struct Plans<'a> {
    instance: &'a Instance,
    is_visited: Vec<bool>,
    /// The depot and the length of each finished tour.
    tours: Vec<(usize, f64)>,
    best: Option<Score>,
}

impl Plans<'_> {
    /// Tours come in the order of their first stops, so that no plan is seen twice.
    fn start_tours(&mut self, least_first: usize) {
        let instance = self.instance;
        let is_any = instance.has_any_number_of_tours();
        if self.is_visited.iter().all(|&is_visited| is_visited) {
            if is_any || self.tours.len() == instance.tours() {
                self.record();
            }
        } else if is_any || self.tours.len() < instance.tours() {
            for depot in 0..instance.depots() {
                let sent = self.tours.iter().filter(|tour| tour.0 == depot).count();
                if instance
                    .vehicles(depot)
                    .is_none_or(|vehicles| sent < vehicles)
                {
                    self.go_on(depot, &mut Vec::new(), least_first);
                }
            }
        }
    }

    fn go_on(&mut self, depot: usize, stops: &mut Vec<usize>, least_next: usize) {
        for next in least_next..self.instance.customers() {
            if std::mem::replace(&mut self.is_visited[next], true) {
                continue;
            }
            stops.push(next);
            if let Some(length) = self.length_if_allowed(depot, stops) {
                self.tours.push((depot, length));
                self.start_tours(stops[0]);
                self.tours.pop();
            }
            self.go_on(depot, stops, 0);
            stops.pop();
            self.is_visited[next] = false;
        }
    }

    fn length_if_allowed(&self, depot: usize, stops: &[usize]) -> Option<f64> {
        let instance = self.instance;
        let home = instance.customers() + depot;
        let mut here = home;
        let mut length = 0.0;
        let mut load = 0.0;
        for &stop in stops {
            length += instance.distance(here, stop) + instance.stop_time(stop);
            load += instance.load(stop);
            here = stop;
        }
        if instance.returns() {
            length += instance.distance(here, home);
        }
        let keeps = |sum: f64, limit: Option<f64>| sum <= limit.unwrap_or(f64::MAX) + TOLERANCE;
        let allowed_stops = instance.min_stops()..=instance.max_stops().unwrap_or(usize::MAX);
        let is_allowed = keeps(length, instance.max_length())
            && keeps(load, instance.capacity())
            && allowed_stops.contains(&stops.len());
        is_allowed.then_some(length)
    }

    fn record(&mut self) {
        let lengths = || self.tours.iter().map(|tour| tour.1);
        let total = lengths().sum();
        let objective = match self.instance.minimise() {
            Minimise::Total => total,
            Minimise::Longest => lengths().fold(0.0, f64::max),
        };
        let is_better = |best: Score| {
            objective < best.objective - TOLERANCE
                || (objective <= best.objective + TOLERANCE && total < best.total)
        };
        if self.best.is_none_or(is_better) {
            self.best = Some(Score { objective, total });
        }
    }
}
