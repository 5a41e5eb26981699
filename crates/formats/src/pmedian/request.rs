use crate::location::SiteRequest;
use crate::{Source, tsplib};

/// The layout of a p-median file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of clients.
    Table,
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
        ("pmed", Self::Pmed),
        ("pmedcap", Self::Pmedcap),
        ("lorena-senne", Self::LorenaSenne),
        ("matrix", Self::Matrix),
        ("tsplib", Self::Tsplib),
    ];

    /// By how many numbers the first two lines have.
    pub(crate) fn detect(source: &Source) -> Self {
        let numbers = |words: Vec<&str>| {
            if words.iter().all(|word| word.parse::<f64>().is_ok()) {
                words.len()
            } else {
                0
            }
        };
        let counts: Vec<usize> = source.worded_lines().take(2).map(numbers).collect();
        match counts[..] {
            [3, ..] => Self::Pmed,
            [1, 2] | [2, 3] => Self::Pmedcap,
            [2, ..] => Self::LorenaSenne,
            _ if tsplib::is_in(source) => Self::Tsplib,
            _ => Self::Table,
        }
    }
}

/// How to read a p-median file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// Detected from the content unless given.
    pub format: Option<Format>,
    /// The sites, their costs, and what limits their use.
    pub sites: SiteRequest,
    /// The number of sites to open, in place of the file's.
    pub count: Option<usize>,
    /// The number of sites to open, if neither `count`, the statuses nor the file give one.
    pub default_count: Option<usize>,
    /// One capacity for all sites, in place of the file's.
    pub capacity: Option<f64>,
    /// Which instance to take, counted from 1, from a file that holds several.
    pub instance: Option<usize>,
}
