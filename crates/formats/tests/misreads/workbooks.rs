use std::io::{Cursor, Read, Write};

use cpmp_kopt::SiteStatus;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::{assert_one_warning, assert_says, client_ids, clients, distances, times};

/// Three towns on a line, of which one merged cell closes the first two.
const XLS: &[u8] = include_bytes!("towns.xls");

fn towns(change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["id", "x", "y", "status"]).unwrap();
    sheet.write_column(1, 0, ["a", "b", "c"]).unwrap();
    sheet
        .write_row_matrix(1, 1, [[0.0, 0.0], [1.0, 0.0], [2.5, 0.0]])
        .unwrap();
    change(sheet);
    workbook.save_to_buffer().unwrap()
}

fn zipped(parts: impl IntoIterator<Item = (String, String)>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn with_replaced(workbook: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(workbook)).unwrap();
    zipped((0..archive.len()).map(|number| {
        let mut part = archive.by_index(number).unwrap();
        let mut text = String::new();
        part.read_to_string(&mut text).unwrap();
        (part.name().unwrap().to_string(), text.replace(old, new))
    }))
}

/// A cell that starts with `<` is XML.
fn ods(rows: &[&[&str]]) -> Vec<u8> {
    let cell = |cell: &&str| match cell.parse::<f64>() {
        _ if cell.starts_with('<') => cell.to_string(),
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{cell}"/>"#),
        Err(_) => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>"#
        ),
    };
    let row = |row: &&[&str]| {
        format!(
            "<table:table-row>{}</table:table-row>",
            row.iter().map(cell).collect::<String>()
        )
    };
    let table = format!(
        r#"<table:table table:name="Towns">{}</table:table>"#,
        rows.iter().map(row).collect::<String>()
    );
    zipped([
        (
            "mimetype".into(),
            "application/vnd.oasis.opendocument.spreadsheet".into(),
        ),
        (
            "META-INF/manifest.xml".into(),
            "<manifest:manifest/>".into(),
        ),
        (
            "content.xml".into(),
            format!("<office:spreadsheet>{table}</office:spreadsheet>"),
        ),
    ])
}

fn towns_as_ods() -> Vec<u8> {
    let closed = r#"<table:table-cell office:value-type="string" office:string-value="closed" table:number-rows-spanned="2"/>"#;
    ods(&[
        &["id", "x", "y", "status"],
        &["a", "0", "0", closed],
        &["b", "1", "0", "<table:covered-table-cell/>"],
        &["c", "2.5", "0"],
    ])
}

#[test]
fn a_merged_cell_holds_for_all_its_rows_in_each_kind_of_workbook() {
    let xlsx = towns(|sheet| {
        _ = sheet
            .merge_range(1, 3, 2, 3, "closed", &Format::new())
            .unwrap()
    });
    for bytes in [xlsx, XLS.to_vec(), towns_as_ods()] {
        let input = clients(bytes).read_quietly();
        assert_eq!(
            (client_ids(&input), &distances(&input)[2][2]),
            (vec!["a", "b", "c"], &0.0)
        );
        assert_eq!(input.sites.place(2), Some([2.5, 0.0]));
        let statuses = input.instance.service_costs().statuses();
        assert_eq!(
            statuses,
            [
                SiteStatus::Closed,
                SiteStatus::Closed,
                SiteStatus::Candidate
            ]
        );
    }
}

