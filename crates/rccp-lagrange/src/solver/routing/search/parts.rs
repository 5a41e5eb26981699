//! Shares the tours out among threads, which then change them without a lock and without a conflict.

use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Random;

use super::network::Network;
use super::plan::Fleet;
use crate::Tour;

/// Parts with about as many stops each, side by side. Their borders fall differently each time.
pub(super) fn split(
    network: &Network<'_>,
    fleet: Fleet,
    count: usize,
    random: &mut Random,
) -> Vec<Fleet> {
    // The difference between the distances to two places orders the tours along the line through those.
    let poles = [(); 2].map(|()| random.random_range(0..network.customers));
    let mut place = |tour: &Tour| {
        let stop = tour.stops().choose(random).copied().unwrap_or(poles[0]);
        network.leg(poles[0], stop) - network.leg(poles[1], stop)
    };
    let mut tours: Vec<(f64, Tour)> = fleet
        .tours
        .into_iter()
        .map(|tour| (place(&tour), tour))
        .collect();
    tours.sort_by(|left, right| left.0.total_cmp(&right.0));

    let empty = Fleet {
        tours: Vec::new(),
        spare: vec![0; fleet.spare.len()],
    };
    let mut parts = vec![empty; count];
    let mut stops_before = 0;
    for (_, tour) in tours {
        let stops = tour.stops().len();
        let part = (stops_before + stops / 2) * count / network.customers;
        parts[part.min(count - 1)].tours.push(tour);
        stops_before += stops;
    }
    for (depot, spare) in fleet.spare.into_iter().enumerate() {
        for part in &mut parts {
            part.spare[depot] = spare / count;
        }
        parts[random.random_range(0..count)].spare[depot] += spare % count;
    }
    parts
}

pub(super) fn join(network: &Network<'_>, parts: impl Iterator<Item = Fleet>) -> Fleet {
    let mut whole = Fleet {
        tours: Vec::new(),
        spare: vec![0; network.instance.depots()],
    };
    for part in parts {
        whole.tours.extend(part.tours);
        for (all, spare) in whole.spare.iter_mut().zip(part.spare) {
            *all += spare;
        }
    }
    whole
}
