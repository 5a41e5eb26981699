use std::cmp::Reverse;

use solve_core::{Budget, Key, Options};

use crate::supply::{critical_nodes, drop_needless};
use crate::{Error, Instance, Outcome};

/// Runs [`naive`](crate::naive()) in ascending order of demand over cost.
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
    let budget = Budget::start(options);
    // A free node goes last, and of equal ratios the dearer goes first.
    let key = |&node: &usize| {
        let cost = instance.cost(node);
        let ratio = if cost > 0.0 {
            instance.demands()[node] / cost
        } else {
            f64::INFINITY
        };
        (Key::new(ratio), Reverse(Key::new(cost)))
    };
    let mut order = instance.by_demand.clone();
    order.sort_by_cached_key(key);
    let critical = critical_nodes(instance, &Budget::unlimited());
    drop_needless(instance, &critical, &order, &budget).into_outcome(instance, None)
}
