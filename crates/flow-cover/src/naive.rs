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
    let (budget, nodes, mut flow) = (
        Budget::start(options),
        0..instance.nodes(),
        Flow::new(instance),
    );
    let (mut is_source, mut kept) = (vec![true; instance.nodes()], 0.0);
    for &candidate in instance.by_demand.iter().take_while(|_| !budget.is_spent()) {
        is_source[candidate] = false;
        if nodes
            .clone()
            .any(|node| !is_source[node] && flow.shortfall(node, |other| is_source[other]) > 0.0)
        {
            is_source[candidate] = true;
            kept += 1.0;
        }
    }
    Solution::new(nodes.filter(|&node| is_source[node]).collect())
        .into_outcome(instance, instance.costs().is_none().then_some(kept))
}
