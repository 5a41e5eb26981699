use serde_json::{Value, json};

use crate::{Folder, assert_contains, json};

const PLANTS: &str = "cflp towns.csv --sites plants.csv";
/// The second town is too large for one depot, and the nearest other has room for the rest of it.
const KYUSHU: &str =
    "name,lat,lon,demand\nSaga,33.25,130.3,2\nFukuoka,33.59,130.4,10\nOita,33.24,131.61,1\n";

fn solved(folder: &Folder, arguments: &str) -> Value {
    json(&mut folder.haichi(arguments), 0)
}

fn assignment(result: &Value) -> &[Value] {
    result["solution"]["assignment"].as_array().unwrap()
}

#[track_caller]
fn assert_near(figure: &Value, expected: f64) {
    let is_near = (figure.as_f64().unwrap() - expected).abs() < 1e-3;
    assert!(is_near, "{figure} is not {expected}");
}

#[test]
fn the_summary_shows_how_full_each_site_is() {
    let summary = Folder::with(&[]).says(PLANTS, 0);
    for expected in [
        "2,804.405 = opening 1,300 + service 1,504.405",
        "220 of 225 in the open sites, or 98%",
        "125 of 125  100%",
        "95 of 100   95%",
        "proved optimal",
    ] {
        assert_contains(&summary, expected);
    }
    assert!(!summary.contains("warning") && !summary.contains("Shared"));
}

#[test]
fn a_client_that_is_not_split_has_one_row_without_a_share() {
    let result = solved(&Folder::with(&[]), PLANTS);
    assert_eq!(result["problem"], "cflp");
    assert_eq!(assignment(&result).len(), 8);
    assert_eq!(
        assignment(&result)[0],
        json!({"client": "001", "site": "west", "cost": 200.0})
    );
}

#[test]
fn a_split_client_has_a_row_for_each_site_with_the_cost_of_that_share() {
    let folder = Folder::with(&[]);
    let split = format!("{PLANTS} --split");
    let result = solved(&folder, &split);
    assert_near(&result["objective"], 2778.3);
    let rows = assignment(&result);
    assert_eq!(rows[0]["share"], 1.0);
    assert_eq!([&rows[3]["client"], &rows[4]["client"]], ["004", "004"]);
    assert_near(&rows[3]["share"], 1.0 / 3.0);
    assert_near(&rows[3]["cost"], 5.0 * 12_f64.hypot(1.0));
    assert_contains(
        &folder.says(&split, 0),
        "1 client with several sites: Elm (004)",
    );
}

#[test]
fn every_output_has_the_shares_and_the_loads() {
    let folder = Folder::with(&[("in.csv", KYUSHU)]);
    let outputs = "--output a.csv --output a.geojson --output a.svg --output a.html";
    folder.says(
        &format!("cflp in.csv --capacity 8 -p 3 --split {outputs}"),
        0,
    );

    let table = folder.read("a.csv");
    let lines: Vec<&str> = table.lines().collect();
    assert!(lines.len() == 5 && lines[0].ends_with(",distance,cost,share"));
    assert!(
        lines[3].starts_with("2,Fukuoka,2,Fukuoka,0,0,0."),
        "{table}"
    );

    let shapes: Value = serde_json::from_str(&folder.read("a.geojson")).unwrap();
    let features = shapes["features"].as_array().unwrap();
    let fullest = &features[0]["properties"];
    assert_near(&fullest["load"], 8.0);
    assert_eq!(fullest["capacity"], 8.0);
    let is_line = |feature: &&Value| feature["properties"]["kind"] == "assignment";
    let line = &features.iter().find(is_line).unwrap()["properties"];
    assert_near(&line["share"], 0.2);
    assert_near(&line["weight"], 2.0);

    assert_contains(&folder.read("a.svg"), "shared client");
    assert_contains(&folder.read("a.html"), "How full each site is");
}

#[test]
fn a_count_statuses_listed_costs_and_a_limit_on_distance_all_bind() {
    let folder = Folder::with(&[
        ("ids.csv", "id,demand\na,2\nb,2\n"),
        ("times.csv", "client,site,cost\na,p,1\nb,p,1\nb,q,9\n"),
    ]);
    for (arguments, open) in [
        (format!("{PLANTS} -p 3"), json!(["west", "east", "south"])),
        (format!("{PLANTS} --closed west"), json!(["middle", "east"])),
        (
            format!("{PLANTS} --open south"),
            json!(["west", "east", "south"]),
        ),
        (
            format!("{PLANTS} --max-distance 13"),
            json!(["west", "east", "south"]),
        ),
        (
            "cflp ids.csv --costs times.csv --capacity 3 --opening-cost 1".into(),
            json!(["p", "q"]),
        ),
    ] {
        for algorithm in ["auto", "mip"] {
            let result = solved(&folder, &format!("{arguments} --algorithm {algorithm}"));
            assert_eq!(result["solution"]["open"], open, "{arguments}");
        }
    }
}

#[test]
fn with_every_site_decided_both_problems_only_assign_the_clients() {
    let folder = Folder::with(&[]);
    for problem in ["cflp", "pmedian"] {
        for sites in [
            "shelters.csv",
            "schools.csv --open north,south,east --closed centre",
        ] {
            let arguments = format!("{problem} towns.csv --sites {sites}");
            let summary = folder.says(&arguments, 0);
            assert!(
                summary.starts_with("Assign 8 clients to 3 open sites."),
                "{summary}"
            );
            assert_contains(&summary, "proved optimal");
        }
    }
}

#[test]
fn each_problem_points_to_the_one_that_uses_the_columns() {
    let folder = Folder::with(&[]);
    for (arguments, code, expected) in [
        (
            "ufl towns.csv --sites plants.csv",
            0,
            "\"capacity\" is not used: ufl has no capacities; cflp",
        ),
        (
            "pmedian towns.csv --sites plants.csv -p 2",
            0,
            "has no opening costs; cflp",
        ),
        (
            "cflp towns.csv --sites warehouses.csv",
            2,
            "without capacities, use ufl",
        ),
    ] {
        assert_contains(&folder.says(arguments, code), expected);
    }
}

#[test]
fn an_impossible_instance_gets_its_cause_from_both_problems() {
    let folder = Folder::with(&[]);
    for (arguments, cause) in [
        (
            "--sites plants.csv -p 1",
            "the total demand is 220, and 1 site can hold at most 150, so a capacity of 70 is missing",
        ),
        (
            "--capacity 44 -p 8",
            "--split would let several sites share it",
        ),
        (
            "--capacity 20 -p 8",
            "the largest capacity open to it is 20; besides, the total demand is 220",
        ),
        (
            "--capacity 44 -p 8 --max-distance 1",
            "Larch (006) has a demand of 45, and the largest capacity open to it is 44; \
             even together, the sites in its reach hold only 44",
        ),
        (
            "--sites plants.csv -p 2 --closed middle,south --max-distance 13",
            "a district has a demand of 110, and the sites within 13 hold 100, so a capacity of 10 is \
             missing; its clients: Alder (001), Birch (002), Cedar (003), Elm (004); its sites: West plant (west)",
        ),
        (
            "--capacity 74 -p 3",
            "no allowed way of dividing the clients among them fits",
        ),
    ] {
        for problem in ["cflp", "pmedian"] {
            let result = json(
                &mut folder.haichi(&format!("{problem} towns.csv {arguments}")),
                3,
            );
            assert_eq!(result["status"], "infeasible");
            assert_contains(result["reason"].as_str().unwrap(), cause);
        }
    }
}
