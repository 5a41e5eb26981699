//! One module for each problem: its flags, and its way from files to an answer.

pub mod cover;
mod location;
pub mod pmedian;
pub mod schedule;
pub mod tours;
pub mod ufl;

/// Refuses a parameter that the chosen algorithm would ignore.
fn require_taker(flag: &str, given: bool, algorithm: &str, takers: &[&str]) -> anyhow::Result<()> {
    anyhow::ensure!(!given || takers.contains(&algorithm), "{flag} is for {}, not for {algorithm}", takers.join(", "));
    Ok(())
}
