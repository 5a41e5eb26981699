//! The instance as the search reads it: quick legs, and short lists of what is near.

use rayon::prelude::*;
use solve_core::{Budget, NearestIndex};

use crate::Instance;
use crate::keep_least::keep_least;

/// Up to so many nodes, the legs are kept in a matrix: 32 MB.
const MOST_TABULATED: usize = 2000;
/// The length of a customer's list of neighbours. A ruin looks through it for other tours.
const NEIGHBOURS: usize = 64;
/// The lists get shorter, down to this length, so that all of them hold no more than that many entries.
const LEAST_NEIGHBOURS: usize = 10;
const MOST_ENTRIES: usize = 4_000_000;
/// The depots that are tried for a tour through a customer. More are tried if these have no vehicle left.
const NEAR_DEPOTS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub customer: u32,
    /// Of the leg between the two, in the direction of the list.
    pub length: f64,
}

pub(crate) struct Network<'a> {
    /// Its missing legs are filled.
    pub instance: &'a Instance,
    pub customers: usize,
    /// What a leg that may not be used measures. No real solution is more than half as long.
    pub missing_leg: f64,
    /// No solution is longer.
    pub greatest_total: f64,
    pub all_loads: f64,
    nodes: usize,
    /// Empty if there are too many nodes.
    matrix: Vec<f64>,
    successors: Vec<Vec<Neighbour>>,
    /// Empty if they are the successors.
    predecessors: Vec<Vec<Neighbour>>,
    near_depots: Vec<Vec<usize>>,
}

impl<'a> Network<'a> {
    /// Some customers get no neighbours if the time runs out.
    pub fn new(instance: &'a Instance, missing_leg: f64, budget: &Budget) -> Self {
        let customers = instance.customers();
        let nodes = customers + instance.depots();
        let mut matrix = Vec::new();
        if nodes <= MOST_TABULATED {
            let row = |from| (0..nodes).map(move |to| instance.leg(from, to));
            matrix.extend((0..nodes).flat_map(row));
        }
        let count = (MOST_ENTRIES / customers.max(1)).clamp(LEAST_NEIGHBOURS, NEIGHBOURS);
        let successors = nearest_successors(instance, count, budget);
        let mut predecessors = Vec::new();
        if instance.is_directed() {
            predecessors = nearest_predecessors(instance, count);
        }
        Self {
            instance,
            customers,
            missing_leg,
            greatest_total: instance.greatest_total(),
            all_loads: (0..customers).map(|customer| instance.load(customer)).sum(),
            nodes,
            matrix,
            successors,
            predecessors,
            near_depots: nearest_depots(instance),
        }
    }

    /// What a tour's length gains by going from one node straight to another.
    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> f64 {
        match self.matrix.get(from * self.nodes + to) {
            Some(&length) => length,
            None => self.instance.leg(from, to),
        }
    }

    /// The same for a leg that ends at a customer. It reads that customer's row if it can, which is in the cache.
    #[inline]
    pub fn leg_to(&self, from: usize, customer: usize) -> f64 {
        if self.instance.is_directed() || !self.instance.returns() {
            self.leg(from, customer)
        } else {
            self.leg(customer, from)
        }
    }

    /// The travel of a tour from `depot` that has this one stop.
    #[inline]
    pub fn round_trip(&self, depot: usize, customer: usize) -> f64 {
        let node = self.customers + depot;
        self.leg(node, customer) + self.leg(customer, node)
    }

    /// The customers that are nearest from this one, nearest first.
    #[inline]
    pub fn successors(&self, customer: usize) -> &[Neighbour] {
        &self.successors[customer]
    }

    /// The customers from which this one is nearest, nearest first.
    #[inline]
    pub fn predecessors(&self, customer: usize) -> &[Neighbour] {
        self.predecessors
            .get(customer)
            .unwrap_or(&self.successors[customer])
    }

    /// A few depots, by the length of their round trip to the customer.
    #[inline]
    pub fn near_depots(&self, customer: usize) -> &[usize] {
        &self.near_depots[customer]
    }

