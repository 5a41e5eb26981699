use siting::Sourcing;

use crate::location::SiteRequest;
use crate::{Source, pmedian, ufl};

/// A line of Lorena and Senne's has x, y, a capacity and a demand.
const WORDS_OF_A_POINT: usize = 4;
/// A line of a `pmed` graph has two nodes and a length.
const WORDS_OF_AN_EDGE: usize = 3;

/// The layout of a file for capacitated facility location, or for a covering problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of clients.
    Table,
    /// OR-Library's `cap` files, and the others in their layout.
    OrLibrary,
    /// UflLib's simple format.
    UflLib,
    /// OR-Library's graphs.
    Pmed,
    /// OR-Library's capacitated points, one instance or several.
    Pmedcap,
    /// Lorena and Senne's capacitated points.
    LorenaSenne,
    /// A square matrix of costs, with or without ids. Its rows are the clients.
    Matrix,
    /// TSPLIB, whose nodes are the clients and the sites.
    Tsplib,
}

impl Format {
    /// Each format under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("table", Self::Table),
        ("orlib", Self::OrLibrary),
        ("ufllib", Self::UflLib),
        ("pmed", Self::Pmed),
        ("pmedcap", Self::Pmedcap),
        ("lorena-senne", Self::LorenaSenne),
        ("matrix", Self::Matrix),
        ("tsplib", Self::Tsplib),
    ];

    pub(super) fn detect(source: &Source) -> Self {
        match ufl::Format::detect(source) {
            ufl::Format::Table => Self::Table,
            ufl::Format::Tsplib => Self::Tsplib,
            ufl::Format::UflLib => Self::UflLib,
            ufl::Format::OrLibrary if has_the_length_of_a_cap_file(source) => Self::OrLibrary,
            ufl::Format::OrLibrary => Self::among_points(source).unwrap_or(Self::OrLibrary),
        }
    }

    /// The p-median's format, if the file's second line bears that out.
    fn among_points(source: &Source) -> Option<Self> {
        let width = source.worded_lines().nth(1)?.len();
        match (pmedian::Format::detect(source), width) {
            (pmedian::Format::Pmed, WORDS_OF_AN_EDGE) => Some(Self::Pmed),
            (pmedian::Format::LorenaSenne, WORDS_OF_A_POINT) => Some(Self::LorenaSenne),
            (pmedian::Format::Pmedcap, _) => Some(Self::Pmedcap),
            _ => None,
        }
    }
}

/// Its lines may break anywhere, so only the number of its words marks a `cap` file.
fn has_the_length_of_a_cap_file(source: &Source) -> bool {
    let mut words = source.text().split_ascii_whitespace();
    let mut size = || words.next()?.parse::<u32>().ok().map(u128::from);
    let Some((sites, clients)) = size().zip(size()) else {
        return false;
    };
    // A site has a capacity and a price. A client has a demand, and a cost at each site.
    words.count() as u128 == 2 * sites + clients * (1 + sites)
}

/// How to read a capacitated facility location file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites, their costs, and what limits their use.
    pub sites: SiteRequest,
    /// One opening cost for all sites, in place of the file's.
    pub opening_cost: Option<f64>,
    /// One capacity for all sites, in place of the file's.
    pub capacity: Option<f64>,
    /// The number of sites to open, if that is to be fixed.
    pub count: Option<usize>,
    /// Whether several sites may share a client.
    pub sourcing: Sourcing,
    /// Which instance to take, counted from 1, from a file that holds several.
    pub instance: Option<usize>,
}
