//! A file of costs between pairs of ids, as a list or as a matrix.

mod layout;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::layout::{Costs, KnownIds};
use crate::message::{message, switch};
use crate::notes::Notebook;
use crate::number::not_negative;
use crate::quoting::quoted;
use crate::table::grid::Grid;
use crate::table::numbers::Numbers;
use crate::table::totals::is_word_for_a_total;
use crate::table::{Table, gaps};
use crate::{Columns, Error, Labels, Source, time};

/// A file of costs, and how to read it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CostFile {
    /// The file.
    pub source: Source,
    /// Headers for a list's roles.
    pub columns: Columns,
    /// Whether the clients are a matrix's columns or a list's destinations, where the ids do not show it.
    pub transpose: bool,
}

impl CostFile {
    /// A file whose layout is to be detected.
    pub fn new(source: Source) -> Self {
        Self {
            source,
            columns: Columns::default(),
            transpose: false,
        }
    }
}

/// The ids on one side of the pairs, in the order of their first mention.
#[derive(Default)]
pub(crate) struct Side<'a> {
    pub ids: Vec<&'a str>,
    /// Where they stand in the file, for a person to read.
    pub place: String,
    /// The row of each first mention; none for the header.
    first_rows: Vec<Option<usize>>,
    numbers: FxHashMap<&'a str, u32>,
}

impl<'a> Side<'a> {
    fn number(&mut self, id: &'a str, row: Option<usize>) -> u32 {
        *self.numbers.entry(id).or_insert_with(|| {
            self.ids.push(id);
            self.first_rows.push(row);
            self.ids.len() as u32 - 1
        })
    }

    /// Each id's row among the `known`; none for a row that was skipped.
    pub fn rows_among(
        &self,
        known: &Rows<'_>,
        grid: &Grid<'_>,
    ) -> Result<Vec<Option<usize>>, Error> {
        let rows = known.labels.rows();
        let skipped: FxHashSet<&str> = known.skipped.iter().map(String::as_str).collect();
        let find = |(id, first_row): (&&str, &Option<usize>)| match rows.get(id) {
            None if !skipped.contains(id) => {
                let cause = message![
                    format!(
                        "{} in {} is not among the {}",
                        quoted(id),
                        self.place,
                        known.kind
                    ),
                    known.labels.near_miss(id),
                    known.table.other_column_with(id)
                ];
                Err(match *first_row {
                    Some(row) => grid.error_in_row(row, cause),
                    None => grid.error_in_header(cause),
                })
            }
            row => Ok(row.copied()),
        };
        self.ids.iter().zip(&self.first_rows).map(find).collect()
    }
}

/// The rows that one side of the pairs refers to.
pub(crate) struct Rows<'a> {
    /// What they are, such as "clients".
    pub kind: &'a str,
    pub table: &'a Table<'a>,
    pub labels: &'a Labels,
    /// The ids of those that were left out.
    pub skipped: &'a [String],
}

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

/// Reads the cells that hold costs.
pub(crate) struct CostCells<'a> {
    grid: &'a Grid<'a>,
    numbers: Numbers<'a>,
    /// The first cell that says that there is no route, as a row and a column.
    first_gap: Option<(usize, usize)>,
    has_times: bool,
}

impl<'a> CostCells<'a> {
    pub fn new(grid: &'a Grid<'a>, numbers: Numbers<'a>) -> Self {
        Self {
            grid,
            numbers,
            first_gap: None,
            has_times: false,
        }
    }

    /// A cell's cost; none if there is no route.
    #[inline]
    pub fn get(&mut self, row: usize, column: usize) -> Result<Option<f64>, Error> {
        let fault = match self.numbers.get(row, column).and_then(not_negative) {
            Ok(cost) => return Ok(Some(cost)),
            Err(fault) => fault,
        };
        let cell = self.grid.cell(row, column);
        if gaps::lacks_a_route(cell) {
            self.first_gap.get_or_insert((row, column));
            return Ok(None);
        }
        let minutes =
            time::minutes(cell).ok_or_else(|| self.grid.error_in_cell(row, column, fault))?;
        if !std::mem::replace(&mut self.has_times, true) {
            self.grid
                .assume(format!("{} read as {minutes} minutes", quoted(cell)));
        }
        Ok(Some(minutes))
    }

