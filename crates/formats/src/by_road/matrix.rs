//! The routes from each row of one table to each row of another.

use roads::{Route, Table};

use super::{RoadFile, in_pool};
use crate::location::{SiteRequest, Tables};
use crate::{Cell, Error, Labels, Notes, Rows, Source};

/// The fastest routes between the places of tables.
#[derive(Debug)]
#[non_exhaustive]
pub struct RoadMatrix {
    /// The routes.
    pub table: Table,
    /// The ids of the main table.
    pub origins: Labels,
    /// Those of the sites, or the same.
    pub destinations: Labels,
    /// How the files were read.
    pub notes: Notes,
}

/// Reads a table of places, and the `request`'s sites if it has any, and routes between them.
///
/// # Errors
/// The first fault in the files.
pub fn read_matrix(
    source: &Source,
    request: &SiteRequest,
    file: &RoadFile,
) -> Result<RoadMatrix, Error> {
    let mut tables = Tables::open(source, request)?;
    tables.read_places()?;
    let joined = tables.join(file, &[])?;
    let table = in_pool(file.threads, || file.table(&joined))?;
    let input = tables.finish(());
    Ok(RoadMatrix {
        table,
        origins: input.clients,
        destinations: input.sites,
        notes: input.notes,
    })
}

impl RoadMatrix {
    /// Each pair that has a route, as its origin and its destination.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize, Route)> {
        (0..self.table.origins()).flat_map(|from| {
            let routes = self.table.row(from).into_iter().enumerate();
            routes.filter_map(move |(to, route)| Some((from, to, route?)))
        })
    }

    /// Each pair that has a route, as the ids of its origin and its destination.
    pub fn routes(&self) -> impl Iterator<Item = ([&str; 2], Route)> {
        self.pairs()
            .map(|(from, to, route)| ([self.origins.id(from), self.destinations.id(to)], route))
    }

    /// Those as a table of `from`, `to`, `km` and `minutes`.
    pub fn rows(&self) -> Rows<'_> {
        let origin = self.origins.id_cells();
        let destination = self.destinations.id_cells();
        let row = move |(from, to, route): (usize, usize, Route)| {
            vec![
                origin(from),
                destination(to),
                Cell::Number(route.km),
                Cell::Number(route.minutes),
            ]
        };
        Rows::new(&["from", "to", "km", "minutes"], self.pairs().map(row))
    }
}
