//! Inequalities that every set of tours keeps and an LP solution breaks.
//!
//! Boundaries and flows leave the round trips out. What remains of a solution is tours of two stops or more,
//! which use no link twice, so the cuts on depots, short tours and parity hold for it. Only `subtours`
//! needs a customer to be on one of those tours.

use std::collections::VecDeque;

use super::Core;

/// A smaller value counts as 0, and a smaller violation as none.
const NOISE: f64 = 1e-6;
const LEAST_VIOLATION: f64 = 1e-3;

/// The weighted sum of these links is at least `least`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cut {
    pub terms: Vec<(usize, f64)>,
    pub least: f64,
}

impl Cut {
    pub fn slack(&self, values: &[f64]) -> f64 {
        self.terms
            .iter()
            .map(|&(link, factor)| factor * values[link])
            .sum::<f64>()
            - self.least
    }
}

pub(super) fn separate(core: &Core<'_>, values: &[f64]) -> Vec<Cut> {
    let used = core
        .at
        .iter()
        .map(|links| {
            links
                .iter()
                .copied()
                .filter(|&link| values[link] > NOISE)
                .collect()
        })
        .collect();
    let support = Support { core, values, used };
    let finders = [
        Support::subtours,
        Support::crossed_depots,
        Support::short_tours,
        Support::blossoms,
    ];
    let mut cuts: Vec<Cut> = finders
        .iter()
        .flat_map(|find| find(&support))
        .filter(|cut| cut.slack(values) < -LEAST_VIOLATION)
        .collect();
    cuts.dedup();
    cuts
}

/// The links that the LP uses.
struct Support<'a> {
    core: &'a Core<'a>,
    values: &'a [f64],
    used: Vec<Vec<usize>>,
}

