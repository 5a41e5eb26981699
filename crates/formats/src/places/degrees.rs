//! Whether plane coordinates look like a longitude and a latitude.

/// Around 0° 0° there is only sea.
const DEGREES_OF_SEA: f64 = 5.0;
/// A drawing starts at its origin, give or take this share of its size.
const MARGIN_OF_A_DRAWING: f64 = 0.25;

/// If the places look like degrees, whether the latitude comes first.
pub(super) fn looks_like(places: impl Iterator<Item = [f64; 2]>) -> Option<bool> {
    let mut low = [f64::INFINITY; 2];
    let mut high = [f64::NEG_INFINITY; 2];
    let mut has_decimals = false;
    for place in places {
        if place.iter().any(|value| value.abs() > 180.0) {
            return None;
        }
        for axis in 0..2 {
            low[axis] = low[axis].min(place[axis]);
            high[axis] = high[axis].max(place[axis]);
        }
        // Whole numbers and halves come from a grid.
        has_decimals |= place.iter().any(|value| (2.0 * value).fract() != 0.0);
    }
    let [reach_across, reach_up] = [0, 1].map(|axis| high[axis].max(-low[axis]));
    let size = (high[0] - low[0]).max(high[1] - low[1]);
    let is_drawing = low
        .iter()
        .all(|low| (0.0..=MARGIN_OF_A_DRAWING * size).contains(low));
    let is_at_sea = reach_across.max(reach_up) <= DEGREES_OF_SEA;
    let has_latitude = reach_across.min(reach_up) <= 90.0;
    (has_decimals && has_latitude && !is_drawing && !is_at_sea).then_some(reach_up > 90.0)
}
