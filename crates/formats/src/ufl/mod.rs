//! Facility location: OR-Library and M* files, UflLib's simple format, and tables.

mod benchmarks;

use ufl_approx::Instance;

use crate::location::{Input, TableRequest, Tables};
use crate::{Error, Labels, Notes, Source};

/// The layout of a facility location file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of clients.
    Table,
    /// OR-Library's `cap` files, and the M* instances.
    OrLibrary,
    /// UflLib's simple format.
    UflLib,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[("table", Self::Table), ("orlib", Self::OrLibrary), ("ufllib", Self::UflLib)];

    fn detect(source: &Source) -> Self {
        match source.worded_lines().next().as_deref() {
            Some([first, ..]) if first.starts_with("FILE:") => Self::UflLib,
            Some(words) if words.iter().take(2).all(|word| word.parse::<f64>().is_ok()) => Self::OrLibrary,
            _ => Self::Table,
        }
    }
}

/// How to read a facility location file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites and the columns, for a table.
    pub tables: TableRequest,
    /// One opening cost for all sites, in place of the file's.
    pub opening_cost: Option<f64>,
}

/// Reads an instance.
///
/// # Errors
/// The first fault in the files.
pub fn read(source: &Source, request: &Request) -> Result<Input<Instance>, Error> {
    let read_benchmark = match request.format.unwrap_or_else(|| Format::detect(source)) {
        Format::Table => return read_tables(source, request),
        Format::OrLibrary => benchmarks::or_library,
        Format::UflLib => benchmarks::ufllib,
    };
    request.tables.require_unused(source)?;
    let (prices, rows) = read_benchmark(source)?;
    let (sites, clients) = (Labels::numbered(prices.len()), Labels::numbered(rows.len()));
    let prices = prices.into_iter().map(|price| request.opening_cost.unwrap_or(price)).collect();
    let instance = Instance::from_matrix(prices, rows).map_err(|error| source.error(error))?;
    Ok(Input { instance, sites, clients, notes: Notes::default() })
}

fn read_tables(source: &Source, request: &Request) -> Result<Input<Instance>, Error> {
    let (mut tables, costs) = Tables::read(source, &request.tables)?;
    tables.warn_unused("capacity", "facility location has no capacities");
    let prices = tables.site_amounts("opening_cost", request.opening_cost, "--opening-cost")?;
    let prices = prices
        .ok_or_else(|| tables.sites().missing("opening_cost", ", or give one cost for all with --opening-cost"))?;
    tables.finish(Instance::new(prices, costs).map_err(|error| source.error(error))?)
}
