//! Statuses, costs from a file, limits on distance and ranges of p.

use serde_json::json;

use crate::{Folder, assert_contains, json};

const SITES: &str =
    "id,x,y,opening_cost,status\nwest,5,10,600,Closed\nmiddle,20,11,900,\neast,34,12,700,open\n";
const LEGS: &str = "from,to,minutes\nD,a,1\na,b,2\nb,a,2\nb,c,3\nc,D,4\na,c,1\n";

#[test]
fn statuses_come_from_the_table_or_from_flags() {
    let folder = Folder::with(&[("estate.csv", SITES)]);
    for arguments in [
        "ufl towns.csv --sites estate.csv",
        "pmedian towns.csv --sites warehouses.csv -p 2 --open east --closed west",
    ] {
        assert_eq!(
            json(&mut folder.haichi(arguments), 0)["solution"]["open"],
            json!(["middle", "east"])
        );
    }
    assert_contains(
        &folder.says("ufl towns.csv --sites estate.csv --algorithm jv", 2),
        "cannot honour statuses",
    );
    assert_contains(
        &folder.says("ufl towns.csv --sites estate.csv --open East", 2),
        "there is \"east\"",
    );
    let tours = json(
        &mut folder.haichi("tours towns.csv --depots estate.csv -k 2 --iterations 5"),
        0,
    );
    assert!(
        tours["solution"]["tours"]
            .as_array()
            .unwrap()
            .iter()
            .all(|tour| tour["depot"] != "west")
    );
}

#[test]
fn what_leaves_no_solution_is_named() {
    let folder = Folder::with(&[
        ("estate.csv", SITES),
        ("stops.csv", "id\nD\na\nb\nc\nz"),
        ("legs.csv", LEGS),
    ]);
    for (arguments, reason) in [
        (
            "ufl towns.csv --sites estate.csv --max-distance 15",
            "no site within 15 may serve Alder (001), Cedar (003)",
        ),
        (
            "pmedian towns.csv -p 2 --max-distance 9",
            "p is 2, and it takes at least",
        ),
        (
            "pmedian towns.csv -p 1 --open 001,002",
            "p is 1, and 2 sites are open already",
        ),
        (
            "pmedian towns.csv --sites estate.csv -p 3",
            "p is 3, and there are only 2 sites that may open",
        ),
        (
            "pmedian towns.csv --sites schools.csv -p 2 --open south --closed centre",
            "the total demand is 220, and 2 sites can hold at most 210",
        ),
        ("tours stops.csv --costs legs.csv", "too few for z"),
    ] {
        let result = json(&mut folder.haichi(arguments), 3);
        assert_eq!(result["status"], "infeasible");
        assert_contains(result["reason"].as_str().unwrap(), reason);
    }
}

#[test]
fn tours_use_listed_legs_only() {
    let folder = Folder::with(&[
        ("stops.csv", "name\na\nb\nc"),
        ("depot.csv", "id\nD"),
        ("legs.csv", LEGS),
        ("uneven.csv", &LEGS.replace("b,a,2", "b,a,4")),
    ]);
    let length = |rest: &str| {
        json(
            &mut folder.haichi(&format!(
                "tours stops.csv --depots depot.csv --costs {rest}"
            )),
            0,
        )["objective"]
            .take()
    };
    assert_eq!(
        [length("legs.csv"), length("uneven.csv --symmetrise mean")],
        [10.0, 11.0]
    );
    assert_eq!(length("uneven.csv"), 10.0);
}

#[test]
fn a_range_gives_each_ps_own_result() {
    let folder = Folder::with(&[]);
    let all = json(
        &mut folder.haichi(
            "pmedian towns.csv -p 1..4 --max-distance 14 --output all.json --output curve.svg --output all.csv",
        ),
        0,
    );
    assert_eq!(
        (all.as_array().unwrap().len(), &all[0]["status"]),
        (4, &json!("infeasible"))
    );
    for count in 2..=4 {
        let alone = json(
            &mut folder.haichi(&format!("pmedian towns.csv -p {count} --max-distance 14")),
            0,
        );
        assert_eq!(
            (&all[count - 1]["p"], &all[count - 1]["objective"]),
            (&json!(count), &alone["objective"])
        );
    }
    assert_contains(&folder.read("all.csv"), "\n1,infeasible,,,,\n2,optimal,");
    assert_contains(&folder.read("curve.svg"), "open sites, p");
    assert_contains(
        &folder.says("check all.json towns.csv -p 1..4 --max-distance 14", 0),
        "With 4: The solution keeps every rule",
    );
    assert_contains(
        &folder.says("pmedian towns.csv -p 1..2 --max-distance 1", 3),
        "p is 2",
    );
}
