use solve_core::{Budget, Options};

use crate::supply::{critical_nodes, drop_needless};
use crate::{Error, Instance, Outcome};

/// Runs [`naive`](crate::naive) in ascending order of demand over cost.
///
/// **Guarantee.** None, but that no source is needless if it finishes.
///
/// **Cost.** For each node, a maximum flow for every node that drew from it.
///
/// **Source.** Arata, Iwata, Makino and Fujishige, §5.
///
/// ```
/// # use flow_cover::{Options, generate};
/// let (instance, optimum) = generate::knapsack(20, 1)?;
/// assert!(flow_cover::ratio(&instance, &Options::default())?.objective() >= optimum);
/// # Ok::<(), flow_cover::Error>(())
/// ```
///
/// # Errors
/// None at present: when the time runs out, the sources that are left serve everyone.
pub fn ratio(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let (budget, mut order) = (Budget::start(options), instance.by_demand.clone());
    // A free node goes last, and of equal ratios the dearer goes first.
    let key = |node: usize| {
        if instance.cost(node) > 0.0 {
            instance.demands()[node] / instance.cost(node)
        } else {
            f64::INFINITY
        }
    };
    order.sort_by_cached_key(|&node| {
        (
            key(node).to_bits(),
            std::cmp::Reverse(instance.cost(node).to_bits()),
        )
    });
    drop_needless(instance, &critical_nodes(instance), &order, &budget).into_outcome(instance, None)
}