    pub fn finish(self) {
        if let Some((row, column)) = self.first_gap {
            let title = self.grid.title(column);
            self.grid.warn_at(
                row,
                format!("{title} has no cost, so this pair cannot be used, nor any other like it"),
            );
        }
        self.numbers.finish();
    }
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
            table.report(notes);
        } else {
            let mut advice = message![
                "this was read as a matrix, and if it is a list, ",
                table.schema.column_option(),
                " names its columns"
            ];
            if table.grid.header_may_be_data() {
                advice = message![advice, ", by number with ", switch("no_header")];
            }
            listed
                .read_matrix(&table.grid)
                .map_err(|error| error.with_advice(advice))?;
            let [rows, columns] = listed.sides.each_ref().map(|side| side.ids.len());
            table.grid.report(
                &format!("a matrix of {rows} rows and {columns} columns"),
                notes,
            );
        }
        Ok(listed)
    }

    fn read_list(&mut self, table: &'a Table<'a>) -> Result<(), Error> {
        let roles = table.schema.roles;
        let column = table.column("cost")?;
        let mut cells = CostCells::new(&table.grid, table.number_reader("cost")?);
        for (side, role) in self.sides.iter_mut().zip(roles) {
            side.place = format!(
                "the column {}",
                table
                    .grid
                    .title(table.column(role)?)
                    .trim_start_matches("column ")
            );
        }
        for (row, (first, second)) in table
            .ids(roles[0])?
            .into_iter()
            .zip(table.ids(roles[1])?)
            .enumerate()
        {
            let ends = [
                self.sides[0].number(first, Some(row)),
                self.sides[1].number(second, Some(row)),
            ];
            let cost = cells
                .get(row, column)
                .map_err(|error| table.explain_units(row, error))?;
            self.pairs.extend(cost.map(|cost| Pair {
                ends,
                cost,
                row: row as u32,
            }));
        }
        cells.finish();
        Ok(())
    }

    fn read_matrix(&mut self, grid: &'a Grid<'a>) -> Result<(), Error> {
        let edge = grid.first_column();
        grid.require_values(|column| column >= edge)?;
        self.sides[0].place = "the first column".into();
        self.sides[1].place = "the header".into();
        let across = self.read_header(grid, edge)?;
        let mut cells =
            CostCells::new(grid, Numbers::new(grid, edge + 1..across.len(), Vec::new()));
        for row in 0..grid.rows() {
            let id = grid.cell(row, edge);
            let down = self.sides[0].number(id, Some(row));
            if id.is_empty() || down as usize != row {
                return Err(grid.error_in_row(
                    row,
                    format!("the row's id, {}, is empty or repeated", quoted(id)),
                ));
            }
            gaps::id(id)
                .map_err(|fault| grid.error_in_row(row, message!["the row's id ", fault]))?;
            // Of the empty cells that end a row, one is enough for the warning.
            for column in edge + 1..grid.width(row).max(across.len().min(grid.width(row) + 1)) {
                match across.get(column).copied().flatten() {
                    Some(other) => {
                        let pair = |cost| Pair {
                            ends: [down, other],
                            cost,
                            row: row as u32,
                        };
                        self.pairs.extend(cells.get(row, column)?.map(pair));
                    }
                    None if grid.cell(row, column).is_empty() => {}
                    None => {
                        return Err(grid.error_in_row(
                            row,
                            format!("column {} has no id in the header", column + 1),
                        ));
                    }
                }
            }
        }
        cells.finish();
        Ok(())
    }

    /// The number of each column's id, for the columns after the `edge` that have one.
    fn read_header(&mut self, grid: &'a Grid<'a>, edge: usize) -> Result<Vec<Option<u32>>, Error> {
        let header = grid.header();
        let mut across = vec![None; header.len()];
        for (column, id) in header
            .into_iter()
            .enumerate()
            .skip(edge + 1)
            .filter(|(_, id)| !id.is_empty())
        {
            gaps::id(id).map_err(|fault| {
                grid.error_in_header(message!["column ", column + 1, " ", fault])
            })?;
            if self.sides[1].numbers.contains_key(id) {
                return Err(grid.error_in_header(format!("{} is repeated", quoted(id))));
            } else if is_word_for_a_total(id) {
                grid.warn(format!(
                    "the column {} is read as costs; if it holds totals, delete it",
                    quoted(id)
                ));
            }
            across[column] = Some(self.sides[1].number(id, None));
        }
        Ok(across)
    }

    /// A pair may be listed again only at the same cost.
    fn merge_repeats(&mut self, grid: &Grid<'_>) -> Result<(), Error> {
        self.pairs
            .sort_unstable_by_key(|pair| (pair.ends, pair.row));
        if let Some([first, second]) = self
            .pairs
            .array_windows()
            .find(|[first, second]| first.ends == second.ends && first.cost != second.cost)
        {
            let [from, to] =
                [0, 1].map(|side| quoted(self.sides[side].ids[first.ends[side] as usize]));
            let cause = format!(
                "{from} and {to} cost {} here, and {} in {}",
                second.cost,
                first.cost,
                grid.place(first.row as usize)
            );
            return Err(grid.error_in_row(second.row as usize, cause));
        }
        self.pairs.dedup_by_key(|pair| pair.ends);
        Ok(())
    }

    pub fn turn(&mut self) {
        self.sides.reverse();
        self.pairs.iter_mut().for_each(|pair| pair.ends.reverse());
    }
}
