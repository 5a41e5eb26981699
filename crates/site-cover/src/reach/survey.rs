//! The long ways of a solution, and better places for its sites, without a look at every point.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use solve_core::Point;

use super::Reach;
use super::cells::{Bounds, MOST_POINTS, Places, cells_of};

/// The most times that the sites move and the clients choose among them anew.
const MOST_PASSES: usize = 3;
/// Fewer clients are not worth handing to another thread.
const CLIENTS_PER_TASK: usize = 1024;
const CELLS_PER_DISTRICT: usize = 64;

/// A client's way to its nearest open site. It is infinite if the client may use none.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    pub client: usize,
    pub site: usize,
    pub distance: f64,
}

struct Cell {
    members: Vec<usize>,
    bounds: Bounds,
}

/// It has no cells unless the distances come from points.
pub(crate) struct Survey<'a> {
    reach: &'a Reach<'a>,
    client_cells: Vec<Cell>,
    /// The sites' cells, with a box around every few of them.
    districts: Vec<(Bounds, Vec<Cell>)>,
}

impl<'a> Survey<'a> {
    pub fn new(reach: &'a Reach<'a>) -> Self {
        let everyone = Vec::from_iter(0..reach.instance.clients());
        let clients = reach.client_places(&everyone);
        Self {
            reach,
            client_cells: clients
                .map(|places| cells(&places, &places.order))
                .unwrap_or_default(),
            districts: reach.places.as_ref().map(districts).unwrap_or_default(),
        }
    }

    /// The ways of the `clients` if these `sites` open beside the existing ones.
    pub fn ways(&self, sites: &[usize], clients: &[usize]) -> Vec<Way> {
        let costs = self.reach.instance.service_costs();
        let open = self.reach.with_existing(sites);
        let nearest = costs.distances().nearest_among(&open);
        let way = |&client: &usize| {
            let site = nearest(client);
            Way {
                client,
                site: site.unwrap_or(0),
                distance: site.map_or(f64::INFINITY, |site| costs.distance(site, client)),
            }
        };
        clients
            .par_iter()
            .with_min_len(CLIENTS_PER_TASK)
            .map(way)
            .collect()
    }

    /// The same for every client whose way is longer than `least`.
    pub fn ways_beyond(&self, sites: &[usize], least: f64) -> Vec<Way> {
        let mut suspects = Vec::new();
        if let Some(geometry) = self.reach.geometry() {
            let firsts = Vec::from_iter(self.client_cells.iter().map(|cell| cell.members[0]));
            for (cell, way) in self.client_cells.iter().zip(self.ways(sites, &firsts)) {
                let most = cell.bounds.most_distance(geometry.destinations[way.site]);
                if way.distance.is_infinite() || most > least.min(self.reach.instance.reach()) {
                    suspects.extend(&cell.members);
                }
            }
        } else {
            suspects.extend(0..self.reach.instance.clients());
        }
        let mut ways = self.ways(sites, &suspects);
        ways.retain(|way| way.distance > least);
        ways
    }

    /// Moves each of the `sites` to the middle of those of the `clients` that it serves, if they are points. That
    /// never lengthens their longest way.
    pub fn centre(&self, sites: &mut [usize], clients: &[usize]) {
        for _ in 0..MOST_PASSES {
            let mut members = FxHashMap::<usize, Vec<usize>>::default();
            for way in self.ways(sites, clients) {
                members.entry(way.site).or_default().push(way.client);
            }
            let mut has_moved = false;
            for at in 0..sites.len() {
                let centre = members
                    .get(&sites[at])
                    .and_then(|own| self.better_centre(sites[at], own));
                if let Some(centre) = centre.filter(|centre| !sites.contains(centre)) {
                    sites[at] = centre;
                    has_moved = true;
                }
            }
            if !has_moved {
                break;
            }
        }
    }

    /// The candidate whose farthest member is nearest, if that beats `start`.
    fn better_centre(&self, start: usize, members: &[usize]) -> Option<usize> {
        let geometry = self.reach.geometry()?;
        let mut points = super::points_of(members, geometry.origins);
        let distance =
            |site: usize, point| geometry.metric.distance(point, geometry.destinations[site]);
        let longest_way = |site: usize, points: &[Point]| {
            let ways = points.iter().map(|&point| distance(site, point));
            ways.fold(0.0, f64::max)
        };
        let mut shortest = longest_way(start, &points);
        let mut best = None;
        for (bounds, cells) in &self.districts {
            if is_any_beyond(&mut points, shortest, |point| bounds.least_distance(point)) {
                continue;
            }
            for cell in cells {
                if is_any_beyond(&mut points, shortest, |point| {
                    cell.bounds.least_distance(point)
                }) {
                    continue;
                }
                for &site in &cell.members {
                    if !is_any_beyond(&mut points, shortest, |point| distance(site, point)) {
                        shortest = longest_way(site, &points);
                        best = Some(site);
                    }
                }
            }
        }
        best
    }
}

/// Whether a point's `distance` reaches the `limit`. That point goes first, since the next place is a neighbour.
fn is_any_beyond(points: &mut [Point], limit: f64, distance: impl Fn(Point) -> f64) -> bool {
    let beyond = points.iter().position(|&point| distance(point) >= limit);
    beyond.inspect(|&place| points.swap(0, place)).is_some()
}

fn cells(places: &Places<'_>, members: &[usize]) -> Vec<Cell> {
    let cell = |members: &[usize]| Cell {
        members: members.to_vec(),
        bounds: places.bounds(members),
    };
    cells_of(members, MOST_POINTS)
        .into_iter()
        .map(cell)
        .collect()
}

fn districts(places: &Places<'_>) -> Vec<(Bounds, Vec<Cell>)> {
    let districts = cells_of(&places.order, CELLS_PER_DISTRICT * MOST_POINTS).into_iter();
    districts
        .map(|members| (places.bounds(members), cells(places, members)))
        .collect()
}

/// Each site's farthest client, if that is beyond the `radius`.
pub(crate) fn farthest_of_each_site(ways: &[Way], radius: f64) -> impl Iterator<Item = usize> {
    let mut farthest = FxHashMap::<usize, Way>::default();
    for &way in ways.iter().filter(|way| way.distance > radius) {
        let known = farthest.entry(way.site).or_insert(way);
        if way.distance > known.distance {
            *known = way;
        }
    }
    farthest.into_values().map(|way| way.client)
}
