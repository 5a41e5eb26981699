/// The mean radius of the Earth, in kilometres.
const EARTH_RADIUS: f64 = 6371.0088;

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
        self.0.iter().map(|axis| if axis.is_nan() { f64::INFINITY } else { axis.abs() }).fold(0.0, f64::max)
    }

    #[inline]
    fn squared_chord(self, other: Self) -> f64 {
        let [x, y, z] = [0, 1, 2].map(|axis| self.0[axis] - other.0[axis]);
        x * x + y * y + z * z
    }
}

/// How the distance between two [`Point`]s is measured.
///
/// Every metric grows with the straight line between the points, so one spatial index serves them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line between planar points.
    Euclidean,
    /// The same, rounded down.
    EuclideanFloor,
    /// Kilometres between geographic points, on a sphere of radius 6371.0088.
    GreatCircle,
}

impl Metric {
    /// Whether every distance is a whole number.
    pub fn is_whole(self) -> bool {
        !matches!(self, Self::Euclidean | Self::GreatCircle)
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(self, from: Point, to: Point) -> f64 {
        let chord = from.squared_chord(to).sqrt();
        match self {
            Self::Euclidean => chord,
            Self::EuclideanFloor => chord.floor(),
            Self::GreatCircle => 2.0 * EARTH_RADIUS * (chord / 2.0).min(1.0).asin(),
        }
    }
}
