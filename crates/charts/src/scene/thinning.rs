//! Drops the points of a line that no one would see.

/// Keeps the ends, and enough points in between that none is dropped farther than `tolerance` from the result.
/// It is Douglas and Peucker's method.
pub(super) fn thinned(line: &[[f64; 2]], tolerance: f64) -> Vec<[f64; 2]> {
    let mut kept = Vec::from_iter(line.first().copied());
    let mut start = 0;
    let mut ends = Vec::from_iter((line.len() > 1).then(|| line.len() - 1));
    while let Some(&end) = ends.last() {
        let offsets = (start + 1..end).map(|at| (distance(line[at], line[start], line[end]), at));
        match offsets.max_by(|left, right| left.0.total_cmp(&right.0)) {
            Some((offset, at)) if offset > tolerance => ends.push(at),
            _ => {
                kept.push(line[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

/// From a point to the segment between two others.
fn distance(point: [f64; 2], from: [f64; 2], to: [f64; 2]) -> f64 {
    let along = [to[0] - from[0], to[1] - from[1]];
    let offset = [point[0] - from[0], point[1] - from[1]];
    let squared_length = (along[0].powi(2) + along[1].powi(2)).max(f64::MIN_POSITIVE);
    let share = ((offset[0] * along[0] + offset[1] * along[1]) / squared_length).clamp(0.0, 1.0);
    (offset[0] - share * along[0]).hypot(offset[1] - share * along[1])
}
