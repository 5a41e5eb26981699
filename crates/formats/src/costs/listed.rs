//! The pairs that a list or a matrix gives costs for.

use super::cells::CostCells;
use super::layout::Costs;
use super::side::{Naming, Side};
use crate::Error;
use crate::frame::Index;
use crate::message::{Message, message, switch};
use crate::notes::Notebook;
use crate::quoting::quoted;
use crate::table::framed::INDEX_COLUMN;
use crate::table::grid::Grid;
use crate::table::numbers::Numbers;
use crate::table::totals::is_word_for_a_total;
use crate::table::{Table, gaps};

/// Fewer costs may count up by chance.
const LEAST_NUMBERED_ROWS: usize = 5;

/// A cost between an id of each side.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub ends: [u32; 2],
    pub cost: f64,
    row: u32,
}

/// The first side is a matrix's rows, or a list's first role.
pub(crate) struct Listed<'a> {
    pub sides: [Side<'a>; 2],
    pub pairs: Vec<Pair>,
}

impl<'a> Listed<'a> {
    pub fn read(costs: &'a Costs<'a>, notes: &mut Notebook) -> Result<Self, Error> {
        let table = &costs.table;
        let mut listed = Self {
            sides: Default::default(),
            pairs: Vec::new(),
        };
        if costs.is_list {
            listed.read_list(table)?;
            listed.merge_repeats(&table.grid)?;
            if listed.pairs.is_empty() {
                let title = table.grid.title(table.column("cost")?);
                return Err(table
                    .grid
                    .error_in_header(format!("{title} has no cost in any row")));
            }
            table.report(notes);
        } else {
            let advised = |error: Error| match table.grid.is_array() {
                true => error,
                false => error.with_advice(if_it_is_a_list(table)),
            };
            listed.read_matrix(&table.grid).map_err(advised)?;
            let [rows, columns] = listed.sides.each_ref().map(|side| side.ids.len());
            let contents = format!("a matrix of {rows} rows and {columns} columns");
            table.grid.report(&contents, notes);
        }
        Ok(listed)
    }

    /// Swaps the two sides.
    pub fn turn(&mut self) {
        self.sides.reverse();
        for pair in &mut self.pairs {
            pair.ends.reverse();
        }
    }

    fn add(&mut self, ends: [u32; 2], cost: f64, row: usize) {
        let row = row as u32;
        self.pairs.push(Pair { ends, cost, row });
    }

    fn read_list(&mut self, table: &'a Table<'a>) -> Result<(), Error> {
        let roles = table.schema.roles;
        let cost_column = table.column("cost")?;
        let mut cells = CostCells::new(&table.grid, table.number_reader("cost")?);
        for (side, role) in self.sides.iter_mut().zip(roles) {
            let column = table.column(role)?;
            let title = table.grid.title(column);
            side.kind = table.grid.id_kind(column);
            side.place = format!("the column {}", title.trim_start_matches("column "));
        }
        let first_ids = table.ids(roles[0])?;
        let second_ids = table.ids(roles[1])?;
        for (row, (first, second)) in first_ids.into_iter().zip(second_ids).enumerate() {
            let ends = [
                self.sides[0].number(first, Some(row)),
                self.sides[1].number(second, Some(row)),
            ];
            let cost = cells
                .get(row, cost_column)
                .map_err(|error| table.explain_units(row, error))?;
            // A gap stays until the repeats are merged, since another row may contradict it.
            self.add(ends, cost.unwrap_or(f64::INFINITY), row);
        }
        cells.finish();
        Ok(())
    }

    /// A pair may be listed again only at the same cost. Those without a cost go.
    fn merge_repeats(&mut self, grid: &Grid<'_>) -> Result<(), Error> {
        self.pairs
            .sort_unstable_by_key(|pair| (pair.ends, pair.row));
        let disagree =
            |[first, second]: &&[Pair; 2]| first.ends == second.ends && first.cost != second.cost;
        if let Some([first, second]) = self.pairs.array_windows().find(disagree) {
            let from = quoted(self.sides[0].ids[first.ends[0] as usize]);
            let to = quoted(self.sides[1].ids[first.ends[1] as usize]);
            let place = grid.place(first.row as usize);
            let cause = match [second.cost, first.cost] {
                [f64::INFINITY, there] => {
                    format!("{from} and {to} have no cost here, and cost {there} in {place}")
                }
                [here, f64::INFINITY] => {
                    format!("{from} and {to} cost {here} here, and have no cost in {place}")
                }
                [here, there] => {
                    format!("{from} and {to} cost {here} here, and {there} in {place}")
                }
            };
            return Err(grid.error_in_row(second.row as usize, cause));
        }
        self.pairs.dedup_by_key(|pair| pair.ends);
        self.pairs.retain(|pair| pair.cost.is_finite());
        Ok(())
    }

