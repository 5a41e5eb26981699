//! Which destinations are near an origin, found without a matrix.

use super::{Distances, Geometry, Oracle, oracle};
use crate::{Metric, NearestIndex, Point};

/// Among more destinations than this, an index finds the nearest faster than a scan.
const MOST_SCANNED: usize = 64;

/// Some of the destinations of one [`Distances`], prepared for its searches.
#[derive(Clone, Debug)]
pub struct DestinationSet {
    is_member: Vec<bool>,
    /// Of the members, if they are points.
    index: Option<NearestIndex>,
}

impl Distances {
    /// The destinations for which `is_member` holds.
    pub fn destination_set(&self, is_member: impl Fn(usize) -> bool) -> DestinationSet {
        let members = (0..self.destinations()).filter(|&to| is_member(to));
        DestinationSet {
            index: self.geometry().map(|geometry| index_of(geometry, members)),
            is_member: (0..self.destinations()).map(&is_member).collect(),
        }
    }

    /// The members of `among` that `from` reaches within `limit`, each after its distance.
    pub fn within(&self, from: usize, among: &DestinationSet, limit: f64) -> Vec<(f64, usize)> {
        let mut found = Vec::new();
        self.visit_within(from, limit, |to, distance| {
            if among.is_member[to] {
                found.push((distance, to));
            }
        });
        found
    }

    /// The `count` nearest of those [`within`](Self::within) the limit, nearest first.
    pub fn nearest(
        &self,
        from: usize,
        among: &DestinationSet,
        limit: f64,
        count: usize,
    ) -> Vec<(f64, usize)> {
        if let (Some(geometry), Some(index)) = (self.straight_line_geometry(), &among.index) {
            let nearest = index.nearest(geometry.origins[from], count);
            return nearest
                .map(|to| (self.between(from, to), to))
                .take_while(|&(distance, _)| distance <= limit)
                .collect();
        }
        if let Some(oracle) = self.oracle() {
            return oracle::nearest(oracle, from, &among.is_member, limit, count);
        }
        let order = |left: &(f64, usize), right: &(f64, usize)| {
            left.0.total_cmp(&right.0).then(left.1.cmp(&right.1))
        };
        let mut found = self.within(from, among, limit);
        if count < found.len() {
            found.select_nth_unstable_by(count, order);
            found.truncate(count);
        }
        found.sort_unstable_by(order);
        found
    }

    /// Visits every member of `among` whose distance `is_near`, and some other members, with the distance.
    /// If a distance is near, every shorter one must be.
    #[inline]
    pub fn visit_near(
        &self,
        from: usize,
        among: &DestinationSet,
        is_near: impl Fn(f64) -> bool,
        mut visit: impl FnMut(usize, f64),
    ) {
        let (Some(geometry), Some(index)) = (self.geometry(), &among.index) else {
            let mut visit_member = |to: usize, distance| {
                if among.is_member[to] {
                    visit(to, distance);
                }
            };
            return match self.oracle() {
                Some(oracle) => oracle.visit_near(from, &is_near, &mut visit_member),
                None => self.visit_row(from, visit_member),
            };
        };
        let metric = geometry.metric;
        let place = geometry.origins[from];
        let is_near_offset = |offset| is_near(metric.distance(offset, Point::planar(0.0, 0.0)));
        // The usual metric gets a loop of its own, without a choice in it.
        if metric == Metric::Euclidean {
            index.visit_near(place, &is_near_offset, &mut |to, point| {
                visit(to, Metric::Euclidean.distance(place, point));
            });
        } else {
            index.visit_near(place, &is_near_offset, &mut |to, point| {
                visit(to, metric.distance(place, point));
            });
        }
    }

    /// A function that finds an origin's nearest destination among `members`, which must all exist. If the
    /// origin reaches none of them, it is the first.
    pub fn nearest_among<'a>(
        &'a self,
        members: &'a [usize],
    ) -> impl Fn(usize) -> Option<usize> + Sync + 'a {
        let is_member = || {
            let mut is_member = vec![false; self.destinations()];
            members.iter().for_each(|&to| is_member[to] = true);
            is_member
        };
        let method = match (self.straight_line_geometry(), self.oracle()) {
            (Some(geometry), _) if members.len() > MOST_SCANNED => Method::AskIndex {
                index: index_of(geometry, members.iter().copied()),
                origins: geometry.origins,
            },
            (_, Some(oracle)) if members.len() > MOST_SCANNED => Method::AskOracle {
                oracle,
                is_member: is_member(),
            },
            (_, None) if self.has_gaps() => Method::ScanRow {
                is_member: is_member(),
            },
            _ => Method::ScanMembers,
        };
        move |from| {
            let mut nearest = members.first().copied();
            let mut shortest = f64::INFINITY;
            let mut consider = |to: usize, distance: f64| {
                if distance < shortest {
                    nearest = Some(to);
                    shortest = distance;
                }
            };
            match &method {
                Method::AskIndex { index, origins } => {
                    return index.nearest(origins[from], 1).next();
                }
                Method::AskOracle { oracle, is_member } => {
                    for (distance, to) in
                        oracle::nearest(*oracle, from, is_member, f64::INFINITY, 1)
                    {
                        consider(to, distance);
                    }
                }
                Method::ScanRow { is_member } => self.visit_row(from, |to, distance| {
                    if is_member[to] {
                        consider(to, distance);
                    }
                }),
                Method::ScanMembers => {
                    for &to in members {
                        consider(to, self.between(from, to));
                    }
                }
            }
            nearest
        }
    }

    /// The geometry, if an index of its points orders them by distance.
    fn straight_line_geometry(&self) -> Option<Geometry<'_>> {
        self.geometry()
            .filter(|geometry| geometry.metric.follows_straight_line())
    }
}

/// How [`Distances::nearest_among`] looks for the nearest member.
enum Method<'a> {
    AskIndex {
        index: NearestIndex,
        origins: &'a [Point],
    },
    AskOracle {
        oracle: &'a dyn Oracle,
        is_member: Vec<bool>,
    },
    ScanRow {
        is_member: Vec<bool>,
    },
    ScanMembers,
}

fn index_of(geometry: Geometry<'_>, members: impl Iterator<Item = usize>) -> NearestIndex {
    NearestIndex::new(members.map(|to| (to, geometry.destinations[to])))
}
