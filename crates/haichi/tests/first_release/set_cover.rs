//! The fewest nodes that touch every edge of a pentagon: the LP's bound, and then the optimum.

use lp_core::{MipOptions, Model};
use solve_core::{Budget, Options};

pub fn main() -> Result<(), lp_core::Error> {
    let mut model = Model::new();
    let nodes = [(); 5].map(|()| model.add_integer_column(1.0, 0.0..=1.0));
    for edge in 0..5 {
        model.add_row(1.0.., [(nodes[edge], 1.0), (nodes[(edge + 1) % 5], 1.0)]);
    }
    let budget = Budget::start(&Options::default());
    println!(
        "The LP: {:?}",
        model.solve_lp(&budget)?.solution().map(|lp| lp.objective())
    );
    println!(
        "The MIP: {:?}",
        model
            .solve_mip(&budget, &MipOptions::default())?
            .solution()
            .map(|mip| mip.objective())
    );
    Ok(())
}
