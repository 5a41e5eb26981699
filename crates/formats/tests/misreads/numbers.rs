use formats::{Decimal, Rows};

use crate::{Files, assert_one_warning, assert_says, clients, weights};

fn weighing(cells: &[&str]) -> Files {
    clients(cells.iter().fold("x;y;weight".to_owned(), |text, cell| {
        format!("{text}\n0;0;{cell}")
    }))
}

fn with_comma(files: Files) -> Files {
    files.with(|dialect| dialect.decimal = Some(Decimal::Comma))
}

#[test]
fn a_flag_beats_the_guess_from_a_currency() {
    assert_eq!(
        weights(&with_comma(weighing(&["$1.500", "$900"])).read_quietly()),
        [1500.0, 900.0]
    );
    assert_eq!(
        weights(&weighing(&["$1.500", "$1.200.000"]).read_quietly()),
        [1500.0, 1_200_000.0]
    );
    assert_one_warning(
        &weighing(&["$1.500", "$900"]).read().notes,
        &["\"$1.500\" read as 1.5", "--decimal comma"],
    );
    assert_eq!(
        weights(&clients("x,y,weight\n0,0,\"$1,500\"").read_quietly()),
        [1500.0]
    );
}

#[test]
fn a_column_that_contradicts_the_flag_says_so() {
    let input = with_comma(weighing(&["1.234", "8.5"])).read();
    assert_eq!(weights(&input), [1.234, 8.5]);
    assert_one_warning(
        &input.notes,
        &["\"1.234\" read as 1.234", "--decimal comma"],
    );
}

#[test]
fn a_guess_that_rests_on_another_column_is_shown() {
    for delimiter in [";", ",", "\t"] {
        let files = clients(
            "id;lat;lon;Einwohner\na;52.52;13.40;12.500\nb;53.52;13.40;800".replace(';', delimiter),
        );
        assert_one_warning(
            &files.read().notes,
            &[
                "line 2",
                "\"12.500\" read as 12.5",
                "\"lat\"",
                "--decimal comma",
            ],
        );
        assert_eq!(
            weights(&with_comma(files).read_quietly()),
            [12_500.0, 800.0]
        );
    }
    let german = clients("lat;lon;Einwohner\n52,52;13,40;12.500").read_quietly();
    assert_says(
        &german.notes.readings[0],
        &["\"12.500\" read as 12500, by the decimal mark of \"lat\""],
    );
    clients("lat,lon,weight\n52.52,13.4,1.234\n53.52,13.4,8").read_quietly();
}

#[test]
fn no_written_cell_is_a_formula_whatever_a_spreadsheet_splits_at() {
    let written = |text: &str| {
        let mut file = Vec::new();
        Rows::new(&["id"], [vec![formats::Cell::Text(text)]].into_iter())
            .write_csv(&mut file)
            .unwrap();
        String::from_utf8(file)
            .unwrap()
            .lines()
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        ["-inf", "+NaN", "-1.5", "=A1"].map(written),
        ["'-inf", "'+NaN", "-1.5", "'=A1"]
    );
    assert_eq!(
        ["a;=1+1", "a;=1+1;b", "a \"b\""].map(written),
        ["\"a;=1+1\"", "\"a;'=1+1;b\"", "\"a \"\"b\"\"\""]
    );
}
