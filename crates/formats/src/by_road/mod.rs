//! Distances by road, between the places of tables.

mod matrix;
mod refusal;

use std::path::PathBuf;
use std::sync::Arc;

pub use matrix::{RoadMatrix, read_matrix};
pub(crate) use refusal::needs_table;
use roads::{Direction, Measure, Mode, Roads, Spot, Table, Watch};
use solve_core::{Budget, Distances, Options};

use crate::message::{message, option, switch};
use crate::notes::Notebook;
use crate::{Error, Labels};

/// An OpenStreetMap extract, and how to travel on it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RoadFile {
    /// What messages call it.
    name: String,
    origin: Origin,
    /// How one travels.
    pub mode: Mode,
    /// Which figure of the fastest route is its distance.
    pub measure: Measure,
    /// Whether each way leads from the site to the client, or against a tour.
    pub transpose: bool,
    /// A place may lie so many metres from a road.
    pub max_snap: f64,
    /// The most threads to use; 0 means one for each core.
    pub threads: usize,
    /// Who hears of the work, and can stop it.
    pub watch: Watch,
}

#[derive(Clone, Debug)]
enum Origin {
    Path(PathBuf),
    Bytes(Arc<Vec<u8>>),
}

impl RoadFile {
    /// The value of `max_snap` at first.
    pub const DEFAULT_MAX_SNAP: f64 = 500.0;

    /// An `.osm.pbf` file, by car and in km. It is read when the places are known.
    pub fn at(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self::new(path.display().to_string(), Origin::Path(path))
    }

    /// The same with the file's contents, which messages call `name`.
    pub fn from_bytes(name: impl Into<String>, bytes: Arc<Vec<u8>>) -> Self {
        Self::new(name.into(), Origin::Bytes(bytes))
    }

    fn new(name: String, origin: Origin) -> Self {
        Self {
            name,
            origin,
            mode: Mode::default(),
            measure: Measure::default(),
            transpose: false,
            max_snap: Self::DEFAULT_MAX_SNAP,
            threads: 0,
            watch: Watch::default(),
        }
    }

    /// Reads the roads, and joins the places to them. `places` are the origins and then, unless they are the
    /// same, the destinations.
    pub(crate) fn join(
        &self,
        places: &[Places<'_>],
        notes: &mut Notebook,
    ) -> Result<OnRoads, Error> {
        places.iter().try_for_each(refusal::require_degrees)?;
        let roads = in_pool(self.threads, || self.read())?;
        let snap = |places| refusal::snap_all(places, &roads, self, notes);
        let spots: Vec<Vec<Spot>> = places.iter().map(snap).collect::<Result<_, _>>()?;
        note_worst_snap(places, &spots, notes);
        Ok(OnRoads {
            roads: Arc::new(roads),
            origins: spots[0].clone(),
            destinations: spots[spots.len() - 1].clone(),
            direction: if self.transpose {
                Direction::Back
            } else {
                Direction::There
            },
            threads: self.threads,
        })
    }

    fn read(&self) -> Result<Roads, Error> {
        let roads = match &self.origin {
            Origin::Path(path) => Roads::open(path, self.mode, &self.watch),
            Origin::Bytes(bytes) => Roads::from_bytes(bytes, self.mode, &self.watch),
        };
        roads.map_err(|error| Error::from_roads(&self.name, error))
    }

    fn table(&self, joined: &OnRoads) -> Result<Table, Error> {
        let table = joined.roads.table(
            &joined.origins,
            &joined.destinations,
            joined.direction,
            &self.watch,
        );
        table.map_err(|error| match error {
            roads::Error::TooLarge { .. } => Error::from_roads(&self.name, error)
                .with_advice(message!["give fewer candidates with ", option("sites")]),
            _ => Error::from_roads(&self.name, error),
        })
    }

    /// From the origins to the destinations.
    pub(crate) fn distances(
        &self,
        joined: &OnRoads,
        notes: &mut Notebook,
    ) -> Result<Distances, Error> {
        let figure = if self.measure == Measure::Km {
            "km along"
        } else {
            "minutes on"
        };
        let reading = format!(
            "distances are {figure} the fastest route by {}, from {} (© OpenStreetMap contributors)",
            self.mode.name(),
            self.name
        );
        notes.read(match self.transpose {
            true => message![reading, ", the other way as ", switch("transpose"), " says"],
            false => reading.into(),
        });
        in_pool(self.threads, || {
            Ok(self.table(joined)?.into_distances(self.measure))
        })
    }
}

/// Some rows with places, and the name of the file that has them.
pub(crate) struct Places<'a> {
    pub file: String,
    pub labels: &'a Labels,
    /// Those that nothing is to go to, and that may lie anywhere.
    pub unused: &'a [usize],
}

/// The roads, and where an input's places join them.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct OnRoads {
    pub roads: Arc<Roads>,
    pub(crate) origins: Vec<Spot>,
    pub(crate) destinations: Vec<Spot>,
    pub(crate) direction: Direction,
    threads: usize,
}

impl OnRoads {
    /// Some of the places, if the origins are the destinations.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let spots: Vec<Spot> = rows.iter().map(|&row| self.origins[row]).collect();
        Self {
            roads: Arc::clone(&self.roads),
            origins: spots.clone(),
            destinations: spots,
            ..*self
        }
    }

    /// The line of each journey from an origin to a destination, if it has one.
    pub(crate) fn paths(&self, journeys: &[[usize; 2]]) -> Vec<Option<Vec<[f64; 2]>>> {
        let spots = |&[from, to]: &[usize; 2]| match self.direction {
            Direction::There => [self.origins[from], self.destinations[to]],
            Direction::Back => [self.destinations[to], self.origins[from]],
        };
        let journeys: Vec<[Spot; 2]> = journeys.iter().map(spots).collect();
        let mut paths = in_pool(self.threads, || self.roads.paths(&journeys));
        if self.direction == Direction::Back {
            paths.iter_mut().flatten().for_each(|path| path.reverse());
        }
        paths
    }
}

fn in_pool<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    Budget::start(&Options::default().threads(threads)).in_pool(work)
}

fn note_worst_snap(places: &[Places<'_>], spots: &[Vec<Spot>], notes: &mut Notebook) {
    let snaps = places.iter().zip(spots).flat_map(|(places, spots)| {
        places
            .used()
            .map(move |row| (spots[row].metres_to_road(), places.labels, row))
    });
    if let Some((metres, labels, row)) = snaps.max_by(|left, right| left.0.total_cmp(&right.0)) {
        let name = labels.describe(row);
        notes.read(format!(
            "the way to the road counts, and is longest for {name}: {metres:.0} m"
        ));
    }
}

impl Places<'_> {
    fn used(&self) -> impl Iterator<Item = usize> {
        let mut is_used = vec![true; self.labels.ids.len()];
        self.unused.iter().for_each(|&row| is_used[row] = false);
        (0..is_used.len()).filter(move |&row| is_used[row])
    }
}