#[test]
fn a_formula_without_a_value_is_refused_and_a_placeholder_gets_a_warning() {
    let placeholder = towns(|sheet| _ = sheet.write(3, 1, Formula::new("=B3+100")).unwrap());
    assert_one_warning(
        &clients(&placeholder).read().notes,
        &["row 4", "\"x\"", "placeholder"],
    );
    clients(with_replaced(&placeholder, "fullCalcOnLoad=\"1\"", "")).read_quietly();

    let uncomputed = clients(with_replaced(&placeholder, "</f><v>0</v>", "</f><v></v>"));
    assert_says(
        &uncomputed.refusal(),
        &["row 4", "\"x\" is a formula without a stored value"],
    );
    assert_says(
        &uncomputed
            .with(|dialect| dialect.skip_incomplete = true)
            .refusal(),
        &["formula"],
    );
    let in_ods = ods(&[
        &["x", "y"],
        &["0", "0"],
        &["1", r#"<table:table-cell table:formula="of:=1"/>"#],
    ]);
    assert_says(&clients(in_ods).refusal(), &["row 3", "formula"]);

    let beside = towns(|sheet| _ = sheet.write(9, 7, Formula::new("=1")).unwrap());
    clients(with_replaced(&beside, "</f><v>0</v>", "</f>")).read_quietly();
}

#[test]
fn a_hidden_sheet_is_named_and_read_only_on_request() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write_column(0, 0, ["Read me", "first"])
        .unwrap();
    let sheet = workbook
        .add_worksheet()
        .set_name("Data")
        .unwrap()
        .set_hidden(true);
    sheet
        .write_row_matrix(0, 0, [["x", "y"], ["0", "far"]])
        .unwrap();
    let files = clients(workbook.save_to_buffer().unwrap());
    assert_says(&files.refusal(), &["hidden sheet \"Data\"", "--sheet"]);
    assert_says(
        &files
            .with(|dialect| dialect.sheet = Some("Data".into()))
            .refusal(),
        &["sheet \"Data\", row 2"],
    );
}

#[test]
fn time_cells_are_minutes() {
    let cell = |text: &str| ExcelDateTime::parse_from_str(text).unwrap();
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["processing", "release"])
        .unwrap();
    sheet
        .write_with_format(1, 0, cell("01:30"), &Format::new().set_num_format("h:mm"))
        .unwrap();
    sheet
        .write_with_format(2, 0, 1.25, &Format::new().set_num_format("[h]:mm"))
        .unwrap();
    for (row, release) in [(1, "2026-03-01 08:00"), (2, "2026-03-02 00:10")] {
        sheet
            .write_with_format(
                row,
                1,
                cell(release),
                &Format::new().set_num_format("d/m/yy h:mm"),
            )
            .unwrap();
    }
    assert_eq!(
        times::times(&times::read(workbook.save_to_buffer().unwrap()).unwrap()),
        [[90.0, 480.0], [1800.0, 1450.0]]
    );
    let in_ods = ods(&[
        &["processing"],
        &[r#"<table:table-cell office:value-type="time" office:time-value="PT01H30M00S"/>"#],
    ]);
    assert_eq!(times::times(&times::read(in_ods).unwrap()), [[90.0, 0.0]]);
}

#[test]
fn an_ods_sheet_with_a_cell_in_its_far_corner_is_not_allocated_whole() {
    let far = r#"</table:table-row><table:table-row table:number-rows-repeated="5000"><table:table-cell/></table:table-row>
        <table:table-row><table:table-cell table:number-columns-repeated="16000"/>"#;
    assert_says(
        &clients(ods(&[&["x", "y", far, "1"]])).refusal(),
        &["spread over"],
    );
}

#[test]
fn an_xls_sheet_with_a_cell_in_its_far_corner_is_not_allocated_whole() {
    // The record of a text cell goes on with its row and its column.
    let record = memchr::memmem::rfind(XLS, b"\xfd\x00\x0a\x00").unwrap();
    let mut bytes = XLS.to_vec();
    bytes[record + 4..record + 6].copy_from_slice(&30_000_u16.to_le_bytes());
    bytes[record + 6..record + 8].copy_from_slice(&200_u16.to_le_bytes());
    assert_says(&clients(bytes).refusal(), &["spread over"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_workbook_is_read_or_refused_in_one_line(
        mut bytes in prop::sample::select(vec![XLS.to_vec(), towns_as_ods()]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..6),
    ) {
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        if let Err(message) = clients(bytes).try_read().map_err(|error| error.to_string()) {
            prop_assert!(message.starts_with("clients") && !message.contains('\n'), "{message}");
        }
    }
}
