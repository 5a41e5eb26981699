use solve_core::{Budget, Options};

use crate::flow::Flow;
use crate::{Error, Instance, Outcome, Solution};

/// Starts with every node as a source, and drops each, in order of demand, if all are still served.
///
/// **Guarantee.** The fewest sources, if it finishes. It ignores costs, and then proves nothing about them.
///
/// **Cost.** n² maximum flows.
///
/// **Source.** Algorithm A of Arata, Iwata, Makino and Fujishige, §3, after Tamura, Sengoku, Shinoda and Abe.
///
/// ```
/// # use flow_cover::{Options, Status, generate};
/// let outcome = flow_cover::naive(&generate::grid(6, 1)?, &Options::default())?;
/// assert_eq!(outcome.status(), Status::Optimal);
/// # Ok::<(), flow_cover::Error>(())
/// ```
///
/// # Errors
/// None at present: when the time runs out, the sources that are left serve everyone.
pub fn naive(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let budget = Budget::start(options);
    let mut flow = Flow::new(instance);
    let mut is_source = vec![true; instance.nodes()];
    let mut kept = 0.0;
    for &candidate in instance.by_demand.iter().take_while(|_| !budget.is_spent()) {
        is_source[candidate] = false;
        let mut others = (0..instance.nodes()).filter(|&node| !is_source[node]);
        if others.any(|node| flow.shortfall(node, |other| is_source[other]) > 0.0) {
            is_source[candidate] = true;
            kept += 1.0;
        }
    }
    // A full run keeps the fewest, and all that are kept so far among them: kept ≤ optimum.
    let bound = instance.costs().is_none().then_some(kept);
    let sources = (0..instance.nodes()).filter(|&node| is_source[node]);
    Solution::new(sources.collect()).into_outcome(instance, bound)
}
