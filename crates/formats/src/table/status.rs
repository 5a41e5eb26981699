//! The cells of a `status` column.

use siting::SiteStatus;
use unicode_normalization::UnicodeNormalization;

use super::schema::Schema;
use crate::message::{Message, message};
use crate::quoting::quoted;

fn status(cell: &str) -> Option<SiteStatus> {
    if cell.is_empty() {
        return Some(SiteStatus::Candidate);
    }
    // Letter case, width and a full stop make no difference.
    let word: String = cell.nfkc().flat_map(char::to_lowercase).collect();
    match word.trim_end_matches(['.', '。']) {
        "candidate" | "候補" => Some(SiteStatus::Candidate),
        "open" | "existing" | "required" | "既存" => Some(SiteStatus::Open),
        "closed" | "excluded" | "除外" => Some(SiteStatus::Closed),
        _ => None,
    }
}

/// A cell's status, or the end of a sentence that says why it has none.
pub(super) fn parse_status(cell: &str, schema: Schema) -> Result<SiteStatus, Message> {
    status(cell).ok_or_else(|| {
        message![
            format!("is {}, and must be open, closed or empty; ", quoted(cell)),
            schema.choice("status", ""),
            " ignores the column"
        ]
    })
}

/// Whether a cell says that a site is open or closed.
pub(super) fn is_status(cell: &str) -> bool {
    status(cell).is_some_and(|status| status != SiteStatus::Candidate)
}
