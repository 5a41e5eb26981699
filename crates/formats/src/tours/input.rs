use rccp_lagrange::Instance;

use crate::{Labels, Notes, OnRoads};

/// An instance with the names of its parts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The instance.
    pub instance: Instance,
    /// If the costs differ by direction and were symmetrised: the same instance with the true costs.
    #[doc(hidden)]
    pub directed: Option<Instance>,
    /// The customers' ids.
    pub customers: Labels,
    /// The depots' ids.
    pub depots: Labels,
    /// How the files were read.
    pub notes: Notes,
    /// If the distances are by road. Its places are the customers, and then the depots.
    #[doc(hidden)]
    pub on_roads: Option<OnRoads>,
}
