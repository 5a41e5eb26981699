use cpmp_kopt::{Fault, Solution};
use siting::Rule;

use super::Input;
use crate::{Error, Saved, Verdict};

/// Recomputes a saved plan from the input, and verifies its certificate.
///
/// # Errors
/// If the saved solution is for another problem.
pub fn check(input: &Input, saved: &Saved) -> Result<Verdict, Error> {
    let instance = &input.instance;
    let costs = instance.service_costs();
    let mut verdict = Verdict::default();
    let plan = input.saved_plan(saved, costs, &mut verdict)?;
    let solution = Solution::new(plan.open().to_vec(), plan.assignment().to_vec());
    for fault in solution.faults(instance) {
        verdict.faults.push(describe(fault, input));
    }
    let rule = Rule::Count(instance.count());
    input.appraise(saved, &plan, costs, rule, &mut verdict);
    Ok(verdict.conclude(saved))
}

fn describe(fault: Fault, input: &Input) -> String {
    match fault {
        Fault::Plan(fault) => input.describe_fault(&fault, input.instance.service_costs()),
        Fault::Overloaded {
            site,
            load,
            capacity,
        } => input.describe_overload(site, load, capacity),
        other => other.to_string(),
    }
}
