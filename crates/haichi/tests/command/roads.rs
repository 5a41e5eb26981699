//! `--roads` and `haichi matrix`, on the fixtures' town.

use std::collections::HashMap;

use serde_json::Value;

use crate::{Folder, assert_contains, finished, json, text};

const PLACES: &str = "town-homes.csv --sites town-halls.csv";
const ROADS: &str = "--roads town.osm.pbf";
const FEW: &str =
    "id,lat,lon\na,45.002,-29.995\nb,45.015,-29.99\nc,45.004,-29.98\nd,45.018,-29.978\n";

fn matrix(folder: &Folder, arguments: &str) -> String {
    let output = finished(
        &mut folder.haichi(&format!("matrix {arguments} {ROADS}")),
        0,
    );
    text(&output.stdout).to_owned()
}

/// The km and the minutes of each pair.
fn routes(matrix: &str) -> HashMap<(&str, &str), [f64; 2]> {
    let mut lines = matrix.lines();
    assert_eq!(lines.next(), Some("\u{feff}from,to,km,minutes"));
    let cells = lines.map(|line| Vec::from_iter(line.split(',')));
    cells
        .map(|cells| {
            (
                (cells[0], cells[1]),
                [cells[2], cells[3]].map(|cell| cell.parse().unwrap()),
            )
        })
        .collect()
}

#[test]
fn every_location_problem_gives_by_road_what_it_gives_with_the_matrix() {
    let folder = Folder::with(&[]);
    folder.write("ways.csv", &matrix(&folder, &format!("{PLACES} --by foot")));
    for problem in [
        "ufl --opening-cost 9000",
        "pmedian -p 3",
        "cflp --opening-cost 9000 --capacity 4000 --split",
        "lscp --radius 20",
        "mclp --radius 8 -p 3",
        "pcenter -p 3",
    ] {
        let by_road = format!("{problem} {PLACES} {ROADS} --by foot --measure minutes");
        let found = json(
            &mut folder.haichi(&format!("{by_road} --output plan.json")),
            0,
        );
        let listed = json(
            &mut folder.haichi(&format!(
                "{problem} {PLACES} --costs ways.csv --cost-column cost=minutes"
            )),
            0,
        );
        assert_eq!(found["status"], "optimal", "{problem}");
        let [found, listed] = [found, listed].map(|result| result["objective"].as_f64().unwrap());
        assert!(
            (found - listed).abs() <= 1e-6 * listed,
            "{problem}: {found}, {listed}"
        );
        folder.says(&format!("check plan.json {by_road}"), 0);
    }
}

#[test]
fn the_way_leads_from_the_client_to_the_site_unless_it_is_transposed() {
    let folder = Folder::with(&[("few.csv", FEW)]);
    let matrix = matrix(&folder, "few.csv");
    let routes = routes(&matrix);
    assert_eq!((routes.len(), routes[&("a", "a")]), (16, [0.0; 2]));
    let cost = |flags: &str| {
        let result = json(
            &mut folder.haichi(&format!("pmedian few.csv -p 1 --open a {ROADS} {flags}")),
            0,
        );
        result["objective"].as_f64().unwrap()
    };
    let there: f64 = ["b", "c", "d"]
        .map(|client| routes[&(client, "a")][0])
        .iter()
        .sum();
    let back: f64 = ["b", "c", "d"]
        .map(|client| routes[&("a", client)][0])
        .iter()
        .sum();
    assert!((there - back).abs() > 0.01);
    assert!((cost("") - there).abs() < 1e-9 && (cost("--transpose") - back).abs() < 1e-9);
}

#[test]
fn a_tour_is_drawn_along_the_roads_that_it_is_measured_on() {
    let folder = Folder::with(&[("few.csv", FEW)]);
    for flags in ["", "--transpose", "--no-return", "--by bike"] {
        let tours = format!("tours few.csv {ROADS} {flags} --output plan.geojson");
        let length = json(&mut folder.haichi(&tours), 0)["objective"]
            .as_f64()
            .unwrap();
        let map: Value = serde_json::from_str(&folder.read("plan.geojson")).unwrap();
        let mut features = map["features"].as_array().unwrap().iter();
        let tour = features
            .find(|feature| feature["properties"]["kind"] == "tour")
            .unwrap();
        let line: Vec<[f64; 2]> =
            serde_json::from_value(tour["geometry"]["coordinates"].clone()).unwrap();
        let degrees = |leg: &[[f64; 2]]| {
            ((leg[0][0] - leg[1][0]) * leg[0][1].to_radians().cos()).hypot(leg[0][1] - leg[1][1])
        };
        let drawn = 111.195 * line.windows(2).map(degrees).sum::<f64>();
        assert!((drawn - length).abs() < 0.005, "{flags}: {drawn}, {length}");
    }
}

