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
        if instance.capacity().is_some() {
            let what = || format!("the load of tour {number}");
            verdict.compare(saved_tour.load, tour.load(instance), what);
        }
        tours.push(tour);
    }
    if instance.capacity().is_none() && saved_tours.iter().any(|tour| tour.load.is_some()) {
        let remark = "the tours have loads, which are not checked without a capacity";
        verdict.remarks.push(remark.into());
    }
    let solution = Solution::new(tours);
    let objective = solution.cost(instance);
    verdict.objective = objective.is_finite().then_some(objective);
    for fault in solution.faults(instance) {
        // An unknown depot has been reported under its id.
        if !matches!(fault, Fault::UnknownDepot(_)) {
            verdict.faults.push(describe(fault, &solution, input));
        }
    }
    Ok(verdict.conclude(saved))
}

fn describe(fault: Fault, solution: &Solution, input: &Input) -> String {
    let instance = &input.instance;
    let tours = solution.tours();
    let tour_from = |tour: usize| {
        let depot = input.depots.describe(tours[tour].depot());
        format!("tour {}, from {depot},", tour + 1)
    };
    // The depots are numbered after the customers.
    let name = |node: usize| match node.checked_sub(input.instance.customers()) {
        Some(depot) => input.depots.describe(depot),
        None => input.customers.describe(node),
    };
    match fault {
        Fault::TooShort(tour) if instance.min_stops() == 1 => {
            format!("tour {} has no stops", tour + 1)
        }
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
        Fault::TooManyStops(tour) => format!(
            "{} has {} stops, and may have {}",
            tour_from(tour),
            tours[tour].stops().len(),
            instance.max_stops().unwrap_or_default()
        ),
        Fault::Overloaded(tour) => format!(
            "{} carries {}, and the capacity is {}",
            tour_from(tour),
            tours[tour].load(instance),
            instance.capacity().unwrap_or_default()
        ),
        Fault::TooLong(tour) => format!(
            "{} has a length of {}, and may have {}",
            tour_from(tour),
            tours[tour].length(instance),
            instance.max_length().unwrap_or_default()
        ),
        Fault::TooManyTours(depot) => format!(
            "depot {} has vehicles for {} of its {} tours",
            input.depots.describe(depot),
            instance.vehicles(depot).unwrap_or_default(),
            tours.iter().filter(|tour| tour.depot() == depot).count()
        ),
        other => other.to_string(),
    }
}
