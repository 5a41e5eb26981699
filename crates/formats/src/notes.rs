use crate::Spelling;
use crate::message::Message;

/// What the user should know about how the input was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// Which column was taken for what, and what was assumed.
    pub readings: Vec<String>,
    /// Parts of the input that had no effect, and guesses that may be wrong.
    pub warnings: Vec<String>,
}

/// [`Notes`] as they are gathered, before their options are spelled.
#[derive(Debug, Default)]
pub(crate) struct Notebook {
    pub readings: Vec<Message>,
    pub warnings: Vec<Message>,
}

impl Notebook {
    /// Notes how something was read.
    pub fn read(&mut self, reading: impl Into<Message>) {
        self.readings.push(reading.into());
    }

    pub fn warn(&mut self, warning: impl Into<Message>) {
        self.warnings.push(warning.into());
    }

    pub fn append(&mut self, other: Self) {
        self.readings.extend(other.readings);
        self.warnings.extend(other.warnings);
    }

    pub fn spelled(&self, spelling: Spelling) -> Notes {
        let spell = |notes: &[Message]| notes.iter().map(|note| note.spelled(spelling)).collect();
        Notes {
            readings: spell(&self.readings),
            warnings: spell(&self.warnings),
        }
    }
}
