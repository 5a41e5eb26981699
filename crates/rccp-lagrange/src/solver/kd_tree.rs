use std::ops::Range;

use solve_core::{Metric, Point};

/// The most customers in a leaf. Smaller leaves prune more, and make more cells to visit.
const LEAF: usize = 8;

/// A k-d tree over some customers. It is our own because a query must prune by each cell's least penalty
/// and by its group. Without points it is one leaf.
pub(super) struct KdTree<'a> {
    geometry: Option<(Metric, &'a [Point])>,
    /// The customers, with those of each cell in one piece.
    pub order: Vec<usize>,
    /// The top cell first, and children after their parents.
    pub cells: Vec<Cell>,
}

pub(super) struct Cell {
    /// Its part of the tree's order.
    members: Range<usize>,
    /// 0 for a leaf. The second child follows the first.
    first_child: usize,
    /// Two corners of the box round its customers.
    low: [f64; 3],
    high: [f64; 3],
}

impl<'a> KdTree<'a> {
    pub fn new(geometry: Option<(Metric, &'a [Point])>, customers: Vec<usize>) -> Self {
        let mut tree = Self {
            geometry,
            cells: vec![Cell::leaf(0..customers.len())],
            order: customers,
        };
        if let Some((_, points)) = geometry {
            let mut cell = 0;
            while cell < tree.cells.len() {
                tree.fit_and_split(cell, points);
                cell += 1;
            }
        }
        tree
    }

    /// Gives a cell its box and, if it is too full, halves it across its widest axis.
    fn fit_and_split(&mut self, cell: usize, points: &[Point]) {
        let first_child = self.cells.len();
        let cell = &mut self.cells[cell];
        let Range { start, end } = cell.members;
        let members = &mut self.order[start..end];
        for &customer in members.iter() {
            cell.enclose(points[customer]);
        }
        if members.len() <= LEAF {
            return;
        }
        let axis = cell.widest_axis();
        let half = members.len() / 2;
        let along = |customer: &usize| points[*customer].coordinates()[axis];
        members.select_nth_unstable_by(half, |left, right| along(left).total_cmp(&along(right)));
        cell.first_child = first_child;
        self.cells.push(Cell::leaf(start..start + half));
        self.cells.push(Cell::leaf(start + half..end));
    }

    #[inline]
    pub fn members(&self, cell: &Cell) -> &[usize] {
        &self.order[cell.members.clone()]
    }

    /// At most the distance from `from` to any customer of the cell. The box's nearest point differs from
    /// `from` by no more than they do along any axis, and no metric shrinks when such a difference grows.
    #[inline]
    pub fn least_distance(&self, from: usize, cell: usize) -> f64 {
        let Some((metric, points)) = self.geometry else {
            return 0.0;
        };
        let Cell { low, high, .. } = &self.cells[cell];
        let point = points[from].coordinates();
        let [x, y, z] = std::array::from_fn(|axis| point[axis].max(low[axis]).min(high[axis]));
        metric.distance(points[from], Point::spatial(x, y, z))
    }
}

impl Cell {
    fn leaf(members: Range<usize>) -> Self {
        Self {
            members,
            first_child: 0,
            low: [f64::INFINITY; 3],
            high: [f64::NEG_INFINITY; 3],
        }
    }

    #[inline]
    pub fn children(&self) -> Option<[usize; 2]> {
        (self.first_child != 0).then_some([self.first_child, self.first_child + 1])
    }

    fn enclose(&mut self, point: Point) {
        for (axis, coordinate) in point.coordinates().into_iter().enumerate() {
            self.low[axis] = self.low[axis].min(coordinate);
            self.high[axis] = self.high[axis].max(coordinate);
        }
    }

    fn widest_axis(&self) -> usize {
        let width = |axis: &usize| self.high[*axis] - self.low[*axis];
        (0..3)
            .max_by(|left, right| width(left).total_cmp(&width(right)))
            .unwrap_or(0)
    }
}
