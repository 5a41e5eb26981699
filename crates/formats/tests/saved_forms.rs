//! One table, saved in the ways that people save it.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use formats::ufl::{Request, read};
use formats::{Decimal, Dialect, Encoding, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_xlsxwriter::Workbook;

const CLEAN: &str = "id,name,lat,lon,weight,opening_cost\n007,A,35.5,139.25,1200,1500000\n060750479.10,B,34.75,135.5,8.5,20\n";

/// The ids, names, weights, opening costs and one distance.
fn contents(bytes: impl AsRef<[u8]>, dialect: &Dialect) -> Result<String, String> {
    let source = Source::from_bytes("in", bytes.as_ref().to_vec(), dialect);
    let input = source
        .and_then(|source| read(&source, &Request::default()))
        .map_err(|error| error.to_string())?;
    let costs = input.instance.service_costs();
    let names = [0, 1].map(|row| input.clients.describe(row));
    Ok(format!(
        "{names:?} {:?} {:?} {}",
        costs.weights(),
        input.instance.opening_costs(),
        costs.distance(0, 1)
    ))
}

fn detected(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    contents(bytes, &Dialect::default())
}

fn with(change: impl FnOnce(&mut Dialect)) -> Dialect {
    let mut dialect = Dialect::default();
    change(&mut dialect);
    dialect
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (2..).zip(table.lines()) {
            for (column, cell) in (1..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) if column > 1 => sheet.write(row, column, number),
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

const POINTS: &str = r#"{"type": "FeatureCollection", "features": [
  {"type": "Feature", "id": "007", "geometry": {"type": "Point", "coordinates": [139.25, 35.5]},
   "properties": {"name": "A", "Population": 1200, "fixed cost": "¥1,500,000", "lat": 0}},
  {"type": "Feature", "id": "060750479.10", "geometry": {"type": "Point", "coordinates": [135.5, 34.75, 12]},
   "properties": {"fixed cost": 20, "Population": 8.5, "name": "B", "note": null}}]}"#;

#[test]
fn every_layout_reads_as_the_clean_table() {
    assert!(
        detected(CLEAN)
            .unwrap()
            .starts_with(r#"["A (007)", "B (060750479.10)"] [1200.0, 8.5] [1500000.0, 20.0] 3"#)
    );
    for saved in [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " ; "),
        CLEAN.replace(',', "\" , \"").replace('\n', "\"\n\"").replacen("id", "\"id", 1).trim_end_matches('"').into(),
        CLEAN.replace('\n', ",,\n,,,\n\n").replace(",", ",,"),
        format!("Depots; first draft, 2026\nname,\n\n{CLEAN}"),
        CLEAN.replace("lat,lon,weight,opening_cost", "Latitude,LNG,Population (2020),Fixed Cost"),
        CLEAN.replace("id,name,lat,lon,weight,opening_cost", "ＩＤ,名称,緯度,経度,人口,固定費（円）"),
        CLEAN.replace("1200,1500000", "\"1,200\",\"$1,500,000.00\""),
        CLEAN.replace("1200,1500000", "１２００,１５０００００円"),
        "id;name;lat;lon;weight;opening_cost\n007;A;35,500;139,250;1.200;1.500.000 €\n060750479.10;B;34,750;135,500;8,5;20 €".into(),
        "note,opening_cost,weight,lon,lat,name,id\n\"x,\ny\",1500000,1200,139.25,35.5,A,007\n,20,8.5,135.5,34.75,B,060750479.10".into(),
        POINTS.into(),
    ] {
        assert_eq!(detected(&saved), detected(CLEAN), "{saved}");
    }
}

#[test]
fn every_encoding_is_detected_and_can_be_overruled() {
    for (encoding, names) in [
        (SHIFT_JIS, ["東京", "大阪"]),
        (SHIFT_JIS, ["さいたま市", "B"]),
        (WINDOWS_1252, ["Köln", "Besançon"]),
        (WINDOWS_1252, ["Évry", "B €"]),
    ] {
        let text = CLEAN
            .replace(",A,", &format!(",{},", names[0]))
            .replace(",B,", &format!(",{},", names[1]));
        assert_eq!(
            detected(encoding.encode(&text).0),
            detected(&text),
            "{names:?}"
        );
        for (mark, to_bytes) in [
            ("\u{feff}", u16::to_le_bytes as fn(u16) -> [u8; 2]),
            ("\u{feff}", u16::to_be_bytes),
            ("", u16::to_le_bytes),
        ] {
            assert_eq!(
                detected(
                    format!("{mark}{text}")
                        .encode_utf16()
                        .flat_map(to_bytes)
                        .collect::<Vec<_>>()
                ),
                detected(&text)
            );
        }
    }
    let latin = WINDOWS_1252
        .encode(&CLEAN.replace(",A,", ",Ë,"))
        .0
        .into_owned();
    assert!(
        contents(&latin, &with(|it| it.encoding = Encoding::named("cp932")))
            .unwrap()
            .contains("ﾋ")
    );
    assert!(
        contents(&latin, &with(|it| it.encoding = Encoding::named("utf-8")))
            .unwrap_err()
            .starts_with("in, line 2: this is not UTF-8")
    );
}

#[test]
fn a_workbook_gives_the_sheet_that_fits_or_the_one_that_is_named() {
    assert_eq!(
        detected(workbook(&[("Notes", "Read me,first"), ("Towns", CLEAN)])),
        detected(CLEAN)
    );
    let two = workbook(&[
        ("Old", &CLEAN.replace("8.5", "x")),
        ("New", &CLEAN.replace("1200", "1.234")),
    ]);
    assert_eq!(
        detected(&two).unwrap_err(),
        "in: several sheets could hold this table; choose among \"Old\", \"New\" with --sheet"
    );
    let sheet = |name: &str| {
        contents(
            &two,
            &with(|it| (it.sheet, it.decimal) = (Some(name.into()), Some(Decimal::Comma))),
        )
    };
    assert_eq!(sheet("new"), detected(CLEAN.replace("1200", "1.234")));
    assert_eq!(
        sheet("1").unwrap_err(),
        "in, sheet \"Old\", row 5: \"weight\" is \"x\", which is not a number"
    );
    assert!(
        sheet("Newer")
            .unwrap_err()
            .contains("there are \"Old\", \"New\"")
    );
}

#[test]
fn what_is_ambiguous_names_the_place_and_the_flag() {
    let thousand = "x,y,weight,opening_cost\n0,0,5,1\n3,4,\"1,234\",1";
    for (text, start, flag) in [
        (
            thousand.into(),
            "in, line 3: \"weight\" is \"1,234\"",
            "--decimal",
        ),
        (
            "x;y;weight;opening_cost\n0;0;1.234;1".into(),
            "in, line 2: \"weight\" is \"1.234\"",
            "--decimal",
        ),
        (
            CLEAN.replace("name", "population"),
            "in, line 1: both \"population\" and \"weight\"",
            "--column weight=",
        ),
        (
            CLEAN.replace("lat,lon", "lon,lat"),
            "in, line 2: \"lat\" is 139.25",
            "--column lat=",
        ),
        (
            CLEAN.replace("name", "status"),
            "in, line 2: \"status\" is \"A\"",
            "--column status=",
        ),
        (
            POINTS.replace("8.5", "null"),
            "in, feature 2: \"Population\" is empty",
            "",
        ),
        (
            CLEAN.replace(",A,", ",\"A,").replace(",B,", ",\"B\","),
            "in, line 2: a quote opens and never closes",
            "",
        ),
    ] {
        let message = detected(&text).unwrap_err();
        assert!(
            message.starts_with(start) && message.contains(flag),
            "{message}"
        );
    }
    for (mark, weights) in [
        (Decimal::Point, "[5.0, 1234.0]"),
        (Decimal::Comma, "[5.0, 1.234]"),
    ] {
        assert!(
            contents(thousand, &with(|it| it.decimal = Some(mark)))
                .unwrap()
                .contains(weights)
        );
    }
}

#[test]
fn a_sheet_with_a_cell_in_its_far_corner_is_not_allocated_whole() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write_row(0, 0, ["x", "y"])
        .unwrap()
        .write(1_048_575, 16_383, 1)
        .unwrap();
    assert!(
        detected(workbook.save_to_buffer().unwrap())
            .unwrap_err()
            .contains("row 1048576: \"x\" is empty;")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damaged_bytes_are_read_or_refused_in_one_line(
        mut bytes in prop::sample::select(vec![CLEAN.into(), POINTS.into(), workbook(&[("Towns", CLEAN)])]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), 32..64_u8]), 1..4),
    ) {
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        if let Err(message) = detected(bytes) {
            prop_assert!(message.starts_with("in") && !message.contains('\n'), "{message}");
        }
    }
}
