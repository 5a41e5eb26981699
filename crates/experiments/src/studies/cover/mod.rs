//! The experiments that Arata, Iwata, Makino and Fujishige's paper does not have.

mod analysis;
mod runs;

use crate::study::Study;

inventory::submit!(Study {
    name: "cover",
    title: "Source location (Arata, Iwata, Makino and Fujishige)",
    plan: runs::plan,
    analyse: analysis::analyse,
});
