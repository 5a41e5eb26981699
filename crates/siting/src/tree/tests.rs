use solve_core::Options;

use super::*;
use crate::NearList;
use crate::trials::Trial;

#[test]
fn without_the_search_it_finds_the_optimum_and_never_bounds_above_it() {
    let mut branched = 0;
    for seed in 0..400 {
        let Some(trial) = Trial::draw(seed) else {
            continue;
        };
        let Trial {
            costs,
            optimum,
            start,
            ..
        } = &trial;
        let rule = trial.rule();
        let budget = Budget::start(&Options::default().threads(2).iterations(1));
        let mut lists = NearList::for_all(costs, costs.sites(), &budget);
        let mut root = Bound::new(costs, rule, &lists, vec![0.0; costs.clients()]);
        root.raise(*start, 1 + seed as usize % 20, &mut lists, &budget);
        let Some(mut tree) = Tree::new(costs, rule, &root, *start, &budget) else {
            continue;
        };
        // One node a round, so that the bound is seen while nodes are open.
        let mut rounds = 0;
        while !tree.is_finished() {
            tree.round(1, &budget);
            assert!(tree.bound() <= optimum * (1.0 + 1e-12), "seed {seed}");
            rounds += 1;
        }
        assert!(
            budget.accepts(tree.incumbent.cost, tree.bound()),
            "seed {seed}"
        );
        branched += usize::from(rounds > 1);
    }
    assert!(branched > 60, "{branched}");
}
