//! Loads, stop times, vehicles and directions, as the files give them.

use formats::tours::{Input, Request, read};
use formats::{CostFile, Dialect, Source};
use rccp_lagrange::{Instance, Minimise, Symmetrise};

const CVRP: &str = "TYPE : CVRP\nDIMENSION : 3\nCAPACITY : 9\nDISTANCE : 40.5\nSERVICE_TIME : 2\n\
    EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\n\
    DEMAND_SECTION\n1 0\n3 7\n2 4\nDEPOT_SECTION\n1\n-1\nEOF\n";
const TIMED: &str = "id,x,y,stop_time\nhome,0,0,99\na,3,4,2\nb,6,0,\n";

fn parse(text: &str, adjust: impl FnOnce(&mut Request)) -> Result<Input, String> {
    let mut request = Request::default();
    adjust(&mut request);
    read(&Source::from_text("in", text), &request).map_err(|error| error.to_string())
}

fn with_capacity(request: &mut Request) {
    request.capacity = Some(10.0);
}

fn depots(text: &str) -> Option<Source> {
    Some(Source::from_text("depots", text))
}

fn each_customer(input: &Input, figure: fn(&Instance, usize) -> f64) -> Vec<f64> {
    let customers = 0..input.instance.customers();
    customers.map(|it| figure(&input.instance, it)).collect()
}

#[track_caller]
fn assert_among(notes: &[String], part: &str) {
    assert!(notes.iter().any(|note| note.contains(part)), "{notes:#?}");
}

#[test]
fn a_cvrp_file_sets_defaults_that_the_request_overrules() {
    let input = parse(CVRP, |_| {}).unwrap();
    let instance = &input.instance;
    assert!(instance.has_any_number_of_tours() && input.notes.warnings.is_empty());
    assert_eq!(instance.min_stops(), 1);
    assert_eq!(
        [instance.capacity(), instance.max_length()],
        [Some(9.0), Some(40.5)]
    );
    assert_eq!(each_customer(&input, Instance::load), [4.0, 7.0]);
    assert_eq!(each_customer(&input, Instance::stop_time), [2.0, 2.0]);

    let input = parse(CVRP, |request| {
        request.tours = Some(2);
        request.capacity = Some(20.0);
        request.max_length = Some(30.0);
        request.stop_time = Some(0.0);
    })
    .unwrap();
    let instance = &input.instance;
    assert!(!instance.has_any_number_of_tours());
    assert_eq!(
        [instance.capacity(), instance.max_length()],
        [Some(20.0), Some(30.0)]
    );
    assert_eq!(each_customer(&input, Instance::stop_time), [0.0, 0.0]);
    assert_among(&input.notes.readings, "--capacity overrules CAPACITY 9");
}

#[test]
fn what_a_cvrp_file_has_beyond_the_rules_is_named() {
    let windows = "VEHICLES : 2\nTIME_WINDOW_SECTION\n1 0 9\nDEPOT_SECTION";
    let text = CVRP
        .replace("DEPOT_SECTION", windows)
        .replace("1 0\n3 7", "1 5\n3 7");
    let warnings = parse(&text, |_| {}).unwrap().notes.warnings;
    assert_among(&warnings, "line 15: \"VEHICLES\" is not used");
    assert_among(&warnings, "line 16: \"TIME_WINDOW_SECTION\" is not used");
    assert_among(&warnings, "a depot's demand is not used: node 1");
}

