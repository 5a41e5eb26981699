//! The tables that open the report: the papers' claims, and our own checks.

use charts::{Block, Cell};

use super::part::Part;
use crate::section::Claim;
use crate::verdict::Verdict;

pub const KEY: &str = "Each verdict is computed from the rows. A ± or a range in brackets is a 95% \
    confidence interval; a largest value has none. Unless a test is stated, a claim held if the \
    whole interval is on its side, and is within noise if the interval has room for its opposite. \
    A printed figure is within noise if the interval holds it. Otherwise it differs in our favour, \
    or did not hold.";
pub const CHECKS: &str = "Our own checks";
const CLAIMS_HEADER: [&str; 4] = ["Where", "The paper says", "We measured", "Verdict"];
const CHECKS_HEADER: [&str; 4] = ["About", "We expect", "We measured", "Verdict"];

/// The number of the papers' claims with each verdict.
pub fn tally(parts: &[Part<'_>]) -> Vec<(String, String)> {
    let count = |verdict: Verdict| {
        parts
            .iter()
            .flat_map(Part::claims)
            .filter(|claim| claim.verdict == verdict)
            .count()
    };
    Verdict::ALL
        .map(|verdict| (verdict.words().to_owned(), count(verdict).to_string()))
        .into()
}

pub fn table(parts: &[Part<'_>]) -> Block {
    let mut rows = Vec::new();
    for part in parts {
        let heading = format!("{}. {}", part.title(), part.circumstances());
        rows.push(vec![Cell::Group(heading)]);
        rows.extend(part.claims().iter().map(row));
    }
    Block::Table {
        caption: String::new(),
        header: CLAIMS_HEADER.map(String::from).into(),
        rows,
    }
}

/// None if the studies have no checks.
pub fn table_of_checks(parts: &[Part<'_>]) -> Option<Block> {
    let rows: Vec<_> = parts.iter().flat_map(Part::checks).map(row).collect();
    (!rows.is_empty()).then(|| Block::Table {
        caption: "No paper claims these, and the counts above leave them out.".into(),
        header: CHECKS_HEADER.map(String::from).into(),
        rows,
    })
}

fn row(claim: &Claim) -> Vec<Cell> {
    let words = claim.verdict.words().to_owned();
    let verdict = match claim.verdict {
        Verdict::Held => Cell::Verdict(words, true),
        Verdict::Failed => Cell::Verdict(words, false),
        Verdict::WithinNoise | Verdict::InOurFavour | Verdict::Untested => Cell::Text(words),
    };
    vec![
        Cell::Text(claim.place.clone()),
        Cell::Text(claim.paper.clone()),
        // No line breaks within an interval.
        Cell::Text(claim.measured.replace(" ± ", "\u{a0}±\u{a0}")),
        verdict,
    ]
}

pub fn markdown(parts: &[Part<'_>]) -> String {
    let mut text = String::new();
    for part in parts {
        text += &format!("\n### {}\n\n{}\n\n", part.title(), part.circumstances());
        text += &markdown_table(CLAIMS_HEADER, part.claims());
    }
    let checks: Vec<&Claim> = parts.iter().flat_map(Part::checks).collect();
    if !checks.is_empty() {
        text += &format!("\n## {CHECKS}\n\n");
        text += &markdown_table(CHECKS_HEADER, checks);
    }
    text
}

fn markdown_table<'a>(header: [&str; 4], claims: impl IntoIterator<Item = &'a Claim>) -> String {
    let mut text = markdown_row(header);
    text += &markdown_row(["---"; 4]);
    for claim in claims {
        let verdict = claim.verdict.words();
        text += &markdown_row([&claim.place, &claim.paper, &claim.measured, verdict]);
    }
    text
}

fn markdown_row(cells: [&str; 4]) -> String {
    let escaped = cells.map(|cell| cell.replace('|', "\\|"));
    format!("| {} |\n", escaped.join(" | "))
}
