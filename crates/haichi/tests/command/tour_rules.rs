//! Tours within limits, and what is said when there are none.

use serde_json::{Value, json};

use crate::{Folder, assert_contains, json};

/// The customers lie at 1, 2 and 3 on one side of the depot, and at 4 on the other.
const STREET: &str = "id,x,y,demand\nhome,0,0,\na,1,0,4\nb,2,0,3\nc,3,0,3\nd,-4,0,2\n";
const DELIVERIES: &str = "deliveries.csv --depots yards.csv";

fn street() -> Folder {
    Folder::with(&[("in.csv", STREET)])
}

#[test]
fn each_rule_has_its_optimum_and_its_result_passes_the_check() {
    let folder = street();
    for (flags, optimum) in [
        ("-k any", 14.0),
        ("-k 2 --minimise longest", 8.0),
        ("-k any --capacity 6", 16.0),
        ("-k any --max-stops 1", 20.0),
        ("-k any --max-length 9 --stop-time 1", 18.0),
        ("-k 1 --no-return", 10.0),
        (
            "-k 2 --no-return --minimise longest --stop-time 1 --capacity 10",
            6.0,
        ),
        // This is the plain problem, whose tours have two stops.
        ("-k 2 --minimise total", 16.0),
    ] {
        let result = json(
            &mut folder.haichi(&format!("tours in.csv {flags} --output plan.json")),
            0,
        );
        assert_eq!(result["objective"], optimum, "{flags}");
        assert_eq!(result["status"], "optimal", "{flags}");
        folder.says(&format!("check plan.json in.csv {flags}"), 0);
    }
}

#[test]
fn a_cvrp_file_needs_no_flags_and_is_for_tours_only() {
    let file = "TYPE: CVRP\nDIMENSION: 3\nCAPACITY: 9\nSERVICE_TIME: 1\nEDGE_WEIGHT_TYPE: EUC_2D\n\
        NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\nDEMAND_SECTION\n1 0\n2 4\n3 7\nEOF\n";
    let folder = Folder::with(&[("in.vrp", file)]);
    assert_eq!(
        json(&mut folder.haichi("tours in.vrp"), 0)["objective"],
        24.0
    );
    assert_contains(&folder.says("pmedian in.vrp -p 1", 2), "only TSP and ATSP");
}

#[test]
fn the_outputs_give_the_figures_against_their_limits() {
    let folder = Folder::with(&[("in.csv", "id,x,y,demand\nhome,0,0,\na,1,0,4\nb,3,0,3\n")]);
    let flags = "--capacity 8 --max-length 20 --max-stops 3 --stop-time 5 --no-return";
    let outputs = "--output plan.csv --output plan.json --output plan.html";
    let summary = folder.says(&format!("tours in.csv {flags} {outputs}"), 0);
    for part in [
        "2 of 3",
        "13 of 20",
        "7 of 8",
        "3 on the way, and 10 at the stops",
        "load so far",
    ] {
        assert_contains(&summary, part);
        assert_contains(&folder.read("plan.html"), part);
    }
    assert_eq!(
        folder.read("plan.csv"),
        "\u{feff}tour,depot,stop,customer,customer_name,distance,stop_time,length_so_far,tour_length,\
         max_length,load,load_so_far,tour_load,capacity,tour_stops,max_stops\n\
         1,home,1,a,,1,5,6,13,20,4,4,7,8,2,3\n\
         1,home,2,b,,2,5,13,13,20,3,7,7,8,2,3\n"
    );
    let result: Value = serde_json::from_str(&folder.read("plan.json")).unwrap();
    assert_eq!(
        result["solution"]["tours"],
        json!([{"depot": "home", "stops": ["a", "b"], "length": 13.0, "load": 7.0}])
    );
}

#[test]
fn a_plain_run_has_no_loads_and_no_running_totals() {
    let folder = Folder::with(&[]);
    let solve = |input: &str| {
        let arguments =
            format!("tours {input} --depots yards.csv -k 2 --threads 1 --output plan.csv");
        (
            json(&mut folder.haichi(&arguments), 0)["solution"].take(),
            folder.read("plan.csv"),
        )
    };
    let (solution, table) = solve("deliveries.csv");
    assert!(solution["tours"][0].get("load").is_none());
    assert_contains(&table, "customer_name,distance\n");
    assert_eq!((solution, table), solve("towns.csv"));
}

