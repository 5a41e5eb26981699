//! A square matrix of costs that is a whole instance, with ids on its edges or bare.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::costs::CostCells;
use crate::message::{Message, message, option, option_noun};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::table::grid::{Grid, HEADER_DEPTH, Heading};
use crate::table::numbers::Numbers;
use crate::table::{gaps, is_figure_cell};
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

/// Where a matrix lies in a grid without a header.
struct Layout {
    size: usize,
    /// The row and the column of its first cost.
    top: usize,
    left: usize,
    /// The column of the first id in the row above, if that row has ids.
    ids_above: Option<usize>,
    has_ids_beside: bool,
}

impl Square {
    /// Whether a file is laid out as a square matrix.
    pub fn is_in(source: &Source) -> bool {
        // A matrix has no more rows than its lines have letters, which spares a long table a second reading.
        let lines = source.text().lines().filter(|line| !line.trim().is_empty());
        let longest = lines
            .clone()
            .take(HEADER_DEPTH)
            .map(str::len)
            .max()
            .unwrap_or(0);
        if lines.skip(HEADER_DEPTH).nth(longest).is_some() {
            return false;
        }
        let is_matrix =
            |grid: &Grid<'_>| Layout::find(grid).is_some_and(|layout| layout.is_unmistakable(grid));
        grids(source)
            .flatten()
            .any(|grid| is_matrix(&grid) || uneven_edges(&grid).is_some())
    }

    pub fn read(source: &Source, notes: &mut Notebook) -> Result<Self, Error> {
        for grid in grids(source) {
            let grid = grid?;
            if let Some(layout) = Layout::find(&grid) {
                return layout.read(&grid, notes);
            } else if let Some(error) = uneven_edges(&grid) {
                return Err(error);
            }
        }
        Err(source.error("this is no square matrix: it needs as many rows as columns, and the same ids on both edges"))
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

/// The ways to split a file into cells.
fn grids(source: &Source) -> impl Iterator<Item = Result<Grid<'_>, Error>> {
    let delimited = std::iter::once_with(|| Grid::parse(source, "sheet", &Heading::Absent));
    delimited
        .chain(std::iter::once_with(|| Grid::parse_spaced(source)).filter(|_| source.is_text()))
}

/// Whether a table's header names its rows.
pub(crate) fn has_ids_on_both_edges(grid: &Grid<'_>) -> bool {
    let edge = grid.first_column();
    let above = grid.header().into_iter().skip(edge + 1);
    grid.rows() > 1
        && above.len() == grid.rows()
        && are_same_ids(above, (0..grid.rows()).map(|row| grid.cell(row, edge)))
}

/// Names an id that one edge lacks, if the first row and the first column have mostly the same words.
fn uneven_edges(grid: &Grid<'_>) -> Option<Error> {
    let edge = (0..grid.width(0)).find(|&column| !grid.cell(grid.rows() - 1, column).is_empty())?;
    let above: Vec<(usize, &str)> = (edge + 1..grid.width(0))
        .map(|column| (0, grid.cell(0, column)))
        .collect();
    let beside: Vec<(usize, &str)> = (1..grid.rows().min(2 * above.len() + 1))
        .map(|row| (row, grid.cell(row, edge)))
        .collect();
    let words: FxHashSet<String> = above
        .iter()
        .filter(|(_, id)| !is_cost(id))
        .map(|(_, id)| id.to_lowercase())
        .collect();
    let shared = beside
        .iter()
        .filter(|(_, id)| words.contains(&id.to_lowercase()))
        .count();
    if shared < 2 || 2 * shared <= beside.len() {
        return None;
    }
    let only_in = |one: &[(usize, &'_ str)], other: &[(usize, &str)]| {
        let others: FxHashSet<&str> = other.iter().map(|(_, id)| *id).collect();
        one.iter()
            .find(|(_, id)| !others.contains(id))
            .map(|(row, id)| (*row, quoted(id)))
    };
    let (row, id) = only_in(&above, &beside).or_else(|| only_in(&beside, &above))?;
    Some(grid.error_in_row(
        row,
        format!("this looks like a square matrix, but only one of its edges has {id}"),
    ))
}

fn are_same_ids<'a>(
    one: impl Iterator<Item = &'a str>,
    other: impl Iterator<Item = &'a str>,
) -> bool {
    one.collect::<FxHashSet<_>>() == other.collect()
}

fn is_cost(cell: &str) -> bool {
    is_figure_cell(cell) || gaps::lacks_a_route(cell)
}

impl Layout {
    /// Titles may stand above the matrix, so each of the first rows is tried as its start.
    fn find(grid: &Grid<'_>) -> Option<Self> {
        if grid.is_named() {
            return Self::under_names(grid);
        }
        for start in 0..grid.rows().saturating_sub(1).min(HEADER_DEPTH) {
            let found = Self::starting_at(grid, start);
            let mut filled = (0..grid.width(start))
                .map(|column| grid.cell(start, column))
                .filter(|cell| !cell.is_empty());
            let is_title = filled.next().is_some_and(|cell| !is_cost(cell))
                && (grid.is_spaced() || filled.next().is_none());
            if found.is_some() || !is_title {
                return found;
            }
        }
        None
    }

