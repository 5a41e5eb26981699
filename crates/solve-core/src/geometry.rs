/// The mean radius of the Earth, in kilometres.
const EARTH_RADIUS: f64 = 6371.0088;
/// The radius that TSPLIB takes.
const TSPLIB_EARTH_RADIUS: f64 = 6378.388;
/// A length below this fits an `i64`, and is exact as an `f64` after rounding.
const LARGEST_QUICK_FLOOR: f64 = 4e15;

/// A place in the plane or on the globe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point(pub(crate) [f64; 3]);

impl Point {
    /// A place in the plane.
    pub fn planar(x: f64, y: f64) -> Self {
        Self([x, y, 0.0])
    }

    /// A place on the globe, from degrees. Measure it with [`Metric::GreatCircle`].
    pub fn geographic(latitude: f64, longitude: f64) -> Self {
        let (north, outward) = latitude.to_radians().sin_cos();
        let (east, forward) = longitude.to_radians().sin_cos();
        Self([outward * forward, outward * east, north])
    }

    /// The largest coordinate in absolute value, or infinity if one is not a number.
    pub fn magnitude(self) -> f64 {
        if self.0.iter().any(|coordinate| coordinate.is_nan()) {
            return f64::INFINITY;
        }
        self.0.map(f64::abs).into_iter().fold(0.0, f64::max)
    }

    /// A place in space.
    pub fn spatial(x: f64, y: f64, z: f64) -> Self {
        Self([x, y, z])
    }

    /// Its coordinates. A geographic point lies on the unit sphere.
    #[inline]
    pub fn coordinates(self) -> [f64; 3] {
        self.0
    }
}

/// How the distance between two [`Point`]s is measured. None shrinks when a coordinate's difference grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line.
    Euclidean,
    /// The same, rounded down.
    EuclideanFloor,
    /// The same, rounded to the nearest: TSPLIB's `EUC_2D` and `EUC_3D`.
    EuclideanRounded,
    /// The same, rounded up: TSPLIB's `CEIL_2D`.
    EuclideanCeiling,
    /// The same, divided by √10 and rounded up: TSPLIB's `ATT`.
    PseudoEuclidean,
    /// The sum of the coordinates' differences, rounded: TSPLIB's `MAN_2D` and `MAN_3D`.
    ManhattanRounded,
    /// The largest of the coordinates' differences, rounded: TSPLIB's `MAX_2D` and `MAX_3D`.
    MaximumRounded,
    /// Kilometres between geographic points, on a sphere of radius 6371.0088.
    GreatCircle,
    /// The next whole kilometre between geographic points, on a sphere of radius 6378.388: TSPLIB's `GEO`.
    GreatCircleWhole,
}

impl Metric {
    /// Whether every distance is a whole number.
    pub fn is_whole(self) -> bool {
        !matches!(self, Self::Euclidean | Self::GreatCircle)
    }

    /// Whether the distance grows with the straight line, so that an index of points orders them by it.
    #[doc(hidden)]
    pub fn follows_straight_line(self) -> bool {
        !matches!(self, Self::ManhattanRounded | Self::MaximumRounded)
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(self, from: Point, to: Point) -> f64 {
        let x = from.0[0] - to.0[0];
        let y = from.0[1] - to.0[1];
        let z = from.0[2] - to.0[2];
        let squared = x * x + y * y + z * z;
        // A chord c of the unit sphere spans the angle 2·asin(c/2).
        let angle = || 2.0 * (squared.sqrt() / 2.0).min(1.0).asin();
        match self {
            Self::Euclidean => squared.sqrt(),
            Self::EuclideanFloor => floor(squared.sqrt()),
            Self::EuclideanRounded => floor(squared.sqrt() + 0.5),
            Self::EuclideanCeiling => ceiling(squared.sqrt()),
            Self::PseudoEuclidean => ceiling((squared / 10.0).sqrt()),
            Self::ManhattanRounded => floor(x.abs() + y.abs() + z.abs() + 0.5),
            Self::MaximumRounded => floor(x.abs().max(y.abs()).max(z.abs()) + 0.5),
            Self::GreatCircle => EARTH_RADIUS * angle(),
            Self::GreatCircleWhole => floor(TSPLIB_EARTH_RADIUS * angle() + 1.0),
        }
    }
}

/// Rounds a length down. `f64::floor` is a library call on plain x86-64, and this is not.
#[inline]
fn floor(length: f64) -> f64 {
    if length < LARGEST_QUICK_FLOOR {
        length as i64 as f64
    } else {
        length.floor()
    }
}

#[inline]
fn ceiling(length: f64) -> f64 {
    floor(length) + f64::from(floor(length) < length)
}
