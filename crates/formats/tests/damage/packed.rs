//! Packs some bytes into a workbook as the XML of its sheet, and reads that. The fuzzer uses this too.

use std::io::{Cursor, Write};

use formats::{Dialect, Source, pmedian, schedule};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const XLSX: [(&str, &str); 5] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="r" Target="xl/workbook.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#,
    ),
    (
        "xl/workbook.xml",
        r#"<workbook><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>"#,
    ),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="a" Target="worksheets/sheet1.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>"#,
    ),
    (
        "xl/sharedStrings.xml",
        "<sst><si><t>id</t></si><si><t>closed</t></si></sst>",
    ),
    // A number, a date and a length of time.
    (
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="46"/></cellXfs></styleSheet>"#,
    ),
];
const ODS: [(&str, &str); 2] = [
    ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
    ("META-INF/manifest.xml", "<manifest:manifest/>"),
];

/// Returns how many readers took the workbook, and panics if one refuses it in more than one line.
pub fn read_as_sheet(xml: &[u8]) -> usize {
    let workbook = if xml.starts_with(b"<office") {
        packed(&ODS, "content.xml", xml)
    } else {
        packed(&XLSX, "xl/worksheets/sheet1.xml", xml)
    };
    let source = Source::from_bytes("in", workbook, &Dialect::default()).unwrap();
    let mut medians = pmedian::Request::default();
    medians.default_count = Some(1);
    let results = [
        pmedian::read(&source, &medians).map(drop),
        schedule::read(&source, &schedule::Request::default()).map(drop),
    ];
    for error in results.iter().filter_map(|result| result.as_ref().err()) {
        assert!(!error.to_string().contains('\n'), "{error}");
    }
    results.iter().flatten().count()
}

fn packed(fixed: &[(&str, &str)], sheet: &str, xml: &[u8]) -> Vec<u8> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let fixed = fixed.iter().map(|&(name, text)| (name, text.as_bytes()));
    for (name, bytes) in fixed.chain([(sheet, xml)]) {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
