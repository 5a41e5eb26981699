/// What the user should know about how the input was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// Which column was taken for what, and what was assumed.
    pub readings: Vec<String>,
    /// Parts of the input that had no effect, and guesses that may be wrong.
    pub warnings: Vec<String>,
}

impl Notes {
    pub(crate) fn append(&mut self, other: Self) {
        self.readings.extend(other.readings);
        self.warnings.extend(other.warnings);
    }
}
