//! What every problem's input has beside its instance.

use formats::{Labels, Notes, OnRoads};

/// An instance as it was read.
pub(crate) trait Loaded: Send {
    /// How the inputs were read.
    fn notes(&self) -> &Notes;

    /// The ids of those that are served, and of those that serve them. Nodes and jobs are both.
    fn labels(&self) -> [&Labels; 2];

    /// The roads that the distances follow, if they do.
    fn on_roads(&self) -> Option<&OnRoads> {
        None
    }
}

impl<I: Send> Loaded for formats::location::Input<I> {
    fn notes(&self) -> &Notes {
        &self.notes
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.clients, &self.sites]
    }

    fn on_roads(&self) -> Option<&OnRoads> {
        self.on_roads.as_ref()
    }
}

impl Loaded for formats::tours::Input {
    fn notes(&self) -> &Notes {
        &self.notes
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.customers, &self.depots]
    }

    fn on_roads(&self) -> Option<&OnRoads> {
        self.on_roads.as_ref()
    }
}

impl Loaded for formats::cover::Input {
    fn notes(&self) -> &Notes {
        &self.notes
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.nodes; 2]
    }
}

impl Loaded for formats::schedule::Input {
    fn notes(&self) -> &Notes {
        &self.notes
    }

    fn labels(&self) -> [&Labels; 2] {
        [&self.jobs; 2]
    }
}
