mod tolls;

pub(crate) use self::tolls::TolledIndex;
use crate::Point;
use crate::key::Key;

/// Coordinates beyond this would overflow when squared.
const LARGEST_COORDINATE: f64 = 1e150;
/// The most points in a leaf. Larger leaves mean fewer branches and more distances.
const LEAF: usize = 24;
/// A visit takes in a cell of this many points whole, which likewise trades tests for visits.
const VISITED_WHOLE: usize = 4 * LEAF;
/// About this many points of a cell decide which of its axes is the widest.
const WIDTH_SAMPLE: usize = 64;
/// Larger halves are arranged on two threads.
const PARALLEL_POINTS: usize = 20_000;

/// Finds the points nearest to a place, in a straight line.
///
/// It is a k-d tree of our own. Searches ask for hundreds of neighbours, and selecting them in bulk is
/// several times faster than the priority queues of the usual crates.
#[derive(Clone, Debug)]
pub struct NearestIndex {
    /// Each cell is a range of these, which is split at its middle until it is a leaf.
    entries: Vec<Entry>,
    /// Each under the [`slot`] of its cell's middle.
    splits: Vec<Split>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    point: [f64; 3],
    label: usize,
}

/// The plane between the two halves of a cell.
#[derive(Clone, Copy, Debug, Default)]
struct Split {
    axis: usize,
    coordinate: f64,
}

/// A range of the entries, as seen from the place of a search.
#[derive(Clone, Copy)]
struct Cell {
    start: usize,
    end: usize,
    /// How far the place lies outside the cell, along each axis.
    gaps: [f64; 3],
}

impl Cell {
    #[inline]
    fn len(&self) -> usize {
        self.end - self.start
    }
}

#[inline]
fn squared_length([x, y, z]: [f64; 3]) -> Key {
    Key::new(x * x + y * y + z * z)
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    distance: Key,
    label: usize,
}

/// A search for the `count` points nearest to `place`.
struct Query {
    place: [f64; 3],
    count: usize,
    /// `count` points are known to be within this.
    limit: Key,
    candidates: Vec<Candidate>,
}

impl NearestIndex {
    /// Indexes points, each under a label of the caller's. Points that are not finite are left out.
    pub fn new(points: impl IntoIterator<Item = (usize, Point)>) -> Self {
        let mut entries: Vec<Entry> = points
            .into_iter()
            .filter(|(_, point)| point.magnitude() <= LARGEST_COORDINATE)
            .map(|(label, Point(point))| Entry { point, label })
            .collect();
        let mut splits = vec![Split::default(); slot(entries.len()) + 1];
        for (middle, split) in arrange(&mut entries, 0) {
            splits[slot(middle)] = split;
        }
        Self { entries, splits }
    }

    /// All labels, with neighbours mostly close together.
    pub fn order(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.label)
    }

    /// The labels of the `count` points nearest to `place`, nearest first.
    pub fn nearest(&self, place: Point, count: usize) -> impl Iterator<Item = usize> + use<> {
        let count = count.min(self.entries.len());
        let mut query = Query {
            place: place.0,
            count,
            limit: Key::ABOVE_ALL,
            candidates: Vec::with_capacity(2 * count + 2 * LEAF),
        };
        if count > 0 && place.magnitude() <= LARGEST_COORDINATE {
            self.search(self.root(), &mut query);
            query.keep_nearest();
        }
        let mut nearest = query.candidates;
        nearest.sort_unstable_by_key(|candidate| candidate.distance);
        nearest.into_iter().map(|candidate| candidate.label)
    }

    /// Visits every point whose offset from `place` is `near`, and some others. An offset that is near must
    /// stay so when any of its coordinates shrinks.
    pub fn visit_near(
        &self,
        place: Point,
        near: &impl Fn(Point) -> bool,
        visit: &mut impl FnMut(usize, Point),
    ) {
        let mut cells = vec![self.root()];
        while let Some(cell) = cells.pop() {
            if cell.len() <= VISITED_WHOLE {
                for entry in &self.entries[cell.start..cell.end] {
                    visit(entry.label, Point(entry.point));
                }
                continue;
            }
            let [own, other] = self.halves(cell, place.0);
            // Along each axis, a point of a cell has |offset| ≥ |gap|, so none is near unless the gaps are.
            if near(Point(other.gaps)) {
                cells.push(other);
            }
            cells.push(own);
        }
    }

    #[inline]
    fn root(&self) -> Cell {
        Cell {
            start: 0,
            end: self.entries.len(),
            gaps: [0.0; 3],
        }
    }

    /// The halves of a cell: that on the side of `place` first.
    #[inline]
    fn halves(&self, cell: Cell, place: [f64; 3]) -> [Cell; 2] {
        let middle = cell.start.midpoint(cell.end);
        let Split { axis, coordinate } = self.splits[slot(middle)];
        let low = Cell {
            end: middle,
            ..cell
        };
        let high = Cell {
            start: middle,
            ..cell
        };
        let [own, mut other] = if place[axis] < coordinate {
            [low, high]
        } else {
            [high, low]
        };
        other.gaps[axis] = place[axis] - coordinate;
        [own, other]
    }

    fn search(&self, cell: Cell, query: &mut Query) {
        if cell.len() <= LEAF {
            query.scan(&self.entries[cell.start..cell.end]);
            return;
        }
        let [own, other] = self.halves(cell, query.place);
        self.search(own, query);
        // Every point p of a cell has ‖p − place‖ ≥ ‖gaps‖.
        if squared_length(other.gaps) < query.limit {
            self.search(other, query);
        }
    }
}

