//! What both facility location papers ask for in closing: instances that drive the algorithms
//! toward their worst.

mod analysis;
pub mod families;
mod optimum;
mod runs;
mod search;

use crate::study::Study;

inventory::submit!(Study {
    name: "worst-case",
    title: "Toward the worst case",
    plan: runs::plan,
    analyse: analysis::analyse,
});