    /// The depot of the customer's shortest round trip, of those with a `spare` vehicle.
    #[inline]
    pub fn best_depot(&self, customer: usize, spare: &[usize]) -> Option<usize> {
        let has_vehicle = |depot: &usize| spare[*depot] > 0;
        let mut near = self.near_depots(customer).iter().copied();
        near.find(has_vehicle).or_else(|| {
            let length = |depot: &usize| self.round_trip(*depot, customer);
            (0..spare.len())
                .filter(has_vehicle)
                .min_by(|left, right| length(left).total_cmp(&length(right)))
        })
    }
}

fn nearest_successors(instance: &Instance, count: usize, budget: &Budget) -> Vec<Vec<Neighbour>> {
    let customers = instance.customers();
    let index = instance.points().map(|(points, _)| {
        let index = NearestIndex::new(points.iter().copied().enumerate());
        (index, points)
    });
    let list_of = |from: usize| {
        let candidates: Vec<usize> = match (&index, instance.legs()) {
            _ if budget.is_spent() => Vec::new(),
            (Some((index, points)), _) => index.nearest(points[from], count + 1).collect(),
            (None, Some(legs)) => legs
                .neighbours(from)
                .iter()
                .map(|&to| to as usize)
                .collect(),
            (None, None) => (0..customers).collect(),
        };
        let others = candidates
            .into_iter()
            .filter(|&to| to != from && to < customers);
        let neighbours = others.map(|to| Neighbour::new(to, instance.distance(from, to)));
        nearest_of(neighbours.collect(), from, count)
    };
    (0..customers).into_par_iter().map(list_of).collect()
}

/// Directed distances never come from points.
fn nearest_predecessors(instance: &Instance, count: usize) -> Vec<Vec<Neighbour>> {
    let customers = instance.customers();
    let Some(legs) = instance.legs() else {
        let list_of = |to: usize| {
            let others = (0..customers).filter(|&from| from != to);
            let neighbours = others.map(|from| Neighbour::new(from, instance.distance(from, to)));
            nearest_of(neighbours.collect(), to, count)
        };
        return (0..customers).into_par_iter().map(list_of).collect();
    };
    let mut lists = vec![Vec::new(); customers];
    for from in 0..customers {
        for &to in legs.neighbours(from) {
            if let Some(list) = lists.get_mut(to as usize) {
                list.push(Neighbour::new(from, instance.distance(from, to as usize)));
            }
        }
    }
    let shorten = |(to, list)| nearest_of(list, to, count);
    lists.into_iter().enumerate().map(shorten).collect()
}

/// Ties go to the customers that follow `owner` in number, so that not every list names the same few.
fn nearest_of(mut neighbours: Vec<Neighbour>, owner: usize, count: usize) -> Vec<Neighbour> {
    let nearer = |left: &Neighbour, right: &Neighbour| {
        let offset = |neighbour: &Neighbour| neighbour.customer.wrapping_sub(owner as u32);
        let by_length = left.length.total_cmp(&right.length);
        by_length.then(offset(left).cmp(&offset(right)))
    };
    keep_least(&mut neighbours, count, nearer);
    neighbours.shrink_to_fit();
    neighbours.sort_unstable_by(nearer);
    neighbours
}

fn nearest_depots(instance: &Instance) -> Vec<Vec<usize>> {
    let customers = instance.customers();
    let usable = instance.usable_depots();
    let index = instance.points().map(|(points, depots)| {
        let index = NearestIndex::new(usable.iter().map(|&depot| (depot, depots[depot])));
        (index, points)
    });
    let list_of = |customer: usize| {
        let mut depots = match &index {
            Some((index, points)) => index.nearest(points[customer], NEAR_DEPOTS).collect(),
            None => usable.clone(),
        };
        let length = |depot: &usize| {
            let node = customers + depot;
            instance.leg(node, customer) + instance.leg(customer, node)
        };
        depots.sort_by(|left, right| length(left).total_cmp(&length(right)));
        depots.truncate(NEAR_DEPOTS);
        depots.shrink_to_fit();
        depots
    };
    (0..customers).into_par_iter().map(list_of).collect()
}

impl Neighbour {
    fn new(customer: usize, length: f64) -> Self {
        Self {
            customer: customer as u32,
            length,
        }
    }
}