impl Support<'_> {
    fn customers(&self) -> std::ops::Range<usize> {
        0..self.core.graph.customers
    }

    fn depot_marks(&self) -> Vec<bool> {
        (0..self.used.len())
            .map(|node| self.core.is_depot(node))
            .collect()
    }

    /// The links that leave a set of customers.
    fn boundary(&self, set: &[usize]) -> Vec<usize> {
        let mut inside = vec![false; self.used.len()];
        set.iter().for_each(|&customer| inside[customer] = true);
        let leaving = |&customer: &usize| {
            self.core.at[customer]
                .iter()
                .copied()
                .filter(|&link| !inside[self.core.far_end(link, customer)])
                .collect::<Vec<_>>()
        };
        let mut links: Vec<usize> = set.iter().flat_map(leaving).collect();
        links.sort_unstable();
        links
    }

    /// The side of `sources` in a minimum cut to the `sinks`, if that cut is below `enough`.
    fn thin_cut(&self, sources: &[usize], sinks: &[bool], enough: f64) -> Option<Vec<usize>> {
        let (mut flows, mut total) = (vec![0.0; self.values.len()], 0.0);
        let direction = |link: usize, from: usize| {
            if self.core.links[link].from == from {
                1.0
            } else {
                -1.0
            }
        };
        while total < enough - LEAST_VIOLATION {
            let room = |flows: &[f64], link: usize, from: usize| {
                self.values[link] - direction(link, from) * flows[link]
            };
            let (mut came_by, mut reached) = (vec![None; self.used.len()], sources.to_vec());
            let (mut queue, mut sink) = (VecDeque::from(reached.clone()), None);
            while let (None, Some(node)) = (sink, queue.pop_front()) {
                for &link in self.used[node]
                    .iter()
                    .filter(|&&link| room(&flows, link, node) > NOISE)
                {
                    let next = self.core.far_end(link, node);
                    if came_by[next].is_none() && !sources.contains(&next) {
                        came_by[next] = Some((link, node));
                        reached.push(next);
                        queue.push_back(next);
                        sink = sink.or(sinks[next].then_some(next));
                    }
                }
            }
            let Some(sink) = sink else {
                return Some(reached);
            };
            let path = || std::iter::successors(came_by[sink], |&(_, node)| came_by[node]);
            let amount = path()
                .map(|(link, from)| room(&flows, link, from))
                .fold(f64::INFINITY, f64::min);
            path().for_each(|(link, from)| flows[link] += direction(link, from) * amount);
            total += amount;
        }
        None
    }

    /// A set is entered and left for each of its customers that has no round trip:
    /// boundary + 2 · that customer's round trip ≥ 2.
    fn subtours(&self) -> Vec<Cut> {
        let (mut settled, mut cuts) = (self.depot_marks(), Vec::new());
        let alone =
            |customer: usize| self.core.round_trips[customer].map_or(0.0, |link| self.values[link]);
        // A settled customer serves as a sink, so those that need the most flow go first.
        let mut customers: Vec<usize> = self.customers().collect();
        customers.sort_by(|&left, &right| alone(left).total_cmp(&alone(right)));
        for customer in customers {
            if !settled[customer] {
                let set = self.thin_cut(&[customer], &settled, 2.0 * (1.0 - alone(customer)));
                let round_trip = self.core.round_trips[customer].map(|link| (link, 2.0));
                cuts.extend(set.iter().map(|set| {
                    Cut {
                        terms: self
                            .boundary(set)
                            .into_iter()
                            .map(|link| (link, 1.0))
                            .chain(round_trip)
                            .collect(),
                        least: 2.0,
                    }
                }));
                set.into_iter()
                    .flatten()
                    .chain([customer])
                    .for_each(|customer| settled[customer] = true);
            }
        }
        cuts
    }

    /// Two customers that are joined to different depots lie on different tours, so a set that holds both is
    /// crossed four times. From Belenguer, Benavent, Prins, Prodhon and Wolfler Calvo, "A branch-and-cut
    /// method for the capacitated location-routing problem".
    fn crossed_depots(&self) -> Vec<Cut> {
        let (core, depots) = (self.core, self.depot_marks());
        let to_depots = |customer: usize| {
            core.at[customer]
                .iter()
                .copied()
                .filter(|&link| core.is_depot(core.links[link].to))
        };
        let share = |customer: usize, depot: usize| {
            to_depots(customer)
                .filter(|&link| core.links[link].to == depot)
                .map(|link| self.values[link])
                .sum::<f64>()
        };
        let ends: Vec<usize> = self
            .customers()
            .filter(|&customer| to_depots(customer).any(|link| self.values[link] > NOISE))
            .collect();
        let pairs = ends
            .iter()
            .enumerate()
            .flat_map(|(at, &first)| ends[at + 1..].iter().map(move |&last| (first, last)));
        let cut_for = |(first, last): (usize, usize)| {
            let goes_to_first = |link: &usize| {
                share(first, core.links[*link].to) >= share(last, core.links[*link].to)
            };
            let apart: Vec<usize> = to_depots(first)
                .filter(goes_to_first)
                .chain(to_depots(last).filter(|link| !goes_to_first(link)))
                .collect();
            let joined: f64 = apart.iter().map(|&link| self.values[link]).sum();
            let set = (joined > 1.0 + LEAST_VIOLATION)
                .then(|| self.thin_cut(&[first, last], &depots, 2.0 * joined))??;
            Some(Cut {
                terms: self
                    .boundary(&set)
                    .into_iter()
                    .map(|link| (link, if apart.contains(&link) { -1.0 } else { 1.0 }))
                    .collect(),
                least: 0.0,
            })
        };
        pairs.filter_map(cut_for).collect()
    }

    /// The customers joined by links whose value passes `keep`.
    fn components(&self, keep: impl Fn(f64) -> bool) -> Vec<Vec<usize>> {
        let mut seen = self.depot_marks();
        let grow = |start: usize| {
            let (mut set, mut done) = (
                Vec::from_iter((!std::mem::replace(&mut seen[start], true)).then_some(start)),
                0,
            );
            while let Some(&node) = set.get(done) {
                let onward = self.used[node]
                    .iter()
                    .filter(|&&link| keep(self.values[link]))
                    .map(|&link| self.core.far_end(link, node));
                set.extend(onward.filter(|&next| !std::mem::replace(&mut seen[next], true)));
                done += 1;
            }
            (!set.is_empty()).then_some(set)
        };
        self.customers().filter_map(grow).collect()
    }

    /// Each path through a set that is too small for a tour leads on to another customer at one end at least.
    fn short_tours(&self) -> Vec<Cut> {
        let cut_for = |set: Vec<usize>| {
            let factor = |link: usize| {
                if self.core.is_depot(self.core.links[link].to) {
                    -1.0
                } else {
                    1.0
                }
            };
            Cut {
                terms: self
                    .boundary(&set)
                    .into_iter()
                    .map(|link| (link, factor(link)))
                    .collect(),
                least: 0.0,
            }
        };
        let sets = [0.0, 0.5, 0.9]
            .into_iter()
            .flat_map(|least| self.components(|value| value > least));
        // One stop takes a round trip, so a customer is never joined to two depots.
        let fewest_stops = self.core.graph.instance.min_stops().max(2);
        sets.filter(|set| set.len() < fewest_stops)
            .map(cut_for)
            .collect()
    }

    /// A set is crossed an even number of times, so an odd choice of its links cannot be all that is used.
    fn blossoms(&self) -> Vec<Cut> {
        let cut_for = |set: Vec<usize>| {
            let mut terms: Vec<(usize, f64)> = self
                .boundary(&set)
                .into_iter()
                .map(|link| (link, if self.values[link] > 0.5 { -1.0 } else { 1.0 }))
                .collect();
            let teeth = |terms: &[(usize, f64)]| terms.iter().filter(|term| term.1 < 0.0).count();
            if teeth(&terms) % 2 == 0 {
                terms
                    .iter_mut()
                    .min_by_key(|term| (self.values[term.0] - 0.5).abs().to_bits())?
                    .1 *= -1.0;
            }
            Some(Cut {
                least: 1.0 - teeth(&terms) as f64,
                terms,
            })
        };
        let sets = [NOISE, 0.15, 0.3]
            .into_iter()
            .flat_map(|margin| self.components(|value| (margin..1.0 - margin).contains(&value)));
        sets.filter(|set| set.len() > 1)
            .filter_map(cut_for)
            .collect()
    }
}
