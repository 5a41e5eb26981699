//! The table that opens the report.

use charts::{Block, Cell};

use super::Part;
use crate::section::{Claim, Verdict};

pub const KEY: &str = "Each verdict is computed from the rows. A ± or a range in brackets is a 95% confidence interval; a \
    largest value has none. Unless a test is stated, a claim held if the whole interval is on its side, and is within \
    noise if the interval has room for its opposite.";
const HEADER: [&str; 4] = ["Where", "The paper says", "We measured", "Verdict"];

/// The number of claims with each verdict.
pub fn tally(parts: &[Part<'_>]) -> Vec<(String, String)> {
    let count = |verdict: Verdict| {
        parts
            .iter()
            .flat_map(claims)
            .filter(|claim| claim.verdict == verdict)
            .count()
    };
    Verdict::ALL
        .map(|verdict| (verdict.words().to_owned(), count(verdict).to_string()))
        .into()
}

pub fn table(parts: &[Part<'_>]) -> Block {
    let row = |Claim {
                   place,
                   paper,
                   measured,
                   verdict,
               }: &Claim| {
        let verdict = match verdict {
            Verdict::Held | Verdict::Failed => {
                Cell::Verdict(verdict.words().into(), *verdict == Verdict::Held)
            }
            Verdict::WithinNoise | Verdict::Untested => Cell::Text(verdict.words().into()),
        };
        vec![
            Cell::Text(place.clone()),
            Cell::Text(paper.clone()),
            Cell::Text(measured.replace(" ± ", "\u{a0}±\u{a0}")),
            verdict,
        ]
    };
    let mut rows = Vec::new();
    for part in parts {
        rows.push(vec![Cell::Group(format!(
            "{}. {}",
            part.0.study.title,
            circumstances(part)
        ))]);
        rows.extend(claims(part).iter().map(row));
    }
    Block::Table {
        caption: String::new(),
        header: HEADER.map(String::from).into(),
        rows,
    }
}

pub fn markdown(parts: &[Part<'_>]) -> String {
    let line = |cells: [&str; 4]| {
        format!(
            "| {} |\n",
            cells.map(|cell| cell.replace('|', "\\|")).join(" | ")
        )
    };
    let mut text = String::new();
    for part in parts {
        text += &format!(
            "\n### {}\n\n{}\n\n",
            part.0.study.title,
            circumstances(part)
        );
        text += &(line(HEADER) + &line(["---"; 4]));
        text.extend(
            claims(part)
                .iter()
                .map(|it| line([&it.place, &it.paper, &it.measured, it.verdict.words()])),
        );
    }
    text
}

fn claims<'a>((_, section): &'a Part<'_>) -> &'a [Claim] {
    section.as_ref().map_or(&[], |section| &section.claims)
}

fn circumstances((plan, section): &Part<'_>) -> String {
    match section {
        Some(_) => format!(
            "At the {} size, {}.",
            plan.setting.size(),
            plan.setting.instances()
        ),
        None => "No verdicts, since runs are missing.".into(),
    }
}
