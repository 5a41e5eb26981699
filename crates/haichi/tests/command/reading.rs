//! The flags that say how to read a file.

use crate::{Folder, assert_contains};

#[test]
fn each_refusal_names_the_flag_that_gets_past_it() {
    let folder = Folder::with(&[
        (
            "gap.csv",
            "city,lat,lng,population\nAton,10,20,500\nBton,11,20,100\nCton,12,20,\n",
        ),
        (
            "bare.tsv",
            "1\tAton\t10\t20\n2\tBton\t11\t20\n3\tCton\t12\t20\n",
        ),
        ("streets.csv", "u,v,capacity\na,b,600\nb,a,600\n"),
    ]);
    assert_contains(&folder.says("pmedian gap.csv -p 1", 2), "--skip-incomplete");
    assert_contains(
        &folder.says("pmedian gap.csv -p 1 --skip-incomplete", 0),
        "for 2 clients",
    );
    assert_contains(&folder.says("pmedian bare.tsv -p 1", 2), "--no-header");
    let numbered = "pmedian bare.tsv -p 1 --no-header --column id=2 --column lat=3 --column lon=4";
    assert_contains(
        &folder.says(numbered, 0),
        "column 2 as id, column 3 as lat, column 4 as lon; not used: column 1",
    );
    assert_contains(
        &folder.says("cover streets.csv --demand 1000", 0),
        "--both-ways once",
    );
    assert_contains(
        &folder.says("cover streets.csv --demand 1000 --both-ways once", 0),
        "Place 2 sources",
    );
}

#[test]
fn a_schedule_of_clock_times_is_shown_in_clock_times() {
    let folder = Folder::with(&[(
        "day.csv",
        "id,processing,weight,release\nA,1:30,2,08:00\nB,0:30,1,09:00\n",
    )]);
    let summary = folder.says("schedule day.csv --output day.svg", 0);
    assert_contains(&summary, "1,740");
    assert_contains(&summary, "09:30");
    assert_contains(&folder.read("day.svg"), ">09:30</text>");
}

#[test]
fn a_stream_passes_on_its_warnings() {
    let folder = Folder::with(&[("stream.csv", "id,processing\na,1\nb,2\nTotal,3\n")]);
    assert_contains(
        &folder.says("schedule stream.csv --stream --algorithm online-swpt", 0),
        "warning: stream.csv, line 4",
    );
}

#[test]
fn the_fixtures_are_read_without_a_warning() {
    let folder = Folder::with(&[]);
    for arguments in [
        "ufl towns.csv --sites warehouses.csv",
        "pmedian towns.csv --sites schools.csv -p 2",
        "pmedian japan.csv -p 2",
        "cover roads.csv --nodes districts.csv --min-cost",
        "schedule jobs.csv",
    ] {
        let said = folder.says(&format!("{arguments} --iterations 1"), 0);
        assert!(!said.contains("warning"), "{said}");
    }
}
