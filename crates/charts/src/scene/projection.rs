//! From degrees to a plane, in Earth radii. Both projections keep areas true.

/// Places farther than this many degrees from their centre get a map of the world.
const WIDEST_REGION: f64 = 55.0;
/// A line is bent along its great circle in steps of about this many degrees.
const STEP: f64 = 2.0;

type Vector = [f64; 3];

#[derive(Clone, Copy, Debug)]
pub(super) enum Projection {
    /// Lambert's azimuthal projection about the first vector, with east and north there. It has no seam
    /// near the places, wherever they are.
    Region([Vector; 3]),
    /// Šavrič, Patterson and Jenny's Equal Earth, about this meridian.
    World(f64),
}

pub(super) fn vector([lon, lat]: [f64; 2]) -> Vector {
    let (north, outward) = lat.to_radians().sin_cos();
    let (east, forward) = lon.to_radians().sin_cos();
    [outward * forward, outward * east, north]
}

pub(super) fn degrees([x, y, z]: Vector) -> [f64; 2] {
    [y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees()]
}

fn dot(left: Vector, right: Vector) -> f64 {
    (0..3).map(|axis| left[axis] * right[axis]).sum()
}

/// A difference of longitudes, from -180 to 180.
fn turn(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0) - 180.0
}

/// The place below the middle of the box around the places in space.
fn middle(places: impl Iterator<Item = [f64; 2]>) -> [f64; 2] {
    let mut low = [1.0_f64; 3];
    let mut high = [-1.0_f64; 3];
    for at in places.map(vector) {
        low = std::array::from_fn(|axis| low[axis].min(at[axis]));
        high = std::array::from_fn(|axis| high[axis].max(at[axis]));
    }
    degrees(std::array::from_fn(|axis| low[axis] + high[axis]))
}

/// The meridian that puts the seam through the widest stretch without a place.
fn central_meridian(places: impl Iterator<Item = [f64; 2]>) -> f64 {
    let mut meridians: Vec<f64> = places.map(|[lon, _]| turn(lon)).collect();
    meridians.sort_by(f64::total_cmp);
    // The last stretch ends at the first place, one turn later.
    meridians.extend(meridians.first().map(|first| first + 360.0));
    let width = |stretch: &[f64]| stretch[1] - stretch[0];
    let widest = meridians
        .windows(2)
        .max_by(|left, right| width(left).total_cmp(&width(right)));
    widest.map_or(0.0, |stretch| turn(stretch[0].midpoint(stretch[1]) + 180.0))
}

/// The places along the great circle of a leg, without its start.
fn great_circle(leg: &[[f64; 2]]) -> impl Iterator<Item = [f64; 2]> {
    let from = vector(leg[0]);
    let to = vector(leg[1]);
    let angle = dot(from, to).clamp(-1.0, 1.0).acos().to_degrees();
    let steps = (angle / STEP) as u32 + 1;
    (1..=steps).map(move |step| {
        let share = f64::from(step) / f64::from(steps);
        degrees(std::array::from_fn(|axis| {
            from[axis] + share * (to[axis] - from[axis])
        }))
    })
}

impl Projection {
    pub fn around(places: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        let [lon, lat] = middle(places.clone());
        let centre = vector([lon, lat]);
        let is_near = |place| dot(vector(place), centre) >= WIDEST_REGION.to_radians().cos();
        if places.clone().all(is_near) {
            let east = vector([lon + 90.0, 0.0]);
            let north = vector([lon, lat + 90.0]);
            Self::Region([centre, east, north])
        } else {
            Self::World(central_meridian(places))
        }
    }

