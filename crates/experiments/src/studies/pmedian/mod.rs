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

#[cfg(test)]
mod tests {
    use super::paper::COMPARISONS;
    use super::*;
    use crate::rows::{Selection, measured};
    use crate::setting::Setting;
    use crate::verdict::Verdict;

    #[test]
    fn stand_ins_refute_nothing_however_badly_k_opt_does() {
        let setting = Setting::new(false, None);
        let costs = COMPARISONS.map(|comparison| {
            [
                measured(comparison.kopt.name, "cost", 200.0),
                measured(comparison.best_improvement.name, "cost", 100.0),
            ]
        });
        let rows = Selection::of_runs(&runs::plan(&setting).unwrap(), |_| costs.concat());
        let claims = analysis::analyse(&rows, &setting).claims;
        assert!(
            claims
                .iter()
                .all(|claim| claim.verdict == Verdict::Untested)
        );
        assert!(
            claims
                .iter()
                .any(|claim| claim.measured.contains("is higher by 100.00"))
        );
    }
}
