use crate::{
    DEGREE, Files, assert_one_warning, assert_says, client_ids, clients, distances, weights,
};

fn skipping(files: Files) -> Files {
    files.with(|dialect| dialect.skip_incomplete = true)
}

#[test]
fn rows_with_a_gap_are_refused_or_left_out_by_name() {
    for gap in ["", "NA", "#N/A", "-", "不明"] {
        let files = clients(format!(
            "city,lat,lng,population,note\nAton,10,20,500,\nCton,12,20,{gap},\nBton,11,20,100,"
        ));
        assert_says(&files.refusal(), &["line 3", "--skip-incomplete"]);
        let input = skipping(files).read();
        assert_eq!(
            (client_ids(&input), weights(&input)),
            (vec!["Aton", "Bton"], &[500.0, 100.0][..])
        );
        assert_one_warning(&input.notes, &["1 of 3 rows", "\"Cton\" in line 3"]);
    }
}

#[test]
fn skipping_shifts_no_row_number_and_spares_rows_whose_gap_does_not_matter() {
    assert_eq!(
        client_ids(&skipping(clients("x,y\n0,0\n1,\n2,0")).read()),
        ["1", "3"]
    );
    assert_eq!(
        client_ids(&skipping(clients("id,x,y,opening_cost\nNA,0,0,\nb,1,0,4")).read()),
        ["NA", "b"]
    );
    assert_says(
        &skipping(clients("x,y\n0,\n1,")).refusal(),
        &["leaves none"],
    );
    assert_says(
        &skipping(clients("x,y\n0,0\n1,one")).refusal(),
        &["not a number"],
    );
}

#[test]
fn the_costs_of_a_skipped_row_go_with_it() {
    let files = clients("id,weight\na,1\nb,\nc,2").costs(",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0");
    assert_eq!(distances(&skipping(files).read()), [[0.0, 2.0], [2.0, 0.0]]);
}

#[test]
fn columns_without_a_header_go_by_number() {
    let files = clients("1\tAton\t10\t20\tNO\n2\tBton\t11\t20\tID\n");
    assert_says(&files.refusal(), &["--no-header"]);
    let files = files.columns(&[("id", "2"), ("lat", "3"), ("lon", "4")]);
    assert_says(&files.refusal(), &["--no-header"]);
    let input = files
        .sites("lat,lon\n10,20")
        .with(|dialect| dialect.no_header = true)
        .read_quietly();
    assert_eq!(client_ids(&input), ["Aton", "Bton"]);
    assert!((distances(&input)[1][0] - DEGREE).abs() < 1e-9);
}

#[test]
fn a_row_of_units_is_named() {
    assert_says(
        &clients("id,x,y,weight\n,km,km,(persons)\na,0,0,1").refusal(),
        &["line 2", "units"],
    );
    assert_says(
        &clients("id\na")
            .costs("client,site,cost\n-,-,km\na,s,1")
            .refusal(),
        &["line 2", "units"],
    );
}

#[test]
fn totals_and_subtotals_are_no_rows() {
    for (rows, label) in [
        ("a,0,0,1.4\nb,1,0,1.4\nc,2,0,1.4\nTotal,3,0,4", "Total"),
        (
            "a,0,0,10\nb,1,0,10\nc,2,0,10\nGrand total,,,31",
            "Grand total",
        ),
        (
            "a,0,0,5\nb,1,0,7\nNorth subtotal,1,0,12\nc,2,0,3\nSubtotal,2,0,3\nSUM,3,0,15",
            "North subtotal",
        ),
        ("総数,,,15\na,0,0,5\nb,1,0,7\nc,2,0,3", "総数"),
    ] {
        let input = clients(format!("id,x,y,weight\n{rows}")).read();
        assert_eq!(client_ids(&input), ["a", "b", "c"], "{rows}");
        assert_one_warning(&input.notes, &[label, "total of other rows"]);
    }
}

#[test]
fn a_row_that_only_sounds_like_a_total_stays() {
    for name in ["Summit", "設計", "Sumida"] {
        assert_eq!(
            weights(
                &clients(format!("id,x,y,weight\na,0,0,1\nb,1,0,2\n{name},1,0,3")).read_quietly()
            )
            .len(),
            3
        );
    }
    let stations = clients("id,x,y,weight\nShell,0,0,3\nEsso,1,0,2\nTotal,7,9,4").read();
    assert_eq!(weights(&stations).len(), 3);
    assert_one_warning(&stations.notes, &["\"Total\" in line 4", "read as data"]);
}

#[test]
fn a_spreadsheets_error_is_never_an_id() {
    for files in [
        clients("id,x,y\n#REF!,0,0"),
        clients("id\na").costs("client,site,cost\na,#N/A,1"),
        clients("id\na").costs(",s,#N/A\na,1,2"),
    ] {
        assert_says(&files.refusal(), &["spreadsheet's error"]);
    }
    assert_eq!(
        client_ids(&clients("id,x,y\n#1,0,0").read_quietly()),
        ["#1"]
    );
}
