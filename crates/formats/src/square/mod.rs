//! A square matrix of costs that is a whole instance, with ids on its edges or bare.

mod edges;
mod layout;
mod values;

pub(crate) use self::edges::has_ids_on_both_edges;
use self::edges::uneven_edges;
use self::layout::Layout;
use crate::message::{Message, message, option, option_noun};
use crate::notes::Notebook;
use crate::table::grid::Grid;
use crate::table::heading::{HEADER_DEPTH, Heading};
use crate::{Error, Labels, Source};

pub(crate) fn not_alone() -> Message {
    message![
        "a matrix is read alone, without ",
        option("sites"),
        ", ",
        option("costs"),
        " or the column ",
        option_noun(),
        "s; beside a table, it goes after ",
        option("costs")
    ]
}

pub(crate) struct Square {
    pub labels: Labels,
    /// A pair that cannot be used is infinite.
    pub rows: Vec<Vec<f64>>,
}

impl Square {
    /// Whether a file is laid out as a square matrix.
    pub fn is_in(source: &Source) -> bool {
        let is_matrix =
            |grid: &Grid<'_>| Layout::find(grid).is_some_and(|layout| layout.is_unmistakable(grid));
        !is_too_long(source)
            && grids(source)
                .flatten()
                .any(|grid| is_matrix(&grid) || uneven_edges(&grid).is_some())
    }

    pub fn read(source: &Source, notes: &mut Notebook) -> Result<Self, Error> {
        for grid in grids(source) {
            let grid = grid?;
            if let Some(layout) = Layout::find(&grid) {
                return Self::read_laid_out(&grid, &layout, notes);
            }
            if let Some(error) = uneven_edges(&grid) {
                return Err(error);
            }
        }
        Err(source.error(
            "this is no square matrix: it needs as many rows as columns, \
             and the same ids on both edges",
        ))
    }

    fn read_laid_out(
        grid: &Grid<'_>,
        layout: &Layout,
        notes: &mut Notebook,
    ) -> Result<Self, Error> {
        grid.require_values(|_| true)?;
        let (labels, node_of_column) = values::labels(grid, layout)?;
        let rows = values::costs(grid, layout, &node_of_column)?;
        let mut contents = format!("a square matrix of {} rows", layout.size);
        if layout.ids_above.is_none() && !layout.has_ids_beside {
            contents += ", numbered from 1";
        }
        grid.report(&contents, notes);
        Ok(Self { labels, rows })
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn has_gaps(&self) -> bool {
        self.rows.iter().flatten().any(|cost| cost.is_infinite())
    }

    /// The row, the column and the cost of each pair that can be used.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let cells =
            (0..self.size()).flat_map(|row| (0..self.size()).map(move |column| (row, column)));
        cells
            .map(|(row, column)| (row, column, self.rows[row][column]))
            .filter(|(_, _, cost)| cost.is_finite())
    }

    /// A row whose largest cost is on the diagonal, where routing files have 9999.
    pub fn far_from_itself(&self) -> Option<usize> {
        let is_largest = |row: usize| {
            (0..self.size())
                .all(|other| other == row || self.rows[row][other] < self.rows[row][row])
        };
        (0..self.size()).find(|&row| self.size() > 1 && is_largest(row))
    }
}

/// A matrix has no more rows than its lines have letters, which spares a long table a second reading.
fn is_too_long(source: &Source) -> bool {
    let mut lines = source.text().lines().filter(|line| !line.trim().is_empty());
    let first_lines = lines.by_ref().take(HEADER_DEPTH);
    let longest = first_lines.map(str::len).max().unwrap_or(0);
    lines.nth(longest).is_some()
}

/// The ways to split a file into cells.
fn grids(source: &Source) -> impl Iterator<Item = Result<Grid<'_>, Error>> {
    let delimited = std::iter::once_with(|| Grid::parse(source, "sheet", &Heading::Absent));
    let spaced = std::iter::once_with(|| Grid::parse_spaced(source));
    delimited.chain(spaced.filter(|_| source.is_text()))
}
