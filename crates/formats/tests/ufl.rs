//! Facility location files, good and bad.

use formats::ufl::Input;
use formats::ufl::{Request, read};
use formats::{Dialect, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const OR_LIBRARY: &str = "2 3\ncapacity 10.\n50 20\n7\n1 2\n7 3\n4\n7 5 6\n";
const UFLLIB: &str = "FILE: my small one\n2 3 0\n1 10 1 3 5\n2 20 2 4 6\n";
const TABLE: &str = "id,x,y,weight,opening_cost\n007,0,0,2,10\nB,3,4,1.5,20\n";

fn from_bytes(bytes: &[u8]) -> Result<Input, String> {
    Source::from_bytes("in", bytes.to_vec(), &Dialect::default())
        .and_then(|source| read(&source, &Request::default()))
        .map_err(|error| error.to_string())
}

fn numbers(text: impl AsRef<[u8]>) -> (Vec<f64>, Vec<f64>) {
    let instance = from_bytes(text.as_ref()).unwrap().instance;
    let costs = (0..instance.clients())
        .flat_map(|client| (0..instance.sites()).map(move |site| (site, client)));
    (
        instance.opening_costs().to_vec(),
        costs
            .map(|(site, client)| instance.service_costs().cost(site, client))
            .collect(),
    )
}

#[test]
fn both_benchmark_formats_are_detected_and_agree() {
    assert_eq!(
        numbers(OR_LIBRARY),
        (vec![10.0, 20.0], vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0])
    );
    assert_eq!(numbers(UFLLIB), numbers(OR_LIBRARY));
}

#[test]
fn a_table_weighs_its_distances_and_keeps_its_ids() {
    assert_eq!(
        numbers(TABLE),
        (vec![10.0, 20.0], vec![0.0, 10.0, 7.5, 0.0])
    );
    assert_eq!(numbers(TABLE.replace("weight", "demand")), numbers(TABLE));
    assert_eq!(from_bytes(TABLE.as_bytes()).unwrap().sites.id(0), "007");
}

#[test]
fn each_fault_names_its_line_and_cause() {
    let cases = [
        (
            TABLE.replace(",y,", ",z,"),
            "in, line 1: no column for y among",
        ),
        (
            TABLE.replace("opening_cost", "price"),
            "in, line 1: no column for opening_cost",
        ),
        (
            TABLE.replace("weight", "X"),
            "in, line 1: both \"x\" and \"X\" could be x",
        ),
        (
            TABLE.replace(",20", ",-20"),
            "in, line 3: \"opening_cost\" is -20, which is negative",
        ),
        (
            TABLE.replace("1.5", "NaN"),
            "in, line 3: \"weight\" is \"NaN\", which is not finite",
        ),
        (TABLE.replace("1.5", ""), "in, line 3: \"weight\" is empty"),
        (
            TABLE.replace("1.5", "1,5"),
            "in, line 3: the row has 6 cells, and the header 5",
        ),
        (
            TABLE.replace("B,", "\n\n007,"),
            "in, line 5: \"id\" repeats \"007\", from line 2",
        ),
        (
            "id,x,y,opening_cost\n9,0,0,1\n10,1,1,1\n10,2,2,1".into(),
            "in, line 4: \"id\" repeats \"10\", from line 3",
        ),
        (
            TABLE.replace("007", "\"007"),
            "in, line 2: a quote opens and never closes",
        ),
        (
            "lat,lon,opening_cost\n139.7,35.7,1".into(),
            "in, line 2: \"lat\" is 139.7, which is outside -90 to 90",
        ),
        ("id,x,y\n".into(), "in, line 1: no rows follow the header"),
        (String::new(), "in: the file is empty"),
        (
            OR_LIBRARY.replace(" 6\n", "\n"),
            "in, line 8: the file ends before the cost of client 3 at site 2",
        ),
        (
            OR_LIBRARY.replace("1 2", "1 inf"),
            "in, line 5: the cost of client 1 at site 2 is \"inf\", which is not finite",
        ),
        (
            format!("{OR_LIBRARY}8"),
            "in, line 9: \"8\" follows the last value",
        ),
        (
            "99999999999 99999999999\n1 1".into(),
            "in, line 2: the file ends before the capacity of site 2",
        ),
    ];
    for (text, expected) in cases {
        let message = from_bytes(text.as_bytes()).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_row_of_totals_is_left_out_with_a_warning() {
    let input = from_bytes(format!("{TABLE}Total,3,4,3.5,30").as_bytes()).unwrap();
    assert_eq!(input.instance.opening_costs(), [10.0, 20.0]);
    assert_eq!(
        input.notes.warnings,
        ["in: left out as the total of other rows: \"Total\" in line 4"]
    );
}

#[test]
fn a_column_without_effect_gets_a_warning() {
    let input = from_bytes(TABLE.replace("weight", "capacity").as_bytes()).unwrap();
    assert_eq!(
        input.notes.warnings,
        ["in: the column \"capacity\" is not used: ufl has no capacities; cflp keeps to them"]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(
        text in prop::sample::select(vec![OR_LIBRARY, UFLLIB, TABLE]),
        at in any::<prop::sample::Index>(),
        cut in 0..9_usize,
        noise in "[0-9,;\"\n\r e.é-]{0,4}",
    ) {
        let at = at.index(text.len());
        let damaged = format!("{}{noise}{}", &text[..at], &text[(at + cut).min(text.len())..]);
        if let Err(message) = from_bytes(damaged.as_bytes()) {
            prop_assert!(message.starts_with("in") && !message.contains('\n'), "{message}");
        }
    }
}
