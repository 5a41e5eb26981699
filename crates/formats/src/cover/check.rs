use flow_cover::{Fault, Solution};

use super::Input;
use crate::Error;
use crate::saved::{Resolver, Saved, Verdict};

/// Recomputes saved sources from the input, and verifies their deficient sets.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let (instance, nodes, mut verdict) = (
        &input.instance,
        Resolver::new(&input.nodes, input.instance.nodes(), "node"),
        Verdict::default(),
    );
    let mut solution = Solution::new(
        nodes.known(
            saved
                .solution
                .sources
                .as_ref()
                .ok_or_else(|| saved.lacks("sources"))?,
            &mut verdict,
        ),
    );
    if let Some(sets) = &saved.solution.deficient_sets {
        solution = solution.with_certificate(
            sets.iter()
                .map(|set| nodes.known(set, &mut verdict))
                .collect(),
        );
    }
    let faults = solution.faults(instance);
    if !faults
        .iter()
        .any(|fault| matches!(fault, Fault::NotDeficient(_) | Fault::Overlapping(_)))
    {
        // Each set needs a source of its own.
        let cheapest = |set: &Vec<usize>| {
            set.iter()
                .map(|&node| instance.costs().map_or(1.0, |costs| costs[node]))
                .fold(f64::INFINITY, f64::min)
        };
        verdict.verified_bound = solution
            .certificate()
            .map(|sets| sets.iter().map(cheapest).fold(0.0, |sum, cost| sum + cost));
    }
    verdict
        .faults
        .extend(faults.into_iter().map(|fault| match fault {
            Fault::BadSource(node) => {
                format!("source {} is listed twice", input.nodes.describe(node))
            }
            Fault::Short(node) => {
                format!(
                    "node {} cannot draw its demand of {}",
                    input.nodes.describe(node),
                    instance.demands()[node]
                )
            }
            Fault::NotDeficient(set) => {
                format!(
                    "deficient set {} is not deficient: it can draw its largest demand",
                    set + 1
                )
            }
            Fault::Overlapping(set) => format!("deficient set {} overlaps an earlier one", set + 1),
            other => other.to_string(),
        }));
    verdict.objective = Some(solution.cost(instance));
    Ok(verdict.conclude(saved))
}
