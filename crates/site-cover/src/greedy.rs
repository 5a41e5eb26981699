use solve_core::{Budget, Options, TooLarge};

use crate::reach::{MOST_ENTRIES, Reach};
use crate::solution::outcome;
use crate::spreading::Spreading;
use crate::table::Table;
use crate::{Error, Instance, Outcome, Question, Solution};

/// Opens one site after another: that which covers most of what is left, for its cost. For the p-centre it is the
/// site nearest to the client who has farthest to go.
///
/// **Guarantee.** Set covering costs at most 1 + ln n times the optimum, for n clients. Maximal covering gets at
/// least 1 − 1/e of it. The p-centre's longest way is at most twice the optimum, if every client is a site that may
/// open, and the distances are a metric. It proves no bound, and heeds no time limit.
///
/// **Cost.** The pairs within the radius times a logarithm, for at most 30 million pairs after those that are alike
/// have been merged. The p-centre takes p passes over the clients.
///
/// **Source.** Chvátal, "A greedy heuristic for the set-covering problem"; Nemhauser, Wolsey and Fisher, "An
/// analysis of approximations for maximizing submodular set functions"; Gonzalez, "Clustering to minimize the
/// maximum intercluster distance".
///
/// ```
/// # use site_cover::{Instance, Options, generate::Plane};
/// let instance = Instance::pcenter(Plane::new(100).generate(1)?, 5)?;
/// let options = Options::default();
/// let optimum = site_cover::solve(&instance, &options)?.objective();
/// assert!(site_cover::greedy(&instance, &options)?.objective() <= 2.0 * optimum);
/// # Ok::<(), site_cover::Error>(())
/// ```
///
/// # Errors
/// If the instance is infeasible or too large, or its p sites do not reach every client.
pub fn greedy(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    Budget::start(options).in_pool(|| {
        instance.require_attainable()?;
        let reach = Reach::new(instance);
        let mut open = reach.existing.clone();
        match instance.question() {
            Question::Lscp => {
                let everyone = Vec::from_iter(0..instance.clients());
                let table = reach.covering(&everyone, instance.reach(), MOST_ENTRIES);
                open.extend(sites_of(table)?);
            }
            Question::Mclp => {
                let table = reach.maximal(&reach.stakes().clients, MOST_ENTRIES);
                open.extend(sites_of(table)?);
            }
            Question::Pcenter => {}
        }
        if let Some(count) = instance.count().filter(|&count| open.len() < count) {
            let mut spreading = Spreading::new(instance, &open);
            spreading.fill_up(count, |_, distance| distance, &Budget::unlimited());
            open = spreading.open;
        }
        if instance.question() == Question::Pcenter {
            let solution = Solution::nearest(instance, open.clone());
            if solution.assignment().contains(&None) {
                return Err(Error::Stopped);
            }
        }
        outcome(instance, open, None)
    })
}

/// There is no `table` if it would be too large.
fn sites_of(table: Option<Table>) -> Result<Vec<usize>, TooLarge> {
    let Some(table) = table else {
        return TooLarge::if_above(MOST_ENTRIES, MOST_ENTRIES + 1, "pairs within the radius")
            .map(|()| Vec::new());
    };
    Ok(table.choice(&table.greedy(|_| 1.0)).sites)
}