    pub fn name(self) -> &'static str {
        if let Self::Region(_) = self {
            "Lambert azimuthal equal-area"
        } else {
            "Equal Earth"
        }
    }

    pub fn point(self, place: [f64; 2]) -> [f64; 2] {
        match self {
            // The far side of the globe lands on the horizon.
            Self::Region(axes) => {
                let [depth, east, north] = axes.map(|axis| dot(axis, vector(place)));
                let scale = if depth > 0.0 {
                    (2.0 / (1.0 + depth)).sqrt()
                } else {
                    2_f64.sqrt() / east.hypot(north).max(1e-9)
                };
                [east * scale, north * scale]
            }
            Self::World(meridian) => equal_earth(turn(place[0] - meridian), place[1]),
        }
    }

    /// A line along great circles, in the pieces that the seam leaves.
    pub fn line(self, places: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
        let bent = places.windows(2).flat_map(great_circle);
        let all: Vec<[f64; 2]> = places.first().copied().into_iter().chain(bent).collect();
        let is_joined = |from: &[f64; 2], to: &[f64; 2]| match self {
            Self::Region(_) => true,
            Self::World(meridian) => {
                (turn(from[0] - meridian) - turn(to[0] - meridian)).abs() <= 180.0
            }
        };
        all.chunk_by(is_joined)
            .map(|piece| piece.iter().map(|&place| self.point(place)).collect())
            .collect()
    }

    /// A ring of land as the polygons that show it: none if it is out of sight, and two across the seam.
    pub fn ring(self, ring: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
        match self {
            Self::Region([centre, ..]) => {
                let is_behind = |&place: &[f64; 2]| dot(centre, vector(place)) <= 0.0;
                if ring.iter().all(is_behind) {
                    return Vec::new();
                }
                vec![ring.iter().map(|&place| self.point(place)).collect()]
            }
            Self::World(meridian) => ring_on_world_map(ring, meridian),
        }
    }

    /// The edge of the globe.
    pub fn outline(self) -> Vec<[f64; 2]> {
        let edge = |angle: f64| match self {
            Self::Region(_) => {
                [angle.to_radians().cos(), angle.to_radians().sin()].map(|axis| axis * 2_f64.sqrt())
            }
            Self::World(_) if angle <= 180.0 => equal_earth(180.0, angle - 90.0),
            Self::World(_) => equal_earth(-180.0, 271.0 - angle),
        };
        (0..=361).map(f64::from).map(edge).collect()
    }
}

fn ring_on_world_map(ring: &[[f64; 2]], meridian: f64) -> Vec<Vec<[f64; 2]>> {
    // Longitudes from the meridian, which go on beyond ±180 and so never jump.
    let mut unwound = Vec::with_capacity(ring.len());
    let mut lon = 0.0;
    for place in ring {
        lon += turn(place[0] - meridian - lon);
        unwound.push([lon, place[1]]);
    }
    if let [first, .., last] = unwound[..]
        && (first[0] - last[0]).abs() > 180.0
    {
        // Antarctica goes all the way round.
        unwound.extend([[last[0], -90.0], [first[0], -90.0]]);
    }
    let mut copies = Vec::new();
    for shift in [-360.0_f64, 0.0, 360.0] {
        let shifted = unwound.iter().map(|&[lon, lat]| [lon + shift, lat]);
        if shifted.clone().any(|[lon, _]| lon.abs() < 180.0) {
            let copy = shifted.map(|[lon, lat]| equal_earth(lon.clamp(-180.0, 180.0), lat));
            copies.push(copy.collect());
        }
    }
    copies
}

/// With sin θ = (√3 / 2) sin(lat) and the polynomial P of `TERMS`, y = P(θ) and
/// x = lon · cos θ / ((√3 / 2) P′(θ)).
fn equal_earth(lon: f64, lat: f64) -> [f64; 2] {
    const TERMS: [(f64, i32); 4] = [
        (1.340_264, 1),
        (-0.081_106, 3),
        (0.000_893, 7),
        (0.003_796, 9),
    ];
    let half_root = 3_f64.sqrt() / 2.0;
    let angle = (half_root * lat.to_radians().sin()).asin();
    let slope: f64 = TERMS
        .iter()
        .map(|&(factor, power)| factor * f64::from(power) * angle.powi(power - 1))
        .sum();
    let x = lon.to_radians() * angle.cos() / (half_root * slope);
    let y = TERMS
        .iter()
        .map(|&(factor, power)| factor * angle.powi(power))
        .sum();
    [x, y]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_projections_keep_areas_and_put_east_to_the_right() {
        for projection in [
            Projection::around([[170.0, 10.0], [-170.0, 50.0]].into_iter()),
            Projection::World(150.0),
        ] {
            for [lon, lat] in [[179.9995, -17.0], [-150.0, 61.0], [140.0, 35.0]] {
                let [corner, east, north] = [[lon, lat], [lon + 1e-3, lat], [lon, lat + 1e-3]]
                    .map(|it| projection.point(it));
                let area = (east[0] - corner[0]) * (north[1] - corner[1])
                    - (east[1] - corner[1]) * (north[0] - corner[0]);
                let on_sphere = 1e-3_f64.to_radians().powi(2) * f64::to_radians(lat).cos();
                assert!(
                    (area / on_sphere - 1.0).abs() < 1e-3 && east[0] > corner[0],
                    "{projection:?} at {lon}"
                );
            }
        }
    }

    #[test]
    fn the_seam_of_a_world_map_avoids_the_places() {
        let pacific = Projection::around(
            [[100.0, 0.0], [178.0, -18.0], [-158.0, 21.0], [-75.0, -12.0]].into_iter(),
        );
        assert!(matches!(pacific, Projection::World(meridian) if (meridian + 167.5).abs() < 1e-9));
        assert_eq!(pacific.line(&[[178.0, -18.0], [-158.0, 21.0]]).len(), 1);
        assert_eq!(pacific.line(&[[0.0, 0.0], [30.0, 0.0]]).len(), 2);
    }
}
