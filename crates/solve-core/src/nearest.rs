use crate::Point;

/// Coordinates beyond this would overflow when squared.
const LARGEST_COORDINATE: f64 = 1e150;
const LEAF: usize = 24;
/// Larger halves are arranged on two threads.
const PARALLEL_POINTS: usize = 20_000;

type Entry = ([f64; 3], usize);

/// Finds the points nearest to a place, in a straight line.
///
/// It is a k-d tree of our own. Searches ask for hundreds of neighbours, and selecting them in bulk is
/// several times faster than the priority queues of the usual crates.
#[derive(Clone, Debug)]
pub struct NearestIndex {
    /// Each range is split at its middle, until it is a leaf.
    entries: Vec<Entry>,
    /// The axis and the coordinate of each split, under its middle's place divided by half a leaf.
    splits: Vec<(usize, f64)>,
}

struct Query<'a> {
    place: [f64; 3],
    count: usize,
    /// The bits of a squared distance that `count` points are known to be within.
    limit: u64,
    found: &'a mut Vec<(u64, usize)>,
}

impl NearestIndex {
    /// Indexes points, each under a label of the caller's. Points that are not finite are left out.
    pub fn new(points: impl IntoIterator<Item = (usize, Point)>) -> Self {
        let usable = points
            .into_iter()
            .filter(|(_, point)| point.magnitude() <= LARGEST_COORDINATE);
        let mut entries: Vec<Entry> = usable.map(|(label, point)| (point.0, label)).collect();
        let mut splits = vec![(0, 0.0); entries.len() / (LEAF / 2) + 1];
        for (middle, axis, at) in arrange(&mut entries, 0) {
            splits[middle / (LEAF / 2)] = (axis, at);
        }
        Self { entries, splits }
    }

    /// All labels, with neighbours mostly close together.
    pub fn order(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.1)
    }

    /// The labels of the `count` points nearest to `place`, nearest first.
    pub fn nearest(&self, place: Point, count: usize) -> impl Iterator<Item = usize> + use<> {
        let count = count.min(self.entries.len());
        let mut found = Vec::with_capacity(2 * count + 2 * LEAF);
        if count > 0 && place.magnitude() <= LARGEST_COORDINATE {
            let mut query = Query {
                place: place.0,
                count,
                limit: u64::MAX,
                found: &mut found,
            };
            self.search(0, self.entries.len(), [0.0; 3], &mut query);
            query.keep_nearest();
        }
        found.sort_unstable_by_key(|found| found.0);
        found.into_iter().map(|found| found.1)
    }

    /// Visits every point whose offset from `place` is `near`, and some others. An offset that is near must
    /// stay so when any of its coordinates shrinks.
    pub fn visit_near(
        &self,
        place: Point,
        near: &impl Fn(Point) -> bool,
        visit: &mut impl FnMut(usize, Point),
    ) {
        let mut cells = vec![(0, self.entries.len(), [0.0; 3])];
        while let Some((start, end, gaps)) = cells.pop() {
            if end - start <= 4 * LEAF {
                self.entries[start..end]
                    .iter()
                    .for_each(|&(point, label)| visit(label, Point(point)));
                continue;
            }
            let (axis, offset, [own, other]) = self.halves(start, end, place.0);
            let mut beyond = gaps;
            beyond[axis] = offset;
            cells.extend(
                near(Point(beyond))
                    .then_some((other.0, other.1, beyond))
                    .into_iter()
                    .chain([(own.0, own.1, gaps)]),
            );
        }
    }

    /// A range's axis, how far `place` is from its split, and its halves: that of the place first.
    #[inline]
    fn halves(
        &self,
        start: usize,
        end: usize,
        place: [f64; 3],
    ) -> (usize, f64, [(usize, usize); 2]) {
        let middle = start.midpoint(end);
        let ((axis, at), low, high) = (
            self.splits[middle / (LEAF / 2)],
            (start, middle),
            (middle, end),
        );
        (
            axis,
            place[axis] - at,
            if place[axis] < at {
                [low, high]
            } else {
                [high, low]
            },
        )
    }

    /// `gaps` is how far the place lies outside this range's cell, along each axis.
    fn search(&self, start: usize, end: usize, mut gaps: [f64; 3], query: &mut Query<'_>) {
        if end - start <= LEAF {
            let mut len = query.found.len();
            query.found.resize(len + end - start, (0, 0));
            for (point, label) in &self.entries[start..end] {
                // Written always and kept only when near, since a branch here is hard to predict.
                query.found[len] = (
                    squared([0, 1, 2].map(|axis| point[axis] - query.place[axis])),
                    *label,
                );
                len += usize::from(query.found[len].0 < query.limit);
            }
            query.found.truncate(len);
            if len
                >= if query.limit == u64::MAX {
                    query.count
                } else {
                    2 * query.count
                }
            {
                query.keep_nearest();
            }
            return;
        }
        let (axis, offset, [near, far]) = self.halves(start, end, query.place);
        self.search(near.0, near.1, gaps, query);
        gaps[axis] = offset;
        if squared(gaps) < query.limit {
            self.search(far.0, far.1, gaps, query);
        }
    }
}

impl Query<'_> {
    fn keep_nearest(&mut self) {
        self.limit = self
            .found
            .select_nth_unstable_by_key(self.count - 1, |found| found.0)
            .1
            .0;
        self.found.truncate(self.count);
    }
}

/// As bits, which order as the number does.
#[inline]
fn squared([x, y, z]: [f64; 3]) -> u64 {
    (x * x + y * y + z * z).to_bits()
}

/// Splits `entries`, which start at `offset`, and returns each split's middle, axis and coordinate.
fn arrange(entries: &mut [Entry], offset: usize) -> Vec<(usize, usize, f64)> {
    if entries.len() <= LEAF {
        return Vec::new();
    }
    let width = |axis: usize| {
        let sample = entries
            .iter()
            .step_by(entries.len() / 64 + 1)
            .map(|entry| entry.0[axis]);
        (sample.clone().fold(f64::MIN, f64::max) - sample.fold(f64::MAX, f64::min)).to_bits()
    };
    let (axis, half) = (
        (0..3).max_by_key(|&axis| width(axis)).unwrap_or(0),
        entries.len() / 2,
    );
    let at = entries
        .select_nth_unstable_by(half, |left, right| left.0[axis].total_cmp(&right.0[axis]))
        .1
        .0[axis];
    let (low, high) = entries.split_at_mut(half);
    let (mut splits, more) =
        match half >= PARALLEL_POINTS && rayon::current_thread_index().is_some() {
            true => rayon::join(|| arrange(low, offset), || arrange(high, offset + half)),
            false => (arrange(low, offset), arrange(high, offset + half)),
        };
    splits.extend(more.into_iter().chain([(offset + half, axis, at)]));
    splits
}
