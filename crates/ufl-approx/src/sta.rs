use rand::RngExt;
use solve_core::Options;

use crate::relaxation::{NOISE, Relaxation, Share};
use crate::select::least;
use crate::table::Table;
use crate::{Error, Instance, Outcome, Solution, dual};

/// e⁻³: the least α worth choosing.
const LEAST_ALPHA: f64 = 0.049_787_068_367_863_944;
/// A client reaches its cluster's open site by way of a site that it shares with the centre, and the centre.
const STEPS_TO_A_SITE: f64 = 3.0;

/// How [`sta`] chooses the part α of each client's service that its filter keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Alpha {
    /// The one that makes the proof's upper bound least.
    #[default]
    Best,
    /// Uniformly from e⁻³ to 1.
    Random,
    /// This one, above 0 and at most 1.
    Fixed(f64),
}

/// Solves the linear relaxation, filters out each client's far sites, and opens the cheapest site in
/// each cluster of what is left.
///
/// **Guarantee.** 3/(1 − e⁻³) < 3.16 times the LP's value, with metric costs: always with
/// [`Alpha::Best`], and in expectation with [`Alpha::Random`]. The LP's value is the lower bound, for
/// any costs.
///
/// **Cost.** That of the LP.
///
/// **Source.** Shmoys, Tardos and Aardal, "Approximation algorithms for facility location problems";
/// Takada and Asano, §4.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::sta(&instance, ufl_approx::Alpha::Best, &Options::default())?;
/// assert!(outcome.objective() <= 3.16 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If α is out of range, the instance is too large, HiGHS fails, or the time runs out first.
pub fn sta(instance: &Instance, alpha: Alpha, options: &Options) -> Result<Outcome, Error> {
    if let Alpha::Fixed(value) = alpha {
        crate::OutOfRange::unless(
            value > 0.0 && value <= 1.0,
            "alpha",
            value,
            "above 0 and at most 1",
        )?;
    }
    let table = Table::new(instance, options)?;
    let lp = Relaxation::solve(&table)?;
    let alpha = match alpha {
        Alpha::Best => best_alpha(&table, &lp),
        Alpha::Random => table.budget.random(0).random_range(LEAST_ALPHA..1.0),
        Alpha::Fixed(value) => value,
    };
    let open = round(&table, &lp, alpha);
    let certificate = dual::certificate(&table, lp.duals)?;
    Solution::nearest(instance, open).into_certified_outcome(instance, certificate)
}

/// The distance within which the LP serves the part `alpha` of a client: the paper's c_j(α).
fn radius(shares: &[Share], alpha: f64) -> f64 {
    let mut served = 0.0;
    for share in shares {
        served += share.amount;
        if served >= alpha - NOISE {
            return share.distance;
        }
    }
    shares.last().map_or(0.0, |share| share.distance)
}

/// The α with the least upper bound: cost ≤ Σ f_i y_i / α + 3 Σ weight_j c_j(α), with metric costs.
///
/// A centre's filtered sites are open by at least α in all, so the cheapest costs at most 1/α of what the LP
/// pays for them. Centres go by rising radius, so none of a client's three steps is longer than its own.
fn best_alpha(table: &Table<'_>, lp: &Relaxation) -> f64 {
    let opening: f64 = table
        .prices
        .iter()
        .zip(&lp.openness)
        .map(|(price, share)| price * share)
        .sum();
    let upper_bound = |alpha: f64| {
        let radii = lp
            .shares
            .iter()
            .zip(&table.weights)
            .map(|(shares, weight)| weight * radius(shares, alpha));
        opening / alpha + STEPS_TO_A_SITE * radii.sum::<f64>()
    };
    let bounds = step_ends(lp)
        .into_iter()
        .map(|alpha| (alpha, upper_bound(alpha)));
    least(bounds).map_or(1.0, |(alpha, _)| alpha)
}

/// The radii are step functions of α, so the upper bound is least at the end of a step.
fn step_ends(lp: &Relaxation) -> Vec<f64> {
    let mut ends = vec![1.0];
    for shares in &lp.shares {
        let mut served = 0.0;
        for share in shares {
            served += share.amount;
            if (LEAST_ALPHA..1.0).contains(&served) {
                ends.push(served);
            }
        }
    }
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    ends
}

/// Opens the cheapest site of each cluster, and a site for each client that has a fully open one.
fn round(table: &Table<'_>, lp: &Relaxation, alpha: f64) -> Vec<usize> {
    let radii: Vec<f64> = lp
        .shares
        .iter()
        .map(|shares| radius(shares, alpha))
        .collect();
    let filtered = |client: usize| {
        let radius = radii[client];
        lp.shares[client]
            .iter()
            .filter(move |share| share.distance <= radius)
            .map(|share| share.site)
    };
    let fully_open = |site: &usize| lp.openness[*site] / alpha >= 1.0 - NOISE;

    let mut clients: Vec<usize> = (0..table.clients()).collect();
    clients.sort_by(|&left, &right| radii[left].total_cmp(&radii[right]));
    // Only a client whose sites are all partly open can pay for the cheapest of them.
    let (anchored, fractional): (Vec<usize>, Vec<usize>) = clients
        .iter()
        .partition(|&&client| filtered(client).any(|site| fully_open(&site)));
    let mut open = Vec::new();
    let mut clustered = vec![false; table.sites()];
    for centre in fractional {
        if !filtered(centre).any(|site| clustered[site]) {
            for site in filtered(centre) {
                clustered[site] = true;
            }
            let prices = filtered(centre).map(|site| (site, table.prices[site]));
            open.extend(least(prices).map(|(site, _)| site));
        }
    }
    for client in anchored {
        open.extend(filtered(client).find(fully_open));
    }
    open.sort_unstable();
    open.dedup();
    open
}
