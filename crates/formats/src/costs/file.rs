use crate::{Columns, Source};

/// A file of costs, and how to read it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CostFile {
    /// The file.
    pub source: Source,
    /// Headers for a list's roles.
    pub columns: Columns,
    /// Whether the clients are a matrix's columns or a list's destinations, where the ids do not show it.
    pub transpose: bool,
}

impl CostFile {
    /// A file whose layout is to be detected.
    pub fn new(source: Source) -> Self {
        Self {
            source,
            columns: Columns::default(),
            transpose: false,
        }
    }
}
