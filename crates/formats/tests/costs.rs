//! Files of costs, as lists and as matrices.

use formats::ufl::Input;
use formats::{CostFile, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CLIENTS: &str = "id,weight\n01,2\n02,1\n03,1\n";
const LIST: &str = "site,client,cost\nA,01,1\nB,01,2\nA,02,3\nB,03,4.5\n";
const MATRIX: &str = ",A,B\n01,1,2\n02,3,\n03,NA,4.5\n";

fn read(clients: &str, costs: &str, transpose: bool) -> Result<Input, String> {
    let mut request = formats::ufl::Request::default();
    let mut file = CostFile::new(Source::from_text("costs", costs));
    file.transpose = transpose;
    request.opening_cost = Some(1.0);
    request.sites.costs = Some(file);
    formats::ufl::read(&Source::from_text("clients", clients), &request)
        .map_err(|error| error.to_string())
}

fn matrix(input: &Input) -> Vec<f64> {
    let costs = input.instance.service_costs();
    (0..costs.clients())
        .flat_map(|client| (0..costs.sites()).map(move |site| costs.cost(site, client)))
        .collect()
}

#[test]
fn lists_and_matrices_agree_whichever_way_round_they_are() {
    for text in [
        LIST,
        MATRIX,
        "Destination;Origin;Travel time (min)\nA;01;1\nB;01;2\nA;02;3\nB;03;4,5\nA;01;1",
        &LIST.replace("site,client", "origin,destination"),
        "Minutes by car\n\nsite\t01\t02\t03\nA\t1\t3\t\nB\t2\t-\t4.5",
    ] {
        let input = read(CLIENTS, text, false).unwrap();
        assert_eq!(
            matrix(&input),
            [2.0, 4.0, 3.0, f64::INFINITY, f64::INFINITY, 4.5],
            "{text}"
        );
        assert_eq!([input.sites.id(0), input.sites.id(1)], ["A", "B"]);
    }
    assert!(
        read(CLIENTS, MATRIX, false).unwrap().notes.warnings[0]
            .starts_with("costs, line 3: \"B\" has no cost")
    );
}

#[test]
fn where_the_ids_cannot_show_the_direction_the_notes_say_it_and_a_flag_turns_it() {
    let [straight, turned] =
        [false, true].map(|transpose| read("id\na\nb", "id,a,b\na,0,1\nb,2,0", transpose).unwrap());
    assert_eq!(
        [matrix(&straight), matrix(&turned)],
        [[0.0, 1.0, 2.0, 0.0], [0.0, 2.0, 1.0, 0.0]]
    );
    assert!(
        straight
            .notes
            .readings
            .iter()
            .any(|note| note.contains("taken from the first column, and --transpose"))
    );
}

#[test]
fn each_fault_names_its_line_and_cause() {
    for (text, expected) in [
        (
            LIST.replace("A,02", "A,2"),
            "costs, line 4: \"2\" in the column \"client\" is not among the clients; there is \"02\"",
        ),
        (
            format!("{LIST}A,01,7"),
            "costs, line 6: \"01\" and \"A\" cost 7 here, and 1 in line 2",
        ),
        (
            format!("{LIST}A,01,inf"),
            "costs, line 6: \"01\" and \"A\" have no cost here, and cost 1 in line 2",
        ),
        (
            "client,site,cost\n01,A,\n02,A,".into(),
            "costs, line 1: \"cost\" has no cost in any row",
        ),
        (
            LIST.replace(",3", ",-3"),
            "costs, line 4: \"cost\" is -3, which is negative",
        ),
        (
            MATRIX.replace("02,", "01,"),
            "costs, line 3: the row's id, \"01\", is empty or repeated",
        ),
        (
            MATRIX.replace(",B", ",A"),
            "costs, line 1: \"A\" is repeated",
        ),
        (
            "origin,destination,distance,duration\n01,A,1,2".into(),
            "costs, line 1: both \"distance\" and \"duration\" could be cost; choose with --cost-column",
        ),
    ] {
        let message = read(CLIENTS, &text, false).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_sparse_list_over_ten_billion_pairs_is_read_and_solved() {
    let clients: String = (0..100_000).map(|client| format!("{client}\n")).collect();
    let pairs: String = (0..100_000)
        .map(|client| format!("{client},s{client},1\n{client},s{},1\n", client ^ 1))
        .collect();
    let input = read(
        &format!("id\n{clients}"),
        &format!("client,site,cost\n{pairs}"),
        false,
    )
    .unwrap();
    assert_eq!(
        ufl_approx::solve(
            &input.instance,
            &ufl_approx::Options::default().iterations(2)
        )
        .unwrap()
        .objective(),
        150_000.0
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(
        text in prop::sample::select(vec![LIST, MATRIX]),
        at in any::<prop::sample::Index>(),
        cut in 0..9_usize,
        noise in "[0-9AB,;\"\n .-]{0,4}",
    ) {
        let at = at.index(text.len());
        if let Err(message) = read(CLIENTS, &format!("{}{noise}{}", &text[..at], &text[(at + cut).min(text.len())..]), false) {
            prop_assert!(message.starts_with('c') && !message.contains('\n'), "{message}");
        }
    }
}
