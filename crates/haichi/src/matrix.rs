//! The routes by road between the places of tables.

use std::io::{self, Write};

use formats::{RoadMatrix, Rows};
use roads::Route;

use crate::by_road::ByRoad;
use crate::input::require_one_standard_input;
use crate::problems::location::Sites;
use crate::problems::methods::{site_table_methods, table_methods, travel_methods};
use crate::request::{Costs, Shared};
use crate::{Error, Event, Input, Options};

/// How far is it by road from each place to each other, and how long does it take?
///
/// ```no_run
/// use haichi::{Matrix, Mode, Options};
///
/// let request = Matrix::new("homes.csv", "town.osm.pbf").sites("halls.csv").by(Mode::Foot);
/// for ([home, hall], route) in request.compute(&Options::default())?.iter() {
///     println!("{home} to {hall}: {} minutes", route.minutes);
/// }
/// # Ok::<(), haichi::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Matrix {
    pub(crate) shared: Shared,
    pub(crate) sites: Sites,
    pub(crate) costs: Costs,
}

impl Matrix {
    /// Takes a table of places in degrees, and an OpenStreetMap extract as an `.osm.pbf` file.
    pub fn new(places: impl Into<Input>, roads: impl Into<Input>) -> Self {
        let roads = ByRoad {
            extract: Some(roads.into()),
            ..ByRoad::default()
        };
        Self {
            shared: Shared::new(places.into()),
            sites: Sites::default(),
            costs: Costs {
                roads,
                ..Costs::default()
            },
        }
    }

    site_table_methods!();
    travel_methods!();
    table_methods!();

    /// Reads the inputs, and finds the routes. Of the options, the limits and the seed have no effect.
    ///
    /// # Errors
    /// If an input or an option has a fault, or the run is interrupted.
    pub fn compute(&self, options: &Options) -> Result<Routes, Error> {
        require_one_standard_input(self.sites.inputs(&self.shared, &self.costs))?;
        let request = self.sites.open(&self.shared, &self.costs, options)?;
        let file = request.roads.as_ref();
        let file = file.expect("a matrix is made with an extract");
        let source = self.shared.open_single(options.spelling)?;
        let matrix = formats::read_matrix(&source, &request, file).map_err(Error::input)?;
        for warning in &matrix.notes.warnings {
            options.announce(Event::Warning(warning));
        }
        Ok(Routes(matrix))
    }
}

/// The fastest route for each pair of places that has one.
#[derive(Debug)]
pub struct Routes(RoadMatrix);

impl Routes {
    /// Each route, after the ids of its start and its end.
    pub fn iter(&self) -> impl Iterator<Item = ([&str; 2], Route)> {
        self.0.routes()
    }

    /// How the inputs were read, and which place lies farthest from a road.
    pub fn readings(&self) -> &[String] {
        &self.0.notes.readings
    }

    /// The parts of the input that had no effect, and the guesses that may be wrong.
    pub fn warnings(&self) -> &[String] {
        &self.0.notes.warnings
    }

    /// Writes the columns `from`, `to`, `km` and `minutes`.
    ///
    /// # Errors
    /// If `to` fails.
    pub fn write_csv(&self, to: &mut dyn Write) -> io::Result<()> {
        self.rows().write_csv(to)
    }

    /// The same table, for a data frame.
    #[doc(hidden)]
    pub fn rows(&self) -> Rows<'_> {
        self.0.rows()
    }
}
