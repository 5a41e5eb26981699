//! Cells that stand where a value is missing.

use crate::message::{Message, message, switch};

/// What people, statistics offices and data frames write for a missing number.
const NO_VALUE: [&str; 16] = [
    "", "-", "--", "–", "—", "－", "?", ".", "..", "...", "…", "na", "n/a", "nan", "null", "none",
];
const NO_VALUE_IN_JAPANESE: [&str; 4] = ["不明", "なし", "未定", "ー"];
const BLANK: [&str; 5] = ["", "na", "n/a", "nan", "null"];

/// What routing engines write where there is no route.
const NO_ROUTE: [&str; 10] = [
    "", "-", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "infinity",
];

/// How spreadsheets show a formula that failed, in English, German and French.
const ERRORS: &str = "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #DATA! #ERROR! #GETTING_DATA \
    #FIELD! #BLOCKED! #CONNECT! #BUSY! #UNKNOWN! #NV #BEZUG! #WERT! #ZAHL! #NOM? #VALEUR! #NOMBRE!";

pub(crate) fn way_on() -> Message {
    message![switch("skip_incomplete"), " drops such rows"]
}

pub(crate) fn is_spreadsheet_error(cell: &str) -> bool {
    if cell.starts_with('#') {
        // A column that is too narrow shows as a row of hashes.
        return ERRORS.split(' ').any(|error| error == cell)
            || (cell.len() > 2 && cell.bytes().all(|byte| byte == b'#'));
    }
    // LibreOffice's own errors.
    cell.strip_prefix("Err:")
        .is_some_and(|code| code.parse::<u16>().is_ok())
}

/// `NA` and `None` are ids like any other.
pub(crate) fn lacks_an_id(cell: &str) -> bool {
    cell.is_empty() || is_spreadsheet_error(cell)
}

pub(crate) fn lacks_a_number(cell: &str) -> bool {
    NO_VALUE
        .iter()
        .chain(&NO_VALUE_IN_JAPANESE)
        .any(|word| word.eq_ignore_ascii_case(cell))
        || is_spreadsheet_error(cell)
}

/// Whether a cell is empty, or holds what a data frame writes for that. `-` and `none` may mean 0.
pub(crate) fn is_blank(cell: &str) -> bool {
    BLANK.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub(crate) fn lacks_a_route(cell: &str) -> bool {
    NO_ROUTE.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The id in a cell, or the end of a sentence that says why it has none.
#[inline]
pub(crate) fn id(cell: &str) -> Result<&str, Message> {
    if cell.is_empty() {
        Err("is empty".into())
    } else if is_spreadsheet_error(cell) {
        Err(format!("is {cell}, which is a spreadsheet's error and no id").into())
    } else {
        Ok(cell)
    }
}
