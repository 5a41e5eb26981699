//! How a front end writes the options that a message mentions.

use crate::quoting::quoted;

/// How options are written in messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// As on a command line: `--min-stops 1`.
    #[default]
    Flags,
    /// As in a call from Python: `min_stops=1`.
    Keywords,
}

/// What an option is set to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// The option is only named.
    Unstated,
    /// The option is a switch, and it is on.
    On,
    /// A number, or one of the option's own words.
    Word(String),
    /// The user's text.
    Text(String),
    /// Roles, each with its header.
    Headers(Vec<(String, String)>),
}

impl Spelling {
    /// An option alone. `opening_cost` is `--opening-cost` or `opening_cost=`, and `p` is `-p` or `p=`.
    pub fn option(self, name: &str) -> String {
        self.spell(name, &Value::Unstated)
    }

    /// An option that takes no value, turned on. `split` is `--split` or `split=True`.
    pub fn switch(self, name: &str) -> String {
        self.spell(name, &Value::On)
    }

    /// An option with its value. That of `column`, `site_column` and the like is `ROLE=HEADER`.
    ///
    /// ```
    /// use formats::Spelling::{Flags, Keywords};
    ///
    /// assert_eq!(Flags.setting("min_stops", "1"), "--min-stops 1");
    /// assert_eq!(Flags.setting("column", "lat=Y"), "--column lat=Y");
    /// assert_eq!(Keywords.setting("min_stops", "1"), "min_stops=1");
    /// assert_eq!(Keywords.setting("decimal", "comma"), r#"decimal="comma""#);
    /// assert_eq!(Keywords.setting("column", "lat=Y"), r#"column={"lat": "Y"}"#);
    /// ```
    pub fn setting(self, name: &str, value: &str) -> String {
        let value = match value.split_once('=') {
            Some((role, header)) if name.ends_with("column") => {
                Value::Headers(vec![(role.to_owned(), header.to_owned())])
            }
            _ => Value::Word(value.to_owned()),
        };
        self.spell(name, &value)
    }

    pub(crate) fn spell(self, name: &str, value: &Value) -> String {
        match self {
            Self::Flags => as_flag(name, value),
            Self::Keywords => as_keyword(name, value),
        }
    }

    /// What an option is called.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Flags => "flag",
            Self::Keywords => "keyword",
        }
    }
}

fn as_flag(name: &str, value: &Value) -> String {
    let dashes = if name.len() == 1 { "-" } else { "--" };
    let flag = format!("{dashes}{}", name.replace('_', "-"));
    match value {
        Value::Unstated | Value::On => flag,
        Value::Word(word) => format!("{flag} {word}"),
        Value::Text(text) => format!("{flag} {}", quoted(text)),
        Value::Headers(pairs) => {
            let flags: Vec<String> = pairs
                .iter()
                .map(|(role, header)| format!("{flag} {role}={}", shell_word(header)))
                .collect();
            flags.join(" ")
        }
    }
}

fn as_keyword(name: &str, value: &Value) -> String {
    let literal = match value {
        Value::Unstated => String::new(),
        Value::On => "True".to_owned(),
        Value::Word(word) if word.parse().is_ok_and(f64::is_finite) => word.clone(),
        Value::Word(text) | Value::Text(text) => python_string(text),
        Value::Headers(pairs) => {
            let entries: Vec<String> = pairs
                .iter()
                .map(|(role, header)| format!("{}: {}", python_string(role), python_string(header)))
                .collect();
            format!("{{{}}}", entries.join(", "))
        }
    };
    format!("{name}={literal}")
}

fn shell_word(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || letter == '_';
    if text.chars().all(is_plain) {
        text.to_owned()
    } else {
        format!("\"{}\"", text.replace(char::is_control, " "))
    }
}

/// Python reads every escape that JSON writes.
fn python_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
