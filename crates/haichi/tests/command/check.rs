//! `haichi check`, on saved results and on edited ones.

use serde_json::{Value, json};

use crate::{Folder, assert_contains, json};

/// What the check says once `edit` has changed the saved result.
fn after(problem: &str, arguments: &str, edit: impl FnOnce(&mut Value), code: i32) -> String {
    let folder = Folder::with(&[]);
    let mut result = json(&mut folder.haichi(&format!("{problem} {arguments}")), 0);
    edit(&mut result);
    folder.write("saved.json", &result.to_string());
    folder.says(&format!("check saved.json {arguments}"), code)
}

const UFL: &str = "towns.csv --sites warehouses.csv --certificate";
const PMEDIAN: &str = "towns.csv --sites schools.csv -p 2 --max-distance 20";
const CFLP: &str = "towns.csv --sites plants.csv";
const SPLIT: &str = "towns.csv --sites plants.csv --split";
const LSCP: &str = "towns.csv --sites warehouses.csv --radius 13";
const MCLP: &str = "towns.csv --radius 10 -p 2";
const PCENTER: &str = "towns.csv -p 2";
const COVER: &str = "roads.csv --nodes districts.csv";
const TOURS: &str = "towns.csv --depots warehouses.csv -k 2 --iterations 5";

#[test]
fn every_saved_result_holds_and_only_a_certificate_verifies_its_bound() {
    for (problem, arguments, bound) in [
        ("ufl", UFL, "the certificate proves all of it"),
        ("cover", COVER, "the certificate proves all of it"),
        ("pmedian", PMEDIAN, "all of it is unverified"),
        ("cflp", CFLP, "all of it is unverified"),
        ("cflp", SPLIT, "all of it is unverified"),
        ("lscp", LSCP, "all of it is unverified"),
        ("mclp", MCLP, "185 is stated"),
        ("pcenter", PCENTER, "all of it is unverified"),
        ("tours", TOURS, "all of it is unverified"),
        ("schedule", "jobs.csv", "all of it is unverified"),
    ] {
        assert_contains(&after(problem, arguments, |_| (), 0), bound);
    }
}

#[test]
fn each_broken_rule_is_named() {
    let to_north = |it: &mut Value| {
        it["solution"]["assignment"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|row| row["site"] = json!("north"))
    };
    let cases: [(String, &[&str]); 7] = [
        (
            after(
                "ufl",
                UFL,
                |it| it["solution"]["open"][0] = json!("nowhere"),
                1,
            ),
            &[
                "no site \"nowhere\"",
                "Alder (001) is assigned to site West yard (west), which is not open",
            ],
        ),
        (
            after("pmedian", PMEDIAN, to_north, 1),
            &[
                "has a load of 220, and a capacity of 120",
                "beyond the limit of 20",
            ],
        ),
        (
            after(
                "cover",
                COVER,
                |it| it["solution"]["sources"] = json!(["hill"]),
                1,
            ),
            &["node harbour cannot draw", "node market cannot draw"],
        ),
        (
            after(
                "tours",
                TOURS,
                |it| it["solution"]["tours"][0]["stops"] = json!(["004"]),
                1,
            ),
            &["tour 1 has fewer than 2 stops", "is not visited"],
        ),
        (
            after(
                "schedule",
                "jobs.csv",
                |it| it["solution"]["jobs"][1]["start"] = json!(4),
                1,
            ),
            &["before its release at 5", "while another runs"],
        ),
        (
            after("schedule", "jobs.csv", |it| it["objective"] = json!(400), 1),
            &["the objective is given as 400, and is 416"],
        ),
        (
            after(
                "schedule",
                "jobs.csv",
                |it| it["lower_bound"] = json!(417),
                1,
            ),
            &["exceeds the cost of this very solution"],
        ),
    ];
    for (said, faults) in cases {
        faults
            .iter()
            .for_each(|fault| assert_contains(&said, fault));
    }
}

#[test]
fn each_broken_rule_of_shares_is_named() {
    // Rows 3 and 4 are Elm's: a third at the west plant, which is full, and the rest at the east one.
    let with_shares = |[west, east]: [f64; 2]| {
        let edit = |it: &mut Value| {
            it["solution"]["assignment"][3]["share"] = json!(west);
            it["solution"]["assignment"][4]["share"] = json!(east);
        };
        after("cflp", SPLIT, edit, 1)
    };
    for (shares, fault) in [
        ([0.25, 0.5], "the shares of client Elm (004) add up to 0.75"),
        ([0.25, 0.5], "none: the solution is not whole"),
        (
            [0.5, 0.5],
            "West plant (west) has a load of 102.5, and a capacity of 100",
        ),
        (
            [-0.5, 1.5],
            "West plant (west) has a share of -0.5 in client Elm (004)",
        ),
        ([0.25, 0.75], "the cost of client Elm (004) is given as"),
    ] {
        assert_contains(&with_shares(shares), fault);
    }
}

