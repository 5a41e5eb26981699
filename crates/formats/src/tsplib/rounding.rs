use solve_core::{Distances, Metric};

use crate::message::{message, option};
use crate::{Error, Source};

/// How a TSPLIB file's straight-line distances are rounded, in place of the file's own rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// To the whole number below.
    Down,
    /// To the nearest whole number, as `EUC_2D` has it.
    Nearest,
    /// Not at all.
    None,
}

impl Rounding {
    /// Each way under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("down", Self::Down),
        ("nearest", Self::Nearest),
        ("none", Self::None),
    ];

    /// The distances of the file `source`, rounded in this way.
    pub(super) fn apply(self, distances: &Distances, source: &Source) -> Result<Distances, Error> {
        let straight = distances.geometry().filter(|geometry| {
            matches!(
                geometry.metric,
                Metric::EuclideanRounded | Metric::EuclideanCeiling
            )
        });
        let Some(geometry) = straight else {
            return Err(source.error(message![
                option("round"),
                " is for the straight lines of EUC_2D, EUC_3D and CEIL_2D, \
                 and this file has other distances"
            ]));
        };
        let metric = match self {
            Self::Down => Metric::EuclideanFloor,
            Self::Nearest => Metric::EuclideanRounded,
            Self::None => Metric::Euclidean,
        };
        Ok(Distances::among_points(metric, geometry.origins.to_vec()))
    }
}

/// Fails if a rounding is asked for, since `source` is in another format.
pub(crate) fn refuse_rounding(rounding: Option<Rounding>, source: &Source) -> Result<(), Error> {
    match rounding {
        Some(_) => Err(source.error(message![
            option("round"),
            " is for TSPLIB files, and this is not one"
        ])),
        None => Ok(()),
    }
}
