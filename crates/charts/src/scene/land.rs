//! Natural Earth's countries, cut to what a scene can show.

use std::io::Read;

use serde::Deserialize;

use super::frame::Frame;
use super::projection::Projection;

const COUNTRIES: &[u8] = include_bytes!("../../data/countries-10m.json.gz");
/// How many frames' widths of land there are on each side, for panning and zooming out.
const MARGIN: f64 = 2.0;
/// Points closer together than this many pixels merge: in the frame, and around it.
const FINE: f64 = 0.4;
const COARSE: f64 = 4.0;
/// The fine part reaches this many pixels beyond the frame.
const FINE_MARGIN: f64 = 100.0;

/// TopoJSON. An arc is a list of steps on a grid, and a ring is a list of the numbers of arcs.
#[derive(Deserialize)]
struct Topology {
    arcs: Vec<Vec<[i32; 2]>>,
    transform: Transform,
    objects: Objects,
}

#[derive(Deserialize)]
struct Transform {
    scale: [f64; 2],
    translate: [f64; 2],
}

#[derive(Deserialize)]
struct Objects {
    countries: Collection,
}

#[derive(Deserialize)]
struct Collection {
    geometries: Vec<Country>,
}

#[derive(Deserialize)]
#[serde(tag = "type", content = "arcs")]
enum Country {
    Polygon(Vec<Vec<i32>>),
    MultiPolygon(Vec<Vec<Vec<i32>>>),
}

impl Topology {
    fn read() -> Option<Self> {
        let mut text = String::new();
        flate2::read::GzDecoder::new(COUNTRIES)
            .read_to_string(&mut text)
            .ok()?;
        serde_json::from_str(&text).ok()
    }

    /// Every country's rings, in degrees.
    fn rings(&self) -> Vec<Vec<[f64; 2]>> {
        let ring = |arcs: &Vec<i32>| arcs.iter().flat_map(|&number| self.arc(number)).collect();
        let mut rings = Vec::new();
        for country in &self.objects.countries.geometries {
            match country {
                Country::Polygon(polygon) => rings.extend(polygon.iter().map(ring)),
                Country::MultiPolygon(all) => rings.extend(all.iter().flatten().map(ring)),
            }
        }
        rings
    }

    /// A negative number stands for the arc with its complement, backwards.
    fn arc(&self, number: i32) -> Vec<[f64; 2]> {
        let Transform { scale, translate } = self.transform;
        let steps = &self.arcs[number.max(!number) as usize];
        let mut points = Vec::with_capacity(steps.len());
        let mut at = [0, 0];
        for step in steps {
            at = [at[0] + step[0], at[1] + step[1]];
            points.push([0, 1].map(|axis| f64::from(at[axis]) * scale[axis] + translate[axis]));
        }
        if number < 0 {
            points.reverse();
        }
        points
    }
}

/// The land, in pixels.
pub(super) fn polygons(projection: Projection, frame: &Frame) -> Vec<Vec<[f64; 2]>> {
    let rings = Topology::read().map_or(Vec::new(), |topology| topology.rings());
    rings
        .into_iter()
        .flat_map(|ring| projection.ring(&ring))
        .map(|polygon| fit(polygon, frame))
        .filter(|polygon| polygon.len() > 2)
        .collect()
}

/// The sea below the land, in pixels.
pub(super) fn sea(projection: Projection, frame: &Frame) -> Vec<[f64; 2]> {
    fit(projection.outline(), frame)
}

/// Takes a projected polygon to pixels, cuts it at the margin, and thins it.
fn fit(mut polygon: Vec<[f64; 2]>, frame: &Frame) -> Vec<[f64; 2]> {
    for point in &mut polygon {
        *point = frame.to_pixels(*point);
    }
    polygon = cut_to_frame(polygon, frame, MARGIN * frame.size[0]);
    let fine_part = frame.size.map(|size| -FINE_MARGIN..size + FINE_MARGIN);
    polygon.dedup_by(|next, kept| {
        let is_fine = fine_part[0].contains(&next[0]) && fine_part[1].contains(&next[1]);
        let distance = (next[0] - kept[0]).hypot(next[1] - kept[1]);
        distance < if is_fine { FINE } else { COARSE }
    });
    polygon
}

/// The part of a polygon that lies within `margin` pixels of the frame.
pub(super) fn cut_to_frame(
    mut polygon: Vec<[f64; 2]>,
    frame: &Frame,
    margin: f64,
) -> Vec<[f64; 2]> {
    for axis in 0..2 {
        polygon = clip(&polygon, |point| point[axis] + margin);
        polygon = clip(&polygon, |point| frame.size[axis] + margin - point[axis]);
    }
    polygon
}

/// Sutherland and Hodgman's clipping, to where `depth` is positive.
fn clip(polygon: &[[f64; 2]], depth: impl Fn([f64; 2]) -> f64) -> Vec<[f64; 2]> {
    let mut kept = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        kept.extend((depth(from) >= 0.0).then_some(from));
        if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
            let share = depth(from) / (depth(from) - depth(to));
            kept.push([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
    }
    kept
}
