//! Whether a file of costs is a list of pairs or a matrix.

use rustc_hash::FxHashSet;

use super::CostFile;
use crate::message::message;
use crate::table::grid::Grid;
use crate::table::{Schema, Table, gaps, header, is_figure_cell};
use crate::{Columns, Error, Labels};

const MEASURES: &[(&str, &str)] = &[(
    "cost",
    "distance dist length km miles time traveltime duration minutes seconds totalcost 距離 時間 所要時間",
)];
/// What people write in a matrix's corner.
const CORNERS: Schema = Schema {
    roles: &["id", "name"],
    local_names: &[("id", "client customer site facility store")],
    option_prefix: "",
};

/// In a wider table, a column called `Miles` or `Price` is rather a town.
const MOST_COLUMNS_OF_A_LIST: usize = 10;
/// A matrix with a slip in it repeats one id. In a list at least this share of the rows do.
const LEAST_SHARE_OF_REPEATS: f64 = 0.25;

/// The ids that other files have given.
pub(crate) struct KnownIds<'a> {
    pub labels: &'a [&'a Labels],
    /// Whether every id in the costs has to be among them.
    pub are_all: bool,
}

/// A file of costs whose layout is known.
pub(crate) struct Costs<'a> {
    pub table: Table<'a>,
    pub is_list: bool,
}

impl<'a> Costs<'a> {
    /// `roles` are those of a list: the two ends, and `cost`.
    pub fn open(
        file: &'a CostFile,
        roles: &'static [&'static str],
        known: &KnownIds<'_>,
    ) -> Result<Self, Error> {
        let schema = Schema {
            roles,
            local_names: MEASURES,
            option_prefix: "cost_",
        };
        let mut table = Table::read(&file.source, schema, &file.columns)?;
        let is_list = !file.columns.is_empty()
            || table.roles.served().count() > 1
            || looks_like_a_list(&table, known);
        if is_list {
            assign_by_order(&mut table)?;
            table.skip_incomplete(&roles[..2])?;
        }
        Ok(Self { table, is_list })
    }
}

fn named_columns(grid: &Grid<'_>) -> Vec<usize> {
    let header = grid.header();
    (0..header.len())
        .filter(|&column| !header[column].is_empty())
        .collect()
}

/// Judges a table whose headers name at most one role. It warns where the cells allow both layouts.
fn looks_like_a_list(table: &Table<'_>, known: &KnownIds<'_>) -> bool {
    let grid = &table.grid;
    let header = grid.header();
    let edge = grid.first_column();
    let columns = named_columns(grid);
    if columns.len() > MOST_COLUMNS_OF_A_LIST {
        return false;
    }
    let ids: FxHashSet<&str> = known
        .labels
        .iter()
        .flat_map(|labels| &labels.ids)
        .map(String::as_str)
        .collect();
    let is_past_edge = |column: &usize| *column > edge;
    if columns
        .iter()
        .any(|column| is_past_edge(column) && ids.contains(header[*column]))
    {
        return false;
    } else if table.roles.columns("cost").iter().any(is_past_edge) {
        return true;
    }
    let [first, second, _] = columns[..] else {
        return false;
    };
    if first != edge {
        return false;
    }
    let cells = |column: usize| (0..grid.rows()).map(move |row| grid.cell(row, column));
    let names_its_parts = table.roles.hinted("cost").iter().any(is_past_edge)
        || header::words(header[second])
            .iter()
            .any(|word| word == "id");
    let words = cells(second)
        .filter(|cell| !is_figure_cell(cell) && !gaps::lacks_a_route(cell))
        .count();
    let holds_ids =
        2 * words > grid.rows() || (known.are_all && cells(second).all(|cell| ids.contains(cell)));
    if names_its_parts || holds_ids {
        return true;
    } else if CORNERS.knows(header[first], &Columns::default())
        || cells(second).any(|cell| cell.parse::<u64>().is_err())
    {
        return false;
    }
    let repeats = grid.rows() - cells(first).collect::<FxHashSet<_>>().len();
    if repeats == 0 {
        let sites = columns[1..]
            .iter()
            .map(|&column| grid.title(column))
            .collect::<Vec<_>>()
            .join(" and ");
        grid.warn(message![
            format!("read as a matrix, in which {sites} are ids; if it is a list of pairs, "),
            table.schema.choice("ROLE", "HEADER"),
            " names its columns"
        ]);
    }
    repeats as f64 >= LEAST_SHARE_OF_REPEATS * grid.rows() as f64
}

/// In a list of three columns, gives the roles that are left to the columns that are left, with a warning.
fn assign_by_order(table: &mut Table<'_>) -> Result<(), Error> {
    let roles: Vec<&str> = table
        .schema
        .roles
        .iter()
        .copied()
        .filter(|role| !table.has(role))
        .collect();
    let columns = table.roles.free_columns();
    if roles.is_empty() || roles.len() != columns.len() {
        return Ok(());
    } else if table.grid.header_may_be_data() {
        return Err(table.missing(roles[0], ""));
    }
    let mut guesses = Vec::new();
    for (role, column) in roles.into_iter().zip(columns) {
        table.roles.assign(role, column);
        guesses.push((role, table.grid.header()[column]));
    }
    table.grid.warn(message![
        "read as a list of pairs, by the order of its columns: ",
        table.schema.choices(&guesses)
    ]);
    Ok(())
}
