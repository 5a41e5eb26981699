//! Nearest customers under penalties, without a matrix.

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use solve_core::{Budget, Metric, Point};

use crate::Instance;
use crate::instance::Distances;

const LEAF: usize = 8;
/// The group of a cell whose customers are in different groups.
const MIXED: u32 = u32::MAX;

/// An edge between two customers, with its plain length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub length: f64,
}

impl Edge {
    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.from as usize, self.to as usize)
    }

    #[inline]
    pub fn weight(self, penalties: &[f64]) -> f64 {
        self.length + (penalties[self.from as usize] + penalties[self.to as usize])
    }
}

struct Cell {
    members: std::ops::Range<usize>,
    /// The first of its two children, or 0 for a leaf.
    children: usize,
    low: [f64; 3],
    high: [f64; 3],
}

/// A k-d tree over some customers. It is our own because a search must prune by each cell's least penalty
/// and by its group. Without points it is one leaf.
pub(super) struct Index<'a> {
    instance: &'a Instance,
    geometry: Option<(Metric, &'a [Point])>,
    order: Vec<usize>,
    cells: Vec<Cell>,
}

/// A penalty and a group for each customer, summed up for each cell. A search skips its own group.
struct Marks<'a> {
    penalties: &'a [f64],
    groups: &'a [u32],
    of_cells: Vec<(f64, u32)>,
    /// For a list of legs: the customers, the least penalty first, and whether each customer is indexed.
    by_penalty: Vec<usize>,
    is_indexed: Vec<bool>,
}

impl<'a> Index<'a> {
    pub fn new(instance: &'a Instance, customers: Vec<usize>) -> Self {
        let geometry = match &instance.distances {
            Distances::Points(metric, points) => Some((*metric, &points[..])),
            Distances::Matrix(_) | Distances::Legs(_) => None,
        };
        let cell = |members| Cell {
            members,
            children: 0,
            low: [f64::INFINITY; 3],
            high: [f64::NEG_INFINITY; 3],
        };
        let (mut cells, mut order, mut at) = (vec![cell(0..customers.len())], customers, 0);
        while let (Some((_, points)), Some(current)) = (geometry, cells.get_mut(at)) {
            let range = current.members.clone();
            for point in order[range.clone()]
                .iter()
                .map(|&customer| points[customer].coordinates())
            {
                current.low = std::array::from_fn(|axis| current.low[axis].min(point[axis]));
                current.high = std::array::from_fn(|axis| current.high[axis].max(point[axis]));
            }
            if range.len() > LEAF {
                let width = |axis: usize| (current.high[axis] - current.low[axis]).to_bits();
                let (axis, half) = (
                    (0..3).max_by_key(|&axis| width(axis)).unwrap_or(0),
                    range.len() / 2,
                );
                let along = |customer: &usize| points[*customer].coordinates()[axis];
                order[range.clone()].select_nth_unstable_by(half, |left, right| {
                    along(left).total_cmp(&along(right))
                });
                cells[at].children = cells.len();
                cells.extend(
                    [
                        range.start..range.start + half,
                        range.start + half..range.end,
                    ]
                    .map(cell),
                );
            }
            at += 1;
        }
        Self {
            instance,
            geometry,
            order,
            cells,
        }
    }

