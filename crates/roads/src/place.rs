//! Places on the globe.

use solve_core::{Metric, Point};

/// A longitude and a latitude, in degrees.
pub(crate) type Place = [f64; 2];

/// Along a meridian of the sphere that [`metres`] measures on.
pub(crate) const METRES_PER_DEGREE: f64 = 111_195.08;

/// Along the great circle.
pub(crate) fn metres(from: Place, to: Place) -> f64 {
    let point = |[lon, lat]: Place| Point::geographic(lat, lon);
    1000.0 * Metric::GreatCircle.distance(point(from), point(to))
}

pub(crate) fn line_metres(line: &[Place]) -> f64 {
    line.windows(2).map(|leg| metres(leg[0], leg[1])).sum()
}

/// Metres east and north of a centre. Shapes are true at its latitude.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    centre: Place,
    east_per_degree: f64,
}

impl Plane {
    pub fn about(centre: Place) -> Self {
        Self {
            centre,
            east_per_degree: METRES_PER_DEGREE * centre[1].to_radians().cos(),
        }
    }

    pub fn offset(&self, [lon, lat]: Place) -> [f64; 2] {
        let east = (lon - self.centre[0] + 180.0).rem_euclid(360.0) - 180.0;
        [
            east * self.east_per_degree,
            (lat - self.centre[1]) * METRES_PER_DEGREE,
        ]
    }

    pub fn place(&self, [east, north]: [f64; 2]) -> Place {
        [
            self.centre[0] + east / self.east_per_degree,
            self.centre[1] + north / METRES_PER_DEGREE,
        ]
    }
}

/// A rectangle of longitudes and latitudes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Place,
    pub high: Place,
}

impl Bounds {
    /// It holds nothing if there are no places.
    pub fn around(places: impl Iterator<Item = Place>) -> Self {
        let mut low = [f64::INFINITY; 2];
        let mut high = [f64::NEG_INFINITY; 2];
        for place in places {
            low = [0, 1].map(|axis| low[axis].min(place[axis]));
            high = [0, 1].map(|axis| high[axis].max(place[axis]));
        }
        Self { low, high }
    }

    pub fn holds(&self, place: Place) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&place[axis]))
    }
}

/// The place's number along a Z-shaped curve over the globe. Places with close numbers are close.
pub(crate) fn curve_position([lon, lat]: Place) -> u64 {
    let on_grid =
        |degrees: f64| u64::from(((degrees + 180.0) / 360.0 * f64::from(u32::MAX)) as u32);
    let spread = |bits: u64| (0..32).fold(0, |spread, bit| spread | (bits >> bit & 1) << (2 * bit));
    spread(on_grid(lon)) | spread(on_grid(lat)) << 1
}
