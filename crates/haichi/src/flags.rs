//! The flags that the commands share, and the parsers of their values.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::inputs::Reading;

#[derive(clap::Args)]
pub struct Common {
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub search: Search,
    #[command(flatten)]
    pub output: Output,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Wall time, reading included [default: 10, or none with --iterations]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Stop once the proven gap is this small
    #[arg(long, value_name = "PERCENT", value_parser = amount, allow_negative_numbers = true)]
    pub gap: Option<f64>,
    /// Stop after this many rounds; the same seed and threads then give the same answer
    #[arg(long, value_name = "N")]
    pub iterations: Option<u64>,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub threads: Option<usize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Print the result as JSON instead of the summary
    #[arg(long)]
    pub json: bool,
    /// Also write a .html page, an .svg picture, or a .geojson, .csv or .json file; may be repeated
    #[arg(long = "output", value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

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

fn seconds(text: &str) -> Result<Duration, String> {
    Ok(Duration::try_from_secs_f64(amount(text)?).unwrap_or(Duration::MAX))
}

pub fn role_and_header(text: &str) -> Result<(String, String), String> {
    let (role, header) = text
        .split_once('=')
        .ok_or("expected ROLE=HEADER, such as weight=population")?;
    Ok((role.trim().to_owned(), header.trim().to_owned()))
}

/// Parses the name of one of `choices`, which `--help` lists with their descriptions.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [T],
    describe: fn(T) -> (&'static str, &'static str),
) -> impl TypedValueParser<Value = T> {
    let listed = choices.iter().map(|&choice| match describe(choice) {
        (name, "") => PossibleValue::new(name),
        (name, help) => PossibleValue::new(name).help(help),
    });
    let find = move |name: String| {
        choices
            .iter()
            .copied()
            .find(|&choice| describe(choice).0 == name)
            .ok_or("unknown name")
    };
    PossibleValuesParser::new(listed).try_map(find)
}

/// Parses one of the names in a table of names and values.
pub fn named<T: Copy + Send + Sync + 'static>(
    names: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    one_of(names, |(name, _)| (name, "")).map(|(_, value)| value)
}
