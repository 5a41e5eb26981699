//! TNTP files, good and bad.

use formats::Source;
use formats::cover::{Request, read};

const TNTP: &str = "<NUMBER OF LINKS> 3\t\n<END OF METADATA>\n\n~ from to capacity\n\t7\t9\t1.5\t0\t;\n9 7 2;\n9 9 5 ;\n";

#[test]
fn links_in_both_directions_add_up_and_loops_are_ignored() {
    let sources = |demand| {
        let mut request = Request::default();
        request.demand = demand;
        let input = read(&Source::from_text("in", TNTP), &request).unwrap();
        assert_eq!((input.nodes.id(1), input.instance.edges()), ("9", 1));
        flow_cover::solve(&input.instance, &flow_cover::Options::default())
            .unwrap()
            .objective()
    };
    assert_eq!([0.0, 3.5, 3.6].map(sources), [0.0, 1.0, 2.0]);
}

#[test]
fn each_fault_names_its_line() {
    for (text, expected) in [
        (
            TNTP.replace("> 3", "> 4"),
            "in, line 7: the file ends after 3 of 4 links",
        ),
        (
            TNTP.replace("7 2;", "7"),
            "in, line 6: a link needs two nodes and a capacity",
        ),
        (
            TNTP.replace("1.5", "-1"),
            "in, line 5: the capacity is -1, which is negative",
        ),
    ] {
        assert_eq!(
            read(&Source::from_text("in", &text), &Request::default())
                .unwrap_err()
                .to_string(),
            expected
        );
    }
}

#[test]
fn a_node_that_is_spelt_in_two_ways_gets_a_warning() {
    for spelling in ["Café", "café.", "cafe\u{301}", "ｃafé"] {
        let input = read(
            &Source::from_text("in", &format!("from,to,capacity\ncafé,b,1\nb,{spelling},1")),
            &Request::default(),
        )
        .unwrap();
        assert_eq!(
            input.notes.warnings,
            [format!(
                "in: \"café\" and \"{spelling}\" look alike, and count as two nodes"
            )]
        );
    }
}
