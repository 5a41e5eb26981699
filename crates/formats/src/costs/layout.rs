//! Whether a file of costs is a list of pairs or a matrix.

use rustc_hash::FxHashSet;

use super::CostFile;
use crate::message::message;
use crate::table::figures::is_cost;
use crate::table::framed::{INDEX_COLUMN, is_corner};
use crate::table::grid::Grid;
use crate::table::{Schema, Table, header};
use crate::{Error, Labels};

const MEASURES: &[(&str, &str)] = &[(
    "cost",
    "distance dist length km miles time traveltime duration minutes seconds totalcost 距離 時間 所要時間",
)];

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
    let columns = named_columns(grid);
    if columns.len() > MOST_COLUMNS_OF_A_LIST || grid.is_array() {
        return false;
    }
    let ids: FxHashSet<&str> = known
        .labels
        .iter()
        .flat_map(|labels| &labels.ids)
        .map(String::as_str)
        .collect();
    // An index that counts more rows than there are ids cannot be the edge of a matrix.
    let edge = match columns[..] {
        [first, _, _] if grid.has_automatic_index() && grid.rows() > ids.len() => first,
        _ => grid.first_column(),
    };

    // The header speaks first: with an id in it, or with a word for a cost.
    let is_past_edge = |column: &usize| *column > edge;
    // pandas calls a column without a name 0.
    let is_unnamed =
        |column: &usize| grid.is_named() && header[*column] == "0" && *column > INDEX_COLUMN + 1;
    let is_headed_by_id = |column: &usize| {
        is_past_edge(column) && !is_unnamed(column) && ids.contains(header[*column])
    };
    if columns.iter().any(is_headed_by_id) {
        return false;
    }
    if table.roles.columns("cost").iter().any(is_past_edge) {
        return true;
    }

    // Only three columns can still be a list, and then the second holds ids.
    let [first, second, third] = columns[..] else {
        return false;
    };
    if first != edge {
        return false;
    }
    let hints_at_cost = table.roles.hinted("cost").iter().any(is_past_edge);
    let hints_at_id = header::words(header[second])
        .iter()
        .any(|word| word == "id");
    let holds_known_ids =
        || known.are_all && grid.column_cells(second).all(|cell| ids.contains(cell));
    if hints_at_cost || hints_at_id || is_mostly_words(grid, second) || holds_known_ids() {
        return true;
    }
    let has_corner = is_corner(header[first]);
    if has_corner
        || grid
            .column_cells(second)
            .any(|cell| cell.parse::<u64>().is_err())
    {
        return false;
    }

    // Whole numbers may be ids or costs, but only a list repeats the ids of its first column.
    let distinct: FxHashSet<&str> = grid.column_cells(first).collect();
    let repeats = grid.rows() - distinct.len();
    if repeats == 0 {
        let sites = format!("{} and {}", grid.title(second), grid.title(third));
        grid.warn(message![
            format!("read as a matrix, in which {sites} are ids; if it is a list of pairs, "),
            table.schema.choice("ROLE", "HEADER"),
            " names its columns"
        ]);
    }
    repeats as f64 >= LEAST_SHARE_OF_REPEATS * grid.rows() as f64
}

fn is_mostly_words(grid: &Grid<'_>, column: usize) -> bool {
    let is_word = |cell: &&str| !is_cost(cell);
    2 * grid.column_cells(column).filter(is_word).count() > grid.rows()
}

/// In a list of three columns, gives the roles that are left to the columns that are left, with a warning.
fn assign_by_order(table: &mut Table<'_>) -> Result<(), Error> {
    let mut roles = table.schema.roles.to_vec();
    roles.retain(|role| !table.has(role));
    let columns = table.roles.free_columns();
    if roles.is_empty() || roles.len() != columns.len() {
        return Ok(());
    } else if table.grid.header_may_be_data() {
        return Err(table.missing(roles[0], ""));
    }
    let header = table.grid.header();
    let mut guesses = Vec::new();
    for (role, column) in roles.into_iter().zip(columns) {
        table.roles.assign(role, column);
        guesses.push((role, header[column]));
    }
    table.grid.warn(message![
        "read as a list of pairs, by the order of its columns: ",
        table.schema.choices(&guesses)
    ]);
    Ok(())
}
