//! A small, safe layer on HiGHS: linear programs with their duals, and mixed-integer programs with
//! their bounds. Every model is minimised.
//!
//! ```
//! use lp_core::{Model, Status};
//! use solve_core::{Budget, Options};
//!
//! let mut model = Model::new();
//! let x = model.add_column(2.0, 0.0..);
//! let y = model.add_column(3.0, 0.0..);
//! let demand = model.add_row(4.0.., [(x, 1.0), (y, 1.0)]);
//!
//! let budget = Budget::start(&Options::default());
//! let Status::Optimal(lp) = model.solve_lp(&budget)? else { panic!() };
//! assert_eq!((lp.objective(), lp.value(x), lp.dual(demand)), (8.0, 4.0, 2.0));
//!
//! // The second solve starts from the first one's basis.
//! model.add_row(..=1.0, [(x, 1.0)]);
//! let Status::Optimal(lp) = model.solve_lp(&budget)? else { panic!() };
//! assert_eq!(lp.objective(), 11.0);
//! # Ok::<(), lp_core::Error>(())
//! ```

mod engine;
mod error;
mod model;
mod result;
mod scale;
mod solve;

pub use error::Error;
pub use model::{Column, Model, Row};
pub use result::{LpSolution, MipSolution, Status, Unfinished};
pub use scale::objective_scale;
pub use solve::MipOptions;
