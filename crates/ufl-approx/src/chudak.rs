use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::Options;

use crate::relaxation::{NOISE, Relaxation};
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution};

/// Solves the linear relaxation, clusters the clients, opens one site at random in each cluster, and
/// opens every other site with its probability in the LP.
///
/// **Guarantee.** 1 + 2/e < 1.736 times the LP's value in expectation, with metric costs. The LP's
/// value is the lower bound, for any costs.
///
/// **Cost.** That of the LP.
///
/// **Source.** Chudak, "Improved approximation algorithms for uncapacitated facility location"; Takada
/// and Asano, §5.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::chudak(&instance, &Options::default().seed(3))?;
/// assert!(outcome.objective() <= 1.736 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, HiGHS fails, or the time runs out first.
pub fn chudak(instance: &Instance, options: &Options) -> Result<Outcome, Error> {
    let table = Table::new(instance, options)?;
    let lp = Relaxation::solve(&table)?;
    let mut random = table.budget.random(0);
    let mut open = Vec::new();

    // How much of each site lies in a cluster, counted from its first copy.
    let mut clustered = vec![0.0; table.sites()];
    for centre in by_dual_and_service_cost(&table, &lp) {
        let shares = &lp.shares[centre];
        if shares.iter().all(|share| clustered[share.site] == 0.0) {
            shares
                .iter()
                .for_each(|share| clustered[share.site] = share.amount);
            open.extend(
                shares
                    .choose_weighted(&mut random, |share| share.amount)
                    .map(|share| share.site),
            );
        }
    }

    for (site, cuts) in cuts_into_copies(&lp).into_iter().enumerate() {
        let mut start = clustered[site];
        for end in cuts {
            if end > start + NOISE {
                open.extend(random.random_bool(end - start).then_some(site));
                start = end;
            }
        }
    }
    open.sort_unstable();
    open.dedup();
    Solution::nearest(instance, open).into_certified_outcome(instance, table.certificate(lp.duals)?)
}

/// The clients in ascending order of the paper's v_j + C_j, for each unit of weight.
fn by_dual_and_service_cost(table: &Table<'_>, lp: &Relaxation) -> Vec<usize> {
    let key = |client: usize| {
        let service: f64 = lp.shares[client]
            .iter()
            .map(|share| share.amount * share.distance)
            .sum();
        lp.duals[client] / table.weights[client] + service
    };
    let mut clients: Vec<usize> = (0..table.clients()).collect();
    clients.sort_by(|&left, &right| key(left).total_cmp(&key(right)));
    clients
}

/// Where to cut each site into copies, so that a client uses a copy wholly or not at all.
fn cuts_into_copies(lp: &Relaxation) -> Vec<Vec<f64>> {
    let mut cuts: Vec<Vec<f64>> = lp.openness.iter().map(|&share| vec![share]).collect();
    lp.shares
        .iter()
        .flatten()
        .for_each(|share| cuts[share.site].push(share.amount));
    cuts.iter_mut()
        .for_each(|cuts| cuts.sort_by(f64::total_cmp));
    cuts
}
