use solve_core::Options;

use crate::dual_ascent::{OnceConnected, ascend};
use crate::error::require_delta;
use crate::layout::Layout;
use crate::table::Table;
use crate::{Error, Instance, Outcome};

/// The scaling that gives [`myz`] its best guarantee.
pub const MYZ_DELTA: f64 = 1.504;

/// Runs [`jms`](crate::jms()) with opening costs multiplied by `delta`, then at the true costs keeps
/// opening the site with the most gain for its price.
///
/// **Guarantee.** 1.52 times the optimum, with metric costs and [`MYZ_DELTA`], if it is not stopped
/// early.
///
/// **Cost.** That of `jms`, and O(mn) time for each site added.
///
/// **Source.** Mahdian, Ye and Zhang, "Improved approximation algorithms for metric facility location
/// problems"; Asano, Kamigahara and Kunori, §2.1.3.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::myz(&instance, ufl_approx::MYZ_DELTA, &Options::default())?;
/// assert!(outcome.objective() <= 1.52 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If `delta` is out of range, the instance is too large, or the time runs out first.
pub fn myz(instance: &Instance, delta: f64, options: &Options) -> Result<Outcome, Error> {
    scale_and_augment(instance, delta, Steps::Add, options)
}

/// Runs [`myz`] with two more kinds of step: closing a site, and closing one while opening another.
///
/// **Guarantee.** None is proved.
///
/// **Cost.** That of `jms`, and O(mn) time for each step.
///
/// **Source.** Asano, Kamigahara and Kunori, §2.1.4.
///
/// ```
/// # use ufl_approx::{Options, generate::Plane};
/// let instance = Plane::default().size(30, 30).generate(1)?;
/// let optimum = ufl_approx::mip(&instance, &Options::default())?.objective();
/// let outcome = ufl_approx::myz_drop(&instance, ufl_approx::MYZ_DELTA, &Options::default())?;
/// assert!(outcome.objective() < 1.1 * optimum);
/// # Ok::<(), ufl_approx::Error>(())
/// ```
///
/// # Errors
/// If `delta` is out of range, the instance is too large, or the time runs out first.
pub fn myz_drop(instance: &Instance, delta: f64, options: &Options) -> Result<Outcome, Error> {
    scale_and_augment(instance, delta, Steps::AddOrReplace, options)
}

/// The kinds of step that the greedy phase may take.
#[derive(Clone, Copy)]
enum Steps {
    Add,
    AddOrReplace,
}

fn scale_and_augment(
    instance: &Instance,
    delta: f64,
    steps: Steps,
    options: &Options,
) -> Result<Outcome, Error> {
    require_delta(delta)?;
    let table = Table::new(instance, options)?;
    let prices = table.scaled_prices(delta);
    let start = ascend(&table, &prices, OnceConnected::ContributesSavings)?;
    let mut layout = Layout::new(&table, table.prices, &start.open);
    while !table.budget.is_spent() && take_best_step(&mut layout, steps) {
        layout.close_idle();
    }
    table.outcome(layout.open_sites())
}

/// Takes the step with the most gain for its site's price, and returns whether any gains.
fn take_best_step(layout: &mut Layout<'_>, steps: Steps) -> bool {
    let replacements = match steps {
        Steps::Add => Vec::new(),
        Steps::AddOrReplace => layout.replacements(),
    };
    let replacement_gains = replacements.iter().map(|step| (step.site, step.gain));
    let Some(site) = layout.best_for_its_price(layout.add_gains().chain(replacement_gains)) else {
        return false;
    };
    match replacements.iter().find(|step| step.site == site) {
        Some(replacement) => layout.replace(replacement),
        None => layout.open(site),
    }
    true
}
