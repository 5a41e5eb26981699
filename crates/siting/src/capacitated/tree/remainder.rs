//! What is left to decide in a node whose sites are decided.

use super::node::Pair;
use crate::SiteStatus;
use crate::capacitated::problem::Problem;
use crate::capacitated::relaxation::{Column, Relaxation};

/// A node's clients with more than one pair, and the room that the others leave them.
pub(super) struct Remainder {
    /// Each client's place among the open sites. It means nothing for the free ones.
    place_of: Vec<usize>,
    /// The clients with a choice. The relaxation numbers them by their places here.
    pub free: Vec<usize>,
    pub relaxation: Relaxation,
    /// For each column, how often the relaxed solutions have used each of its pairs.
    uses: Vec<Vec<f64>>,
}

impl Remainder {
    /// Drops the `pairs` for which there is no room left. There is no remainder if a client then has none.
    pub fn new(problem: Problem<'_>, open: &[usize], pairs: &mut Vec<Pair>) -> Option<Self> {
        let rooms = drop_pairs_without_room(problem, open, pairs)?;
        let column = |(&site, room): (&usize, f64)| {
            let mut column = Column::new(problem, site, SiteStatus::Open, 0.0);
            column.room = room;
            column
        };
        let mut columns: Vec<Column> = open.iter().zip(rooms).map(column).collect();

        let mut place_of = Vec::with_capacity(problem.clients());
        let mut free = Vec::new();
        let mut settled_cost = 0.0;
        for of_client in by_client(pairs) {
            let client = of_client[0].client as usize;
            let cost = |pair: &Pair| problem.cost(open[pair.place as usize], client);
            place_of.push(of_client[0].place as usize);
            if let [only] = of_client {
                settled_cost += cost(only);
                continue;
            }
            for pair in of_client {
                columns[pair.place as usize].push(free.len(), cost(pair));
            }
            free.push(client);
        }

        let demands = free.iter().map(|&client| problem.demands[client]);
        Some(Self {
            uses: columns
                .iter()
                .map(|column| vec![0.0; column.clients.len()])
                .collect(),
            relaxation: Relaxation::of_assignment(columns, demands.collect(), settled_cost),
            place_of,
            free,
        })
    }

    pub fn pair(&self, place: usize, at: usize) -> Pair {
        let client = self.relaxation.columns[place].clients[at];
        Pair {
            client: self.free[client as usize] as u32,
            place: place as u32,
        }
    }

    pub fn count_uses(&mut self) {
        for (column, uses) in self.relaxation.columns.iter().zip(&mut self.uses) {
            for (at, _) in column.packed_places() {
                uses[at] += 1.0;
            }
        }
    }

    /// Each client that the relaxed solution serves goes to the cheapest site that does. The others, the
    /// largest first, go to the cheapest site with room.
    pub fn completed(&self, problem: Problem<'_>) -> Option<Vec<usize>> {
        let columns = &self.relaxation.columns;
        let demand = |client: usize| problem.demands[self.free[client]];
        let mut chosen: Vec<Option<(usize, f64)>> = vec![None; self.free.len()];
        for (place, column) in columns.iter().enumerate() {
            for (at, _) in column.packed_places() {
                let chosen = &mut chosen[column.clients[at] as usize];
                if chosen.is_none_or(|(_, cost)| column.costs[at] < cost) {
                    *chosen = Some((place, column.costs[at]));
                }
            }
        }

        let mut place_of = self.place_of.clone();
        let mut spare: Vec<f64> = columns.iter().map(|column| column.room).collect();
        let mut unserved = Vec::new();
        for (client, chosen) in chosen.into_iter().enumerate() {
            match chosen {
                Some((place, _)) => {
                    place_of[self.free[client]] = place;
                    spare[place] -= demand(client);
                }
                None => unserved.push(client),
            }
        }
        unserved.sort_by(|&left, &right| demand(right).total_cmp(&demand(left)));
        for client in unserved {
            let cost = |place: &usize| problem.cost(columns[*place].site, self.free[client]);
            let with_room = (0..columns.len()).filter(|&place| demand(client) <= spare[place]);
            let place = with_room.min_by(|left, right| cost(left).total_cmp(&cost(right)))?;
            place_of[self.free[client]] = place;
            spare[place] -= demand(client);
        }
        Some(place_of)
    }

    /// Among the `pairs` that are left, the most used one of the large client that is most divided.
    pub fn most_fractional(&self, problem: Problem<'_>, pairs: &[Pair]) -> Option<Pair> {
        let mut uses = vec![0.0; pairs.len()];
        for (place, of_column) in self.uses.iter().enumerate() {
            for (at, &count) in of_column.iter().enumerate() {
                if let Ok(found) = pairs.binary_search(&self.pair(place, at)) {
                    uses[found] = count;
                }
            }
        }

        let mut best: Option<(f64, Pair)> = None;
        let mut uses = uses.into_iter();
        for of_client in by_client(pairs) {
            let mut total = 1.0;
            let mut favourite = of_client[0];
            let mut most_uses = 0.0;
            for (&pair, count) in of_client.iter().zip(&mut uses) {
                total += count;
                if count > most_uses {
                    favourite = pair;
                    most_uses = count;
                }
            }
            let score = (1.0 - most_uses / total) * problem.demands[favourite.client as usize];
            if of_client.len() > 1 && best.is_none_or(|(most, _)| score > most) {
                best = Some((score, favourite));
            }
        }
        best.map(|(_, pair)| pair)
    }
}

fn by_client(pairs: &[Pair]) -> impl Iterator<Item = &[Pair]> {
    pairs.chunk_by(|left, right| left.client == right.client)
}

/// Returns the room that the clients with one pair leave at each open site, unless some client has no site.
fn drop_pairs_without_room(
    problem: Problem<'_>,
    open: &[usize],
    pairs: &mut Vec<Pair>,
) -> Option<Vec<f64>> {
    loop {
        let mut rooms: Vec<f64> = open
            .iter()
            .map(|&site| problem.generous_room(site))
            .collect();
        let mut is_settled = vec![false; problem.clients()];
        for of_client in by_client(pairs) {
            if let [only] = of_client {
                rooms[only.place as usize] -= problem.demands[only.client as usize];
                is_settled[only.client as usize] = true;
            }
        }
        if by_client(pairs).count() < problem.clients() || rooms.iter().any(|&room| room < 0.0) {
            return None;
        }

        let before = pairs.len();
        pairs.retain(|pair| {
            let client = pair.client as usize;
            is_settled[client] || problem.demands[client] <= rooms[pair.place as usize]
        });
        if pairs.len() == before {
            return Some(rooms);
        }
    }
}
