use crate::Mode;

/// Why an extract cannot be read, or routes cannot be found.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read.
    #[error("cannot be read: {0}")]
    Io(#[from] std::io::Error),
    /// It is OpenStreetMap's XML.
    #[error("this is XML, and only PBF is read; `osmium cat town.osm -o town.osm.pbf` converts it")]
    Xml,
    /// It is something else.
    #[error("this is not an OpenStreetMap extract in the PBF format")]
    NotPbf,
    /// It ends in the middle of a block.
    #[error("the file is cut short, as by a download that broke off")]
    Truncated,
    /// A block cannot be decoded, for this reason.
    #[error("the file is damaged: {0}")]
    Damaged(String),
    /// It needs this feature of the format, such as the history of each object.
    #[error("the file needs the feature {0}, which is not supported")]
    Unsupported(String),
    /// It has no road on which this mode can go there and back.
    #[error("the extract has no roads to travel by {}", .0.name())]
    NoRoads(Mode),
    /// The table would not fit in memory.
    #[error("{origins} origins and {destinations} destinations are too many to route between")]
    TooLarge {
        /// Their number.
        origins: usize,
        /// Likewise.
        destinations: usize,
    },
    /// The caller has interrupted.
    #[error("the work on the roads was interrupted")]
    Interrupted,
}
