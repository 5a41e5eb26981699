//! Asano, Kamigahara and Kunori, §2.2: figures 8 to 11.

mod analysis;
mod runs;

use crate::study::Study;

inventory::submit!(Study {
    name: "ufl-dual-fitting",
    title: "Facility location: dual fitting (Asano, Kamigahara and Kunori)",
    plan: runs::plan,
    analyse: analysis::analyse,
});
