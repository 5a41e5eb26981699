//! `lscp`, `mclp` and `pcenter`.

use serde_json::{Value, json};

use crate::{Folder, assert_contains, check_reference_values, json};

/// Alder is exactly 10 from Birch, and the best sites are Birch and Larch.
const MCLP: &str = "mclp towns.csv --radius 10 -p 2";
const IDS: &str = "id,weight\na,1\nb,2\nc,4\n";
const TIMES: &str = "client,site,minutes\na,p,1\nb,p,3\nb,q,2\nc,q,9\n";
const KYUSHU: &str =
    "name,lat,lon,weight\nSaga,33.25,130.3,2\nFukuoka,33.59,130.4,10\nOita,33.24,131.61,1\n";

fn solved(folder: &Folder, arguments: &str) -> Value {
    json(&mut folder.haichi(arguments), 0)
}

#[test]
fn each_question_gets_its_optimum_with_a_proof() {
    let folder = Folder::with(&[("ids.csv", IDS), ("times.csv", TIMES)]);
    for (arguments, objective, open) in [
        ("lscp towns.csv --radius 13", 2.0, ["002", "006"]),
        (
            "lscp towns.csv --sites warehouses.csv --radius 13",
            1300.0,
            ["west", "east"],
        ),
        ("lscp ids.csv --costs times.csv --radius 9", 2.0, ["p", "q"]),
        (MCLP, 185.0, ["002", "006"]),
        (&format!("{MCLP} --closed 006"), 175.0, ["002", "007"]),
        (&format!("{MCLP} --open 001"), 155.0, ["001", "006"]),
        ("pcenter towns.csv -p 2", 128_f64.sqrt(), ["002", "006"]),
        ("pcenter ids.csv --costs times.csv -p 2", 9.0, ["p", "q"]),
    ] {
        for algorithm in ["auto", "mip"] {
            let result = solved(&folder, &format!("{arguments} --algorithm {algorithm}"));
            assert_eq!(result["objective"], objective, "{arguments}");
            assert_eq!(result["status"], "optimal", "{arguments}");
            assert_eq!(result["solution"]["open"], json!(open), "{arguments}");
        }
    }
}

#[test]
fn only_maximal_covering_has_an_upper_bound_and_uncovered_clients() {
    let folder = Folder::with(&[]);
    let most = solved(&folder, MCLP);
    assert_eq!(most["sense"], "max");
    assert!(most["lower_bound"].is_null());
    assert!((most["upper_bound"].as_f64().unwrap() - 185.0).abs() < 1e-3);
    assert_eq!(most["solution"]["uncovered"], json!(["004", "005"]));
    assert_eq!(most["solution"]["assignment"].as_array().unwrap().len(), 6);
    assert_eq!(
        most["solution"]["assignment"][0],
        json!({"client": "001", "site": "002", "cost": 10.0})
    );

    let impossible = json(&mut folder.haichi("mclp towns.csv --radius 1 -p 9"), 3);
    assert_eq!(impossible["sense"], "max");
    assert_eq!(impossible.get("upper_bound"), Some(&Value::Null));

    let centre = solved(&folder, "pcenter towns.csv -p 2");
    assert!(centre.get("sense").is_none() && centre.get("upper_bound").is_none());
    assert!(centre["solution"].get("uncovered").is_none());
}

#[test]
fn the_summary_says_what_the_objective_is_and_who_has_farthest_to_go() {
    let folder = Folder::with(&[("free.csv", "x,y,opening_cost\n0,0,0\n9,0,0\n")]);
    let cases: [(&str, &[&str]); 5] = [
        (
            "lscp towns.csv --radius 13",
            &[
                "Open 2 of 8 sites to put 8 clients within 13.",
                "2; the objective is their number",
            ],
        ),
        (
            "lscp towns.csv --sites warehouses.csv --radius 13",
            &["1,300; the objective is the sites' opening cost"],
        ),
        (
            "lscp free.csv --radius 1",
            &[
                "2; the objective is their number",
                "every opening cost is 0",
            ],
        ),
        (
            MCLP,
            &[
                "to put 84% of the weight within 10.",
                "2 of 8 clients: Hazel (005), Elm (004)",
            ],
        ),
        (
            "pcenter towns.csv -p 2",
            &[
                "to put 8 clients within 11.32.",
                "Hazel (005) is 11.32 from Larch (006)",
            ],
        ),
    ];
    for (arguments, parts) in cases {
        let summary = folder.says(arguments, 0);
        parts
            .iter()
            .for_each(|part| assert_contains(&summary, part));
    }
}

