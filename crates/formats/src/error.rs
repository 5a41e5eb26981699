use crate::Spelling;
use crate::message::{Message, message};

/// What is wrong with a file, and where. It displays the options that it mentions as flags.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.spelled(Spelling::Flags))]
pub struct Error {
    file: String,
    line: Option<usize>,
    /// What the file calls that line, such as "row 3".
    place: Option<String>,
    cause: Message,
    is_interruption: bool,
}

impl Error {
    pub(crate) fn new(file: impl ToString, line: Option<usize>, cause: impl Into<Message>) -> Self {
        Self {
            file: file.to_string(),
            line,
            place: line.map(|line| format!("line {line}")),
            cause: cause.into(),
            is_interruption: false,
        }
    }

    pub(crate) fn from_roads(file: &str, error: roads::Error) -> Self {
        Self {
            is_interruption: matches!(error, roads::Error::Interrupted),
            ..Self::new(file, None, error)
        }
    }

    pub(crate) fn placed(self, place: impl FnOnce(usize) -> String) -> Self {
        Self {
            place: self.line.map(place),
            ..self
        }
    }

    pub(crate) fn with_advice(self, advice: impl Into<Message>) -> Self {
        Self {
            cause: message![self.cause, "; ", advice],
            ..self
        }
    }

    /// The place and the cause, as for a warning.
    pub(crate) fn message(&self) -> Message {
        let place = match &self.place {
            Some(place) => format!("{}, {place}: ", self.file),
            None => format!("{}: ", self.file),
        };
        message![place, self.cause.clone()]
    }

    /// The line, row or feature at fault, counted from 1, if the fault lies in one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether the caller stopped the reading, so that the file may have no fault.
    pub fn is_interruption(&self) -> bool {
        self.is_interruption
    }

    /// The message, with its options in this spelling.
    pub fn spelled(&self, spelling: Spelling) -> String {
        self.message().spelled(spelling)
    }

    /// The names of the options that the message mentions, each once, as in `opening_cost`.
    pub fn options(&self) -> Vec<&str> {
        self.cause.options()
    }
}