impl Query {
    /// Adds the entries that are within the limit to the candidates.
    #[inline]
    fn scan(&mut self, entries: &[Entry]) {
        let mut len = self.candidates.len();
        self.candidates
            .resize(len + entries.len(), Candidate::default());
        for &Entry { point, label } in entries {
            let offset = [0, 1, 2].map(|axis| point[axis] - self.place[axis]);
            let distance = squared_length(offset);
            // Written always and kept only when near, since a branch here is hard to predict.
            self.candidates[len] = Candidate { distance, label };
            len += usize::from(distance < self.limit);
        }
        self.candidates.truncate(len);
        // The first limit is wanted soon. After that, a selection waits until it can drop half.
        let has_limit = self.limit != Key::ABOVE_ALL;
        let enough = if has_limit {
            2 * self.count
        } else {
            self.count
        };
        if len >= enough {
            self.keep_nearest();
        }
    }

    fn keep_nearest(&mut self) {
        let last = self.count - 1;
        self.candidates
            .select_nth_unstable_by_key(last, |candidate| candidate.distance);
        self.limit = self.candidates[last].distance;
        self.candidates.truncate(self.count);
    }
}

/// Where the split at `middle` is kept. Middles lie at least half a leaf apart, so no two share a slot.
#[inline]
fn slot(middle: usize) -> usize {
    middle / (LEAF / 2)
}

/// Splits `entries`, which start at `offset`, down to leaves, and returns each split after its middle.
fn arrange(entries: &mut [Entry], offset: usize) -> Vec<(usize, Split)> {
    if entries.len() <= LEAF {
        return Vec::new();
    }
    let axis = widest_axis(entries);
    let half = entries.len() / 2;
    entries.select_nth_unstable_by(half, |left, right| {
        left.point[axis].total_cmp(&right.point[axis])
    });
    let coordinate = entries[half].point[axis];

    let middle = offset + half;
    let (low, high) = entries.split_at_mut(half);
    let is_in_pool = rayon::current_thread_index().is_some();
    let (mut splits, high_splits) = if half >= PARALLEL_POINTS && is_in_pool {
        rayon::join(|| arrange(low, offset), || arrange(high, middle))
    } else {
        (arrange(low, offset), arrange(high, middle))
    };
    splits.extend(high_splits);
    splits.push((middle, Split { axis, coordinate }));
    splits
}

/// The axis along which a sample of `entries` spreads most.
fn widest_axis(entries: &[Entry]) -> usize {
    let sample = entries.iter().step_by(entries.len() / WIDTH_SAMPLE + 1);
    let widths = [0, 1, 2].map(|axis| {
        let coordinates = sample.clone().map(|entry| entry.point[axis]);
        let highest = coordinates.clone().fold(f64::MIN, f64::max);
        let lowest = coordinates.fold(f64::MAX, f64::min);
        highest - lowest
    });
    let widest = (0..3).max_by(|&left, &right| widths[left].total_cmp(&widths[right]));
    widest.unwrap_or(0)
}
