//! The moves that ruin and recreate cannot make, because they turn or shift long parts of tours: 2-opt,
//! the exchange of two tours' ends, the swap of two pieces of one tour, and a change of depot.

use super::sequences::{Piece, Position, Rewrite, Sequences};

/// The neighbours to which a customer is joined.
const NEIGHBOURS: usize = 8;

/// Makes the first move that it finds to cost less than `allowed_loss`.
pub(super) struct Exchanges<'a> {
    pub sequences: Sequences<'a>,
    pub allowed_loss: f64,
}

impl Exchanges<'_> {
    /// Tries the moves that join a customer to one of its nearest neighbours.
    pub fn try_at(&mut self, customer: usize) {
        let network = self.sequences.network;
        for near in network.successors(customer).iter().take(NEIGHBOURS) {
            let ends = [customer, near.customer as usize].map(|end| self.sequences.position(end));
            let [Some(from), Some(to)] = ends else {
                continue;
            };
            let is_made = if from.route == to.route {
                self.try_two_opt(from, to) || self.try_piece_swaps(from, to)
            } else {
                self.try_end_exchanges(from, to)
            };
            if is_made {
                return;
            }
        }
    }

    /// Turns the stops between the two round, with either one of them.
    fn try_two_opt(&mut self, from: Position, to: Position) -> bool {
        let route = from.route;
        let stops = self.sequences.stops(route).len();
        let low = from.at.min(to.at);
        let high = from.at.max(to.at);
        high > low + 1
            && [low + 1..high + 1, low..high].into_iter().any(|turned| {
                let pieces = [
                    Piece::of(route, 0..turned.start),
                    Piece::of(route, turned.clone()).reversed(),
                    Piece::of(route, turned.end..stops),
                ];
                self.try_move(&[self.sequences.rewrite(route, &pieces)])
            })
    }

    /// The one 3-opt move that turns nothing round, which is what directed costs need. The leg into `to` is
    /// cut, so the stop before it needs a new successor, and each step must leave a gain.
    fn try_piece_swaps(&mut self, from: Position, to: Position) -> bool {
        let network = self.sequences.network;
        let route = from.route;
        let node = |at: usize| self.sequences.node(route, at);
        if to.at == 0 || to.at == from.at + 1 {
            return false;
        }
        let first_gain =
            network.leg(node(from.at), node(from.at + 1)) - network.leg(node(from.at), node(to.at));
        if first_gain <= 0.0 {
            return false;
        }
        let loose = node(to.at - 1);
        let gain = first_gain + network.leg(loose, node(to.at));
        let nearest = network.successors(loose).iter().take(NEIGHBOURS);
        for near in nearest.take_while(|near| near.length < gain) {
            let Some(third) = self.sequences.position(near.customer as usize) else {
                continue;
            };
            let mut cuts = [from.at + 1, to.at, third.at];
            let least = (0..3).min_by_key(|&at| cuts[at]).unwrap_or(0);
            cuts.rotate_left(least);
            let [first, second, third_cut] = cuts;
            if third.route != route || first == second || second >= third_cut {
                continue;
            }
            let stops = self.sequences.stops(route).len();
            let pieces = [0..first, second..third_cut, first..second, third_cut..stops]
                .map(|piece| Piece::of(route, piece));
            if self.try_move(&[self.sequences.rewrite(route, &pieces)]) {
                return true;
            }
        }
        false
    }

    /// Cuts both tours beside the two customers, and joins the four ends crosswise: 2-opt*.
    fn try_end_exchanges(&mut self, from: Position, to: Position) -> bool {
        let halves = |Position { route, at }: Position, offset: usize| {
            let stops = self.sequences.stops(route).len();
            [
                Piece::of(route, 0..at + offset),
                Piece::of(route, at + offset..stops),
            ]
        };
        let [with_from, after_from] = halves(from, 1);
        let [before_from, from_on] = halves(from, 0);
        let [with_to, after_to] = halves(to, 1);
        let [before_to, to_on] = halves(to, 0);
        let exchanges = [
            [[with_from, to_on], [before_to, after_from]],
            [
                [with_from, with_to.reversed()],
                [after_from.reversed(), after_to],
            ],
            [
                [from_on.reversed(), to_on],
                [before_to, before_from.reversed()],
            ],
        ];
        exchanges.iter().any(|[one, other]| {
            let one = self.sequences.rewrite(from.route, one);
            let other = self.sequences.rewrite(to.route, other);
            self.try_move(&[one, other])
        })
    }

    /// Closes a tour's stops to a ring, and enters that ring elsewhere, from any depot near there.
    pub fn try_new_starts(&mut self, route: usize) {
        let network = self.sequences.network;
        let stops = self.sequences.stops(route).len();
        let own_depot = self.sequences.depot(route);
        for start in 0..stops {
            let onward = [Piece::of(route, start..stops), Piece::of(route, 0..start)];
            let backward = [onward[1].reversed(), onward[0].reversed()];
            for &depot in network.near_depots(self.sequences.stops(route)[start]) {
                let has_vehicle = depot == own_depot || self.sequences.spare[depot] > 0;
                let try_order = |pieces: &[Piece; 2]| {
                    self.try_move(&[Rewrite {
                        route,
                        depot,
                        pieces,
                    }])
                };
                if has_vehicle && [onward, backward].iter().any(try_order) {
                    return;
                }
            }
        }
    }

    #[inline]
    fn try_move(&mut self, rewrites: &[Rewrite<'_>]) -> bool {
        let is_accepted = self.sequences.change(rewrites) < self.allowed_loss;
        if is_accepted {
            self.sequences.apply(rewrites);
        }
        is_accepted
    }
}
