//! p-median files, good and bad.

use cpmp_kopt::Instance;
use formats::Source;
use formats::pmedian::{Request, read};

const PMEDCAP: &str = "1 713\n2 1 120\n1 0 0 3\n2 2 2 14\n";

fn parse(text: &str, adjust: impl FnOnce(&mut Request)) -> Result<Instance, String> {
    let mut request = Request::default();
    adjust(&mut request);
    read(&Source::from_text("in", text), &request)
        .map(|input| input.instance)
        .map_err(|error| error.to_string())
}

#[test]
fn a_graph_gives_shortest_paths_and_the_last_of_a_repeated_edge() {
    let instance = parse("3 4 2\n1 2 1\n2 3 4\n1 3 99\n2 1 5\n", |_| {}).unwrap();
    assert_eq!(
        (
            instance.count(),
            instance.capacities(),
            instance.service_costs().cost(0, 2)
        ),
        (2, None, 9.0)
    );
}

#[test]
fn pmedcap_rounds_down_and_lorena_senne_does_not() {
    let instance = parse(PMEDCAP, |_| {}).unwrap();
    assert_eq!(
        (instance.service_costs().cost(0, 1), instance.demands()),
        (2.0, &[3.0, 14.0][..])
    );
    let instance = parse("2 1\n0 0 20 3\n-2 2 30 14\n", |_| {}).unwrap();
    assert_eq!(
        (instance.service_costs().cost(0, 1), instance.capacities()),
        (8_f64.sqrt(), Some(&[20.0, 30.0][..]))
    );
}

#[test]
fn a_collection_needs_an_instance_to_be_chosen() {
    let collection = format!("2\n{PMEDCAP}{}", PMEDCAP.replace("120", "77"));
    assert_eq!(
        parse(&collection, |request| request.instance = Some(2))
            .unwrap()
            .capacities()
            .unwrap()[0],
        77.0
    );
    assert_eq!(
        parse(&collection, |_| {}).unwrap_err(),
        "in: choose an instance with --instance, from 1 to 2"
    );
}

#[test]
fn weights_and_demands_may_differ() {
    let instance = parse("x,y,weight,demand\n0,0,2,7\n3,4,10,1\n", |request| {
        request.count = Some(1);
        request.capacity = Some(8.0);
    })
    .unwrap();
    assert_eq!(
        (instance.service_costs().cost(0, 1), instance.demands()),
        (50.0, &[7.0, 1.0][..])
    );
}

#[test]
fn each_fault_names_its_cause() {
    for (text, expected) in [
        ("3 1 1\n1 2 5\n", "in: no path leads from node 1 to node 3"),
        (
            "3 1 1\n1 4 5\n",
            "in, line 2: edge 1 names node 4, and there are 3",
        ),
        (
            "9999999 1 1\n1 2 5\n",
            "in, line 1: a graph may have at most 5000 nodes",
        ),
        (
            "2 1\n0 0 20 3\n",
            "in, line 2: the file ends before the x of point 2 of 2",
        ),
        (
            "2 1\n0 0 20 3\n1 1 20 -3",
            "in, line 3: the demand of point 2 is -3, which is negative",
        ),
        (
            "x,y\n0,0\n",
            "in: the file does not say how many sites to open",
        ),
    ] {
        let message = parse(text, |_| {}).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}
