use rccp_lagrange::Instance;

use crate::{Labels, Notes};

/// An instance with the names of its parts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// The customers' ids.
    pub customers: Labels,
    /// The depots' ids.
    pub depots: Labels,
    /// How the files were read.
    pub notes: Notes,
}
