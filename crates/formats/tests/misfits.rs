//! Solutions and instances that do not belong to an input are written and checked without a panic.

use formats::{Rows, Saved, Shapes, Source, Verdict, cover, pmedian, schedule, tours, ufl};
use serde_json::Value;

const WILD: usize = usize::MAX;
const PLACES: &str = "id,lat,lon,opening_cost\na,0,0,5\nb,3,4,9\nc,6,0,2\nd,1,1,1\n";

fn source(text: &str) -> Source {
    Source::from_text("in", text)
}

fn saved(json: &str) -> Saved {
    Saved::read(&source(json)).unwrap().remove(0)
}

/// The number of rows below the header.
fn written_rows(rows: Rows<'_>) -> usize {
    let mut file = Vec::new();
    rows.write_csv(&mut file).unwrap();
    String::from_utf8(file).unwrap().lines().count() - 1
}

fn written_features(shapes: Shapes<'_>) -> usize {
    let mut file = Vec::new();
    shapes.write_geojson(&mut file).unwrap();
    serde_json::from_slice::<Value>(&file).unwrap()["features"]
        .as_array()
        .unwrap()
        .len()
}

#[track_caller]
fn assert_lacks(verdict: Verdict, what: &str) {
    assert!(
        verdict.faults.contains(&format!("the input has no {what}")),
        "{verdict:?}"
    );
}

#[test]
fn a_plan_may_name_any_site() {
    let mut input = ufl::read(&source(PLACES), &Default::default()).unwrap();
    let wild = ufl_approx::Solution::new(vec![WILD], vec![WILD; 9]);
    assert_eq!(
        (
            written_rows(input.name(&wild).rows()),
            written_features(input.name(&wild).shapes())
        ),
        (9, 4)
    );
    assert_eq!(
        serde_json::to_value(input.name(&wild)).unwrap()["open"][0],
        ""
    );
    let empty = ufl_approx::Solution::new(Vec::new(), Vec::new());
    assert_eq!(
        (
            written_rows(input.name(&empty).rows()),
            written_features(input.name(&empty).shapes())
        ),
        (0, 0)
    );

    input.instance = ufl_approx::Instance::from_matrix(vec![1.0], [[1.0]]).unwrap();
    let plan = saved(r#"{"open": ["d"], "assignment": [{"client": "d", "site": "a"}]}"#);
    assert_lacks(ufl::check(&input, &plan).unwrap(), "client \"d\"");
}

#[test]
fn sources_may_name_any_node() {
    let mut input = cover::read(
        &source("from,to,capacity\na,b,3\nb,c,1\n"),
        &Default::default(),
    )
    .unwrap();
    let wild = flow_cover::Solution::new(vec![WILD]).with_certificate(vec![vec![WILD], Vec::new()]);
    assert_eq!(
        (
            written_rows(input.name(&wild).rows()),
            written_features(input.name(&wild).shapes())
        ),
        (1, 0)
    );

    input.instance = flow_cover::Instance::new(vec![1.0], [])
        .unwrap()
        .with_costs(vec![1.0])
        .unwrap();
    let sources = saved(r#"{"sources": ["c"], "deficient_sets": [["c"]]}"#);
    assert_lacks(cover::check(&input, &sources).unwrap(), "node \"c\"");
}

#[test]
fn a_tour_may_name_any_depot_and_stop() {
    let input = tours::read(&source(PLACES), &Default::default()).unwrap();
    let wild = rccp_lagrange::Solution::new(vec![rccp_lagrange::Tour::new(WILD, vec![WILD, 0])]);
    assert_eq!(
        (
            written_rows(input.name(&wild).rows()),
            written_features(input.name(&wild).shapes())
        ),
        (2, 3)
    );
    assert!(serde_json::to_value(input.name(&wild)).unwrap()["tours"][0]["length"].is_null());
}

#[test]
fn a_schedule_may_have_any_starts() {
    let mut input =
        schedule::read(&source("id,processing\na,2\nb,3\n"), &Default::default()).unwrap();
    let wild = online_sched::Solution::new(vec![f64::NAN, f64::NEG_INFINITY, 0.0]);
    assert_eq!(written_rows(input.name(&wild).rows()), 2);

    input.instance = online_sched::Instance::new(Vec::new());
    assert_lacks(
        schedule::check(&input, &saved(r#"{"jobs": [{"id": "b"}]}"#)).unwrap(),
        "job \"b\"",
    );
}

#[test]
fn a_request_with_a_bad_number_is_refused() {
    let places = source(PLACES);
    let links = source("from,to,capacity\na,b,3\n");
    for bad in [f64::NAN, f64::INFINITY, -1.0, f64::MAX] {
        let mut priced = ufl::Request::default();
        let mut limited = ufl::Request::default();
        let mut medians = pmedian::Request::default();
        let mut network = cover::Request::default();
        priced.opening_cost = Some(bad);
        limited.sites.max_distance = Some(bad);
        medians.count = Some(1);
        medians.capacity = Some(bad);
        network.demand = bad;
        assert!(ufl::read(&places, &priced).is_err() && ufl::read(&places, &limited).is_err());
        assert!(
            pmedian::read(&places, &medians).is_err() && cover::read(&links, &network).is_err()
        );
    }
    for instance in [0, WILD] {
        let mut request = pmedian::Request::default();
        request.instance = Some(instance);
        assert!(pmedian::read(&source("1\n1 0\n1 1 5\n1 0 0 1\n"), &request).is_err());
    }
}
