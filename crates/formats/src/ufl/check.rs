use siting::Rule;

use super::Input;
use crate::{Error, Saved, Verdict};

/// Recomputes a saved plan from the input, and verifies its certificate.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let costs = input.instance.service_costs();
    let mut verdict = Verdict::default();
    let plan = input.saved_plan(saved, costs, &mut verdict)?;
    for fault in plan.faults(costs) {
        verdict.faults.push(input.describe_fault(&fault, costs));
    }
    let rule = Rule::Prices(input.instance.opening_costs());
    input.appraise(saved, &plan, costs, rule, &mut verdict);
    Ok(verdict.conclude(saved))
}