#[test]
fn each_fault_of_a_cvrp_file_names_its_place() {
    for (sound, damaged, expected) in [
        (": 9", ": lots", "in, line 3: CAPACITY is \"lots\""),
        (": 9", ":", "in, line 3: CAPACITY is empty"),
        ("CAPACITY : 9\n", "", "in: the file has no CAPACITY"),
        ("3 7\n", "3 -7\n", "in, line 13: the demand of node 3 is -7"),
        (
            "3 7\n",
            "2 7\n",
            "in, line 14: the demand of node 2 is given twice",
        ),
        (
            "3 7\n",
            "4 7\n",
            "in, line 13: \"4\" in DEMAND_SECTION is not a node",
        ),
        (
            "3 7\n",
            "",
            "in, line 11: DEMAND_SECTION has no demand for node 3",
        ),
        ("3 7\n", "3\n", "in, line 11: each row of DEMAND_SECTION"),
        (
            "DEMAND_",
            "PRIZE_",
            "in: a CVRP file needs a DEMAND_SECTION",
        ),
        (
            "CVRP",
            "VRPTW",
            "can be read; time windows are not supported",
        ),
    ] {
        let message = parse(&CVRP.replace(sound, damaged), |_| {}).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_load_is_the_demand_or_the_weight_or_1_and_a_depot_has_none() {
    for (text, loads, reading) in [
        ("x,y,weight,demand\n0,0,,\n1,1,5,3", 3.0, "is its demand"),
        ("x,y,population\n0,0,-\n1,1,5", 5.0, "is its weight"),
        ("x,y\n0,0\n1,1", 1.0, "load is 1"),
        (
            "2 1 1 1\n0 80\n1 0 0 5 7\n2 3 4 0 0\n",
            7.0,
            "is its demand",
        ),
    ] {
        let input = parse(text, with_capacity).unwrap();
        assert_eq!(each_customer(&input, Instance::load), [loads], "{text}");
        assert_among(&input.notes.readings, reading);
    }
}

#[test]
fn a_customer_without_a_load_is_refused_or_skipped_and_the_depot_stays() {
    let text = "id,x,y,demand\nhome,0,0,\na,3,4,\nb,6,0,2\n";
    let message = parse(text, with_capacity).unwrap_err();
    assert!(
        message.starts_with("in, line 3: \"demand\" is empty"),
        "{message}"
    );

    let mut dialect = Dialect::default();
    dialect.skip_incomplete = true;
    let mut request = Request::default();
    with_capacity(&mut request);
    let source = Source::from_bytes("in", text.into(), &dialect).unwrap();
    let input = read(&source, &request).unwrap();
    assert_eq!([input.depots.id(0), input.customers.id(0)], ["home", "b"]);
    assert_eq!(each_customer(&input, Instance::load), [2.0]);
    assert_among(&input.notes.warnings, "left out for a missing value: \"a\"");
}

#[test]
fn what_a_cordeau_file_leaves_unused_is_named() {
    let text = "6 1 1 1\n500 80\n1 0 0 5 7\n2 3 4 0 0\n";
    assert_eq!(
        parse(text, with_capacity).unwrap().notes.warnings,
        ["in: not used: greatest length (--max-length 500 keeps it), service times, time windows"]
    );
    let plain = parse(text, |_| {}).unwrap();
    assert!(plain.instance.is_plain() && plain.notes.warnings.is_empty());
    assert_among(
        &plain.notes.readings,
        "demands, capacity (--capacity 80 keeps it)",
    );
}

#[test]
fn each_rule_makes_the_columns_count_and_allows_one_stop() {
    let rules: [fn(&mut Request); 8] = [
        |request| request.any_number_of_tours = true,
        |request| request.minimise = Minimise::Longest,
        with_capacity,
        |request| request.max_length = Some(50.0),
        |request| request.max_stops = Some(5),
        |request| request.stop_time = Some(0.0),
        |request| request.no_return = true,
        |request| {
            request.columns = [("stop_time".into(), "stop_time".into())]
                .into_iter()
                .collect()
        },
    ];
    for rule in rules {
        let input = parse(TIMED, rule).unwrap();
        assert_eq!(each_customer(&input, Instance::stop_time), [2.0, 0.0]);
        assert_eq!(input.instance.min_stops(), 1);
    }
}

#[test]
fn the_plain_problem_ignores_the_columns_whatever_they_hold() {
    // If they counted, "1,5" would make 1.500 a whole number, and the row called Total would be one.
    let customers =
        "id,x,y,stop_time,service time\na,1.500,0,\"1,5\",?\nb,0,0,\"2,5\",-4\nTotal,9,9,4,\n";
    let input = parse(customers, |request| {
        request.depots = depots("x,y,vehicles,trucks\n0,0,many,0.5");
    })
    .unwrap();
    let instance = &input.instance;
    assert!(instance.is_plain());
    assert_eq!([instance.customers(), instance.min_stops()], [3, 2]);
    assert_eq!(instance.distance(0, 1), 1.5);
    assert_among(
        &input.notes.warnings,
        "--stop-time 0, or with --column stop_time=stop_time",
    );
    assert_among(&input.notes.warnings, "--site-column vehicles=vehicles");
}

#[test]
fn the_given_stop_time_fills_the_blanks() {
    let input = parse(TIMED, |request| request.stop_time = Some(7.0)).unwrap();
    assert_eq!(each_customer(&input, Instance::stop_time), [2.0, 7.0]);

    let input = parse(&TIMED.replace(",2\n", ",0:15\n"), with_capacity).unwrap();
    assert_eq!(each_customer(&input, Instance::stop_time), [15.0, 0.0]);
    assert_among(
        &input.notes.warnings,
        "an empty stop time is taken for 0: b",
    );

    let full = TIMED.replace(",\n", ",1\n");
    let input = parse(&full, |request| request.stop_time = Some(7.0)).unwrap();
    assert_among(&input.notes.warnings, "--stop-time is not used");
}

#[test]
fn vehicles_are_whole_and_a_blank_is_any_number() {
    let with_depots = |rows: &str| {
        parse("x,y,tw_start\n1,1,8", |request| {
            request.no_return = true;
            request.depots = depots(&format!("x,y,status,vehicles,stop_time\n{rows}"));
        })
    };
    let input = with_depots("0,0,closed,?,1\n0,1,,2,1\n0,2,,,1\n0,3,,0,1").unwrap();
    assert_eq!(
        [0, 1, 2].map(|depot| input.instance.vehicles(depot)),
        [Some(2), None, Some(0)]
    );
    assert_among(&input.notes.warnings, "only the time at a customer counts");
    assert_among(&input.notes.warnings, "the tours ignore \"tw_start\"");
    for bad in ["1.5", "-1", "none"] {
        let message = with_depots(&format!("0,0,,{bad},1")).unwrap_err();
        assert!(
            message.starts_with("depots, line 2: \"vehicles\" is"),
            "{message}"
        );
    }
}

#[test]
fn a_pair_listed_once_is_one_way_only_if_other_pairs_differ() {
    let with_costs = |back: &str, transpose: bool, symmetrise: Symmetrise| {
        let list = format!("from,to,cost\nhome,a,1\na,home,{back}\na,b,3\n");
        let mut file = CostFile::new(Source::from_text("costs", &list));
        file.transpose = transpose;
        let input = parse(TIMED, |request| {
            request.costs = Some(file);
            request.symmetrise = symmetrise;
        });
        input.unwrap()
    };
    let both_ways = |input: &Input| [input.instance.distance(0, 1), input.instance.distance(1, 0)];

    let even = with_costs("1", false, Symmetrise::KeepDirections);
    assert!(even.instance.is_plain() && both_ways(&even) == [3.0, 3.0]);
    assert_among(
        &even.notes.warnings,
        "serves both ways, though it may be a one-way street",
    );
    let combined = with_costs("2", false, Symmetrise::Mean);
    assert!(combined.instance.is_plain() && both_ways(&combined) == [3.0, 3.0]);
    let turned = with_costs("2", true, Symmetrise::KeepDirections);
    assert_eq!(both_ways(&turned), [f64::INFINITY, 3.0]);

    let directed = with_costs("2", false, Symmetrise::KeepDirections);
    assert_eq!(both_ways(&directed), [3.0, f64::INFINITY]);
    assert_eq!(each_customer(&directed, Instance::stop_time), [2.0, 0.0]);
    assert_eq!(directed.instance.min_stops(), 2);
    assert_among(
        &directed.notes.warnings,
        "one-way street: 1 pair, such as from \"a\" to \"b\"",
    );
}

#[test]
fn the_diagonal_of_an_atsp_file_may_hold_any_number() {
    let text = "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
        EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n-1 5\n3 1e99\nEOF\n";
    let input = parse(text, |request| {
        request.symmetrise = Symmetrise::KeepDirections
    })
    .unwrap();
    assert_eq!(
        [input.instance.distance(1, 0), input.instance.distance(0, 1)],
        [5.0, 3.0]
    );
}

#[test]
fn a_gap_that_the_way_back_fills_is_not_called_unusable() {
    let list = "from,to,cost\nhome,a,1\nb,home,2\na,b,inf\nb,a,3\n";
    let input = parse(TIMED, |request| {
        request.costs = Some(CostFile::new(Source::from_text("costs", list)));
        request.symmetrise = Symmetrise::KeepDirections;
    })
    .unwrap();
    assert_among(&input.notes.warnings, "unless the way back has one");
    assert_among(&input.notes.warnings, "serves both ways");
}
