use formats::cover::{BothWays, Input, Request};
use formats::{Dialect, Source};

use crate::{assert_one_warning, assert_says};

fn read(links: &str, both_ways: Option<BothWays>) -> Input {
    let mut request = Request::default();
    request.demand = 1000.0;
    request.both_ways = both_ways;
    formats::cover::read(&Source::from_text("in", links), &request).unwrap()
}

fn sources(input: &Input) -> f64 {
    flow_cover::solve(&input.instance, &Default::default())
        .unwrap()
        .objective()
}

#[test]
fn streets_that_are_listed_in_both_directions_add_up_unless_they_count_once() {
    let links = "u,v,capacity\na,b,600\nb,a,600\n";
    assert_one_warning(&read(links, None).notes, &["--both-ways once"]);
    let inputs =
        [None, Some(BothWays::Sum), Some(BothWays::Once)].map(|choice| read(links, choice));
    assert_eq!(inputs.each_ref().map(sources), [1.0, 1.0, 2.0]);
    assert_eq!(inputs.map(|input| input.notes.warnings.len()), [1, 0, 0]);
}

#[test]
fn parallel_links_add_up_even_when_directions_count_once() {
    let links = "u,v,capacity\na,b,600\na,b,600\nb,a,700\n";
    assert_eq!(sources(&read(links, Some(BothWays::Once))), 1.0);
    assert_eq!(read(links, None).notes.warnings, [""; 0]);
}

#[test]
fn a_large_network_is_judged_by_a_sample() {
    let chain = |back: fn(u32) -> u32| {
        let rows =
            (0..30_000).map(|node| format!("{node},{0},5\n{0},{node},{1}\n", node + 1, back(node)));
        read(
            &rows.fold("u,v,capacity\n".to_owned(), |text, row| text + &row),
            None,
        )
        .notes
        .warnings
        .len()
    };
    assert_eq!(
        [
            chain(|node| 5 + u32::from(node % 3 == 0)),
            chain(|node| 5 + u32::from(node % 3 != 0))
        ],
        [1, 0]
    );
}

#[test]
fn a_tntp_files_limits_are_in_the_readings() {
    let notes = read("<FIRST THRU NODE> 2\n1 2 600 ;\n2 1 600 ;\n", None).notes;
    assert_says(
        &notes.readings.join("\n"),
        &["<FIRST THRU NODE> is not honoured", "--both-ways"],
    );
    assert_eq!(notes.warnings, [""; 0]);
}

#[test]
fn gmns_files_are_read_and_a_skipped_node_takes_its_links_along() {
    let mut dialect = Dialect::default();
    dialect.skip_incomplete = true;
    let open = |text: &str| Source::from_bytes("in", text.into(), &dialect).unwrap();
    let mut request = Request::default();
    request.nodes = Some(open(
        "node_id,x_coord,y_coord,demand\n1,0,0,5\n2,1,0,5\n3,2,0,\n",
    ));
    let links = open("link_id,from_node_id,to_node_id,lanes,capacity\n7,1,2,2,9\n8,2,3,1,9\n");
    let input = formats::cover::read(&links, &request).unwrap();
    assert_eq!((input.instance.nodes(), input.instance.edges()), (2, 1));
    assert_says(
        &input.notes.warnings.join("\n"),
        &["one lane", "\"3\" in line 4", "1 of 2 links"],
    );
}
