//! The jobs' times: plain numbers, or clock times, which are counted in minutes.

use jiff::civil::Date;

use crate::Error;
use crate::message::Message;
use crate::quoting::quoted;
use crate::table::roles::Roles;
use crate::table::{Table, header};
use crate::time::{Calendar, DAY, Time};

/// The units that a header may give its plain numbers, and the minutes in each.
const UNITS: [(&str, f64); 4] = [
    ("min mins minute minutes minuten 分", 1.0),
    ("h hr hrs hour hours std stunden 時間", 60.0),
    ("s sec secs second seconds 秒", 1.0 / 60.0),
    ("d day days tage 日", DAY),
];

/// Turns the minutes of a schedule back into clock times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock {
    first_day: Option<Date>,
}

impl Clock {
    /// The date on which minute 0 falls, as in `2026-03-01`, if the file has dates.
    pub fn first_day(&self) -> Option<String> {
        self.first_day.map(|day| day.to_string())
    }

    /// A moment as in `09:30`, `09:30:15`, `09:30 +1d` or `2026-03-01 09:30`.
    pub fn show(&self, minutes: f64) -> String {
        let seconds = (60.0 * minutes).round();
        let days = (seconds / (60.0 * DAY)).floor();
        let seconds = (seconds - days * 60.0 * DAY) as u32;
        let mut time = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
        if !seconds.is_multiple_of(60) {
            time += &format!(":{:02}", seconds % 60);
        }
        let span = jiff::Span::new().try_days(days as i64).ok();
        let date = self
            .first_day
            .zip(span)
            .and_then(|(first, span)| first.checked_add(span).ok());
        match date {
            Some(date) => format!("{date} {time}"),
            None if days == 0.0 => time,
            None => format!("{time} {days:+}d"),
        }
    }
}

/// A cell of a column of times.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    Plain(f64),
    Clock(Time),
}

impl Moment {
    /// `number` is what came of reading the cell as one.
    pub fn new(cell: &str, number: Result<f64, Message>) -> Result<Self, Message> {
        number.map(Self::Plain).or_else(|fault| {
            Time::parse(cell)
                .map(Self::Clock)
                .ok_or_else(|| fault.replace("not a number", "not a number or a time"))
        })
    }

    pub fn is_clock(&self) -> bool {
        matches!(self, Self::Clock(_))
    }

    /// The minutes, or the end of a sentence about `cell`. A plain number counts in `unit`, and only a column
    /// with a `calendar` has dates.
    pub fn minutes(
        &self,
        cell: &str,
        unit: f64,
        calendar: Option<&Calendar>,
    ) -> Result<f64, Message> {
        let minutes = match (self, calendar) {
            (Self::Plain(number), None) => Ok(unit * number),
            (Self::Clock(Time::Minutes(minutes)), None) => Ok(*minutes),
            (Self::Clock(Time::Dated(stamp)), Some(calendar)) => calendar.minutes(stamp),
            (Self::Clock(Time::Dated(_)), None) => {
                Err("and only a release can have a date, if every job's has one")
            }
            (_, Some(_)) => Err("and other jobs have a date there"),
        };
        minutes.map_err(|fault| format!("is {}, {fault}", quoted(cell)).into())
    }
}

/// The minutes in the unit that a header ends with, as in `duration (h)`, or else 1.
pub(super) fn unit_of(title: &str) -> f64 {
    stated_unit(title).unwrap_or(1.0)
}

fn stated_unit(title: &str) -> Option<f64> {
    let words = header::words(title);
    let [_, .., last] = &words[..] else {
        return None;
    };
    let is_unit = |names: &str| names.split(' ').any(|name| last == name);
    UNITS
        .iter()
        .find(|(names, _)| is_unit(names))
        .map(|(_, minutes)| *minutes)
}

/// A warning if the headers of the two times state different units. Only clock times have them converted.
pub(super) fn doubt_of_units(roles: &Roles) -> Option<String> {
    let processing = roles.header(roles.first("processing")?);
    let release = roles.header(roles.first("release")?);
    (stated_unit(processing)? != stated_unit(release)?).then(|| {
        format!(
            "{} and {} are in different units, and are not converted; give both in one",
            quoted(processing),
            quoted(release)
        )
    })
}

