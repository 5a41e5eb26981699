use rccp_lagrange::{Fault, Solution, Tour};

use super::Input;
use crate::Error;
use crate::saved::{Resolver, Saved, UNKNOWN, Verdict};

/// Recomputes saved tours from the input.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let (customers, depots) = (
        Resolver::new(&input.customers, input.instance.customers(), "customer"),
        Resolver::new(&input.depots, input.instance.depots(), "usable depot"),
    );
    let (mut verdict, mut tours) = (Verdict::default(), Vec::new());
    for (tour, number) in saved
        .solution
        .tours
        .as_ref()
        .ok_or_else(|| saved.lacks("tours"))?
        .iter()
        .zip(1..)
    {
        let known = Tour::new(
            depots.find(&tour.depot, &mut verdict).unwrap_or(UNKNOWN),
            customers.known(&tour.stops, &mut verdict),
        );
        verdict.compare(tour.length, known.length(&input.instance), || {
            format!("the length of tour {number}")
        });
        tours.push(known);
    }
    let solution = Solution::new(tours);
    verdict.faults.extend(
        solution
            .faults(&input.instance)
            .into_iter()
            .filter_map(|fault| match fault {
                Fault::UnknownDepot(_) => None,
                Fault::TooShort(tour) => Some(format!(
                    "tour {} has fewer than {} stops",
                    tour + 1,
                    input.instance.min_stops()
                )),
                Fault::NotVisited(customer) => Some(format!(
                    "customer {} is not visited",
                    input.describe(customer)
                )),
                Fault::VisitedAgain(customer) => Some(format!(
                    "customer {} is visited more than once",
                    input.describe(customer)
                )),
                Fault::MissingLeg(from, to) => Some(format!(
                    "the costs do not list {} to {}",
                    input.describe(from),
                    input.describe(to)
                )),
                other => Some(other.to_string()),
            }),
    );
    let length: f64 = solution
        .tours()
        .iter()
        .map(|tour| tour.length(&input.instance))
        .sum();
    verdict.objective = length.is_finite().then_some(length);
    Ok(verdict.conclude(saved))
}

impl Input {
    fn describe(&self, node: usize) -> String {
        node.checked_sub(self.instance.customers()).map_or_else(
            || self.customers.describe(node),
            |depot| self.depots.describe(depot),
        )
    }
}
