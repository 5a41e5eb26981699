//! The pictures of a location problem.

mod coverage;
mod map;

use charts::{Block, Scene};
use formats::location::{NamedAllocation, Served};

pub use self::coverage::coverage_pictures;
use self::map::{Map, have_comparable_places};
use super::parts::{Bar, bars};

/// A map where the clients have places. Charts of loads and costs stand in for the sites where it cannot
/// show them, and the one of loads also shows how full they are.
pub fn pictures(allocation: NamedAllocation<'_>) -> Vec<Block> {
    let NamedAllocation { sites, clients, .. } = allocation;
    let served = allocation.served();
    let has_sites = have_comparable_places(allocation);
    let maps_sites = has_sites && clients.is_located();
    let has_capacities = served.iter().any(|site| site.capacity.is_some());

    let load = |served: &Served| Bar {
        name: sites.describe(served.site),
        value: served.load,
        limit: served.capacity,
    };
    let cost = |served: &Served| Bar {
        name: sites.describe(served.site),
        value: served.cost + served.opening_cost.unwrap_or(0.0),
        limit: None,
    };
    let mut scenes: Vec<Scene> = Vec::new();
    if clients.is_located() {
        scenes.push(Map::new(allocation, &served, has_sites).scene());
    }
    if has_capacities {
        scenes.push(bars(
            "How full each site is",
            &["load"],
            served.iter().map(load),
        ));
    } else if !maps_sites {
        scenes.push(bars(
            "What each site serves",
            &["load"],
            served.iter().map(load),
        ));
    }
    if !maps_sites {
        scenes.push(bars(
            "What each site costs",
            &["cost"],
            served.iter().map(cost),
        ));
    }
    scenes.into_iter().map(Block::Scene).collect()
}
