//! Each problem's solution as scenes.

pub mod cover;
pub mod location;
mod parts;
pub mod schedule;
pub mod streets;
pub mod tours;
