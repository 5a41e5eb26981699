//! The main loop of a solver: it reports as it goes, and stops when its options say so.

use solve_core::{Budget, Options};

pub fn main() {
    let options = Options::default()
        .gap(0.001)
        .listener(|now| println!("{:?} to {:?}", now.lower_bound, now.objective));
    let budget = Budget::start(&options);
    // Bisection closes in on the root of 2 from both sides.
    let (mut upper, mut lower, mut done) = (2.0_f64, 1.0, 0);
    while budget.allows_iteration(done) && !budget.accepts(upper, lower) {
        let middle = upper.midpoint(lower);
        *if middle * middle < 2.0 {
            &mut lower
        } else {
            &mut upper
        } = middle;
        budget.report(upper, lower);
        done += 1;
    }
}