    fn read_matrix(&mut self, grid: &'a Grid<'a>) -> Result<(), Error> {
        let edge = grid.first_column();
        grid.require_values(|column| column >= edge)?;
        self.sides[0].place = match grid.index() {
            Some(_) if edge == INDEX_COLUMN => grid.title(edge),
            _ => "the first column".into(),
        };
        self.sides[0].kind = grid.id_kind(edge);
        self.sides[1].place = "the header".into();
        let across = self.read_header(grid, edge)?;
        if grid.index().is_some() {
            self.name_edges_of_frame(grid, edge);
        }
        let numbers = Numbers::new(grid, edge + 1..across.len(), Vec::new());
        let mut cells = CostCells::new(grid, numbers);
        for row in 0..grid.rows() {
            let down = self.read_row_id(grid, row, edge)?;
            // Of the empty cells that end a row, one is enough for the warning.
            let width = grid.width(row);
            let end = if width < across.len() {
                width + 1
            } else {
                width
            };
            for column in edge + 1..end {
                if let Some(&Some(other)) = across.get(column) {
                    if let Some(cost) = cells.get(row, column)? {
                        self.add([down, other], cost, row);
                    }
                } else if !grid.cell(row, column).is_empty() {
                    let cause = format!("column {} has no id in the header", column + 1);
                    return Err(grid.error_in_row(row, cause));
                }
            }
        }
        cells.finish();
        Ok(())
    }

    /// The header has been read.
    fn name_edges_of_frame(&mut self, grid: &Grid<'_>, edge: usize) {
        let [rows, columns] = &mut self.sides;
        rows.is_edge = true;
        columns.is_edge = true;
        rows.naming = match grid.index().filter(|_| edge == INDEX_COLUMN) {
            Some(Index::Positions) => Naming::Positions,
            Some(Index::Counting) => Naming::Counting,
            _ => Naming::Labels,
        };
        let is_counting = columns
            .ids
            .iter()
            .zip(0_usize..)
            .all(|(id, number)| id.parse() == Ok(number));
        if grid.is_array() {
            columns.naming = Naming::Positions;
        } else if is_counting {
            columns.naming = Naming::Counting;
        }
        let may_be_ids = grid.rows() >= LEAST_NUMBERED_ROWS && grid.numbers_its_rows(edge + 1);
        if may_be_ids && rows.naming != Naming::Labels && columns.naming == Naming::Labels {
            let title = grid.title(edge + 1);
            grid.warn(format!("the column {title} counts the rows, and is read as costs; if it holds ids, call it id"));
        }
    }

    /// The number of each column's id, for the columns after the `edge` that have one.
    fn read_header(&mut self, grid: &'a Grid<'a>, edge: usize) -> Result<Vec<Option<u32>>, Error> {
        let header = grid.header();
        let mut across = vec![None; header.len()];
        for (column, id) in header.into_iter().enumerate().skip(edge + 1) {
            if id.is_empty() {
                continue;
            }
            if let Err(fault) = gaps::id(id) {
                return Err(grid.error_in_header(message!["column ", column + 1, " ", fault]));
            }
            if self.sides[1].has(id) {
                return Err(grid.error_in_header(format!("{} is repeated", quoted(id))));
            }
            if is_word_for_a_total(id) {
                grid.warn(format!(
                    "the column {} is read as costs; if it holds totals, delete it",
                    quoted(id)
                ));
            }
            across[column] = Some(self.sides[1].number(id, None));
        }
        Ok(across)
    }

    /// The number of the id in a row of a matrix.
    fn read_row_id(&mut self, grid: &'a Grid<'a>, row: usize, edge: usize) -> Result<u32, Error> {
        let id = grid.cell(row, edge);
        if id.is_empty() || self.sides[0].has(id) {
            let cause = format!("the row's id, {}, is empty or repeated", quoted(id));
            return Err(grid.error_in_row(row, cause));
        }
        gaps::id(id).map_err(|fault| grid.error_in_row(row, message!["the row's id ", fault]))?;
        Ok(self.sides[0].number(id, Some(row)))
    }
}

/// Advice for a fault in a table that was taken for a matrix.
fn if_it_is_a_list(table: &Table<'_>) -> Message {
    let advice = message![
        "this was read as a matrix, and if it is a list, ",
        table.schema.column_option(),
        " names its columns"
    ];
    if table.grid.header_may_be_data() {
        message![advice, ", by number with ", switch("no_header")]
    } else {
        advice
    }
}
