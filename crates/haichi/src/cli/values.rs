//! The parsers of the flags' values.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use formats::Encoding;

pub fn amount(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0)
        .ok_or("expected a number that is not negative".into())
}

pub fn positive(text: &str) -> Result<usize, String> {
    text.parse()
        .ok()
        .filter(|&count| count > 0)
        .ok_or("expected a whole number above 0".into())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    Ok(Duration::try_from_secs_f64(amount(text)?).unwrap_or(Duration::MAX))
}

pub fn role_and_header(text: &str) -> Result<(String, String), String> {
    let (role, header) = text
        .split_once('=')
        .ok_or("expected ROLE=HEADER, such as weight=population")?;
    Ok((role.trim().to_owned(), header.trim().to_owned()))
}

pub fn encoding(name: &str) -> Result<Encoding, String> {
    Encoding::named(name)
        .ok_or("expected a name such as utf-8, utf-16, shift_jis or windows-1252".into())
}

/// Parses the name of one of `choices`, which `--help` lists with what `describe` says of them.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
    describe: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = &'static str> {
    let listed = choices.iter().map(|&choice| match describe(choice) {
        "" => PossibleValue::new(name(choice)),
        help => PossibleValue::new(name(choice)).help(help),
    });
    let find = move |given: String| {
        choices
            .iter()
            .copied()
            .map(name)
            .find(|&name| name == given)
            .ok_or("unknown name")
    };
    PossibleValuesParser::new(listed).try_map(find)
}

/// Parses one of the names in a table of names and values.
pub fn name_in<T: Copy + Send + Sync + 'static>(
    table: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = &'static str> {
    one_of(table, |(name, _)| name, |_| "")
}

/// As [`name_in`], and gives the name's value.
pub fn named<T: Copy + Send + Sync + 'static>(
    table: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value_of = move |given| {
        table
            .iter()
            .find(|(name, _)| *name == given)
            .map(|(_, value)| *value)
    };
    name_in(table).try_map(move |given| value_of(given).ok_or("unknown name"))
}
