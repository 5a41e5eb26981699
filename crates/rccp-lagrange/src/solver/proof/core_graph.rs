use crate::{Instance, Solution, Tour};

/// A leg between a customer and another node, or a whole tour of one stop.
///
/// Where the instance [has a direction](Instance::has_direction), it is driven from `from` to `to`. Elsewhere it is
/// driven either way, and a depot is its `to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    pub length: f64,
    pub is_round_trip: bool,
}

impl Link {
    #[inline]
    pub fn new(instance: &Instance, from: usize, to: usize) -> Self {
        Self {
            from,
            to,
            length: instance.leg(from, to),
            is_round_trip: false,
        }
    }

    pub fn round_trip(instance: &Instance, customer: usize, depot: usize) -> Self {
        let one_way = Self::new(instance, customer, instance.customers() + depot);
        Self {
            length: 2.0 * one_way.length,
            is_round_trip: true,
            ..one_way
        }
    }

    /// Its end that is a depot, if it has one.
    pub fn higher_end(self) -> usize {
        self.from.max(self.to)
    }
}

/// The links that a solution better than `ceiling` could use.
///
/// No link is used twice. Without a direction, a tour of one stop is therefore a link of its own, a round
/// trip, and the other links make tours of two stops or more. A tour that does not return ends with a link
/// of length 0 to the first depot.
pub(crate) struct Core<'a> {
    pub(super) instance: &'a Instance,
    pub(super) customers: usize,
    pub(super) has_direction: bool,
    pub(super) links: Vec<Link>,
    /// The links at each node, without the round trips.
    pub(super) at: Vec<Vec<usize>>,
    /// Those at each node.
    pub(super) round_trips: Vec<Vec<usize>>,
    /// For a link between two customers, that of the other direction.
    pub(super) twins: Vec<Option<usize>>,
    pub(super) ceiling: f64,
    is_whole: bool,
}

impl<'a> Core<'a> {
    pub fn new(instance: &'a Instance, links: Vec<Link>, ceiling: f64) -> Self {
        let nodes = instance.customers() + instance.depots();
        let mut core = Self {
            instance,
            customers: instance.customers(),
            has_direction: instance.has_direction(),
            links: Vec::new(),
            at: vec![Vec::new(); nodes],
            round_trips: vec![Vec::new(); nodes],
            twins: Vec::new(),
            ceiling,
            is_whole: instance.is_whole(),
        };
        core.extend(links);
        core
    }

    /// The links that it has keep their numbers.
    pub(super) fn extend(&mut self, links: Vec<Link>) {
        for link in links {
            let number = self.links.len();
            let mut twin = None;
            if self.has_direction && !self.is_depot(link.higher_end()) {
                twin = self.find(link.to, link.from);
            }
            if let Some(twin) = twin {
                self.twins[twin] = Some(number);
            }
            let lists = if link.is_round_trip {
                &mut self.round_trips
            } else {
                &mut self.at
            };
            lists[link.from].push(number);
            lists[link.to].push(number);
            self.twins.push(twin);
            self.links.push(link);
        }
    }

    /// The link with this `from` and this `to`, other than a round trip.
    pub(super) fn find(&self, from: usize, to: usize) -> Option<usize> {
        let mut at_customer = self.at[from.min(to)].iter().copied();
        at_customer.find(|&link| self.links[link].from == from && self.links[link].to == to)
    }

    /// Whether its solutions are undirected graphs in which each customer has two links.
    pub(super) fn takes_combs(&self) -> bool {
        !self.has_direction && self.round_trips.iter().all(Vec::is_empty)
    }

    pub(super) fn is_depot(&self, node: usize) -> bool {
        node >= self.customers
    }

    pub(super) fn ends_at_depot(&self, link: usize) -> bool {
        self.is_depot(self.links[link].higher_end())
    }

    pub(super) fn far_end(&self, link: usize, from: usize) -> usize {
        self.links[link].from + self.links[link].to - from
    }

    /// Whether a tour may leave `node` by this link of it.
    pub(super) fn leads_from(&self, link: usize, node: usize) -> bool {
        !self.has_direction || self.links[link].from == node
    }

    /// Rounds a bound up if every objective is whole: then objective ≥ bound gives objective ≥ ⌈bound⌉.
    pub(super) fn rounded(&self, bound: f64) -> f64 {
        if self.is_whole { bound.ceil() } else { bound }
    }

    /// The ways from a depot over links that have the value 1, each as far as it goes.
    pub(super) fn walks(&self, is_used: impl Fn(usize) -> bool) -> Vec<Walk> {
        let mut walks = Vec::new();
        let mut is_walked = vec![false; self.links.len()];
        for start in self.customers..self.at.len() {
            let first_links = self.at[start].iter().chain(&self.round_trips[start]);
            for &first in first_links {
                let mut walk = Walk {
                    depot: start - self.customers,
                    stops: Vec::new(),
                    links: Vec::new(),
                };
                let mut here = start;
                let mut choices = std::slice::from_ref(&first);
                let is_open = |link: usize, here, is_walked: &[bool]| {
                    is_used(link) && !is_walked[link] && self.leads_from(link, here)
                };
                while let Some(&link) = choices
                    .iter()
                    .find(|&&link| is_open(link, here, &is_walked))
                {
                    is_walked[link] = true;
                    walk.links.push(link);
                    here = self.far_end(link, here);
                    if self.is_depot(here) {
                        break;
                    }
                    walk.stops.push(here);
                    choices = &self.at[here];
                }
                if !walk.stops.is_empty() {
                    walks.push(walk);
                }
            }
        }
        walks
    }

    /// The tours of a whole solution of the LP. They may break rules that no cut has asked for yet.
    pub(super) fn solution(&self, values: &[f64]) -> Solution {
        let walks = self.walks(|link| values[link] > 0.5).into_iter();
        Solution::new(
            walks
                .map(|walk| Tour::new(walk.depot, walk.stops))
                .collect(),
        )
    }
}

/// A tour, or its beginning.
pub(super) struct Walk {
    pub depot: usize,
    pub stops: Vec<usize>,
    /// The link that leads to each stop, and then the one to a depot, if it gets there.
    pub links: Vec<usize>,
}
