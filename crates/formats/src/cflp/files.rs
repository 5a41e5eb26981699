//! Reads a file in any format that a location problem has.

use super::Format;
use crate::location::{Contents, Input, SiteRequest};
use crate::pmedian::{self, files};
use crate::tsplib::refuse_rounding;
use crate::ufl::benchmarks::{self, Capacities};
use crate::{Error, Source};

/// The files, and what the request says about reading them.
pub(crate) struct Files<'a> {
    pub source: &'a Source,
    pub sites: &'a SiteRequest,
    pub instance: Option<usize>,
    pub capacities: Capacities,
}

impl Files<'_> {
    /// Detects the format unless it is given. Each problem reads `tables` in its own way.
    pub fn read(
        &self,
        format: Option<Format>,
        tables: impl Fn() -> Result<Input<Contents>, Error>,
    ) -> Result<Input<Contents>, Error> {
        if let Some(format) = format {
            return self.read_as(format, tables);
        }
        let contents = self.read_as(Format::detect(self.source), &tables);
        if contents.is_err() && files::may_be_matrix(self.source, self.sites, self.instance) {
            return self.read_as(Format::Matrix, tables);
        }
        contents
    }

    fn read_as(
        &self,
        format: Format,
        tables: impl Fn() -> Result<Input<Contents>, Error>,
    ) -> Result<Input<Contents>, Error> {
        let Self { source, sites, .. } = *self;
        if matches!(format, Format::OrLibrary | Format::UflLib) {
            files::require_first(self.instance, source)?;
            refuse_rounding(sites.rounding, source)?;
        }
        let format = match format {
            Format::OrLibrary => return benchmarks::or_library(source, sites, self.capacities),
            Format::UflLib => return benchmarks::ufllib(source, sites),
            Format::Table => pmedian::Format::Table,
            Format::Pmed => pmedian::Format::Pmed,
            Format::Pmedcap => pmedian::Format::Pmedcap,
            Format::LorenaSenne => pmedian::Format::LorenaSenne,
            Format::Matrix => pmedian::Format::Matrix,
            Format::Tsplib => pmedian::Format::Tsplib,
        };
        pmedian::read_contents(format, source, sites, self.instance, tables)
    }
}
