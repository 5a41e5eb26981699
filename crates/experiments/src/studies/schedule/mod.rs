//! Asano, Kamigahara and Kunori, §3.2 and §3.3: tables 4 to 6 and figures 15 to 17.

mod claims;
mod exhibits;
pub mod paper;
pub mod runs;

use self::paper::{AS_DEVIATIONS, AS_VARIANCES};
use crate::rows::Selection;
use crate::section::Section;
use crate::setting::Setting;
use crate::study::Study;

inventory::submit!(Study {
    name: "schedule",
    title: "Online scheduling (Asano, Kamigahara and Kunori)",
    plan: runs::plan,
    analyse,
});

fn analyse(all: &Selection, _: &Setting) -> Section {
    let mut section = Section::new(
        "All 6,300 instances: 10 to 200 jobs, three distributions each for processing times and \
         weights, and seven spreads of the release times. A ratio is a cost divided by the LP \
         bound. The paper calls its 25 and 5 variances; they are read here as standard deviations, \
         and one table shows the other reading. A round is a twentieth of the instances, with one \
         of each kind.",
    );
    let rows = all.case(AS_DEVIATIONS.case);
    claims::of_example(&all.case("example"), &mut section);
    claims::of_tables(&rows, &mut section);
    claims::of_guarantees(&rows, &mut section);
    claims::of_growth(&rows, &mut section);
    claims::of_heuristics(&rows, &mut section);
    claims::of_modified_swpt(&rows, &mut section);
    claims::of_epsilon(&rows, &mut section);
    exhibits::add_tables(&rows, &all.case(AS_VARIANCES.case), &mut section);
    exhibits::add_figures(&rows, &mut section);
    section
}