pub(super) struct Times {
    pub processing: Vec<f64>,
    pub releases: Option<Vec<f64>>,
    pub clock: Option<Clock>,
}

pub(super) fn read(table: &Table<'_>) -> Result<Times, Error> {
    let plain = |role: &str| table.numbers(role, Ok);
    if let Ok(processing) = plain("processing")
        && let Ok(releases) = table.has("release").then(|| plain("release")).transpose()
    {
        if let Some(doubt) = doubt_of_units(&table.roles) {
            table.grid.warn(doubt);
        }
        return Ok(Times {
            processing,
            releases,
            clock: None,
        });
    }
    read_clock_times(table)
}

fn read_clock_times(table: &Table<'_>) -> Result<Times, Error> {
    let processing = moments(table, "processing")?;
    let releases = table
        .has("release")
        .then(|| moments(table, "release"))
        .transpose()?;
    let calendar = releases.as_deref().and_then(calendar_of);
    let clock = Clock {
        first_day: calendar.and_then(|calendar| calendar.first_day()),
    };
    let start = match (clock.first_day(), calendar) {
        (Some(day), _) => format!("00:00 on {day}"),
        (None, Some(_)) => "00:00 on the first day".into(),
        (None, None) => "00:00".into(),
    };
    table
        .grid
        .assume(format!("times are in minutes, counted from {start}"));
    Ok(Times {
        processing: in_minutes(table, "processing", &processing, None)?,
        releases: releases
            .map(|releases| in_minutes(table, "release", &releases, calendar.as_ref()))
            .transpose()?,
        clock: Some(clock),
    })
}

fn moments(table: &Table<'_>, role: &str) -> Result<Vec<Moment>, Error> {
    let mut numbers = table.number_reader(role)?;
    let moments = table.convert(role, |row, column| {
        Moment::new(table.grid.cell(row, column), numbers.get(row, column))
    })?;
    numbers.finish();
    Ok(moments)
}

fn calendar_of(moments: &[Moment]) -> Option<Calendar> {
    let mut calendar = None;
    for moment in moments {
        if let Moment::Clock(Time::Dated(stamp)) = moment {
            calendar
                .get_or_insert_with(|| Calendar::starting_at(stamp))
                .include(stamp);
        }
    }
    calendar
}

fn in_minutes(
    table: &Table<'_>,
    role: &str,
    moments: &[Moment],
    calendar: Option<&Calendar>,
) -> Result<Vec<f64>, Error> {
    let grid = &table.grid;
    let column = table.column(role)?;
    let unit = unit_of(grid.header()[column]);
    let minutes = table.convert(role, |row, column| {
        moments[row].minutes(grid.cell(row, column), unit, calendar)
    })?;
    let is_plain = |moment: &Moment| matches!(moment, Moment::Plain(number) if *number != 0.0);
    if let Some(row) = moments.iter().position(is_plain) {
        let reading = format!(
            "{} in {} read as {} minutes",
            quoted(grid.cell(row, column)),
            grid.title(column),
            minutes[row]
        );
        if moments.iter().any(Moment::is_clock) {
            grid.warn_at(
                row,
                format!("{reading}, among clock times; write it as one if it means hours"),
            );
        } else if unit == 1.0 && may_be_days(&minutes) {
            grid.warn_at(
                row,
                format!("{reading}; if these are a spreadsheet's days, format the column as times"),
            );
        } else {
            grid.assume(reading);
        }
    }
    Ok(minutes)
}

/// Whether numbers look like a spreadsheet's times without their format: parts of a day, or days since 1900.
fn may_be_days(numbers: &[f64]) -> bool {
    const DAYS_OF_THIS_CENTURY: std::ops::Range<f64> = 36_526.0..73_051.0;
    numbers.iter().all(|number| *number < 1.0)
        || numbers
            .iter()
            .all(|number| DAYS_OF_THIS_CENTURY.contains(number))
}
