//! The running totals along a tour.

use rccp_lagrange::{Instance, Tour};

/// A stop, with the totals of its tour when it is left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Visit {
    /// Its place on the tour, from 1.
    pub number: usize,
    /// The customer.
    pub customer: usize,
    /// From the stop or the depot before it.
    pub distance: f64,
    /// With the times at the stops, this one's too.
    pub length_so_far: f64,
    /// With this customer's load.
    pub load_so_far: f64,
}

/// A tour's stops, in order.
pub fn visits<'a>(tour: &'a Tour, instance: &'a Instance) -> impl Iterator<Item = Visit> + 'a {
    let start = Visit {
        // The depots are numbered after the customers.
        customer: instance.customers().saturating_add(tour.depot()),
        ..Visit::default()
    };
    tour.stops().iter().scan(start, |last, &customer| {
        let distance = instance.distance(last.customer, customer);
        *last = Visit {
            number: last.number + 1,
            customer,
            distance,
            length_so_far: last.length_so_far + distance + instance.stop_time(customer),
            load_so_far: last.load_so_far + instance.load(customer),
        };
        Some(*last)
    })
}

/// Whether any stop takes time.
pub fn has_stop_times(instance: &Instance) -> bool {
    (0..instance.customers()).any(|customer| instance.stop_time(customer) > 0.0)
}
