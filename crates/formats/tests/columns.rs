//! Named columns are read as a file with that header is.

use formats::{Column, CostFile, Decimal, Dialect, Error, Source, pmedian, schedule, tours};

const NAN: f64 = f64::NAN;

fn table_with<const N: usize>(columns: [(&str, Column); N], dialect: &Dialect) -> Source {
    let columns = columns.map(|(name, values)| (name.to_owned(), values));
    Source::from_columns("in", columns.into(), dialect).unwrap()
}

fn table<const N: usize>(columns: [(&str, Column); N]) -> Source {
    table_with(columns, &Dialect::default())
}

fn medians(clients: &Source, costs: Option<Source>) -> Result<pmedian::Input, Error> {
    let mut request = pmedian::Request::default();
    request.count = Some(1);
    request.sites.costs = costs.map(CostFile::new);
    pmedian::read(clients, &request)
}

fn refusal(clients: &Source) -> String {
    medians(clients, None).unwrap_err().to_string()
}

/// Each client's distances to the sites.
fn distances(input: &pmedian::Input) -> Vec<Vec<f64>> {
    let costs = input.instance.service_costs();
    let row = |client| {
        (0..costs.sites())
            .map(move |site| costs.distance(site, client))
            .collect()
    };
    (0..costs.clients()).map(row).collect()
}

#[test]
fn columns_give_what_the_same_file_gives() {
    let file = Source::from_text(
        "in",
        "Code,x,y,Population,note\n9007199254740993,0,0,2,a\n7,3,4,1.5,b",
    );
    let columns = table([
        ("Code", [9_007_199_254_740_993_i64, 7].into()),
        ("x", [0.0, 3.0].into()),
        ("y", vec![0_i64, 4].into()),
        ("Population", vec![2.0, 1.5].into()),
        ("note", ["a", "b"].into()),
    ]);
    let expected = medians(&file, None).unwrap();
    let input = medians(&columns, None).unwrap();
    assert_eq!(input.clients, expected.clients);
    assert_eq!(input.notes, expected.notes);
    assert_eq!(distances(&input), distances(&expected));
    assert_eq!(input.instance.service_costs().weights(), [2.0, 1.5]);
}

#[test]
fn a_column_of_another_length_is_named() {
    let columns = vec![("x".into(), [1.0, 2.0].into()), ("y".into(), [1.0].into())];
    let error = Source::from_columns("in", columns, &Dialect::default()).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"in: the column "y" has a length of 1, and "x" of 2"#
    );
}

#[test]
fn no_columns_or_no_rows_are_refused() {
    for empty in [table([]), table([("x", Column::Numbers(Vec::new()))])] {
        assert_eq!(refusal(&empty), "in: no rows follow the header");
    }
}

#[test]
fn the_header_is_never_searched_for() {
    let mut dialect = Dialect::default();
    dialect.no_header = true;
    let clients = table_with(
        [("1", ["x", "0"].into()), ("2", ["y", "0"].into())],
        &dialect,
    );
    let error = medians(&clients, None).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with(r#"in: no column for x among "1", "2""#),
        "{error}"
    );
    assert!(!error.options().contains(&"no_header"));
}

#[test]
fn numbers_are_exact_under_any_decimal_mark() {
    let mut dialect = Dialect::default();
    dialect.decimal = Some(Decimal::Comma);
    let times = [1.234, 0.1 + 0.2, 123.456, 1e-9, 1.0 / 3.0];
    let jobs = table_with([("processing", times.into())], &dialect);
    let input = schedule::read(&jobs, &schedule::Request::default()).unwrap();
    let read: Vec<f64> = input
        .instance
        .jobs()
        .iter()
        .map(|job| job.processing())
        .collect();
    assert_eq!(read, times);
    assert_eq!(input.notes.warnings, [""; 0]);
}

#[test]
fn a_row_of_missing_values_is_refused_or_left_out() {
    let columns = [("x", [0.0, NAN, 3.0].into()), ("y", [0.0, NAN, 4.0].into())];
    assert_eq!(
        refusal(&table(columns.clone())),
        r#"in, row 2: "x" is empty; --skip-incomplete drops such rows"#
    );

    let mut dialect = Dialect::default();
    dialect.skip_incomplete = true;
    let input = medians(&table_with(columns, &dialect), None).unwrap();
    assert_eq!([input.clients.id(0), input.clients.id(1)], ["1", "3"]);
    assert_eq!(
        input.notes.warnings,
        ["in: 1 of 3 rows left out for a missing value: row 2"]
    );
}

#[test]
fn costs_are_a_list_or_a_matrix() {
    let clients = table([("id", ["a", "b"].into())]);
    let list = table([
        ("client", ["a", "a", "b", "b"].into()),
        ("site", [7_i64, 8, 7, 8].into()),
        ("cost", [1.234, 2.0, 3.0, NAN].into()),
    ]);
    let matrix = table([
        ("id", ["a", "b"].into()),
        ("7", [1.234, 3.0].into()),
        ("8", [2.0, NAN].into()),
    ]);
    for costs in [list, matrix] {
        let input = medians(&clients, Some(costs)).unwrap();
        assert_eq!(distances(&input), [[1.234, 2.0], [3.0, f64::INFINITY]]);
        assert_eq!(input.sites.id(1), "8");
    }

    let first_id_lost = table([("id", ["", "b"].into()), ("7", [1.0, 3.0].into())]);
    let error = medians(&clients, Some(first_id_lost)).unwrap_err();
    assert_eq!(error.line(), Some(1), "{error}");
}

#[test]
fn a_square_matrix_has_its_ids_as_names() {
    let bare = table([
        ("0", [0.0, 1.0, 2.0].into()),
        ("1", [1.0, 0.0, 3.0].into()),
        ("2", [2.0, 3.0, 0.0].into()),
    ]);
    let with_ids = table([
        ("", [0_i64, 1, 2].into()),
        ("2", [2.0, 3.0, NAN].into()),
        ("0", [NAN, 1.0, 2.0].into()),
        ("1", [1.0, NAN, 3.0].into()),
    ]);
    for matrix in [bare, with_ids] {
        let input = medians(&matrix, None).unwrap();
        assert_eq!(
            distances(&input),
            [[0.0, 1.0, 2.0], [1.0, 0.0, 3.0], [2.0, 3.0, 0.0]]
        );
        let input = tours::read(&matrix, &tours::Request::default()).unwrap();
        assert_eq!(input.depots.id(0), "0");
    }

    let negative = table([("a", [0.0, -1.0].into()), ("b", [1.0, 0.0].into())]);
    assert_eq!(
        refusal(&negative),
        r#"in, row 2: "a" is -1, which is negative"#
    );
}
