/// What is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
pub struct Error {
    file: String,
    line: Option<usize>,
    cause: String,
}

impl Error {
    pub(crate) fn new(file: impl ToString, line: Option<usize>, cause: impl ToString) -> Self {
        Self { file: file.to_string(), line, cause: cause.to_string() }
    }

    /// The line at fault, counted from 1, if the fault lies in one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// A piece of the user's text for a message: quoted, on one line, and not too long.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(40).is_some() { "…" } else { "" })
}
