//! Asano, Kamigahara and Kunori, §3.2 and §3.3: tables 4 to 6 and figures 15 to 17.

mod claims;
mod exhibits;
pub mod paper;
pub mod runs;

use self::paper::{AS_DEVIATIONS, AS_VARIANCES};
use self::runs::ALPHA_ZERO;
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
    let mut rows = all.case(AS_DEVIATIONS.case);
    if has_alpha_zero(&rows) {
        claims::check_alpha_zero(&rows, &mut section);
        exhibits::add_alpha_zero(&rows, &mut section);
    } else {
        rows = rows.filter(|row| row.algorithm != ALPHA_ZERO);
    }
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

/// Stored runs may lack that rule, all of them or some.
fn has_alpha_zero(rows: &Selection) -> bool {
    let count = |name| rows.algorithm(name).iter().count();
    count(ALPHA_ZERO) == count("greedy-alpha")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_runs_that_lack_alpha_zero_still_get_every_verdict() {
        let setting = Setting::new(false, None);
        let runs = runs::plan(&setting).unwrap();
        let few = runs.iter().filter(|run| run.repeat < 2);
        let rows = Selection::of_runs(few, |run| (run.work)(run.repeat as u64).unwrap());
        let whole = analyse(&rows, &setting);
        assert_eq!(whole.checks.len(), 2);
        for repeats_with_it in [0, 1] {
            let stored =
                rows.filter(|row| row.algorithm != ALPHA_ZERO || row.repeat < repeats_with_it);
            let section = analyse(&stored, &setting);
            assert_eq!(section.claims.len(), whole.claims.len());
            assert!(section.checks.is_empty());
        }
    }
}
