//! Text for the user, in which the options stay apart until a [`Spelling`] is chosen.

use std::fmt::Display;

use crate::spelling::{Spelling, Value};

/// Joins text and options into a [`Message`].
macro_rules! message {
    ($($piece:expr),+ $(,)?) => {
        $crate::message::Message::default()$(.and($piece))+
    };
}
pub(crate) use message;

/// A message, or a part of one. It is not `Display`, so that `format!` cannot turn its options into text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Option { name: String, value: Value },
    Noun,
}

/// Mentions an option by its name, as in `opening_cost`. Every mention is made here.
pub(crate) fn mention(name: &str, value: Value) -> Message {
    let name = name.to_owned();
    Message(vec![Piece::Option { name, value }])
}

/// An option without its value.
pub(crate) fn option(name: &str) -> Message {
    mention(name, Value::Unstated)
}

/// An option that takes no value, turned on.
pub(crate) fn switch(name: &str) -> Message {
    mention(name, Value::On)
}

/// An option with one of its own words.
pub(crate) fn setting(name: &str, word: &str) -> Message {
    mention(name, Value::Word(word.to_owned()))
}

/// The word for an option: "flag" or "keyword".
pub(crate) fn option_noun() -> Message {
    Message(vec![Piece::Noun])
}

impl<T: Display> From<T> for Message {
    fn from(text: T) -> Self {
        Self(vec![Piece::Text(text.to_string())])
    }
}

impl Message {
    pub fn and(mut self, more: impl Into<Self>) -> Self {
        for piece in more.into().0 {
            // Neighbouring texts merge, so that equal messages have equal pieces.
            match (self.0.last_mut(), piece) {
                (Some(Piece::Text(last)), Piece::Text(text)) => last.push_str(&text),
                (_, piece) => self.0.push(piece),
            }
        }
        self
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let joined = parts
            .into_iter()
            .reduce(|joined, part| joined.and(separator).and(part));
        joined.unwrap_or_default()
    }

    pub fn replace(mut self, from: &str, to: &str) -> Self {
        for piece in &mut self.0 {
            if let Piece::Text(text) = piece {
                *text = text.replace(from, to);
            }
        }
        self
    }

    pub fn spelled(&self, spelling: Spelling) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Option { name, value } => spelling.spell(name, value),
            Piece::Noun => spelling.noun().to_owned(),
        };
        self.0.iter().map(spell).collect()
    }

    /// The names of the options, each once, in the order of their first mention.
    pub fn options(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for piece in &self.0 {
            if let Piece::Option { name, .. } = piece
                && !names.contains(&name.as_str())
            {
                names.push(name.as_str());
            }
        }
        names
    }
}
