//! An answer as an HTML page, and as one picture.

use charts::{Block, Cell, Page, Svg};

use super::summary::Summary;
use super::table::Table;
use crate::words::count;

pub(super) fn html(summary: Summary, pictures: Vec<Block>) -> String {
    let mut page = Page::new(summary.title());
    page.push(Block::KeyFigures(summary.key_figures));
    page.push(Block::Text(summary.assurance));
    pictures.into_iter().for_each(|picture| page.push(picture));
    for listed in [summary.table].into_iter().chain(summary.appendix) {
        page.push(Block::Heading(listed.title.into()));
        page.push(table(listed));
    }
    page.push(Block::Heading("How this was made".into()));
    let warnings = summary
        .warnings
        .into_iter()
        .map(|warning| ("Warning", warning));
    let remarks = summary.facts.into_iter().chain(warnings);
    page.push(Block::Remarks(
        remarks
            .map(|(label, text)| format!("{label}: {text}"))
            .collect(),
    ));
    page.to_html()
}

fn table(
    Table {
        header,
        word_columns,
        rows,
        len,
        ..
    }: Table,
) -> Block {
    // A column without a title is the terminal's stand-in for a picture.
    let cell = |(column, text): (usize, String)| match header[column] {
        "" => None,
        _ if column < word_columns => Some(Cell::Text(text)),
        _ => Some(Cell::Figure(text)),
    };
    let caption = if len > rows.len() {
        format!(
            "The first {} rows. The CSV output has them all.",
            count(rows.len())
        )
    } else {
        String::new()
    };
    let titles = header.iter().filter(|title| !title.is_empty());
    let cells = |row: Vec<String>| row.into_iter().enumerate().filter_map(cell).collect();
    Block::Table {
        caption,
        header: titles.map(ToString::to_string).collect(),
        rows: rows.into_iter().map(cells).collect(),
    }
}

/// A scene gets the summary's title and key figures.
pub(super) fn first_picture(
    pictures: Vec<Block>,
    summary: impl FnOnce() -> Summary,
) -> Option<Svg> {
    match pictures.into_iter().next()? {
        Block::Scene(scene) => {
            let summary = summary();
            let figures = summary
                .key_figures
                .iter()
                .map(|(name, value)| format!("{name}: {value}"));
            Some(scene.to_svg(summary.title(), &figures.collect::<Vec<_>>().join("  ·  ")))
        }
        Block::Figure { svg, .. } => Some(svg),
        _ => None,
    }
}
