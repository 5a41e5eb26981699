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

/// Every country's rings, in degrees.
fn rings() -> Option<Vec<Vec<[f64; 2]>>> {
    let mut text = String::new();
    flate2::read::GzDecoder::new(COUNTRIES)
        .read_to_string(&mut text)
        .ok()?;
    let Topology {
        arcs,
        transform,
        objects,
    } = serde_json::from_str(&text).ok()?;
    let advance =
        |at: &mut [i32; 2], step: &[i32; 2]| {
            *at = [at[0] + step[0], at[1] + step[1]];
            Some([0, 1].map(|axis| {
                f64::from(at[axis]) * transform.scale[axis] + transform.translate[axis]
            }))
        };
    // A negative number stands for the arc with its complement, backwards.
    let arc = |number: i32| {
        let mut points: Vec<[f64; 2]> = arcs[number.max(!number) as usize]
            .iter()
            .scan([0, 0], advance)
            .collect();
        if number < 0 {
            points.reverse();
        }
        points
    };
    let numbered = objects
        .countries
        .geometries
        .into_iter()
        .flat_map(|country| match country {
            Country::Polygon(rings) => rings,
            Country::MultiPolygon(polygons) => polygons.concat(),
        });
    Some(
        numbered
            .map(|ring| ring.into_iter().flat_map(arc).collect())
            .collect(),
    )
}

/// The polygons of the land in pixels, and that of the sea below them.
pub(super) fn polygons(
    projection: Projection,
    frame: &Frame,
) -> (Vec<Vec<[f64; 2]>>, Vec<[f64; 2]>) {
    let placed = |polygon: Vec<[f64; 2]>| {
        let mut polygon: Vec<[f64; 2]> = polygon
            .into_iter()
            .map(|point| frame.to_pixels(point))
            .collect();
        for axis in 0..2 {
            polygon = clip(&polygon, |point| point[axis] + MARGIN * frame.size[0]);
            polygon = clip(&polygon, |point| {
                frame.size[axis] + MARGIN * frame.size[0] - point[axis]
            });
        }
        polygon.dedup_by(|next, kept| {
            let is_in_frame =
                (0..2).all(|axis| (-100.0..frame.size[axis] + 100.0).contains(&next[axis]));
            (next[0] - kept[0]).hypot(next[1] - kept[1]) < if is_in_frame { FINE } else { COARSE }
        });
        polygon
    };
    let land = rings()
        .unwrap_or_default()
        .into_iter()
        .flat_map(|ring| projection.ring(&ring))
        .map(placed);
    (
        land.filter(|polygon| polygon.len() > 2).collect(),
        placed(projection.outline()),
    )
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
