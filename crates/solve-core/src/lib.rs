#![doc = include_str!("../README.md")]

mod algorithm;
mod ascent;
mod budget;
mod distances;
mod geometry;
mod key;
mod limits;
mod nearest;
mod options;
mod outcome;
mod random;

pub use algorithm::Algorithm;
#[doc(hidden)]
pub use algorithm::Problem;
#[doc(hidden)]
pub use ascent::Ascent;
pub use budget::Budget;
#[doc(hidden)]
pub use distances::{DestinationSet, Distances, Geometry, Oracle, Pair, Tolled, Trip};
pub use geometry::{Metric, Point};
#[doc(hidden)]
pub use key::Key;
pub use limits::{LARGEST_VALUE, OutOfRange, TooLarge};
#[doc(hidden)]
pub use nearest::NearestIndex;
pub use options::{Interrupt, Options, Progress};
pub use outcome::{OPTIMAL_GAP, Outcome, Sense, Status, relative_gap};
#[doc(hidden)]
pub use random::{Random, random_stream};
