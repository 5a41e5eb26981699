//! The places at one distance from a centre.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Ground;
use super::frame::EARTH_RADIUS;
use super::projection::{degrees, vector};

/// A polygon with this many sides strays from its circle by 0.1% of the radius.
const SIDES: u32 = 72;

impl Ground {
    /// A closed line at `radius` from `centre`: in kilometres on the globe, and otherwise in the
    /// coordinates' unit. It is empty if it would hold more than half of the globe, since a map would
    /// then show its outside as its inside.
    pub fn circle(&self, centre: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
        let bearings = (0..=SIDES).map(|side| (TAU * f64::from(side) / f64::from(SIDES)).sin_cos());
        if *self != Self::Globe {
            let [x, y] = centre;
            let place = |(east, north): (f64, f64)| [x + radius * east, y + radius * north];
            return bearings.map(place).collect();
        }
        let angle = radius / EARTH_RADIUS;
        if angle > FRAC_PI_2 {
            return Vec::new();
        }
        let [lon, lat] = centre;
        let upward = vector(centre);
        let eastward = vector([lon + 90.0, 0.0]);
        let northward = vector([lon, lat + 90.0]);
        let place = |(east, north): (f64, f64)| {
            degrees(std::array::from_fn(|axis| {
                let sideways = east * eastward[axis] + north * northward[axis];
                angle.cos() * upward[axis] + angle.sin() * sideways
            }))
        };
        bearings.map(place).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_keeps_its_radius_at_the_date_line_and_around_a_pole() {
        for centre in [[179.5, -17.0], [20.0, 88.0]] {
            let circle = Ground::Globe.circle(centre, 500.0);
            assert_eq!(circle.len(), SIDES as usize + 1);
            for place in circle {
                let products = (0..3).map(|axis| vector(place)[axis] * vector(centre)[axis]);
                let distance = EARTH_RADIUS * products.sum::<f64>().acos();
                assert!((distance - 500.0).abs() < 1e-6, "{place:?}");
            }
        }
        assert!(Ground::Globe.circle([0.0, 0.0], 15_000.0).is_empty());
    }
}
