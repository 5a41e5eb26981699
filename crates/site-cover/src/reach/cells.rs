//! Points in small groups of neighbours, each within a box.

use solve_core::{Metric, NearestIndex, Point};

/// The most points in a cell. Larger cells need fewer searches, and more distances.
pub(super) const MOST_POINTS: usize = 64;
/// The part of the coordinates by which a search's box is widened, to cover rounding.
const ROUNDING: f64 = 1e-12;

/// Some points by their numbers, with neighbours mostly close together.
pub(super) struct Places<'a> {
    pub metric: Metric,
    pub points: &'a [Point],
    pub order: Vec<usize>,
}

impl<'a> Places<'a> {
    pub fn new(metric: Metric, points: &'a [Point], members: &[usize]) -> Self {
        let index = NearestIndex::new(members.iter().map(|&member| (member, points[member])));
        Self {
            metric,
            points,
            order: index.order().collect(),
        }
    }

    pub fn cells(&self) -> Vec<&[usize]> {
        cells_of(&self.order, MOST_POINTS)
    }

    /// Groups whose members are at most `width` apart.
    pub fn groups(&self, width: f64) -> Vec<&[usize]> {
        halved_until(&self.order, |members| {
            self.bounds(members).diagonal() <= width
        })
    }

    pub fn bounds(&self, members: &[usize]) -> Bounds {
        let mut bounds = Bounds {
            metric: self.metric,
            low: [f64::INFINITY; 3],
            high: [f64::NEG_INFINITY; 3],
        };
        for &member in members {
            for (axis, coordinate) in self.points[member].coordinates().into_iter().enumerate() {
                bounds.low[axis] = bounds.low[axis].min(coordinate);
                bounds.high[axis] = bounds.high[axis].max(coordinate);
            }
        }
        bounds
    }

    /// The member that is nearest to the middle of the `members`, which must not be empty.
    pub fn central(&self, members: &[usize]) -> usize {
        let centre = self.bounds(members).centre();
        let distance = |member: &usize| Metric::Euclidean.distance(centre, self.points[*member]);
        let nearest = members
            .iter()
            .min_by(|left, right| distance(left).total_cmp(&distance(right)));
        *nearest.unwrap_or(&members[0])
    }
}

/// The halves are those of the index.
fn halved_until(all: &[usize], is_small: impl Fn(&[usize]) -> bool) -> Vec<&[usize]> {
    let mut small = Vec::new();
    let mut stack = vec![all];
    while let Some(members) = stack.pop() {
        match members.len() {
            0 => {}
            count if count == 1 || is_small(members) => small.push(members),
            count => {
                let (low, high) = members.split_at(count / 2);
                stack.extend([high, low]);
            }
        }
    }
    small
}

/// Cells of so many points at `most`, among `members` that are a cell themselves.
pub(super) fn cells_of(members: &[usize], most: usize) -> Vec<&[usize]> {
    halved_until(members, |members| members.len() <= most)
}

/// A box. No metric shrinks when a coordinate's difference grows, and no difference does when it is rounded. So
/// for each point in the box, least distance ≤ its distance ≤ most distance holds in floating point too.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    metric: Metric,
    low: [f64; 3],
    high: [f64; 3],
}

impl Bounds {
    fn length(&self, along: impl Fn(usize) -> f64) -> f64 {
        let offset = Point::spatial(along(0), along(1), along(2));
        self.metric.distance(offset, Point::planar(0.0, 0.0))
    }

    fn centre(&self) -> Point {
        let middle = |axis: usize| self.low[axis].midpoint(self.high[axis]);
        Point::spatial(middle(0), middle(1), middle(2))
    }

    fn diagonal(&self) -> f64 {
        self.length(|axis| self.high[axis] - self.low[axis])
    }

    pub fn least_distance(&self, point: Point) -> f64 {
        let at = point.coordinates();
        self.length(|axis| {
            (self.low[axis] - at[axis])
                .max(at[axis] - self.high[axis])
                .max(0.0)
        })
    }

    pub fn most_distance(&self, point: Point) -> f64 {
        let at = point.coordinates();
        self.length(|axis| (at[axis] - self.low[axis]).max(self.high[axis] - at[axis]))
    }

    /// The labels of the points in an `index` that are within `radius` of the box, in ascending order.
    pub fn near(&self, index: &NearestIndex, radius: f64) -> Vec<u32> {
        let half_width = |axis: usize| {
            let size = self.low[axis].abs().max(self.high[axis].abs());
            (self.high[axis] - self.low[axis]) / 2.0 + ROUNDING * size
        };
        let is_near = |offset: Point| {
            let gap = |axis: usize| {
                ((1.0 - ROUNDING) * offset.coordinates()[axis].abs() - half_width(axis)).max(0.0)
            };
            self.length(gap) <= radius
        };
        let mut near = Vec::new();
        index.visit_near(self.centre(), &is_near, &mut |label, point| {
            if self.least_distance(point) <= radius {
                near.push(label as u32);
            }
        });
        near.sort_unstable();
        near
    }
}
