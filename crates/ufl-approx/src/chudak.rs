use rand::RngExt;
use rand::seq::IndexedRandom;
use solve_core::{Options, Random};

use crate::relaxation::{NOISE, Relaxation};
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution, dual};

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
    let Clusters {
        mut open,
        clustered,
    } = round_clusters(&table, &lp, &mut random);
    open.extend(round_the_rest(&lp, &clustered, &mut random));
    open.sort_unstable();
    open.dedup();
    let certificate = dual::certificate(&table, lp.duals)?;
    Solution::nearest(instance, open).into_certified_outcome(instance, certificate)
}

struct Clusters {
    /// A site of each cluster.
    open: Vec<usize>,
    /// How much of each site lies in a cluster, counted from its first copy.
    clustered: Vec<f64>,
}

/// A client none of whose sites is in a cluster becomes the centre of a new one, and one of its sites opens,
/// each with the probability of its share.
fn round_clusters(table: &Table<'_>, lp: &Relaxation, random: &mut Random) -> Clusters {
    let mut open = Vec::new();
    let mut clustered = vec![0.0; table.sites()];
    for centre in by_dual_and_service_cost(table, lp) {
        let shares = &lp.shares[centre];
        if shares.iter().all(|share| clustered[share.site] == 0.0) {
            for share in shares {
                clustered[share.site] = share.amount;
            }
            if let Ok(drawn) = shares.choose_weighted(random, |share| share.amount) {
                open.push(drawn.site);
            }
        }
    }
    Clusters { open, clustered }
}

/// Each copy of a site that is in no cluster opens on its own, with its size as the probability.
fn round_the_rest(lp: &Relaxation, clustered: &[f64], random: &mut Random) -> Vec<usize> {
    let mut open = Vec::new();
    for (site, cuts) in cuts_into_copies(lp).into_iter().enumerate() {
        let mut start = clustered[site];
        for end in cuts {
            if end > start + NOISE {
                if random.random_bool(end - start) {
                    open.push(site);
                }
                start = end;
            }
        }
    }
    open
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
    for share in lp.shares.iter().flatten() {
        cuts[share.site].push(share.amount);
    }
    for of_site in &mut cuts {
        of_site.sort_by(f64::total_cmp);
    }
    cuts
}
