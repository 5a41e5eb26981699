use std::fmt;

use formats::Spelling;

use crate::message::Message;

/// Why there is no answer.
///
/// Its message names options as keywords, such as `opening_cost=`, which are also the names of the
/// requests' methods.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    result: Option<String>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An input cannot be read, or has a fault.
    Input,
    /// An option has a bad value, or does not go with another.
    Option,
    /// The algorithm cannot take this instance or these parameters, or it failed.
    Solver,
    /// It is proved that no solution exists.
    Infeasible,
    /// No solution was found, and none was ruled out.
    Unknown,
    /// An output cannot be written.
    Output,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: Message) -> Self {
        Self {
            kind,
            message,
            result: None,
        }
    }

    pub(crate) fn option(message: Message) -> Self {
        Self::new(ErrorKind::Option, message)
    }

    pub(crate) fn input(fault: formats::Error) -> Self {
        if fault.is_interruption() {
            let cause = "the run was interrupted before the roads were ready";
            return Self::new(ErrorKind::Unknown, Message::new().text(cause));
        }
        Self::new(ErrorKind::Input, Message::new().fault(fault))
    }

    pub(crate) fn output(fault: formats::Error) -> Self {
        Self::new(ErrorKind::Output, Message::new().fault(fault))
    }

    pub(crate) fn solver(error: impl std::error::Error) -> Self {
        let causes = std::iter::successors(error.source(), |cause| cause.source());
        let text = causes.fold(error.to_string(), |text, cause| format!("{text}: {cause}"));
        Self::new(ErrorKind::Solver, Message::new().text(text))
    }

    pub(crate) fn with_result(self, result: Option<String>) -> Self {
        Self { result, ..self }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The options that the message names, such as `opening_cost`.
    pub fn options(&self) -> Vec<&str> {
        self.message.options()
    }

    /// The message, with its options spelled in this way.
    pub fn spelled(&self, spelling: Spelling) -> String {
        self.message.spelled(spelling)
    }

    /// The JSON result of a run that ended as [`Infeasible`](ErrorKind::Infeasible) or
    /// [`Unknown`](ErrorKind::Unknown).
    pub fn json(&self) -> Option<&str> {
        self.result.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.write_str(&self.spelled(Spelling::Keywords))
    }
}

impl std::error::Error for Error {}