#[test]
fn an_unreachable_client_is_named_with_a_radius_that_really_does() {
    let folder = Folder::with(&[]);
    let problem = "lscp towns.csv --sites warehouses.csv --radius";
    let result = json(&mut folder.haichi(&format!("{problem} 10")), 3);
    assert_eq!(
        result["reason"],
        "no site is within 10 of 1 client: Rowan (008) is 10.78 from East yard (east); \
         --radius 10.78 would reach it"
    );
    folder.says(&format!("{problem} 10.78"), 0);
    folder.says(&format!("{problem} 10.77"), 3);
}

#[test]
fn maximal_covering_tells_those_whom_no_site_reaches_from_those_it_leaves_out() {
    let folder = Folder::with(&[]);
    for count in ["1", "1..3"] {
        let arguments = format!("mclp towns.csv --sites warehouses.csv --radius 8 -p {count}");
        let summary = folder.says(&arguments, 0);
        assert_contains(
            &summary,
            "a weight of 60, since no site is within 8 of 3 clients",
        );
        assert_contains(&summary, "--radius 10.78 would reach them");
    }
    assert!(!folder.says(MCLP, 0).contains("no plan covers"));
}

#[test]
fn gaps_in_the_costs_and_statuses_can_leave_no_solution() {
    let folder = Folder::with(&[("ids.csv", IDS), ("times.csv", TIMES)]);
    for (arguments, reason) in [
        (
            "lscp --radius 99 --closed q",
            "no site may serve c at any distance",
        ),
        (
            "lscp --radius 2 --closed q",
            "any distance; no site is within 2 of 1 client: b is 3 from p",
        ),
        (
            "pcenter -p 1 --closed q",
            "no site may serve c at any distance",
        ),
        ("pcenter -p 1", "it takes at least 2 sites"),
        (
            "mclp --radius 5 -p 1 --open p,q",
            "2 sites are open already",
        ),
    ] {
        let arguments = format!("{arguments} --costs times.csv ids.csv");
        let result = json(&mut folder.haichi(&arguments), 3);
        assert_contains(result["reason"].as_str().unwrap(), reason);
    }
}

#[test]
fn a_plan_that_covers_nobody_has_every_output() {
    let folder = Folder::with(&[]);
    let arguments = "towns.csv --sites warehouses.csv --radius 0 -p 1";
    let outputs = "--output a.json --output a.csv --output a.svg --output a.html";
    let summary = folder.says(&format!("mclp {arguments} {outputs}"), 0);
    assert_contains(&summary, "to put 0% of the weight within 0.");
    assert!(
        !summary.contains("NaN") && !summary.contains("inf"),
        "{summary}"
    );
    assert_contains(&folder.read("a.json"), "\"assignment\":[]");
    folder.says(&format!("check a.json {arguments}"), 0);
}

#[test]
fn data_that_the_objective_ignores_gets_a_warning() {
    let folder = Folder::with(&[("points.txt", "2 1\n0 0 40 7\n3 4 50 8\n")]);
    for (arguments, warning) in [
        (
            "lscp towns.csv --sites plants.csv --radius 20",
            "\"capacity\" is not used",
        ),
        (
            "mclp towns.csv --sites plants.csv --radius 9 -p 1",
            "\"opening_cost\" is not used",
        ),
        (
            "pcenter towns.csv --sites plants.csv -p 1",
            "\"opening_cost\" is not used",
        ),
        ("lscp towns.csv --radius 20", "the weights only break ties"),
        ("pcenter towns.csv -p 1", "the weights only break ties"),
        (
            "pcenter points.txt",
            "the demands and capacities are not used",
        ),
    ] {
        assert_contains(&folder.says(arguments, 0), warning);
    }
    assert!(!folder.says(MCLP, 0).contains("warning"));
}