    /// The names of columns are always ids. The rows' ids may stand in a column before those.
    fn under_names(grid: &Grid<'_>) -> Option<Self> {
        let size = grid.rows() - 1;
        let width = grid.header().len();
        let left = width.checked_sub(size)?;
        let mut first_column = (1..=size).map(|row| grid.cell(row, 0));
        let is_square = match left {
            0 => first_column.all(is_cost),
            1 => are_same_ids((1..width).map(|column| grid.cell(0, column)), first_column),
            _ => false,
        };
        (is_square && size > 0).then_some(Self {
            size,
            top: 1,
            left,
            ids_above: Some(left),
            has_ids_beside: left == 1,
        })
    }

    fn starting_at(grid: &Grid<'_>, start: usize) -> Option<Self> {
        let height = grid.rows() - start;
        let first_filled =
            |row: usize| (0..grid.width(row)).find(|&column| !grid.cell(row, column).is_empty());
        let edge = (start..grid.rows()).filter_map(first_filled).min()?;
        let width = (start..grid.rows()).map(|row| grid.width(row)).max()? - edge;
        let above =
            |from: usize| (from..grid.width(start)).map(move |column| grid.cell(start, column));
        let beside = |from: usize| (from..grid.rows()).map(move |row| grid.cell(row, edge));
        let with_both = |from: usize| Self {
            size: height - 1,
            top: start + 1,
            left: edge + 1,
            ids_above: Some(from),
            has_ids_beside: true,
        };
        let bare = Self {
            size: height,
            top: start,
            left: edge,
            ids_above: None,
            has_ids_beside: false,
        };

        let names_the_rows = |from: usize| {
            width <= height
                && above(from).len() + 1 == height
                && are_same_ids(above(from), beside(start + 1))
        };
        let has_words = beside(start + 1).any(|id| !is_cost(id));
        if names_the_rows(edge + 1)
            && (has_words || !is_figure_cell(grid.cell(start, edge)))
            && (has_words || !bare.has_even_diagonal(grid))
        {
            Some(with_both(edge + 1))
        } else if width == height && names_the_rows(edge) {
            // R leaves the corner out.
            Some(with_both(edge))
        } else if width == height && above(edge).all(is_cost) && !has_words {
            Some(bare)
        } else if width + 1 == height && above(edge).len() == width && !has_words {
            Some(Self {
                size: width,
                top: start + 1,
                ids_above: Some(edge),
                ..bare
            })
        } else if width == height + 1 && above(edge + 1).all(is_cost) {
            Some(Self {
                left: edge + 1,
                has_ids_beside: true,
                ..bare
            })
        } else {
            None
        }
    }

    fn diagonal<'g>(&self, grid: &'g Grid<'_>) -> impl Iterator<Item = &'g str> {
        (0..self.size).map(|node| grid.cell(self.top + node, self.left + node))
    }