#[test]
fn the_summary_names_the_unit_and_the_worst_snap_and_the_page_credits_the_streets() {
    let folder = Folder::with(&[]);
    let said = folder.says(&format!("pmedian {PLACES} -p 3 {ROADS} --by foot --measure minutes --output plan.html --output plan.svg"), 0);
    assert_contains(&said, " min on average");
    assert_contains(
        &said,
        "distances are minutes on the fastest route by foot, from town.osm.pbf",
    );
    assert_contains(&said, "the way to the road counts, and is longest for ");
    for file in ["plan.html", "plan.svg"] {
        let picture = folder.read(file);
        assert_contains(&picture, "© OpenStreetMap contributors");
        assert_contains(&picture, "class=\"backdrop\"");
        assert!(!picture.contains("Natural Earth"));
    }
}

#[test]
fn places_and_files_that_do_not_fit_are_named() {
    let folder = Folder::with(&[
        ("few.csv", FEW),
        ("far.csv", &format!("{FEW}lost,46,-30\n")),
        ("swapped.csv", "id,lon,lat\na,45.002,-29.995\n"),
        ("plane.csv", "id,x,y\na,0,0\nb,300,400\n"),
        ("town.osm", "<?xml version=\"1.0\"?><osm/>"),
    ]);
    let extract = std::fs::read(folder.0.path().join("town.osm.pbf")).unwrap();
    std::fs::write(
        folder.0.path().join("cut.osm.pbf"),
        &extract[..extract.len() - 9],
    )
    .unwrap();
    for (arguments, cause) in [
        (
            "far.csv --roads town.osm.pbf",
            "far.csv: 1 place lies outside town.osm.pbf, which covers lat 44.999 to",
        ),
        (
            "swapped.csv --roads town.osm.pbf",
            "lat and lon seem to be swapped",
        ),
        (
            "few.csv --roads town.osm.pbf --max-snap 0",
            "4 places lie more than 0 m from a road to travel by car: ",
        ),
        (
            "plane.csv --roads town.osm.pbf",
            "plane.csv: --roads needs places in lat and lon",
        ),
        ("few.csv --roads town.osm", "town.osm: this is XML"),
        (
            "few.csv --roads few.csv",
            "few.csv: this is not an OpenStreetMap extract",
        ),
        (
            "few.csv --roads cut.osm.pbf",
            "cut.osm.pbf: the file is cut short",
        ),
        (
            "few.csv --roads none.osm.pbf",
            "none.osm.pbf: cannot be read",
        ),
        ("few.csv --by foot", "--roads"),
    ] {
        for command in ["matrix", "tours", "pcenter -p 1"] {
            assert_contains(&folder.says(&format!("{command} {arguments}"), 2), cause);
        }
    }
    let both = folder.says(&format!("tours few.csv {ROADS} --costs one-way.csv"), 2);
    assert_contains(&both, "give either --costs or --roads");
    assert_contains(
        &folder.says(&format!("pmedian one-way.csv -p 1 {ROADS}"), 2),
        "one-way.csv",
    );
    let allowed = folder.says(
        &format!("pcenter far.csv -p 1 {ROADS} --max-snap 200000"),
        0,
    );
    assert_contains(
        &allowed,
        "outside the area of town.osm.pbf, where roads may be missing: lost",
    );
}

#[test]
fn stop_times_get_a_warning_unless_the_measure_is_minutes() {
    let folder = Folder::with(&[("few.csv", FEW)]);
    let says =
        |flags: &str| folder.says(&format!("tours few.csv --stop-time 5 {ROADS} {flags}"), 0);
    assert_contains(
        &says(""),
        "added to kilometres; --measure minutes gives travel times",
    );
    assert!(!says("--measure minutes").contains("warning"));
}

#[test]
fn a_closed_site_may_lie_outside_the_extract() {
    let folder = Folder::with(&[
        ("few.csv", FEW),
        ("far.csv", &format!("{FEW}lost,46,-30\n")),
    ]);
    let plan = |sites: &str| format!("pmedian few.csv -p 2 {ROADS} --sites {sites}");
    let without = json(&mut folder.haichi(&plan("few.csv")), 0);
    let closed = json(&mut folder.haichi(&plan("far.csv --closed lost")), 0);
    assert_eq!(closed["objective"], without["objective"]);
    finished(&mut folder.haichi(&plan("far.csv")), 2);
}
