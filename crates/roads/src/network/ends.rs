//! How a journey gets from its spot into the graph, and out of it.

use super::streets::{Link, links_of, seconds_for};
use super::{Roads, Spot};
use crate::cost::Cost;
use crate::search::Label;

/// A node that a spot is joined to, and the link between them. There is none if the spot is at the node.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub label: Label,
    pub link: Option<Link>,
}

impl Roads {
    /// The nodes that are reached first from a place.
    pub(crate) fn departures(&self, spot: &Spot) -> Vec<End> {
        if let Some(junction) = self.junction_at(spot) {
            return vec![self.end(spot, junction, None, Cost::ZERO)];
        }
        let along = |link| {
            let arc = self.arc_from(self.streets.tail(link), link)?;
            Some(self.end(
                spot,
                arc,
                Some(link),
                self.streets.cost(link) - self.cost_up_to(spot, link),
            ))
        };
        links_of(spot.edge).into_iter().filter_map(along).collect()
    }

    /// The nodes that are left last on the way to a place.
    pub(crate) fn arrivals(&self, spot: &Spot) -> Vec<End> {
        if let Some(junction) = self.junction_at(spot) {
            return self
                .nodes_at(junction)
                .map(|node| self.end(spot, node, None, Cost::ZERO))
                .collect();
        }
        let mut ends = Vec::new();
        for link in links_of(spot.edge) {
            let tails = self.nodes_at(self.streets.tail(link));
            for node in tails.filter(|&node| self.arc_from(node, link).is_some()) {
                ends.push(self.end(spot, node, Some(link), self.cost_up_to(spot, link)));
            }
        }
        ends
    }

    /// The cost of a journey that passes no node: none at all for one place, or else along one edge.
    pub(crate) fn direct_cost(&self, from: &Spot, to: &Spot) -> Cost {
        if from.place == to.place {
            return Cost::ZERO;
        }
        let along = |link: Link| {
            let [start, end] = [from, to].map(|spot| {
                if link.is_multiple_of(2) {
                    spot.share
                } else {
                    -spot.share
                }
            });
            let is_open = start <= end && self.arc_from(self.streets.tail(link), link).is_some();
            is_open.then(|| self.cost_up_to(to, link) - self.cost_up_to(from, link))
        };
        let links = links_of(from.edge)
            .into_iter()
            .filter(|_| from.edge == to.edge);
        match links.filter_map(along).min() {
            Some(cost) => self.approach(from) + cost + self.approach(to),
            None => Cost::NO_ROUTE,
        }
    }

    fn end(&self, spot: &Spot, node: u32, link: Option<Link>, on_road: Cost) -> End {
        let cost = self.approach(spot) + on_road;
        End {
            label: Label { cost, node },
            link,
        }
    }

    fn approach(&self, spot: &Spot) -> Cost {
        Cost::new(
            spot.metres,
            seconds_for(spot.metres, self.mode.profile().approach_speed),
        )
    }

    /// From the link's tail. Both directions cut the edge alike, so that equal speeds give equal costs.
    fn cost_up_to(&self, spot: &Spot, link: Link) -> Cost {
        let whole = self.streets.cost(link);
        let from_start = whole.part(spot.share);
        if link.is_multiple_of(2) {
            whole.entries() + from_start
        } else {
            whole - from_start
        }
    }

    fn junction_at(&self, spot: &Spot) -> Option<u32> {
        let [start, end] = self.streets.edges[spot.edge as usize].ends;
        match spot.share {
            0.0 => Some(start),
            1.0 => Some(end),
            _ => None,
        }
    }

    /// The junction's own node, and its states.
    fn nodes_at(&self, junction: u32) -> impl Iterator<Item = u32> {
        [junction]
            .into_iter()
            .chain(self.states.of(junction).iter().copied())
    }

    /// The node that a link leads to, if it may be taken from this one.
    fn arc_from(&self, node: u32, link: Link) -> Option<u32> {
        self.forward
            .of(node)
            .iter()
            .find(|arc| arc.link == link)
            .map(|arc| arc.to)
    }
}
