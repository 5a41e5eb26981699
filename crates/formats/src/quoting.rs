//! The user's text inside a message.

const MOST_QUOTED_LETTERS: usize = 40;
const MOST_LISTED: usize = 12;

/// A piece of the user's text for a message: quoted, on one line, and not too long.
pub(crate) fn quoted(text: &str) -> String {
    let mut letters = text.chars();
    let shown: String = letters
        .by_ref()
        .take(MOST_QUOTED_LETTERS)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect();
    let ellipsis = if letters.next().is_some() { "…" } else { "" };
    format!("\"{shown}{ellipsis}\"")
}

/// The first few of some texts, for a message.
pub(crate) fn listed(texts: impl IntoIterator<Item = String>) -> String {
    let mut texts = texts.into_iter();
    let shown: Vec<String> = texts.by_ref().take(MOST_LISTED).collect();
    let shown = shown.join(", ");
    match texts.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
