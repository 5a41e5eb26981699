//! Dates. `01/02/03` can be three days, so each order of its numbers is kept until some date rules it out.

use jiff::civil::Date;

use super::of_day::{DAY, HOUR, time_of_day};

/// Where the year, the month and the day stand in each order.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];
/// The order that starts with the month.
const MONTH_FIRST: usize = 2;
/// The century of a year with two digits.
const CENTURY: i16 = 2000;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A date under each of the [`ORDERS`]; none where it would be no date.
type Dates = [Option<Date>; 3];

/// A date with a time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    dates: Dates,
    minutes: f64,
    /// The minutes by which its zone is ahead of UTC, if it says.
    offset: Option<f64>,
}

impl Stamp {
    /// Takes text in lower case.
    pub(super) fn parse(text: &str) -> Option<Self> {
        Self::parse_numbers(text).or_else(|| Self::parse_numbers(&with_month_as_number(text)?))
    }

    fn parse_numbers(text: &str) -> Option<Self> {
        let (first, rest) = text.split_once(['-', '/', '.', '年'])?;
        let (second, rest) = rest.split_once(['-', '/', '.', '月'])?;
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let (third, rest) = rest.split_at(digits);
        let mut dates = ORDERS.map(|order| date(order.map(|place| [first, second, third][place])));
        // Those who write points between the numbers never put the month first.
        if text[first.len()..].starts_with('.') {
            dates[MONTH_FIRST] = None;
        }
        let (time, offset) = without_zone(rest.trim_start_matches(['日', 't', ',', ' ']))?;
        let minutes = if time.is_empty() {
            0.0
        } else {
            time_of_day(time)?
        };
        dates.iter().any(Option::is_some).then_some(Self {
            dates,
            minutes,
            offset,
        })
    }
}

/// Rewrites `13 mar 2026 8:00`, `13-mar-2026` or `march 13, 2026` with the year first.
fn with_month_as_number(text: &str) -> Option<String> {
    let text = text.replace(", ", " ");
    let mut words = text.splitn(4, [' ', '-']);
    let first = words.next()?;
    let second = words.next()?;
    let year = words.next()?;
    let month = |word: &str| {
        MONTHS
            .iter()
            .position(|name| word.len() >= 3 && name.starts_with(word))
    };
    let (month, day) = month(first)
        .map(|month| (month, second))
        .or_else(|| Some((month(second)?, first)))?;
    let century = if year.len() == 2 { "20" } else { "" };
    Some(format!(
        "{century}{year}-{}-{day} {}",
        month + 1,
        words.next().unwrap_or("")
    ))
}

fn date([year, month, day]: [&str; 3]) -> Option<Date> {
    let year = match year.len() {
        2 => CENTURY + year.parse::<i16>().ok()?,
        4 => year.parse().ok()?,
        _ => return None,
    };
    Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
}

/// A time without its `Z`, `UTC` or `+09:00`, and that zone's offset.
fn without_zone(text: &str) -> Option<(&str, Option<f64>)> {
    if let Some(time) = text.strip_suffix('z').or(text.strip_suffix("utc")) {
        return Some((time.trim_end(), Some(0.0)));
    }
    let Some(at) = text.rfind(['+', '-']) else {
        return Some((text, None));
    };
    let digits = text[at + 1..].replace(':', "");
    let number = f64::from(digits.parse::<u16>().ok()?);
    let minutes = match digits.len() {
        2 => HOUR * number,
        4 => HOUR * (number / 100.0).floor() + number % 100.0,
        _ => return None,
    };
    let sign = if text[at..].starts_with('-') {
        -1.0
    } else {
        1.0
    };
    Some((text[..at].trim_end(), Some(sign * minutes)))
}

/// Counts minutes from the midnight that starts the first day of some dates, in the zone of the first one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Calendar {
    first_days: Dates,
    offset: Option<f64>,
}

impl Calendar {
    pub fn starting_at(stamp: &Stamp) -> Self {
        Self {
            first_days: stamp.dates,
            offset: stamp.offset,
        }
    }

    /// Drops the orders that a date rules out.
    pub fn narrow(&mut self, stamp: &Stamp) {
        for (first_day, date) in self.first_days.iter_mut().zip(stamp.dates) {
            *first_day = date.and(*first_day);
        }
    }

    /// As [`narrow`](Self::narrow), and starts earlier if the date does.
    pub fn include(&mut self, stamp: &Stamp) {
        let is_before_midnight = self.shift(stamp) + stamp.minutes < 0.0;
        for (first_day, date) in self.first_days.iter_mut().zip(stamp.dates) {
            let date = if is_before_midnight {
                date.and_then(|date| date.yesterday().ok())
            } else {
                date
            };
            *first_day = first_day
                .zip(date)
                .map(|(first_day, date)| first_day.min(date));
        }
    }

    /// What turns a stamp's time into that of the calendar's zone.
    fn shift(&self, stamp: &Stamp) -> f64 {
        self.offset
            .zip(stamp.offset)
            .map_or(0.0, |(own, other)| own - other)
    }

    /// A stamp's minutes, or the end of a sentence that says why they are not known.
    pub fn minutes(&self, stamp: &Stamp) -> Result<f64, &'static str> {
        if self.offset.is_some() != stamp.offset.is_some() {
            return Err("and only some of the times say their zone");
        }
        let since = |(first_day, date): (&Option<Date>, Option<Date>)| {
            Some((date? - (*first_day)?).get_days())
        };
        let mut days = self.first_days.iter().zip(stamp.dates).filter_map(since);
        match days.next() {
            Some(first) if days.all(|other| other == first) => {
                Ok(DAY * f64::from(first) + stamp.minutes + self.shift(stamp))
            }
            Some(_) => Err(
                "and the dates do not show which number is the month; write them as in 2026-03-01 08:00",
            ),
            None => Err(
                "and the dates have their numbers in different orders; write them as in 2026-03-01 08:00",
            ),
        }
    }

    /// The first day, if the dates show which it is.
    pub fn first_day(&self) -> Option<Date> {
        let mut days = self.first_days.iter().flatten();
        days.next()
            .copied()
            .filter(|first| days.all(|other| other == first))
    }
}
