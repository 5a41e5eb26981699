//! One file for each study, and one line here to register it.

mod common;
mod cover;
mod pmedian;
pub mod schedule;
mod tours;
mod ufl;
mod ufl_dual_fitting;
mod ufl_rounding;
pub mod worst_case;
