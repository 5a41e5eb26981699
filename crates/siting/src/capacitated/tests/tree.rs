use super::{Priced, budget};
use crate::capacitated::best::Best;
use crate::capacitated::dual::Dual;
use crate::capacitated::tree::Tree;

/// With a cutoff just above the optimum, a rule that prunes too much loses it.
#[test]
fn the_tree_alone_finds_the_optimum_below_any_cutoff() {
    let mut infeasible = 0;
    for seed in 0..400 {
        let priced = Priced::random(seed, 4, 8);
        let optimum = priced.brute_force().first().map(|found| found.cost);
        infeasible += usize::from(optimum.is_none());
        let costs = priced.service_costs();
        let problem = priced.problem(&costs);
        let statuses = costs.statuses().to_vec();
        let Some(root) = Dual::new(problem, statuses, &[0.0; 8], vec![0.0; 4]) else {
            assert_eq!(optimum, None, "seed {seed}");
            continue;
        };

        let just_above = optimum.map(|optimum| Best::cheaper_than(problem, optimum + 1.0));
        for mut best in just_above.into_iter().chain([Best::none(problem)]) {
            let mut tree = Tree::new(problem, &root, 2, seed);
            while tree.can_grow() {
                tree.round(&mut best, &budget());
                assert!(
                    tree.bound(&best) <= optimum.unwrap_or(f64::INFINITY),
                    "seed {seed}"
                );
            }
            assert!(best.cutoff.rules_out(tree.bound(&best)), "seed {seed}");
            assert_eq!(
                best.allocation.as_ref().map(|_| best.cost()),
                optimum,
                "seed {seed}"
            );
        }
    }
    assert!((20..250).contains(&infeasible), "{infeasible}");
}
