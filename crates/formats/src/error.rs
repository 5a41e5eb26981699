/// What is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(", {unit} {line}")).unwrap_or_default())]
pub struct Error {
    file: String,
    /// What `line` counts: lines, a sheet's rows, or features.
    unit: &'static str,
    line: Option<usize>,
    cause: String,
}

impl Error {
    pub(crate) fn new(file: impl ToString, line: Option<usize>, cause: impl ToString) -> Self {
        Self {
            file: file.to_string(),
            unit: "line",
            line,
            cause: cause.to_string(),
        }
    }

    pub(crate) fn counting(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub(crate) fn with_advice(self, advice: &str) -> Self {
        Self {
            cause: format!("{}; {advice}", self.cause),
            ..self
        }
    }

    /// The line, row or feature at fault, counted from 1, if the fault lies in one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// A piece of the user's text for a message: quoted, on one line, and not too long.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(40)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect();
    format!(
        "\"{shown}{}\"",
        if text.chars().nth(40).is_some() {
            "…"
        } else {
            ""
        }
    )
}

/// The first few of some texts, for a message.
pub(crate) fn listed(texts: impl IntoIterator<Item = String>) -> String {
    let mut texts = texts.into_iter();
    let shown = texts.by_ref().take(12).collect::<Vec<_>>().join(", ");
    match texts.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
