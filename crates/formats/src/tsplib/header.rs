use std::collections::HashMap;

use crate::Error;
use crate::quoting::quoted;
use crate::words::Words;

/// The `KEY: value` lines of a TSPLIB file.
#[derive(Default)]
pub(super) struct Header<'a>(HashMap<&'a str, &'a str>);

impl<'a> Header<'a> {
    /// Takes a line's first word, and its rest. The colon may touch the key, the value, both or neither.
    pub fn add(&mut self, word: &'a str, rest: &'a str) {
        let (key, attached) = word.split_once(':').unwrap_or((word, ""));
        let value = if attached.is_empty() {
            let rest = rest.trim_start_matches([' ', '\t', ':']);
            // An empty value is still a piece of the file, which gives its line.
            rest.split_whitespace().next().unwrap_or(&rest[..0])
        } else {
            attached
        };
        self.0.insert(key, value);
    }

    pub fn find(&self, key: &str) -> Option<&'a str> {
        self.0.get(key).copied()
    }

    /// The keys, in the order of the alphabet.
    pub fn keys(&self) -> Vec<&'a str> {
        let mut keys: Vec<&str> = self.0.keys().copied().collect();
        keys.sort_unstable();
        keys
    }

    /// A value that the section at `words` needs.
    pub fn get(&self, key: &str, words: &Words<'_>) -> Result<&'a str, Error> {
        self.find(key)
            .ok_or_else(|| words.error(format!("{key} must be given before the data")))
    }

    pub fn dimension(&self, words: &Words<'_>) -> Result<usize, Error> {
        let text = self.get("DIMENSION", words)?;
        text.parse().ok().filter(|&nodes| nodes > 0).ok_or_else(|| {
            words.error(format!(
                "DIMENSION is {}, which is not a whole number above 0",
                quoted(text)
            ))
        })
    }
}
