//! The errors that every problem has.

/// No number of an instance may exceed this, so that no sum or product overflows.
pub const LARGEST_VALUE: f64 = 1e50;

/// A generator makes no more nodes, jobs or pairs than this.
const MOST_GENERATED: usize = 100_000_000;

/// A number lies outside the values that it may take.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{name} is {value}, and must be {range}")]
#[non_exhaustive]
pub struct OutOfRange {
    /// Which number.
    pub name: &'static str,
    /// Its value.
    pub value: f64,
    /// The values that it may take, in words.
    pub range: &'static str,
}

impl OutOfRange {
    #[doc(hidden)]
    pub fn unless(
        holds: bool,
        name: &'static str,
        value: f64,
        range: &'static str,
    ) -> Result<(), Self> {
        if holds {
            Ok(())
        } else {
            Err(Self { name, value, range })
        }
    }

    /// Refuses a generator's size that memory could not hold.
    #[doc(hidden)]
    pub fn if_vast(name: &'static str, size: usize) -> Result<(), Self> {
        Self::unless(
            size <= MOST_GENERATED,
            name,
            size as f64,
            "at most 100 million",
        )
    }
}

/// An instance is too large for an algorithm, though not for `auto`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "this algorithm takes at most {limit} {what}, and there are {size}; `auto` has no such limit"
)]
#[non_exhaustive]
pub struct TooLarge {
    /// What is counted.
    pub what: &'static str,
    /// How many had been counted when the algorithm gave up.
    pub size: usize,
    /// The most that it takes.
    pub limit: usize,
}

impl TooLarge {
    #[doc(hidden)]
    pub fn if_above(limit: usize, size: usize, what: &'static str) -> Result<(), Self> {
        if size <= limit {
            Ok(())
        } else {
            Err(Self { what, size, limit })
        }
    }
}
