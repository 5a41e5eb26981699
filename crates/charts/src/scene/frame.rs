//! From a scene's coordinates to pixels.

use super::axis::Axis;
use super::projection::Projection;
use super::thinning::thinned;
use super::{Ground, Mark, Scene, Style};

pub(super) const WIDTH: f64 = 960.0;
const PADDING: f64 = 36.0;
/// In kilometres.
pub(super) const EARTH_RADIUS: f64 = 6371.0088;
const ROW_HEIGHT: f64 = 32.0;
/// A row of at least this height has room for a label above its bar.
const TALL_ROW: f64 = 0.8 * ROW_HEIGHT;
/// Half of a bar's height, as a part of its row's.
const HALF_BAR: f64 = 0.4;
const HALF_BAR_UNDER_A_LABEL: f64 = 0.19;
/// Rows are raised by this many pixels, away from their axis.
const LIFT: f64 = 8.0;
const LEAST_HEIGHT: f64 = 400.0;
const MOST_HEIGHT: f64 = 760.0;
/// The width and the height that the marks may take.
const ROOM: [f64; 2] = [WIDTH - 2.0 * PADDING, MOST_HEIGHT - 2.0 * PADDING];
/// Pixels for each Earth radius on a map of a single place.
const SCALE_OF_ONE_PLACE: f64 = 1e4;
/// Coastlines at 1:10 million can be a kilometre or two off. On a map narrower than this many kilometres they
/// would put places in the sea.
const LEAST_WIDTH_FOR_LAND: f64 = 150.0;
/// A route along streets loses the bends that are smaller than this many pixels, and more if routes have so many
/// points together.
const ROUTE_TOLERANCE: f64 = 0.03;
const POINTS_AT_ROUTE_TOLERANCE: f64 = 10_000.0;
const MOST_ROUTE_TOLERANCE: f64 = 1.0;

pub(super) struct Frame {
    pub size: [f64; 2],
    /// The size of the part that has marks, with its padding.
    pub filled: [f64; 2],
    /// Pixels for each unit, and the pixel of the origin.
    pub scale: [f64; 2],
    pub origin: [f64; 2],
    pub projection: Option<Projection>,
    pub has_rows: bool,
    /// In pixels. None unless routes follow streets.
    route_tolerance: Option<f64>,
}

/// The smallest rectangle around some points.
#[derive(Default)]
struct Bounds {
    low: [f64; 2],
    high: [f64; 2],
}

impl Bounds {
    fn around(mut points: impl Iterator<Item = [f64; 2]>) -> Self {
        let Some(first) = points.next() else {
            return Self::default();
        };
        let mut low = first;
        let mut high = first;
        for point in points {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
        Self { low, high }
    }

    fn size(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    /// The pixel of the origin that puts the rectangle's middle at the pixel `middle`.
    fn origin(&self, middle: [f64; 2], scale: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| middle[axis] - scale[axis] * self.low[axis].midpoint(self.high[axis]))
    }
}

fn route_tolerance(scene: &Scene) -> Option<f64> {
    scene.backdrop.as_ref()?;
    let routes = scene
        .layers
        .iter()
        .filter(|layer| layer.style == Style::Route);
    let points: usize = routes
        .flat_map(|layer| &layer.marks)
        .map(|mark| mark.points.len())
        .sum();
    let crowding = (points as f64 / POINTS_AT_ROUTE_TOLERANCE).max(1.0);
    Some((ROUTE_TOLERANCE * crowding).min(MOST_ROUTE_TOLERANCE))
}

fn finite_or(value: f64, fallback: f64) -> f64 {
    if value.is_finite() { value } else { fallback }
}

impl Frame {
    pub fn new(scene: &Scene) -> Self {
        let marks = scene.layers.iter().flat_map(|layer| &layer.marks);
        let points = marks.flat_map(|mark| &mark.points).copied();
        if scene.ground == Ground::Globe {
            let projection = Projection::around(points.clone());
            let bounds = Bounds::around(points.map(|point| projection.point(point)));
            Self {
                route_tolerance: route_tolerance(scene),
                ..Self::of_map(&bounds, Some(projection))
            }
        } else if Axis::of(&scene.ground).is_some() {
            Self::of_rows(&Bounds::around(points))
        } else {
            Self::of_map(&Bounds::around(points), None)
        }
    }

