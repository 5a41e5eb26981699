//! An answer in each of the forms that can be asked for.

use std::io::{self, BufWriter, Write};

use charts::{Block, Cell, Page, Scene};
use formats::{OutputKind, Rows, Shapes};
use serde::Serialize;

use crate::summary::{Summary, Table, count};

/// Each form is made only if it is wanted.
pub struct Answer<'a, R> {
    pub report: R,
    pub summary: &'a dyn Fn() -> Summary,
    pub rows: &'a dyn Fn() -> Rows<'a>,
    /// None for an answer that has no places.
    pub shapes: Option<&'a dyn Fn() -> Shapes<'a>>,
    /// The page's pictures. The first is the one for an SVG file.
    pub pictures: &'a dyn Fn() -> Vec<Block>,
}

impl<R: Serialize> Answer<'_, R> {
    pub fn write(&self, kind: OutputKind, to: &mut dyn Write) -> io::Result<()> {
        match (kind, self.shapes) {
            (OutputKind::Json, _) => write_json(to, &self.report),
            (OutputKind::Csv, _) => (self.rows)().write_csv(to),
            (OutputKind::GeoJson, Some(shapes)) => shapes().write_geojson(to),
            (OutputKind::Html, _) => to.write_all(
                page((self.summary)(), (self.pictures)())
                    .to_html()
                    .as_bytes(),
            ),
            (OutputKind::Svg, _) => match (self.pictures)().into_iter().next() {
                Some(Block::Scene(scene)) => {
                    to.write_all(still(&scene, &(self.summary)()).as_str().as_bytes())
                }
                Some(Block::Figure { svg, .. }) => to.write_all(svg.as_str().as_bytes()),
                _ => Err(io::ErrorKind::Unsupported.into()),
            },
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}

pub fn write_json(to: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    // The serialiser writes a few bytes at a time, which is slow through a trait object.
    let mut buffered = BufWriter::with_capacity(1 << 16, to);
    serde_json::to_writer(&mut buffered, value)?;
    writeln!(buffered)?;
    buffered.flush()
}

fn still(scene: &Scene, summary: &Summary) -> charts::Svg {
    let figures: Vec<String> = summary
        .key_figures
        .iter()
        .map(|(name, value)| format!("{name}: {value}"))
        .collect();
    scene.to_svg(
        summary.headline.trim_end_matches('.'),
        &figures.join("  ·  "),
    )
}

fn page(summary: Summary, pictures: Vec<Block>) -> Page {
    let mut page = Page::new(summary.headline.trim_end_matches('.'));
    page.push(Block::KeyFigures(summary.key_figures));
    page.push(Block::Text(summary.assurance));
    pictures.into_iter().for_each(|picture| page.push(picture));

    let Table {
        title,
        header,
        words,
        rows,
        len,
    } = summary.table;
    // A column without a title is the terminal's stand-in for a picture.
    let cell = |(column, text): (usize, String)| {
        (!header[column].is_empty()).then_some(if column < words {
            Cell::Text(text)
        } else {
            Cell::Figure(text)
        })
    };
    page.push(Block::Heading(title.into()));
    page.push(Block::Table {
        caption: if len > rows.len() {
            format!(
                "The first {} rows. The CSV output has them all.",
                count(rows.len())
            )
        } else {
            String::new()
        },
        header: header
            .iter()
            .filter(|title| !title.is_empty())
            .map(ToString::to_string)
            .collect(),
        rows: rows
            .into_iter()
            .map(|row| row.into_iter().enumerate().filter_map(cell).collect())
            .collect(),
    });
    page.push(Block::Heading("How this was made".into()));
    let facts = summary.facts.into_iter().chain(
        summary
            .warnings
            .into_iter()
            .map(|warning| ("Warning", warning)),
    );
    page.push(Block::Remarks(
        facts
            .map(|(label, text)| format!("{label}: {text}"))
            .collect(),
    ));
    page
}