#[test]
fn the_table_and_the_shapes_say_who_is_covered() {
    let folder = Folder::with(&[("in.csv", KYUSHU)]);
    let outputs = "--output a.csv --output a.geojson --output a.svg";
    folder.says(
        &format!("mclp in.csv --radius 50 -p 1 --open 2 {outputs}"),
        0,
    );

    let table = folder.read("a.csv");
    let lines: Vec<&str> = table.lines().collect();
    assert!(lines[0].ends_with("site_name,distance,weight,covered"));
    assert_eq!(lines[2], "2,Fukuoka,2,Fukuoka,0,10,true");
    assert!(lines[3].starts_with("3,Oita,2,Fukuoka,118.") && lines[3].ends_with(",1,false"));

    let shapes: Value = serde_json::from_str(&folder.read("a.geojson")).unwrap();
    let features = shapes["features"].as_array().unwrap();
    let of_each =
        |name: &str| Value::from_iter(features.iter().map(|it| it["properties"][name].clone()));
    assert_eq!(
        of_each("kind"),
        json!(["site", "client", "assignment", "client", "client"])
    );
    assert_eq!(of_each("covered"), json!([null, true, true, true, false]));
    assert_eq!(features[0]["properties"]["radius"], 50.0);
    assert_contains(&folder.read("a.svg"), "not covered");
}

#[test]
fn a_circle_is_drawn_only_where_it_is_true() {
    let folder = Folder::with(&[
        ("ids.csv", "id,x,y\na,0,0\nb,1,0\nc,2,2\n"),
        ("times.csv", "client,site,minutes\na,a,0\nb,a,3\nc,a,4\n"),
    ]);
    for (arguments, has_circles) in [
        ("--radius 2", true),
        ("--radius 1000", false),
        ("--radius 4 --costs times.csv", false),
    ] {
        folder.says(&format!("lscp ids.csv {arguments} --output a.svg"), 0);
        let map = folder.read("a.svg");
        assert_eq!(
            map.contains("data-layer=\"the radius\""),
            has_circles,
            "{arguments}"
        );
    }
}

#[test]
fn a_range_gives_the_curve_and_passes_the_check() {
    let folder = Folder::with(&[]);
    for (problem, table, axis) in [
        (
            "mclp towns.csv --radius 10",
            "upper_bound,share,mean_distance\n1,optimal,95,",
            "covered weight",
        ),
        (
            "pcenter towns.csv",
            "lower_bound,mean_distance\n1,optimal,22.47",
            "longest way",
        ),
    ] {
        let outputs = "--output all.json --output all.csv --output curve.svg";
        let all = solved(&folder, &format!("{problem} -p 1..3 {outputs}"));
        for count in 1..=3 {
            let alone = solved(&folder, &format!("{problem} -p {count}"));
            assert_eq!(all[count - 1]["p"], count);
            assert_eq!(all[count - 1]["objective"], alone["objective"]);
        }
        assert_contains(&folder.read("all.csv"), table);
        assert_contains(&folder.read("curve.svg"), axis);
        let checked = folder.says(&format!("check all.json {problem} -p 1..3"), 0);
        assert_contains(&checked, "With 3: The solution keeps every rule");
    }
}

#[test]
fn the_help_leads_from_each_question_to_its_command() {
    let folder = Folder::with(&[]);
    let help = folder.says("--help", 0);
    assert_contains(&help, "Sites, with everyone within reach:\n  lscp ");
    assert_contains(&help, "Other commands:\n  matrix ");
    assert_contains(&folder.says("cover -h", 0), "cover is about flows");
}

#[test]
fn public_instances_reach_their_optima() {
    for problem in ["lscp", "mclp", "pcenter"] {
        check_reference_values(problem);
    }
}
