use crate::{DEGREE, assert_one_warning, assert_says, clients, distances};

fn points(system: &str, places: &[[f64; 2]]) -> String {
    let feature = |place| serde_json::json!({"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": place}});
    let features: Vec<_> = places.iter().map(feature).collect();
    serde_json::json!({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": system}}, "features": features}).to_string()
}

#[test]
fn x_and_y_that_look_like_degrees_get_a_warning_with_the_flags() {
    let oslo = clients("id,X,Y\nc,10.731245,60.012873").sites("id,X,Y\ne,11.731245,60.012873");
    assert_one_warning(
        &oslo.read().notes,
        &["--column lat=Y --column lon=X --site-column lat=Y --site-column lon=X"],
    );
    oslo.columns(&[("x", "X")]).read_quietly();
    assert_one_warning(
        &clients("x,y\n35.68,139.69\n34.69,135.5").read().notes,
        &["--column lat=x --column lon=y"],
    );
}

#[test]
fn grids_drawings_and_metres_get_no_warning() {
    for rows in [
        "10,60\n11,61",
        "10.5,60.5\n11,61",
        "0.31,0.72\n-0.5,0.11",
        "1.37,48.2\n44.9,2.71",
        "500000.25,5372000.5\n1,1",
    ] {
        clients(format!("x,y\n{rows}")).read_quietly();
    }
}

#[test]
fn every_geographic_system_is_in_degrees() {
    for system in [
        "urn:ogc:def:crs:EPSG::7844",
        "EPSG:4283",
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "urn:ogc:def:crs:EPSG:6.6:4301",
    ] {
        let input = clients(points(system, &[[151.0, -34.0], [151.0, -35.0]])).read_quietly();
        assert!((distances(&input)[0][1] - DEGREE).abs() < 1e-9, "{system}");
    }
    assert_eq!(
        distances(&clients(points("EPSG:32632", &[[0.0, 0.0], [3.0, 4.0]])).read_quietly())[0][1],
        5.0
    );
    assert_one_warning(
        &clients(points("EPSG:994326", &[[0.0, 0.0], [3.0, 4.0]]))
            .read()
            .notes,
        &["994326", "not known"],
    );
}

#[test]
fn files_in_two_systems_are_refused() {
    let both = |one: &str, other: &str| {
        clients(points(one, &[[10.0, 50.0]])).sites(&points(other, &[[11.0, 50.0]]))
    };
    for [one, other] in [
        ["EPSG:3857", "EPSG:32632"],
        ["EPSG:4326", "EPSG:32632"],
        ["EPSG:3857", "EPSG:4326"],
        ["EPSG:6668", "EPSG:4301"],
    ] {
        assert_says(&both(one, other).refusal(), &[one, other, "one system"]);
    }
    both("EPSG:4326", "EPSG:6668").read_quietly();
    assert_says(
        &clients("lat,lon\n50,10").sites("X,Y\n11,50").refusal(),
        &["one system", "--site-column lat=Y"],
    );
}
