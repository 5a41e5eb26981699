use flow_cover::{Fault, Instance, Solution};

use super::Input;
use crate::Error;
use crate::saved::{Resolver, Saved, Verdict};

/// Recomputes saved sources from the input, and verifies their deficient sets.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let instance = &input.instance;
    let nodes = Resolver::new(&input.nodes, instance.nodes(), "node");
    let Some(sources) = &saved.solution.sources else {
        return Err(saved.lacks("sources"));
    };
    let mut verdict = Verdict::default();
    let mut solution = Solution::new(nodes.known(sources, &mut verdict));
    if let Some(sets) = &saved.solution.deficient_sets {
        let sets = sets.iter().map(|set| nodes.known(set, &mut verdict));
        solution = solution.with_certificate(sets.collect());
    }
    let faults = solution.faults(instance);
    let spoils_certificate =
        |fault: &Fault| matches!(fault, Fault::NotDeficient(_) | Fault::Overlapping(_));
    if !faults.iter().any(spoils_certificate) {
        verdict.verified_bound = solution.certificate().map(|sets| bound(sets, instance));
    }
    for fault in faults {
        verdict.faults.push(describe(fault, input));
    }
    verdict.objective = Some(solution.cost(instance));
    Ok(verdict.conclude(saved))
}

/// Each deficient set holds a source, and the sets are disjoint: optimum ≥ Σ_sets min_{v in set} cost(v).
fn bound(sets: &[Vec<usize>], instance: &Instance) -> f64 {
    let cost = |&node: &usize| instance.costs().map_or(1.0, |costs| costs[node]);
    let cheapest = |set: &Vec<usize>| set.iter().map(cost).fold(f64::INFINITY, f64::min);
    // `sum` would give -0 for no sets.
    sets.iter().map(cheapest).fold(0.0, |sum, cost| sum + cost)
}

fn describe(fault: Fault, input: &Input) -> String {
    let name = |node: usize| input.nodes.describe(node);
    match fault {
        Fault::BadSource(node) => format!("source {} is listed twice", name(node)),
        Fault::Short(node) => {
            let demand = input.instance.demands()[node];
            format!("node {} cannot draw its demand of {demand}", name(node))
        }
        Fault::NotDeficient(set) => format!(
            "deficient set {} is not deficient: it can draw its largest demand",
            set + 1
        ),
        Fault::Overlapping(set) => format!("deficient set {} overlaps an earlier one", set + 1),
        other => other.to_string(),
    }
}
