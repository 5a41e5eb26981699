//! Searches among points that each charge a toll, so that the nearest need not be the cheapest.

use super::{Cell, LEAF, NearestIndex, slot};
use crate::Point;

/// An index that knows the least toll in each of its cells.
#[derive(Clone, Debug)]
pub(crate) struct TolledIndex {
    index: NearestIndex,
    /// In the order of the index's entries.
    tolls: Vec<f64>,
    /// The least toll in the low and the high half of a cell, under the [`slot`] of its middle.
    least_tolls: Vec<[f64; 2]>,
}

impl TolledIndex {
    /// `tolls` has one for each label.
    pub fn new(index: NearestIndex, tolls: &[f64]) -> Self {
        let mut tolled = Self {
            tolls: index.order().map(|label| tolls[label]).collect(),
            least_tolls: vec![[0.0; 2]; index.splits.len()],
            index,
        };
        tolled.note_least_tolls(0, tolled.tolls.len());
        tolled
    }

    fn note_least_tolls(&mut self, start: usize, end: usize) -> f64 {
        if end - start <= LEAF {
            let tolls = self.tolls[start..end].iter().copied();
            return tolls.fold(f64::INFINITY, f64::min);
        }
        let middle = start.midpoint(end);
        let low = self.note_least_tolls(start, middle);
        let high = self.note_least_tolls(middle, end);
        self.least_tolls[slot(middle)] = [low, high];
        low.min(high)
    }

    /// Visits every point whose `price`, from its offset and its toll, is at most the limit, and some
    /// others. Each visit returns the limit from then on. A price must not fall when a coordinate of the
    /// offset or the toll grows.
    #[inline]
    pub fn visit_cheap(
        &self,
        place: Point,
        price: &impl Fn(Point, f64) -> f64,
        mut limit: f64,
        visit: &mut impl FnMut(usize, Point, f64) -> f64,
    ) {
        self.visit_cell(self.index.root(), place, price, &mut limit, visit);
    }

    fn visit_cell(
        &self,
        cell: Cell,
        place: Point,
        price: &impl Fn(Point, f64) -> f64,
        limit: &mut f64,
        visit: &mut impl FnMut(usize, Point, f64) -> f64,
    ) {
        if cell.len() <= LEAF {
            let entries = &self.index.entries[cell.start..cell.end];
            for (entry, &toll) in entries.iter().zip(&self.tolls[cell.start..cell.end]) {
                *limit = visit(entry.label, Point(entry.point), toll);
            }
            return;
        }
        let least_tolls = self.least_tolls[slot(cell.start.midpoint(cell.end))];
        for half in self.index.halves(cell, place.0) {
            // Each point of a half has |offset| ≥ |gap| along each axis, and a toll ≥ the least.
            let least_toll = least_tolls[usize::from(half.start > cell.start)];
            if price(Point(half.gaps), least_toll) <= *limit {
                self.visit_cell(half, place, price, limit, visit);
            }
        }
    }
}