    fn has_even_diagonal(&self, grid: &Grid<'_>) -> bool {
        self.diagonal(grid)
            .all(|cell| cell == grid.cell(self.top, self.left))
    }

    /// A table or a damaged benchmark file may be square by chance.
    fn is_unmistakable(&self, grid: &Grid<'_>) -> bool {
        let has_both_edges = self.ids_above.is_some() && self.has_ids_beside;
        self.size > 1 && (has_both_edges || self.has_even_diagonal(grid))
    }

    fn ids_above<'g>(&self, grid: &'g Grid<'_>) -> Option<Vec<&'g str>> {
        self.ids_above.map(|first| {
            (0..self.size)
                .map(|node| grid.cell(self.top - 1, first + node))
                .collect()
        })
    }

    /// The ids, and for each column the row with its id.
    fn labels(&self, grid: &Grid<'_>) -> Result<(Labels, Vec<usize>), Error> {
        let above = self.ids_above(grid);
        let beside = self.has_ids_beside.then(|| {
            (0..self.size)
                .map(|node| grid.cell(self.top + node, self.left - 1))
                .collect()
        });
        let Some(ids): Option<&Vec<&str>> = beside.as_ref().or(above.as_ref()) else {
            return Ok((Labels::numbered(self.size), (0..self.size).collect()));
        };
        let mut nodes = FxHashMap::default();
        for (node, id) in ids.iter().enumerate() {
            let row = if self.has_ids_beside {
                self.top + node
            } else {
                self.top - 1
            };
            gaps::id(id).map_err(|fault| grid.error_in_row(row, message!["an id ", fault]))?;
            if nodes.insert(*id, node).is_some() {
                return Err(grid.error_in_row(row, format!("the id {} is repeated", quoted(id))));
            }
        }
        Ok((
            Labels::from_ids(ids),
            above
                .as_ref()
                .unwrap_or(ids)
                .iter()
                .map(|id| nodes[id])
                .collect(),
        ))
    }

    fn read(&self, grid: &Grid<'_>, notes: &mut Notebook) -> Result<Square, Error> {
        grid.require_values(|_| true)?;
        let (labels, nodes) = self.labels(grid)?;
        let cell = |node: usize, place: usize| grid.cell(self.top + node, self.left + place);
        let is_empty_where = |side: fn(&usize, &usize) -> bool| {
            (0..self.size).all(|node| {
                (0..self.size)
                    .all(|place| !side(&node, &nodes[place]) || cell(node, place).is_empty())
            })
        };
        let is_triangle = is_empty_where(usize::lt) || is_empty_where(usize::gt);
        let mut cells = CostCells::new(
            grid,
            Numbers::new(grid, self.left..self.left + self.size, Vec::new()),
        );
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for node in 0..self.size {
            let mut row = vec![f64::INFINITY; self.size];
            for (place, &other) in nodes.iter().enumerate() {
                if other == node && gaps::lacks_a_route(cell(node, place)) {
                    row[other] = 0.0;
                } else if !(is_triangle && cell(node, place).is_empty()) {
                    row[other] = cells
                        .get(self.top + node, self.left + place)?
                        .unwrap_or(f64::INFINITY);
                }
            }
            rows.push(row);
        }
        cells.finish();
        if is_triangle {
            mirror(&mut rows);
            grid.assume("its one triangle serves both ways");
        }
        let ids = if self.ids_above.is_some() || self.has_ids_beside {
            ""
        } else {
            ", numbered from 1"
        };
        grid.report(
            &format!("a square matrix of {} rows{ids}", self.size),
            notes,
        );
        Ok(Square { labels, rows })
    }
}

fn mirror(rows: &mut [Vec<f64>]) {
    for row in 1..rows.len() {
        let (earlier, later) = rows.split_at_mut(row);
        for (column, other) in earlier.iter_mut().enumerate() {
            let cost = later[0][column].min(other[row]);
            later[0][column] = cost;
            other[row] = cost;
        }
    }
}