    /// Both axes have the same scale, and y points up.
    fn of_map(bounds: &Bounds, projection: Option<Projection>) -> Self {
        let [wide, tall] = bounds.size();
        let fallback = projection.map_or(1.0, |_| SCALE_OF_ONE_PLACE);
        let fit = finite_or((ROOM[0] / wide).min(ROOM[1] / tall), fallback);
        let scale = [fit, -fit];
        let filled = [wide * fit + 2.0 * PADDING, tall * fit + 2.0 * PADDING];
        let height = filled[1].max(LEAST_HEIGHT).ceil();
        Self {
            size: [WIDTH, height],
            filled,
            scale,
            origin: bounds.origin([WIDTH / 2.0, height / 2.0], scale),
            projection,
            has_rows: false,
            route_tolerance: None,
        }
    }

    /// Rows may take twice the height of a map, and one more padding holds their axis.
    fn of_rows(bounds: &Bounds) -> Self {
        let [wide, tall] = bounds.size();
        let across = finite_or(ROOM[0] / wide, 1.0);
        let row_height = (2.0 * ROOM[1] / tall).min(ROW_HEIGHT);
        let scale = [across, row_height];
        let filled = [
            wide * across + 2.0 * PADDING,
            tall * row_height + 3.0 * PADDING,
        ];
        let height = filled[1].ceil();
        Self {
            size: [WIDTH, height],
            filled,
            scale,
            origin: bounds.origin([WIDTH / 2.0, height / 2.0 - LIFT], scale),
            projection: None,
            has_rows: true,
            route_tolerance: None,
        }
    }

    /// Whether a row has room for a label above its bar.
    pub fn has_tall_rows(&self) -> bool {
        self.scale[1] >= TALL_ROW
    }

    /// Takes a point that has been projected.
    pub fn to_pixels(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + self.scale[axis] * point[axis])
    }

    /// The mark's pieces in pixels. A bar's is its four corners, clockwise from the top of its start.
    pub fn place(&self, mark: &Mark, style: Style) -> Vec<Vec<[f64; 2]>> {
        let mut pieces = match (self.projection, &mark.points[..]) {
            (_, &[[from, row], [to, _]]) if style == Style::Bar => {
                let half = if self.has_tall_rows() {
                    HALF_BAR_UNDER_A_LABEL
                } else {
                    HALF_BAR
                };
                vec![vec![
                    [from, row - half],
                    [to, row - half],
                    [to, row + half],
                    [from, row + half],
                ]]
            }
            (Some(projection), points) => projection.line(points),
            (None, points) => vec![points.to_vec()],
        };
        for point in pieces.iter_mut().flatten() {
            *point = self.to_pixels(*point);
        }
        if let Some(tolerance) = self.route_tolerance.filter(|_| style == Style::Route) {
            pieces
                .iter_mut()
                .for_each(|piece| *piece = thinned(piece, tolerance));
        }
        pieces
    }

    /// What a pixel measures and its unit, where that is about the same all over the scene.
    pub fn ruler(&self, ground: &Ground) -> Option<(f64, &'static str)> {
        match (ground, self.projection) {
            (Ground::Plane, _) => Some((1.0 / self.scale[0], "")),
            (_, Some(Projection::Region(_))) => Some((EARTH_RADIUS / self.scale[0], " km")),
            _ => None,
        }
    }

    /// The projection, if coastlines are to be drawn in it.
    pub fn land(&self) -> Option<Projection> {
        self.projection
            .filter(|_| WIDTH * EARTH_RADIUS / self.scale[0] >= LEAST_WIDTH_FOR_LAND)
    }
}
