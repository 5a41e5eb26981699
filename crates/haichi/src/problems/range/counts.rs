use std::ops::RangeInclusive;

use formats::{Labels, Saved, Verdict};

use super::Counted;
use crate::Error;
use crate::message::Message;
use crate::problems::location;

/// How many sites are to open.
#[derive(Clone, Debug, Default)]
pub(crate) enum Counts {
    /// The input says.
    #[default]
    Unstated,
    One(usize),
    Range(RangeInclusive<usize>),
}

impl Counts {
    /// The number that the input is read with.
    pub fn first(&self) -> Option<usize> {
        match self {
            Self::Unstated => None,
            Self::One(count) => Some(*count),
            Self::Range(counts) => Some(*counts.start()),
        }
    }

    pub fn range(&self) -> Option<&RangeInclusive<usize>> {
        match self {
            Self::Range(counts) => Some(counts),
            Self::Unstated | Self::One(_) => None,
        }
    }

    pub fn validate(&self) -> Result<(), Error> {
        if self.range().is_some_and(RangeInclusive::is_empty) {
            let message = Message::new().option("p");
            return Err(Error::option(
                message.text(" needs the smaller number first"),
            ));
        }
        Ok(())
    }

    pub fn lacks_degrees(&self, clients: &Labels) -> Option<&'static str> {
        match self.range() {
            Some(_) => Some("a range of p has many plans"),
            None => location::lacks_degrees(clients),
        }
    }

    /// The p for a check in which neither the request nor the input gives one.
    pub fn of_saved(saved: &Saved) -> usize {
        saved.count().unwrap_or(1).max(1)
    }

    /// Checks each result. One from a range is held to its own number of sites.
    pub fn check<I: Counted>(
        &self,
        mut input: I,
        results: &[Saved],
        check: fn(&I, &Saved) -> Result<Verdict, formats::Error>,
    ) -> Result<Vec<Verdict>, Error> {
        let is_range = results.len() > 1 || self.range().is_some();
        let mut verdicts = Vec::new();
        for saved in results {
            if is_range {
                input = input.with_count(Self::of_saved(saved))?;
            }
            verdicts.push(check(&input, saved).map_err(Error::input)?);
        }
        Ok(verdicts)
    }
}
