//! Capacitated facility location files, good and bad.

use formats::Source;
use formats::cflp::{Input, Request, read};
use siting::SiteStatus;

const CAP: &str = "2 3\n40 10.\n50 20\n7\n1 2\n8\n3 4\n9\n5 6\n";
const TABLE: &str =
    "id,x,y,weight,demand,opening_cost,capacity\na,0,0,2,7,10,40\nb,3,4,3,8,20,50\n";
const LORENA_SENNE: &str = "3 2\n0 0 40 7\n3 4 50 8\n6 8 60 9\n";

fn attempt(text: &str, edit: impl FnOnce(&mut Request)) -> Result<Input, String> {
    let mut request = Request::default();
    edit(&mut request);
    read(&Source::from_text("in", text), &request).map_err(|error| error.to_string())
}

fn input(text: &str) -> Input {
    attempt(text, |_| ()).unwrap()
}

#[test]
fn a_cap_file_gives_capacities_and_demands_wherever_its_lines_break() {
    // The second line of the last two looks like that of a p-median file.
    for text in [
        CAP,
        "2 3\n40 10 50 20\n7 1 2\n8 3 4\n9 5 6",
        "2 3 40\n10 50 20\n7 1 2 8 3 4 9 5 6",
    ] {
        let instance = input(text).instance;
        assert_eq!(instance.capacities(), [40.0, 50.0]);
        assert_eq!(instance.opening_costs(), [10.0, 20.0]);
        assert_eq!(instance.demands(), [7.0, 8.0, 9.0]);
        assert_eq!(instance.service_costs().cost(1, 2), 6.0);
        assert_eq!(instance.count(), None);
    }
}

#[test]
fn one_capacity_for_all_fills_in_the_word_and_overrules_a_number() {
    for text in [&CAP.replace("40", "capacity"), TABLE] {
        let input = attempt(text, |request| request.capacity = Some(12.0)).unwrap();
        assert_eq!(input.instance.capacities(), [12.0, 12.0]);
    }
}

#[test]
fn a_demand_is_the_demand_or_else_the_weight_or_else_1() {
    let without_demands = TABLE.replace("demand", "a");
    let without_weights = TABLE.replace("weight", "b");
    let without_either = without_demands.replace("weight", "b");
    for (text, demands, cost) in [
        (TABLE, [7.0, 8.0], 15.0),
        (&without_demands, [2.0, 3.0], 15.0),
        (&without_weights, [7.0, 8.0], 40.0),
        (&without_either, [1.0, 1.0], 5.0),
    ] {
        let instance = input(text).instance;
        assert_eq!(instance.demands(), demands);
        assert_eq!(instance.service_costs().cost(0, 1), cost);
    }
}

#[test]
fn opening_costs_are_0_where_the_sites_are_counted_or_decided() {
    let counted = attempt("x,y,capacity\n0,0,5", |request| request.count = Some(1));
    let decided = input("x,y,capacity,status\n0,0,5,open\n1,1,5,closed");
    for input in [counted.unwrap(), decided] {
        assert_eq!(input.instance.opening_costs()[0], 0.0);
        assert!(input.notes.readings.concat().contains("no opening costs"));
    }
}

#[test]
fn a_status_is_read_in_any_case_or_width_and_with_a_full_stop() {
    for status in ["OPEN", "ｏｐｅｎ", "Open.", "既存。"] {
        let instance = input(&format!("x,y,capacity,status\n0,0,5,{status}")).instance;
        assert_eq!(instance.service_costs().statuses(), [SiteStatus::Open]);
    }
}

#[test]
fn a_p_median_files_count_holds_unless_there_are_opening_costs() {
    let own = input(LORENA_SENNE);
    assert_eq!(own.instance.count(), Some(2));
    assert_eq!(own.instance.capacities(), [40.0, 50.0, 60.0]);
    let priced = attempt(LORENA_SENNE, |request| request.opening_cost = Some(1.0)).unwrap();
    assert_eq!(priced.instance.count(), None);
    assert_eq!(priced.notes.readings, ["the file's p of 2 is not used"]);
}

#[test]
fn the_other_location_formats_are_detected() {
    for (text, cost) in [
        ("FILE: small\n2 2 0\n1 10 1 3\n2 20 2 4\n", 3.0),
        ("3 2 1\n1 2 4\n2 3 5\n", 4.0),
        ("1 9\n2 1 50\n1 0 0 7\n2 1 1 8\n", 1.0),
        (",a,b\na,0,6\nb,6,0\n", 6.0),
        ("0 2 3\n2 0 4\n3 4 0\n", 2.0),
    ] {
        let input = attempt(text, |request| {
            request.capacity = Some(9.0);
            request.opening_cost = Some(1.0);
        });
        assert_eq!(
            input.unwrap().instance.service_costs().cost(0, 1),
            cost,
            "{text}"
        );
    }
}

#[test]
fn each_fault_names_its_place_and_the_way_on() {
    for (text, start, end) in [
        (
            &*CAP.replace("50", "capacity"),
            "in, line 3: the word \"capacity\"",
            "with --capacity",
        ),
        (
            &CAP.replace("50", "-5"),
            "in, line 3: the capacity of site 2",
            "negative",
        ),
        (
            &CAP.replace("5 6\n", "5"),
            "in, line 9: the file ends",
            "client 3 at site 2",
        ),
        (
            &CAP.replace("40", "0").replace("50", "0"),
            "in: the file has no capacities",
            "use ufl",
        ),
        (
            &TABLE.replace("capacity", "a"),
            "in, line 1: no column for capacity",
            "use ufl",
        ),
        (
            &TABLE.replace("opening_cost", "a"),
            "in, line 1: no column for opening_cost",
            "with -p",
        ),
        (
            "x,y,capacity,status\n0,0,5,open\n1,1,5,",
            "in, line 1: no column for opening_cost",
            "with -p",
        ),
        (
            ",a,b\na,0,6\nb,6,0\n",
            "in: the file has no capacities",
            "use ufl",
        ),
    ] {
        let error = attempt(text, |_| ()).unwrap_err();
        assert!(error.starts_with(start) && error.ends_with(end), "{error}");
    }
}