    /// The customers, with neighbours mostly close together.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    fn marks<'m>(&self, penalties: &'m [f64], groups: &'m [u32]) -> Marks<'m> {
        let mut of_cells = vec![(0.0, MIXED); self.cells.len()];
        let merge = |left: (f64, u32), right: (f64, u32)| {
            (
                left.0.min(right.0),
                if left.1 == right.1 { left.1 } else { MIXED },
            )
        };
        for (at, cell) in self.cells.iter().enumerate().rev() {
            of_cells[at] = match cell.children {
                0 => self.order[cell.members.clone()]
                    .iter()
                    .map(|&it| (penalties[it], groups[it]))
                    .reduce(merge)
                    .unwrap_or((0.0, MIXED)),
                first => merge(of_cells[first], of_cells[first + 1]),
            };
        }
        let (mut by_penalty, mut is_indexed) = (Vec::new(), Vec::new());
        if self.instance.legs().is_some() {
            by_penalty.clone_from(&self.order);
            by_penalty.sort_by(|&left, &right| penalties[left].total_cmp(&penalties[right]));
            is_indexed.resize(self.instance.customers() + self.instance.depots(), false);
            self.order
                .iter()
                .for_each(|&customer| is_indexed[customer] = true);
        }
        Marks {
            penalties,
            groups,
            of_cells,
            by_penalty,
            is_indexed,
        }
    }

    /// At most the weight of any edge from `from` into a cell.
    fn floor(&self, marks: &Marks<'_>, from: usize, cell: usize) -> f64 {
        let gap = self.geometry.map_or(0.0, |(metric, points)| {
            let (Cell { low, high, .. }, point) = (&self.cells[cell], points[from].coordinates());
            let [x, y, z] = std::array::from_fn(|axis| point[axis].max(low[axis]).min(high[axis]));
            metric.distance(points[from], Point::spatial(x, y, z))
        });
        if marks.of_cells[cell].1 == marks.groups[from] {
            f64::INFINITY
        } else {
            gap + (marks.penalties[from] + marks.of_cells[cell].0)
        }
    }

    /// Passes to `found` the edges from `from` to other groups that weigh less than `limit`. It returns a new limit.
    fn search(
        &self,
        marks: &Marks<'_>,
        from: usize,
        cell: usize,
        limit: &mut f64,
        found: &mut impl FnMut(Edge, f64) -> f64,
    ) {
        let Cell {
            members, children, ..
        } = &self.cells[cell];
        let elsewhere = |to: &usize| marks.groups[*to] != marks.groups[from];
        let mut offer = |to: usize, limit: &mut f64| {
            let edge = Edge {
                from: from as u32,
                to: to as u32,
                length: self.instance.distance(from, to),
            };
            let is_light = edge.weight(marks.penalties) < *limit;
            if is_light {
                *limit = found(edge, edge.weight(marks.penalties));
            }
            is_light
        };
        if let Some(legs) = self.instance.legs() {
            let listed = legs.neighbours(from);
            for to in listed
                .iter()
                .map(|&to| to as usize)
                .filter(|&to| marks.is_indexed[to])
                .filter(elsewhere)
            {
                offer(to, limit);
            }
            // Missing legs are all as long, so they get no lighter in this order.
            let missing = marks
                .by_penalty
                .iter()
                .copied()
                .filter(|&to| listed.binary_search(&(to as u32)).is_err());
            let floor = |to: usize| legs.missing + (marks.penalties[from] + marks.penalties[to]);
            for to in missing {
                if floor(to) >= *limit || (elsewhere(&to) && !offer(to, limit)) {
                    break;
                }
            }
            return;
        } else if *children == 0 {
            for to in self.order[members.clone()]
                .iter()
                .copied()
                .filter(elsewhere)
            {
                offer(to, limit);
            }
            return;
        }
        let [left, right] =
            [*children, children + 1].map(|child| (self.floor(marks, from, child), child));
        for (floor, child) in if left.0 <= right.0 {
            [left, right]
        } else {
            [right, left]
        } {
            if floor < *limit {
                self.search(marks, from, child, limit, found);
            }
        }
    }

    /// Each customer's `count` lightest edges to other groups.
    pub fn lightest_edges(
        &self,
        penalties: &[f64],
        groups: &[u32],
        count: usize,
        budget: &Budget,
    ) -> Vec<Edge> {
        let marks = self.marks(penalties, groups);
        let around = |&from: &usize| {
            let (mut best, mut limit) =
                (Vec::<(f64, Edge)>::with_capacity(count + 1), f64::INFINITY);
            if !budget.is_spent() {
                self.search(&marks, from, 0, &mut limit, &mut |edge, weight| {
                    best.insert(
                        best.partition_point(|other| other.0 <= weight),
                        (weight, edge),
                    );
                    best.truncate(count);
                    best.get(count - 1).map_or(f64::INFINITY, |last| last.0)
                });
            }
            best.into_iter().map(|(_, edge)| edge)
        };
        self.order
            .par_iter()
            .with_min_len(256)
            .flat_map_iter(around)
            .collect()
    }

    /// A minimum spanning tree over all pairs, by Borůvka's algorithm; none if the time runs out.
    pub fn spanning_tree(&self, penalties: &[f64], budget: &Budget) -> Option<Vec<Edge>> {
        let (mut parts, mut tree) = (UnionFind::<u32>::new(penalties.len()), Vec::new());
        while tree.len() + 1 < self.order.len() {
            let groups = parts.clone().into_labeling();
            let (marks, mut lightest) = (
                self.marks(penalties, &groups),
                vec![(f64::INFINITY, None); groups.len()],
            );
            for (done, &from) in self.order.iter().enumerate() {
                if done % 256 == 0 && budget.is_spent() {
                    return None;
                }
                let (limit, best) = &mut lightest[groups[from] as usize];
                self.search(&marks, from, 0, limit, &mut |edge, weight| {
                    *best = Some(edge);
                    weight
                });
            }
            let before = tree.len();
            tree.extend(
                lightest
                    .into_iter()
                    .filter_map(|(_, edge)| edge)
                    .filter(|edge| parts.union(edge.from, edge.to)),
            );
            if tree.len() == before {
                return None;
            }
        }
        Some(tree)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use solve_core::Options;

    use super::*;
    use crate::k_tree::{ROOT, Tree};
    use crate::table::Weights;

    #[test]
    fn the_tree_under_penalties_weighs_as_much_as_prims_in_every_metric() {
        let (mut random, budget) = (
            solve_core::random_stream(0, 0),
            Budget::start(&Options::default().iterations(1)),
        );
        for metric in [
            Metric::Euclidean,
            Metric::EuclideanRounded,
            Metric::ManhattanRounded,
            Metric::MaximumRounded,
            Metric::GreatCircle,
        ] {
            let place = if metric == Metric::GreatCircle {
                Point::geographic
            } else {
                Point::planar
            };
            let points: Vec<Point> = (0..300)
                .map(|_| {
                    place(
                        random.random_range(0..30).into(),
                        random.random_range(0..30).into(),
                    )
                })
                .collect();
            let instance =
                Instance::from_points(metric, points.clone(), vec![points[0]], 1).unwrap();
            let penalties: Vec<f64> = (0..300)
                .map(|_| random.random_range(-0.2..0.2) * instance.distance(0, 1))
                .collect();
            let between = (0..300)
                .map(|from| {
                    (0..300)
                        .map(|to| instance.distance(from, to) + penalties[from] + penalties[to])
                        .collect()
                })
                .collect();
            let weights = Weights {
                between,
                to_root: vec![0.0; 300],
            };
            let prim: f64 = Tree::with_root_degree(&weights, 1)
                .edges()
                .filter(|edge| edge.1 != ROOT)
                .map(|edge| weights.of(edge))
                .sum();
            let tree = Index::new(&instance, (0..300).collect())
                .spanning_tree(&penalties, &budget)
                .unwrap();
            assert!(
                (tree.iter().map(|edge| edge.weight(&penalties)).sum::<f64>() - prim).abs() < 1e-6,
                "{metric:?}"
            );
        }
    }
}