#[test]
fn the_shapes_leave_out_the_way_back_and_the_picture_has_arrowheads() {
    let folder = Folder::with(&[(
        "in.csv",
        "id,lat,lon\nhome,35,139\na,35,139.1\nb,35.1,139.2\n",
    )]);
    for (flags, legs) in [("", 3), ("--no-return", 2)] {
        folder.says(
            &format!("tours in.csv {flags} --output plan.geojson --output plan.svg"),
            0,
        );
        let shapes: Value = serde_json::from_str(&folder.read("plan.geojson")).unwrap();
        let line = &shapes["features"][1]["geometry"]["coordinates"];
        assert_eq!(line.as_array().unwrap().len(), legs + 1);
        let picture = folder.read("plan.svg");
        let arrows = picture.split_once("class=\"arrows\"").unwrap().1;
        let arrows = arrows.split_once("</g>").unwrap().0;
        assert_eq!(arrows.matches("<path").count(), legs);
    }
}

#[test]
fn tiny_tours_point_to_the_longest_as_the_objective() {
    let near = String::from_iter((1..=22).map(|x| format!("{x},1\n")));
    let folder = Folder::with(&[("in.csv", &format!("x,y\n0,0\n{near}-1,0\n-1,1\n"))]);
    let summary = |flags| folder.says(&format!("tours in.csv -k 2 --iterations 5 {flags}"), 0);
    assert_contains(&summary(""), "some tours are tiny; --minimise longest");
    let evened = summary("--minimise longest");
    assert_contains(&evened, "which is what was minimised\nTotal");
    assert!(!evened.contains("tiny"));
}

#[test]
fn impossible_limits_are_named_with_their_figures() {
    let folder = Folder::with(&[]);
    for (flags, expected) in [
        (
            "-k any --capacity 4",
            "at most 4, and customer Larch (006) has a load of 5",
        ),
        (
            "-k any --max-length 29",
            "at most 29, and customer Elm (004) alone takes 29.083",
        ),
        (
            "-k 2 --capacity 9",
            "a load of 24 with a capacity of 9 needs at least 3 tours, and k is 2; -k any",
        ),
        (
            "-k any --capacity 6",
            "at least 4 tours, and the depots have 3 vehicles",
        ),
        (
            "-k any --capacity 9 --min-stops 3",
            "--min-stops 3 allows 2 for 8 customers",
        ),
        (
            "-k 2 --max-stops 3",
            "8 customers with at most 3 stops on a tour need at least 3 tours",
        ),
        ("-k 4 --no-return", "the depots have 3 vehicles for 4 tours"),
    ] {
        assert_contains(
            &folder.says(&format!("tours {DELIVERIES} {flags}"), 3),
            expected,
        );
    }
}

#[test]
fn options_that_do_not_go_together_get_one_error() {
    let folder = street();
    for (flags, expected) in [
        (
            "--min-stops 3 --max-stops 2",
            "error: --min-stops 3 is more than --max-stops 2",
        ),
        ("-k some", "expected a whole number above 0, or any"),
        ("--capacity -1", "expected a number that is not negative"),
        (
            "--capacity 20 --algorithm lagrangian",
            "--algorithm auto solves this one",
        ),
    ] {
        assert_contains(&folder.says(&format!("tours in.csv {flags}"), 2), expected);
    }
}

#[test]
fn no_customers_need_no_tours() {
    let folder = Folder::with(&[("in.csv", "id,lat,lon\nhome,35,139\n")]);
    let outputs =
        ["json", "csv", "svg", "html", "geojson"].map(|kind| format!("--output plan.{kind}"));
    let input = "in.csv -k any --capacity 5";
    let summary = folder.says(&format!("tours {input} {}", outputs.join(" ")), 0);
    assert_contains(&summary, "Visit 0 customers in 0 tours");
    folder.says(&format!("check plan.json {input}"), 0);
    folder.says("tours in.csv -k 1 --capacity 5", 3);
}

#[test]
fn the_check_names_each_broken_rule() {
    let plan = json!({"tours": [
        {"depot": "west", "stops": ["001"], "load": 3},
        {"depot": "west", "stops": ["002", "003", "004", "005", "006", "007", "008"]},
    ]});
    let folder = Folder::with(&[("plan.json", &plan.to_string())]);
    let flags = "-k any --capacity 10 --max-length 90 --max-stops 4";
    let said = folder.says(&format!("check plan.json {DELIVERIES} {flags}"), 1);
    for fault in [
        "tour 2, from West yard (west), carries 20, and the capacity is 10",
        "tour 2, from West yard (west), has 7 stops, and may have 4",
        ", and may have 90",
        "depot West yard (west) has vehicles for 1 of its 2 tours",
        "the load of tour 1 is given as 3, and is 4",
    ] {
        assert_contains(&said, fault);
    }
}
