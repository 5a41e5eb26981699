use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::Point;

/// Coordinates beyond this would overflow when squared.
const LARGEST_COORDINATE: f64 = 1e150;

/// Finds the points nearest to a place, in a straight line.
#[derive(Clone, Debug)]
pub struct NearestIndex(RTree<GeomWithData<[f64; 3], usize>>);

impl NearestIndex {
    /// Indexes points, each under a label of the caller's. Points that are not finite are left out.
    pub fn new(points: impl IntoIterator<Item = (usize, Point)>) -> Self {
        let usable = points.into_iter().filter(|(_, point)| point.magnitude() <= LARGEST_COORDINATE);
        Self(RTree::bulk_load(usable.map(|(label, point)| GeomWithData::new(point.0, label)).collect()))
    }

    /// The labels of all points, nearest to `place` first.
    pub fn around(&self, place: Point) -> impl Iterator<Item = usize> {
        let usable = place.magnitude() <= LARGEST_COORDINATE;
        usable.then(|| self.0.nearest_neighbor_iter(place.0)).into_iter().flatten().map(|found| found.data)
    }
}
