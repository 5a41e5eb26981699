//! Times as people write them, in minutes.

mod calendar;
mod of_day;

use jiff::{Span, SpanRelativeTo, Unit};
use unicode_normalization::UnicodeNormalization;

pub(crate) use self::calendar::{Calendar, Stamp};
pub(crate) use self::of_day::DAY;
use self::of_day::time_of_day;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Time {
    /// A length of time, or a time of day counted from midnight.
    Minutes(f64),
    Dated(Stamp),
}

impl Time {
    /// Reads `8:30`, `8:30:15`, `1:00 PM`, `8時30分`, `1h 30m`, `PT1H30M`, or a date with or without a time.
    pub fn parse(cell: &str) -> Option<Self> {
        let text: String = cell.nfkc().flat_map(char::to_lowercase).collect();
        let minutes = time_of_day(&text).or_else(|| span(&text));
        minutes
            .map(Self::Minutes)
            .or_else(|| Stamp::parse(&text).map(Self::Dated))
    }
}

/// Reads a length of time that cannot be a distance, as `500 m` could: `1:30`, `1:30:15` or `PT1H30M`.
pub(crate) fn minutes(cell: &str) -> Option<f64> {
    match Time::parse(cell).filter(|_| cell.contains([':', '：']) || cell.starts_with('P'))? {
        Time::Minutes(minutes) => Some(minutes),
        Time::Dated(_) => None,
    }
}

/// A length of time with its units.
fn span(text: &str) -> Option<f64> {
    let text = text
        .replace("時間", "h")
        .replace('分', "m")
        .replace('秒', "s");
    let span: Span = text.parse().ok()?;
    span.total((Unit::Minute, SpanRelativeTo::days_are_24_hours()))
        .ok()
        .filter(|&minutes| minutes >= 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_read_as_people_write_them() {
        for (cells, minutes) in [
            (
                &[
                    "1:30",
                    "01:30:00",
                    "1:30 am",
                    "１：３０",
                    "1時30分",
                    "1時間30分",
                    "90分",
                    "1h 30m",
                    "90 min",
                ][..],
                90.0,
            ),
            (&["PT01H30M00S", "1.5h", "0 days 01:30:00"], 90.0),
            (
                &["13:00", "1:00 PM", "1 p.m.", "午後1時", "1:00\u{202f}pm"],
                780.0,
            ),
            (&["12:00 AM", "0:00"], 0.0),
            (&["12:00 PM"], 720.0),
            (&["0:01:30", "0:01:30,0", "90s"], 1.5),
            (&["25:30"], 1530.0),
        ] {
            for cell in cells {
                assert_eq!(Time::parse(cell), Some(Time::Minutes(minutes)), "{cell}");
            }
        }
    }

    #[test]
    fn what_is_no_time_is_not_read_as_one() {
        for cell in [
            "",
            "8",
            "8:",
            ":30",
            "8:60",
            "13:00 PM",
            "-1:30",
            "1:2:3:4",
            "1:30:nan",
            "2 months",
            "2026-02-30",
        ] {
            assert_eq!(Time::parse(cell), None, "{cell}");
        }
    }
}
