//! Set covering, maximal covering and the p-centre, which differ only in what they ask.

mod problem;
mod range;
mod requests;
mod solved;
mod summary;
mod unreachable;
mod ways;

pub use self::requests::{Lscp, Mclp, Pcenter};
