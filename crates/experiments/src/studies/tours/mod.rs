//! Haneda, §7: figures 3 and 4.

mod analysis;
mod paper;
mod runs;

use crate::study::Study;

inventory::submit!(Study {
    name: "tours",
    title: "Tours from several depots: a Lagrangian heuristic (Haneda)",
    plan: runs::plan,
    analyse: analysis::analyse,
});
