use rccp_lagrange::{Fault, Solution, Tour};

use super::Input;
use crate::Error;
use crate::saved::{Resolver, Saved, UNKNOWN, Verdict};

/// Recomputes saved tours from the input.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let instance = &input.instance;
    let customers = Resolver::new(&input.customers, instance.customers(), "customer");
    let depots = Resolver::new(&input.depots, instance.depots(), "usable depot");
    let Some(saved_tours) = &saved.solution.tours else {
        return Err(saved.lacks("tours"));
    };
    let mut verdict = Verdict::default();
    let mut tours = Vec::new();
    for (saved_tour, number) in saved_tours.iter().zip(1..) {
        let depot = depots.find(&saved_tour.depot, &mut verdict);
        let stops = customers.known(&saved_tour.stops, &mut verdict);
        let tour = Tour::new(depot.unwrap_or(UNKNOWN), stops);
        let what = || format!("the length of tour {number}");
        verdict.compare(saved_tour.length, tour.length(instance), what);
        tours.push(tour);
    }
    let length: f64 = tours.iter().map(|tour| tour.length(instance)).sum();
    verdict.objective = length.is_finite().then_some(length);
    for fault in Solution::new(tours).faults(instance) {
        // An unknown depot has been reported under its id.
        if !matches!(fault, Fault::UnknownDepot(_)) {
            verdict.faults.push(describe(fault, input));
        }
    }
    Ok(verdict.conclude(saved))
}

fn describe(fault: Fault, input: &Input) -> String {
    // The depots are numbered after the customers.
    let name = |node: usize| match node.checked_sub(input.instance.customers()) {
        Some(depot) => input.depots.describe(depot),
        None => input.customers.describe(node),
    };
    match fault {
        Fault::TooShort(tour) => {
            let min_stops = input.instance.min_stops();
            format!("tour {} has fewer than {min_stops} stops", tour + 1)
        }
        Fault::NotVisited(customer) => format!("customer {} is not visited", name(customer)),
        Fault::VisitedAgain(customer) => {
            format!("customer {} is visited more than once", name(customer))
        }
        Fault::MissingLeg(from, to) => {
            format!("the costs do not list {} to {}", name(from), name(to))
        }
        other => other.to_string(),
    }
}