#[test]
fn each_slip_in_a_covering_is_named() {
    // Birch (002) covers the first three towns, and Larch (006) the last three.
    for (field, value, slip) in [
        (
            "/upper_bound",
            json!(184),
            "the upper bound, 184, is below the objective",
        ),
        (
            "/upper_bound",
            json!(190),
            "the upper bound does not show that",
        ),
        ("/gap", json!(0.5), "the gap is given as 0.5"),
        ("/objective", json!(220), "is given as 220, and is 185"),
        (
            "/solution/open",
            json!(["002"]),
            "1 sites are open, and 2 must be",
        ),
        (
            "/solution/assignment/0/site",
            json!("006"),
            "from site Larch (006), beyond the radius of 10",
        ),
        (
            "/solution/assignment/0/cost",
            json!(400),
            "the distance of client Alder (001) is given as 400",
        ),
        (
            "/solution/assignment/0/client",
            json!("002"),
            "Birch (002) is assigned twice",
        ),
        (
            "/solution/assignment",
            json!([]),
            "Alder (001) is left out, and is covered",
        ),
        (
            "/solution/uncovered",
            json!(["004"]),
            "Hazel (005) has no site, and is not listed",
        ),
        (
            "/solution/uncovered/0",
            json!("001"),
            "Alder (001) is listed as uncovered, and has a site",
        ),
        (
            "/solution/uncovered/0",
            json!("005"),
            "uncovered more than once",
        ),
        (
            "/solution/uncovered/0",
            json!("x"),
            "the input has no client \"x\"",
        ),
    ] {
        let edit = |it: &mut Value| *it.pointer_mut(field).unwrap() = value;
        assert_contains(&after("mclp", MCLP, edit, 1), slip);
    }
    let only_west = |it: &mut Value| *it = json!({"open": ["west"]});
    assert_contains(
        &after("lscp", LSCP, only_west, 1),
        "Larch (006) is out of reach: it is 30.06",
    );
    let no_rows = |it: &mut Value| it["solution"]["assignment"] = json!([]);
    assert_contains(
        &after("pcenter", PCENTER, no_rows, 1),
        "the solution is not whole",
    );
}

#[test]
fn a_split_solution_breaks_the_rules_unless_splitting_is_asked_for() {
    let folder = Folder::with(&[]);
    folder.says(&format!("cflp {SPLIT} --output saved.json"), 0);
    assert_contains(
        &folder.says(&format!("check saved.json {CFLP}"), 1),
        "client Elm (004) is assigned more than once",
    );
    assert_contains(
        &folder.says(&format!("check saved.json {SPLIT} -p 3"), 1),
        "2 sites are open, and 3 must be",
    );
}

#[test]
fn a_certificate_that_proves_less_is_caught_and_the_rest_is_measured() {
    let weaken = |it: &mut Value| it["certificate"]["multipliers"]["001"] = json!(0);
    assert_contains(&after("ufl", UFL, weaken, 1), "and its multipliers prove");
    assert_contains(
        &after(
            "ufl",
            UFL,
            |it| (weaken(it), it["certificate"]["bound"] = json!(0)).1,
            0,
        ),
        "%, unverified",
    );
    assert_contains(
        &after(
            "cover",
            COVER,
            |it| it["solution"]["deficient_sets"][0] = json!(["market"]),
            1,
        ),
        "set 1 is not deficient",
    );
    assert_contains(
        &after(
            "cover",
            COVER,
            |it| {
                drop(
                    it["solution"]["deficient_sets"]
                        .as_array_mut()
                        .unwrap()
                        .pop(),
                )
            },
            0,
        ),
        "leaves 1, or 50%",
    );
}

#[test]
fn a_solution_written_by_hand_is_priced() {
    let folder = Folder::with(&[
        ("today.json", r#"{"open": ["b"]}"#),
        ("line.csv", "id,x,y\na,0,0\nb,3,4\nc,3,6"),
        (
            "order.json",
            r#"{"jobs": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}]}"#,
        ),
    ]);
    for (arguments, cost) in [
        ("today.json line.csv --opening-cost 10", 17),
        ("today.json pmedian line.csv", 7),
        ("today.json line.csv --opening-cost 20 --capacity 3", 27),
        ("today.json line.csv --radius 5", 1),
        ("today.json line.csv --radius 2 -p 1", 2),
        ("today.json pcenter line.csv", 5),
        ("order.json jobs.csv", 541),
    ] {
        let verdict = json(&mut folder.haichi(&format!("check {arguments}")), 0);
        assert_eq!(
            (verdict["objective"].as_f64(), &verdict["valid"]),
            (Some(cost.into()), &json!(true))
        );
    }
    assert_contains(
        &folder.says("check line.csv line.csv", 2),
        "error: line.csv, line 1: this is not a saved result",
    );
}

#[test]
fn a_guessed_problem_is_named_since_another_may_find_a_fault() {
    let folder = Folder::with(&[("plan.json", r#"{"open": ["west", "east"]}"#)]);
    let input = "towns.csv --sites plants.csv";
    let guessed = folder.says(&format!("check plan.json {input}"), 0);
    assert_contains(&guessed, "is checked as ufl");
    let named = folder.says(&format!("check plan.json cflp {input}"), 1);
    assert!(!named.contains("is checked as"), "{named}");
}
