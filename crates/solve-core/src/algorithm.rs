use std::fmt;

use crate::{Options, Outcome};

/// Implemented by a problem's instance, to list the algorithms that solve it.
pub trait Problem: Sized + 'static {
    /// What the algorithms take beside the options.
    type Parameters;
    /// What they find.
    type Solution;
    /// Why they may find nothing.
    type Error;

    /// Every algorithm, `auto` first.
    const ALGORITHMS: &[Algorithm<Self>];
}

type Run<P> = fn(
    &P,
    &<P as Problem>::Parameters,
    &Options,
) -> Result<Outcome<<P as Problem>::Solution>, <P as Problem>::Error>;

/// An algorithm for instances of type `P`, under its name on the command line.
pub struct Algorithm<P: Problem> {
    name: &'static str,
    guarantee: &'static str,
    run: Run<P>,
}

impl<P: Problem> Algorithm<P> {
    /// Every algorithm, `auto` first.
    pub const ALL: &[Self] = P::ALGORITHMS;

    #[doc(hidden)]
    pub const fn new(name: &'static str, guarantee: &'static str, run: Run<P>) -> Self {
        Self {
            name,
            guarantee,
            run,
        }
    }

    /// The algorithm of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|algorithm| algorithm.name == name)
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// What it does and promises, in a few words.
    pub fn guarantee(self) -> &'static str {
        self.guarantee
    }

    /// Runs it.
    ///
    /// # Errors
    /// Those of the algorithm's own function.
    pub fn run(
        self,
        instance: &P,
        parameters: &P::Parameters,
        options: &Options,
    ) -> Result<Outcome<P::Solution>, P::Error> {
        (self.run)(instance, parameters, options)
    }
}

// Deriving these three would demand them of the instance too.
impl<P: Problem> Copy for Algorithm<P> {}

impl<P: Problem> Clone for Algorithm<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Problem> fmt::Debug for Algorithm<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Algorithm")
            .field("name", &self.name)
            .field("guarantee", &self.guarantee)
            .finish_non_exhaustive()
    }
}
