use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::{Scene, Svg};

/// A page loads nothing from anywhere.
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
/// A table with more rows than this, and no groups, scrolls by itself.
const LONG_TABLE: usize = 60;

/// One cell of a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// Words, aligned left.
    Text(String),
    /// A figure, aligned right.
    Figure(String),
    /// A word or two that is good news (`true`) or bad.
    Verdict(String, bool),
    /// A title across the table, for the rows below. It stands alone in its row.
    Group(String),
}

/// One part of a page. All text is escaped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Block {
    /// The start of a section.
    Heading(String),
    /// A paragraph.
    Text(String),
    /// A few figures that stand out, each under its name.
    KeyFigures(Vec<(String, String)>),
    /// A list in small print.
    Remarks(Vec<String>),
    /// A picture that pans and zooms.
    Scene(Scene),
    /// A link to a file beside the page.
    Link {
        /// What the reader sees.
        text: String,
        /// The file's relative path.
        path: String,
    },
    /// A plot.
    Figure {
        /// The drawing.
        svg: Svg,
        /// What it shows.
        caption: String,
    },
    /// A table.
    Table {
        /// What it shows.
        caption: String,
        /// The columns' titles.
        header: Vec<String>,
        /// The cells, row by row.
        rows: Vec<Vec<Cell>>,
    },
}

/// One HTML file that needs nothing else.
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    blocks: Vec<Block>,
}

impl Page {
    /// An empty page.
    pub fn new(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            blocks: Vec::new(),
        }
    }

    /// Adds a block at the end.
    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    /// The file's text.
    pub fn to_html(&self) -> String {
        let is_scene = |block: &Block| matches!(block, Block::Scene(_));
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    link rel="icon" href="data:,";
                    title { (self.title) }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    h1 { (self.title) }
                    @for block in &self.blocks { (render(block)) }
                    @if self.blocks.iter().any(is_scene) {
                        script { (PreEscaped(Scene::SCRIPT)) }
                    }
                }
            }
        };
        page.into_string()
    }
}

fn render(block: &Block) -> Markup {
    match block {
        Block::Heading(text) => html! { h2 { (text) } },
        Block::Text(text) => html! { p { (text) } },
        Block::KeyFigures(figures) => html! {
            dl.key-figures {
                @for (name, value) in figures { div { dt { (name) } dd { (value) } } }
            }
        },
        Block::Remarks(remarks) => {
            html! { ul.remarks { @for remark in remarks { li { (remark) } } } }
        }
        Block::Scene(scene) => scene.to_figure(),
        Block::Link { text, path } => html! { p { a href={ "./" (path) } { (text) } } },
        Block::Figure { svg, caption } => {
            html! { figure { (PreEscaped(svg.as_str())) figcaption { (caption) } } }
        }
        Block::Table {
            caption,
            header,
            rows,
        } => render_table(caption, header, rows),
    }
}

fn render_table(caption: &str, header: &[String], rows: &[Vec<Cell>]) -> Markup {
    let has_figures = |column: usize| {
        rows.iter()
            .any(|row| matches!(row.get(column), Some(Cell::Figure(_))))
    };
    let has_groups = rows
        .iter()
        .any(|row| matches!(row.first(), Some(Cell::Group(_))));
    html! {
        div.scrolls.long[rows.len() > LONG_TABLE && !has_groups] {
            table {
                @if !caption.is_empty() { caption { (caption) } }
                thead {
                    tr {
                        @for (column, title) in header.iter().enumerate() {
                            th.figure[has_figures(column)] { (title) }
                        }
                    }
                }
                tbody {
                    @for row in rows {
                        tr { @for cell in row { (render_cell(cell, header.len())) } }
                    }
                }
            }
        }
    }
}

fn render_cell(cell: &Cell, columns: usize) -> Markup {
    match cell {
        Cell::Text(text) => html! { td { (text) } },
        Cell::Figure(text) => html! { td.figure { (text) } },
        Cell::Verdict(text, good) => html! { td.good[*good].bad[!good] { (text) } },
        Cell::Group(text) => html! { td.group colspan=(columns) { (text) } },
    }
}
