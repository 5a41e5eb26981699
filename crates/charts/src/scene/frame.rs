//! From a scene's coordinates to pixels.

use super::axis::Axis;
use super::projection::Projection;
use super::{Ground, Mark, Scene, Style};

pub(super) const WIDTH: f64 = 960.0;
const PADDING: f64 = 36.0;
const EARTH_RADIUS: f64 = 6371.0088;
const ROW_HEIGHT: f64 = 32.0;
const MOST_HEIGHT: f64 = 760.0;
/// Coastlines at 1:10 million would mislead on a map narrower than this many kilometres.
const LEAST_WIDTH_FOR_LAND: f64 = 8.0;

pub(super) struct Frame {
    pub size: [f64; 2],
    /// The size of the part that has marks, with its padding.
    pub filled: [f64; 2],
    /// Pixels for each unit, and the pixel of the origin.
    pub scale: [f64; 2],
    pub origin: [f64; 2],
    pub projection: Option<Projection>,
    pub has_rows: bool,
}

impl Frame {
    pub fn new(scene: &Scene) -> Self {
        let points = scene
            .layers
            .iter()
            .flat_map(|layer| &layer.marks)
            .flat_map(|mark| &mark.points)
            .copied();
        let projection =
            (scene.ground == Ground::Globe).then(|| Projection::around(points.clone()));
        let flat =
            points.map(|point| projection.map_or(point, |projection| projection.point(point)));
        let (low, high) = flat
            .map(|point| (point, point))
            .reduce(|(low, high), (point, _)| {
                (
                    [0, 1].map(|axis| low[axis].min(point[axis])),
                    [0, 1].map(|axis| high[axis].max(point[axis])),
                )
            })
            .unwrap_or_default();
        let ([wide, tall], has_rows) = (
            [0, 1].map(|axis| high[axis] - low[axis]),
            Axis::of(&scene.ground).is_some(),
        );
        let (room, fallback) = (
            [WIDTH - 2.0 * PADDING, MOST_HEIGHT - 2.0 * PADDING],
            if projection.is_some() { 1e4 } else { 1.0 },
        );
        let usable = |scale: f64| if scale.is_finite() { scale } else { fallback };
        let scale = if has_rows {
            [
                usable(room[0] / wide),
                (2.0 * room[1] / tall).min(ROW_HEIGHT),
            ]
        } else {
            let scale = usable((room[0] / wide).min(room[1] / tall));
            [scale, -scale]
        };
        let filled = [
            wide * scale[0] + 2.0 * PADDING,
            tall * scale[1].abs() + if has_rows { 3.0 } else { 2.0 } * PADDING,
        ];
        let size = [
            WIDTH,
            if has_rows {
                filled[1]
            } else {
                filled[1].max(400.0)
            }
            .ceil(),
        ];
        let lift = [0.0, if has_rows { 8.0 } else { 0.0 }];
        let origin = [0, 1].map(|axis| {
            size[axis] / 2.0 - lift[axis] - scale[axis] * low[axis].midpoint(high[axis])
        });
        Self {
            size,
            filled,
            scale,
            origin,
            projection,
            has_rows,
        }
    }

    /// Whether a row has room for a label above its bar.
    pub fn has_tall_rows(&self) -> bool {
        self.scale[1] >= 0.8 * ROW_HEIGHT
    }

    /// Takes a point that has been projected.
    pub fn to_pixels(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + self.scale[axis] * point[axis])
    }

    /// The mark's pieces in pixels. A bar's is its four corners.
    pub fn place(&self, mark: &Mark, style: Style) -> Vec<Vec<[f64; 2]>> {
        let pieces = match (self.projection, &mark.points[..]) {
            (_, &[[from, row], [to, _]]) if style == Style::Bar => {
                let half = if self.has_tall_rows() { 0.19 } else { 0.4 };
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
        pieces
            .into_iter()
            .map(|piece| {
                piece
                    .into_iter()
                    .map(|point| self.to_pixels(point))
                    .collect()
            })
            .collect()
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
