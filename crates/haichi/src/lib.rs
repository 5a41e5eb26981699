//! Answers planning questions, and proves how close to optimal each answer is.
//!
//! | question | request |
//! | --- | --- |
//! | Which sites should open, when each has a price? | [`Ufl`] |
//! | Which p sites should open, when each may have a capacity? | [`Pmedian`] |
//! | Which sites should open, when each has a price and a capacity? | [`Cflp`] |
//! | Which sites put everyone within a radius? | [`Lscp`] |
//! | Which p sites put the most weight within a radius? | [`Mclp`] |
//! | Which p sites make the longest way shortest? | [`Pcenter`] |
//! | Where must sources stand, so that every node can draw its demand? | [`Cover`] |
//! | How should k tours from several depots visit every customer? | [`Tours`] |
//! | In which order should one machine run jobs as they arrive? | [`Schedule`] |
//! | How far is it by road between these places? | [`Matrix`] |
//!
//! A request names its [`Input`]s and the problem's own options: one method for each flag of the
//! command. `solve` turns it into an [`Answer`], and `check` holds a saved solution against it.
//!
//! ```no_run
//! use haichi::{Options, Pmedian};
//!
//! let request = Pmedian::new("towns.csv").sites("schools.csv").p(12);
//! let answer = request.solve(&Options::default())?;
//! answer.write("plan.html")?;
//! # Ok::<(), haichi::Error>(())
//! ```
//!
//! Nothing is printed. Warnings are in the answer, and [`Options::listener`] hears of them and of
//! the search's progress. Without the default feature `cli`, the command is left out.

mod answer;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod bindings;
mod by_road;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod event;
mod input;
mod loaded;
mod matrix;
mod message;
mod options;
mod pictures;
mod problem;
mod problems;
mod request;
mod run;
mod words;

pub use answer::{Answer, Assignment, Figures, Job, Solution, Tour};
pub use check::Check;
pub use error::{Error, ErrorKind};
pub use event::Event;
pub use formats::cover::BothWays;
pub use formats::{Column, Decimal, Encoding, OutputKind, Rounding, Spelling, Verdict};
pub use input::Input;
pub use matrix::{Matrix, Routes};
pub use options::Options;
pub use problems::{Cflp, Cover, Lscp, Mclp, Pcenter, Pmedian, Schedule, Tours, Ufl};
pub use rccp_lagrange::{Minimise, Symmetrise};
pub use roads::{Measure, Mode, Route, Stage};
pub use solve_core::{Interrupt, Progress, Sense, Status};
pub use ufl_approx::{Alpha, Improvement};
