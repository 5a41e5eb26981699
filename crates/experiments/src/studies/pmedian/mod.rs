//! Miyake et al., §5: tables 1 and 2.

mod analysis;
mod paper;
mod runs;

use crate::study::Study;

inventory::submit!(Study {
    name: "pmedian",
    title: "The capacitated p-median: k-opt local search (Miyake et al.)",
    plan: runs::plan,
    analyse: analysis::analyse,
});
