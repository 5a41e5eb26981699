//! Reasons why no solution exists that take no search, and can be named.

use crate::instance::tolerated;
use crate::solver::needs::Needs;
use crate::{Infeasibility, Instance};

/// The first that is found.
pub(super) fn find(instance: &Instance, needs: &Needs<'_>) -> Result<(), Infeasibility> {
    let least_tour = |customer| needs.reach.least_tour(instance, customer);
    let refuse = |is_faulty: &dyn Fn(usize) -> bool, reason: fn(Vec<usize>) -> Infeasibility| {
        let faulty: Vec<usize> = (0..instance.customers())
            .filter(|&customer| is_faulty(customer))
            .collect();
        if faulty.is_empty() {
            Ok(())
        } else {
            Err(reason(faulty))
        }
    };
    refuse(
        &|customer| least_tour(customer).is_infinite(),
        Infeasibility::Unreachable,
    )?;
    refuse(
        &|customer| instance.load(customer) > tolerated(instance.capacity()),
        Infeasibility::TooHeavy,
    )?;
    refuse(
        &|customer| least_tour(customer) > tolerated(instance.max_length()),
        Infeasibility::TooFar,
    )?;

    let (limit, needed) = needs.tightest_limit(needs.of_set(0..instance.customers()));
    let allowed = *instance.tour_counts().end();
    if needed > allowed {
        return Err(Infeasibility::TooFewTours {
            limit,
            needed,
            allowed,
        });
    }
    Ok(())
}

/// There must be a vehicle for each tour.
pub(super) fn require_vehicles(instance: &Instance) -> Result<(), Infeasibility> {
    let tours = *instance.tour_counts().start();
    match instance.fleet() {
        Some(vehicles) if vehicles < tours => {
            Err(Infeasibility::TooFewVehicles { tours, vehicles })
        }
        _ => Ok(()),
    }
}
