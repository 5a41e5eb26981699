//! The line that a route follows.

use rayon::prelude::*;

use super::ends::End;
use super::streets::Link;
use super::{Roads, Spot};
use crate::cost::Cost;
use crate::place::Place;
use crate::search::Search;

impl Roads {
    /// The fastest route for each pair of a start and an end, as longitudes and latitudes from place to place.
    /// It is the one that a [`Table`](crate::Table) measures, and none where there is no route.
    pub fn paths(&self, journeys: &[[Spot; 2]]) -> Vec<Option<Vec<[f64; 2]>>> {
        let new_search = || Search::new(self.forward.owners());
        let path = |search: &mut Search, [from, to]: &[Spot; 2]| self.path(from, to, search);
        journeys.par_iter().map_init(new_search, path).collect()
    }

    fn path(&self, from: &Spot, to: &Spot, search: &mut Search) -> Option<Vec<Place>> {
        if from.place == to.place {
            return Some(vec![from.place]);
        }
        let departures = self.departures(from);
        let direct = self.direct_cost(from, to);
        let mut line = vec![from.place, from.on_road];
        match self.best_arrival(&departures, to, direct, search) {
            Some(arrival) => {
                let (departure, links) = self.trace_back(arrival, &departures, search)?;
                if let Some(link) = departure.link {
                    line.extend(self.shape(link, Some(from), None));
                }
                line.extend(
                    links
                        .iter()
                        .rev()
                        .flat_map(|&link| self.shape(link, None, None)),
                );
                if let Some(link) = arrival.link {
                    line.extend(self.shape(link, None, Some(to)));
                }
            }
            None if direct.is_route() => {
                let link = 2 * from.edge + u32::from(from.share > to.share);
                line.extend(self.shape(link, Some(from), Some(to)));
            }
            None => return None,
        }
        line.extend([to.on_road, to.place]);
        line.dedup();
        Some(line)
    }

    /// None unless a journey through the graph costs less than `least`.
    fn best_arrival(
        &self,
        departures: &[End],
        to: &Spot,
        mut least: Cost,
        search: &mut Search,
    ) -> Option<End> {
        let arrivals = self.arrivals(to);
        let mut best = None;
        search.start(departures.iter().map(|end| end.label));
        while let Some(label) = search.settle().filter(|label| label.cost < least) {
            for arrival in arrivals.iter().filter(|end| end.label.node == label.node) {
                if label.cost + arrival.label.cost < least {
                    least = label.cost + arrival.label.cost;
                    best = Some(*arrival);
                }
            }
            search.go_on_from(label, &self.forward);
        }
        best
    }

    /// The departure that led to an arrival, and the links in between, the last one first.
    fn trace_back(
        &self,
        arrival: End,
        departures: &[End],
        search: &Search,
    ) -> Option<(End, Vec<Link>)> {
        let mut links = Vec::new();
        let mut node = arrival.label.node;
        loop {
            let cost = search.cost(node);
            let is_start = |end: &&End| end.label.node == node && end.label.cost == cost;
            if let Some(&departure) = departures.iter().find(is_start) {
                return Some((departure, links));
            }
            let mut entering = self.backward.of(node).iter();
            let arc = entering.find(|arc| search.cost(arc.to) + arc.cost == cost)?;
            links.push(arc.link);
            node = arc.to;
        }
    }

    /// A link's places, in its direction: those after the spot `from`, and before `to`.
    fn shape(&self, link: Link, from: Option<&Spot>, to: Option<&Spot>) -> Vec<Place> {
        let shape = self.streets.shapes.of(link / 2);
        let is_onward = link.is_multiple_of(2);
        let [low, high] = if is_onward { [from, to] } else { [to, from] };
        let cut = |spot: &Spot| spot.segment as usize + 1;
        let range = low.map_or(0, cut)..high.map_or(shape.len(), cut);
        let mut places = shape.get(range).unwrap_or_default().to_vec();
        if !is_onward {
            places.reverse();
        }
        places
    }
}
