use crate::location::SiteRequest;
use crate::{Source, tsplib};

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
    /// TSPLIB, whose nodes are the clients and the sites.
    Tsplib,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("orlib", Self::OrLibrary),
        ("ufllib", Self::UflLib),
        ("tsplib", Self::Tsplib),
    ];

    pub(crate) fn detect(source: &Source) -> Self {
        match source.worded_lines().next().as_deref() {
            Some([first, ..]) if first.starts_with("FILE:") => Self::UflLib,
            Some(words) if words.iter().take(2).all(|word| word.parse::<f64>().is_ok()) => {
                Self::OrLibrary
            }
            _ if tsplib::is_in(source) => Self::Tsplib,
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
    /// The sites, their costs, and what limits their use.
    pub sites: SiteRequest,
    /// One opening cost for all sites, in place of the file's.
    pub opening_cost: Option<f64>,
}
