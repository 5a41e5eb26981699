//! A file of costs between pairs of ids, as a list or as a matrix.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use crate::error::quoted;
use crate::number::not_negative;
use crate::table::grid::{Grid, Mark};
use crate::table::{Schema, Table};
use crate::{Columns, Error, Labels, Notes, Source};

/// What routing engines write where there is no route.
const NO_ROUTE: [&str; 10] = ["", "-", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "infinity"];
const MEASURES: &[(&str, &str)] =
    &[("cost", "distance dist length km miles time traveltime duration minutes seconds totalcost 距離 時間 所要時間")];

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
        Self { source, columns: Columns::default(), transpose: false }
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

    /// Each id's row among `labels`, which are the `kind`.
    pub fn rows_among(&self, labels: &Labels, kind: &str, grid: &Grid<'_>) -> Result<Vec<usize>, Error> {
        let rows = labels.rows();
        let find = |(id, first_row): (&&str, &Option<usize>)| {
            rows.get(id).copied().ok_or_else(|| {
                let cause = format!("{} in {} is not among the {kind}{}", quoted(id), self.place, labels.near_miss(id));
                first_row.map_or_else(|| grid.error_in_header(&cause), |row| grid.error_in_row(row, &cause))
            })
        };
        self.ids.iter().zip(&self.first_rows).map(find).collect()
    }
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
    /// The first cell that says that there is no route.
    first_gap: Option<(usize, usize)>,
}

/// `roles` are those of a list: the two ends, and `cost`.
pub(crate) fn open<'a>(file: &'a CostFile, roles: &'static [&'static str]) -> Result<Table<'a>, Error> {
    Table::read(&file.source, Schema { roles, local_names: MEASURES, flag_prefix: "cost-" }, &file.columns)
}

impl<'a> Listed<'a> {
    pub fn read(table: &'a Table<'_>, file: &CostFile, notes: &mut Notes) -> Result<Self, Error> {
        let (grid, mut listed) = (&table.grid, Self { sides: Default::default(), pairs: Vec::new(), first_gap: None });
        if !file.columns.is_empty() || table.schema.roles.iter().filter(|role| table.has(role)).count() > 1 {
            listed.read_list(table)?;
            listed.merge_repeats(grid)?;
            notes.readings.push(table.reading());
        } else {
            let advice = "this was read as a matrix, and if it is a list, --cost-column names its columns";
            listed.read_matrix(grid).map_err(|error| error.with_advice(advice))?;
            let [rows, columns] = listed.sides.each_ref().map(|side| side.ids.len());
            notes.readings.push(format!(
                "{}: a matrix of {rows} rows and {columns} columns{}",
                grid.name(),
                grid.assumptions()
            ));
        }
        if let Some((row, column)) = listed.first_gap {
            let first = grid.error_in_cell(row, column, "has no cost".into());
            notes.warnings.push(format!("{first}, so this pair cannot be used, nor any other like it"));
        }
        Ok(listed)
    }

    fn read_list(&mut self, table: &'a Table<'_>) -> Result<(), Error> {
        let (roles, column) = (table.schema.roles, table.column("cost")?);
        let mark = LazyCell::new(|| table.mark(column));
        for (side, role) in self.sides.iter_mut().zip(roles) {
            side.place = format!("the column {}", table.grid.title(table.column(role)?));
        }
        for (row, (first, second)) in table.ids(roles[0])?.into_iter().zip(table.ids(roles[1])?).enumerate() {
            let ends = [self.sides[0].number(first, Some(row)), self.sides[1].number(second, Some(row))];
            self.add(&table.grid, (row, column), ends, || *mark)?;
        }
        Ok(())
    }

    fn read_matrix(&mut self, grid: &'a Grid<'_>) -> Result<(), Error> {
        let (header, edge) =
            (grid.header(), (0..grid.width(0)).find(|&column| !grid.cell(0, column).is_empty()).unwrap_or(0));
        (self.sides[0].place, self.sides[1].place) = ("the first column".into(), "the header".into());
        let mut across = vec![None; header.len()];
        for (column, id) in header.into_iter().enumerate().skip(edge + 1).filter(|(_, id)| !id.is_empty()) {
            let is_repeated = self.sides[1].numbers.contains_key(id);
            across[column] = Some(self.sides[1].number(id, None));
            if is_repeated {
                return Err(grid.error_in_header(format!("{} is repeated", quoted(id))));
            }
        }
        let mark = LazyCell::new(|| grid.mark(|column| column > edge, |_| false));
        for row in 0..grid.rows() {
            let id = grid.cell(row, edge);
            let down = self.sides[0].number(id, Some(row));
            if id.is_empty() || down as usize != row {
                return Err(grid.error_in_row(row, format!("the row's id, {}, is empty or repeated", quoted(id))));
            }
            // Of the empty cells that end a row, one is enough for the warning.
            for column in edge + 1..grid.width(row).max(across.len().min(grid.width(row) + 1)) {
                match across.get(column).copied().flatten() {
                    Some(other) => self.add(grid, (row, column), [down, other], || *mark)?,
                    None if grid.cell(row, column).is_empty() => {}
                    None => {
                        return Err(grid.error_in_row(row, format!("column {} has no id in the header", column + 1)));
                    }
                }
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        grid: &Grid<'_>,
        (row, column): (usize, usize),
        ends: [u32; 2],
        mark: impl FnOnce() -> Mark,
    ) -> Result<(), Error> {
        match grid.number(row, column, mark).and_then(not_negative) {
            Ok(cost) => self.pairs.push(Pair { ends, cost, row: row as u32 }),
            Err(_) if NO_ROUTE.iter().any(|word| word.eq_ignore_ascii_case(grid.cell(row, column))) => {
                self.first_gap = self.first_gap.or(Some((row, column)))
            }
            Err(fault) => return Err(grid.error_in_cell(row, column, fault)),
        }
        Ok(())
    }

    /// A pair may be listed again only at the same cost.
    fn merge_repeats(&mut self, grid: &Grid<'_>) -> Result<(), Error> {
        self.pairs.sort_unstable_by_key(|pair| (pair.ends, pair.row));
        if let Some([first, second]) =
            self.pairs.array_windows().find(|[first, second]| first.ends == second.ends && first.cost != second.cost)
        {
            let [from, to] = [0, 1].map(|side| quoted(self.sides[side].ids[first.ends[side] as usize]));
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
